--- The part of generated parsers that knows exactly which tokens can come next. It runs the table with no
--- actions, through `BOTTOM`, `row_on_top` and `move`, on stacks that are linked lists and never change.
return [==[
local function is_full(window, first)
   return #window - first + 1 >= K or window[#window] == "$"
end

-- `window` with the rest of a lookahead that agrees with it from `first` on; nil if it does not.
local function extended(window, first, lookahead)
   local longer = { unpack(window) }
   for i, kind in ipairs(lookahead) do
      if (window[first + i - 1] or kind) ~= kind then
         return nil
      end
      longer[first + i - 1] = kind
   end
   return longer
end

local shift_all

-- Where the window is too short to decide a move, any tokens may follow it.
local function shift_guessing(stack, window, first, last, pay)
   for _, part in ipairs(parts_of(row_on_top(stack))) do
      for key in pairs(part) do
         local longer = SPELLINGS[key] and extended(window, first, SPELLINGS[key])
         local result = longer and shift_all(stack, longer, first, last, pay)
         if result then
            return result
         end
      end
   end
end

-- Trying a token can unwind a deep stack, and the next try would do so again. So, once in this many levels,
-- a run leaves its result in the stack, as the answer to a question that a later run may ask.
local ANSWER_SPACING = 32

local function answered(questions, result)
   for i = 1, questions and #questions or 0, 2 do
      questions[i][questions[i + 1]] = result or false
   end
   return result or nil
end

-- A table whose conflicts were resolved can move for ever; then the same two entries come back to the top,
-- and nothing under them has gone.
local function is_back_at(mark, stack)
   return stack.height >= mark.height and stack.top == mark.top and stack.below.top == mark.below.top
end

-- The stack after the tokens from window[first] to window[last] are shifted, or nil. `pay`, if given, is
-- told of each move that takes no token, and says whether to go on.
function shift_all(stack, window, first, last, pay)
   local mark, moves, patience, ask_below, questions = stack, 0, 1, stack.height, nil
   while stack and first <= last do
      local row = row_on_top(stack)
      if moves > ANSWER_SPACING and row and stack.height < ask_below and stack.height > ANSWER_SPACING then
         local question = stack.top .. " " .. last - first .. " " .. concat(window, " ", first)
         if stack.below[question] ~= nil then
            return answered(questions, stack.below[question])
         end
         ask_below, questions = stack.height - stack.height % ANSWER_SPACING, questions or {}
         questions[#questions + 1], questions[#questions + 2] = stack.below, question
      end
      if row and not is_full(window, first) then
         return answered(questions, shift_guessing(stack, window, first, last, pay))
      end
      local lookahead = concat(window, " ", first, math.min(first + K - 1, #window))
      local after, shifted = move(stack, row and row[lookahead], window[first])
      stack, moves = after, moves + 1
      if shifted then
         first, mark = first + 1, stack
      elseif not stack or is_back_at(mark, stack) or pay and not pay(stack) then
         stack = nil
      elseif stack.height < mark.height or moves >= patience then
         mark, patience = stack, moves >= patience and 2 * moves or patience
      end
   end
   return questions and answered(questions, stack) or stack
end

-- The stack and the window of unshifted tokens after one more token; nil if no sentence goes on so.
local function read(stack, window, kind, pay)
   window = { unpack(window) }
   window[#window + 1] = kind
   if #window == K then
      stack = shift_all(stack, window, 1, 1, pay)
      table.remove(window, 1)
   end
   return stack and (#window == 0 or shift_all(stack, window, 1, #window, pay)) and stack, window
end

-- A `pay` for moves from `stack`. Those that keep reaching new depths of it are bounded by the input. A long
-- run that does not is building a tree of nothing.
local function meter(job, stack, offset)
   local lowest, idle = stack.height, 0
   return function(after)
      lowest, idle = math.min(lowest, after.height), after.height < lowest and 0 or idle + 1
      return idle <= FREE_MOVES or spend(job, MOVE_STEPS, offset)
   end
end

local function token_error(job, token, allows)
   local expected = {}
   for _, terminal in ipairs(TERMINALS) do
      expected[#expected + 1] = not job.error and allows(terminal) and terminal or nil
   end
   if job.error then
      return job.error
   end
   local err = input_error(job, token, expected)
   err.incomplete = #expected > 0 and (token.kind == "$" or is_at_open_end(job, token.from, expected))
   return err
end

-- Like tokens_of, but the first token that no sentence allows is BAD, and sets `job.error`.
local function checked_tokens_of(job)
   local next_token, stack, window, index = tokens_of(job), BOTTOM, {}, 0
   local offset = first_offset(job.text) -- after the last good token
   local function allows(kind)
      return read(stack, window, kind, HAS_HUGE_TREES and meter(job, stack, offset))
   end
   return function()
      local kind, from, to = next_token(CONTEXTUAL and allows)
      local next_stack, next_window = allows(kind)
      index = index + 1
      if next_stack and not job.error then
         stack, window, offset = next_stack, next_window, to + 1
         return kind, from, to
      end
      job.error = token_error(job, { kind = kind, from = from, to = to, index = index }, allows)
      return BAD, from, to
   end
end

-- The tokens that the parser reads. For K > 1, each comes with the lookahead that starts with it.
local function input_of(job)
   local next_token = (CONTEXTUAL or MAY_LOOP or HAS_HUGE_TREES) and checked_tokens_of(job) or tokens_of(job)
   local kinds, froms, tos, last = {}, {}, {}, nil
   return K == 1 and next_token or function()
      while #kinds < K and last ~= "$" and last ~= BAD do
         local n = #kinds + 1
         kinds[n], froms[n], tos[n] = next_token()
         last = kinds[n]
      end
      local lookahead = concat(kinds, " ")
      return table.remove(kinds, 1), table.remove(froms, 1), table.remove(tos, 1), lookahead
   end
end

-- The error in an input that the parser has rejected.
local function explain(job)
   local next_token = checked_tokens_of(job)
   fill_budget(job)
   while not job.error do
      next_token()
   end
   return job.error
end]==]
