--- A tree as a flat list in pre-order, from which every format is written without recursion.
local escape = require("cfparse.render.escape")
local unexpanded = require("cfparse.tree").unexpanded

---@class cfparse.Outline its arrays are indexed by place in pre-order
---@field label string[]
---@field kind ("nonterminal"|"terminal"|"empty")[] an empty rule has the one child ε
---@field text table<integer, string> a token's text in quotes, where its label does not tell it
---@field token table<integer, string> the same without the quotes, unless it starts or ends with a space
---@field parent integer[] 0 for the root
---@field depth integer[] 0 for the root
---@field last boolean[] it is its parent's last child

---@alias cfparse.Panel { tree: cfparse.Tree?, caption: string? }

local outline = {}

local EMPTY = { symbol = "ε" }
local DEEPEST_INDENT = 60

---@param node cfparse.Tree
---@return string?
local function quoted_text(node)
   local text = node.text
   if type(text) ~= "string" or text == node.symbol or '"' .. text .. '"' == node.symbol then
      return nil
   end
   return '"' .. escape.visible((text:gsub('[\\"]', "\\%0"))) .. '"'
end

---@param tree cfparse.Tree
---@return cfparse.Outline
function outline.of(tree)
   local o = { label = {}, kind = {}, text = {}, token = {}, parent = {}, depth = {}, last = {} }
   local nodes, parents, at = { tree }, { 0 }, 0
   while #nodes > 0 do
      local node, parent = table.remove(nodes), table.remove(parents)
      at = at + 1
      o.label[at], o.text[at] = node.symbol, quoted_text(node)
      o.token[at] = o.text[at]
         and (node.text:find("^[^ ]") and node.text:byte(-1) ~= 32 and node.text or o.text[at])
      local is_nonterminal = node.rule or unexpanded[node]
      o.kind[at] = node == EMPTY and "empty" or is_nonterminal and "nonterminal" or "terminal"
      o.parent[at], o.depth[at] = parent, (o.depth[parent] or -1) + 1
      o.last[at] = parents[#parents] ~= parent
      for i = node.rule and math.max(#node, 1) or 0, 1, -1 do
         nodes[#nodes + 1], parents[#parents + 1] = node[i] or EMPTY, at
      end
   end
   return o
end

--- A line a node. Below DEEPEST_INDENT a number stands for the indentation, so the size stays linear.
---@param o cfparse.Outline
---@return string
function outline.text(o)
   local lines, indents = {}, { "" }
   for at, label in ipairs(o.label) do
      local depth, lead = o.depth[at], ""
      if depth > DEEPEST_INDENT then
         lead = "[" .. depth .. "] "
      elseif depth > 0 then
         lead = indents[depth] .. (o.last[at] and "└─ " or "├─ ")
         indents[depth + 1] = indents[depth] .. (o.last[at] and "   " or "│  ")
      end
      lines[at] = lead .. escape.visible(label) .. (o.text[at] and " " .. o.text[at] or "")
   end
   return table.concat(lines, "\n")
end

--- Trees side by side, each under its caption, as one graph.
---@param panels cfparse.Panel[]
---@return cfparse.DotGraph
function outline.graph(panels)
   local nodes, edges = {}, {}
   for _, panel in ipairs(panels) do
      nodes[#nodes + 1] = panel.caption and { kind = "empty", label = panel.caption }
      local o, base = outline.of(panel.tree), #nodes
      for at, label in ipairs(o.label) do
         nodes[base + at] = { kind = o.kind[at], label = label .. (o.text[at] and " " .. o.text[at] or "") }
         edges[#edges + 1] = (at > 1 or panel.caption) and { from = base + o.parent[at], to = base + at }
            or nil
      end
   end
   return { nodes = nodes, edges = edges, layout = "ordering=out, ranksep=0.3" }
end

return outline
