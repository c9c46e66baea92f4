-- `./run check limits` runs the same explosions under the default limits.
local cfparse = require("cfparse")
local explosions = require("spec.support.explosions")
local numbered = require("spec.support.numbered")
local random = require("spec.support.random")

describe("under low limits, a job finishes or names a limit:", function()
   local LOW = { steps = 3e6, memory = 1e7, states = 1e4, rules = 1e4 }

   for _, explosion in ipairs(explosions) do
      it(explosion[1], function()
         local ok, err = pcall(explosion[2], LOW)
         assert(ok or err.kind == "limit" and err.message:find("raise it with limits"), err)
      end)
   end
end)

describe("memory grows with the grammar, not with its square,", function()
   local LIMITS = { limits = { memory = 12e6 } }

   it("in the LR parser of many nonterminals", function()
      local g = cfparse.bnf(numbered(4000, "A# -> a A@ | b", "\n") .. "\nA4001 -> c", LIMITS)
      local p = g:parser()
      assert.is_true(p:recognize(("a"):rep(4000) .. "c"))
      assert.is_nil((p:recognize(("a"):rep(3999) .. "c")))
   end)

   it("in the LR parser of many statements, each with its keyword", function()
      local g = cfparse.grammar([[
         %skip " "
         ID = /[a-z]+/
         s -> t*
         e -> e "+" ID | ID | "(" e? ")"
         t -> e "!" | ]] .. numbered(1500, '"k#" ID ";"', " | "))
      local sparse, earley = g:parser(LIMITS), g:parser({ method = "earley" })
      local draw, words, accepted = random.new(1), { "k1 x;", "k1500 y;", "k700", "x", ";", "x+y!", "()!" }, 0
      for _ = 1, 200 do
         local text = ("%s %s %s"):format(words[draw(7)], words[draw(7)], words[draw(7)])
         local tree, err = sparse:tree(text)
         local expected_tree, expected_err = earley:tree(text)
         assert.same({ expected_tree, tostring(expected_err) }, { tree, tostring(err) }, text)
         assert.equal(tree and true, (sparse:recognize(text)))
         accepted = accepted + (tree and 1 or 0)
      end
      assert.is_true(accepted > 20 and accepted < 180)
   end)

   it("in Earley's chart of a long chain of options", function()
      local p =
         cfparse.grammar("s -> " .. ('("a" '):rep(2000) .. (")?"):rep(2000)):parser({ method = "earley" })
      assert.equal(1999, #p:tree(("a"):rep(1999), LIMITS))
   end)

   it("in FOLLOW sets that are large and equal", function()
      local rules = "S -> S T | T \n T -> " .. numbered(3000, "A#", " | ") .. numbered(3000, "\nA# -> t#")
      assert.equal(3001, #cfparse.bnf(rules, LIMITS):follow("A7"))
   end)
end)

describe("a report", function()
   it("grows with the length of a rule, not with its square", function()
      local page = cfparse.bnf("S -> " .. ("a "):rep(1000)):report()
      assert.truthy(page:find("S -&gt; … " .. ("a "):rep(20) .. ". " .. ("a "):rep(20) .. "…", 1, true))
      assert.is_true(#page < 1000 * 1000)
   end)
end)

describe("a scanner that declines", function()
   local function decline()
      return false
   end
   local p = cfparse.grammar("A = /a/ \n B = /a+/ \n s -> (A | B)*"):parser({ scanners = { B = decline } })

   it("meets every limit on memory with an error", function()
      local kinds = {}
      for memory = 0, 60000, 20 do
         local stream = p:stream({ limits = { memory = memory + 1 } })
         local fed, err = stream:feed("aaa")
         err = fed and select(2, stream:finish()) or err
         kinds[err and err.kind or "none"] = true
      end
      assert.same({ limit = true, none = true }, kinds)
   end)

   it("pays in steps for long matches, and not for short ones", function()
      assert.is_true(p:recognize(("a"):rep(100), { limits = { steps = 1 } }))
      local _, err = p:recognize(("a"):rep(5000), { limits = { steps = 1e6 } })
      assert.truthy(err.message:find("limit on steps"))
   end)
end)

describe("a lexer that backs up", function()
   local function limit_of(regex)
      local p = cfparse.grammar("X = /" .. regex .. '/ \n s -> ("a" | X)*'):parser()
      local _, err = p:recognize(("a"):rep(20000), { limits = { steps = 1000 } })
      return err and err.message:match("limit on (%a+)")
   end

   it("spends no steps if few states do so", function()
      assert.is_nil(limit_of("a*b") or limit_of("(aaaaa)+b") or limit_of("a{1,50}b"))
   end)

   it("pays in steps if thousands do", function()
      assert.same({ "steps", "steps" }, { limit_of("(a{1000})+b"), limit_of("a{1,1000}b") })
   end)
end)

describe("an exponential derivation of ε", function()
   local function doubling(count)
      return cfparse.bnf(
         "S -> A1 x S | y \n" .. numbered(count, "A# -> A@ A@", "\n") .. ("\nA%d -> ε"):format(count + 1)
      )
   end

   for _, method in ipairs({ "ll", "lalr" }) do
      for k = 1, 2 do
         it(("pays in steps at every token, by %s(%d)"):format(method, k), function()
            local p = doubling(14):parser({ method = method, k = k })
            local opts = { limits = { steps = 1e6 } }
            assert.is_true(p:recognize("xxy", opts))
            local _, err = p:recognize(("x"):rep(1000) .. "y", opts)
            assert.matches("limit on steps", err.message)
         end)
      end
   end
end)

describe("the errors of a recovery", function()
   local p = cfparse.bnf("S -> S a | S b | a"):parser()

   it("count against the limit on memory", function()
      local opts = { recover = true, limits = { memory = 1e6 } }
      assert.equal(100, #select(2, p:parse(("aaa!"):rep(100), opts)).all)
      assert.truthy(select(2, p:parse(("aaa!"):rep(1000), opts)).message:find("limit on memory"))
      assert.equal(100, #select(2, p:parse(("aaa!"):rep(100), opts)).all)
   end)

   it("count for more where names are long", function()
      local name = ("N"):rep(10000)
      local long = cfparse.grammar(("%s = /a/ \n s -> %s+"):format(name, name)):parser()
      local _, err = long:parse(("aaa!"):rep(100), { recover = true, limits = { memory = 1e6 } })
      assert.matches("limit on memory", err.message)
   end)

   it("each have the set that was expected there", function()
      local all = select(2, p:parse("!aaa!aaa!", { recover = true })).all
      local later = { "$", "a", "b" }
      assert.same({ { "a" }, later, later }, { all[1].expected, all[2].expected, all[3].expected })
   end)
end)

describe("a generated LR parser", function()
   it("is made in memory that is linear in the keywords that its states reduce on", function()
      local p = cfparse.grammar("s -> t* \n t -> " .. numbered(1000, '"k#"', " | ")):parser()
      collectgarbage("stop")
      finally(function()
         collectgarbage("restart")
      end)
      local before = collectgarbage("count")
      local code = p:generate()
      assert.is_true(collectgarbage("count") - before < 16 * 1000)
      assert.same({ "k1", "k1000" }, load(code)().parse("k1k1000"))
   end)
end)

describe("a table as text", function()
   it("does not pad every row to the width of one huge cell", function()
      local rules = {}
      for i = 1, 500 do
         rules[i] = ("S -> A%d \n A%d -> t%d"):format(i, i, i)
      end
      assert.is_true(#tostring(cfparse.bnf(table.concat(rules, "\n")):rounds("first")) < 100 * #rules)
   end)
end)
