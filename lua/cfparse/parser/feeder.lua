--- A parse that is fed piece by piece: what streams, open files and the token iterator share.
local check = require("cfparse.check")
local core = require("cfparse.core")
local errors = require("cfparse.errors")
local mistakes = require("cfparse.parser.mistakes")

local CHUNK_SIZE = 65536

---@class cfparse.Feeder
---@field parser cfparse.Parser
---@field opts cfparse.ParseOptions
---@field session? userdata while it can take more
---@field mistakes (cfparse.Mistake|cfparse.Error)[]
---@field accepted? boolean once it is over
---@field ended? boolean the end of the input has been fed
---@field value any
local Feeder = {}
Feeder.__index = Feeder

---@param value any
---@param found? table[]
---@param accepted? boolean
---@param session? userdata
function Feeder:take(value, found, accepted, session)
   self.value, self.accepted, self.session = value, accepted, session
   if found then
      table.move(found, 1, #found, #self.mistakes + 1, self.mistakes)
   end
end

---@param p cfparse.Parser
---@param runner cfparse.Runner
---@param kind "text"|"file"|"tokens"
---@param opts cfparse.ParseOptions
---@return cfparse.Feeder
function Feeder.new(p, runner, kind, opts)
   local self = setmetatable({ parser = p, opts = opts, mistakes = {} }, Feeder)
   self:take(
      core.stream(runner.handle, runner.constants, kind, opts.recover, check.limits(opts.limits, p._limits))
   )
   return self
end

--- Says whether more would be of use, if only to quote the line of an error.
---@param piece? string|cfparse.Token nil at the end
---@return boolean
function Feeder:feed(piece)
   self.ended = piece == nil
   if type(piece) == "string" then
      mistakes.extend(self.mistakes, piece)
   end
   if self.session then
      self:take(core.feed(self.session, piece))
   end
   return self.accepted == nil or not self.accepted and mistakes.wants_text(self.mistakes[#self.mistakes])
end

--- The value and the error, as `parse` returns them.
---@return any
---@return cfparse.Error?
function Feeder:result()
   if #self.mistakes == 0 then
      return self.value
   end
   return self.value, mistakes.error(self.parser, self.mistakes, self.opts, not self.ended)
end

--- Feeds the next piece of a file, and says whether to go on.
---@param file file*
---@return boolean
function Feeder:read(file)
   local chunk, reason = nil, "it was closed during the parse"
   if io.type(file) == "file" then
      chunk, reason = file:read(CHUNK_SIZE)
   end
   if reason then
      self.mistakes[#self.mistakes + 1] = errors.new("io", "cannot read the file: " .. reason)
      self.value, self.accepted = nil, false
      return false
   end
   return self:feed(chunk) and chunk ~= nil
end

return Feeder
