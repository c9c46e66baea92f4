--- Error objects: what is raised for a fault in a grammar or an option, and returned for bad input.
local core = require("cfparse.core")

local errors = {}

---@alias cfparse.ErrorKind "syntax"|"lexical"|"grammar"|"conflict"|"limit"|"io"|"usage"

---@class cfparse.Error
---@field kind cfparse.ErrorKind
---@field message string what is wrong, without the position
---@field source? string
---@field line? integer
---@field column? integer in code points
---@field offset? integer in bytes, from 1
---@field index? integer of the token
---@field found? string
---@field expected? string[]
---@field incomplete? boolean more input could mend it
---@field conflicts? cfparse.Conflict[]
---@field all? cfparse.Error[]
---@field repairs? cfparse.Repair[]
---@field _by_chance? true memory was refused, so the same call may yet succeed
---@field _excerpt? { text: string, offset: integer } what to quote, and where its caret goes
local Error = { __name = "cfparse.Error" }

---@return string
function Error:__tostring()
   local place = {}
   for _, field in ipairs({ "source", "line", "column" }) do
      place[#place + 1] = self[field]
   end
   local prefix = #place > 0 and table.concat(place, ":") .. ": " or ""
   local quoted = self._excerpt and require("cfparse.excerpt").quote(self._excerpt.text, self._excerpt.offset)
   return prefix .. self.message .. (quoted and "\n" .. quoted or "")
end

---@param left any
---@param right any
---@return string
function Error.__concat(left, right)
   return tostring(left) .. tostring(right)
end

---@param kind cfparse.ErrorKind
---@param message string
---@param fields? table becomes the error
---@return cfparse.Error
function errors.new(kind, message, fields)
   local err = setmetatable(fields or {}, Error)
   err.kind, err.message = kind, message
   return err
end

---@param value any
---@return boolean
function errors.is(value)
   return getmetatable(value) == Error
end

--- The result of `f`; or nil and the error, if it raises one of those kinds. Any other passes through.
---@param kinds string joined by " or "
---@param f function
---@param ... any
---@return any
---@return cfparse.Error?
function errors.catch(kinds, f, ...)
   local ok, result = pcall(f, ...)
   if ok then
      return result
   elseif errors.is(result) and (" " .. kinds .. " "):find(" " .. result.kind .. " ", 1, true) then
      return nil, result
   end
   error(result, 0)
end

--- What a parse returned, for a caller that would take a limit for a rejection: that one is raised.
---@param result any
---@param err? cfparse.Error
---@return any result
---@return cfparse.Error? err
function errors.raising_limits(result, err)
   if err and err.kind == "limit" then
      error(err)
   end
   return result, err
end

---@class cfparse.Source
---@field name string
---@field text? string

--- An error at a place in a text; with no text or no offset, it names the source alone.
---@param kind cfparse.ErrorKind
---@param message string
---@param source cfparse.Source
---@param offset? integer
---@return cfparse.Error
function errors.at(kind, message, source, offset)
   local err = errors.new(kind, message, { source = source.name })
   if source.text and offset then
      err.offset = offset
      err.line, err.column = core.locate(source.text, offset)
      err._excerpt = { text = source.text, offset = offset }
   end
   return err
end

--- Raises a `usage` error.
---@param format string
---@param ... any
function errors.usage(format, ...)
   error(errors.new("usage", format:format(...)))
end

--- The error for a limit that was reached; with no name, for memory that the system refused.
---@param name? string
---@param value integer
---@return cfparse.Error
function errors.limit(name, value)
   if not name then
      return errors.new("limit", "out of memory: the system refused to give more", { _by_chance = true })
   end
   local wording = "the limit on %s (%d%s) was reached; raise it with limits = { %s = %d }"
   local unit = name == "memory" and " bytes" or ""
   local higher = math.min(math.max(value, 1), math.maxinteger // 4) * 4
   return errors.new("limit", wording:format(name, value, unit, name, higher))
end

core.word_errors(errors.limit, function(name)
   return errors.new("usage", ("this %s is closed: the garbage collector has finalized it"):format(name))
end)

--- Holds what Lua code builds, where that can outgrow its input, to the limit on memory.
---@param bytes number
---@param limits? cfparse.Limits
function errors.check_memory(bytes, limits)
   local most = limits and limits.memory or core.default_memory
   if bytes > most then
      error(errors.limit("memory", math.floor(most)))
   end
end

---@alias cfparse.Meter fun(bytes: number)

--- For what is built piece by piece: a function that adds up bytes, and holds their sum to the limit on memory.
---@param limits? cfparse.Limits
---@return cfparse.Meter
function errors.meter(limits)
   local total = 0
   return function(bytes)
      total = total + bytes
      errors.check_memory(total, limits)
   end
end

return errors
