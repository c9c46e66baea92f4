--- The steps of a parse, as textbooks show them.
local class = require("cfparse.class")("trace")

---@class cfparse.Trace
---@field method cfparse.Method
---@field accepted boolean
---@field error? cfparse.Error
---@field steps? table[] of a table method, { stack =, input =, action = }; or backtracking configurations
---@field sets? string[][] Earley's
---@field table? string[][][] CYK's
---@field _limits? cfparse.Limits
---@field _make_sheets fun(): cfparse.Sheet[]
local Trace = class.methods

---@return cfparse.Sheet[]
function Trace:_sheets()
   return self._make_sheets()
end

---@param format? string
---@return string
function Trace:render(format)
   return require("cfparse.render")("trace", self, format)
end

---@param fields table from a method's module
---@param method cfparse.Method
---@param err? cfparse.Error
---@param limits? cfparse.Limits
---@return cfparse.Trace
return function(fields, method, err, limits)
   fields.method, fields.accepted, fields.error, fields._limits = method, err == nil, err, limits
   return class.new(fields)
end
