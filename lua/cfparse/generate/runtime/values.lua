--- The fixed parts by which generated parsers make values.
local values = {}

--- It follows src/binding/session/build_values.c and src/parse/values/decode_string.c.
values.acts = [==[
local CONTROLS = { a = "\a", b = "\b", f = "\f", n = "\n", r = "\r", t = "\t", v = "\v" }
for mark in ("\"'\\/?"):gmatch(".") do
   CONTROLS[mark] = mark
end

local function encode(code)
   code = (code > 0x10FFFF or code >= 0xD800 and code <= 0xDFFF) and 0xFFFD or code
   local tail, room, lead = "", 128, 0
   while code >= room do
      tail, code = string.char(128 + code % 64) .. tail, floor(code / 64)
      room = room == 128 and 32 or floor(room / 2)
      lead = 256 - 2 * room
   end
   return string.char(lead + code) .. tail
end

-- What the escape after the backslash at `at` stands for, and where it ends; nothing if it is none.
local function read_escape(text, at)
   local letter = sub(text, at + 1, at + 1)
   if CONTROLS[letter] then
      return CONTROLS[letter], at + 1
   elseif letter == "u" or letter == "U" then
      local digits = match(text, letter == "u" and "^%x%x%x%x" or "^%x%x%x%x%x%x%x%x", at + 2)
      local code, last = digits and tonumber(digits, 16), digits and at + 1 + #digits
      local low = code and code >= 0xD800 and code <= 0xDBFF and match(text, "^\\u([dD][c-fC-F]%x%x)", last + 1)
      if low then
         code, last = 0x10000 + (code - 0xD800) * 0x400 + tonumber(low, 16) - 0xDC00, last + 6
      end
      return code and encode(code), last
   end
   local digits = match(text, letter == "x" and "^x%x%x?" or "^[0-7][0-7]?[0-7]?", at + 1)
   local code = digits and (letter == "x" and tonumber(sub(digits, 2), 16) or tonumber(digits, 8))
   return code and code < 256 and string.char(code), code and at + #digits
end

local function unescape(text, at)
   local pieces, count, from = {}, 0, 1
   while at do
      local meaning, last = read_escape(text, at)
      if meaning then
         pieces[count + 1], pieces[count + 2] = sub(text, from, at - 1), meaning
         count, from, at = count + 2, last + 1, last
      end
      at = find(text, "\\", at + 1, true)
   end
   pieces[count + 1] = sub(text, from)
   return concat(pieces)
end

-- The first `count` values, with false for nil.
local function without_holes(list, count)
   for i = 1, count do
      list[i] = list[i] or false
   end
   return list
end

-- Makers of the built-in actions, from an action's name and its argument.
local act = {}

function act.number(name)
   return function(text)
      local number = type(text) == "string" and tonumber(text)
      if number and (number - number == 0 or not find(text, "[nN]")) then
         return number
      elseif type(text) == "string" then
         raise("usage", "the action of " .. name .. " is act.number, but " .. quoted(text) .. " is not a number")
      end
      return text
   end
end

function act.string(name)
   return function(text)
      if type(text) ~= "string" then
         return text
      elseif #text < 2 then
         raise("usage", "the action of " .. name .. " is act.string, but " .. quoted(text) .. " has no quotes to drop")
      end
      text = sub(text, 2, -2)
      local at = find(text, "\\", 1, true)
      return at and unescape(text, at) or text
   end
end

function act.const(_, value)
   return function()
      return value
   end
end

function act.pick(_, n)
   return function(...)
      return (select(n, ...))
   end
end

function act.array()
   return function(...)
      return without_holes({ ... }, select("#", ...))
   end
end

function act.map(name)
   local function refuse(value)
      local wanted = " is act.map, which takes an array of two-value items, but it met "
      raise("usage", "the action of " .. name .. wanted .. describe(value))
   end
   return function(items)
      local map = {}
      for i = 1, type(items) == "table" and #items or refuse(items) do
         local item = items[i]
         if type(item) ~= "table" or item[1] == nil then
            refuse(type(item) ~= "table" and item or nil)
         end
         map[item[1]] = item[2]
      end
      return map
   end
end

function act.located(name, f)
   return LOCATED[name] and f or raise("usage", "the parser was not generated with act.located for " .. name)
end

-- For a constant that source code cannot hold.
function act.missing(name)
   return function()
      raise("usage", "the constant of the action " .. name .. " could not be generated: give the action to parse")
   end
end]==]

values.support = [==[
-- The caller's actions, over the built-in ones. Those of cfparse.act are understood too.
local function merge_actions(given)
   local actions = {}
   for name, action in pairs(BUILT_IN) do
      actions[name] = action
   end
   for name, action in pairs(given) do
      local maker = type(action) == "table" and act[rawget(action, "_kind")]
      local metatable = getmetatable(action)
      if LOCATED[name] == nil then
         raise("usage", "unknown action " .. describe(name))
      elseif not maker and type(action) ~= "function" and not (type(metatable) == "table" and metatable.__call) then
         raise("usage", "the action " .. name .. " must be a function or one of cfparse.act, not " .. describe(action))
      end
      actions[name] = maker and maker(name, rawget(action, "_value")) or action
   end
   return actions
end

local function token_value(actions, text, kind, from, to)
   local action = VALUED[kind] == "action" and actions[kind]
   if not action then
      return sub(text, from, to)
   elseif LOCATED[kind] then
      return action(from, to, sub(text, from, to))
   end
   return action(sub(text, from, to))
end

-- Where the first of some symbols that is not empty starts, or false.
local function first_start(starts, first, last)
   for i = first, last do
      if starts[i] then
         return starts[i]
      end
   end
   return false
end]==]

values.builder = [==[
-- Makes values on a stack, as it is told of each token and each finished rule.
local Builder = {}
Builder.__index = Builder

local function new_builder(job)
   return setmetatable({ actions = job.actions, text = job.text, values = {}, starts = {}, top = 0, last = 0 }, Builder)
end

function Builder:shift(kind, from, to)
   local top = self.top + 1
   self.top, self.last, self.starts[top] = top, to, from
   self.values[top] = VALUED[kind] and token_value(self.actions, self.text, kind, from, to)
end

function Builder:reduce(number)
   local first, reducer = self.top + 1 - LENGTHS[number], REDUCERS[number]
   local from = first_start(self.starts, first, self.top)
   self.top, self.starts[first] = first, from
   if reducer then
      self.values[first] = reducer(self.actions, self.values, first, from or self.last + 1, self.last)
   end
end

function Builder:finish()
   return self.values[1]
end]==]

--- It follows src/transform/way_back/restore.c.
values.recorder = [==[
-- Read from its end, a list of finished rules has each before its children, last child first. So one
-- pass with a stack of scripts writes the list of the earlier grammar, backwards. The scripts that derive
-- ε can multiply, so a long run of them pays; the result is nil if the job cannot.
local function follow_scripts(job, scripts, finished)
   local backwards, pending = {}, {}
   for i = #finished, 1, -1 do
      local entry = finished[i]
      local script, run = scripts[entry], 0
      repeat
         run = run + (script and 1 or 0)
         if script and run > FREE_MOVES and not spend(job, MOVE_STEPS, #job.text + 1) then
            return nil
         end
         for _, part in ipairs(script or NOTHING) do
            pending[#pending + 1] = part
         end
         backwards[#backwards + 1] = not script and entry or nil
         entry = table.remove(pending)
         script = type(entry) == "string" and scripts[entry]
      until entry == nil or entry == "child"
   end
   return backwards
end

local function restore(backwards)
   local restored, postponed = {}, {}
   for i = #backwards, 1, -1 do
      local entry = backwards[i]
      if entry == "resume" then
         while (postponed[#postponed] or 0) ~= 0 do
            restored[#restored + 1] = -table.remove(postponed)
         end
         table.remove(postponed)
      elseif entry ~= "token" and entry <= 0 then
         postponed[#postponed + 1] = entry
      else
         restored[#restored + 1] = entry
      end
   end
   return restored
end

-- Stands in for a builder, and at the end tells one of the rules of the grammar as it was written.
local Recorder = {}
Recorder.__index = Recorder

local function new_recorder(job)
   local recorder = { job = job, builder = new_builder(job), kinds = {}, froms = {}, tos = {}, finished = {} }
   return setmetatable(recorder, Recorder)
end

function Recorder:shift(kind, from, to)
   local n = #self.kinds + 1
   self.kinds[n], self.froms[n], self.tos[n] = kind, from, to
end

function Recorder:reduce(number)
   self.finished[#self.finished + 1] = number
end

function Recorder:finish()
   local finished, n = self.finished, 0
   for _, scripts in ipairs(WAY_BACK) do
      local backwards = follow_scripts(self.job, scripts, finished)
      if not backwards then
         return nil
      end
      finished = restore(backwards)
   end
   for _, entry in ipairs(finished) do
      if entry == "token" then
         n = n + 1
         self.builder:shift(self.kinds[n], self.froms[n], self.tos[n])
      else
         self.builder:reduce(entry)
      end
   end
   return self.builder:finish()
end]==]

return values
