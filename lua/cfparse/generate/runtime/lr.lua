--- The fixed parts of generated LR parsers.
local lr = {}

lr.machine = [==[
local add_shifts, add_gotos = list_adder(2, KEYS), list_adder(2)

-- A row maps a lookahead to a state to shift to, a rule negated, or 0 to accept; a nonterminal's number
-- to a state; and 0 to the action that needs no lookahead, if there is one.
local ROWS = lazy_rows(function(row, state)
   local data = numbers(STATES[state])
   row[0] = data[1] > 0 and -data[1]
   add_shifts(row, data[2])
   add_gotos(row, data[3])
   for i = 4, #data, 2 do
      add_lookaheads(row, data[i + 1], -data[i])
   end
end)

local BOTTOM = pushed(FLOOR, 1)

local function row_on_top(stack)
   return ROWS[stack.top]
end

-- The stack after an action, or nil, and whether that took the token.
local function move(stack, action)
   if not action or action >= 0 then
      return action and pushed(stack, action), action
   end
   for _ = 1, SIZES[-action] do
      stack = stack.below
   end
   return pushed(stack, ROWS[stack.top][LEFT_SIDES[-action]])
end]==]

lr.driver = [==[
-- Says whether the input is a sentence, and gives its value.
local function run(job)
   local next_token, text, actions = input_of(job), job.text, job.actions
   local all_rows, reducers, sizes, left_sides, valued, located = ROWS, REDUCERS, SIZES, LEFT_SIDES, VALUED, LOCATED
   local row = all_rows[1]
   local stack, values, starts, top, last = { row }, { false }, { false }, 1, 0
   local kind, from, to, lookahead
   while true do
      local action = row[0]
      if not action then
         if not kind then
            kind, from, to, lookahead = next_token()
         end
         action = row[lookahead or kind]
         if not action then
            return false
         end
      end
      if action > 0 then
         top, row, last = top + 1, all_rows[action], to
         starts[top] = from
         local use = valued[kind]
         if use == "action" and actions[kind] and not located[kind] then
            values[top] = actions[kind](sub(text, from, to))
         else
            values[top] = use and token_value(actions, text, kind, from, to)
         end
         kind = nil
      elseif action < 0 then
         local first = top + 1 - sizes[-action]
         if first > top or not starts[first] then
            starts[first] = first_start(starts, first, top)
         end
         local reducer = reducers[-action]
         if reducer then
            values[first] = reducer(actions, values, first, starts[first] or last + 1, last)
         end
         top, row = first, all_rows[stack[first - 1][left_sides[-action]]]
      else
         return true, values[top]
      end
      stack[top] = row
   end
end]==]

lr.recording_driver = [==[
-- Says whether the input is a sentence, and gives its value.
local function run(job)
   local next_token, builder = input_of(job), new_recorder(job)
   local stack, top = { ROWS[1] }, 1
   local kind, from, to, lookahead = next_token()
   while true do
      local action = stack[top][lookahead or kind]
      if not action then
         return false
      elseif action > 0 then
         builder:shift(kind, from, to)
         top = top + 1
         stack[top] = ROWS[action]
         kind, from, to, lookahead = next_token()
      elseif action < 0 then
         builder:reduce(-action)
         top = top + 1 - SIZES[-action]
         stack[top] = ROWS[stack[top - 1][LEFT_SIDES[-action]]]
      else
         return true, builder:finish()
      end
   end
end]==]

return lr
