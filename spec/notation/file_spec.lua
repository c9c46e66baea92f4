local cfparse = require("cfparse")
local notation = require("spec.support.notation")
local raised = require("spec.support.raised")
local shell = require("spec.support.shell")

local CLEAN = {
   cfg = '%left "-"\nNUM = /\\d+/\nexpr -> expr "-" expr @sub\n  | first\nfirst -> NUM | \'n\'\n',
   bnf = "%left -\nE -> E - T E'\n  | \"first\"\nE' -> T | ε\nT -> 'n'\n",
   yacc = "%token NUM \"first\"\n%left '-'\n%%\nexpr : expr '-' expr { f(\"}\"); }\n  | term;\nterm : NUM;\n",
}

local function widen(text, format)
   return (
      text:gsub(utf8.charpattern, function(character)
         local code = utf8.codepoint(character)
         if code > 0xFFFF and format:packsize() == 2 then
            return format:pack(0xD7C0 + (code >> 10)) .. format:pack(0xDC00 + (code & 0x3FF))
         end
         return format:pack(code)
      end)
   )
end

local function replacing(pattern, replacement)
   return function(text)
      return (text:gsub(pattern, replacement))
   end
end

local function encoded(format, mark)
   return function(text)
      return widen(mark .. text, format)
   end
end

local function numbered(format)
   return function(text)
      local count = 0
      return (
         text:gsub("\n([%a']* +[-:|])", function(line)
            count = count + 1
            return "\n" .. format:format(count) .. line
         end)
      )
   end
end

local VARIANTS = {
   ["a byte order mark"] = replacing("^", "\u{FEFF}"),
   ["UTF-16LE"] = encoded("<I2", "\u{FEFF}"),
   ["UTF-16BE"] = encoded(">I2", "\u{FEFF}"),
   ["UTF-16LE with no mark"] = encoded("<I2", ""),
   ["UTF-16BE with no mark"] = encoded(">I2", ""),
   ["UTF-32"] = encoded("<I4", "\u{FEFF}"),
   ["CRLF"] = replacing("\n", "\r\n"),
   ["CR"] = replacing("\n", "\r"),
   ["the line breaks of slides"] = replacing("\n", "\v"),
   ["blank lines"] = replacing("\n", " \n\n\t\n"),
   ["no final newline"] = replacing("\n$", ""),
   ["the end-of-file mark of DOS"] = replacing("$", "\26"),
   ["tabs"] = replacing(" ", "\t"),
   ["no-break spaces"] = replacing(" ", "\u{A0}"),
   ["zero-width spaces"] = replacing("[ \n]", "\u{200B}%0\u{200B}"),
   ["soft hyphens"] = replacing("ex", "e\u{AD}x"),
   ["ligatures"] = replacing(" fi", " ﬁ"),
   ["typographic double quotes"] = replacing('"(.-)"', "“%1”"),
   ["typographic single quotes"] = replacing("'(.)'", "‘%1’"),
   ["typographic primes"] = replacing("E'", "E′"),
   ["apostrophes for primes"] = replacing("E'", "E’"),
   ["dashes"] = replacing(" %-", " –"),
   ["dashes in typographic quotes"] = replacing('"%-"', "“−”"),
   ["long arrows"] = replacing("%->", "-->"),
   ["long Unicode arrows"] = replacing("%->", "⟶"),
   ["rules numbered 1."] = numbered("%d. "),
   ["rules numbered (1)"] = numbered("(%d)\t"),
   ["rules numbered 1:"] = numbered("%d: "),
   ["bullets"] = numbered("• "),
}

local function read_file(name, text, opts)
   local folder <close> = shell.folder()
   return cfparse.file(shell.write(folder.path .. "/" .. name, text), opts)
end

describe("a grammar as people save and type it", function()
   for _, name in ipairs(require("cfparse.check").sorted_keys(VARIANTS)) do
      it("is the clean one, with " .. name, function()
         for format, text in pairs(CLEAN) do
            local clean, variant = notation.essence(notation.readers[format](text)), VARIANTS[name](text)
            assert.same(clean, notation.essence(notation.readers[format](variant)), variant)
            assert.same(clean, notation.essence(read_file("no extension", variant)), variant)
         end
      end)
   end

   it("keeps what stands between plain quotes or slashes as it is", function()
      local g = cfparse.grammar('s -> "−”\u{200B}\\t\u{200B}" A  A = /\u{200B}–\u{A0}/')
      assert.equal("−”\u{200B}\t\u{200B}", g._symbols[g._rules[1].rhs[1]].pattern.text)
      assert.equal("\u{200B}–\u{A0}", notation.terminals(g).A.pattern[1])
   end)

   it("has its faults at the right place", function()
      local text = "\u{FEFF}# 😀\r\n(1)\u{A0}s ⟶ “é”\u{200B} \u{200B}oops"
      notation.check_faults(
         cfparse.grammar,
         { { text, "2:15", "oops" }, { widen(text, ">I2"), "2:15", "oops" } }
      )
      assert.equal(#text - 3, raised(cfparse.grammar, text).offset)
   end)

   it("may have a legacy code page in a comment, but not in a symbol", function()
      assert.same({ "S -> a" }, notation.rules(cfparse.bnf("# caf\xE9\nS -> a")))
      notation.check_faults(cfparse.bnf, {
         { "S -> a\nS -> caf\xE9", "2:9", "save it as UTF-8" },
         { "S -> a\nS \x81\xA8 b", "2:1", "save it as UTF-8" },
         { "Notes de l'\xE9l\xE8ve\nS -> a", "1:1", "a title" },
         { "S -> a \u{FFFD}", "1:8", "legacy code page" },
         { widen("\u{FEFF}S -> a", "<I2") .. "\0\xD8a\0", "1:7", "starts as UTF-16" },
         { widen("\u{FEFF}S -> a", "<I2") .. "b", "1:7", "starts as UTF-16" },
      })
      notation.check_faults(cfparse.grammar, { { 's \x96> "a"', "1:1", "save it as UTF-8" } })
      notation.check_faults(cfparse.yacc, { { "%%\ns \x96> 'a'", "2:1", "save it as UTF-8" } })
   end)

   it("is refused with a title that ends in a colon", function()
      notation.check_faults(cfparse.bnf, { { "Grammar:\nS : a", "1:1", "a title" } })
      notation.check_faults(cfparse.grammar, { { 'Grammar:\ns : "a"', "1:1", "a title" } })
      notation.check_faults(cfparse.yacc, { { "Grammar:\n%%\ns : 'a'", "1:1", "a title" } })
   end)
end)

describe("cfparse.file", function()
   local BOTH = 'S -> ( "a" )'

   it("takes the notation from the option, else from the extension in any case", function()
      assert.equal(3, #read_file("é b.BNF", BOTH).rules[1].rhs)
      assert.equal(1, #read_file("a.Cfg", BOTH).rules[1].rhs)
      assert.equal(3, #read_file("a.cfg", BOTH, { notation = "bnf" }).rules[1].rhs)
      assert.equal(1, #read_file("a.YY", "%% s: 'a'").rules)
   end)

   it("takes it from the content otherwise", function()
      assert.equal(1, #read_file("a.txt", BOTH).rules[1].rhs)
      assert.same({ "S -> ( S ) S", "S ->" }, notation.rules(read_file("a.txt", "S -> ( S ) S | ε")))
      assert.same({ "S -> ( S )" }, notation.rules(read_file("a.txt", '%token "u"\nS -> ( S )')))
      assert.same({ "S -> S + a" }, notation.rules(read_file("a.txt", "S -> S + 'a'")))
      assert.same({ "A+" }, read_file("a.txt", "%token A\nS -> A+").rules[1].rhs)
      assert.same({ "S -> S + id" }, notation.rules(read_file("a.txt", 'S -> S "+" id')))
      assert.same({ "S -> a b" }, notation.rules(read_file("a.txt", "S -> ab", { compact = true })))
      assert.matches("not defined", raised(read_file, "a.txt", "N = /n/\ns -> M").message)
   end)

   it("names the file in a fault", function()
      assert.matches("/a%.bnf$", raised(read_file, "a.bnf", "S").source)
   end)

   it("raises an io error for what cannot be read", function()
      local folder <close> = shell.folder()
      for _, path in ipairs({ folder.path, folder.path .. "/missing.cfg" }) do
         local err = raised(cfparse.file, path)
         assert.same({ "io", path }, { err.kind, err.source })
      end
   end)

   it("refuses wrong options", function()
      assert.matches('did you mean "yacc"', raised(read_file, "a", "", { notation = "yac" }).message)
      assert.equal("usage", raised(read_file, "a.y", "", { compact = true }).kind)
      assert.equal("usage", raised(cfparse.file, "a\0b").kind)
   end)
end)
