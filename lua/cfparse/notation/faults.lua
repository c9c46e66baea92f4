--- The wording of the faults that the readers find. Each says what is wrong, then how to mend it.
local excerpt = require("cfparse.excerpt")
local suggest = require("cfparse.suggest")

-- In these, <name> stands for the fault's detail as it is and <text> for the same in quotes.
local WORDING = {
   bare_end = 'a bare $ is the end of input, which follows the start symbol implicitly; leave it out, or write "$" '
      .. "for a dollar sign",
   beside_empty = "the empty string must be a whole alternative; remove it, or put a | beside it",
   control = "the control character <text> cannot stand in a grammar; remove it, or write it as an escape in quotes",
   defined_twice = "the token <name> is defined twice; join its patterns with |",
   empty_label = "a label needs a name, as in @add",
   empty_left_side = "<name> means the empty string, so it cannot have a rule; write `<name>` to use it as a name",
   empty_or_terminal = "the empty string (<name>) stands beside symbols; remove it, or write <text> for a terminal",
   empty_symbol = "a symbol cannot be empty; write %empty for the empty string",
   encoding = "the text is not valid UTF-8 here (<text>), and may be in a legacy code page; save it as UTF-8",
   escape = 'the escape <name> is not valid; write \\\\ for a backslash, or one of \\n \\t \\" \\xHH \\u{H...}',
   flag = "a regex has no flag <text>; the flags are i and s",
   label_in_group = "a label belongs to a whole alternative, not to a group; give the group a rule of its own",
   label_is_rule = "the label <name> is also the left side of another rule, and they would share an action; rename one",
   label_is_token = "the label <name> is also a token, and they would share an action; rename one",
   left_side = "the left side of a rule must be one name, not <text>; write a name of several words as <two words>",
   list_operands = 'a list needs an item and a separator, as in list(item, ",")',
   name_taken = "<name> cannot be the name of this symbol, as it already means something else; rename it",
   no_operand = "nothing stands before this <name>; write <text> for a literal",
   no_rules = "the grammar has no rules; write one, or %start S for the empty language",
   no_separator = "a yacc file needs a line %% between its declarations and its rules; if this is a title, put it "
      .. "between /* and */",
   nonterminal_level = "<name> has rules, but only a terminal can have a precedence; name a new level, and use it "
      .. "after %prec",
   not_a_declaration = "this is not a declaration; if it is a title or a remark, put it between /* and */",
   not_a_rule = "this line is not a rule, as it does not start with a name and an arrow; if it is a title or a remark, "
      .. "put # before it",
   null_character = "yacc takes the character 0 for the end of input, which is implicit; leave it out, or write "
      .. '"\\0" for a NUL byte',
   open_class = "this class is not closed on its line; end it with ], or write \\[ for a bracket",
   open_quote = "this quote is not closed on its line; close it, and write a backslash inside it as \\\\",
   open_regex = 'this regex is not closed on its line; end it with /, or write "/" for a literal',
   prec_in_group = "%prec belongs to a whole alternative, not to a group; give the group a rule of its own",
   regex_in_rule = "a regex cannot stand in a rule; name it on a line of its own, as in NAME = /<name>/",
   run_together = "<name> has no rule, and looks like several symbols run together; put spaces between them, or use "
      .. "compact = true (%compact) to read one letter as one symbol, or write <text> if it is one terminal",
   second_label = "this alternative already has a label; keep one",
   second_level = "<name> already has a precedence; name a new level for its other use, and put that after %prec",
   second_prec = "this alternative already has a %prec; keep one",
   second_start = "the start symbol is already <name>; keep one %start",
   stray_bar = "this | belongs to no rule; it must follow the other alternatives, with no ; or directive between, "
      .. "and a rule is written with ->, not =",
   title = "this line reads as a rule for <name>, but looks like a title; put # before it, or write the rule with ->",
   token_and_rule = "<name> is both a token and the left side of a rule; rename one",
   unclosed = "this <name> is never closed; close it",
   unopened = 'this ) closes nothing; remove it, or write ")" for a literal',
   yacc_mark = "<name> means nothing here, as yacc has bare names and no EBNF; write '<name>' for the character",
   yacc_prime = "a name in yacc cannot have a prime; rename it, as in <name>_prime",
}

local WANTED = {
   alternative_end = "the end of the alternative, since labels and %prec come last",
   line_end = "the end of the line, where a directive ends",
   literal = "a name in quotes",
   name = "a name",
   number = "a number",
   pattern = "a /regex/ (a rule is written with ->)",
   symbol = "a symbol",
   tag = "a <function>",
   yacc_rule = "a rule (name: symbols;)",
}

-- Habits from other notations: the wording of a fault if the rest of its line matches a pattern.
local COMMENT = "a comment starts with #"
local HABITS = {
   not_a_rule = {
      { "^[%w_-]+%s*<%-", "a rule is written with ->, and its alternatives are parted by |" },
      { "^%-%-", COMMENT },
      { "^/[/*]", COMMENT },
      { "^[%w_./-]+%.[cby]%a*$", "this looks like the name of a file; read one with cfparse.file" },
   },
   bare_mark = { { "^%-%-", COMMENT } },
   regex_in_rule = { { "^/[/*]", COMMENT } },
}

local EPSILONS = { ["ε"] = true, ["ϵ"] = true, ["λ"] = true, eps = true, epsilon = true }

local COMMON_DIRECTIVES = "start token nterm left right nonassoc precedence expect expect-rr "
local DIRECTIVES = {
   cfg = COMMON_DIRECTIVES .. "skip contextual",
   bnf = COMMON_DIRECTIVES .. "skip contextual compact",
   yacc = COMMON_DIRECTIVES .. "type union code define destructor printer param locations",
}

---@param words string
---@param pattern string of one word
---@return table<string, true>
local function set_of(words, pattern)
   local set = {}
   for word in words:gmatch(pattern) do
      set[word] = true
   end
   return set
end

--- The name as it is, unless it needs escapes or clipping.
---@param name string
---@return string
local function shown(name)
   local quoted = excerpt.string(name)
   return quoted == '"' .. name:gsub('[\\"]', "\\%0") .. '"' and name or quoted
end

---@param wording string
---@param detail string
---@return string
local function fill(wording, detail)
   return (wording:gsub("<(%l+)>", { name = shown(detail), text = excerpt.string(detail) }))
end

---@param fault table its `other` holds the defined names, one a line
---@param cure string for when no name is near
---@return string
local function nearest_or(fault, cure)
   local nearest = suggest.nearest(fault.detail, set_of(fault.other, "[^\n]+"))
   return nearest and ('did you mean "%s"?'):format(nearest) or fill(cure, fault.detail)
end

---@type table<string, fun(fault: table, notation: cfparse.Notation): string>
local special = {}

function special.undefined(fault, notation)
   if notation == "yacc" and EPSILONS[fault.detail] then
      return fill(
         "<name> is not defined; yacc writes the empty string as %empty, or as nothing",
         fault.detail
      )
   end
   local cure = notation == "yacc" and "give it a rule, or declare it with %token"
      or "give it a rule or a pattern (<name> = /.../), or write <text> for a literal"
   return fill("<name> is not defined; ", fault.detail) .. nearest_or(fault, cure)
end

function special.no_level(fault)
   local cure = "declare it with %left, %right, %nonassoc or %precedence"
   return fill("<name> has no precedence; ", fault.detail) .. nearest_or(fault, cure)
end

function special.directive(fault, notation)
   if fault.detail == "prec" then
      return "%prec is outside a rule; put it at the end of an alternative"
   elseif fault.detail == "" and notation ~= "yacc" then
      return 'a directive needs a name; write "%" for a literal, # for a comment, and read a file with %% as yacc'
   end
   local nearest = suggest.nearest(fault.detail, set_of(DIRECTIVES[notation], "%S+"))
   local cure = nearest and "did you mean %" .. nearest .. "?"
      or "the usual ones are " .. DIRECTIVES[notation]:gsub("%S+", "%%%0"):gsub(" ", ", ")
   return fill("unknown directive %<name>; ", fault.detail) .. cure
end

function special.expected(fault)
   local found = fault.detail == "" and "the end of the line" or excerpt.string(fault.detail)
   return ("expected %s, but found %s"):format(WANTED[fault.other], found)
end

function special.bare_mark(fault)
   local hint = fault.detail:find("^[%[{]") and "; an option is written x? and a repetition x*" or ""
   return fill("<name> means nothing here; write <text> for a literal", fault.detail) .. hint
end

---@param fault table
---@param text string of the grammar
---@return string?
local function habit_of(fault, text)
   local rest = text:match("^[^\r\n]*", fault.offset)
   for _, habit in ipairs(HABITS[fault.code] or {}) do
      if rest:find(habit[1]) then
         return habit[2]
      end
   end
end

--- The byte that stands where a rule's arrow should, if that is not UTF-8.
---@param fault table
---@param text string of the grammar
---@return string?
local function legacy_arrow(fault, text)
   local wants_arrow = fault.code == "not_a_rule" or fault.code == "expected" and fault.other == "yacc_rule"
   local line = wants_arrow and text:match("^[^\r\n]*", fault.offset) or ""
   local _, at = utf8.len(line)
   return at and line:sub(1, at - 1):find("^[^ \t]*[ \t]*$") and line:sub(at, at) or nil
end

---@param fault { code: string, offset: integer?, detail: string, other: string? }
---@param notation cfparse.Notation
---@param text? string of the grammar
---@return string
return function(fault, notation, text)
   local habit = notation ~= "yacc" and text and fault.offset and habit_of(fault, text)
   local byte = text and legacy_arrow(fault, text)
   if byte then
      return fill(WORDING.encoding, byte)
   elseif habit then
      return habit
   elseif WORDING[fault.code] then
      return fill(WORDING[fault.code], fault.detail)
   end
   return (special[fault.code] or require("cfparse.notation.regex_faults")[fault.code])(fault, notation)
end
