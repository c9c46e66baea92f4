-- Jobs whose work explodes, each { name, job }. A job takes the limits for its grammar.
local cfparse = require("cfparse")
local numbered = require("spec.support.numbered")

local DEEP = 100000

local function lines(count, format)
   return numbered(count, format, "\n") .. "\n"
end

local function alternatives(count, format)
   return numbered(count, format, " | ") .. "\n"
end

-- Ukkonen's grammar, of quadratic size, whose LR(0) automaton is exponential.
local function ukkonen(n)
   local rules = { "S -> " .. alternatives(n, "A#") }
   for i = 1, n do
      rules[i + 1] = ("A%d -> a%d B%d | b%d | "):format(i, i, i, i)
         .. alternatives(n, "a# A" .. i):gsub("a" .. i .. " A" .. i, "c")
         .. ("B%d -> b%d | "):format(i, i)
         .. alternatives(n, "a# B" .. i)
   end
   return table.concat(rules)
end

local ANY_WORD = "S -> T S | ε \n T -> " .. alternatives(20, "t#")
local DOUBLING = lines(40, "A# -> A@ a | A@ b") .. "A41 -> A1 c | d"
local UNIT_CHAIN = lines(3000, "A# -> A@ | t# t#") .. "A3001 -> " .. alternatives(3000, "A# x")
local CUBIC = "S -> S S | a"

local jobs = {}

local function job(name, read, text, use)
   jobs[#jobs + 1] = {
      name,
      function(limits)
         local _, err = use(read(text, { limits = limits }))
         return err and error(err)
      end,
   }
end

local function call(method, ...)
   local arguments = { ... }
   return function(g)
      return (g[method](g, table.unpack(arguments)))
   end
end

local function parse(method, view, count, tail)
   return function(g)
      local p = g:parser({ method = method })
      return p[view](p, ("a"):rep(count) .. (tail or ""))
   end
end

local function token(name, regex)
   job(name, cfparse.grammar, "s -> T \n T = /" .. regex .. "/", call("parser"))
end

token("an exploding DFA", "(a|b)*a(a|b){30}")
token("nested counted repetition", "(((a{100}){100}){100}){100}")
token("nested optional repetition", "((a{0,100}){0,100}){1,100}b")
token("a regex nested 100,000 deep", ("(a|b"):rep(DEEP) .. (")"):rep(DEEP))
job(
   "a grammar nested 100,000 deep",
   cfparse.grammar,
   "s -> " .. ('("a" '):rep(DEEP) .. (")?"):rep(DEEP),
   function(g)
      return tostring(g) and g:parser():parse("aa")
   end
)
job("an exploding LR(0) automaton", cfparse.bnf, ukkonen(24), call("table", "lr0"))
job("exploding LR(k)", cfparse.bnf, ANY_WORD, call("table", "lr", { k = 8 }))
job("exploding LALR(k)", cfparse.bnf, ANY_WORD, call("table", "lalr", { k = 8 }))
job("exploding LL(k)", cfparse.bnf, ANY_WORD, call("table", "ll", { k = 8 }))
job("exploding FIRST_k", cfparse.bnf, ANY_WORD, call("first", "S", 12))
job("an exploding Chomsky normal form", cfparse.bnf, UNIT_CHAIN, call("to_cnf"))
job("an exploding Greibach normal form", cfparse.bnf, UNIT_CHAIN, call("to_gnf"))
job("left recursion that doubles", cfparse.bnf, DOUBLING, call("remove_left_recursion"))
job("cubic Earley", cfparse.bnf, CUBIC, parse("earley", "tree", 100000))
job("cubic CYK", cfparse.bnf, CUBIC, parse("cyk", "tree", 20000))
job("a cubic forest", cfparse.bnf, CUBIC, parse("earley", "forest", 1000))
job("a quadratic trace", cfparse.bnf, "S -> a S | a", parse("lalr", "trace", 100000))
job("exponential backtracking", cfparse.bnf, "S -> a S S b | a S S | ε", parse("topdown", "tree", 200, "ba"))
job(
   "a scanner that declines at every byte",
   cfparse.grammar,
   "A = /a/ \n B = /a+/ \n s -> (A | B)*",
   function(g)
      local function decline()
         return false
      end
      return g:parser({ scanners = { B = decline } }):parse(("a"):rep(1e6))
   end
)
job(
   "a lexer that backs up in thousands of states",
   cfparse.grammar,
   'X = /(a{2000})+b/ \n s -> ("a" | X)*',
   parse("ielr", "parse", 1e6)
)
job(
   "an exponential derivation of ε",
   cfparse.bnf,
   lines(60, "A# -> A@ A@") .. "A61 -> ε",
   parse("ll", "recognize", 0)
)
job("millions of errors", cfparse.bnf, "S -> S a | a", function(g)
   local _, err = g:parser():parse(("aaa!"):rep(1e7), { recover = true })
   return nil, err
end)
job("a forest with 10^100 trees", cfparse.bnf, CUBIC, function(g)
   local forest, err = parse("earley", "forest", 175)(g)
   return forest and assert(forest:count() > 1e100 and forest:trees()() and tostring(forest)), err
end)
job("a huge forest as JSON", cfparse.bnf, CUBIC, function(g)
   local forest, err = parse("earley", "forest", 175)(g)
   return forest and forest:render("json"), err
end)
job("the forest of a long rule", cfparse.bnf, "S -> " .. ("a "):rep(30000), function(g)
   local forest, err = parse("earley", "forest", 30000)(g)
   return forest and tostring(forest), err
end)
job("a quadratic table as JSON", cfparse.bnf, "S -> " .. ("a "):rep(20000), function(g)
   return g:table("lalr"):render("json")
end)
job("a million conflicts", cfparse.bnf, "E -> n | " .. alternatives(1000, "E o# E"), call("parser"))
job("the trace of endless tokens", cfparse.bnf, "S -> n", function(g)
   return g:parser():trace(function()
      return "n"
   end)
end)

return jobs
