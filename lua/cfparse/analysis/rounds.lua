--- The rounds of the textbook iteration for FIRST_k and FOLLOW_k.
local check = require("cfparse.check")
local core = require("cfparse.core")
local errors = require("cfparse.errors")
local wording = require("cfparse.wording")

local class = require("cfparse.class")("list of rounds")

--- An array, from round 0 to the first repeat.
---@class cfparse.Rounds
---@field [integer] table<string, string[]> the set of each nonterminal
local Rounds = class.methods

local TITLES = { first = "FIRST", follow = "FOLLOW" }

--- What printing needs is kept aside, so that the rounds themselves are a plain array.
---@type table<cfparse.Rounds, { title: string, nonterminals: string[], limits: cfparse.Limits? }>
local captions = setmetatable({}, { __mode = "k" })

--- A row for each nonterminal and a column for each round.
---@return cfparse.Sheet[]
function Rounds:_sheets()
   local caption = captions[self]
   local header, rows, charge = { "" }, {}, errors.meter(caption.limits)
   for round = 1, #self do
      header[round + 1] = "round " .. round - 1
   end
   for r, name in ipairs(caption.nonterminals) do
      rows[r] = { name }
      for round, sets in ipairs(self) do
         local is_new = round == 1 or sets[name] ~= self[round - 1][name]
         rows[r][round + 1] = is_new and wording.set(sets[name]) or rows[r][round]
         charge(#rows[r][round + 1])
      end
   end
   return { { title = caption.title, header = header, rows = rows } }
end

---@param format? cfparse.Format
---@return string
function Rounds:render(format)
   return require("cfparse.render")("rounds", self, format, captions[self].limits)
end

---@param g cfparse.Grammar
---@param kind any
---@param k any
---@return cfparse.Rounds
return function(g, kind, k)
   local title = check.choice("kind of set", kind, TITLES)
   k = check.k(k)
   local rounds = core.rounds(g._limits, g._handle, kind, k)
   local nonterminals = table.move(g._names, g._header.terminal_count + 1, g._header.symbol_count - 1, 1, {})
   for round = 2, #rounds do
      for _, name in ipairs(nonterminals) do
         rounds[round][name] = rounds[round][name] or rounds[round - 1][name]
      end
   end
   captions[rounds] = {
      title = title .. (k > 1 and "_" .. k or "") .. ", round by round",
      nonterminals = nonterminals,
      limits = g._limits,
   }
   return class.new(rounds)
end
