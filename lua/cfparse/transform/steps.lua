--- The steps of a transformation, in words. The core finds them by doing its work once more.
local check = require("cfparse.check")
local core = require("cfparse.core")
local wording = require("cfparse.wording")

---@class cfparse.Step
---@field kind string
---@field text string
---@field symbols string[] those that `text` names
---@field removed cfparse.Rule[]
---@field added cfparse.Rule[]
local step_class = require("cfparse.class")("step")

---@class cfparse.Steps
---@field [integer] cfparse.Step
local steps_class = require("cfparse.class")("list of steps")
local Steps = steps_class.methods

--- Kept aside, so that the steps themselves are a plain array.
---@type table<cfparse.Steps, cfparse.Limits?>
local limits_of = setmetatable({}, { __mode = "k" })

--- By kind of step. In braces: all its symbols, the first, the last, or all but the first or last.
local WORDINGS = {
   unproductive = "Remove the rules that need an unproductive symbol: {all}",
   unreachable = "Remove what cannot be reached: {all}",
   nullable = "Take ε from the nullable symbols: {all}",
   split = "Split the rules of {last} that have many nullable symbols",
   epsilon = "Write the rules of {last} with and without the nullable symbols",
   start = "Add the start symbol {last}, which keeps ε in the language",
   units = "Replace the unit rules of {first}, which lead to {others}",
   cycle = "Break the cycle of {all}, and give its rules to {first}",
   substitute = "Substitute {first} where it starts a rule of {last}",
   left_recursion = "Remove the direct left recursion of {last}",
   left_corner = "Apply the left-corner transformation to {all}",
   factor = "Factor out the common prefixes of {last}",
   absorb = "In the rules of {last}, merge {leading} with what follows",
   terminals = "Give terminals nonterminals of their own",
   pairs = "Cut the long rules of {last} into pairs",
   leaders = "Substitute the nonterminals that start the rules of {last}",
   loops = "Turn the recursion of {last} into repetition",
   rename = "Make {first} a plain nonterminal, {last}",
   write_out = "Multiply out the groups and options in the rules of {last}",
   gather = "Move the rules of {leading} into those of {last}",
   layers = "Give {all} a nonterminal for each level of precedence",
   match = "Split {all} into matched and open statements",
}

---@param step cfparse.Step
---@return string
local function word(step)
   local names = step.symbols
   return (
      WORDINGS[step.kind]:gsub("{(%l+)}", {
         all = table.concat(names, ", "),
         first = names[1],
         last = names[#names],
         others = #names > 1 and table.concat(names, ", ", 2) or "itself",
         leading = table.concat(names, ", ", 1, #names - 1),
      })
   )
end

---@param rule? cfparse.Rule
---@return string
local function show_rule(rule)
   return rule and wording.production(rule) or ""
end

--- Its text, then a line for each rule that was removed (-) or added (+).
---@param step cfparse.Step
---@return string
function step_class.metatable.__tostring(step)
   local lines = { step.text }
   for _, rule in ipairs(step.removed) do
      lines[#lines + 1] = "   - " .. show_rule(rule)
   end
   for _, rule in ipairs(step.added) do
      lines[#lines + 1] = "   + " .. show_rule(rule)
   end
   for i, line in ipairs(lines) do
      lines[i] = require("cfparse.render.escape").visible(line)
   end
   return table.concat(lines, "\n")
end

---@return cfparse.Sheet[]
function Steps:_sheets()
   local rows = {}
   for number, step in ipairs(self) do
      for i = 1, math.max(#step.removed, #step.added, 1) do
         local label, text = i == 1 and tostring(number) or "", i == 1 and step.text or ""
         rows[#rows + 1] = { label, text, show_rule(step.removed[i]), show_rule(step.added[i]) }
      end
   end
   return { { header = { "step", "action", "removed", "added" }, rows = rows, align = { "right" } } }
end

--- As text, the steps are a numbered list, since their table is too wide for a terminal.
---@param format? cfparse.Format
---@return string
function Steps:render(format)
   if format ~= nil and format ~= "text" then
      return require("cfparse.render")("steps", self, format, limits_of[self])
   end
   local lines = {}
   for number, step in ipairs(self) do
      lines[number] = number .. ". " .. tostring(step)
   end
   return lines[1] and table.concat(lines, "\n") or "No rule was changed"
end

---@param h cfparse.Grammar
---@param opts any
---@return cfparse.Steps
return function(h, opts)
   local made_by, limits = h._made_by, check.options(opts, {}).limits
   local steps = {}
   if made_by then
      limits = check.limits(limits, made_by.limits)
      steps = core.transform_steps(limits, h.origin._handle, made_by.name)
      limits_of[steps] = limits
   end
   for _, step in ipairs(steps) do
      step.text = word(step)
      step_class.new(step)
   end
   return steps_class.new(steps)
end
