--- JSON from plain Lua data of any depth. Keys come out sorted.
local core = require("cfparse.core")

local json = {}

local ESCAPES = { ['"'] = '\\"', ["\\"] = "\\\\", ["\n"] = "\\n", ["\r"] = "\\r", ["\t"] = "\\t" }
local Object = {}
local BYTES_FOR_A_VALUE, COPIES_OF_A_STRING = 48, 3

--- Marks a table as an object, which matters if it may be empty.
---@param fields table<string, any>
---@return table
function json.object(fields)
   return setmetatable(fields, Object)
end

---@param byte string
---@return string
local function escape_byte(byte)
   return ESCAPES[byte] or ("\\u%04x"):format(byte:byte())
end

---@param bytes string a byte above 127 and the continuation bytes after it
---@return string
local function mend(bytes)
   local _, bad = utf8.len(bytes)
   return bad and bytes:sub(1, bad - 1) .. bytes:sub(bad):gsub(".", escape_byte) or bytes
end

--- A byte that is not part of valid UTF-8 is read as Latin-1. "<" is escaped where it could end a
--- script element or open a comment, so the result may stand in a web page.
---@param text string
---@return string
local function quote(text)
   text = text:gsub('[\0-\31"\\\127]', escape_byte):gsub("<([/!])", "\\u003c%1")
   return '"' .. (utf8.len(text) and text or text:gsub("[\128-\255][\128-\191]*", mend)) .. '"'
end

---@param value string|integer|boolean
---@return string
local function scalar(value)
   return type(value) == "string" and quote(value) or tostring(value)
end

--- The keys of an object, in order; nil for an array.
---@param value table
---@return string[]?
local function keys_of(value)
   if value[1] ~= nil or next(value) == nil and getmetatable(value) ~= Object then
      return nil
   end
   local keys = {}
   for key in next, value do
      keys[#keys + 1] = key
   end
   table.sort(keys, core.before)
   return keys
end

--- About how many bytes it takes to encode a table. What it shares is written many times, but weighed once.
---@param root table
---@return number
function json.weigh(root)
   local weights, pending = {}, { root }
   while #pending > 0 do
      local height, weight = #pending, 0.0
      local value = pending[height]
      for key, item in next, weights[value] and {} or value do
         local length = (type(key) == "string" and #key or 0) + (type(item) == "string" and #item or 0)
         weight = weight + BYTES_FOR_A_VALUE + length * COPIES_OF_A_STRING + (weights[item] or 0)
         pending[#pending + 1] = type(item) == "table" and not weights[item] and item or nil
      end
      if #pending == height then
         weights[value], pending[height] = weights[value] or weight, nil
      end
   end
   return weights[root]
end

---@param value any tables, strings, integers and booleans
---@return string
function json.encode(value)
   local out, open = {}, { { table = { value }, done = 0, close = "" } }
   while #open > 0 do
      local frame = open[#open]
      frame.done = frame.done + 1
      local key = frame.keys and frame.keys[frame.done]
      local item = frame.table[key or frame.done]
      if item == nil then
         out[#out + 1] = table.remove(open).close
      else
         local lead = (frame.done > 1 and "," or "") .. (key and quote(key) .. ":" or "")
         if type(item) == "table" then
            local keys = keys_of(item)
            open[#open + 1] = { table = item, keys = keys, done = 0, close = keys and "}" or "]" }
            out[#out + 1] = lead .. (keys and "{" or "[")
         else
            out[#out + 1] = lead .. scalar(item)
         end
      end
   end
   return table.concat(out)
end

return json
