-- Refuses each allocation of each call of the scenario in turn; spec/support/hosts/starve.c runs this.
-- The call must give its usual result or say that memory ran out, and then work when it is repeated.
-- Without CFPARSE_THOROUGH, it refuses only a sample of them.
local random = require("spec.support.random")
local scenario = require("spec.checks.scenario")

local starve = rawget(_G, "starve")

-- One refusal alone makes Lua collect and try again, which shows up objects that are not anchored.
local REFUSALS = { 1, math.maxinteger }

-- Such a collection runs no finalizers, and puts off those that would, so dead objects would pile up.
local COLLECT_EVERY = 20

local function is_out_of_memory(err)
   return type(err) == "string" and err:find("not enough memory$")
      or type(err) == "table" and err.kind == "limit"
end

-- A result that explains things may leave a part out, if it says so.
local function owns_up(text)
   return text:find("out of memory") or text:find("[Aa] limit was reached")
end

local function from_first_difference(text, expected)
   local at = 1
   while at <= #text and text:byte(at) == expected:byte(at) do
      at = at + 1
   end
   return ("at byte %d it has %q, not %q"):format(at, text:sub(at, at + 200), expected:sub(at, at + 200))
end

-- Returns whether the call asked for more than it was granted.
local function try(step, expected, grants, refusals)
   local call = step.prepare()
   local refused, ok, result = starve(grants, refusals, call)
   local where = ("with request %d refused, "):format(grants + 1)
   if ok then
      local text = scenario.show(result)
      if text ~= expected and not owns_up(text) then
         error(where .. "the result differs: " .. from_first_difference(text, expected))
      end
   else
      assert(is_out_of_memory(result), where .. "it raised " .. tostring(result))
      assert(scenario.show(call()) == expected, where .. "the next call gave another result")
   end
   return refused
end

local draw, tries, failures = random.new(1), 0, 0
for _, step in ipairs(scenario.steps) do
   local ok, err = pcall(function()
      local expected = scenario.show(step.prepare()())
      for _, refusals in ipairs(REFUSALS) do
         local grants = 0
         while try(step, expected, grants, refusals) do
            grants, tries = grants + random.share(draw(8 + 2 * grants), 1), tries + 1
            if tries % COLLECT_EVERY == 0 then
               collectgarbage()
            end
         end
      end
   end)
   if not ok then
      failures = failures + 1
      print(step.name .. ": " .. tostring(err))
   elseif os.getenv("CFPARSE_THOROUGH") then
      print(("%8d runs so far, after %s"):format(tries, step.name:match("[^\n]*")))
   end
   io.stdout:flush()
end
print(("%d calls, %d runs with an allocation refused"):format(#scenario.steps, tries))
assert(failures == 0, "some calls failed")
