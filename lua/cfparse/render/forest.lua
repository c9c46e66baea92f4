--- A forest as a graph, and as text. The core divides every rule in two; here a rule has its
--- children again, except that a prefix with several readings stays a node of its own.
local core = require("cfparse.core")
local errors = require("cfparse.errors")

local forest = {}

local ROOT, NO_NODE, NO_RULE = 1, 0, -1
local MOST_CHOICES, FIRST_LINES = 10000, 100 -- with more choices, the text has only so many lines

-- Each with its share of the output. A choice comes with a node and three edges.
local BYTES_FOR_A_NODE, BYTES_FOR_A_CHOICE, BYTES_FOR_AN_EDGE, COPIES_OF_A_LABEL = 600, 1500, 250, 4

--- Takes nodes from the core as they are needed.
---@class cfparse.ForestReader
---@field forest cfparse.Forest
---@field packed table<integer, table> the core's nodes
---@field charge cfparse.Meter

---@param f cfparse.Forest
---@return cfparse.ForestReader
local function reader_of(f)
   local packed = setmetatable({}, {
      __index = function(known, id)
         known[id] = id ~= NO_NODE and core.forest_node(nil, f._handle, id)
         return known[id]
      end,
   })
   return { forest = f, packed = packed, charge = errors.meter(f._limits) }
end

---@param f cfparse.Forest
local function check_size(f)
   local nodes, choices = core.forest_size(f._handle)
   errors.check_memory(nodes * BYTES_FOR_A_NODE + choices * BYTES_FOR_A_CHOICE, f._limits)
end

---@param r cfparse.ForestReader
---@param id integer
---@return string
local function label_of(r, id)
   local node, names = r.packed[id], r.forest._grammar:_spell(core.forest_symbols(nil, r.forest._handle, id))
   for _, name in ipairs(names) do
      r.charge((#name + 1) * COPIES_OF_A_LABEL)
   end
   local symbols = table.concat(names, " ")
   if node.from > node.to then
      return ("%s [before %d]"):format(symbols, node.from)
   end
   return (node.from < node.to and "%s [%d-%d]" or "%s [%d]"):format(symbols, node.from, node.to)
end

---@param choice table
---@return string
local function choice_label(choice)
   return choice.rule ~= NO_RULE and "rule " .. choice.rule or ""
end

---@param r cfparse.ForestReader
---@param choice table
---@return integer[]
local function children_of(r, choice)
   local reversed, left, children = { choice[2] }, r.packed[choice[1]], {}
   while left and left.length > 1 and #left == 1 do
      choice = left[1]
      reversed[#reversed + 1], left = choice[2], r.packed[choice[1]]
   end
   reversed[#reversed + 1] = choice[1]
   for i = #reversed, 1, -1 do
      children[#children + 1] = reversed[i] ~= NO_NODE and reversed[i] or nil
   end
   r.charge(#children * BYTES_FOR_AN_EDGE)
   return children
end

---@param f cfparse.Forest
---@return { nodes: table[], edges: table[] }
function forest.graph(f)
   check_size(f)
   local r, nodes, edges, numbers, pending = reader_of(f), {}, {}, {}, {}
   local function number_of(id)
      if not numbers[id] then
         nodes[#nodes + 1] = { label = label_of(r, id), kind = r.packed[id][1] and "symbol" or "terminal" }
         pending[#pending + 1], numbers[id] = id, #nodes
      end
      return numbers[id]
   end
   number_of(ROOT)
   for _, id in ipairs(pending) do
      for _, choice in ipairs(r.packed[id]) do
         local parent = numbers[id]
         if #r.packed[id] > 1 then
            nodes[#nodes + 1] = { label = choice_label(choice), kind = "choice" }
            edges[#edges + 1], parent = { from = parent, to = #nodes }, #nodes
         end
         for _, child in ipairs(children_of(r, choice)) do
            edges[#edges + 1] = { from = parent, to = number_of(child) }
         end
      end
   end
   return { nodes = nodes, edges = edges }
end

---@param count number
---@return string
local function heading(count)
   if math.type(count) == "integer" then
      return count == 1 and "1 tree" or count .. " trees"
   end
   return count == math.huge and "endlessly many trees" or ("about 10^%.0f trees"):format(math.log(count, 10))
end

--- What stands below a node or a choice: a node's several choices, or else children.
---@param r cfparse.ForestReader
---@param part integer|table
---@return (integer|table)[]
local function parts_below(r, part)
   local choices = type(part) == "table" and { part } or r.packed[part]
   return #choices == 1 and children_of(r, choices[1]) or choices
end

--- A shared node has its children only the first time.
---@param r cfparse.ForestReader
---@param most number of lines
---@return cfparse.Outline
local function outline_of(r, most)
   local outline, has_children = { label = {}, depth = {}, last = {}, text = {} }, {}
   local pending = { { part = ROOT, depth = 0 } }
   while #pending > 0 and #outline.label < most do
      local line, at = table.remove(pending), #outline.label + 1
      local part = line.part
      outline.label[at] = type(part) == "table" and choice_label(part) or label_of(r, part)
      outline.depth[at], outline.last[at] = line.depth, line.last
      outline.text[at] = has_children[part] and "(as above)" or nil
      if has_children[part] == nil then
         local below = parts_below(r, part)
         for i = #below, 1, -1 do
            pending[#pending + 1] = { part = below[i], depth = line.depth + 1, last = i == #below }
         end
         has_children[part] = #below > 0
      end
   end
   return outline
end

--- The count, then an outline; of a very ambiguous forest, only its start.
---@param f cfparse.Forest
---@return string
function forest.text(f)
   local nodes, choices = core.forest_size(f._handle)
   local is_cut = choices > MOST_CHOICES
   if not is_cut then
      check_size(f)
   end
   local outline = outline_of(reader_of(f), is_cut and FIRST_LINES or math.huge)
   local lines = { heading(f:count()), require("cfparse.render.outline").text(outline) }
   local note = "... the rest is left out: the forest has %d nodes, and %d choices beyond their first"
   lines[3] = is_cut and note:format(nodes, choices) or nil
   return table.concat(lines, "\n")
end

return forest
