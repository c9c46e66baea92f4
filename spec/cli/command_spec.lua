local cfparse = require("cfparse")
local cjson = require("cjson")
local lfs = require("lfs")
local shell = require("spec.support.shell")

local EXPR = "E -> E + T | T\nT -> T * F | F\nF -> ( E ) | id\n"
local FILES = {
   ["expr.bnf"] = EXPR,
   ["sums.bnf"] = "E -> id\n   | E + E\nU -> u U\n",
   ["wrong.cfg"] = 's -> "a" t\n',
   ["words.y"] = "%token WORD\n%%\ns: WORD | s ',' WORD\n",
   ["input.txt"] = "id +\n  * id\n",
}

local launcher = { "lua5.4", lfs.currentdir() .. "/lua/bin/cfparse" }
local expr = cfparse.bnf(EXPR)
local folder

-- Runs a line of the shell in the scratch folder, where `cfparse` is the command.
local function sh(line, input)
   local prelude = ('cd %s; cfparse() { %s "$@"; }\n'):format(
      shell.quote({ folder.path }),
      shell.quote(launcher)
   )
   local out, status, err = shell.run(prelude .. line, input)
   assert(not err:find("traceback") and not err:find("internal error"), err)
   return out, status, err
end

local function assert_prints(expected, line, input)
   assert.same({ tostring(expected):gsub("\n$", "") .. "\n", 0, "" }, { sh(line, input) })
end

local function assert_complains(status, complaint, line, input)
   local out, actual, err = sh(line, input)
   assert.same({ "", status }, { out, actual }, line .. "\n" .. err)
   assert.matches(complaint, err, 1, true)
end

describe("the cfparse command", function()
   lazy_setup(function()
      folder = shell.folder()
      for name, text in pairs(FILES) do
         shell.write(folder.path .. "/" .. name, text)
      end
   end)

   lazy_teardown(function()
      local _ <close> = folder
   end)

   it("has a version, and for each command a help whose example runs", function()
      assert_prints("cfparse " .. cfparse.version, "cfparse --version")
      sh("cp expr.bnf exercise.bnf; cp expr.bnf answer.bnf")
      local count = 0
      for name in sh("cfparse --help"):match("Commands:(.-)\n\n"):gmatch("\n  (%l+)") do
         local example =
            sh("cfparse " .. name .. " --help"):match("Example:\n  (cfparse " .. name .. " .*)\n$")
         local _, status, err = sh(example)
         assert.equal(0, status, example .. "\n" .. err)
         count = count + 1
      end
      assert.equal(11, count)
   end)

   it("takes options in every usual form", function()
      local table = expr:table("lr", { k = 2 }):render("csv")
      assert_prints(table, "cfparse table -mlr -k2 --format=csv -- expr.bnf")
      assert_prints(table, "cfparse table - --method lr -k 2 -f csv -o -", EXPR)
   end)

   it("exits with 2 for misuse or an unreadable grammar, and says what to do", function()
      for line, complaint in pairs({
         [""] = "cfparse: a command is needed",
         ["chek expr.bnf"] = 'did you mean "check"?',
         ["-k 2 sets"] = "the command comes before",
         ["sets"] = "GRAMMAR is missing",
         ["sets expr.bnf more"] = "one argument too many",
         ["sets expr.bnf --formt csv"] = "did you mean --format?",
         ["sets expr.bnf --text a"] = "see cfparse sets --help",
         ["sets expr.bnf -k"] = "-k needs a value",
         ["sets expr.bnf -k two"] = "-k must be a whole number",
         ["sets expr.bnf --predict=1"] = "takes no value",
         ["sets expr.bnf -f svg"] = "its formats are text, markdown",
         ["sets expr.bnf --limit steps"] = "takes NAME=N",
         ["sets expr.bnf -k 2 --limit steps=1"] = "raise it with --limit steps=",
         ["table expr.bnf -m lalt"] = 'did you mean "lalr"?',
         ["transform expr.bnf to_cfn"] = 'did you mean "to_cnf"?',
         ["parse expr.bnf"] = "the input is missing",
         ["parse expr.bnf input.txt -t id"] = "not both",
         ["parse expr.bnf missing.txt"] = "missing.txt: cannot read the file",
         ["compare - - <expr.bnf"] = "only once",
         ["check wrong.cfg"] = "wrong.cfg:1:10: t is not defined",
         ["sets expr.bnf >/dev/full"] = "cannot write the output",
      }) do
         assert_complains(2, complaint, "cfparse " .. line)
      end
      assert_complains(2, "<stdin>:1:6: aSb has no rule", "cfparse check -", "S -> aSb | ε")
      assert_prints("S -> a S b | ε", "cfparse transform - --compact", "S -> aSb | ε")
   end)

   it("checks a grammar", function()
      assert_prints(
         "expr.bnf: 6 rules, 3 nonterminals, 5 terminals; no conflicts in IELR(1)",
         "cfparse check expr.bnf"
      )
      assert_complains(1, "sums.bnf:3:1: warning: U", "cfparse check sums.bnf")
      assert_complains(1, "sums.bnf:2:6: the IELR(1) table has 1 shift/reduce", "cfparse check sums.bnf")
      assert_complains(1, "expr.bnf:2:6: first/first", "cfparse check expr.bnf -m ll --each")
      local advice = "--transform layer_precedence,remove_left_recursion"
      assert_complains(1, advice, "cfparse check - -m ll", "%left +\nE -> E + E | id")
      assert.matches("1 expected conflict", (sh("cfparse check -", "%expect 1\nE -> E + E | id")))
      assert.equal(1, cjson.decode((sh("cfparse check sums.bnf -f json"))).conflicts)
   end)

   it("looks for ambiguity", function()
      local out, status = sh("cfparse check sums.bnf --ambiguity")
      assert.same({ "ambiguous: id + id + id", 1 }, { out:match("[^\n]*"), status })
      assert_prints(
         "no sentence of up to 5 terminals has two trees",
         "cfparse check expr.bnf --ambiguity -n 5"
      )
   end)

   it("shows sets and classes", function()
      local sets = cjson.decode((sh("cfparse sets expr.bnf -f json")))
      assert.same(
         { symbol = "T", nullable = false, first = { "(", "id" }, follow = { "$", ")", "*", "+" } },
         sets[2]
      )
      assert.same({ "(" }, cjson.decode((sh("cfparse sets expr.bnf --predict -f json")))[5].predict)
      assert_prints(expr:rounds("follow"), "cfparse sets expr.bnf --rounds follow")
      assert_prints(expr:classify(1), "cfparse classify expr.bnf -k 1")
      assert_prints("yes", "cfparse classify expr.bnf -m slr")
      assert.equal(1, select(2, sh("cfparse classify expr.bnf -m ll")))
   end)

   it("shows a table even if it has conflicts, and the items of its states", function()
      local out, status, err = sh("cfparse table expr.bnf -m ll")
      assert.same({ tostring(expr:table("ll")):gsub("\n$", "") .. "\n", 1 }, { out, status })
      assert.matches("^expr.bnf:1:6: ", err)
      assert.equal(12, #cjson.decode((sh("cfparse table expr.bnf -m lr0 --items -f json"))))
   end)

   it("transforms a grammar, to a text that it reads again", function()
      local h = expr:remove_left_recursion():to_cnf()
      assert_prints(h, "cfparse transform expr.bnf remove-left-recursion to_cnf")
      assert_prints(h:steps(), "cfparse transform expr.bnf remove_left_recursion,to_cnf --steps")
      for _, step in ipairs({ "to_gnf -f yacc", "to_loops", "to_ll1 -f cfg", "to_loops expand" }) do
         local line = ("cfparse transform expr.bnf %s | cfparse compare expr.bnf -"):format(step)
         assert_prints("the same sentences of up to 8 terminals", line)
      end
   end)

   it("lists sentences, and compares languages", function()
      assert_prints("id\n( id )\nid * id", "cfparse sentences expr.bnf --count 3")
      assert_prints("id + id\nid + id", "cfparse sentences sums.bnf --random -n 4 --count 2")
      assert_prints('[[],["a"]]', "cfparse sentences - -f json", "S -> a | ε")
      assert_complains(0, "no sentence has at most 0", "cfparse sentences expr.bnf -n 0")
      local expected = { "in expr.bnf but not in sums.bnf: ( id )\n", 1, "" }
      assert.same(expected, { sh("cfparse compare sums.bnf expr.bnf") })
   end)

   it("parses text that is inline, on standard input, or in UTF-16", function()
      local tree = expr:parser():tree("id * id")
      assert_prints(tree, 'cfparse parse expr.bnf --text "id * id"')
      assert_prints(tree, "cfparse parse expr.bnf - -m ll --transform to_ll1", "id * id")
      assert_prints(tree, "cfparse parse expr.bnf -", "\xFF\xFE" .. ("id * id"):gsub(".", "%0\0"))
      assert_prints("   E\n=> T\n=> F\n=> id", "cfparse parse expr.bnf -t id --derivation left")
      assert.same({ "", 0, "" }, { sh("cfparse parse expr.bnf -q -t id") })
   end)

   it("parses with a yacc file, by patterns or by the names of its tokens", function()
      assert.matches("abc", (sh("cfparse parse words.y --token 'WORD=[a-z]+' --skip '#.*' -t 'abc, d # e'")))
      assert_complains(1, "use --token WORD=REGEX", "cfparse parse words.y -t abc")
      assert_complains(1, "input:2:3: ", "cfparse parse words.y --symbols -t 'WORD ,\n  ,'")
   end)

   it("exits with 1 for rejected input, and names the place", function()
      assert_complains(1, 'input.txt:2:3: unexpected "*"', "cfparse parse expr.bnf input.txt")
      local _, status, err = sh("cfparse parse expr.bnf --recover -t 'id id + id + id + id + + id'")
      assert.same({ 1, 2 }, { status, select(2, err:gsub("input:1:%d+: ", "")) })
   end)

   it("parses with an ambiguous grammar only when it is told how", function()
      assert_complains(1, "shift/reduce", "cfparse parse sums.bnf -t id")
      assert.equal(0, select(2, sh("cfparse parse sums.bnf -t id --allow-conflicts")))
      local forest = cfparse.bnf(FILES["sums.bnf"]):parser({ method = "earley" }):forest("id+id+id")
      assert_prints(forest, "cfparse parse sums.bnf -t id+id+id --all")
   end)

   it("traces a parse, rejected or not", function()
      assert_prints(expr:parser({ method = "slr" }):trace("id"), "cfparse trace expr.bnf -m slr -t id")
      local out, status, err = sh("cfparse trace expr.bnf input.txt")
      assert.same({ true, 1, "input.txt:2:3:" }, { out:find("error") ~= nil, status, err:match("%S+") })
   end)

   it("generates a parser and a report", function()
      local parser = assert(load((sh("cfparse generate expr.bnf"))))()
      assert.same(expr:parser():parse("id + id"), parser.parse("id + id"))
      assert_prints(
         cfparse.bnf(EXPR, { source = "expr.bnf" }):report({ input = "id" }),
         "cfparse report expr.bnf -t id"
      )
   end)

   it("writes a file in the format of its extension, through links, and keeps its mode", function()
      local line = "echo old >real.json; chmod 640 real.json; ln -s real.json link.json\n"
         .. "cfparse sentences expr.bnf -n 1 -o link.json; cat real.json; stat -c '%a %F' real.json link.json"
      assert_prints('[["id"]]\n640 regular file\n777 symbolic link', line)
   end)

   it("leaves an existing file as it was when it fails", function()
      for _, line in ipairs({
         "cfparse check wrong.cfg -o kept",
         "cfparse parse expr.bnf input.txt -o kept",
         "cfparse generate sums.bnf -o kept",
         "(trap '' XFSZ; ulimit -f 1; cfparse table expr.bnf -m lr -k 2 -o kept)",
      }) do
         local out, _, err = sh("echo old >kept; " .. line .. "; cat kept*")
         assert.equal("old\n", out, err)
      end
   end)

   describe("in the middle of long work", function()
      local LONG = " compare long.bnf long.bnf -n 200 --limit steps=1e15"

      lazy_setup(function()
         shell.write(folder.path .. "/long.bnf", "S -> S S | a | b")
      end)

      -- What a line shows on a terminal. The file `screen` has the line, and what it has shown so far.
      local function on_terminal(line)
         return (sh(shell.quote({ "env", "TERM=xterm", "NO_COLOR=", "script", "-qfec", line, "screen" })))
      end

      it("stops at once on Ctrl-C, having said nothing to a pipe", function()
         local line = "timeout --preserve-status -s INT -k 5 0.5 " .. shell.quote(launcher) .. LONG
         assert.same({ "", 130, "" }, { sh(line) })
      end)

      it("shows progress and colour on a terminal, unless NO_COLOR is set", function()
         if select(2, shell.run("script --version")) ~= 0 then
            return pending("script, of util-linux, is needed to make a terminal")
         end
         local command = shell.quote(launcher)
         local until_it_shows =
            "for i in $(seq 300); do grep -q 'work[i]ng' screen && break; sleep 0.1; done; kill $$"
         local line = ("(%s) & exec %s"):format(until_it_shows, command .. LONG)
         assert.matches("cfparse: working...", on_terminal(line), 1, true)
         assert.matches("\27[1mwrong.cfg:1:10:\27[0m", on_terminal(command .. " check wrong.cfg"), 1, true)
         assert.not_matches("\27", on_terminal("NO_COLOR=1 " .. command .. " check wrong.cfg"))
      end)
   end)
end)
