--- Words the core's mistakes as `syntax` and `lexical` errors.
local errors = require("cfparse.errors")
local excerpt = require("cfparse.excerpt")
local lexing = require("cfparse.parser.lexing")

local mistakes = {}

---@class cfparse.RawToken see src/binding/session/mistakes.c
---@field terminal? integer none for a bad token
---@field index integer
---@field offset? integer
---@field text? string of a scanned token
---@field supplied? cfparse.Token

---@class cfparse.Mistake: cfparse.RawToken
---@field edits cfparse.RawToken[] an inserted one has neither `text` nor `supplied`
---@field goes_on boolean it only adds its edits to the mistake before, and lacks the fields below
---@field fell_back boolean
---@field at_open_end boolean it might go away if the input went on
---@field refused boolean by a method that takes whole sentences, though it is one
---@field expected integer[] shared with the mistakes that expect the same
---@field line? integer
---@field column? integer
---@field before? string the text that leads up to it
---@field after? string the text from it on
---@field reach? integer bytes of a bad token that began like a good one
---@field cut_short? boolean and the input ended there

---@class cfparse.Repair
---@field kind "insert"|"delete"
---@field symbol? string the terminal; none for text that is no token
---@field text? string what is deleted, or a sample of what is inserted
---@field offset? integer of the deleted token, or the token that the new one goes before
---@field index integer of that token

local MOST_EXPECTED, MOST_REPAIRS = 8, 6
local QUOTED_BYTES = 256
local LEGACY_ADVICE =
   "; the byte \\x%02X is not valid UTF-8: if the input is in a legacy code page, save it as UTF-8"

---@param text string
---@return string
local function first_character(text)
   return utf8.len(text, 1, 1) and utf8.char(utf8.codepoint(text)) or text:sub(1, 1)
end

--- A terminal as a message shows it.
---@param p cfparse.Parser
---@param terminal integer
---@return string
local function show(p, terminal)
   local text = lexing.literal(p, terminal)
   return text and excerpt.string(text) or terminal == 0 and "end of input" or p._target._names[terminal]
end

---@param token cfparse.RawToken
---@return string? type
---@return any text
local function supplied_parts(token)
   if type(token.supplied) == "table" then
      return token.supplied.type, token.supplied.value
   end
   return token.supplied, --[[@as string?]]
      token.text
end

--- A token as a message shows it.
---@param p cfparse.Parser
---@param token cfparse.RawToken
---@return string
local function show_token(p, token)
   local name, text = supplied_parts(token)
   if not token.terminal then
      return excerpt.string(tostring(name or text))
   end
   local named = not lexing.literal(p, token.terminal) and type(text) == "string"
   return show(p, token.terminal) .. (named and " " .. excerpt.string(text) or "")
end

--- What ends or parts a phrase, then words, then operators: the order in which a long list is cut.
---@param names string[]
---@return string[]
local function most_telling_first(names)
   local ordered = {}
   for _, start in ipairs({ "^[%]),;}]", "^[a-z]", "^[A-Z]", "^[^%]),;}a-zA-Z]" }) do
      for _, name in ipairs(names) do
         ordered[#ordered + 1] = name:find(start) and name or nil
      end
   end
   return ordered
end

---@param p cfparse.Parser
---@param names string[]
---@return string
local function expectation(p, names)
   local shown, ends = {}, false
   for _, name in ipairs(#names > MOST_EXPECTED and most_telling_first(names) or names) do
      ends = ends or name == "$"
      if name ~= "$" and #shown < MOST_EXPECTED then
         shown[#shown + 1] = show(p, p._target._numbers[name])
      end
   end
   shown[#shown + 1] = ends and show(p, 0) or nil
   if #names > #shown then
      shown[#shown + 1] = #names - #shown == 1 and "1 other token"
         or ("%d other tokens"):format(#names - #shown)
   end
   local last = table.remove(shown)
   if not last then
      return "; no token can stand here: the rules, or the way that their conflicts were resolved, lead nowhere"
   end
   return "; expected " .. (#shown > 0 and table.concat(shown, ", ") .. " or " or "") .. last
end

local WIDE_ENCODINGS = {
   { "UTF-32", "^\xFF\xFE\0\0", "^\0\0\xFE\xFF", "^[^\0]\0\0\0[^\0]\0\0\0", "^\0\0\0[^\0]\0\0\0[^\0]" },
   { "UTF-16", "^\xFF\xFE", "^\xFE\xFF", "^[^\0]\0[^\0]\0", "^\0[^\0]\0[^\0]" },
}

--- UTF-16 or UTF-32, if an input that goes wrong near its start appears to be in one of them.
---@param mistake cfparse.Mistake
---@return string?
local function wide_encoding(mistake)
   local start = mistake.offset and mistake.offset <= QUOTED_BYTES and mistake.before .. mistake.after or ""
   for _, signs in ipairs(WIDE_ENCODINGS) do
      for i = 2, #signs do
         if start:find(signs[i]) then
            return signs[1]
         end
      end
   end
end

--- What to add if a byte that is not UTF-8 spoils a bad token, or cuts a good one short.
---@param mistake cfparse.Mistake
---@param is_open? boolean more input may come, and complete the last character
---@return string
local function legacy_advice(mistake, is_open)
   if mistake.supplied then
      local name = tostring((supplied_parts(mistake)))
      local _, at = utf8.len(name)
      return at and not mistake.terminal and LEGACY_ADVICE:format(name:byte(at)) or ""
   end
   local text, next_byte = mistake.after or "", (mistake.reach or #(mistake.text or "")) + 1
   local last = math.min(next_byte, #text, QUOTED_BYTES - 3)
   local first = math.min(mistake.terminal and next_byte or 1, last + 1)
   local _, at = utf8.len(text, first, last)
   if not at or is_open and text:find("^[\xC2-\xF4][\x80-\xBF]?[\x80-\xBF]?$", at) then
      return ""
   end
   return LEGACY_ADVICE:format(text:byte(at))
end

--- What is wrong, where that is not the token.
---@param mistake cfparse.Mistake
---@return string?
local function diagnosis(mistake)
   if mistake.refused then
      return "the rules derive this input, but the way that the parser's conflicts were resolved rejects it"
   end
   local encoding = not mistake.terminal and wide_encoding(mistake)
   return encoding and ("the input is in %s; convert it to UTF-8"):format(encoding) or nil
end

---@param p cfparse.Parser
---@param mistake cfparse.Mistake
---@return string
local function complaint(p, mistake)
   if mistake.terminal then
      return "unexpected " .. show_token(p, mistake)
   elseif mistake.supplied then
      return "unknown token " .. show_token(p, mistake)
   elseif mistake.cut_short then
      return "unfinished token " .. excerpt.string(mistake.after:sub(1, mistake.reach))
   elseif mistake.reach > #first_character(mistake.text) then
      return "malformed token " .. excerpt.string(mistake.after:sub(1, mistake.reach))
   end
   return "unexpected character " .. show_token(p, mistake)
end

--- Expected terminals as names and as a phrase, for as long as some mistake holds their array.
---@type table<integer[], { names: string[], phrase: string }>
local expectations = setmetatable({}, { __mode = "k" })

---@param p cfparse.Parser
---@param terminals integer[]
---@return string[] names
---@return string phrase
local function word_expected(p, terminals)
   if not expectations[terminals] then
      local names = p._target:_set(terminals)
      expectations[terminals] = { names = names, phrase = expectation(p, names) }
   end
   return expectations[terminals].names, expectations[terminals].phrase
end

---@param p cfparse.Parser
---@param mistake cfparse.Mistake
---@param source string
---@param is_open? boolean
---@return cfparse.Error
local function word(p, mistake, source, is_open)
   local place = type(mistake.supplied) == "table" and mistake.supplied or mistake
   local line, expected, phrase = math.tointeger(place.line), word_expected(p, mistake.expected)
   local message = diagnosis(mistake)
      or complaint(p, mistake)
         .. (line and "" or " at token " .. mistake.index)
         .. phrase
         .. legacy_advice(mistake, is_open)
   return errors.new((mistake.terminal or mistake.supplied) and "syntax" or "lexical", message, {
      source = source,
      line = line,
      column = line and math.tointeger(place.column),
      offset = mistake.offset,
      index = mistake.index,
      found = p._target._names[mistake.terminal] or supplied_parts(mistake) or first_character(mistake.text),
      expected = expected,
      incomplete = mistake.at_open_end and not mistake.refused and #expected > 0,
      _excerpt = mistake.before and { text = mistake.before .. mistake.after, offset = #mistake.before + 1 },
   })
end

---@param p cfparse.Parser
---@param err cfparse.Error
---@param edits cfparse.RawToken[]
---@param phrases string[]
local function add_repairs(p, err, edits, phrases)
   local g, repairs = p._target, err.repairs
   for _, edit in ipairs(edits) do
      local deleted = edit.text or edit.supplied
      local text = deleted and edit.text or not deleted and p._values.constants.samples[edit.terminal] or nil
      local kind = deleted and "delete" or "insert"
      repairs[#repairs + 1] = {
         kind = kind,
         symbol = g._names[edit.terminal],
         text = text,
         offset = edit.offset,
         index = edit.index,
      }
      if #phrases < MOST_REPAIRS then
         local gap = edit.index - (#repairs > 1 and repairs[#repairs - 1].index or err.index)
         local later = gap > (#repairs > 1 and repairs[#repairs - 1].kind == "delete" and 1 or 0)
         phrases[#phrases + 1] = (later and "further on " or "") .. kind .. " " .. show_token(p, edit)
      end
   end
end

---@param err cfparse.Error
---@param phrases string[]
local function tell_repairs(err, phrases)
   if #phrases > 0 then
      local rest = #err.repairs - #phrases
      local more = rest > 0 and (", and %d more"):format(rest) or ""
      err.message = err.message .. "; repair: " .. table.concat(phrases, ", ") .. more
   end
end

---@param p cfparse.Parser
---@param err cfparse.Error
---@return cfparse.Error err
local function advised(p, err)
   if err.kind == "lexical" then
      err.message = err.message .. lexing.advice(p)
   end
   return err
end

--- The error of a parse: its first mistake or, under recovery, that with all the others.
---@param p cfparse.Parser
---@param list (cfparse.Mistake|cfparse.Error)[] a `limit` or `io` error comes last
---@param opts cfparse.ParseOptions
---@param is_open? boolean more input may come
---@return cfparse.Error
function mistakes.error(p, list, opts, is_open)
   local source = opts.source or "input"
   if errors.is(list[#list]) then
      list[#list].source = source
      return list[#list]
   elseif not opts.recover then
      return advised(p, word(p, list[1], source, is_open))
   end
   local all, phrases = {}, {}
   for _, mistake in ipairs(list) do
      if not mistake.goes_on then
         all[#all + 1], phrases[#all + 1] = word(p, mistake, source, is_open), {}
         all[#all].repairs = {}
      end
      all[#all]._fell_back = all[#all]._fell_back or mistake.fell_back or nil
      add_repairs(p, all[#all], mistake.edits, phrases[#all])
   end
   for i, err in ipairs(all) do
      tell_repairs(err, phrases[i])
   end
   all[1].all = all
   return advised(p, all[1])
end

--- Whether a mistake would see more of the text after it, if the input went on.
---@param mistake cfparse.Mistake
---@return boolean
function mistakes.wants_text(mistake)
   return mistake.after ~= nil and #mistake.after < QUOTED_BYTES
end

--- Shows the last mistakes text that arrived after them, so that what they quote does not depend on where
--- the input was cut.
---@param list cfparse.Mistake[]
---@param chunk string
function mistakes.extend(list, chunk)
   for i = #list, math.max(#list - QUOTED_BYTES, 1), -1 do
      if mistakes.wants_text(list[i]) then
         list[i].after = list[i].after .. chunk:sub(1, QUOTED_BYTES - #list[i].after)
      end
   end
end

return mistakes
