--- The writers of conflicts: the explanation, and the tree of each choice side by side.

local writers = setmetatable({}, { __index = require("cfparse.render.textual") })

--- Such as "shift/reduce conflict in state 7 on else".
---@param conflict cfparse.Conflict
---@return string
function writers.title(conflict)
   local place = conflict.symbol and " for " .. conflict.symbol
      or conflict.state and " in state " .. conflict.state
   return conflict.kind
      .. " conflict"
      .. (place or "")
      .. (conflict.lookahead and " on " .. conflict.lookahead or "")
end

--- The choices that some sentence realises. A tree leaves unexpanded what has no part in the conflict.
---@param conflict cfparse.Conflict
---@return cfparse.Panel[]
function writers.panels(conflict)
   local example, panels = conflict:example(), {}
   for side = 1, 2 do
      local tree = example._forms[side]
      panels[#panels + 1] = tree and { tree = tree, caption = example.choices[side] } or nil
   end
   return panels
end

---@param conflict cfparse.Conflict
---@return string
function writers.svg(conflict)
   local panels, title = writers.panels(conflict), writers.title(conflict)
   return require("cfparse.render.tree_picture").svg(panels[1] and panels or { { caption = title } }, title)
end

---@param conflict cfparse.Conflict
---@return string
function writers.dot(conflict)
   return require("cfparse.render.dot").source(
      require("cfparse.render.outline").graph(writers.panels(conflict))
   )
end

--- The explanation and its picture, as a part of a page.
---@param conflict cfparse.Conflict
---@return string
function writers.fragment(conflict)
   local html = require("cfparse.render.html")
   return html.pre(conflict:_text())
      .. (writers.panels(conflict)[1] and html.figure(writers.svg(conflict)) or "")
end

---@param conflict cfparse.Conflict
---@return string
function writers.html(conflict)
   return require("cfparse.render.html").page(writers.title(conflict), writers.fragment(conflict))
end

return writers
