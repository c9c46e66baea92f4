--- Trees drawn from the top down, as SVG and as TikZ.
---
--- Each subtree has a strip of the page to itself, so nothing overlaps and the leaves read from left
--- to right in the order of the input. A node stands midway between its first and last child, as far as
--- its strip allows. Three passes over the outline; linear time.
local canvas = require("cfparse.render.canvas")
local outline = require("cfparse.render.outline")

local picture = {}

local MARGIN, GAP, LEVEL, TEXT_DROP = 14, 12, 52, 26 -- pixels

---@param o cfparse.Outline
---@param own integer[] the width of each node
---@return integer[] strips the width of each subtree
---@return table<integer, integer> filled how much of it the children take
local function measure(o, own)
   local strips, filled = table.move(own, 1, #own, 1, {}), {}
   for at = #own, 1, -1 do
      strips[at] = math.max(own[at], filled[at] or 0)
      filled[o.parent[at]] = (filled[o.parent[at]] or 0) + strips[at]
   end
   return strips, filled
end

---@param o cfparse.Outline
---@param width_of fun(at: integer): integer with the space around the node
---@return integer[] x the middle of each node
---@return integer width
---@return integer depth of the deepest node
local function place(o, width_of)
   local own, depth = {}, 0
   for at = 1, #o.label do
      own[at], depth = width_of(at), math.max(depth, o.depth[at])
   end
   local strips, filled = measure(o, own)
   local x, free, last_x = {}, { [0] = 0 }, {}
   for at, parent in ipairs(o.parent) do
      x[at], free[parent] = free[parent], free[parent] + strips[at]
      free[at] = x[at] + (strips[at] - (filled[at] or 0)) // 2
   end
   for at = #own, 1, -1 do
      local left, half = x[at], own[at] // 2
      local middle = last_x[at] and (x[at + 1] + last_x[at]) // 2 or left + half
      x[at] = math.min(math.max(middle, left + half), left + strips[at] - half)
      last_x[o.parent[at]] = last_x[o.parent[at]] or x[at]
   end
   return x, strips[1], depth
end

--- The height of each level. Long edges get more room, so that they clear the boxes which they pass.
---@param o cfparse.Outline
---@param xs integer[]
---@param top integer
---@return table<integer, integer> by depth
local function levels(o, xs, top)
   local reach, ys = {}, { [0] = top }
   for at = 2, #xs do
      reach[o.depth[at]] = math.max(reach[o.depth[at]] or 0, math.abs(xs[at] - xs[o.parent[at]]))
   end
   for depth, longest in ipairs(reach) do
      ys[depth] = ys[depth - 1] + math.min(math.max(LEVEL, canvas.BOX_HEIGHT + longest // 6), 3 * LEVEL)
   end
   return ys
end

---@param c cfparse.Canvas
---@param o cfparse.Outline
---@param left integer
---@param top integer
---@return integer width
---@return integer height
local function draw(c, o, left, top)
   local xs, width = place(o, function(at)
      return math.max(canvas.box_width(o.label[at]), canvas.text_width(o.token[at] or "")) + GAP
   end)
   local half, bottom = canvas.BOX_HEIGHT // 2, top
   local ys = levels(o, xs, top + half)
   for at, label in ipairs(o.label) do
      local x, y = left + xs[at], ys[o.depth[at]]
      if at > 1 then
         c:track("M%d %dL%d %d", left + xs[o.parent[at]], ys[o.depth[at] - 1] + half, x, y - half)
      end
      if o.kind[at] == "empty" then
         c:text("remarks", label, x, y)
      else
         c:box({ kind = o.kind[at], label = label }, x, y)
      end
      if o.token[at] then
         c:text("remarks", o.token[at], x, y + TEXT_DROP)
      end
      bottom = math.max(bottom, y + half + (o.token[at] and TEXT_DROP or 0))
   end
   return width, bottom - top
end

--- Trees side by side, each under its caption.
---@param panels cfparse.Panel[]
---@param description string
---@return string
function picture.svg(panels, description)
   local c, left, bottom = canvas.new(), MARGIN, 0
   for _, panel in ipairs(panels) do
      local top, width, height = MARGIN, 0, 0
      if panel.caption then
         c:text("headings", panel.caption, left, top + canvas.BOX_HEIGHT // 2)
         top = top + canvas.BOX_HEIGHT + GAP
      end
      if panel.tree then
         width, height = draw(c, outline.of(panel.tree), left, top)
      end
      left = left + math.max(width, canvas.text_width(panel.caption or "")) + 3 * MARGIN
      bottom = math.max(bottom, top + height)
   end
   return c:svg(left - 2 * MARGIN, bottom + MARGIN, description)
end

local TIKZ_LEVEL, TIKZ_GAP, TIKZ_LARGEST = 32, 10, 14000 -- points; a PDF page ends at 14,400
local TIKZ_MOST_NODES = 3000 -- TeX's memory holds the whole picture

--- A tree as a TikZ picture; nothing if it is more than TeX can hold.
---@param tree cfparse.Tree
---@return string? picture
---@return integer? width in points
---@return integer? height
function picture.tikz(tree)
   local latex, o = require("cfparse.render.latex"), outline.of(tree)
   if #o.label > TIKZ_MOST_NODES then
      return nil
   end
   local xs, width, depth = place(o, function(at)
      return math.max(latex.width(o.label[at]), latex.width(o.token[at] or "")) + TIKZ_GAP
   end)
   local height = (depth + 2) * TIKZ_LEVEL
   if math.max(width, height) > TIKZ_LARGEST then
      return nil
   end
   local lines = { "\\begin{tikzpicture}[x=1pt, y=-1pt, font=\\ttfamily, text height=7pt, text depth=2pt]" }
   for at, label in ipairs(o.label) do
      local y = o.depth[at] * TIKZ_LEVEL
      lines[#lines + 1] = ("\\node (n%d) at (%d,%d) {%s};"):format(at, xs[at], y, latex.escape(label))
         .. (at > 1 and (" \\draw (n%d.south) -- (n%d.north);"):format(o.parent[at], at) or "")
      if o.token[at] then
         lines[#lines + 1] = ("\\node[gray] at (%d,%d) {%s};"):format(
            xs[at],
            y + 12,
            latex.escape(o.token[at])
         )
      end
   end
   return table.concat(lines, "\n") .. "\n\\end{tikzpicture}", width, height
end

return picture
