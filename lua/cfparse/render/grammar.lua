--- The writers of grammars: in the notations, as a table of numbered rules, and as railroad diagrams.
local errors = require("cfparse.errors")
local wording = require("cfparse.wording")

local writers = {}

local BYTES_FOR_A_SYMBOL, BYTES_FOR_A_BOX, COPIES_OF_A_NAME = 16, 600, 3

--- A grammar holds a name once, and its text at every use.
---@param g cfparse.Grammar
---@param overhead integer bytes for each use
local function check_size(g, overhead)
   local bytes, names = 0, g._names
   for _, rule in ipairs(g._rules) do
      for i = 0, #rule.rhs do
         bytes = bytes + overhead + #names[rule.rhs[i] or rule.lhs] * COPIES_OF_A_NAME
      end
   end
   errors.check_memory(bytes, g._limits)
end

for _, notation in ipairs({ "text", "cfg", "bnf", "yacc" }) do
   ---@param g cfparse.Grammar
   ---@return string
   writers[notation] = function(g)
      check_size(g, BYTES_FOR_A_SYMBOL)
      return require("cfparse.notation").write(g, notation ~= "text" and notation or nil)
   end
end

--- The rules of `g.rules`, with the numbers that tables and traces use.
---@param g cfparse.Grammar
---@return cfparse.Sheet
function writers.sheet(g)
   check_size(g, BYTES_FOR_A_SYMBOL)
   local rows = {}
   for number, rule in ipairs(g.rules) do
      rows[number] = { tostring(number), rule.lhs, wording.form(rule.rhs) }
   end
   return { header = { "rule", "left side", "right side" }, rows = rows, align = { "right" } }
end

for _, format in ipairs({ "markdown", "latex", "csv" }) do
   ---@param g cfparse.Grammar
   ---@return string
   writers[format] = function(g)
      return require("cfparse.render.sheets")[format]({ writers.sheet(g) })
   end
end

---@param g cfparse.Grammar
---@return string
function writers.svg(g)
   check_size(g, BYTES_FOR_A_BOX)
   return require("cfparse.render.railroad").svg(g)
end

---@param g cfparse.Grammar
---@return string
function writers.html(g)
   local rules = require("cfparse.render.sheet").html(writers.sheet(g))
   return require("cfparse.render.html").page("The grammar of " .. g.start, rules .. "\n" .. writers.svg(g))
end

return writers
