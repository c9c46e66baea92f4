--- The graph of a grammar's leftmost derivations.
local check = require("cfparse.check")
local core = require("cfparse.core")
local errors = require("cfparse.errors")
local wording = require("cfparse.wording")

local class = require("cfparse.class")("derivation graph")

local DEFAULT_DEPTH = 3
local BYTES_FOR_A_STEP, COPIES_OF_A_LABEL = 300, 4

---@class cfparse.Derivations
---@field depth integer
---@field forms string[][] distinct, breadth first from the start symbol
---@field steps { from: integer, to: integer, rule: integer }[] from one of the forms to another
---@field _is_sentence boolean[] by form
---@field _limits? cfparse.Limits
local Derivations = class.methods

--- A form is spelt for each step that reaches it.
---@param graph cfparse.Derivations
local function check_size(graph)
   local charge, lengths = errors.meter(graph._limits), {}
   for _, step in ipairs(graph.steps) do
      lengths[step.to] = lengths[step.to] or #wording.form(graph.forms[step.to])
      charge(BYTES_FOR_A_STEP + lengths[step.to] * COPIES_OF_A_LABEL)
   end
end

---@return table
function Derivations:_graph()
   check_size(self)
   local nodes, edges = {}, {}
   for i, form in ipairs(self.forms) do
      nodes[i] = { label = wording.form(form), kind = self._is_sentence[i] and "sentence" or "form" }
   end
   for i, step in ipairs(self.steps) do
      edges[i] = { from = step.from, to = step.to, label = tostring(step.rule) }
   end
   return { nodes = nodes, edges = edges }
end

--- The steps that leave each form, and the step by which each was first reached.
---@param graph cfparse.Derivations
---@return table<integer, table[]> leaving
---@return table<integer, table> arrival
local function index_steps(graph)
   local leaving, arrival = {}, { {} }
   for _, step in ipairs(graph.steps) do
      leaving[step.from] = leaving[step.from] or {}
      table.insert(leaving[step.from], step)
      arrival[step.to] = arrival[step.to] or step
   end
   return leaving, arrival
end

--- A tree of the steps. A form that is reached again is not followed again.
---@return string
function Derivations:_text()
   check_size(self)
   local leaving, arrival = index_steps(self)
   local outline = { label = { wording.form(self.forms[1]) }, depth = { 0 }, last = {}, text = {} }
   local pending = {}
   ---@param form integer
   ---@param depth integer
   local function follow(form, depth)
      local steps = leaving[form] or {}
      for i = #steps, 1, -1 do
         pending[#pending + 1] = { step = steps[i], depth = depth, last = i == #steps }
      end
   end
   follow(1, 1)
   while #pending > 0 do
      local line, at = table.remove(pending), #outline.label + 1
      local form, is_first = line.step.to, arrival[line.step.to] == line.step
      outline.label[at] = ("(%d) "):format(line.step.rule) .. wording.form(self.forms[form])
      outline.depth[at], outline.last[at] = line.depth, line.last
      if is_first then
         follow(form, line.depth + 1)
      end
      outline.text[at] = not is_first and " [reached again]"
         or self._is_sentence[form] and " [sentence]"
         or nil
   end
   return require("cfparse.render.outline").text(outline)
end

---@param format? cfparse.Format
---@return string
function Derivations:render(format)
   return require("cfparse.render")("derivations", self, format)
end

---@param g cfparse.Grammar
---@param opts? { depth: integer?, limits: cfparse.Limits? }
---@return cfparse.Derivations
return function(g, opts)
   opts = check.options(opts, { depth = "number" })
   local depth = check.integer("the depth", opts.depth or DEFAULT_DEPTH, 0)
   local limits = check.limits(opts.limits, g._limits)
   local forms, steps = core.derivations(limits, g._handle, depth)
   local is_sentence, terminal_count = {}, g._header.terminal_count
   for i, form in ipairs(forms) do
      is_sentence[i] = true
      for _, symbol in ipairs(form) do
         is_sentence[i] = is_sentence[i] and symbol < terminal_count
      end
      forms[i] = g:_spell(form)
   end
   return class.new({
      depth = depth,
      forms = forms,
      steps = steps,
      _is_sentence = is_sentence,
      _limits = limits,
   })
end
