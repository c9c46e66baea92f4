--- An LR table as textbooks print it: a row for each state, the ACTION columns, then the GOTO ones.
local core = require("cfparse.core")
local errors = require("cfparse.errors")
local tables = require("cfparse.table")
local wording = require("cfparse.wording")

local LETTERS = { shift = "s", reduce = "r", accept = "acc" }
local STEPS_FOR_A_CELL, BYTES_FOR_A_CELL = 50, 48

--- A table has few actions for its size, so its sheet can be far too large where it is not.
---@param t cfparse.LRTable
---@param columns integer
local function check_size(t, columns)
   core.check_steps(t._limits, t.states * columns * STEPS_FOR_A_CELL)
   errors.check_memory(t.states * columns * BYTES_FOR_A_CELL, t._limits)
end

--- For each state, the text of its cells by lookahead; and the cells that have conflicts.
---@param t cfparse.LRTable
---@return table<string, string>[]
---@return table<string, true>[]
local function action_cells(t)
   local cells, clashing = {}, {}
   for state = 0, t.states - 1 do
      cells[state], clashing[state] = {}, {}
      for _, action in ipairs(t:_row(state)) do
         cells[state][action.lookahead] = LETTERS[action.kind]
            and LETTERS[action.kind] .. (action.target or "")
      end
   end
   for _, conflict in ipairs(t.conflicts) do
      local row, lookahead = cells[conflict.state], conflict.lookahead
      if not clashing[conflict.state][lookahead] then
         local actions = { conflict.kind == "shift/reduce" and row[lookahead] or nil }
         for _, rule in ipairs(conflict._rules) do
            actions[#actions + 1] = "r" .. t._lowered._rules[rule].source
         end
         row[lookahead], clashing[conflict.state][lookahead] = table.concat(actions, "/"), true
      end
   end
   return cells, clashing
end

--- The terminals as they first appear and then the end; or for k > 1 the lookaheads in use, sorted.
---@param t cfparse.LRTable
---@param cells table<string, string>[]
---@return string[]
local function action_columns(t, cells)
   local g, columns, seen = t._lowered, {}, {}
   if t.k == 1 then
      for terminal = 1, g._header.terminal_count - 1 do
         columns[#columns + 1] = g._symbols[terminal].kind ~= "level" and g._names[terminal] or nil
      end
      columns[#columns + 1] = "$"
      return columns
   end
   for state = 0, t.states - 1 do
      for lookahead in pairs(cells[state]) do
         columns[#columns + 1], seen[lookahead] = not seen[lookahead] and lookahead or nil, true
      end
   end
   table.sort(columns, core.before)
   return columns
end

---@param t cfparse.LRTable
---@return string
local function title(t)
   local parts = { wording.count(t.states, "state") }
   for _, kind in ipairs({ "shift_reduce", "reduce_reduce" }) do
      parts[#parts + 1] = t.counts[kind] > 0
            and wording.count(t.counts[kind], kind:gsub("_", "/") .. " conflict")
         or nil
   end
   return ("%s ACTION and GOTO: %s"):format(tables.title(t.method, t.k), table.concat(parts, ", "))
end

---@param t cfparse.LRTable
---@return cfparse.Sheet
return function(t)
   local g = t._lowered
   check_size(t, g._header.symbol_count)
   t:_check_rows()
   local cells, clashing = action_cells(t)
   local lookaheads, goto_column = action_columns(t, cells), {}
   local header = table.move(lookaheads, 1, #lookaheads, 2, { "state" })
   for symbol = g._header.terminal_count + 1, g._header.symbol_count - 1 do
      header[#header + 1] = g._names[symbol]
      goto_column[g._names[symbol]] = #header
   end
   check_size(t, #header)
   local sheet = { title = title(t), header = header, rows = {}, align = { "right" }, marked = {} }
   for state = 0, t.states - 1 do
      local row, marked = { tostring(state) }, {}
      for column = 2, #header do
         local lookahead = lookaheads[column - 1]
         row[column], marked[column] = cells[state][lookahead] or "", clashing[state][lookahead]
      end
      for _, transition in ipairs(t:_transitions(state)) do
         if goto_column[transition.symbol] then
            row[goto_column[transition.symbol]] = tostring(transition.target)
         end
      end
      sheet.rows[state + 1], sheet.marked[state + 1] = row, next(marked) and marked
   end
   return sheet
end
