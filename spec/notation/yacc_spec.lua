local cases = require("spec.support.yacc_cases")
local cfparse = require("cfparse")
local notation = require("spec.support.notation")
local random = require("spec.support.random")
local shell = require("spec.support.shell")

local function rules(text)
   return notation.rules(cfparse.yacc(text))
end

local EVERYTHING = [[
%{
  /* %} */ const char *s = "%}"; // caf]] .. "\xE9" .. [[ %}
%}
%require "3.2"
%define api.value.type {struct { int a; }}
%define parse.error verbose
%code requires { int f() { return '}'; } }
%union value { int n; }
%name-prefix="p_"
%pure_parser
%param {int a} {int b}
%destructor { free($$); } <*> <> NAME
%token <std::map<int, a->b>> NAME 300 "name", NUM 0x101 _("number")
%term END 0 "end of file"
%token '+' "plus";
%nterm <n> list
%type <n> item.x
%binary <n> "name" LOW 7
%expect 0x2
#line 3 "other.y"
%%
list[all] /* the start */
  : %empty
  | list item.x[it] { $$ = "}"; /* } */ // } \
                      }
                      a <<% b; <% %> n = 1'000; }
  ;;
  | list error '\n'
item.x: "name" <n>{ a } [mid] NUM { b } { c } %prec LOW %dprec 1 %merge <m>
  | "plus" '\'' '\x41' "number" %?{ ok } YYerror = { d }
%left LATE;
last-one : LATE %prec UNDECLARED
%%
int main() { ' " /*
]]

-- Each has other states or conflicts if it is misread.
local CORNERS = {
   '%token A "x"\n%token A "y"\n%%\ns: A | "y"',
   '%token A "x" B "x"\n%%\ns: "x" | A | B',
   "%token '+' \"plus\"\n%token '+' \"add\"\n%%\ns: '+' | \"add\"",
   '%token error "oops"\n%%\ns: error | "oops"',
   "%%\ns: '\\x0041' | 'A'",
   "%%\ns: s'a' | s'\\n' | 'b'",
   "%%\ns: 'a' %dprec\n1 | 'b'",
   "%token A\n%%\ns [x] : 'a' [ A ] {}[m.n-o] A",
   "%left '+'\n%left 'x'\n%%\ns: 'n' %prec 'x' {} '+' | 'n' '+'",
   "#line 1 \"a.y\"\n%%\ns: 'a'",
   "%%\ns: 'a' { %> } 'b'",
   "%%\ns: 'a' { <\\\n% } } 'b'",
   "%%\ns: 'a' { /\\\n* } *\\\n/ } 'b'",
   "%%\ns: 'a' { /\\\n/ } \\ \n }\n } 'b'",
   "%%\ns: 'a' { \"\\ \n}\" } 'b'",
   "%%\ns: 'a' // \\\n 'b'",
}

describe("the yacc notation", function()
   it("passes over host code and whatever does not concern the grammar", function()
      local g = cfparse.yacc(EVERYTHING)
      assert.same({
         "list ->",
         "list -> list item.x",
         'list -> list error "\\n"',
         "$@1 ->",
         "$@2 ->",
         "item.x -> NAME $@1 NUM $@2 %prec LOW",
         "$@3 ->",
         "item.x -> + ' A NUM $@3 error",
         "last-one -> LATE %prec UNDECLARED",
      }, notation.rules(g))
      assert.same({ '"\\n"', "'", "+", "A", "LATE", "NAME", "NUM", "UNDECLARED", "error" }, g.terminals)
      assert.same({ 2, 0, false, "error" }, notation.essence(g).directives)
   end)

   it("takes an alias and its token for one symbol, which matches the alias", function()
      local terminals = notation.terminals(cfparse.yacc('%left "if"\n%token IF "if" ID\n%%\ns: "if" IF ID'))
      assert.same({
         IF = { kind = "literal", pattern = { "if", false, false }, level = 1, assoc = "left" },
         ID = { kind = "external" },
      }, terminals)
   end)

   it("starts with the first written rule, though a mid-rule action comes before it", function()
      assert.equal("s", cfparse.yacc("%%\ns: {} 'a'").start)
      assert.equal("t", cfparse.yacc("%start t s\n%%\ns: t\nt: 'a'").start)
   end)

   it("makes an ordinary token of an end of input that stands in a rule", function()
      assert.same({ "s -> END YYEOF YYUNDEF" }, rules('%token END 0 "eof"\n%%\ns: "eof" YYEOF YYUNDEF'))
   end)

   it("warns of such a token, and gives it back to Bison with its code", function()
      for _, text in ipairs({ "%token END 0\n%%\ns: 'a' | 'a' END", "%%\ns: 'a' | 'a' YYEOF" }) do
         local g = cfparse.yacc(text)
         local warnings = g:warnings()
         assert.same(
            { 1, "end_token", g.rules[2].rhs[2] },
            { #warnings, warnings[1].kind, warnings[1].symbol }
         )
         assert.same(cases.bison(text, "lalr"), cases.bison(g:render("yacc"), "lalr"))
         assert.same(notation.essence(g), notation.essence(cfparse.yacc(g:render("yacc"))))
      end
      assert.equal(0, #cfparse.yacc("%token END 0\n%%\ns: 'a'"):warnings())
   end)

   it("has Bison's states and conflicts in the corners of its syntax", function()
      for _, text in ipairs(CORNERS) do
         assert.same(cases.bison(text, "lalr"), cases.figures(cfparse.yacc(text):table("lalr")), text)
      end
   end)

   it("obeys %no-default-prec", function()
      local text = "%left '+'\n%%\ne: e '+' e | 'n'"
      assert.equal(0, #cfparse.yacc(text):table("lalr").conflicts)
      assert.equal(1, #cfparse.yacc("%no-default-prec\n" .. text):table("lalr").conflicts)
   end)

   it("gives each fault its place, its cause and its cure", function()
      notation.check_faults(cfparse.yacc, {
         { "s: 'a'", "1:1", "needs a line %%" },
         { "My parser\n%%\ns: 'a'", "1:1", "between /* and */" },
         { "%%", "1:1", "no rules" },
         { "%tokne A\n%%", "1:1", "did you mean %token?" },
         { "%token A {}\n%%", "1:10", "expected a symbol" },
         { "%left\n%%", "2:1", "expected a symbol" },
         { "%token NUMBER\n%%\ns: NUMBR", "3:4", 'did you mean "NUMBER"?' },
         { "%%\ns: X", "2:4", "declare it with %token" },
         { "%token s\n%%\ns: 'a'", "3:1", "both a token and" },
         { "%%\ns: 'a' %empty", "2:8", "a whole alternative" },
         { "%%\ns: 'a'; 'b'", "2:9", "expected a rule" },
         { "%%\ns: 'a' { {}", "2:8", "{ is never closed" },
         { "%{ int a;", "1:1", "%{ is never closed" },
         { "/* a\n%%", "1:1", "/* is never closed" },
         { "%token <a A\n%%", "1:8", "< is never closed" },
         { '%token A _("a"\n%%', "1:10", "_( is never closed" },
         { "%%\ne: e′ | e′", "2:4", "as in e_prime" },
         { "%%\ne: 'a' | ε", "2:10", "as %empty" },
         { "%%\ns: s[a;", "2:5", "no EBNF" },
         { "%%\ns: [s] 'a'", "2:4", "no EBNF" },
         { "%%\ns: 'a' [s s]", "2:8", "no EBNF" },
         { "%%\ns: 'a' s*", "2:9", "write '*' for the character" },
         { "%%\ns: 'a' | s = s", "2:12", "write '=' for the character" },
         { "%%\ns: 'a' <s> 'b'", "2:8", "bare names" },
         { "%%\ns: 'a' %merge 'b'", "2:15", "expected a <function>" },
         { "%%\ns: 'a' '\\0'", "2:8", "the end of input" },
         { "%%\ns: '\\x100000000000000000041'", "2:5", "is not valid" },
         { "%%\ns: error\nerror: 'a'", "3:1", "both a token and" },
         { "%{ %}\nMy parser\n%%\ns: 'a'", "2:1", "between /* and */" },
         { "%union { int n; }\nleft '+'\n%%\ns: 'a'", "2:6", "not a declaration" },
         { "%%\ns: 'caf\xE9'", "2:8", "save it as UTF-8" },
         { "// cfparse: %name a b\n%%", "1:21", "a name in quotes" },
         { '// cfparse: %name a "b"\n%%\na: b\nb: a', "4:1", "already means something else" },
      })
   end)
end)

describe("Bison's examples", function()
   local examples = shell.run([[dpkg -L bison | grep '\.yy\?$']])
   if examples == "" then
      return pending("they come with Debian's bison package")
   end

   -- Bison's rules with no names but those of nonterminals, and its number of states.
   local function ask_bison(path)
      local folder <close> = shell.folder()
      local report = folder.path .. "/report"
      local options = "-Wnone -v -Flr.type=lalr -Flr.keep-unreachable-state=true -o out --report-file=report"
      shell.run(("cd %s && bison %s %s"):format(shell.quote({ folder.path }), options, shell.quote({ path })))
      local text, sides, lhs = shell.read(report), {}, nil
      for number, left in text:match("Grammar\n(.-)\nTerminals"):gmatch("\n +(%d+) +(%S-)[:|] ") do
         lhs = left ~= "" and left or lhs
         sides[tonumber(number)] = lhs
      end
      sides[0] = nil
      return sides, select(2, text:gsub("\nState %d+\n", ""))
   end

   for path in examples:gmatch("[^\n]+") do
      it("have Bison's rules and states: " .. path:match("examples/(.*)"), function()
         local g, sides = cfparse.file(path), {}
         for number, rule in ipairs(g.rules) do
            sides[number] = rule.lhs
         end
         assert.same({ ask_bison(path) }, { sides, g:table("lalr").states + 1 })
      end)
   end
end)

describe("the real grammars", function()
   local corpus = os.getenv("CFPARSE_CORPUS")
   if not corpus then
      return pending("set CFPARSE_CORPUS to their folder")
   end

   for name, rule_count, nonterminal_count in
      shell.read(corpus .. "/expected.tsv"):gmatch("\n(%S+)\t(%d+)\t(%d+)")
   do
      it("have Bison's rules and nonterminals, and can be written: " .. name, function()
         local g = cfparse.file(corpus .. "/" .. name .. ".y")
         assert.same({ tonumber(rule_count), tonumber(nonterminal_count) }, { #g.rules, #g.nonterminals })
         for format, read in pairs(#g.rules < random.share(200, math.huge) and notation.readers or {}) do
            local back = read(g:render(format))
            assert.is_true(
               table.concat(notation.rules(g), "\n") == table.concat(notation.rules(back), "\n"),
               format
            )
            assert.same(notation.terminals(g), notation.terminals(back))
         end
      end)
   end
end)
