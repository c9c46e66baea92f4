-- Generated parsers against the library, under each interpreter that is installed.
local cfparse = require("cfparse")
local json = require("spec.support.json")
local oracle = require("spec.support.oracle")
local outcome = require("spec.support.outcome")
local random = require("spec.support.random")
local regex = require("spec.support.regex")
local shell = require("spec.support.shell")
local textbook = require("spec.support.textbook")

local act = cfparse.act

local INTERPRETERS = { "lua5.1", "lua5.4", "luajit" }

-- Adds a case, unless the grammar does not suit the method. `options` is source that returns the actions
-- and scanners which both sides are given, beside the built-in actions in `opts`.
local function add(cases, g, opts, inputs, options)
   options = options or "return {}"
   local given, all = outcome.evaluate(options), {}
   for key, value in pairs(opts) do
      all[key] = value
   end
   all.actions = {}
   for _, actions in ipairs({ opts.actions or {}, given.actions or {} }) do
      for name, action in pairs(actions) do
         all.actions[name] = action
      end
   end
   all.scanners = given.scanners
   local built, p = pcall(g.parser, g, all)
   assert(built or p.kind == "conflict", p)
   if built then
      local case = { code = p:generate(), inputs = inputs, options = options, expected = {} }
      for i, input in ipairs(inputs) do
         case.expected[i] = outcome.of(p:parse(input))
      end
      case.about = ("%s(%d) of\n%s"):format(opts.method, opts.k or 1, g)
      cases[#cases + 1] = case
   end
   return built
end

local function quote(text)
   return '"'
      .. text:gsub('[%c"\\]', function(byte)
         return ("\\%03d"):format(byte:byte())
      end)
      .. '"'
end

local function write_cases(cases)
   local lines = { "local cases = {}" }
   for _, case in ipairs(cases) do
      local inputs = {}
      for i, input in ipairs(case.inputs) do
         inputs[i] = quote(input)
      end
      local line = "cases[#cases + 1] = { code = [=====[%s]=====], options = %s, inputs = { %s } }"
      lines[#lines + 1] = line:format(case.code, quote(case.options), table.concat(inputs, ", "))
   end
   return table.concat(lines, "\n") .. "\nreturn cases"
end

local function verify(cases)
   assert.is_true(#cases > 0)
   local folder <close> = shell.folder()
   local path = shell.write(folder.path .. "/cases.lua", write_cases(cases))
   for _, lua in ipairs(INTERPRETERS) do
      local output, status, complaint = shell.run({ lua, "spec/support/outcome.lua", path })
      assert.equal(0, status, lua .. ": " .. complaint)
      local next_line = output:gmatch("(.-)\n")
      for _, case in ipairs(cases) do
         for i, expected in ipairs(case.expected) do
            local line = next_line()
            if line ~= expected then
               assert.equal(expected, line, ("%s, on %q, by %s"):format(lua, case.inputs[i], case.about))
            end
         end
      end
   end
end

-- The grammar must suit both the default LR method and LL(1).
local function verify_both(g, opts, inputs, options)
   local cases = {}
   for _, method in ipairs({ "ielr", "ll" }) do
      opts.method = method
      assert.is_true(add(cases, g, opts, inputs, options))
   end
   verify(cases)
end

local function texts(inputs)
   local joined = {}
   for i, input in ipairs(inputs) do
      joined[i] = table.concat(input, " ")
   end
   return joined
end

-- Some sentences, each also with a token dropped and with one put in.
local function near_sentences(g, seed)
   local draw, inputs = random.new(seed), { {}, { "?" } }
   for length = 1, 9 do
      local sentence = g:random({ seed = seed, length = length })
      if sentence then
         local shorter, longer = { table.unpack(sentence) }, { table.unpack(sentence) }
         table.remove(shorter, draw(length))
         table.insert(longer, draw(length + 1), g.terminals[draw(#g.terminals)])
         table.move({ sentence, shorter, longer }, 1, 3, #inputs + 1, inputs)
      end
   end
   return texts(inputs)
end

local METHODS = {
   { method = "ielr" },
   { method = "ll" },
   { method = "slr" },
   { method = "ll", k = 2 },
   { method = "lalr", k = 2 },
   { method = "sll", k = 3 },
   { method = "lr", k = 2 },
   { method = "lr0" },
   { method = "lalr", conflicts = "allow" },
   { method = "ll", conflicts = "allow" },
}

describe("a generated parser agrees with the library", function()
   it("on the textbook cases", function()
      local cases = {}
      for number, case in ipairs(textbook) do
         local g = case.grammar()
         local inputs = near_sentences(g, number)
         for _, parse in ipairs(case.expect.parses) do
            inputs[#inputs + 1] = table.concat(oracle.split(parse.input), " ")
         end
         for i, opts in ipairs(METHODS) do
            if (number + i) % random.share(10, 1) == 0 then
               add(cases, g, opts, inputs)
            end
         end
      end
      verify(cases)
   end)

   it("on random grammars", function()
      local cases = {}
      for seed = 1, random.share(50, 1000) do
         local g = cfparse.bnf(random.show(random.rules(seed)))
         add(cases, g, METHODS[seed % #METHODS + 1], near_sentences(g, seed))
      end
      verify(cases)
   end)

   it("on random grammars that were transformed", function()
      local cases = {}
      local names = {
         "to_ll1",
         "remove_left_recursion",
         "to_loops",
         "to_cnf",
         "left_factor",
         "to_gnf",
         "remove_epsilon",
      }
      for seed = 1, random.share(30, 500) do
         local g = cfparse.bnf(random.show(random.rules(seed)))
         local made, h = pcall(g[names[seed % #names + 1]], g)
         if made then
            local opts =
               { method = seed % 2 == 0 and "ll" or "lalr", conflicts = "allow", restore = seed % 5 > 0 }
            add(cases, h, opts, near_sentences(g, seed))
         end
      end
      verify(cases)
   end)

   it("where a conflict takes away the only way out of a recursion", function()
      local cases, g = {}, cfparse.bnf("S -> b T \n T -> a S | a")
      add(cases, g, { method = "ll", conflicts = "allow" }, { "b a", "b b" })
      verify(cases)
   end)

   it("on random EBNF", function()
      local forms =
         { "%s?", "%s*", "%s+", "(%s %s)", "(%s | %s)", "list(%s, %s)", "list1(%s, %s)", "(%s %s)" }
      local function expression(draw, depth)
         if depth == 0 or draw(4) == 1 then
            return ({ '"a"', '"b"', '"c"', '"d"', "N", "M", "t" })[draw(7)]
         end
         local operands = { "(" .. expression(draw, depth - 1) .. ")", expression(draw, depth - 1) }
         return forms[draw(#forms)]:format(table.unpack(operands))
      end
      local cases = {}
      for seed = 1, random.share(30, 500) do
         local draw = random.new(seed)
         local source = '%%skip / /\nN = /N/ M = /M/\ns -> %s %s @top\nt -> "[" %s "]" | "<" s?'
         local g =
            cfparse.grammar(source:format(expression(draw, 3), expression(draw, 1), expression(draw, 2)))
         local options = 'return { actions = { t = function(...) return { select("#", ...), ... } end } }'
         local opts = { method = seed % 2 == 0 and "ll" or "lalr", conflicts = "allow" }
         add(cases, g, opts, near_sentences(g, seed), seed % 3 == 0 and options or nil)
      end
      verify(cases)
   end)

   it("on random tokens", function()
      local cases = {}
      for seed = 1, random.share(15, 400) do
         local draw = random.new(seed)
         local g = cfparse.grammar((regex.lexer(draw)))
         add(cases, g, { method = "lalr" }, { regex.text(draw), regex.text(draw), regex.text(draw) })
      end
      verify(cases)
   end)

   it("on random tokens that take turns under %contextual", function()
      local cases = {}
      for seed = 1, random.share(15, 400) do
         local draw, patterns, inputs = random.new(seed), {}, {}
         for i = 1, 3 do
            patterns[i], inputs[i] = regex.random(draw), regex.text(draw)
         end
         local source = "%%contextual\nA = %s\nB = %s\nC = %s\nANY = /./s\n"
            .. 's -> ((A | "a" | "ab" | ANY) t)* \n t -> B | "é" | "a" | ANY | C s "1"'
         local g = cfparse.grammar(source:format(table.unpack(patterns)))
         add(cases, g, { method = seed % 2 == 0 and "ll" or "lalr", conflicts = "allow" }, inputs)
      end
      verify(cases)
   end)

   it("on the JSON example", function()
      local inputs = {
         json.document("mixed", 5000),
         json.document("strings", 2000, { indented = true }),
         [["\ud83d\ude00 \ud800 \u0000 \u00e9\n\/"]],
         "\u{FEFF}[1, -0, 1e400, 0.1, 12345678901234567890]",
         "",
         "[1,\r\n\t2 é€ ",
         '{"a": tru',
         '{"a": "b\n"}',
         "[1.",
         "[1 \xFF]",
         "[tru\xE9]",
         "[1 2\xE9]",
         '["caf\xE9',
         "[\0\0\0]\0\0\0",
         "\0[\0]",
         "\xFF\xFE[\0",
         '["' .. ("é"):rep(200) .. '" "' .. ("\u{200B}x"):rep(200) .. '"]',
      }
      local g = cfparse.file("examples/json/json.cfg")
      verify_both(g, { actions = dofile("examples/json/actions.lua") }, inputs)
   end)

   it("on every built-in action", function()
      local g = cfparse.grammar([[
         %skip / +/
         NUM = /[-+0-9][\w.+-]*/
         TEXT = /'([^'\\]|\\.)*'/s
         all -> item* @array
         item -> "n" NUM @pick | "s" TEXT | "c" @constant | "a" NUM? TEXT* "." @array
               | "m" (TEXT NUM?)* "." @map | "p" NUM NUM? "." @second | "x" NUM @number
      ]])
      local constant = { 1, 2.5, "]]\n\0", { a = true, ["b c"] = false }, math.huge }
      local actions =
         { NUM = act.number, TEXT = act.string, array = act.array, map = act.map, number = act.number }
      actions.pick, actions.second, actions.constant = act.pick(1), act.pick(2), act.const(constant)
      verify_both(g, { actions = actions }, {
         "n 0x1F n -12 n 1e3 n +.5 n 007 c x 5",
         [[s 'a\tb\'\x41\101\0\u00e9\U0001F600\q\e\a\?' s '\u12' s '\xZ' s '\400']],
         "a . a 1 'x' 'y' . m 'a' 1 'b' 'a' 2 . p 1 2 . p 1 .",
      })
   end)

   it("on the calculator, with precedence or through transformations", function()
      local g = cfparse.grammar([[
         %skip /\s+/
         %nonassoc "<"
         %left "-"
         %right "^"
         NUM = /\d+/
         e -> e "<" e | e "-" e @sub | e "^" e @pow | "(" e ")" | NUM
      ]])
      local options = [[return { actions = {
         NUM = tonumber, sub = function(a, b) return a - b end, pow = function(a, b) return a ^ b end,
      } }]]
      local inputs =
         { "8 - 3 - 2", "2 ^ 3 ^ 2 - (1 - 1)", "1 < 2", "1 < 2 < 3", "(1 - ", ("1 - "):rep(5000) .. "1" }
      verify_both(g:layer_precedence():to_ll1(), {}, inputs, options)
      local cases = {}
      add(cases, g, { method = "ielr" }, inputs, options)
      verify(cases)
   end)

   it("on scanners and contextual tokens", function()
      local g = cfparse.grammar([[
         %contextual
         %skip / +/
         %skip NOTE
         NOTE = /#/
         LONG = /<</
         NAME = /[a-z]+/
         TEXT = /[^<>#]+;/
         all -> ("let" type ">>" (NAME | LONG) | "!" TEXT)*
         type -> NAME ("<" type ">")?
      ]])
      local options = [[
         local function up_to(closer)
            return function(text, _, to) return text:find(closer, to + 1, true) or false end
         end
         return { scanners = { NOTE = up_to("#"), LONG = up_to("!") } }
      ]]
      local inputs =
         { "let a<b<let>> >> let", "letter", "let a #x# >> <<a!", "let a >> <<", "! let it be;", "let #" }
      inputs[#inputs + 1] = ("let a >> b "):rep(20) .. "?"
      verify_both(g, {}, inputs, options)
   end)

   it("on a start symbol and patterns that the parser adds", function()
      local g = cfparse.yacc("%token ID\n%%\nall : list ';' ; list : ID list | %empty | error ;")
      verify_both(g, { start = "list", tokens = { ID = "[a-z]+" }, skip = { " +" } }, { "a bc", "", "a ;" })
   end)

   it("on symbols that could break out of the source", function()
      local names = {
         "</script>",
         '"',
         "\\",
         "]]",
         "]==]",
         "%",
         "%1",
         "_",
         "|",
         "=1+1",
         "\n",
         "--[[",
         "\0",
         "\xE9",
         "^-]",
      }
      local rules =
         { { lhs = "end", rhs = { "a\nb]]", "end" }, label = "os.exit()\n" }, { lhs = "end", rhs = {} } }
      for _, name in ipairs(names) do
         rules[#rules + 1] = { lhs = "a\nb]]", rhs = { name, "x" } }
      end
      local inputs = { table.concat(names, "x") .. "x", "x", "\\\\" }
      verify_both(cfparse.grammar({ rules = rules, skip = { " " } }), {}, inputs)
   end)

   it("on a rule with more values than a Lua call has registers", function()
      local g =
         cfparse.grammar("A = /a/\ns -> t u\nt -> " .. ("A "):rep(300) .. "\nu -> A? " .. ("t "):rep(2))
      local options = 'return { actions = { t = function(...) return select("#", ...) end } }'
      local cases = {}
      add(cases, g, { method = "ll", conflicts = "allow" }, { ("a"):rep(901) }, options)
      add(cases, g, { method = "lalr", conflicts = "allow" }, { ("a"):rep(901), ("a"):rep(900) })
      verify(cases)
   end)
end)
