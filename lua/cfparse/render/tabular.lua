--- The writers of objects that are tables: those with a method `_sheets`.
local errors = require("cfparse.errors")
local sheet = require("cfparse.render.sheet")

local writers = {}

local PADDED = { text = true, markdown = true, latex = true }

for format, write in pairs(require("cfparse.render.sheets")) do
   ---@param object { _sheets: fun(self: any): cfparse.Sheet[] }
   ---@param kind string
   ---@param limits? cfparse.Limits
   ---@return string
   writers[format] = function(object, kind, limits)
      local sheets, charge = object:_sheets(), errors.meter(limits)
      for _, s in ipairs(sheets) do
         charge(sheet.weigh(s, PADDED[format]))
      end
      return write(sheets, kind)
   end
end

return writers
