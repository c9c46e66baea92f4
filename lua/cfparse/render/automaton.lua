--- The writers of LR tables: as tables, and as automata.
local dot = require("cfparse.render.dot")
local errors = require("cfparse.errors")
local wording = require("cfparse.wording")

local writers = setmetatable({}, { __index = require("cfparse.render.tabular") })

local MOST_STATES_IN_FULL = 200 -- beyond this, closures and lookaheads would bury the kernels
local REACH = 20 -- symbols on each side of a kernel's dot, where it stands alone
local BYTES_FOR_A_LINE, BYTES_FOR_AN_EDGE, COPIES_OF_A_LABEL = 100, 300, 4

--- A state's items as text, and how many of them are its kernel.
---@param t cfparse.LRTable
---@param state integer
---@param charge cfparse.Meter
---@param brief? boolean the kernel alone, without lookaheads
---@return string[]
---@return integer
function writers.items(t, state, charge, brief)
   local kernel, lines = t:_kernel(state), {}
   brief = brief or t.states > MOST_STATES_IN_FULL
   for i, item in ipairs(brief and kernel or t:items(state)) do
      lines[i] = brief and wording.item(item.lhs, item.rhs, item.dot, REACH) or tostring(item)
      charge(BYTES_FOR_A_LINE + #lines[i] * COPIES_OF_A_LABEL)
   end
   return lines, #kernel
end

--- A double border marks the state that accepts, and red those with conflicts.
---@param t cfparse.LRTable
---@param brief? boolean
---@return cfparse.DotGraph
function writers.graph(t, brief)
   local nodes, edges, charge = {}, {}, errors.meter(t._limits)
   for state = 0, t.states - 1 do
      local lines = writers.items(t, state, charge, brief)
      table.insert(lines, 1, "State " .. state)
      nodes[state + 1] = { kind = "state", lines = lines }
      for _, transition in ipairs(t:_transitions(state)) do
         charge(BYTES_FOR_AN_EDGE + #transition.symbol * COPIES_OF_A_LABEL)
         edges[#edges + 1] = { from = state + 1, to = transition.target + 1, label = transition.symbol }
      end
   end
   nodes[t:go(0, t._grammar.start) + 1].kind = "accepting"
   for _, conflict in ipairs(t.conflicts) do
      nodes[conflict.state + 1].kind = "conflicted"
   end
   return { nodes = nodes, edges = edges, layout = "rankdir=LR, ranksep=0.3" }
end

---@param t cfparse.LRTable
---@return string
function writers.dot(t)
   return dot.source(writers.graph(t))
end

---@param t cfparse.LRTable
---@return string
function writers.svg(t)
   return dot.svg(writers.graph(t))
end

return writers
