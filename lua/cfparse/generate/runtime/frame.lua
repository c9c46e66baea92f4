--- What every generated parser begins and ends with.
local frame = {}

frame.opening = [==[
local byte, find, match, sub = string.byte, string.find, string.match, string.sub
local concat, floor, unpack = table.concat, math.floor, table.unpack or unpack

local NOTHING = {}
local BAD = "" -- the kind of text that is no token

-- Tables are written as strings of numbers, which load quickly and know no limit on constants.
local function numbers(packed)
   local list = {}
   for digits in packed:gmatch("[0-9]+") do
      list[#list + 1] = tonumber(digits)
   end
   return list
end

-- A stack that is a linked list, and so can be shared.
local FLOOR = { height = 0, below = NOTHING }

local function pushed(stack, top)
   return { top = top, below = stack, height = stack.height + 1 }
end

-- The size and the code point of the character at `at`; nothing if that is not valid UTF-8.
local function decode(text, at)
   local code = byte(text, at)
   if code < 128 then
      return 1, code
   end
   local size = code >= 240 and 4 or code >= 224 and 3 or 2
   code = code - (size == 4 and 240 or size == 3 and 224 or 192)
   for i = at + 1, at + size - 1 do
      local part = byte(text, i) or 0
      if part < 128 or part > 191 then
         return
      end
      code = code * 64 + part - 128
   end
   local least = size == 4 and 0x10000 or size == 3 and 0x800 or 0x80
   if code >= least and code <= 0x10FFFF and (code < 0xD800 or code > 0xDFFF) then
      return size, code
   end
end]==]

frame.closing = [==[
local OPTIONS = { actions = "table", scanners = "table", source = "string", limits = "table" }

local function check_type(what, value, wanted)
   if type(value) ~= wanted then
      raise("usage", what .. " must be a " .. wanted .. ", not " .. describe(value))
   end
end

local function check_options(opts)
   check_type("the options", opts, "table")
   for name, value in pairs(opts) do
      local wanted = OPTIONS[name] or raise("usage", "unknown option " .. describe(name))
      check_type("the option " .. name, value, wanted)
   end
   for name, scanner in pairs(opts.scanners or NOTHING) do
      if HOOKED[name] == nil then
         raise("usage", "unknown token " .. describe(name))
      end
      check_type("the scanner " .. name, scanner, "function")
   end
   for _, name in ipairs({ "depth", "steps" }) do
      local limit = (opts.limits or NOTHING)[name] or 0
      if type(limit) ~= "number" or limit ~= limit or limit < 0 then
         raise("usage", "the limit " .. name .. " must be a number, at least 0, not " .. describe(limit))
      end
   end
   return opts
end

local parser = {}

-- The value of a text, or nil and an error.
function parser.parse(text, opts)
   if text == parser then
      raise("usage", "parse is a function of the generated module: call it with a dot, as in parser.parse(text)")
   end
   check_type("the input", text, "string")
   opts = opts == nil and NOTHING or check_options(opts)
   local job = {
      text = text,
      source = opts.source or "input",
      actions = opts.actions and merge_actions(opts.actions) or BUILT_IN,
      scanners = opts.scanners or NOTHING,
      limits = opts.limits or NOTHING,
      answers = {},
   }
   fill_budget(job)
   local accepted, value = run(job)
   if accepted and not job.error then
      return value
   end
   return nil, explain(job)
end

return parser]==]

return frame
