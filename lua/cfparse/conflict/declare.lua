--- Precedence lines that settle shift/reduce conflicts, checked by building the table with them.
local errors = require("cfparse.errors")
local notation = require("cfparse.notation")
local precedence = require("cfparse.analysis.precedence")
local tables = require("cfparse.table")
local trial = require("cfparse.conflict.trial")

---@class cfparse.Proposal
---@field kinds table<integer, "left"|"precedence"> of the terminals that are to get a level
---@field precs table<integer, integer> the terminal after the %prec that a rule is to get

--- Precedence suits a written rule that is open at its right end, as an operator's or an `if` is.
---@param t cfparse.Table
---@param number integer of the lowered grammar
---@return boolean
local function suits_precedence(t, number)
   local g = t._lowered
   local rule = g._rules[number]
   return #rule.rhs > 1 and rule.rhs[#rule.rhs] >= g._header.terminal_count and not g:_is_helper(rule.lhs)
end

--- A terminal that meets itself needs an associativity; for the others an order is enough.
---@param t cfparse.Table
---@param proposal cfparse.Proposal
---@param conflict cfparse.Conflict
local function propose(t, proposal, conflict)
   local g, kinds = t._lowered, proposal.kinds
   local token, rule = tables.terminals(g, conflict.lookahead)[1], conflict._rules[1]
   if token == 0 or not suits_precedence(t, rule) then
      return
   end
   local own, source = precedence.terminal_of(g, rule), g._rules[rule].source
   if not own then
      own = proposal.precs[source] or token
      proposal.precs[source] = own
   end
   for _, terminal in ipairs({ own, token }) do
      local kind = own == token and "left" or kinds[terminal] or "precedence"
      kinds[terminal] = not g._symbols[terminal].level and kind or nil
   end
end

--- The table's own rules and levels as a new grammar, with the proposal added.
---@param t cfparse.Table
---@param proposal cfparse.Proposal
---@return cfparse.Grammar
local function amended(t, proposal)
   local g, rules, levels = t._lowered, {}, precedence.as_data(t._lowered)
   for number, rule in ipairs(g._rules) do
      local prec = rule.prec or proposal.precs[rule.source]
      rules[number] = { lhs = g._names[rule.lhs], rhs = g:_spell(rule.rhs), prec = g._names[prec] }
   end
   for terminal = 1, g._header.terminal_count - 1 do
      levels[#levels + 1] = proposal.kinds[terminal] and { proposal.kinds[terminal], g._names[terminal] }
   end
   return require("cfparse.notation.data")({
      start = g.start,
      rules = rules,
      precedence = levels,
      limits = t._limits,
   })
end

---@param t cfparse.Table
---@param proposal cfparse.Proposal
---@return string[]
local function lines_of(t, proposal)
   local g, lines = t._grammar, {}
   for terminal = 1, g._header.terminal_count - 1 do
      local kind = proposal.kinds[terminal]
      lines[#lines + 1] = kind and ("%%%s %s"):format(kind, notation.symbol(g, terminal))
   end
   for number = 1, g._header.rule_count do
      local prec = proposal.precs[number]
      lines[#lines + 1] = prec and ("%s %%prec %s"):format(notation.rule(g, number), notation.symbol(g, prec))
   end
   return lines
end

--- Whether the parser of an amended grammar still accepts the example of each group.
---@param t cfparse.Table
---@param h cfparse.Grammar
---@param groups cfparse.ConflictGroup[]
---@return boolean
local function keeps_examples(t, h, groups)
   local parser = h:parser({ method = t.method, k = t.k, conflicts = "allow", limits = trial.limits(t) })
   for _, group in ipairs(groups) do
      local sentence = t._grammar:_spell(group[1]._finding[1].sentence.leaves)
      if
         suits_precedence(t, group[1]._rules[1]) and not errors.raising_limits(parser:recognize(sentence))
      then
         return false
      end
   end
   return true
end

--- The lines, and how many conflicts they leave; nil unless they settle some, and lose no example.
---@param t cfparse.Table of a grammar as its user wrote it
---@param groups cfparse.ConflictGroup[] of shift/reduce conflicts with unifying examples
---@return { lines: string[], left: integer }?
return function(t, groups)
   local proposal = { kinds = {}, precs = {} }
   for _, group in ipairs(groups) do
      for _, conflict in ipairs(group) do
         propose(t, proposal, conflict)
      end
   end
   local lines = lines_of(t, proposal)
   return lines[1]
      and trial.attempt(function()
         local h = amended(t, proposal)
         local left = #trial.table(t, { grammar = h }).conflicts
         return left < #t.conflicts and keeps_examples(t, h, groups) and { lines = lines, left = left }
      end)
end
