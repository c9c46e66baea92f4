--- What is legal in a grammar, but unlikely to be meant.
local core = require("cfparse.core")
local precedence = require("cfparse.analysis.precedence")
local wording = require("cfparse.wording")

---@alias cfparse.WarningKind
---| "unproductive"|"unreachable"|"useless"|"cycle"|"unused_token"|"shadowed_token"|"unused_precedence"
---| "end_token"

---@class cfparse.Warning
---@field kind cfparse.WarningKind
---@field message string without the position
---@field symbol string
---@field source string
---@field line? integer
---@field column? integer
---@field offset? integer
local Warning = { __name = "cfparse.Warning" }

---@return string
function Warning:__tostring()
   local place = self.line and ("%s:%d:%d"):format(self.source, self.line, self.column) or self.source
   return place .. ": warning: " .. self.message
end

---@param left any
---@param right any
---@return string
function Warning.__concat(left, right)
   return tostring(left) .. tostring(right)
end

local Warnings = { __name = "cfparse.Warnings" }

---@return string
function Warnings:__tostring()
   local lines = {}
   for i, warning in ipairs(self) do
      lines[i] = tostring(warning)
   end
   return lines[1] and table.concat(lines, "\n") or "no warnings"
end

--- Warns of a symbol, whose name and `predicate` make the message. The place is the symbol's own,
--- unless one is given.
---@alias cfparse.Warn fun(kind: cfparse.WarningKind, symbol: integer, predicate: string, offset: integer?)

--- An EBNF expression is useless only through a written nonterminal, which is the one to name.
---@param g cfparse.Grammar
---@param warn cfparse.Warn
local function useless_nonterminals(g, warn)
   for number = g._header.terminal_count + 1, g._header.symbol_count - 1 do
      local symbol = g._symbols[number]
      if symbol.kind == "nonterminal" and not symbol.productive then
         warn("unproductive", number, "is unproductive: it derives no string of terminals")
      end
      if symbol.kind == "nonterminal" and not symbol.reachable then
         warn("unreachable", number, "is unreachable from the start symbol " .. g.start)
      elseif symbol.kind == "nonterminal" and symbol.productive and not symbol.useful then
         warn("useless", number, "is useless: it is reached only through rules that derive no sentence")
      end
   end
end

---@param g cfparse.Grammar
---@param warn cfparse.Warn
local function cycles(g, warn)
   for _, cycle in ipairs((select(2, core.recursion(g._limits, g._handle, "unit")))) do
      local rule = g._rules[cycle[1]]
      local how = g:_is_helper(rule.lhs) and "repeats something that can be empty"
         or "derives itself in a cycle, " .. wording.cycle(g, cycle)
      warn("cycle", rule.lhs, how .. ", so what it matches has endlessly many trees", rule.offset)
   end
end

---@param g cfparse.Grammar
---@param warn cfparse.Warn
local function unused_tokens(g, warn)
   local used = { [g._header.error or 0] = true }
   for _, rule in ipairs(g._rules) do
      used[rule.prec or 0] = true
      for _, symbol in ipairs(rule.rhs) do
         used[symbol] = true
      end
   end
   for number = 1, g._header.terminal_count - 1 do
      local symbol = g._symbols[number]
      if not (used[number] or symbol.skipped or symbol.level) then
         warn("unused_token", number, "is a token that no rule uses")
      end
   end
end

---@param g cfparse.Grammar
---@param warn cfparse.Warn
local function shadowed_tokens(g, warn)
   for _, number in ipairs(core.shadowed_tokens(g._limits, g._handle)) do
      warn("shadowed_token", number, "can never match: another token or a skip wins on all that it matches")
   end
end

--- Bison's parsers find such a token wherever the input has ended, and its tables count on that.
---@param g cfparse.Grammar
---@param warn cfparse.Warn
local function end_tokens(g, warn)
   for number = 1, g._header.terminal_count - 1 do
      if g._symbols[number].names_end and g._symbols[number].reachable then
         local predicate = "is the end of input to Bison, but an ordinary token here: the input must hold it, and "
            .. "its conflicts with the real end are not reported; take it out of the rules, as the end is implicit"
         warn("end_token", number, predicate)
      end
   end
end

--- The names of the terminals whose precedence settles a conflict. LALR(1) has every shift/reduce
--- conflict of canonical LR(1), and no other.
---@param g cfparse.Grammar
---@return table<string, true>
local function deciding_terminals(g)
   local t, deciding = require("cfparse.table").build(g, "lalr", { trim = true }), {}
   for _, resolution in ipairs(core.lr_resolved(t._limits, t._handle)) do
      deciding[resolution.lookahead] = true
      deciding[g._names[precedence.terminal_of(t._lowered, resolution.rule)]] = true
   end
   return deciding
end

---@param g cfparse.Grammar
---@param warn cfparse.Warn
local function unused_precedence(g, warn)
   local deciding
   for number = 1, g._header.terminal_count - 1 do
      if g._symbols[number].level then
         deciding = deciding or deciding_terminals(g)
         if not deciding[g._names[number]] then
            warn("unused_precedence", number, "has a precedence that settles no conflict")
         end
      end
   end
end

local CHECKS = { useless_nonterminals, cycles, unused_tokens, shadowed_tokens, end_tokens, unused_precedence }

--- Puts warnings in the order of the text, and gives them their lines and columns.
---@param g cfparse.Grammar
---@param warnings cfparse.Warning[]
local function place(g, warnings)
   local found = {}
   for i, warning in ipairs(warnings) do
      found[warning] = i
   end
   table.sort(warnings, function(a, b)
      local x, y = a.offset or math.maxinteger, b.offset or math.maxinteger
      return x < y or x == y and found[a] < found[b]
   end)
   local offsets = {}
   for i, warning in ipairs(warnings) do
      offsets[i] = warning.offset
   end
   local lines, columns = core.locate_all(nil, g._source.text or "", offsets)
   for i = 1, #offsets do
      warnings[i].line, warnings[i].column = lines[i], columns[i]
   end
end

---@param g cfparse.Grammar
---@return cfparse.Warning[]
return function(g)
   local warnings = {}
   ---@type cfparse.Warn
   local function warn(kind, number, predicate, offset)
      local symbol = g._symbols[number]
      warnings[#warnings + 1] = setmetatable({
         kind = kind,
         message = wording.symbol(g, number) .. " " .. predicate,
         symbol = symbol.name,
         source = g._source.name,
         offset = g._source.text and (offset or symbol.offset),
      }, Warning)
   end
   for _, check in ipairs(CHECKS) do
      check(g, warn)
   end
   place(g, warnings)
   return setmetatable(warnings, Warnings)
end
