--- The functions of a recursive-descent parser: one for each nonterminal, with its EBNF written in place.
local notation = require("cfparse.notation")
local reducers = require("cfparse.generate.reducers")
local source = require("cfparse.generate.source")

local DEEPEST_INLINING = 8 -- helpers within helpers; those further in get functions
local MOST_ALTERNATIVES = 200 -- in one function; LuaJIT cannot jump over many thousands
local MOST_COMPARISONS = 4 -- in one condition; more lookaheads become a set

---@class cfparse.Alternative
---@field keys string[] the lookaheads that choose it
---@field steps { match: string?, row: integer?, reduce: integer? }[]
---@field list integer the number of those lookaheads as a list of the table

---@class cfparse.Row an array of cfparse.Alternative
---@field name string
---@field written integer[] the rules of the grammar that it stands for
---@field is_helper boolean
---@field circle integer shared by the rows that are right recursive with each other

--- Where a row is written: how many helpers deep, and the function that it is the last thing in, if any.
---@alias cfparse.Place { depth: integer, ends: cfparse.Row? }

---@class cfparse.Descent
---@field model cfparse.Model
---@field rows cfparse.Row[]
---@field tests_all boolean no alternative is taken for want of a better one
---@field queue integer[] the rows that get functions
---@field functions table<integer, string> their names
---@field namesakes table<string, integer>
---@field set_numbers table<string[], integer> by the keys, which alternatives share
---@field intern_set fun(set: string): integer
local Descent = {}
Descent.__index = Descent

--- The expression for a row's function, which is queued if it is new. In full LL(k), a nonterminal has a
--- row for each of its contexts.
---@param number integer
---@return string
function Descent:function_of(number)
   if not self.functions[number] then
      local name = self.rows[number].name
      while self.namesakes[name] do
         self.namesakes[name] = self.namesakes[name] + 1
         name = name .. "_" .. self.namesakes[name]
      end
      self.namesakes[name] = 1
      self.functions[number] = source.index("rule", name)
      table.insert(self.queue, number)
   end
   return self.functions[number]
end

---@param keys string[]
---@param subject string an expression for the lookahead
---@return string
function Descent:condition(keys, subject)
   if #keys <= MOST_COMPARISONS then
      return subject .. " == " .. table.concat(source.strings(keys), " or " .. subject .. " == ")
   end
   self.set_numbers[keys] = self.set_numbers[keys]
      or self.intern_set("set(" .. source.table(source.strings(keys)) .. ")")
   return ("SETS[%d][%s]"):format(self.set_numbers[keys], subject)
end

---@param method string
---@param rule integer
---@return string
function Descent:reduction(method, rule)
   return ("p:%s(%d) %s"):format(method, rule, source.comment(reducers.describe(self.model.grammar, rule)))
end

--- The place among an alternative's steps of its last symbol, if that is a nonterminal; and its row.
---@param alternative cfparse.Alternative
---@return integer?
---@return integer?
local function last_call(alternative)
   local steps = alternative.steps
   local place = #steps - (steps[1] and steps[#steps].reduce and 1 or 0)
   return steps[place] and steps[place].row and place, steps[place] and steps[place].row
end

---@param number integer
---@param place cfparse.Place
---@return string
function Descent:call(number, place)
   if self.rows[number].is_helper and place.depth < DEEPEST_INLINING then
      return self:row(number, { depth = place.depth + 1, ends = place.ends })
   end
   return (place.ends and "return %s(p)" or "p:parse(%s)"):format(self:function_of(number))
end

--- A last symbol that leads back to the function is a tail call; with `loops`, it is left to the loop.
---@param alternative cfparse.Alternative
---@param place cfparse.Place
---@param loops? boolean
---@return string
function Descent:alternative(alternative, place, loops)
   local lines, steps = {}, alternative.steps
   local last, callee = last_call(alternative)
   local is_tail = loops or last and place.ends and self.rows[callee].circle == place.ends.circle
   for i = 1, is_tail and last - 1 or #steps do
      local step = steps[i]
      lines[i] = step.match and ("p:match(%s)"):format(source.string(step.match))
         or step.reduce and self:reduction("reduce", step.reduce)
         or self:call(step.row, { depth = place.depth })
   end
   if is_tail then
      lines[#lines + 1] = steps[last + 1] and self:reduction("reduce_later", steps[last + 1].reduce)
      lines[#lines + 1] = not loops and self:call(callee, place) or nil
   end
   return table.concat(lines, "\n")
end

--- The alternative that reads nothing, which needs no test.
---@param alternatives cfparse.Alternative[]
---@return cfparse.Alternative?
local function empty_alternative(alternatives)
   for _, alternative in ipairs(alternatives) do
      if #alternative.steps == 0 or #alternative.steps == 1 and alternative.steps[1].reduce then
         return alternative
      end
   end
end

--- In a loop, whose condition has been tested, the last alternative needs no test either.
---@param alternatives cfparse.Alternative[]
---@param place cfparse.Place
---@param loops? boolean
---@return string
function Descent:choice(alternatives, place, loops)
   local fallback = loops and alternatives[#alternatives]
      or not self.tests_all and (#alternatives == 1 and alternatives[1] or empty_alternative(alternatives))
   local lines = {}
   for _, alternative in ipairs(alternatives) do
      if alternative ~= fallback then
         local test = self:condition(alternative.keys, "p:peek()")
         lines[#lines + 1] = (#lines == 0 and "if %s then" or "elseif %s then"):format(test)
         lines[#lines + 1] = source.indent(self:alternative(alternative, place, loops))
      end
   end
   local otherwise = fallback and self:alternative(fallback, place, loops) or "p:fail()"
   if #lines == 0 then
      return otherwise
   end
   return table.concat(lines, "\n")
      .. (otherwise ~= "" and "\nelse\n" .. source.indent(otherwise) or "")
      .. "\nend"
end

--- The alternatives that end in the row itself become a loop, and one of the others ends it.
---@param number integer
---@param place cfparse.Place
---@return string
function Descent:row(number, place)
   local repeating, keys, ending = {}, {}, {}
   for _, alternative in ipairs(self.rows[number]) do
      if select(2, last_call(alternative)) == number then
         table.insert(repeating, alternative)
         table.move(alternative.keys, 1, #alternative.keys, #keys + 1, keys)
      else
         table.insert(ending, alternative)
      end
   end
   if #repeating == 0 then
      return self:choice(ending, place)
   end
   local test = self:condition(keys, "p:peek()")
   local body = self:choice(repeating, { depth = place.depth }, true)
   return ("while %s do\n%s\nend\n%s"):format(test, source.indent(body), self:choice(ending, place))
end

---@param number integer
---@return string
function Descent:write_function(number)
   local row, lines, name = self.rows[number], {}, self.functions[number]
   for _, rule in ipairs(row.written) do
      local comment = source.comment((notation.rule(self.model.grammar, rule)))
      lines[#lines + 1] = comment ~= lines[#lines] and comment or nil
   end
   lines[#lines + 1] = (name:find("^rule%.") and "function %s(p)" or "%s = function(p)"):format(name)
   lines[#lines + 1] = source.indent(self:row(number, { depth = 0, ends = row }))
   return ((table.concat(lines, "\n") .. "\nend"):gsub("\n\n+", "\n"))
end

--- Moves the last alternatives of each long row to rows of their own.
---@param rows cfparse.Row[]
local function split_long_rows(rows)
   for number = 1, #rows do
      local row, kept = rows[number], {}
      while #row > MOST_ALTERNATIVES do
         local part, keys = { name = row.name, circle = row.circle, written = {} }, {}
         for i = MOST_ALTERNATIVES, 1, -1 do
            part[i] = table.remove(row)
            table.move(part[i].keys, 1, #part[i].keys, #keys + 1, keys)
         end
         rows[#rows + 1] = part
         kept[#kept + 1] = { keys = keys, steps = { { row = #rows } } }
      end
      table.move(kept, 1, #kept, #row + 1, row)
   end
end

--- An alternative that lost all its lookaheads in conflicts may have been the only way out of a recursion.
---@param rows cfparse.Row[]
---@return boolean
local function has_lost_alternative(rows)
   for _, row in ipairs(rows) do
      if #row < #row.written then
         return true
      end
   end
   return false
end

--- Row 1 is the start.
---@param model cfparse.Model
---@param rows cfparse.Row[]
---@param is_checked boolean each token is checked before the parser moves on it
---@return string
return function(model, rows, is_checked)
   local runtime, sets = require("cfparse.generate.runtime.ll"), {}
   local descent =
      { model = model, rows = rows, queue = {}, functions = {}, namesakes = {}, set_numbers = {} }
   descent.tests_all = is_checked or has_lost_alternative(rows)
   descent.intern_set = source.interner(sets)
   local parts = { runtime.opening }
   split_long_rows(rows)
   local start = setmetatable(descent, Descent):function_of(1)
   for _, number in ipairs(descent.queue) do
      parts[#parts + 1] = descent:write_function(number)
   end
   parts[#parts + 1] = "local start_rule = " .. start
   if #sets > 0 then
      table.insert(parts, 1, runtime.set)
      table.insert(parts, 2, source.constant("The larger sets of lookaheads.", "SETS", source.table(sets)))
   end
   return table.concat(parts, "\n\n")
end
