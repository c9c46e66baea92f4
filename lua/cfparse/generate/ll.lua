--- A generated LL parser: recursive descent, and the table by which it explains an error.
local core = require("cfparse.core")
local runtime = require("cfparse.generate.runtime.ll")
local source = require("cfparse.generate.source")
local values = require("cfparse.generate.values")

local PREDICTIONS_COMMENT = [[
The parser's choices again, as a table that tells what was expected: for each nonterminal, its
alternatives, each with its list of lookaheads and its tokens and nonterminals.]]

local DEFAULT_DEPTH = 2500 -- leaves room on the smallest stack, which is LuaJIT's

--- Rows count from 1 in the generated code, and the start changes places with the first.
---@param ll table
---@param row integer
---@return integer
local function renumber(ll, row)
   return (row == ll.start and 0 or row == 0 and ll.start or row) + 1
end

---@param model cfparse.Model
---@param ll table
---@param prediction table
---@return table[] steps
local function steps_of(model, ll, prediction)
   local steps, child = {}, 0
   for _, entry in ipairs(model.links[1][prediction.rule]) do
      if entry.kind == "reduce" then
         steps[#steps + 1] = values.is_reduced(model, entry.subject) and { reduce = entry.subject } or nil
      else
         child = child + 1
         steps[#steps + 1] = entry.kind == "terminal" and { match = model.grammar._names[entry.subject] }
            or { row = renumber(ll, prediction.rows[child]) }
      end
   end
   return steps
end

---@class cfparse.Lists the lists of lookaheads that alternatives share
---@field lookaheads cfparse.Lookaheads
---@field intern fun(list: string): integer
---@field keys string[][] of each list

--- The list of those words that are not taken yet, which it takes.
---@param lists cfparse.Lists
---@param words integer[]
---@param taken table<integer, boolean>
---@return integer? list nil if there are none
local function take_list(lists, words, taken)
   local numbers, keys = {}, {}
   for _, word in ipairs(words) do
      if not taken[word] then
         local number = lists.lookaheads:number(word)
         taken[word], numbers[#numbers + 1], keys[#keys + 1] = true, number, lists.lookaheads.keys[number]
      end
   end
   if #numbers == 0 then
      return nil
   end
   local list = lists.intern(source.numbers(numbers))
   lists.keys[list] = lists.keys[list] or keys
   return list
end

--- Of two alternatives that want a lookahead, the earlier has it.
---@param model cfparse.Model
---@param ll table
---@param exported table
---@param lists cfparse.Lists
---@return cfparse.Row
local function row_of(model, ll, exported, lists)
   local lowered, taken = model.table._lowered, {}
   local symbol = lowered._symbols[exported.symbol]
   local row =
      { name = symbol.name, is_helper = symbol.kind ~= "nonterminal", circle = exported.circle, written = {} }
   for i, prediction in ipairs(exported) do
      local list = take_list(lists, prediction.lookaheads, taken)
      row[#row + 1] = list
         and { list = list, keys = lists.keys[list], steps = steps_of(model, ll, prediction) }
      row.written[i] = lowered._rules[prediction.rule].source
   end
   return row
end

---@param row cfparse.Row
---@return string
local function write_predictions(row)
   local alternatives = {}
   for i, alternative in ipairs(row) do
      local fields = { "on = " .. alternative.list }
      for _, step in ipairs(alternative.steps) do
         fields[#fields + 1] = step.match and source.string(step.match) or step.row and tostring(step.row)
      end
      alternatives[i] = source.table(fields)
   end
   return source.table(alternatives)
end

---@param model cfparse.Model
---@return cfparse.GeneratedMethod
return function(model)
   local ll, rows, predictions = core.export_ll(model.limits, model.table._handle), {}, {}
   local lookaheads = require("cfparse.generate.lookaheads")(model.grammar, ll.words)
   local packed = {}
   local lists = { lookaheads = lookaheads, intern = source.interner(packed), keys = {} }
   for number = 1, #ll.rows + 1 do
      rows[number] = row_of(model, ll, ll.rows[renumber(ll, number - 1) - 1], lists)
      predictions[number] = write_predictions(rows[number])
   end
   local machine = {
      lookaheads:write(model.table.k),
      source.constant("Lists of lookaheads that alternatives share.", "LISTS", source.table(packed)),
      source.constant(PREDICTIONS_COMMENT, "PREDICTIONS", source.table(predictions)),
      (require("cfparse.generate.runtime.rows")),
      runtime.machine,
   }
   local depth = math.floor(math.min(model.limits and model.limits.depth or DEFAULT_DEPTH, 2 ^ 31))
   return {
      may_loop = ll.may_loop,
      opening = require("cfparse.generate.descent")(model, rows, ll.may_loop or model.has_huge_trees),
      machine = table.concat(machine, "\n\n"),
      driver = table.concat({
         source.constant("How deep nonterminals may nest.", "MAX_DEPTH", tostring(depth)),
         source.constant(
            "What is told of each token and rule.",
            "new_listener",
            model.is_deferred and "new_recorder" or "new_builder"
         ),
         runtime.driver,
      }, "\n\n"),
   }
end
