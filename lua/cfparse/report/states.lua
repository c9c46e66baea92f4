--- The states of the report's LR table: the automaton, and a card for each.
---
--- A card holds its items. Its moves go into the page's data, from which the script draws them.
local automaton = require("cfparse.render.automaton")
local core = require("cfparse.core")
local dot = require("cfparse.render.dot")
local errors = require("cfparse.errors")
local escape = require("cfparse.render.escape")
local html = require("cfparse.render.html")
local page = require("cfparse.report.page")

local MOST_DRAWN, MOST_OPEN = 60, 200 -- states

local CARD = '<details id="state-%d" class="state%s"%s><summary><b>State %d</b> <span>%s</span></summary>'
   .. '<div class="items">%s</div></details>'

local FIND = [[
<form id="find-state" class="controls"><label>Go to state
<input name="state" type="number" min="0" max="%d" required="required"/></label><button>Go</button></form>]]

--- Pairs of a word or a symbol and a state, as the indices of two lists.
---@param p cfparse.Page
---@param moves integer[]
---@param names table<integer, string>
---@return integer[]
local function pack_moves(p, moves, names)
   local labels, targets = {}, {}
   for i = 1, #moves // 2 do
      labels[i], targets[i] = names[moves[2 * i - 1]], moves[2 * i]
   end
   return { p:set(labels), p:list(targets) }
end

--- Each reduction as a rule, which is 0 for acceptance, and the index of its lookaheads.
---@param p cfparse.Page
---@param reductions integer[]
---@param sets table<integer, string[]>
---@return integer[][]
local function pack_reductions(p, reductions, sets)
   local packed = {}
   for i = 1, #reductions // 2 do
      packed[i] = { p.lr._lowered._rules[reductions[2 * i - 1]].source, p:set(sets[reductions[2 * i]]) }
   end
   return packed
end

--- The table as the core exports it, with names in place of the numbers in its words and sets.
---@param t cfparse.LRTable
---@return table
local function export(t)
   local lr = core.export_lr(t._limits, t._handle)
   for word, terminals in pairs(lr.words) do
      lr.words[word] = table.concat(t._lowered:_spell(terminals), " ")
   end
   for _, set in pairs(lr.sets) do
      for i, word in ipairs(set) do
         set[i] = lr.words[word]
      end
   end
   return lr
end

---@param p cfparse.Page
---@return table[]
local function pack_states(p)
   local lr, states = export(p.lr), {}
   for state = 0, p.lr.states - 1 do
      local row = lr.states[state]
      states[state + 1] = {
         shifts = pack_moves(p, row.shifts, lr.words),
         reductions = pack_reductions(p, row.reductions, lr.sets),
         gotos = pack_moves(p, row.gotos, p.lr._lowered._names),
      }
   end
   for _, conflict in ipairs(p.lr.conflicts) do
      local state = states[conflict.state + 1]
      state.conflicts = state.conflicts or {}
      table.insert(state.conflicts, { p:word(conflict.lookahead), conflict.rules, p.lr_anchors[conflict] })
   end
   return states
end

---@param p cfparse.Page
---@param state integer
---@param charge cfparse.Meter
---@return string
local function card(p, state, charge)
   local items, kernel_size = automaton.items(p.lr, state, charge)
   for i, item in ipairs(items) do
      items[i] = escape.xml(item)
   end
   local kernel, closure =
      table.concat(items, "\n", 1, kernel_size), table.concat(items, "\n", kernel_size + 1)
   return CARD:format(
      state,
      p.data.states[state + 1].conflicts and " conflicted" or "",
      p.lr.states <= MOST_OPEN and ' open="open"' or "",
      state,
      items[1],
      kernel .. (closure ~= "" and page.div("closure", closure) or "")
   )
end

--- The whole automaton by Graphviz, where it is small enough to take in; each state links to its card.
---@param t cfparse.LRTable
---@return string
local function picture(t)
   if t.states > MOST_DRAWN then
      return page.note("The automaton is too large for one picture; each state shows its own moves.")
   end
   local graph = automaton.graph(t, true)
   graph.layout = "ranksep=0.15" -- from the top down, since a page has more height than width
   for number, node in ipairs(graph.nodes) do
      node.href = "#state-" .. number - 1
   end
   local svg = dot.try_svg(graph)
   return svg and page.div("automaton", html.figure(svg))
      or page.note("With Graphviz installed, the whole automaton is drawn here too.")
end

--- Many cards come in batches, which a browser lays out only when they are scrolled to.
---@param p cfparse.Page
---@return string?
return function(p)
   if not p.lr then
      return nil
   end
   p.data.states = pack_states(p)
   local charge = errors.meter(p.lr._limits)
   local batches, class = {}, p.lr.states <= MOST_OPEN and "states" or "states many"
   for first = 0, p.lr.states - 1, MOST_OPEN do
      local cards = {}
      for state = first, math.min(first + MOST_OPEN, p.lr.states) - 1 do
         cards[#cards + 1] = card(p, state, charge)
      end
      batches[#batches + 1] = page.div(class, table.concat(cards, "\n"))
   end
   return picture(p.lr) .. FIND:format(p.lr.states - 1) .. table.concat(batches, "\n")
end
