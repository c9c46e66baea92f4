--- What the sections of a report share: the grammar, the options, and the data for the script.
local check = require("cfparse.check")
local errors = require("cfparse.errors")
local escape = require("cfparse.render.escape")

---@class cfparse.Page
---@field g cfparse.Grammar
---@field opts cfparse.ReportOptions
---@field k integer
---@field data { words: string[], lists: integer[][], separator: string, states: table[]? }
---@field word_numbers table<string, integer>
---@field list_numbers table<string, integer>
---@field set_numbers table<string[], integer>
---@field method string of the parser
---@field family? "ll"|"lr"|"precedence" of the method's table
---@field lr? cfparse.LRTable the table that the page shows, once its section has built it
---@field lr_anchors? cfparse.Anchors
local Page = {}
Page.__index = Page

local page = {}

local MOST_SPELT, SPELT_OF_MORE = 24, 8 -- members of a set

--- The same grammar under other limits, which every analysis, table and parser of it inherits.
---@param g cfparse.Grammar
---@param limits cfparse.Limits
---@return cfparse.Grammar
local function with_limits(g, limits)
   limits = check.limits(limits, g._limits)
   local fields = { _handle = g._handle, _source = g._source, _limits = limits, origin = g.origin }
   return require("cfparse.grammar").new(fields)
end

---@param g cfparse.Grammar
---@param opts cfparse.ReportOptions
---@return cfparse.Page
function page.new(g, opts)
   local method, k = opts.method or "lalr", check.k(opts.k)
   return setmetatable({
      g = opts.limits and with_limits(g, opts.limits) or g,
      opts = opts,
      method = method,
      family = require("cfparse.table").family(method),
      k = k,
      data = { words = {}, lists = {}, separator = k == 1 and " " or ", " },
      word_numbers = {},
      list_numbers = {},
      set_numbers = setmetatable({}, { __mode = "k" }),
   }, Page)
end

--- Shortens a list of numbers: -n stands for the n numbers after the one before it.
---@param numbers integer[]
---@return integer[]
local function pack(numbers)
   local packed = {}
   for i, number in ipairs(numbers) do
      if number - 1 ~= numbers[i - 1] then
         packed[#packed + 1] = number
      elseif packed[#packed] < 0 then
         packed[#packed] = packed[#packed] - 1
      else
         packed[#packed + 1] = -1
      end
   end
   return packed
end

--- The index, from 0, by which the script knows a symbol or a lookahead.
---@param word string
---@return integer
function Page:word(word)
   if not self.word_numbers[word] then
      self.word_numbers[word] = #self.data.words
      table.insert(self.data.words, escape.visible(word))
   end
   return self.word_numbers[word]
end

--- The index, from 0, by which the script knows a list of numbers. Equal lists are stored once.
---@param numbers integer[]
---@return integer
function Page:list(numbers)
   local packed = pack(numbers)
   local key = table.concat(packed, " ")
   if not self.list_numbers[key] then
      self.list_numbers[key] = #self.data.lists
      table.insert(self.data.lists, packed)
   end
   return self.list_numbers[key]
end

--- The index of the list of some words' indices. A table that comes again costs nothing.
---@param words string[]
---@return integer
function Page:set(words)
   if not self.set_numbers[words] then
      local numbers = {}
      for i, word in ipairs(words) do
         numbers[i] = self.word_numbers[word] or self:word(word)
      end
      self.set_numbers[words] = self:list(numbers)
   end
   return self.set_numbers[words]
end

--- A set as HTML. A large one shows its first members, and a button for the rest.
---@param words string[]
---@return string
function Page:spell(words)
   local shown = #words > MOST_SPELT and SPELT_OF_MORE or #words
   local text = escape.xml(table.concat(words, self.data.separator, 1, shown))
   if shown == #words then
      return shown == 0 and "∅" or text
   end
   return ('<span>%s <button data-set="%d">%d more</button></span>'):format(
      text,
      self:set(words),
      #words - shown
   )
end

---@param format string
---@param ... any
---@return string
function page.note(format, ...)
   return '<p class="note">' .. escape.lines(format:format(...), escape.xml) .. "</p>"
end

---@param id string
---@param content string HTML
---@return string
function page.link(id, content)
   return '<a href="#' .. id .. '">' .. content .. "</a>"
end

---@param class string
---@param content string HTML
---@return string
function page.div(class, content)
   return '<div class="' .. class .. '">' .. content .. "</div>"
end

--- Makes a part of the page. If that is more work than the limits allow, a note says so in its place.
---@param make fun(...): string?
---@param ... any
---@return string?
function page.within_limits(make, ...)
   local content, err = errors.catch("limit", make, ...)
   return err and page.note("Left out: %s.", err.message) or content
end

return page
