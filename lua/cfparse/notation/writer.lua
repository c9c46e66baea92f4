--- Grammars as text in the full and the textbook notation, and single rules for messages.
local core = require("cfparse.core")
local declarations = require("cfparse.notation.declarations")
local rules = require("cfparse.notation.rules")
local styles = require("cfparse.notation.styles")
local take_inventory = require("cfparse.notation.inventory")
local width = require("cfparse.width")

local writer = {}

local LINE_LENGTH = 80

---@param lines string[]
---@param inventory cfparse.Inventory
---@param notation "cfg"|"bnf"
local function add_tokens(lines, inventory, notation)
   local spell = styles.cfg(inventory).symbol
   local declared = declarations.terminals(inventory, function(symbol, number)
      local unmentioned = inventory.texts[number] and not inventory.used[number] and not symbol.skipped
      return symbol.kind == "external" or symbol.kind == "literal" and unmentioned
   end)
   declarations.list(lines, "%token", declarations.spell(declared, spell))
   declarations.lexical(lines, inventory, {
      defined = declarations.terminals(inventory, function(symbol, number)
         return symbol.pattern and not inventory.texts[number]
      end),
      spell = spell,
      definition = notation == "cfg" and "%s" or "%%token %s",
      directive = "%s",
      skips_space = notation == "bnf",
   })
end

---@param lines string[]
---@param inventory cfparse.Inventory
---@param style cfparse.Style
local function add_rules(lines, inventory, style)
   for _, rule in ipairs(rules.grouped(inventory, style)) do
      local line = rule.lhs .. style.arrow .. table.concat(rule, " | ")
      if width(line) > LINE_LENGTH then
         local indent = (" "):rep(math.min(width(rule.lhs), LINE_LENGTH // 4) + #" -")
         line = rule.lhs .. style.arrow .. table.concat(rule, "\n" .. indent .. "| ")
      end
      lines[#lines + 1] = line
   end
end

---@param inventory cfparse.Inventory
---@param notation "cfg"|"bnf"
---@return string
local function write(inventory, notation)
   local g, style, lines = inventory.g, styles[notation](inventory), {}
   if not g._rules[1] or g._rules[1].lhs ~= g._header.start then
      lines[1] = "%start " .. style.symbol(g._header.start)
   end
   add_tokens(lines, inventory, notation)
   declarations.syntactic(lines, inventory, style)
   declarations.expectations(lines, g._header, "%s")
   lines[#lines + 1] = #lines > 0 and g._rules[1] and "" or nil
   add_rules(lines, inventory, style)
   return table.concat(lines, "\n")
end

--- The textbook notation and yacc have no flag for case, so such a literal needs a definition there.
---@param inventory cfparse.Inventory
---@return cfparse.Inventory
local function without_caseless_texts(inventory)
   for number in pairs(inventory.texts) do
      local pattern = inventory.symbols[number].pattern
      if pattern and pattern.ignore_case then
         inventory.texts[number] = nil
      end
   end
   return inventory
end

--- A textbook grammar that has gained repetitions is shown with them, after a line that says so.
---@param g cfparse.Grammar
---@param notation? cfparse.Notation
---@return string
function writer.grammar(g, notation)
   local inventory = take_inventory(g)
   local textbook = g._first._header.notation == "bnf"
   if notation == "yacc" then
      return require("cfparse.notation.yacc_writer")(without_caseless_texts(inventory))
   elseif notation == "bnf" or not notation and textbook and not next(inventory.helpers) then
      return write(without_caseless_texts(inventory), "bnf")
   end
   return (not notation and textbook and "%ebnf\n" or "") .. write(inventory, "cfg")
end

--- What messages about a grammar's rules share, for as long as the grammar lives.
---@class cfparse.PreparedWriter
---@field inventory cfparse.Inventory
---@field style cfparse.Style
---@field holders integer[]
---@field written table<table, { text: string, line: integer? }> by rule

---@type table<cfparse.Grammar, cfparse.PreparedWriter>
local prepared = setmetatable({}, { __mode = "k" })

---@param g cfparse.Grammar
---@return cfparse.Inventory
---@return cfparse.Style
local function prepare(g)
   if not prepared[g] then
      local inventory = take_inventory(g)
      local style = styles[next(inventory.helpers) and "cfg" or g._first._header.notation](inventory)
      prepared[g] = { inventory = inventory, style = style, holders = rules.holders(inventory), written = {} }
   end
   return prepared[g].inventory, prepared[g].style
end

---@param g cfparse.Grammar
---@param number integer
---@return string
function writer.symbol(g, number)
   return select(2, prepare(g)).symbol(number)
end

--- The line of each offset at which a rule starts, found in one pass over the text.
---@param g cfparse.Grammar
---@return table<integer, integer>
local function lines_of_rules(g)
   local offsets, lines = {}, {}
   for number = 1, g._source.text and g._header.rule_count or 0 do
      offsets[#offsets + 1] = g._rules[number].offset
   end
   table.sort(offsets)
   for i, line in ipairs((core.locate_all(nil, g._source.text or "", offsets))) do
      lines[offsets[i]] = line
   end
   return lines
end

---@param g cfparse.Grammar
---@param number integer
---@return string text
---@return integer? line
function writer.rule(g, number)
   local inventory, style = prepare(g)
   local rule = g._rules[prepared[g].holders[g._rules[number].lhs] or number]
   local written = prepared[g].written
   prepared[g].lines = prepared[g].lines or lines_of_rules(g)
   written[rule] = written[rule]
      or {
         text = style.symbol(rule.lhs) .. style.arrow .. rules.alternative(inventory, style, rule),
         line = prepared[g].lines[rule.offset],
      }
   return written[rule].text, written[rule].line
end

return writer
