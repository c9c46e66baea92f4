--- The parse tables of the report. Their cells link to states, rules and the examples of conflicts.
local errors = require("cfparse.errors")
local escape = require("cfparse.render.escape")
local explain = require("cfparse.report.conflicts")
local page = require("cfparse.report.page")
local sheet = require("cfparse.render.sheet")
local wording = require("cfparse.wording")
local title_of = require("cfparse.table").title

local tables = {}

local MOST_CELLS = 100000 -- a browser lays out this many in a second or two

local WINDOW = [[
<form id="window" class="controls"><button type="button" name="earlier">Earlier</button>
<button type="button" name="later">Later</button>
<label>From state <input name="state" type="number" min="0" max="%d" required="required"/></label>
<button>Show</button></form>
<div class="grid"><div class="sheet" tabindex="0"><table id="rows"></table></div></div>]]

--- The table of the report's method if that is of this family, else of the family's usual method.
---@param p cfparse.Page
---@param family string
---@param usual string
---@return cfparse.Table
local function build(p, family, usual)
   return p.g:table(p.family == family and p.method or usual, { k = p.k })
end

--- How many columns a table has at most, or for k > 1 at a guess.
---@param t cfparse.Table
---@return number
local function columns_of(t)
   return t._lowered._header.terminal_count ^ t.k
end

---@param cell string
---@return string
local function link_rules(cell)
   return (cell:gsub("^[0-9]+$", page.link("rule-%0", "%0")))
end

--- The conflict of each marked cell, by row and column.
---@alias cfparse.Locator fun(s: cfparse.Sheet, conflicts: cfparse.Conflict[]): table<integer, cfparse.Conflict[]>

--- In LR and precedence tables, a row starts with its state and a column is headed by its lookahead.
---@type cfparse.Locator
local function locate_by_name(s, conflicts)
   local rows, columns, found = {}, {}, {}
   for row, cells in ipairs(s.rows) do
      rows[cells[1]], found[row] = row, {}
   end
   for column = #s.header, 2, -1 do
      columns[s.header[column]] = column
   end
   for _, conflict in ipairs(conflicts) do
      if conflict.lookahead then
         local cells, column = found[rows[tostring(conflict.state)]], columns[conflict.lookahead]
         cells[column] = cells[column] or conflict
      end
   end
   return found
end

--- An LL table is a matrix or a list, and marks a cell with the conflict itself.
---@type cfparse.Locator
local function locate_by_mark(s)
   return s.marked
end

--- A table's first sheet, in which a marked cell links to its conflict and `link` links the others.
---@param t cfparse.Table
---@param anchors cfparse.Anchors
---@param locate cfparse.Locator
---@param link? fun(cell: string, column: integer): string?
---@return string
local function grid(t, anchors, locate, link)
   local s = t:_sheets()[1]
   errors.check_memory(sheet.weigh(s, false), t._limits)
   local conflicts = locate(s, t.conflicts)
   local function decorate(cell, row, column)
      local conflict = conflicts[row] and conflicts[row][column]
      return conflict and page.link(anchors[conflict], cell) or link and cell ~= "" and link(cell, column)
   end
   return page.div("grid", sheet.html(s, decorate))
end

--- A large LL table, as the lookaheads that predict each rule.
---@param p cfparse.Page
---@param t cfparse.Table
---@param anchors cfparse.Anchors
---@return string
local function predictions(p, t, anchors)
   local anchor_of, rows, marked = {}, {}, {}
   for _, conflict in ipairs(t.conflicts) do
      for _, rule in ipairs(conflict.rules) do
         anchor_of[rule] = anchor_of[rule] or anchors[conflict]
      end
   end
   for number, rule in ipairs(p.g.rules) do
      rows[number], marked[number] = { tostring(number), rule.lhs }, { [4] = anchor_of[number] ~= nil }
   end
   local title = ("%s, as the lookaheads of each rule: %s"):format(
      title_of(t.method, t.k),
      wording.count(#t.conflicts, "conflict")
   )
   local s =
      { title = title, header = { "rule", "left side", "lookaheads", "" }, rows = rows, marked = marked }
   return sheet.html(s, function(cell, rule, column)
      return column == 1 and link_rules(cell)
         or column == 3 and p:spell(p.g:predict(rule, t.k))
         or column == 4 and anchor_of[rule] and page.link(anchor_of[rule], "conflict")
   end)
end

---@param p cfparse.Page
---@return string
function tables.ll(p)
   local t = build(p, "ll", "ll")
   local explanations, anchors = explain(t, "ll")
   if #p.g.nonterminals * columns_of(t) > MOST_CELLS then
      return page.div("long", predictions(p, t, anchors)) .. explanations
   end
   return grid(t, anchors, locate_by_mark, function(cell, column)
      return column > 1 and link_rules(cell) or nil
   end) .. explanations
end

---@param p cfparse.Page
---@return string?
function tables.precedence(p)
   if p.family ~= "precedence" then
      return nil
   end
   local t = build(p, "precedence", "precedence")
   local explanations, anchors = explain(t, "precedence")
   return grid(t, anchors, locate_by_name) .. explanations
end

---@param cell string such as "s4", "r2" or "7"
---@return string?
local function link_action(cell)
   local letter, number = cell:match("^([sr]?)([0-9]+)$")
   return letter and page.link((letter == "r" and "rule-" or "state-") .. number, cell)
end

--- The script shows a large table a few rows at a time, from the data of the states.
---@param p cfparse.Page
---@return string
function tables.lr(p)
   local t = build(p, "lr", "lalr") --[[@as cfparse.LRTable]]
   local explanations, anchors = explain(t, "lr")
   local is_large = t.states * (columns_of(t) + #t._lowered.nonterminals) > MOST_CELLS
   local heading = ("%s ACTION and GOTO: %s, %s"):format(
      title_of(t.method, t.k),
      wording.count(t.states, "state"),
      wording.count(#t.conflicts, "conflict")
   )
   local content = is_large and "<h3>" .. escape.xml(heading) .. "</h3>" .. WINDOW:format(t.states - 1)
      or grid(t, anchors, locate_by_name, link_action)
   p.lr, p.lr_anchors = t, anchors
   return content .. explanations
end

return tables
