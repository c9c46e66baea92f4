--- Grammars as files that Bison accepts. What Bison cannot be told goes in pragmas, comments that
--- cfparse reads back: the true name of a symbol that needed an identifier, patterns, and labels.
local declarations = require("cfparse.notation.declarations")
local rules = require("cfparse.notation.rules")
local styles = require("cfparse.notation.styles")

local PRAGMA = "// cfparse: %s"
local RESERVED = { error = true, YYEOF = true, YYUNDEF = true, YYerror = true }
local WORDS = { ["'"] = "_prime", ["+"] = "_plus", ["*"] = "_star", ["?"] = "_opt", ["|"] = "_or" }
local LONGEST_IDENTIFIER = 40

--- Both Bison's lexer and that of pragmas take these.
---@param name string
---@return boolean
local function is_identifier(name)
   return name:find("^[A-Z_a-z][0-9A-Z_a-z]*$") ~= nil
end

--- Whether Bison can be given the terminal's text, as a literal or an alias.
---@param inventory cfparse.Inventory
---@param number integer
---@return boolean
local function has_bison_text(inventory, number)
   local symbol = inventory.symbols[number]
   return symbol.kind == "literal"
      and not (
         inventory.rivals[number]
         or symbol.pattern.ignore_case
         or symbol.pattern.text:find("\0", 1, true)
      )
end

---@param name string
---@param is_free fun(identifier: string): boolean
---@param number integer
---@return string
local function invent_identifier(name, is_free, number)
   local words =
      name:gsub(".", WORDS):gsub("[^0-9A-Za-z]+", "_"):sub(1, LONGEST_IDENTIFIER):match("^_?(.-)_?$")
   local identifier = words:find("^[A-Za-z]") and words or "symbol_" .. (words == "" and number or words)
   while not is_free(identifier) do
      identifier = identifier .. "_" .. number
   end
   return identifier
end

--- An identifier for each symbol that is not written as a literal.
---@param inventory cfparse.Inventory
---@return table<integer, string>
local function choose_identifiers(inventory)
   local g, identifiers, invented = inventory.g, {}, {}
   local function is_free(identifier)
      return not (RESERVED[identifier] or g._numbers[identifier] or invented[identifier])
   end
   for number, symbol in ipairs(inventory.symbols) do
      local is_literal = inventory.texts[number] and has_bison_text(inventory, number)
      local unwritten = number == g._header.terminal_count or symbol.kind == "level" and not symbol.level
      if not (is_literal or unwritten) then
         local valid = is_identifier(symbol.name) and (not RESERVED[symbol.name] or number == g._header.error)
         identifiers[number] = valid and symbol.name or invent_identifier(symbol.name, is_free, number)
         invented[identifiers[number]] = true
      end
   end
   return identifiers
end

---@param lines string[]
---@param inventory cfparse.Inventory
---@param identifiers table<integer, string>
---@param spell fun(number: integer): string
local function add_tokens(lines, inventory, identifiers, spell)
   local tokens, unused = {}, {}
   for number = 1, inventory.g._header.terminal_count - 1 do
      local symbol, identifier = inventory.symbols[number], identifiers[number]
      if identifier and symbol.kind ~= "level" then
         local alias = has_bison_text(inventory, number) and " " .. styles.literal(symbol.pattern.text) or ""
         tokens[#tokens + 1] = identifier .. (symbol.names_end and " 0" or alias)
      elseif symbol.kind == "literal" and not inventory.used[number] then
         unused[#unused + 1] = spell(number)
      end
   end
   declarations.list(lines, "%token", tokens)
   declarations.list(lines, PRAGMA:format("%token"), unused)
   declarations.lexical(lines, inventory, {
      defined = declarations.terminals(inventory, function(symbol, number)
         return symbol.pattern and not has_bison_text(inventory, number)
      end),
      spell = spell,
      definition = PRAGMA:format("%%token %s"),
      directive = PRAGMA,
      skips_space = true,
   })
end

--- A pragma cannot mention a 'c', which is not its "c"; so a literal that one might mention is a string.
---@param inventory cfparse.Inventory
---@param identifiers table<integer, string>
---@return cfparse.Style
local function style_with(inventory, identifiers)
   local style = styles.yacc(inventory)
   local literal = style.symbol
   function style.symbol(number)
      local in_pragma = not inventory.used[number] or inventory.symbols[number].skipped
      return identifiers[number] or in_pragma and styles.literal(inventory.texts[number]) or literal(number)
   end
   return style
end

---@param inventory cfparse.Inventory
---@return string
return function(inventory)
   local g, identifiers = inventory.g, choose_identifiers(inventory)
   local style = style_with(inventory, identifiers)
   local lines = { "%start " .. style.symbol(g._header.start) }
   add_tokens(lines, inventory, identifiers, style.symbol)
   declarations.syntactic(lines, inventory, style)

   -- To Bison %expect is an exact count, not a bound, so it gets only a count that it had before.
   local exact = g._header.notation == "yacc" and not g.origin and g._header.expect_rr == 0
   declarations.expectations(lines, g._header, exact and "%s" or PRAGMA)
   for number, symbol in ipairs(inventory.symbols) do
      if identifiers[number] and identifiers[number] ~= symbol.name then
         lines[#lines + 1] =
            PRAGMA:format("%name " .. identifiers[number] .. " " .. styles.literal(symbol.name))
      end
   end
   lines[#lines + 1] = "\n%%"
   for _, rule in ipairs(rules.grouped(inventory, style)) do
      lines[#lines + 1] = "\n" .. rule.lhs .. "\n  : " .. table.concat(rule, "\n  | ") .. "\n  ;"
   end
   return table.concat(lines, "\n")
end
