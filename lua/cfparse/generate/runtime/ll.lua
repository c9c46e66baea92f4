--- The fixed parts of generated recursive-descent parsers.
local ll = {}

ll.opening = [==[
-- A function for each nonterminal. `p:match` takes a token, `p:parse` reads a nonterminal, and `p:reduce`
-- makes the value of a rule, by its number, from what was just read. After `p:fail`, every token is bad
-- and nothing more is done, so the functions simply run to their ends.
local rule = {}]==]

ll.set = [==[
local function set(list)
   local members = {}
   for _, member in ipairs(list) do
      members[member] = true
   end
   return members
end]==]

ll.machine = [==[
local ROWS = lazy_rows(function(row, number)
   for _, alternative in ipairs(PREDICTIONS[number]) do
      add_lookaheads(row, alternative.on, alternative)
   end
end)

local BOTTOM = pushed(pushed(FLOOR, "$"), 1)

local function row_on_top(stack)
   return PREDICTIONS[stack.top] and ROWS[stack.top]
end

-- The stack after its top is expanded or matched, or nil, and whether that took the token.
local function move(stack, alternative, kind)
   if not alternative then
      return stack.top == kind and stack.below or nil, stack.top == kind
   end
   stack = stack.below
   for i = #alternative, 1, -1 do
      stack = pushed(stack, alternative[i])
   end
   return stack
end]==]

ll.driver = [==[
local Parser = {}
Parser.__index = Parser

-- The next token's kind; for K > 1, those of the next K tokens, joined by spaces.
function Parser:peek()
   if not self.kind then
      self.kind, self.from, self.to, self.lookahead = self.next_token()
   end
   return self.lookahead or self.kind
end

function Parser:fail()
   self.kind, self.lookahead, self.failed = BAD, nil, true
end

function Parser:match(kind)
   self:peek()
   if self.kind ~= kind then
      return self:fail()
   end
   self.kind = nil
   self.builder:shift(kind, self.from, self.to)
end

function Parser:reduce(number)
   if not self.failed then
      self.builder:reduce(number)
   end
end

-- A rule that ends in its own recursion is read by a loop or a tail call, and is reduced after that.
function Parser:reduce_later(number)
   self.later[#self.later + 1] = number
end

function Parser:refuse_depth()
   self:peek()
   self.job.error = self.job.error or error_at(self.job, self.from, limit_error("depth", self.depth))
   self:fail()
end

function Parser:parse(nonterminal)
   if self.failed then
      return
   elseif self.depth >= self.max_depth then
      return self:refuse_depth()
   end
   local later, waiting = self.later, #self.later
   self.depth = self.depth + 1
   nonterminal(self)
   self.depth = self.depth - 1
   for _ = #later, waiting + 1, -1 do
      self:reduce(table.remove(later))
   end
end

-- Says whether the input is a sentence, and gives its value.
local function run(job)
   local p = { job = job, next_token = input_of(job), builder = new_listener(job), later = {}, depth = 0 }
   p.max_depth = job.limits.depth or MAX_DEPTH
   setmetatable(p, Parser):parse(start_rule)
   if p:peek() ~= "$" then
      return false
   end
   return true, p.builder:finish()
end]==]

return ll
