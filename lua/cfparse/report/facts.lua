--- The sections of the report that need no parse table.
local escape = require("cfparse.render.escape")
local html = require("cfparse.render.html")
local page = require("cfparse.report.page")
local sets = require("cfparse.analysis.sets")
local sheet = require("cfparse.render.sheet")
local wording = require("cfparse.wording")

local facts = {}

local MOST_RULES_FOR_TWO = 60 -- above this, classes with k = 2 are slow to judge and of little interest
local MOST_RULES_IN_VIEW = 200 -- a longer table is laid out only when it is scrolled to
local SHORTEST, RANDOM, LONGEST_SENTENCE = 12, 4, 40

--- The grammar as it reads, beside its numbered rules.
---@param p cfparse.Page
---@return string
function facts.grammar(p)
   local rules = sheet.html(require("cfparse.render.grammar").sheet(p.g), function(cell, row, column)
      return column == 1 and ('<span id="rule-%d">%s</span>'):format(row, cell) or nil
   end)
   return page.div(
      "columns",
      html.pre(p.g:render():match("^(.*[^\n])"))
         .. page.div(#p.g.rules > MOST_RULES_IN_VIEW and "long" or "short", rules)
   )
end

---@param p cfparse.Page
---@return string
function facts.diagrams(p)
   local pictures = require("cfparse.render.railroad").each(p.g, function(symbol)
      return "#diagram-" .. symbol
   end)
   for i, picture in ipairs(pictures) do
      local card = '<div class="diagram" id="diagram-%d"><h3>%s</h3>%s</div>'
      pictures[i] = card:format(picture.symbol, escape.xml(picture.name), html.figure(picture.svg))
   end
   return page.div("columns diagrams", table.concat(pictures, "\n"))
end

---@param p cfparse.Page
---@return string
function facts.warnings(p)
   local lines = {}
   for i, warning in ipairs(p.g:warnings()) do
      lines[i] = tostring(warning)
   end
   return lines[1] and html.pre(table.concat(lines, "\n")) or page.note("None.")
end

local VERDICTS = { yes = '<span class="good">yes</span>', no = '<span class="bad">no</span>' }

---@param p cfparse.Page
---@return string
function facts.classes(p)
   local k = math.max(p.k, #p.g.rules <= MOST_RULES_FOR_TWO and 2 or 1)
   local parts = p.g:classify(k):_sheets()
   for i, s in ipairs(parts) do
      parts[i] = sheet.html(s, function(cell, _, column)
         return column > 1 and VERDICTS[cell] or nil
      end)
   end
   return page.div("wrap", table.concat(parts, "\n"))
end

--- Sentences that are not `seen` yet, as a list under a heading.
---@param heading string
---@param most integer
---@param next_sentence fun(): string[]?
---@param seen table<string, boolean>
---@return string
local function list_sentences(heading, most, next_sentence, seen)
   local items = {}
   for _ = 1, most do
      local sentence = next_sentence()
      local text = sentence and wording.form(sentence)
      if text and not seen[text] then
         items[#items + 1], seen[text] = "<li><code>" .. escape.xml(text) .. "</code></li>", true
      end
   end
   return items[1] and ('<h3>%s</h3><ul class="sentences">%s</ul>'):format(heading, table.concat(items)) or ""
end

---@param p cfparse.Page
---@return string
function facts.sentences(p)
   local g, seen, seed = p.g, {}, 0
   if not g._symbols[g._header.start].productive then
      return page.note("The language is empty.")
   end
   local function random()
      seed = seed + 1
      return (g:random({ seed = seed }))
   end
   local shortest = g:sentences(LONGEST_SENTENCE)
   local lists = page.within_limits(list_sentences, "The shortest", SHORTEST, shortest, seen)
      .. page.within_limits(list_sentences, "At random", RANDOM, random, seen)
   return lists ~= "" and lists or page.note("Every sentence has more than %d tokens.", LONGEST_SENTENCE)
end

---@param p cfparse.Page
---@return string
function facts.sets(p)
   local g, index = p.g, p.k > 1 and ("(k = %d)"):format(p.k) or ""
   local rows, contents, first, follow = {}, {}, sets.all(g, "first", p.k), sets.all(g, "follow", p.k)
   for symbol = g._header.terminal_count + 1, g._header.symbol_count - 1 do
      local name = g._names[symbol]
      local diagram = g._symbols[symbol].kind == "nonterminal"
         and page.link("diagram-" .. symbol, escape.xml(name))
      rows[#rows + 1] = { name }
      contents[#rows] = { diagram, p:spell(first[symbol]), p:spell(follow[symbol]) }
   end
   local s = { header = { "nonterminal", "FIRST " .. index, "FOLLOW " .. index }, rows = rows }
   return page.div(
      "wrap",
      sheet.html(s, function(_, row, column)
         return contents[row][column]
      end)
   )
end

return facts
