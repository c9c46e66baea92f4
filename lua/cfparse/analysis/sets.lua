--- Sets of nonterminals and sets of lookaheads.
local check = require("cfparse.check")
local core = require("cfparse.core")
local errors = require("cfparse.errors")

local sets = {}

--- The nonterminals whose record has a flag set.
---@param g cfparse.Grammar
---@param flag "nullable"|"productive"|"reachable"
---@return string[]
function sets.flagged(g, flag)
   local numbers = {}
   for number = g._header.terminal_count + 1, g._header.symbol_count - 1 do
      numbers[#numbers + 1] = g._symbols[number][flag] and number or nil
   end
   return g:_set(numbers)
end

--- That an EBNF repetition recurs to the left is an accident of its plain rules, and is left out.
---@param g cfparse.Grammar
---@param corner "left"|"right"|"unit"
---@return string[]
function sets.recursive(g, corner)
   local numbers = {}
   for _, number in ipairs((core.recursion(g._limits, g._handle, corner))) do
      if corner == "unit" or g._symbols[number].kind == "nonterminal" then
         numbers[#numbers + 1] = number
      end
   end
   return g:_set(numbers)
end

--- The number of a nonterminal that a user names.
---@param g cfparse.Grammar
---@param name any
---@return integer
function sets.nonterminal(g, name)
   local number = g:_number(name)
   if number < g._header.terminal_count then
      errors.usage("%s is a terminal; a nonterminal is needed here", check.describe(name))
   end
   return number
end

--- The core works out one kind of set for all symbols at once, so the grammar keeps the result.
---@param g cfparse.Grammar
---@param kind "first"|"eff"|"follow"
---@param k integer
---@return userdata
local function family(g, kind, k)
   local key = kind .. k
   g._analyses[key] = g._analyses[key] or core.set_family(g._limits, g._handle, kind, k)
   return g._analyses[key]
end

--- The sets of all nonterminals, by symbol. Equal sets may be one table.
---@param g cfparse.Grammar
---@param kind "first"|"follow"
---@param k integer
---@return table<integer, string[]>
function sets.all(g, kind, k)
   return core.family_sets(g._limits, family(g, kind, k))
end

--- The FIRST family, once for each symbol.
---@param g cfparse.Grammar
---@param symbols integer[]
---@param k integer
---@return userdata[]
local function firsts(g, symbols, k)
   local families = {}
   for i = 1, #symbols do
      families[i] = family(g, "first", k)
   end
   return families
end

---@param g cfparse.Grammar
---@param symbols any a name or an array of names; "ε" stands for none
---@return integer[]
local function string_of(g, symbols)
   if type(check.type("the symbols", symbols, "string or table")) == "string" then
      symbols = { symbols }
   end
   local numbers = {}
   for _, name in ipairs(symbols) do
      numbers[#numbers + 1] = name ~= "ε" and g:_number(name) or nil
   end
   return numbers
end

--- FIRST_k or EFF_k of a string of symbols. They differ in what they take from its first symbol.
---@param g cfparse.Grammar
---@param kind "first"|"eff"
---@param symbols any
---@param k any
---@return string[]
function sets.leading(g, kind, symbols, k)
   local numbers = string_of(g, symbols)
   k = check.k(k)
   if #numbers == 0 then
      return { "ε" }
   end
   local families = firsts(g, numbers, k)
   families[1] = family(g, kind, k)
   return core.concatenate_sets(g._limits, families, numbers)
end

---@param g cfparse.Grammar
---@param name any
---@param k any
---@return string[]
function sets.follow(g, name, k)
   local number = sets.nonterminal(g, name)
   return core.concatenate_sets(g._limits, { family(g, "follow", check.k(k)) }, { number })
end

---@param g cfparse.Grammar
---@param number any
---@param k any
---@return string[]
function sets.predict(g, number, k)
   local rule = g._rules[check.integer("the rule", number, 0, g._header.rule_count)]
   k = check.k(k)
   local symbols, families = table.move(rule.rhs, 1, #rule.rhs, 1, {}), firsts(g, rule.rhs, k)
   symbols[#symbols + 1], families[#families + 1] = rule.lhs, family(g, "follow", k)
   return core.concatenate_sets(g._limits, families, symbols)
end

---@param a string[]
---@param b string[]
---@return boolean
local function set_before(a, b)
   for i = 1, math.min(#a, #b) do
      if a[i] ~= b[i] then
         return core.before(a[i], b[i])
      end
   end
   return #a < #b
end

--- The local follow sets are the contexts of the rows of the full LL(k) table.
---@param g cfparse.Grammar
---@param name any
---@param k any
---@return string[][]
function sets.contexts(g, name, k)
   local number, key = sets.nonterminal(g, name), "contexts" .. check.k(k)
   g._analyses[key] = g._analyses[key] or core.ll_table(g._limits, g._handle, check.k(k), "contexts")
   local rows = {}
   for row, symbol in ipairs((core.ll_rows(g._limits, g._analyses[key]))) do
      rows[#rows + 1] = symbol == number and row or nil
   end
   local contexts = core.ll_contexts(g._limits, g._analyses[key], rows)
   table.sort(contexts, set_before)
   return contexts
end

return sets
