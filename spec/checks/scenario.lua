-- A tour of every public call, for the checks that run it under hard conditions.
--
-- A step is { name =, prepare = }. prepare() makes fresh objects, and returns the call to be tried on
-- them, which gives one value and can be repeated.
local cfparse = require("cfparse")

local act = cfparse.act
local scenario = { steps = {} }

-- Any result as text: by its own __tostring, or else field by field.
function scenario.show(value)
   if type(value) ~= "table" or (getmetatable(value) or {}).__tostring then
      return math.type(value) and ("%q"):format(value) or tostring(value)
   end
   local fields = {}
   for key, field in pairs(value) do
      fields[#fields + 1] = tostring(key) .. "=" .. scenario.show(field)
   end
   table.sort(fields)
   return "{" .. table.concat(fields, ",") .. "}"
end

function scenario.run_all()
   local results = {}
   for i, step in ipairs(scenario.steps) do
      results[i] = scenario.show(step.prepare()())
   end
   return table.concat(results, "\n")
end

local function step(name, make, use)
   scenario.steps[#scenario.steps + 1] = {
      name = name,
      prepare = function()
         local object = make()
         return function()
            return use(object)
         end
      end,
   }
end

-- The results of a call in an array; an iterator is run out. A returned `limit` error is raised.
local function gather(first, ...)
   local results = { first, ... }
   if type(first) == "function" then
      results = {}
      for item, err in first, ... do
         results[#results + 1] = gather(item, err)
      end
   end
   return type(results[2]) == "table" and results[2].kind == "limit" and error(results[2]) or results
end

-- One step for each { name, argument... } of `calls`, on the object that `make` returns.
local function methods(about, make, calls)
   for _, call in ipairs(calls) do
      step(
         ("%s:%s(%s)"):format(about, call[1], call[2] and scenario.show(call[2]) or ""),
         make,
         function(object)
            return gather(object[call[1]](object, table.unpack(call, 2)))
         end
      )
   end
end

local function renderings(about, make, formats)
   for format in formats:gmatch("%S+") do
      methods(about, make, { { "render", format } })
   end
end

-- A function that makes an object from the one that `make` makes.
local function via(make, method, argument)
   return function()
      local object = make()
      return object[method](object, argument)
   end
end

local function maker(read, text)
   return function()
      return read(text)
   end
end

local sums = maker(cfparse.bnf, "É → É + t | t \n t → ( É ) | à | ε")
local ambiguous = maker(cfparse.bnf, "S -> if S | if S else S | x")
local operators =
   maker(cfparse.yacc, "%left '+'\n%right '^'\n%%\ne: e '+' e { x; } | e '^' e | 'n' | error ';';")
local data = maker(cfparse.grammar, {
   rules = { { lhs = "S", rhs = { "a", "S", "b" } }, { lhs = "S", rhs = { "c" } } },
   tokens = { c = "/c/i" },
   skip = " +",
})
local json = maker(cfparse.file, "examples/json/json.cfg")
local lists = maker(
   cfparse.grammar,
   [[
      %skip /\s+/
      %skip NOTE
      NOTE = /\(\*/
      NUM = /\d+(\.\d+)?/
      TEXT = /"[^"]*"/
      item -> NUM | TEXT | "nil"i @none | "[" list(item, ",") "]" | "<" item item? ">" @pair
            | "{" (TEXT item)* "}" @map | "!" item item @second | "?" item item @both | "@" item @place
   ]]
)

local declared = maker(
   cfparse.yacc,
   [[
      %{ int depth; %}
      %define api.pure full
      %union { int n; }
      %token <n> NUM 300 "number" IF
      %type <n> e
      %nonassoc '<'
      %precedence LOW
      %precedence ELSE
      %expect 0
      %start s
      %%
      s: IF s %prec LOW | IF s ELSE s | e[sum] { f("}"); } '\n' | %empty ;
      e: e '<' e | "number" ;
      %%
   ]]
)
local numbered =
   maker(cfparse.bnf, "1. <S> ::= <A> 'x' | <S>\r\n2. <A> --> <A> <A> | <B> <A> y | ε\r\n3. <B> ⟶ ε | z")
local split = maker(cfparse.bnf, "S -> a A a | b A b | a B b | b B a \n A -> c \n B -> c")

local function nothing() end

local function raised(f, ...)
   local _, err = pcall(f, ...)
   return (type(err) ~= "table" or err.kind == "limit") and error(err, 0) or err
end

for i, read in ipairs({ sums, operators, data, json, lists, declared, numbered }) do
   step("reading grammar " .. i, nothing, read)
end
step("a fault in a grammar", nothing, function()
   return raised(cfparse.grammar, 'start -> "é" strat')
end)
step("a fault in an option", sums, function(g)
   return raised(g.parser, g, { methd = "ll" })
end)
step("a conflict error", ambiguous, function(g)
   return raised(g.parser, g)
end)
step("a number with a comma", maker(cfparse.grammar, "N = /[\\d,]+/ \n n -> N"), function(g)
   local p = g:parser({ actions = { N = act.number } })
   return raised(function()
      return gather(p:parse("1,5"))
   end)
end)
step("locate", nothing, function()
   return { cfparse.locate("a\né!", 5) }
end)
step("the fields of a grammar", lists, function(g)
   return { g.start, g.rules, g.terminals, g.nonterminals }
end)

-- stylua: ignore
methods("g", sums, {
   { "nullable" }, { "productive" }, { "reachable" }, { "left_recursive" }, { "right_recursive" }, { "cyclic" },
   { "first", "É", 2 }, { "eff", "É", 2 }, { "follow", "t", 2 }, { "predict", 1, 2 }, { "contexts", "t" },
   { "rounds", "first" }, { "rounds", "follow" }, { "form", { "É", "+", "t" } }, { "derivations", { depth = 2 } },
   { "warnings" }, { "is", "ll" }, { "classify" }, { "sentences", 2 }, { "count", 5 },
   { "random", { seed = 1, length = 6 } }, { "report", { input = "à + à", limits = { steps = 1e6 } } },
   { "reduce" }, { "remove_epsilon" }, { "remove_units" }, { "remove_cycles" }, { "remove_left_recursion" },
   { "to_cnf" }, { "to_gnf" }, { "to_loops" }, { "to_ll1" },
})
methods("g", ambiguous, { { "ambiguity", { max_length = 5 } }, { "left_factor" }, { "match_else" } })
methods("g", operators, { { "layer_precedence" } })
methods("g", json, { { "expand" } })
methods("cyclic", numbered, { { "remove_cycles" }, { "remove_left_recursion" }, { "warnings" } })
methods("split", split, { { "table", "ielr" }, { "to_ll1" } })
step("a transformation that is refused", maker(cfparse.bnf, "E -> E + E | n"), function(g)
   return raised(g.layer_precedence, g)
end)
step("the conflicts of precedence", via(sums, "table", "precedence"), function(t)
   return { t.conflicts[1]:example(), tostring(t.conflicts[#t.conflicts]) }
end)
methods("h", via(sums, "to_ll1"), { { "steps" } })
step("g:difference", data, function(g)
   return { g:difference(ambiguous(), { max_length = 3 }) }
end)
renderings("g", json, "text markdown latex json svg html cfg bnf yacc")

for method in ("ll sll lr0 slr lalr ielr lr precedence"):gmatch("%S+") do
   methods("g", ambiguous, { { "table", method } })
end
for _, method in ipairs({ "ll", "lalr", "lr" }) do
   step(method .. ", k = 2", ambiguous, function(g)
      return g:table(method, { k = 2 })
   end)
   step("the conflicts of " .. method, via(ambiguous, "table", method), function(t)
      return { t.counts, t.resolved, t.conflicts[1]:example(), tostring(t.conflicts[1]) }
   end)
end
local lalr = via(sums, "table", "lalr")
methods("t", lalr, { { "state", { "É", "+" } }, { "items", 0 }, { "go", 0, "t" }, { "action", 0, "à" } })
methods("t", via(data, "table", "ll"), { { "rules", "S", "a" } })
methods("t", via(data, "table", "precedence"), { { "relation", "a", "S" } })
renderings("t", lalr, "text markdown latex csv json dot svg html")

local ACTIONS = {
   NUM = act.number,
   TEXT = act.string,
   none = act.const(false),
   map = act.map,
   second = act.pick(2),
   both = act.array,
   place = act.located(function(...)
      return { ... }
   end),
}
local SCANNERS = {
   NOTE = function(text, _, to)
      return (select(2, text:find("*)", to + 1, true)))
   end,
}
local GOOD = [[ [1.5, 0.1234567890123456789012, "é\n", NIL, <2>, {"k" 3} (* note *), !4 5, ?6 7, @8] ]]
local BAD = "[1 2, é <]"

for method in ("ielr lr ll earley cyk topdown bottomup"):gmatch("%S+") do
   local options = { method = method, actions = ACTIONS, scanners = SCANNERS }
   step("making a parser by " .. method, lists, function(g)
      return gather(g:parser(options):recognize("1"))
   end)
   local text = (method == "bottomup" or method == "cyk") and "<1.5>" or GOOD
   local calls =
      { { "parse", text }, { "recognize", text }, { "tree", text }, { "parse", BAD }, { "trace", "<1>" } }
   methods(method, via(lists, "parser", options), calls)
end
methods(
   "precedence",
   via(data, "parser", { method = "precedence" }),
   { { "parse", "acb" }, { "trace", "ab" } }
)
methods("restored", via(via(sums, "to_ll1"), "parser", { method = "ll" }), { { "tree", "à + (à)" } })
methods(
   "yacc",
   via(operators, "parser"),
   { { "parse", { "n", { type = "+", value = 1 }, "n" } }, { "parse", "n n ;" } }
)

for _, method in ipairs({ "ielr", "ll", "earley" }) do
   local parser = via(lists, "parser", { method = method, actions = ACTIONS, scanners = SCANNERS })
   step("recovery by " .. method, parser, function(p)
      local results = gather(p:parse(BAD, { recover = true }))
      return { results[1], results[2].all, results[2].repairs }
   end)
   step("a stream by " .. method, parser, function(p)
      local stream, results = p:stream(), {}
      for chunk in GOOD:gmatch("..?.?.?.?.?.?") do
         results[#results + 1] = gather(stream:feed(chunk))
      end
      return { results, stream:expected(), gather(stream:finish()) }
   end)
end

for _, method in ipairs({ "ielr", "earley" }) do
   local parser = via(
      declared,
      "parser",
      { method = method, tokens = { NUM = "\\d+", IF = "if", ELSE = "/else/i" }, skip = "#" }
   )
   methods(
      "declared, by " .. method,
      parser,
      { { "tree", "if if 1 < 2 \n else" }, { "parse", { "number", "<" } } }
   )
end
methods("operators, by earley", via(operators, "parser", { method = "earley" }), { { "tree", "n ^ n + n" } })
methods("another start", via(sums, "parser", { start = "t" }), { { "tree", "(à)" } })
step("recovery by the error token", via(operators, "parser"), function(p)
   return gather(p:parse({ "n", "+", "+", { type = "n", line = 2 }, ";" }, { recover = true }))
end)

-- After `error`, recovery completes the input with no long search for a repair.
local brackets = maker(cfparse.yacc, "%%\ns: '(' s ')' | 'n' | error ';';")
for _, method in ipairs({ "ielr", "ll", "earley" }) do
   step("completion by " .. method, via(brackets, "parser", { method = method }), function(p)
      return gather(p:tree("((", { recover = true }))
   end)
end

local contextual = maker(
   cfparse.grammar,
   [[
      %contextual
      %skip " "
      MARK = /#+/
      WORD = /[a-z#]+/
      LONG = /-+>/
      s -> (pair | "-" | LONG | MARK)* @all
      pair -> "set" WORD "{" (WORD WORD)* "}"
   ]]
)
local WORDS = {
   actions = { WORD = string.upper, all = act.array },
   scanners = {
      MARK = function(_, from, to)
         return to == from and to
      end,
   },
}
local words = via(contextual, "parser", WORDS)
step("scanners that decline, and a lexer that backs up", words, function(p)
   return gather(p:parse("# set ## { set a } " .. ("-"):rep(80)))
end)
step("values that leave the stack", words, function(p)
   return #gather(p:parse(("set a {} "):rep(40) .. "set a {" .. ("b c "):rep(600) .. "}"))
end)
step("a stream of tokens, dropped halfway", words, function(p)
   local stream <close> = p:stream()
   return { gather(stream:feed({ type = "set" })), stream:expected() }
end)

local parser = via(json, "parser")
methods("p", parser, { { "tokens", '[1, "a"]' }, { "generate" } })
methods("p", via(json, "parser", { method = "ll" }), { { "generate" } })
step("an open file", parser, function(p)
   local file <close> = assert(io.open("package.json"))
   return gather(p:parse(file))
end)
step("a token function", via(data, "parser"), function(p)
   return gather(p:parse(("acb"):gmatch(".")))
end)
step("an action that yields", via(data, "parser", { actions = { S = coroutine.yield } }), function(p)
   local resume = coroutine.wrap(p.parse)
   return { gather(resume(p, "acb")), gather(resume(1)), gather(resume(2)) }
end)

local tree = via(via(sums, "parser"), "tree", "(à) + à")
-- stylua: ignore
methods("tree", tree, {
   { "left_parse" }, { "right_parse" }, { "derivation", "left" },
   { "frontier" }, { "height" }, { "handle" }, { "walk" },
})
renderings("tree", tree, "text latex json dot svg html")
renderings("trace", via(via(sums, "parser"), "trace", "à + à"), "text csv json html")

for _, method in ipairs({ "earley", "cyk" }) do
   local general = via(ambiguous, "parser", { method = method })
   local forest = via(general, "forest", "if if x else x")
   methods(method, general, { { "forest", "if if x else x" } })
   methods(method .. " forest", forest, { { "count" }, { "trees" }, { "render", "dot" } })
end

return scenario
