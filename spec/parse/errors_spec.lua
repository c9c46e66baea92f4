local cfparse = require("cfparse")
local samples = require("spec.support.samples")

local function failure(parser, input, opts)
   local value, err = parser:parse(input, opts)
   assert.is_nil(value)
   return err
end

local function place(err)
   return { err.line, err.column, err.offset }
end

describe("a lexical error of a parser that lacks patterns", function()
   local imported = cfparse.yacc("%token A B\n%%\ns: A B;")

   it("names the option that gives them, in a generated parser too", function()
      local err = failure(imported:parser(), "A")
      assert.matches("A and 1 more have no pattern: .* the option tokens$", err.message)
      assert.equal(err.message, select(2, load(imported:parser():generate())().parse("A")).message)
   end)

   it("says nothing of it once the option is used", function()
      local err = failure(imported:parser({ tokens = { A = "a" } }), "?")
      assert.equal('unexpected character "?"; expected A', err.message)
   end)
end)

describe("a syntax error", function()
   local json = samples.json:parser()

   it("has its position, what was found and what was expected", function()
      local err = failure(json, '{"a":\n\t[1 "é"]}', { source = "x.json" })
      assert.same(
         { "syntax", "x.json", 6, "STRING", false },
         { err.kind, err.source, err.index, err.found, err.incomplete }
      )
      assert.same({ 2, 5, 11 }, place(err))
      assert.same({ ",", "]" }, err.expected)
      assert.equal(
         'x.json:2:5: unexpected STRING "\\"é\\""; expected "," or "]"\n  \t[1 "é"]}\n  \t   ^',
         tostring(err)
      )
      assert.equal("> " .. tostring(err), "> " .. err)
   end)

   it("is incomplete exactly where more input could mend it", function()
      for text, incomplete in pairs({
         [""] = true,
         ["[1,"] = true,
         ['["a'] = true,
         ["[tr"] = true,
         ["[1]]"] = false,
         ['["\\q'] = false,
      }) do
         assert.equal(incomplete, failure(json, text).incomplete, text)
      end
      assert.is_false(failure(cfparse.bnf("S -> S a"):parser(), "").incomplete)
   end)

   it("is incomplete on every proper prefix of a sentence, wherever that cuts a token", function()
      local text = '[-1.5e+3, "\\u00e9é", {"a": true}]'
      for length = 0, #text - 1 do
         assert.is_true(failure(json, text:sub(1, length)).incomplete, length)
      end
      local words = cfparse.grammar('%skip / |\\/\\*.*?\\*\\//\nN = /[a-z]+/\ns -> N "/" N "until"'):parser()
      for each, incomplete in pairs({
         ["a/b unt"] = true,
         ["a/b /* c"] = true,
         ["a/* c"] = true,
         ["a/b unx"] = false,
      }) do
         assert.equal(incomplete, failure(words, each).incomplete, each)
      end
      assert.is_false(failure(json, '[1 "a').incomplete)
   end)

   it("clips a long line, and shortens a long list in its text alone", function()
      local text = tostring(failure(json, "[" .. ("1,"):rep(500) .. "]" .. (" "):rep(500)))
      assert.is_true(#text < 300)
      assert.matches("\n  %.%.%.1,1,.*%.%.%.\n +%^$", text)
      local err = failure(cfparse.bnf("S -> a | b | c | d | e | f | g | h | i | j | k | ε"):parser(), "?")
      assert.equal(12, #err.expected)
      assert.matches('"h", end of input or 3 other tokens', err.message)
   end)

   it("names closers and words before operators when it shortens a list", function()
      local parser = cfparse.bnf("S -> ! | % | & | * | + | - | / | = | then | }"):parser()
      assert.matches('expected "}", "then", "!"', failure(parser, "").message, 1, true)
   end)

   it("says so where nothing at all can stand", function()
      local parser = cfparse.bnf("E -> E + n | n"):parser({ method = "ll", conflicts = "allow" })
      assert.matches("no token can stand here", failure(parser, "n").message)
   end)

   it("on tokens has their own line and column, or their index", function()
      local err = failure(json, { "[", { type = ":", line = 7, column = 3 } })
      assert.same({ 7, 3, 2 }, { err.line, err.column, err.index })
      assert.matches(
         '^input: unexpected ":" at token 1',
         tostring(failure(json, { { type = ":", column = 3 } }))
      )
      assert.equal(
         'input: unknown token "?" at token 3; expected "," or "]"',
         tostring(failure(json, { "[", "null", "?" }))
      )
      for _, name in ipairs({ "value", "$" }) do
         assert.equal(name, failure(json, { name }).found)
      end
   end)

   it("comes before a later lexical one, under every method", function()
      for name, parser in pairs(samples.parsers(samples.json)) do
         assert.same(
            { "syntax", 4 },
            { failure(parser, "[1 2 ?").kind, failure(parser, "[1 2 ?").offset },
            name
         )
         assert.same({ ",", "]" }, failure(parser, "[1 ?").expected, name)
      end
   end)

   it("has the exact expected set where states were merged or reductions taken", function()
      local g = cfparse.bnf("Top -> Val semi | lb Val rb\nVal -> id | id dot id")
      for _, method in ipairs({ "slr", "lalr", "ielr", "lr" }) do
         for _, input in ipairs({ "lb id id", "lb id semi" }) do
            local err = failure(g:parser({ method = method }), input)
            assert.same({ 3, { "dot", "rb" } }, { err.index, err.expected })
         end
      end
   end)

   it("respects %nonassoc and %prec", function()
      local g = cfparse.grammar([[
         %nonassoc "<"
         %left "-"
         %nonassoc NEG
         %right "^"
         E -> E ("<" | "-" | "^") E @infix | "-" E %prec NEG @minus | "n"
      ]])
      local function bracket(...)
         return "(" .. (select("#", ...) == 1 and "-" or "") .. table.concat({ ... }) .. ")"
      end
      local parser = g:parser({ actions = { infix = bracket, minus = bracket } })
      assert.same({ "(-(n^n))", "((-n)-n)" }, { parser:parse("-n^n"), parser:parse("-n-n") })
      assert.same(
         { 4, { "$", "-", "^" } },
         { failure(parser, "n<n<n").offset, failure(parser, "n<n<n").expected }
      )
   end)
end)

describe("a position", function()
   it("counts CRLF once, and code points and tabs as one column", function()
      local parser = cfparse.grammar("%skip /[ \\t\\r\\n]+/\nWORD = /[a-zé€]+/\ntext -> WORD+"):parser()
      local err = failure(parser, "one\r\n\r\n\té€ ?")
      assert.same({ 3, 5, 15 }, place(err))
      assert.matches("\n  \té€ %?\n  \t   %^$", tostring(err))
      assert.same({ 3, 2 }, { cfparse.locate("a\rb\n\xFFc", 6) })
   end)

   it("passes over a leading byte order mark, and spells out a later one", function()
      local parser = cfparse.grammar('KEY = /[a-z]+/\npair -> KEY "=" KEY'):parser()
      assert.is_true(parser:recognize("\u{FEFF}k=v"))
      assert.same({ 1, 3, 6 }, place(failure(parser, "\u{FEFF}k=?")))
      assert.same({ 1, 3, 3 }, place(failure(parser, "k=\u{FEFF}v")))
      assert.matches("U+FEFF", failure(parser, "k=\u{FEFF}v").message, 1, true)
   end)

   it("in UTF-16 or UTF-32 names the encoding", function()
      local parser = samples.json:parser()
      for _, text in ipairs({ "\xFF\xFE[\0]\0", "\xFE\xFF\0[\0]", "[\0]\0", "\0[\0]" }) do
         assert.matches("UTF-16", failure(parser, text).message, 1, true)
      end
      assert.matches("UTF-32", failure(parser, "\xFF\xFE\0\0[\0\0\0").message, 1, true)
      assert.matches("UTF-32", failure(parser, "[\0\0\0]\0\0\0").message, 1, true)
      local commented = cfparse.grammar('%skip /#.*\\n/\ns -> "a"'):parser()
      assert.matches("UTF-16", failure(commented, "#\0x\0\n\0a\0").message, 1, true)
   end)

   it("in a legacy code page says so, if that spoils a token", function()
      local parser =
         cfparse.grammar('%skip /\\s+|#.*/\nW = /[a-c]+/\ns -> "thé" | "日本" | "=" W'):parser()
      for _, text in ipairs({ "th\xE9", "th\xE9\n", "= \x93a\x94", "\x93\xFA\x96{", "ab\xE9 " }) do
         local advice = ("the byte \\x%02X is not valid UTF-8"):format(text:match("[\128-\255]"):byte())
         assert.matches(advice, failure(parser, text).message, 1, true)
      end
      for _, text in ipairs({ "thè", "ab # \xE9", "# \xE9\n?", "=", ("a"):rep(254) .. "日" }) do
         assert.not_matches("UTF-8", failure(parser, text).message, 1, true)
      end
      assert.matches("save it as UTF-8", failure(parser, { "th\xE9" }).message, 1, true)
      assert.not_matches("UTF-8", select(2, parser:stream():feed("ab\xC3")).message, 1, true)
   end)
end)

describe("a limit on a parse", function()
   it("is returned as an error that says how to raise it", function()
      for name, parser in pairs(samples.parsers(samples.json)) do
         local deep = ("["):rep(5000) .. ("]"):rep(5000)
         local err = failure(parser, deep, { limits = { depth = 100 } })
         assert.matches("limits = { depth", err.message, 1, true)
         assert.equal("limit", failure(parser, deep, { limits = { memory = 20000 } }).kind, name)
         assert.is_true(parser:recognize(deep), name)
      end
   end)
end)

describe("resolved conflicts", function()
   it("never give a parser that runs forever", function()
      for _, rules in ipairs({
         "S -> A\nB -> A\nA -> B | x",
         "A -> B | x\nB -> A Opt\nOpt -> ε | y",
         "S -> N S y | M x\nN -> ε\nM -> ε",
         "S -> S y | x",
      }) do
         for _, options in ipairs({ "lr0", "slr", "lalr", "ielr", "lr", "ll", { "lr", 2 }, { "ll", 2 } }) do
            options = type(options) == "table" and options or { options }
            local parser =
               cfparse.bnf(rules):parser({ method = options[1], k = options[2], conflicts = "allow" })
            for _, input in ipairs({ "", "x", "x y", "y", "x x" }) do
               for _, call in ipairs({ "parse", "recognize", "tree", "trace" }) do
                  local value, err = parser[call](parser, input)
                  assert.is_true(value ~= nil or err.kind ~= "limit", rules)
               end
               local value, err = parser:tree(input, { recover = true })
               assert.is_true(value ~= nil or err.kind ~= "limit", rules)
            end
         end
      end
   end)
end)

describe("a sentence that resolved conflicts reject", function()
   it("is called so by a method that cannot tell where", function()
      local parser = cfparse.bnf("S -> a a b | a a c"):parser({ method = "ll", k = 2, conflicts = "allow" })
      local err = failure(parser, "a a c")
      assert.matches("conflicts were resolved", err.message)
      assert.is_false(err.incomplete)
   end)
end)
