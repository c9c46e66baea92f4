--- An LL table as a sheet: a matrix while that is readable, else a list of its cells.
local core = require("cfparse.core")
local errors = require("cfparse.errors")
local wording = require("cfparse.wording")

--- Up to so many columns, a cell spells its rules out; beyond, it has their numbers.
local MOST_SPELT_COLUMNS = 12

--- Most of a larger matrix would be blank: for k > 1, and for k = 1.
local MOST_COLUMNS, MOST_CELLS = 40, 1000000

local BYTES_FOR_A_CELL = 32

--- The rows, with those of one nonterminal together.
---@param t cfparse.LLTable
---@return integer[]
local function all_rows(t)
   local rows, names = {}, t._lowered._names
   for symbol = t._lowered._header.terminal_count + 1, #names do
      local own = t._rows[names[symbol]] or {}
      table.move(own, 1, #own, #rows + 1, rows)
   end
   return rows
end

--- The first cells of each row: its nonterminal, and in a full table its context.
---@param t cfparse.LLTable
---@return string[] header
---@return string[][] in the order of `all_rows`
local function row_labels(t)
   local rows, labels, charge = all_rows(t), {}, errors.meter(t._limits)
   local contexts = t._is_full and core.ll_contexts(t._limits, t._handle, rows)
   for i, row in ipairs(rows) do
      labels[i] = { t._lowered._names[t._symbols[row]], contexts and wording.set(contexts[i]) or nil }
      charge(#(labels[i][2] or ""))
   end
   return { "", contexts and "context" or nil }, labels
end

--- The lookaheads in use: single terminals in the grammar's order with $ last, longer ones sorted.
---@param t cfparse.LLTable
---@param cells cfparse.LLCell[]
---@return string[]
local function columns_of(t, cells)
   local columns, seen, numbers = {}, {}, t._grammar._numbers
   for _, cell in ipairs(cells) do
      columns[#columns + 1], seen[cell.lookahead] = not seen[cell.lookahead] and cell.lookahead or nil, true
   end
   table.sort(columns, t.k > 1 and core.before or function(a, b)
      return a ~= "$" and (b == "$" or numbers[a] < numbers[b])
   end)
   return columns
end

--- A long rule may be spelt in every cell of its row.
---@param t cfparse.LLTable
---@param cells cfparse.LLCell[]
local function check_spelling(t, cells)
   local charge, lengths = errors.meter(t._limits), {}
   for _, cell in ipairs(cells) do
      for _, rule in ipairs(cell.rules) do
         lengths[rule] = lengths[rule] or #wording.plain_rule(t._lowered, rule)
         charge(lengths[rule])
      end
   end
end

---@param t cfparse.LLTable
---@param cell cfparse.LLCell
---@return string
local function spelt(t, cell)
   local rules = {}
   for i, rule in ipairs(cell.rules) do
      rules[i] = wording.plain_rule(t._lowered, rule)
   end
   return table.concat(rules, " / ")
end

---@param t cfparse.LLTable
---@param cell cfparse.LLCell
---@return string
local function numbered(t, cell)
   return table.concat(wording.sources(t._lowered, cell.rules), "/")
end

---@param t cfparse.LLTable
---@param cells cfparse.LLCell[]
---@param columns string[]
---@param write fun(t: cfparse.LLTable, cell: cfparse.LLCell): string
---@return cfparse.Sheet
local function matrix(t, cells, columns, write)
   local header, rows = row_labels(t)
   local place, marked = {}, {}
   errors.check_memory(#rows * #columns * BYTES_FOR_A_CELL, t._limits)
   for _, lookahead in ipairs(columns) do
      header[#header + 1] = lookahead
      place[lookahead] = #header
   end
   for r, row in ipairs(rows) do
      marked[r] = {}
      for c = #row + 1, #header do
         row[c] = ""
      end
   end
   for _, cell in ipairs(cells) do
      rows[cell.place][place[cell.lookahead]] = write(t, cell)
      marked[cell.place][place[cell.lookahead]] = cell.conflict
   end
   return { header = header, rows = rows, marked = marked }
end

---@param t cfparse.LLTable
---@param cells cfparse.LLCell[]
---@return cfparse.Sheet
local function list(t, cells)
   local header, labels = row_labels(t)
   local rows, marked, width = {}, {}, #header
   header[width + 1], header[width + 2] = "lookahead", "rule"
   for r, cell in ipairs(cells) do
      local label = labels[cell.place]
      local is_first = r == 1 or cells[r - 1].place ~= cell.place
      rows[r] = { label[1], is_first and label[2] or "" } -- a context is long: once is enough
      rows[r][width + 1], rows[r][width + 2] = cell.lookahead, spelt(t, cell)
      marked[r] = cell.kind and { [width + 2] = cell.conflict }
   end
   return { header = header, rows = rows, marked = marked }
end

---@param g cfparse.Grammar
---@return cfparse.Sheet
local function legend(g)
   local rows = {}
   for number = 1, g._header.rule_count do
      rows[number] = { tostring(number), wording.plain_rule(g, number) }
   end
   return { title = "Rules", header = { "number", "rule" }, rows = rows, align = { "right" } }
end

---@param t cfparse.LLTable
---@param cells cfparse.LLCell[]
---@return string
local function title(t, cells)
   local name, clashes = require("cfparse.table").title(t.method, t.k) .. " table", 0
   for _, cell in ipairs(cells) do
      clashes = clashes + (cell.kind and 1 or 0)
   end
   return clashes == 0 and name or name .. ": " .. wording.count(clashes, "conflict")
end

--- All the cells; one that holds several rules gains its `conflict`.
---@param t cfparse.LLTable
---@return cfparse.LLCell[]
local function cells_with_conflicts(t)
   local rows, conflicts = all_rows(t), {}
   for _, conflict in ipairs(t.conflicts) do
      conflicts[conflict._row .. " " .. conflict.lookahead] = conflict
   end
   local cells = t:_cells_of(rows, 1)
   for _, cell in ipairs(cells) do
      cell.conflict = cell.kind and conflicts[rows[cell.place] .. " " .. cell.lookahead]
   end
   return cells
end

---@param t cfparse.LLTable
---@return cfparse.Sheet[]
return function(t)
   local cells = cells_with_conflicts(t)
   local columns, sheets = columns_of(t, cells), {}
   if #columns <= MOST_SPELT_COLUMNS then
      check_spelling(t, cells)
      sheets[1] = matrix(t, cells, columns, spelt)
   elseif #columns <= MOST_COLUMNS or t.k == 1 and #columns * #t._symbols <= MOST_CELLS then
      sheets[1], sheets[2] = matrix(t, cells, columns, numbered), legend(t._grammar)
   else
      check_spelling(t, cells)
      sheets[1] = list(t, cells)
   end
   sheets[1].title = title(t, cells)
   return sheets
end
