--- Conflicts of tables of every kind, and the error that refuses them.
local check = require("cfparse.check")
local tables = require("cfparse.table")

local class = require("cfparse.class")("conflict")

---@class cfparse.Conflict
---@field kind "shift/reduce"|"reduce/reduce"|"first/first"|"first/follow"|"precedence"
---@field state? integer|string of an LR table; the left symbol in a precedence table
---@field symbol? string the nonterminal of an LL conflict
---@field context? string[] its local follow set, in a full LL(k) table
---@field lookahead? string only a precedence table has conflicts without one
---@field rules integer[] those that can be reduced, or predicted
---@field _rules integer[] the same, in the table's lowered grammar
---@field _table cfparse.Table
---@field _finding cfparse.Finding
---@field _flaw? cfparse.PrecedenceFlaw
---@field _left? integer
---@field _right? integer
---@field _relations? string
local Conflict = class.methods

--- Limits that were raised for a large table must not make its error slow.
local MOST_STEPS = 1000000000

function class.lazy._finding(conflict)
   local limits = require("cfparse.conflict.trial").limits(conflict._table, MOST_STEPS)
   return require("cfparse.conflict.example").find(conflict, limits)
end

--- Sentences that show the conflict. A higher limit on steps searches longer for an ambiguity.
---@param opts? { limits?: cfparse.Limits }
---@return cfparse.Example
function Conflict:example(opts)
   local example, limits = require("cfparse.conflict.example"), check.options(opts, {}).limits
   local finding = limits and example.find(self, check.limits(limits, self._table._limits)) or self._finding
   return example.publish(self, finding)
end

---@return string
function Conflict:_text()
   return require("cfparse.conflict.message").explain(self)
end

---@param format? cfparse.Format
---@return string
function Conflict:render(format)
   return require("cfparse.render")("conflict", self, format, self._table._limits)
end

local conflict = {}

--- `fields` becomes the conflict, and gains `rules` from `_rules`.
---@param t cfparse.Table
---@param fields table
---@return cfparse.Conflict
function conflict.new(t, fields)
   fields.rules = require("cfparse.wording").sources(t._lowered, fields._rules)
   fields._table = t
   return class.new(fields)
end

---@param t cfparse.Table
---@return boolean
local function is_expected(t)
   local header, counts = t._grammar._header, t.counts
   return counts.shift_reduce <= header.expect and counts.reduce_reduce <= header.expect_rr
end

--- Whether a parser may be built on the table. %expect speaks of LR tables; split states repeat a
--- conflict, so for them it is enough that LALR has no more than expected.
---@param t cfparse.Table
---@return boolean
function conflict.is_acceptable(t)
   if tables.family(t.method) ~= "lr" then
      return #t.conflicts == 0
   elseif not t._contested or is_expected(t) then
      return true
   end
   local header = t._grammar._header
   local may_repeat = (t.method == "ielr" or t.method == "lr") and header.expect + header.expect_rr > 0
   return may_repeat and is_expected(tables.build(t._grammar, "lalr", t._options))
end

--- Raises the `conflict` error if the table has conflicts beyond %expect.
---@param t cfparse.Table
function conflict.refuse(t)
   if not conflict.is_acceptable(t) then
      error(require("cfparse.conflict.message").error(t))
   end
end

return conflict
