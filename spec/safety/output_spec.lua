-- Results in Lua that can be far larger than the object or the input that they come from.
local cfparse = require("cfparse")
local numbered = require("spec.support.numbered")

local LOW = { limits = { memory = 2e6 } }
local TABULAR = { "text", "markdown", "latex", "html", "csv", "json" }

local function assert_limit(ok, err)
   assert.is_falsy(ok)
   assert.matches("limit on memory (2000000 bytes)", err.message, 1, true)
end

local function assert_refuses(object, formats)
   for _, format in ipairs(formats) do
      assert_limit(pcall(object.render, object, format))
   end
end

describe("a forest", function()
   it("with very many choices prints its start, and says what is left out", function()
      local forest = cfparse.bnf("S -> S S | a"):parser({ method = "earley" }):forest(("a"):rep(45), LOW)
      local text = tostring(forest)
      assert.matches("^about 10^%d+ trees\nS %[1%-45%]\n", text)
      assert.matches("\n%.%.%. the rest is left out: [^\n]* 14190 choices[^\n]*$", text)
      assert.equal(101, select(2, text:gsub("\n", "")))
      assert_refuses(forest, { "json", "dot", "svg", "html" })
   end)

   it("of one long rule prints whole, in memory that is linear", function()
      local forest =
         cfparse.bnf("S -> " .. ("a "):rep(2000)):parser({ method = "earley" }):forest(("a"):rep(2000))
      collectgarbage("stop")
      finally(function()
         collectgarbage("restart")
      end)
      local before = collectgarbage("count")
      assert.matches("a %[2000%]$", tostring(forest))
      assert.is_true(collectgarbage("count") - before < 8000)
   end)
end)

describe("rendering obeys the limit on memory of", function()
   local WORDS = numbered(300, "t#", " | ")
   local LONG = ("n"):rep(10000)

   it("an LR table with a long rule", function()
      assert_refuses(cfparse.bnf("S -> " .. ("a "):rep(300)):table("lalr", LOW), { "json" })
   end)

   it("a table with many cells", function()
      for _, method in ipairs({ "lalr", "precedence" }) do
         assert_refuses(cfparse.bnf("S -> S T | T \n T -> " .. WORDS):table(method, LOW), TABULAR)
      end
   end)

   it("an LL table that spells a rule in many cells", function()
      local g = cfparse.bnf("S -> T " .. LONG .. "\n T -> " .. WORDS)
      assert_refuses(g:table("sll", { k = 2, limits = LOW.limits }), TABULAR)
   end)

   it("objects that repeat a long name", function()
      local g = cfparse.grammar(("s -> %s \n %s -> 'a'"):format((LONG .. " "):rep(100), LONG), LOW)
      assert_refuses(g, { "text", "yacc", "csv", "svg", "json" })
      assert_refuses(g:table("lalr"), { "dot", "json" })
      assert_refuses(g:derivations({ depth = 1 }), { "text", "dot", "json" })
   end)

   it("a trace whose rows are padded", function()
      local p = cfparse.bnf(("S -> S a | %s"):format(("b"):rep(900))):parser({ method = "earley" })
      assert_refuses(p:trace(("b"):rep(900) .. ("a"):rep(500), LOW), { "text", "markdown" })
   end)
end)

describe("the limit on memory holds", function()
   local OPERATORS = 'E -> "n" | ' .. numbered(120, 'E "o#" E', " | ")

   it("the conflicts of a table", function()
      local g = cfparse.grammar(OPERATORS, LOW)
      assert.equal(120 * 120, g:table("lalr").counts.shift_reduce)
      assert_limit(pcall(g.parser, g))
      g = cfparse.bnf(
         "S -> "
            .. numbered(60, "A#", " ")
            .. numbered(60, "\nA# -> T | T")
            .. "\nT -> "
            .. numbered(60, "t#", " | ")
      )
      local t = g:table("ll", LOW)
      assert_limit(pcall(function()
         return t.conflicts
      end))
   end)

   it("the resolutions of a table", function()
      local t =
         cfparse.grammar("%left " .. numbered(120, '"o#"', " ") .. "\n" .. OPERATORS):table("lalr", LOW)
      assert_limit(pcall(function()
         return t.resolved
      end))
   end)

   for _, view in ipairs({ "forest", "trace" }) do
      local p = cfparse.bnf("S -> n"):parser({ method = "earley" })

      it("the tokens and the file that a " .. view .. " reads", function()
         assert_limit(p[view](p, function()
            return "n"
         end, LOW))
         local file <close> = io.tmpfile()
         file:write(("n"):rep(2e6)):seek("set")
         assert_limit(p[view](p, file, LOW))
         assert.is_true(file:seek() < 1e6)
      end)
   end
end)
