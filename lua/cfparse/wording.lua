--- Phrases that messages, tables and traces share.
local excerpt = require("cfparse.excerpt")

local wording = {}

local MOST_LISTED = 4

--- "a, b and c". Equal phrases appear once, and a long list is cut short.
---@param phrases string[]
---@return string
function wording.list(phrases)
   local seen, distinct = {}, {}
   for _, phrase in ipairs(phrases) do
      distinct[#distinct + 1], seen[phrase] = not seen[phrase] and phrase or nil, true
   end
   local last = math.min(#distinct, MOST_LISTED + 1)
   local tail = #distinct > last and #distinct - MOST_LISTED .. " more" or distinct[last]
   return last == 1 and tail or table.concat(distinct, ", ", 1, last - 1) .. " and " .. tail
end

--- Such as "1 state" and "2 states".
---@param count integer
---@param noun string
---@return string
function wording.count(count, noun)
   return ("%d %s%s"):format(count, noun, count == 1 and "" or "s")
end

--- A symbol as its user wrote it. `x*` and `list` are made of `x+` and `list1`, which the user may
--- never have written.
---@param g cfparse.Grammar
---@param number integer
---@return string
function wording.symbol(g, number)
   local symbol = g._symbols[number]
   if symbol.kind == "literal" and symbol.name == symbol.pattern.text then
      return excerpt.string(symbol.name)
   elseif symbol.kind == "plus" or symbol.kind == "list1" then
      local whole = symbol.kind == "plus" and symbol.name:gsub("%+$", "*")
         or symbol.name:gsub("^list1", "list")
      local holder = require("cfparse.notation").rule(g, symbol.rules[1])
      return holder:find(symbol.name, 1, true) and symbol.name or whole
   end
   return symbol.name
end

--- A rule as its user wrote it. A helper's rule is cited by the written rule that holds it.
---@param g cfparse.Grammar
---@param number integer
---@return string
function wording.rule(g, number)
   local text, lhs = require("cfparse.notation").rule(g, number), g._rules[number].lhs
   if g:_is_helper(lhs) then
      return ("%s in the rule %s"):format(wording.symbol(g, lhs), text)
   end
   return ("rule %d (%s)"):format(number, text)
end

--- The numbers that users know rules of a lowered grammar by, in order and once each.
---@param lowered cfparse.Grammar
---@param rules integer[]
---@return integer[]
function wording.sources(lowered, rules)
   local sources, seen = {}, {}
   for _, rule in ipairs(rules) do
      local source = lowered._rules[rule].source
      sources[#sources + 1], seen[source] = not seen[source] and source or nil, true
   end
   table.sort(sources)
   return sources
end

--- Rules of `g`, or, with `lowered`, those that rules of that grammar stand for.
---@param g cfparse.Grammar
---@param numbers integer[]
---@param lowered? cfparse.Grammar
---@return string
function wording.rules(g, numbers, lowered)
   local phrases = {}
   for i, number in ipairs(numbers) do
      phrases[i] = wording.rule(g, lowered and lowered._rules[number].source or number)
   end
   return wording.list(phrases)
end

--- A string of symbols, which may be empty.
---@param names string[]
---@return string
function wording.form(names)
   return names[1] and table.concat(names, " ") or "ε"
end

---@param rule cfparse.Rule
---@return string
function wording.production(rule)
   return rule.lhs .. " -> " .. wording.form(rule.rhs)
end

--- A rule with a dot after so many symbols.
---@param lhs string
---@param rhs string[]
---@param dot integer
---@param reach? integer the most symbols to show on each side of the dot
---@return string
function wording.item(lhs, rhs, dot, reach)
   local first, last = math.max(1, dot + 1 - (reach or dot)), math.min(#rhs, dot + (reach or #rhs))
   local symbols = table.move(rhs, first, last, 1, {})
   table.insert(symbols, dot + 2 - first, ".")
   return lhs
      .. (first > 1 and " -> … " or " -> ")
      .. table.concat(symbols, " ")
      .. (last < #rhs and " …" or "")
end

--- A rule in plain BNF.
---@param g cfparse.Grammar
---@param number integer
---@return string
function wording.plain_rule(g, number)
   local rule = g._rules[number]
   return wording.production({ lhs = g._names[rule.lhs], rhs = g:_spell(rule.rhs) })
end

--- The nonterminals that a cycle of rules passes through, as in "A ⇒ B ⇒ A".
---@param g cfparse.Grammar
---@param cycle integer[]
---@return string
function wording.cycle(g, cycle)
   local names = {}
   for i = 1, math.min(#cycle, 2 * MOST_LISTED) do
      names[i] = g._names[g._rules[cycle[i]].lhs]
   end
   return table.concat(names, " ⇒ ") .. (#names < #cycle and " ⇒ ... ⇒ " or " ⇒ ") .. names[1]
end

---@param lookahead string
---@return string
function wording.lookahead(lookahead)
   if lookahead:find('^"[ -~]+"$') then
      return lookahead -- a literal that keeps its quotes
   end
   return lookahead == "$" and "the end of input ($)" or excerpt.string(lookahead)
end

---@param set string[]
---@return string
function wording.set(set)
   return "{" .. table.concat(set, ", ") .. "}"
end

return wording
