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

-- The stack after the tokens from window[first] to window[last] are shifted, or nil. Where the window is
-- too short to decide a move, any tokens may follow it. A table whose conflicts were resolved can move for
-- ever; then the same two entries come back to the top, and nothing under them has gone.
local function shift_all(stack, window, first, last)
   local mark, moves, patience = stack, 0, 1
   while stack and first <= last do
      local row = row_on_top(stack)
      if row and not is_full(window, first) then
         for _, part in ipairs(parts_of(row)) do
            for key in pairs(part) do
               local longer = SPELLINGS[key] and extended(window, first, SPELLINGS[key])
               local result = longer and shift_all(stack, longer, first, last)
               if result then
                  return result
               end
            end
         end
         return nil
      end
      local lookahead = concat(window, " ", first, math.min(first + K - 1, #window))
      local after, shifted = move(stack, row and row[lookahead], window[first])
      stack, moves = after, moves + 1
      if shifted then
         first, mark = first + 1, stack
      elseif stack and stack.height >= mark.height and stack.top == mark.top and stack.below.top == mark.below.top then
         return nil
      elseif stack and (stack.height < mark.height or moves >= patience) then
         mark, patience = stack, moves >= patience and 2 * moves or patience
      end
   end
   return stack
end

-- The stack and the window of unshifted tokens after one more token; nil if no sentence goes on so.
local function read(stack, window, kind)
   window = { unpack(window) }
   window[#window + 1] = kind
   if #window == K then
      stack = shift_all(stack, window, 1, 1)
      table.remove(window, 1)
   end
   return shift_all(stack, window, 1, #window) and stack, window
end

-- Like tokens_of, but the first token that no sentence allows is BAD, and sets `job.error`.
local function checked_tokens_of(job)
   local next_token, stack, window, index = tokens_of(job), BOTTOM, {}, 0
   local function allows(kind)
      return read(stack, window, kind)
   end
   return function()
      local kind, from, to = next_token(CONTEXTUAL and allows)
      local next_stack, next_window = allows(kind)
      index = index + 1
      if next_stack then
         stack, window = next_stack, next_window
         return kind, from, to
      end
      local expected = {}
      for _, terminal in ipairs(TERMINALS) do
         expected[#expected + 1] = allows(terminal) and terminal or nil
      end
      job.error = input_error(job, { kind = kind, from = from, to = to, index = index }, expected)
      job.error.incomplete = #expected > 0 and (kind == "$" or is_at_open_end(job, from, expected))
      return BAD, from, to
   end
end

-- The tokens that the parser reads. For K > 1, each comes with the lookahead that starts with it.
local function input_of(job)
   local next_token = (CONTEXTUAL or MAY_LOOP) and checked_tokens_of(job) or tokens_of(job)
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
   while not job.error do
      next_token()
   end
   return job.error
end]==]
