local awkward = require("spec.support.awkward")
local cfparse = require("cfparse")
local raised = require("spec.support.raised")
local random = require("spec.support.random")
local textbook = require("spec.support.textbook")

local EXPRESSIONS = "E -> E + T | T \n T -> T * F | F \n F -> ( E ) | id"

local function section(html, id)
   return html:match(('<section id="%s">(.-)</section>'):format(id))
end

local function words(html)
   return (html:gsub("<[^>]*>", " "):gsub("%s+", " "))
end

local function assert_links_resolve(html, about)
   local ids = {}
   for id in html:gmatch(' id="([^"]+)"') do
      ids[id] = true
   end
   for id in html:gmatch('href="#([^"]+)"') do
      assert(ids[id], ("%s: no target for %s"):format(about, id))
   end
   for cell in html:gmatch('<td class="marked">(.-)</td>') do
      assert(cell:find('^<a href="#%a+%-conflict'), ("%s: no link in %s"):format(about, cell))
   end
end

describe("the report", function()
   it("tells what the analyses tell", function()
      local html = cfparse.bnf(EXPRESSIONS .. "\n U -> u"):report({ method = "slr" })
      assert.matches("<title>The grammar of E</title>", html)
      assert.matches("grammar:4:2: .*U", words(section(html, "warnings")))
      assert.matches(" LL%(1%) no .*first/first.* SLR%(1%) yes ", words(section(html, "classes")))
      assert.matches("The shortest id .*id %+ id.*At random", words(section(html, "sentences")))
      assert.truthy(words(section(html, "sets")):find(" T ( id $ ) * + F ", 1, true))
      assert.matches("SLR%(1%) ACTION and GOTO: 12 states", section(html, "lr"))
      assert.is_nil(section(html, "parse"))
   end)

   it("links each marked cell to the example of its own conflict", function()
      local g = cfparse.bnf("S -> z A a a | b A b a | z S z | b \n A -> b | ε | a")
      for _, opts in ipairs({ {}, { k = 2 } }) do
         local html, conflicts = section(g:report(opts), "ll"), g:table("ll", opts).conflicts
         local header, linked = {}, 0
         for heading in html:gmatch("<th [^>]*>(.-)</th>") do
            header[#header + 1] = heading
         end
         for row in html:gmatch("<tr>(<td.-)</tr>") do
            local column = 0
            for cell in row:gmatch("<td.-</td>") do
               column = column + 1
               local conflict = conflicts[tonumber(cell:match("#ll%-conflict%-(%d+)") or "")]
               linked = linked + (conflict and 1 or 0)
               assert.equal(conflict and header[column], conflict and conflict.lookahead)
            end
         end
         assert.is_true(linked > 1 and linked == #conflicts)
      end
   end)

   it("has a target for every link, whatever the grammar and the method", function()
      local METHODS =
         { "lalr", "ll", "precedence", "lr", "earley", "sll", "cyk", "lr0", "topdown", "bottomup", "slr" }
      for i = 1, #textbook, random.share(13, 1) do
         local case, method = textbook[i], METHODS[i % #METHODS + 1]
         local input = require("spec.support.oracle").split(case.expect.parses[1].input)
         assert_links_resolve(case.grammar():report({ method = method, input = input }), case.id)
      end
      for seed = 1, random.share(3, 400) do
         local rules = random.show(random.rules(seed))
         assert_links_resolve(
            cfparse.bnf(rules):report({ method = METHODS[seed % #METHODS + 1], input = "a b" }),
            rules
         )
      end
      assert_links_resolve(awkward.grammar():report({ method = "precedence" }), "awkward symbols")
      assert_links_resolve(cfparse.file("examples/json/json.cfg"):to_cnf():report({ input = "[1]" }), "JSON")
   end)

   it("shows the error and the trace of rejected input", function()
      local parse = section(cfparse.bnf(EXPRESSIONS):report({ input = "id + )" }), "parse")
      assert.matches("Rejected.*input:1:6: unexpected.*Step by step", words(parse))
      assert.falsy(parse:find("<svg"))
   end)

   it("shows a tree by Earley's method where a settled conflict loses the sentence", function()
      local parse = section(cfparse.bnf("S -> a S a | a"):report({ input = "a a a" }), "parse")
      assert.matches("Rejected.*by Earley's method.*<svg", parse)
   end)

   it("cuts a long trace short", function()
      local parse = section(cfparse.bnf("S -> S é | é"):report({ input = ("é"):rep(1100) }), "parse")
      assert.matches("The trace goes on for 201 more steps", parse)
      assert.falsy(parse:find("\\x"))
   end)

   it("does not call an input rejected that only met a limit", function()
      local input = ("( "):rep(50) .. "x" .. (" )"):rep(50)
      local parse =
         section(cfparse.bnf("S -> ( S ) | x"):report({ input = input, limits = { depth = 20 } }), "parse")
      assert.matches("Left out: the limit on depth", parse)
      assert.is_nil(parse:find("Rejected"))
   end)

   it("says which parts the limits left out", function()
      local html = cfparse.bnf(EXPRESSIONS):report({ limits = { states = 5 } })
      assert.matches("Left out: the limit on states", section(html, "lr"))
      assert.truthy(section(html, "sets"))
      assert_links_resolve(html, "limits")
   end)

   it("reports on an empty language", function()
      assert.matches("The language is empty", cfparse.bnf("%start S"):report({ input = "" }))
   end)

   it("refuses an unknown option or method", function()
      local g = cfparse.bnf("S -> a")
      assert.matches('did you mean "input"', raised(g.report, g, { imput = "a" }).message)
      assert.matches('did you mean "lalr"', raised(g.report, g, { method = "larl" }).message)
   end)

   it("is the same each time", function()
      local opts = { input = "id", method = "lr" }
      assert.equal(cfparse.bnf(EXPRESSIONS):report(opts), cfparse.bnf(EXPRESSIONS):report(opts))
   end)

   it("keeps all of PostgreSQL's states in a few megabytes", function()
      local corpus = os.getenv("CFPARSE_THOROUGH") and os.getenv("CFPARSE_CORPUS")
      if not corpus then
         return pending("needs CFPARSE_THOROUGH and CFPARSE_CORPUS")
      end
      local g = cfparse.file(corpus .. "/postgresql.y")
      local html = g:report()
      assert.is_true(#html < 8e6)
      assert.equal(g:table("lalr").states, select(2, html:gsub('<details id="state', "")))
      assert_links_resolve(html, "postgresql.y")
   end)
end)
