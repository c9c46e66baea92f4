--- Derivation trees. Nodes and leaves are plain tables that share these methods; none recurses.
local check = require("cfparse.check")
local core = require("cfparse.core")
local errors = require("cfparse.errors")

local tree = {}

---@class cfparse.Tree
---@field symbol string
---@field rule? integer of a node
---@field text? any of a leaf
---@field inserted? true on a leaf that recovery made up
---@field from integer
---@field to integer
---@field [integer] cfparse.Tree
local Tree = {}

local SIDES = { left = false, right = true }
local BYTES_FOR_A_SYMBOL = 32 -- in an array that has grown

tree.metatable = { __name = "cfparse.tree", __index = Tree }

--- The leaves of sentential forms that are nonterminals.
---@type table<cfparse.Tree, boolean>
tree.unexpanded = setmetatable({}, { __mode = "k" })

---@param node cfparse.Tree
---@return string
function tree.metatable.__tostring(node)
   return node:render()
end

--- Pre-order, from the left or from the right.
---@param root cfparse.Tree
---@param mirrored boolean
---@return fun(): cfparse.Tree?, integer?
local function visit(root, mirrored)
   if getmetatable(root) ~= tree.metatable then
      errors.usage("this is a method of a tree: call it with a colon, as in tree:walk()")
   end
   local nodes, depths, count = { root }, { 0 }, 1
   return function()
      if count == 0 then
         return nil
      end
      local node, depth = nodes[count], depths[count]
      local children = #node
      for i = 1, children do
         nodes[count + i - 1], depths[count + i - 1] = node[mirrored and i or children + 1 - i], depth + 1
      end
      count = count + children - 1
      return node, depth
   end
end

--- An iterator over all nodes and leaves, parents first, each with its depth from 0.
---@return fun(): cfparse.Tree?, integer?
function Tree:walk()
   return visit(self, false)
end

---@param root cfparse.Tree
---@param mirrored boolean
---@return integer[]
local function rule_numbers(root, mirrored)
   local rules = {}
   for node in visit(root, mirrored) do
      rules[#rules + 1] = node.rule
   end
   return rules
end

--- The rules of the leftmost derivation.
---@return integer[]
function Tree:left_parse()
   return rule_numbers(self, false)
end

--- The rules of the rightmost derivation, from the start symbol.
---@return integer[]
function Tree:right_parse()
   return rule_numbers(self, true)
end

--- The symbols of the leaves.
---@return string[]
function Tree:frontier()
   local symbols = {}
   for node in visit(self, false) do
      symbols[#symbols + 1] = not node.rule and node.symbol or nil
   end
   return symbols
end

--- The edges on the longest path down; an empty node has one, to ε.
---@return integer
function Tree:height()
   local height = 0
   for node, depth in visit(self, false) do
      height = math.max(height, node.rule and depth + 1 or depth)
   end
   return height
end

--- The first reduction of a bottom-up parse: its rule, and where in the frontier its right side starts.
---@return { rule: integer, at: integer }?
function Tree:handle()
   local at = 1
   for node in visit(self, false) do
      local only_leaves = node.rule ~= nil
      for _, child in ipairs(node) do
         only_leaves = only_leaves and not child.rule
      end
      if only_leaves then
         return { rule = node.rule, at = at }
      end
      at = at + (node.rule and 0 or 1)
   end
end

local Derivation = {}

---@param forms string[][]
---@return string
function Derivation.__tostring(forms)
   local lines = {}
   for i, form in ipairs(forms) do
      lines[i] = (i == 1 and "  " or "⇒ ") .. require("cfparse.wording").form(form)
   end
   return table.concat(lines, "\n")
end

--- A form with the symbol at `at` replaced by those of a node's children.
---@param form string[]
---@param at integer
---@param node cfparse.Tree
---@return string[]
local function expanded(form, at, node)
   local result = table.move(form, 1, at - 1, 1, {})
   for i, child in ipairs(node) do
      result[at + i - 1] = child.symbol
   end
   return table.move(form, at + 1, #form, at + #node, result)
end

--- The sentential forms of the leftmost or the rightmost derivation, each an array of symbols.
---@param side? "left"|"right" by default "left"
---@param opts? { limits: cfparse.Limits? }
---@return string[][]
function Tree:derivation(side, opts)
   local mirrored, limits = check.choice("side", side or "left", SIDES), check.options(opts, {}).limits
   local forms, passed, symbols = setmetatable({}, Derivation), 0, 0
   for node in visit(self, mirrored) do
      local form = forms[#forms] or { node.symbol }
      forms[1] = forms[1] or form
      if node.rule then
         forms[#forms + 1] = expanded(form, mirrored and #form - passed or passed + 1, node)
         symbols = symbols + #form
      else
         passed = passed + 1
      end
      errors.check_memory(symbols * BYTES_FOR_A_SYMBOL, limits)
   end
   return forms
end

---@param format? string
---@return string
function Tree:render(format)
   visit(self, false)
   return require("cfparse.render")("tree", self, format)
end

--- A tree of `g` from a derivation in post-order (see cfp_derivation), with copies of the given leaves.
---@param g cfparse.Grammar
---@param derivation integer[]
---@param leaves cfparse.Tree[]
---@return cfparse.Tree
function tree.assemble(g, derivation, leaves)
   local copies = {}
   for i, leaf in ipairs(leaves) do
      local copy = { symbol = leaf.symbol, text = leaf.text, from = leaf.from, to = leaf.to }
      copy.inserted = leaf.inserted
      copies[i] = setmetatable(copy, tree.metatable)
   end
   return core.assemble_tree(g._limits, g._tree_constants, derivation, copies, g._handle)
end

--- The same for a sentential form, with spans in symbols. A leaf's text is its symbol's name.
---@param g cfparse.Grammar
---@param derivation integer[]
---@param form integer[] the symbol of each leaf, which may be a nonterminal
---@return cfparse.Tree
function tree.build(g, derivation, form)
   local leaves = {}
   for i, name in ipairs(g:_spell(form)) do
      leaves[i] = { symbol = name, text = name, from = i, to = i }
   end
   local root = tree.assemble(g, derivation, leaves)
   for node in root:walk() do
      tree.unexpanded[node] = not node.rule and form[node.from] >= g._header.terminal_count or nil
   end
   return root
end

return tree
