--- Each kind of object as plain data, for JSON. Fields have the names that they have in Lua.
local core = require("cfparse.core")
local json = require("cfparse.render.json")
local precedence = require("cfparse.analysis.precedence")
local wording = require("cfparse.wording")

local data = {}

---@param object table
---@param names string separated by spaces
---@return table
local function fields(object, names)
   local chosen = {}
   for name in names:gmatch("[^ ]+") do
      chosen[name] = object[name]
   end
   return chosen
end

---@generic T
---@param array T[]
---@param convert fun(item: T): any
---@return any[]
local function map(array, convert)
   local results = {}
   for i, item in ipairs(array) do
      results[i] = convert(item)
   end
   return results
end

---@param pattern cfparse.Pattern
---@return string
local function regex(pattern)
   return "/" .. pattern.text .. "/" .. (pattern.ignore_case and "i" or "") .. (pattern.dot_all and "s" or "")
end

---@param g cfparse.Grammar
---@return table
function data.grammar(g)
   local result = fields(g, "start rules terminals nonterminals")
   result.tokens, result.skip, result.precedence =
      json.object({}), map(g._header.skips, regex), precedence.as_data(g)
   for _, symbol in ipairs(g._symbols) do
      result.tokens[symbol.name] = symbol.kind == "pattern" and regex(symbol.pattern) or nil
   end
   return result
end

--- A token's value is left out unless it is a string.
---@param tree cfparse.Tree
---@return table
function data.tree(tree)
   local root = {}
   local nodes, copies = { tree }, { root }
   while #nodes > 0 do
      local node, copy = table.remove(nodes), table.remove(copies)
      copy.symbol, copy.rule, copy.from, copy.to = node.symbol, node.rule, node.from, node.to
      copy.text, copy.children = type(node.text) == "string" and node.text or nil, node.rule and {}
      for i, child in ipairs(node) do
         copy.children[i] = {}
         nodes[#nodes + 1], copies[#copies + 1] = child, copy.children[i]
      end
   end
   return root
end

---@param conflict cfparse.Conflict
---@return table
local function cell(conflict)
   return fields(conflict, "kind state symbol context lookahead rules")
end

---@param conflict cfparse.Conflict
---@return table
function data.conflict(conflict)
   local result, example = cell(conflict), conflict:example()
   result.message, result.example = conflict:_text(), fields(example, "unifying cause sentences at choices")
   result.example.trees = map(example.trees, function(tree)
      return tree and data.tree(tree)
   end)
   return result
end

---@param t cfparse.Table
---@return table
local function any_table(t)
   return { method = t.method, k = t.k, rules = t._grammar.rules, conflicts = map(t.conflicts, cell) }
end

---@param t cfparse.LRTable
---@param number integer
---@return table
local function lr_state(t, number)
   local g = t._lowered
   local state = {
      state = number,
      accept = false,
      shift = json.object({}),
      reduce = json.object({}),
      ["goto"] = json.object({}),
   }
   state.kernel = map(t:_kernel(number), function(item)
      return fields(item, "rule lhs rhs dot")
   end)
   for _, action in ipairs(t:_row(number)) do
      if state[action.kind] then
         state[action.kind][action.lookahead] = action.target
      end
      state.accept = state.accept or action.kind == "accept"
   end
   for _, transition in ipairs(t:_transitions(number)) do
      if g._numbers[transition.symbol] >= g._header.terminal_count then
         state["goto"][transition.symbol] = transition.target
      end
   end
   return state
end

---@param t cfparse.LRTable
---@return table
function data.lr_table(t)
   t:_check_rows()
   local result = any_table(t)
   result.counts, result.resolved, result.states = t.counts, t.resolved, {}
   for state = 0, t.states - 1 do
      result.states[state + 1] = lr_state(t, state)
   end
   return result
end

---@param t cfparse.LLTable
---@return table
function data.ll_table(t)
   local result, g, numbers = any_table(t), t._lowered, {}
   for row = 1, #t._symbols do
      numbers[row] = row
   end
   local contexts = t._is_full and core.ll_contexts(t._limits, t._handle, numbers) or {}
   result.rows = map(numbers, function(row)
      return { symbol = g._names[t._symbols[row]], context = contexts[row], cells = json.object({}) }
   end)
   for _, entry in ipairs(t:_cells_of(numbers, 1)) do
      result.rows[entry.place].cells[entry.lookahead] = wording.sources(g, entry.rules)
   end
   return result
end

---@param t cfparse.PrecedenceTable
---@return table
function data.precedence_table(t)
   local result, matrix = any_table(t), t:_sheets()[1]
   result.relations = {}
   for _, row in ipairs(matrix.rows) do
      local relations = json.object({})
      for column = 2, #row do
         relations[matrix.header[column]] = row[column] ~= "" and row[column] or nil
      end
      result.relations[row[1]] = relations
   end
   return result
end

--- For an object that is an array of plain records.
---@param records table[]
---@return table[]
local function array(records)
   return table.move(records, 1, #records, 1, {})
end

data.classification, data.rounds = array, array

---@param steps cfparse.Steps
---@return table[]
function data.steps(steps)
   return map(steps, function(step)
      return fields(step, "kind text symbols removed added")
   end)
end

---@param trace cfparse.Trace
---@return table
function data.trace(trace)
   local result = fields(trace, "method accepted steps sets table")
   result.error = trace.error
      and fields(trace.error, "kind message source line column offset index found expected incomplete")
   return result
end

--- JSON has no infinity, and no sure way to write a count too large for an integer: those are strings.
---@param forest cfparse.Forest
---@return table
function data.forest(forest)
   local result, count = fields(forest:_graph(), "nodes edges"), forest:count()
   result.count = math.type(count) == "integer" and count
      or count == math.huge and "infinite"
      or ("%.0f"):format(count)
   return result
end

---@param graph cfparse.Derivations
---@return table
function data.derivations(graph)
   return fields(graph, "depth forms steps")
end

return data
