--- A generated LR parser: its table, packed so that states share their lists, and a driver.
local core = require("cfparse.core")
local runtime = require("cfparse.generate.runtime.lr")
local source = require("cfparse.generate.source")

---@class cfparse.Packer
---@field lookaheads cfparse.Lookaheads
---@field sets table<integer, { list: integer?, [integer]: integer }>
---@field intern fun(list: string): integer
---@field defaults boolean a state with one reduction takes it without reading a token

--- The number of the list for a set of lookaheads, which the core has numbered.
---@param packer cfparse.Packer
---@param number integer
---@return integer
local function pack_set(packer, number)
   local set = packer.sets[number]
   if not set.list then
      for i, word in ipairs(set) do
         set[i] = packer.lookaheads:number(word)
      end
      set.list = packer.intern(source.numbers(set))
   end
   return set.list
end

--- States count from 1 in the generated code.
---@param packer cfparse.Packer
---@param state table
---@return string
local function pack_state(packer, state)
   local shifts, gotos, reductions = state.shifts, state.gotos, state.reductions
   for i = 1, #shifts, 2 do
      shifts[i], shifts[i + 1] = packer.lookaheads:number(shifts[i]), shifts[i + 1] + 1
   end
   for i = 2, #gotos, 2 do
      gotos[i] = gotos[i] + 1
   end
   local is_sole = packer.defaults and #reductions == 2 and #shifts + #state.rejects == 0
   local numbers = {
      is_sole and reductions[1] or 0,
      packer.intern(source.numbers(shifts)),
      packer.intern(source.numbers(gotos)),
   }
   for i = 1, #reductions, 2 do
      table.insert(numbers, reductions[i])
      table.insert(numbers, pack_set(packer, reductions[i + 1]))
   end
   return source.numbers(numbers)
end

---@param lowered cfparse.Grammar
---@return string
local function write_rules(lowered)
   local sides, lengths = {}, {}
   for number, rule in ipairs(lowered._rules) do
      sides[number], lengths[number] = tostring(rule.lhs), tostring(#rule.rhs)
   end
   return source.constant("Each rule's left side.", "LEFT_SIDES", source.table(sides))
      .. "\n\n"
      .. source.constant("The length of each rule's right side.", "SIZES", source.table(lengths))
end

---@param model cfparse.Model
---@return cfparse.GeneratedMethod
return function(model)
   local lr, lists, states = core.export_lr(model.limits, model.table._handle), {}, {}
   local lookaheads = require("cfparse.generate.lookaheads")(model.grammar, lr.words)
   local defaults = not (lr.may_loop or model.has_huge_trees)
   local packer =
      { lookaheads = lookaheads, sets = lr.sets, intern = source.interner(lists), defaults = defaults }
   for number = 0, #lr.states do
      states[number + 1] = pack_state(packer, lr.states[number])
   end
   local machine = {
      lookaheads:write(model.table.k),
      write_rules(model.table._lowered),
      source.constant("Lists that states share.", "LISTS", source.table(lists)),
      source.constant(
         "The states: a rule to reduce by whatever comes next, or 0; a list of lookaheads and their shifts; a list\n"
            .. "of nonterminals and their gotos; then each reduction's rule (0 to accept) and list of lookaheads.",
         "STATES",
         source.table(states)
      ),
      (require("cfparse.generate.runtime.rows")),
      runtime.machine,
   }
   return {
      may_loop = lr.may_loop,
      machine = table.concat(machine, "\n\n"),
      driver = model.is_deferred and runtime.recording_driver or runtime.driver,
   }
end
