-- The rules that come out: the textbook's, under good names, and no more of them than are needed.
local cfparse = require("cfparse")
local forms = require("spec.support.forms")
local numbered = require("spec.support.numbered")
local oracle = require("spec.support.oracle")
local raised = require("spec.support.raised")
local random = require("spec.support.random")
local textbook = require("spec.support.textbook")

local function lines_of(g)
   local lines = {}
   for line in random.show(g.rules):gmatch("[^\n]+") do
      lines[#lines + 1] = line
   end
   return lines
end

local function sorted(list)
   local copy = table.move(list, 1, #list, 1, {})
   table.sort(copy)
   return copy
end

local function count_sentences(h, longest)
   local count = 0
   for _ in pairs(oracle.sentences(h.rules, longest, h.start)) do
      count = count + 1
   end
   return count
end

-- The lines that `format` makes of 1 and 2, 2 and 3, and so on.
local function chain(count, format)
   return numbered(count, format, "\n") .. "\n"
end

local function accepts(h, text)
   return h:parser({ method = "cyk", restore = false }):recognize(oracle.split(text)) == true
end

describe("the textbook cases", function()
   for field, name in pairs({
      left_recursion_removed = "remove_left_recursion",
      left_factored = "left_factor",
   }) do
      it("have their rules after " .. name, function()
         local checked = 0
         for _, case in ipairs(textbook) do
            local wanted, g = case.expect[field], case.expect[field] and case.grammar()
            if wanted then
               assert.same(sorted(wanted.rules), sorted(lines_of(g[name](g))), case.id)
               assert.equal(wanted.ll1, #g[name](g):table("ll").conflicts == 0, case.id)
               checked = checked + 1
            end
         end
         assert.is_true(checked >= 7)
      end)
   end

   it("have their iteration after to_loops", function()
      local function choice(parts)
         local text = table.concat(parts, " | "):gsub("[^ |%u]", '"%0"')
         return text:find(" ") and "(" .. text .. ")" or text
      end
      for _, case in ipairs(textbook) do
         for symbol, parts in pairs(case.expect.iteration or {}) do
            local rule = ("\n%s -> %s %s*\n"):format(symbol, choice(parts.base), choice(parts.loop))
            assert.truthy((case.grammar():to_loops():render("cfg") .. "\n"):find(rule, 1, true), rule)
         end
      end
   end)

   it("have their sentences in both normal forms", function()
      for _, case in ipairs(textbook) do
         local wanted = case.expect.sentences
         for _, h in ipairs(wanted and { case.grammar():to_cnf(), case.grammar():to_gnf() } or {}) do
            local found = {}
            for sentence in h:sentences(wanted.max_length) do
               found[#found + 1] = sentence[1] and table.concat(sentence, " ") or "ε"
            end
            assert.same(sorted(wanted.list), sorted(found), case.id)
         end
      end
   end)
end)

describe("a result is the textbook's", function()
   for _, case in ipairs({
      { "reduce", "S -> A B | a\nA -> b\nB -> B b\nC -> c", '%token "b" "c"\n\nS -> a' },
      { "remove_epsilon", "S -> a S b S | ε", "S' -> S | ε\nS -> a S b S | a b S | a S b | a b" },
      { "remove_epsilon", "S -> A b N\nA -> a | ε\nN -> ε", "S -> A b | b\nA -> a" },
      { "remove_units", "E -> E + T | T\nT -> ( E ) | id", "E -> E + T | ( E ) | id\nT -> ( E ) | id" },
      { "remove_cycles", "S -> A | s\nA -> S | a | B\nB -> ε", "S -> s | a | B\nA -> S | a | B\nB -> ε" },
      {
         "remove_left_recursion",
         "S -> A a | b\nA -> A c | S d | ε",
         "S -> A a | b\nA -> b d A' | A'\nA' -> c A' | a d A' | ε",
      },
      { "left_factor", "A -> a b c | a b d | a e | f", "A -> a A' | f\nA' -> b A'' | e\nA'' -> c | d" },
      {
         "to_cnf",
         "S -> a S + | b S + | c",
         "S -> T_a S_1 | T_b S_1 | c\nS_1 -> S T_plus\nT_a -> a\nT_plus -> +\nT_b -> b",
      },
      { "to_gnf", "S -> S a b | c", "S -> c S' | c\nS' -> a T_b S' | a T_b\nT_b -> b" },
   }) do
      local name, before, after = table.unpack(case)
      it("for " .. name .. " on " .. before:match("[^\n]*"), function()
         local g = cfparse.bnf(before)
         assert.equal(after, tostring(g[name](g)))
      end)
   end

   it("for to_loops, on both sides", function()
      local g = cfparse.grammar('a -> "-" a | "x" | "y" | a "!" | a "." "x" | a')
      assert.equal('a -> "-"* ("x" | "y") ("!" | "." "x")*', tostring(g:to_loops()))
   end)

   it("for expand, with names after what is repeated", function()
      local g = cfparse.grammar('call -> name? "(" list(name, ",") ")" ("!" | "?")  name -> "x"+')
      assert.same(
         { "call", "call_group", "name", "name_items", "name_list", "name_opt", "name_plus" },
         g:expand().nonterminals
      )
   end)
end)

describe("what needs no change", function()
   it("keeps its label, its EBNF, and the tokens and skips", function()
      local text =
         '%skip / +/\nN = /\\d+/\n\ntop -> sum ("," sum)? @pair\nsum -> N sum\'\nsum\' -> "+" N sum\' | ε'
      local g = cfparse.grammar('%skip / +/\nN = /\\d+/\ntop -> sum ("," sum)? @pair\nsum -> sum "+" N | N')
      assert.equal(text, tostring(g:remove_left_recursion()))
   end)

   it("keeps its empty rules beside hidden left recursion", function()
      local h = cfparse.bnf("S -> Opt S a | b Tail\nOpt -> c | ε\nTail -> d | ε"):remove_left_recursion()
      assert.truthy(tostring(h):find("\nOpt -> c\nTail -> d | ε", 1, true))
   end)

   it("is still a new grammar, with an origin and no steps", function()
      local g = cfparse.bnf("S -> A B | a\nA -> a\nB -> b")
      local h = g:to_cnf()
      assert.is_true(h ~= g and h.origin == g and #h:steps() == 0)
      assert.same(g.rules, h.rules)
   end)
end)

describe("a new name", function()
   for before, names in pairs({
      ["E -> E a | E' \n E' -> E''"] = { "E", "E'", "E'''" },
      ["<a b> -> <a b> x | y"] = { "<a b'>", "<a b>" },
      ["E''' -> E''' a | E_1"] = { "E'''", "E_2" },
   }) do
      it("does not clash in " .. before:match("[^\n]*"), function()
         local h = cfparse.bnf(before):remove_left_recursion()
         assert.same(names, h.nonterminals)
         assert.same(h.rules, cfparse.bnf(tostring(h)).rules)
      end)
   end

   it("is no label, and can be made for any terminal", function()
      local h = cfparse.grammar('s -> "a" "é" "a b" "<=" "ü" | "x" @s_1'):to_cnf()
      assert.same(h.rules, cfparse.grammar(tostring(h)).rules)
      assert.equal("s_2", h.rules[1].rhs[2])
   end)
end)

describe("the pitfall", function()
   it("of losing the empty sentence is avoided", function()
      local g = cfparse.bnf("Nest -> open Nest close Tail | ε\nTail -> comma Nest | ε")
      for name, h in pairs({ to_cnf = g:to_cnf(), to_gnf = g:to_gnf() }) do
         assert.is_true(forms[name](h))
         assert.equal(27, count_sentences(h, 8))
         assert.same(
            { true, true, false },
            { accepts(h, ""), accepts(h, "open close comma"), accepts(h, "comma") }
         )
      end
   end)

   it("of indirect and hidden left recursion is avoided", function()
      local g = cfparse.bnf("Path -> Step | name\nStep -> Path dot name | Opt Path bang\nOpt -> at | ε")
      local h = g:remove_left_recursion()
      assert.is_true(forms.remove_left_recursion(h))
      assert.equal(31, count_sentences(h, 6))
      assert.is_true(
         accepts(h, "name bang dot name") and accepts(h, "at name bang") and not accepts(h, "at name")
      )
   end)

   it("of many optional items is avoided", function()
      local g = cfparse.grammar('rec -> "head" ' .. chain(24, '"f#"?') .. '"end"')
      assert.equal(49, #g:expand().rules)
      assert.is_true(#g:remove_epsilon().rules < 120)
      local h = g:to_cnf()
      assert.is_true(#h.rules < 250)
      assert.is_true(accepts(h, "head f3 f24 end") and not accepts(h, "head f24 f3 end"))
   end)
end)

describe("where substitution would make 2^30 rules", function()
   local doubling = chain(30, "N# -> N@ a | N@ b")

   local function assert_same_trees(g, h)
      local sentence = g:random({ seed = 1, length = 31 })
      local tree = h:parser({ method = "lalr", conflicts = "allow" }):tree(sentence)
      assert.same(g:parser():tree(sentence):left_parse(), tree:left_parse())
   end

   it("remove_left_recursion goes by left corners", function()
      local g = cfparse.bnf(doubling .. "N31 -> N1 c | d")
      local h = g:remove_left_recursion()
      assert.is_true(forms.remove_left_recursion(h) and #h.rules < 70)
      assert_same_trees(g, h)
   end)

   it("to_gnf does too", function()
      local g = cfparse.bnf(doubling .. "N31 -> d")
      local h = g:to_gnf()
      assert.is_true(forms.to_gnf(h) and #h.rules < 70)
      assert_same_trees(g, h)
   end)
end)

describe("limits", function()
   local g = cfparse.bnf(chain(100, "N# -> N@ | t#") .. "N101 -> z")

   it("end a transformation that grows too much", function()
      for _, name in ipairs({ "rules", "steps", "memory" }) do
         local err = raised(g.remove_units, g, { limits = { [name] = 1000 } })
         assert.equal("limit", err.kind)
         assert.truthy(err.message:find(name))
      end
   end)

   it("are the only option", function()
      assert.equal("usage", raised(g.reduce, g, { limit = {} }).kind)
   end)
end)

describe("the way back", function()
   it("takes a list of 100,000 items, whichever way it leans", function()
      local input = ("a"):rep(100000) .. "b"
      for _, text in ipairs({ "S -> a S | b", "S -> L b\nL -> L a | a" }) do
         local g, calls = cfparse.bnf(text), 0
         local function count()
            calls = calls + 1
         end
         local actions = { S = count, L = text:find("L") and count }
         g:to_loops():to_ll1():parser({ method = "ll", actions = actions }):parse(input)
         assert.equal(100001, calls)
      end
   end)

   it("leaves errors in the user's terminals, and restore = false gives the new rules", function()
      local h = cfparse.bnf("E -> E - n | n"):to_cnf()
      local _, err = h:parser({ method = "lr" }):parse("n - -")
      assert.same({ "n" }, err.expected)
      assert.equal("E_1", h:parser({ method = "lr", restore = false }):tree("n - n")[2].symbol)
   end)
end)
