--- `render` for every public object. A writer's module loads when it is first needed.
local check = require("cfparse.check")
local errors = require("cfparse.errors")

---@alias cfparse.Format "text"|"markdown"|"latex"|"csv"|"json"|"dot"|"svg"|"html"|"cfg"|"bnf"|"yacc"

local COMMON = "text markdown latex html json"
local TABLES, PICTURES = COMMON .. " csv", COMMON .. " dot svg"

--- For each kind of object: what messages call it, its formats, and the module with a writer for each.
local KINDS = {
   grammar = { noun = "a grammar", formats = TABLES .. " svg cfg bnf yacc", module = "grammar" },
   classification = { noun = "a classification", formats = TABLES, module = "tabular" },
   lr_table = { noun = "an LR table", formats = TABLES .. " dot svg", module = "automaton" },
   ll_table = { noun = "an LL table", formats = TABLES, module = "tabular" },
   precedence_table = { noun = "a precedence table", formats = TABLES, module = "tabular" },
   rounds = { noun = "a list of rounds", formats = TABLES, module = "tabular" },
   steps = { noun = "a list of steps", formats = TABLES, module = "tabular" },
   trace = { noun = "a trace", formats = TABLES, module = "tabular" },
   tree = { noun = "a tree", formats = PICTURES, module = "tree" },
   forest = { noun = "a forest", formats = PICTURES, module = "graph" },
   derivations = { noun = "a derivation graph", formats = PICTURES, module = "graph" },
   conflict = { noun = "a conflict", formats = PICTURES, module = "conflict" },
}

---@param formats string
---@return table<string, true>
local function set_of(formats)
   local set = {}
   for name in formats:gmatch("[^ ]+") do
      set[name] = true
   end
   return set
end

--- A real format that does not suit the object is no misspelling, and gets no suggestion.
---@param kind { noun: string, formats: string }
---@param format any
local function check_format(kind, format)
   local known = set_of(kind.formats)
   if not known[format] then
      local is_real = set_of(KINDS.grammar.formats .. " " .. PICTURES)[format]
      local nearest = not is_real and require("cfparse.suggest").nearest(format, known)
      local hint = nearest and ('; did you mean "%s"?'):format(nearest) or ""
      local listed = kind.formats:gsub(" ", ", ")
      errors.usage(
         "%s has no format %s; its formats are %s%s",
         kind.noun,
         check.describe(format),
         listed,
         hint
      )
   end
end

---@param kind string a key of KINDS
---@param object any
---@param format? cfparse.Format "text" if none is given
---@param limits? cfparse.Limits those that the object was made under, if it has no `_limits`
---@return string
return function(kind, object, format, limits)
   if format == nil then
      format = "text"
   end
   check_format(KINDS[kind], format)
   limits = limits or object._limits
   if format ~= "json" then
      return require("cfparse.render." .. KINDS[kind].module)[format](object, kind, limits)
   end
   local json, data = require("cfparse.render.json"), require("cfparse.render.data")[kind](object)
   if kind ~= "tree" then -- trees count against no limit
      errors.check_memory(json.weigh(data), limits)
   end
   return json.encode(data)
end
