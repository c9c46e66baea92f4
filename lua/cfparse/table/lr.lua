--- LR tables of every kind.
local check = require("cfparse.check")
local core = require("cfparse.core")
local errors = require("cfparse.errors")

local class = require("cfparse.class")("LR table", "sealed")

---@class cfparse.Resolution
---@field state integer
---@field lookahead string
---@field rule integer the reduction that met the shift
---@field action "shift"|"reduce"|"error"

---@class cfparse.LRTable: cfparse.Table
---@field states integer how many; they count from 0
---@field _contested boolean some cell has several actions, before precedence or after
---@field _options cfparse.TableOptions
---@field _item_lookaheads userdata
---@field _sides table<table, string[]>
local LRTable = class.methods

local lazy = class.lazy

---@class cfparse.Item
---@field rule integer
---@field lhs string
---@field rhs string[]
---@field dot integer how many symbols stand before it
---@field lookaheads? string[]
local Item = { __name = "cfparse.Item" }

local BYTES_FOR_AN_ACTION = 100
local HAS_ITEM_LOOKAHEADS = { lalr = true, ielr = true, lr = true }

---@return string
function Item:__tostring()
   local text = require("cfparse.wording").item(self.lhs, self.rhs, self.dot)
   return self.lookaheads and text .. "  [" .. table.concat(self.lookaheads, ", ") .. "]" or text
end

local Items = { __name = "cfparse.Items" }

---@return string
function Items:__tostring()
   local lines = {}
   for i, item in ipairs(self) do
      lines[i] = tostring(item)
   end
   return table.concat(lines, "\n")
end

function lazy.counts(t)
   return core.lr_counts(t._limits, t._handle)
end

function lazy.conflicts(t)
   return t:_list_conflicts()
end

function lazy.resolved(t)
   local resolved = core.lr_resolved(t._limits, t._handle)
   for _, resolution in ipairs(resolved) do
      resolution.rule = t._lowered._rules[resolution.rule].source
   end
   return resolved
end

function lazy._item_lookaheads(t)
   return core.lr_item_lookaheads(t._limits, t._handle)
end

--- The conflicts; with `most`, it stops at the first cell that brings it to so many.
---@param most? integer
---@return cfparse.Conflict[]
function LRTable:_list_conflicts(most)
   local conflicts = self._contested and core.lr_conflicts(self._limits, self._handle, most) or {}
   for i, fields in ipairs(conflicts) do
      conflicts[i] = require("cfparse.conflict").new(self, fields)
   end
   return conflicts
end

---@param state any
---@return integer
function LRTable:_check_state(state)
   return check.integer("the state", state, 0, self.states - 1)
end

--- The state that a transition leads to, or nil.
---@param state integer
---@param symbol string
---@return integer?
function LRTable:go(state, symbol)
   state = self:_check_state(state)
   local number = self._lowered._numbers[self._grammar._names[self._grammar:_number(symbol)]]
   return number and core.lr_go(nil, self._handle, state, number) or nil
end

--- The state that a viable prefix reaches; nil for any other array of symbols.
---@param prefix string[]|string
---@return integer?
function LRTable:state(prefix)
   local state = 0 ---@type integer?
   check.type("the prefix", prefix, "string or table")
   for _, symbol in ipairs(type(prefix) == "string" and { prefix } or prefix) do
      if symbol ~= "ε" then
         self._grammar:_number(symbol)
         state = state and self:go(state, symbol)
      end
   end
   return state
end

---@param action { kind: string, target: integer? }
---@return table
function LRTable:_in_users_rules(action)
   if action.kind == "reduce" then
      action.target = self._lowered._rules[action.target].source
   end
   return action
end

--- What a parser does in a cell. Where a conflict remains, the shift wins, then the earlier rule.
---@param state integer
---@param lookahead string|string[] only its first k terminals count
---@return "shift"|"reduce"|"accept"|nil
---@return integer? target the state of a shift, or the rule of a reduction
function LRTable:action(state, lookahead)
   local terminals = require("cfparse.table").terminals(self._grammar, lookahead)
   terminals[self.k + 1] = nil
   local action = core.lr_action(nil, self._handle, self:_check_state(state), terminals)
   if not action or action.kind == "error" then
      return nil
   elseif action.kind == "accept" then
      return "accept"
   end
   return action.kind, self:_in_users_rules(action).target
end

---@param items { rule: integer, dot: integer }[] as the core gives them
---@param sides table<table, string[]> the right sides that are spelt already, by rule
---@return cfparse.Item[]
function LRTable:_spell_items(items, sides)
   local lowered = self._lowered
   for _, item in ipairs(items) do
      local rule = lowered._rules[item.rule]
      sides[rule] = sides[rule] or lowered:_spell(rule.rhs)
      item.rule, item.lhs, item.rhs = rule.source, lowered._names[rule.lhs], sides[rule]
      setmetatable(item, Item)
   end
   return items
end

--- The items of a state: its kernel, then the rest of its closure.
---@param state integer
---@return cfparse.Item[]
function LRTable:items(state)
   state = self:_check_state(state)
   local lookaheads = HAS_ITEM_LOOKAHEADS[self.method] and self._item_lookaheads
   local items = self:_spell_items(core.lr_items(self._limits, self._handle, state, true, lookaheads), {})
   return setmetatable(items, Items)
end

--- The items of a state's kernel, without lookaheads. All states share their right sides.
---@param state integer
---@return cfparse.Item[]
function LRTable:_kernel(state)
   return self:_spell_items(core.lr_items(nil, self._handle, state, false), self._sides)
end

--- A state's actions, in no order. The kind "error" is one that %nonassoc made.
---@param state integer
---@return { lookahead: string, kind: "shift"|"reduce"|"accept"|"error", target: integer? }[]
function LRTable:_row(state)
   local row = core.lr_row(self._limits, self._handle, state)
   for _, action in ipairs(row) do
      self:_in_users_rules(action)
   end
   return row
end

--- Raises the `limit` error if Lua may not hold all the rows. The core keeps a reduction once for all its
--- lookaheads, so they can be far larger than the table.
function LRTable:_check_rows()
   errors.check_memory(core.lr_size(self._limits, self._handle) * BYTES_FOR_AN_ACTION, self._limits)
end

--- A state's shifts, those that precedence overruled included, and then its gotos.
---@param state integer
---@return { symbol: string, target: integer }[]
function LRTable:_transitions(state)
   return core.lr_transitions(nil, self._handle, state)
end

---@return cfparse.Sheet[]
function LRTable:_sheets()
   return { require("cfparse.table.lr_sheet")(self) }
end

---@param format? cfparse.Format
---@return string
function LRTable:render(format)
   return require("cfparse.render")("lr_table", self, format)
end

local lr = {}

---@param g cfparse.Grammar
---@param method cfparse.TableMethod
---@param opts cfparse.TableOptions checked
---@return cfparse.LRTable
function lr.build(g, method, opts)
   local lowered = g:_lower("bottom-up", opts.trim, opts.limits)
   local handle, states, contested =
      core.lr_table(opts.limits, lowered._handle, method, opts.k, opts.precedence)
   return class.new({
      method = method,
      k = opts.k,
      states = states,
      _contested = contested,
      _grammar = g,
      _lowered = lowered,
      _handle = handle,
      _limits = opts.limits,
      _options = opts,
      _sides = {},
   })
end

return lr
