--- The errors of generated parsers. They follow cfparse.errors, cfparse.excerpt and cfparse.parser.mistakes,
--- and the specs hold them to the same words.
return [==[
local Error = {}

function Error:__tostring()
   local place = self.line and self.source .. ":" .. self.line .. ":" .. self.column .. ": " or ""
   return place .. self.message .. (self._excerpt and "\n" .. self._excerpt or "")
end

function Error.__concat(left, right)
   return tostring(left) .. tostring(right)
end

local function raise(kind, message)
   error(setmetatable({ kind = kind, message = message }, Error))
end

local BEFORE, AFTER, LONGEST_QUOTE, MOST_EXPECTED, NEARBY = 60, 40, 40, 8, 256
local LEGACY_ADVICE = "; the byte \\x%02X is not valid UTF-8: if the input is in a legacy code page, save it as UTF-8"
local ESCAPES = { ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t", ['"'] = '\\"', ["\\"] = "\\\\" }

-- Ranges of code points: those that cannot be seen, and the chief of those that take two columns.
local INVISIBLE = { 0, 0x1F, 0x7F, 0xA0, 0xAD, 0xAD, 0x2000, 0x200F, 0x2028, 0x202F, 0x205F, 0x206F, 0xFEFF, 0xFEFF }
local DOUBLE = { 0x2E80, 0xA4C6, 0xAC00, 0xD7A3, 0xFF01, 0xFF60, 0x1F300, 0x1FAF6, 0x20000, 0x3FFFD }

local function is_within(ranges, code)
   for i = 1, #ranges, 2 do
      if code >= ranges[i] and code <= ranges[i + 1] then
         return true
      end
   end
end

-- The characters of a text, each as it is shown, and a blank of the same width for each.
local function spell(text, escapes)
   local shown, blanks, at = {}, {}, 1
   while at <= #text do
      local size, code = decode(text, at)
      local character = sub(text, at, at + (size or 1) - 1)
      local spelling = escapes[character]
         or not size and ("\\x%02X"):format(byte(character))
         or is_within(INVISIBLE, code) and ("<U+%04X>"):format(code)
      shown[#shown + 1] = spelling or character
      blanks[#shown] = spelling and spelling:gsub("[^\t]", " ") or is_within(DOUBLE, code) and "  " or " "
      at = at + #character
   end
   return shown, blanks
end

local function quoted(text)
   local shown = spell(sub(text, 1, 4 * LONGEST_QUOTE + 1), ESCAPES)
   return '"' .. concat(shown, "", 1, math.min(#shown, LONGEST_QUOTE)) .. (#shown > LONGEST_QUOTE and '..."' or '"')
end

local function describe(value)
   local kind = type(value)
   local is_plain = value == nil or kind == "number" or kind == "boolean"
   return kind == "string" and quoted(value) or is_plain and tostring(value) or "a " .. kind
end

-- The line that starts at `start`, clipped if it is long, and under it a caret at `offset`.
local function excerpt(text, start, offset)
   local tab = { ["\t"] = "\t" }
   local before, blanks = spell(sub(text, math.max(start, offset - 4 * BEFORE - 4), offset - 1), tab)
   local after = spell(match(sub(text, offset, offset + 4 * AFTER + 4), "^[^\r\n]*"), tab)
   local first, is_clipped = math.max(#before - BEFORE + 1, 1), #before > BEFORE
   local left = (is_clipped and "  ..." or "  ") .. concat(before, "", first)
   local right = concat(after, "", 1, math.min(#after, AFTER)) .. (#after > AFTER and "..." or "")
   return left .. right .. (is_clipped and "\n     " or "\n  ") .. concat(blanks, "", first) .. "^"
end

local function first_offset(text)
   return sub(text, 1, 3) == "\239\187\191" and 4 or 1
end

-- LF, CR and CRLF each end a line, and a column is a character.
local function error_at(job, offset, err)
   local text, line, column, start = job.text, 1, 1, first_offset(job.text)
   for at in sub(text, 1, offset - 1):gmatch("()[\r\n]") do
      line = line + (byte(text, at) == 10 and at > 1 and byte(text, at - 1) == 13 and 0 or 1)
      start = at + 1
   end
   local at = start
   while at < offset do
      at, column = at + (decode(text, at) or 1), column + 1
   end
   err.source, err.line, err.column, err.offset = job.source, line, column, offset
   err._excerpt = excerpt(text, start, offset)
   return setmetatable(err, Error)
end

local function show(kind)
   return LITERALS[kind] and quoted(LITERALS[kind]) or kind == "$" and "end of input" or kind
end

-- What ends or parts a phrase, then words, then operators: the order in which a long list is cut.
local function most_telling_first(kinds)
   local ordered = {}
   for _, start in ipairs({ "^[%]),;}]", "^[a-z]", "^[A-Z]", "^[^%]),;}a-zA-Z]" }) do
      for _, kind in ipairs(kinds) do
         ordered[#ordered + 1] = kind:find(start) and kind or nil
      end
   end
   return ordered
end

local function expectation(expected)
   local shown, ends = {}, false
   for _, kind in ipairs(#expected > MOST_EXPECTED and most_telling_first(expected) or expected) do
      ends = ends or kind == "$"
      shown[#shown + 1] = kind ~= "$" and #shown < MOST_EXPECTED and show(kind) or nil
   end
   shown[#shown + 1] = ends and show("$") or nil
   local others = #expected - #shown
   shown[#shown + 1] = others == 1 and "1 other token" or others > 1 and others .. " other tokens" or nil
   local last = table.remove(shown)
   if not last then
      return "; no token can stand here: the rules, or the way that their conflicts were resolved, lead nowhere"
   end
   return "; expected " .. (#shown > 0 and concat(shown, ", ") .. " or " or "") .. last
end

-- How each may start: with a byte order mark, or in a shape where 1 stands for any byte but 0.
local WIDE_ENCODINGS = {
   { "UTF-32", "\255\254\0\0", "\0\0\254\255", "\1\0\0\0\1\0\0\0", "\0\0\0\1\0\0\0\1" },
   { "UTF-16", "\255\254", "\254\255", "\1\0\1\0", "\0\1\0\1" },
}

local function wide_encoding(text)
   local shape = sub(text, 1, 8):gsub("[\1-\255]", "\1")
   for _, signs in ipairs(WIDE_ENCODINGS) do
      for i = 2, #signs do
         if sub(text, 1, #signs[i]) == signs[i] or sub(shape, 1, #signs[i]) == signs[i] then
            return signs[1]
         end
      end
   end
end

-- What to add if a byte that is not UTF-8 spoils a bad token, or cuts a good one short.
local function legacy_advice(text, token)
   local at = token.kind == BAD and token.from or token.to + 1
   while at <= math.min(token.to + 1, #text, token.from + NEARBY - 4) do
      local size = decode(text, at)
      if not size then
         return LEGACY_ADVICE:format(byte(text, at))
      end
      at = at + size
   end
   return ""
end

-- A token of the kind BAD goes as far as the text began like a good one.
local function lexical_error(text, token, expected)
   local found = sub(text, token.from, token.from + (decode(text, token.from) or 1) - 1)
   local begun, is_unfinished = sub(text, token.from, token.to), token.to == #text
   local encoding = token.from <= NEARBY and wide_encoding(text)
   local complaint = is_unfinished and "unfinished token " .. quoted(begun)
      or #begun > #found and "malformed token " .. quoted(begun)
      or "unexpected character " .. quoted(found)
   local message = encoding and "the input is in " .. encoding .. "; convert it to UTF-8"
      or complaint .. expectation(expected) .. legacy_advice(text, token)
   message = message .. ADVICE
   return { kind = "lexical", message = message, found = found }
end

local function syntax_error(text, token, expected)
   local kind, shown = token.kind, show(token.kind)
   if not LITERALS[kind] and kind ~= "$" then
      shown = shown .. " " .. quoted(sub(text, token.from, token.to))
   end
   local message = "unexpected " .. shown .. expectation(expected) .. legacy_advice(text, token)
   return { kind = "syntax", message = message, found = kind }
end

local function input_error(job, token, expected)
   local err = (token.kind == BAD and lexical_error or syntax_error)(job.text, token, expected)
   err.index, err.expected = token.index, expected
   return error_at(job, token.from, err)
end]==]
