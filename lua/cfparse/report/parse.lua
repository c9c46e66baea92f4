--- The report's parse of an input: its tree or its error, and its trace to step through.
local errors = require("cfparse.errors")
local html = require("cfparse.render.html")
local page = require("cfparse.report.page")
local sheet = require("cfparse.render.sheet")
local wording = require("cfparse.wording")

local MOST_STEPS, LONGEST_CELL = 2000, 240 -- rows; bytes

local STEPPER = [[
<div id="stepper">
<h3>Step by step</h3>
<div class="controls"><button id="first">First</button><button id="previous">← Previous</button>
<button id="next">Next →</button><button id="last">Last</button><span id="step"></span></div>
<dl id="now" aria-live="polite"></dl>
%s
</div>]]

--- A parser that settles conflicts as yacc does, so that there is something to watch.
---@param p cfparse.Page
---@param method string
---@return cfparse.Parser
local function parser_of(p, method)
   local opts = p.opts
   return p.g:parser({
      method = method,
      k = method == p.method and opts.k or nil,
      conflicts = "allow",
      tokens = opts.tokens,
      skip = opts.skip,
      scanners = opts.scanners,
   })
end

--- Keeps both ends of a long cell, since either may be the top of a stack.
---@param cell string
---@return string
local function clip(cell)
   if #cell <= LONGEST_CELL then
      return cell
   end
   local head = cell:sub(1, LONGEST_CELL // 2):gsub("[\194-\244][\128-\191]*$", "")
   return head .. " … " .. cell:sub(-LONGEST_CELL // 2):gsub("^[\128-\191]+", "")
end

---@param trace cfparse.Trace
---@return string
local function stepper(trace)
   local parts, room, left_out = {}, MOST_STEPS, 0
   for _, s in ipairs(trace:_sheets()) do
      local rows = {}
      for r = 1, math.min(#s.rows, room) do
         rows[r] = {}
         for c, cell in ipairs(s.rows[r]) do
            rows[r][c] = clip(cell)
         end
      end
      room, left_out = room - #rows, left_out + #s.rows - #rows
      parts[#parts + 1] = rows[1]
         and sheet.html({ title = s.title, header = s.header, rows = rows, align = s.align })
   end
   local note = left_out > 0 and page.note("The trace goes on for %s.", wording.count(left_out, "more step"))
      or ""
   return parts[1] and STEPPER:format(table.concat(parts, "\n") .. note) or ""
end

---@param heading string
---@param tree cfparse.Tree
---@return string
local function tree_panel(heading, tree)
   return "<div><h3>" .. heading .. "</h3>" .. html.figure(tree:render("svg")) .. "</div>"
end

---@param err cfparse.Error
---@return string
local function rejection(err)
   return '<p class="bad">Rejected.</p>' .. html.pre(tostring(err))
end

--- Where the method fails for its conflicts, or cannot be built, Earley's still shows what the grammar says.
---@param p cfparse.Page
---@return string
local function general_tree(p)
   local tree = errors.raising_limits(parser_of(p, "earley"):tree(p.opts.input))
   return tree and tree_panel("A tree that the grammar allows, by Earley's method", tree) or ""
end

---@param p cfparse.Page
---@return string?
return function(p)
   local input = p.opts.input
   if not input then
      return nil
   end
   local shown = type(input) == "string" and html.pre(input) or ""
   local parser, refusal = errors.catch("conflict", parser_of, p, p.method)
   if refusal then
      return shown .. html.pre(tostring(refusal)) .. page.within_limits(general_tree, p)
   end
   local tree, err = errors.raising_limits(parser:tree(input))
   local verdict = tree and '<p class="good">Accepted.</p>' or rejection(err)
   local trace = page.within_limits(function()
      local steps, failure = parser:trace(input)
      return steps and stepper(steps) or page.note("There is no trace: %s", failure.message)
   end)
   return shown
      .. verdict
      .. page.div(
         "columns",
         trace .. (tree and tree_panel("Tree", tree) or page.within_limits(general_tree, p))
      )
end
