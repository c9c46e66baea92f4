---@meta cfparse.core
--- The private C module, for editors: this file is never installed. src/binding has the shapes of the tables.
---
--- A function that takes `limits` first raises a `limit` error beyond them. Symbols and rules go by the core's
--- own numbers, and offsets count from 1.

---@class cfparse.core.Grammar: userdata
---@class cfparse.core.Table: userdata
---@alias cfparse.core.Derivation integer[] in post-order: a rule, or -1 for the next token

---@class cfparse.core.Fault
---@field code string
---@field offset? integer
---@field detail string
---@field other? string

---@class cfparse.core
local core = {}

--- The default limit on memory, in bytes.
---@type integer
core.default_memory = 0

-- Basics

--- Sets what makes the errors that the core raises.
---@param limit fun(name: string?, value: integer?): cfparse.Error with no name, for a refused allocation
---@param closed fun(name: string): cfparse.Error for an object whose finalizer has run
function core.word_errors(limit, closed) end

--- Raises the `limit` error if Lua may not do so much work.
---@param limits cfparse.Limits?
---@param steps number
function core.check_steps(limits, steps) end

--- Whether `a` sorts before `b` by bytes, whatever the locale.
---@param a string
---@param b string
---@return boolean
function core.before(a, b) end

--- Where a byte is.
---@param text string
---@param offset integer
---@return integer line
---@return integer column
function core.locate(text, offset) end

--- The same for ascending offsets, in one pass.
---@param limits cfparse.Limits?
---@param text string
---@param offsets integer[]
---@return integer[] lines
---@return integer[] columns
function core.locate_all(limits, text, offsets) end

-- Grammars

--- A grammar from text.
---@param limits cfparse.Limits?
---@param text string
---@param notation cfparse.Notation
---@param compact boolean?
---@return cfparse.core.Grammar?
---@return cfparse.core.Fault? fault
function core.read_grammar(limits, text, notation, compact) end

--- A grammar from checked Lua data.
---@param limits cfparse.Limits?
---@param data table
---@return cfparse.core.Grammar?
---@return cfparse.core.Fault? fault
function core.grammar_from_data(limits, data) end

--- The lexemes of a grammar's text; in the textbook notation, of its first line.
---@param limits cfparse.Limits?
---@param text string
---@param notation cfparse.Notation
---@return table[]?
---@return cfparse.core.Fault? fault
function core.lexemes(limits, text, notation) end

--- Its counts, start and directives.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@return table
function core.grammar_header(limits, g) end

--- Its symbols, by number from 0.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@return table[]
function core.grammar_symbols(limits, g) end

--- Its rules, by number from 0.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@return table[]
function core.grammar_rules(limits, g) end

--- The name of each symbol, and the number of each name.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@return string[] names
---@return table<string, integer> numbers
function core.grammar_names(limits, g) end

--- The plain rules that a family of methods works on.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param lowering "top-down"|"bottom-up"
---@param trim boolean
---@return cfparse.core.Grammar
function core.lower(limits, g, lowering, trim) end

--- The same symbols and rules with another start.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param symbol integer
---@return cfparse.core.Grammar
function core.restart(limits, g, symbol) end

--- The result of a transformation, or what stands in its way.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param name string
---@return cfparse.core.Grammar?
---@return table[]? obstacles
function core.transform(limits, g, name) end

--- Its steps, by doing the work again with a journal.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param name string
---@return table[]
function core.transform_steps(limits, g, name) end

-- Analysis

--- One kind of set for every symbol.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param kind "first"|"follow"|"eff"
---@param k integer
---@return userdata family
function core.set_family(limits, g, kind, k) end

--- The k-concatenation of each family's set for the symbol in the same place.
---@param limits cfparse.Limits?
---@param families userdata[]
---@param symbols integer[]
---@return string[]
function core.concatenate_sets(limits, families, symbols) end

--- The set of each nonterminal, by symbol. Equal sets may be one table.
---@param limits cfparse.Limits?
---@param family userdata
---@return table<integer, string[]>
function core.family_sets(limits, family) end

--- For each round of the iteration, the sets that it changed.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param kind "first"|"follow"
---@param k integer
---@return table[]
function core.rounds(limits, g, kind, k) end

--- The recursive symbols, and the rules of one cycle for each group of them.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param kind "left"|"right"|"unit"
---@return integer[] symbols
---@return integer[][] cycles
function core.recursion(limits, g, kind) end

--- A rule that makes the language infinite.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@return integer?
function core.growing_rule(limits, g) end

-- Languages

--- Starts to list the sentences.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param max_length integer
---@return userdata listing
function core.sentences(limits, g, max_length) end

--- The terminals of the next one.
---@param listing userdata
---@return integer[]?
function core.next_sentence(listing) end

--- How many trees have so many terminals.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param length integer
---@return number
function core.count_derivations(limits, g, length) end

--- Which lengths, up to `most`, each symbol derives.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param most integer
---@return userdata lengths
function core.lengths(limits, g, most) end

--- The lengths that sentences have.
---@param lengths userdata
---@return integer[]
function core.sentence_lengths(lengths) end

--- The terminals of one sentence.
---@param limits cfparse.Limits?
---@param lengths userdata
---@param length integer
---@param seed integer
---@return integer[]?
function core.random_sentence(limits, lengths, length, seed) end

--- A shortest sentence that just one of two grammars has.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param other cfparse.core.Grammar
---@param max_length integer
---@return integer[]? sentence
---@return boolean? is_of_g
function core.difference(limits, g, other, max_length) end

--- The graph of leftmost derivations.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param depth integer
---@return table[] forms
---@return table[] steps
function core.derivations(limits, g, depth) end

--- A shortest sentence with two derivations.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param max_length integer
---@return integer[]? sentence
---@return cfparse.core.Derivation? first
---@return cfparse.core.Derivation? second
function core.ambiguity(limits, g, max_length) end

--- A derivation of a sentential form.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param symbols integer[]
---@param side "any"|"left"|"right"
---@return cfparse.core.Derivation?
function core.derive_form(limits, g, symbols, side) end

-- Lexers

--- The lexer of a grammar, with the patterns and hooks of a parser's options.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param additions table
---@return userdata? lexer
---@return cfparse.core.Fault? fault
function core.lexer(limits, g, additions) end

--- The terminals that can never match.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@return integer[]
function core.shadowed_tokens(limits, g) end

--- By terminal, a shortest text that is read as it.
---@param limits cfparse.Limits?
---@param lexer userdata
---@return table<integer, string>
function core.token_samples(limits, lexer) end

-- LR tables

--- The table of a lowered grammar.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param method cfparse.TableMethod
---@param k integer
---@param use_precedence boolean
---@return cfparse.core.Table
---@return integer states
---@return boolean is_contested
function core.lr_table(limits, g, method, k, use_precedence) end

--- Its conflicts, counted as Bison counts.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@return { shift_reduce: integer, reduce_reduce: integer }
function core.lr_counts(limits, t) end

--- Its unresolved conflicts.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@param most integer?
---@return table[]
function core.lr_conflicts(limits, t, most) end

--- What precedence settled.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@return cfparse.Resolution[]
function core.lr_resolved(limits, t) end

--- The action of one cell.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@param state integer
---@param lookahead integer[]
---@return table?
function core.lr_action(limits, t, state, lookahead) end

--- All the actions of a state.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@param state integer
---@return table[]
function core.lr_row(limits, t, state) end

--- How many actions all its rows hold.
---@param limits cfparse.Limits?
---@param t userdata
---@return integer
function core.lr_size(limits, t) end

--- The state that a transition leads to.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@param state integer
---@param symbol integer
---@return integer?
function core.lr_go(limits, t, state, symbol) end

--- All the transitions of a state.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@param state integer
---@return { symbol: string, target: integer }[]
function core.lr_transitions(limits, t, state) end

--- What `lr_items` needs to give lookaheads.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@return userdata
function core.lr_item_lookaheads(limits, t) end

--- The items of a state's closure, or of its kernel.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@param state integer
---@param whole boolean
---@param lookaheads userdata?
---@return table[]
function core.lr_items(limits, t, state, whole, lookaheads) end

-- LL and precedence tables

--- The table of a lowered grammar; "contexts" is full even if k = 1.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param k integer
---@param kind "ll"|"sll"|"contexts"
---@return cfparse.core.Table
function core.ll_table(limits, g, k, kind) end

--- The nonterminal of each row, and the rows that have conflicts.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@return integer[] symbols
---@return integer[] clashing
function core.ll_rows(limits, t) end

--- The context of each row.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@param rows integer[]
---@return string[][]
function core.ll_contexts(limits, t, rows) end

--- The cells of those rows that hold at least so many rules.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@param rows integer[]
---@param least integer
---@return cfparse.LLCell[]
function core.ll_cells(limits, t, rows, least) end

--- The simple precedence table.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@return cfparse.core.Table
function core.precedence_table(limits, g) end

--- For each symbol, its relations by the symbol to the right.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@param symbols integer[]
---@return table<integer, string>[]
function core.precedence_rows(limits, t, symbols) end

--- The pairs that have several relations.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@param most integer
---@return table[]
function core.precedence_conflicts(limits, t, most) end

--- Two rules with one right side, or none.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@return integer[]
function core.precedence_twins(limits, t) end

-- Examples of conflicts

--- What the searches need of a lowered grammar, and of its LR table.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param t cfparse.core.Table?
---@return userdata map
function core.example_map(limits, g, t) end

--- For a cell of an LR table.
---@param limits cfparse.Limits?
---@param map userdata
---@param lookahead integer[]
---@param rules integer[]
---@param state integer
---@param shifts boolean
---@return cfparse.Finding
function core.lr_example(limits, map, lookahead, rules, state, shifts) end

--- For a cell of an LL table.
---@param limits cfparse.Limits?
---@param map userdata
---@param lookahead integer[]
---@param rules integer[]
---@return cfparse.Finding
function core.ll_example(limits, map, lookahead, rules) end

--- For two symbols with several relations.
---@param limits cfparse.Limits?
---@param map userdata
---@param lookahead integer[]
---@param left integer
---@param right integer
---@param relations string
---@return cfparse.Finding
function core.precedence_example(limits, map, lookahead, left, right, relations) end

--- For rules that no precedence grammar may have.
---@param limits cfparse.Limits?
---@param map userdata
---@param lookahead integer[]
---@param rules integer[]
---@param is_cycle boolean
---@return cfparse.Finding
function core.flaw_example(limits, map, lookahead, rules, is_cycle) end

-- Methods that take a whole sentence

--- The simple precedence parser.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@return userdata method
function core.precedence_parser(limits, t) end

--- Its trace.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@param terminals integer[]
---@return cfparse.core.Derivation
---@return boolean accepts
function core.precedence_moves(limits, t, terminals) end

--- Earley's parser.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@return userdata method
function core.earley(limits, g) end

--- Its trace.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param terminals integer[]
---@return table[][]
function core.earley_sets(limits, g, terminals) end

--- The CYK parser.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@return userdata method
function core.cyk(limits, g) end

--- The grammar in Chomsky normal form; nothing if it is so.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@return cfparse.core.Grammar?
function core.cyk_grammar(limits, g) end

--- By length and start, the nonterminals of each span.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param terminals integer[]
---@return integer[][][]
function core.cyk_cells(limits, g, terminals) end

--- A backtracking search.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param direction "topdown"|"bottomup"
---@param k integer
---@return userdata search
function core.backtracker(limits, g, direction, k) end

--- Its parser.
---@param limits cfparse.Limits?
---@param search userdata
---@return userdata method
function core.backtracker_method(limits, search) end

--- The grammar that it runs on; nothing if that is `g`.
---@param limits cfparse.Limits?
---@param search userdata
---@param g cfparse.core.Grammar
---@return cfparse.core.Grammar?
function core.backtracker_grammar(limits, search, g) end

--- Its trace.
---@param limits cfparse.Limits?
---@param search userdata
---@param terminals integer[]
---@return table[]
function core.configurations(limits, search, terminals) end

--- The forest of a sentence.
---@param limits cfparse.Limits?
---@param method userdata
---@param target cfparse.core.Grammar
---@param terminals integer[]
---@return userdata forest
function core.forest(limits, method, target, terminals) end

--- How many trees it has.
---@param forest userdata
---@return number
function core.forest_count(forest) end

--- Its next derivation.
---@param limits cfparse.Limits?
---@param forest userdata
---@param cursor userdata?
---@return cfparse.core.Derivation?
---@return userdata? cursor
function core.forest_next(limits, forest, cursor) end

---@param forest userdata
---@return integer nodes
---@return integer choices beyond the first of each node
function core.forest_size(forest) end

--- A node with its choices. The root is 1.
---@param limits cfparse.Limits?
---@param forest userdata
---@param node integer
---@return table
function core.forest_node(limits, forest, node) end

--- A node's one symbol, or the prefix of a rule that it stands for.
---@param limits cfparse.Limits?
---@param forest userdata
---@param node integer
---@return integer[]
function core.forest_symbols(limits, forest, node) end

-- Parsing

--- A parser on a table or a method, for one purpose.
---@param limits cfparse.Limits?
---@param purpose cfparse.Purpose
---@param engine userdata
---@param target cfparse.core.Grammar
---@param lexer userdata
---@param acts table?
---@return userdata? parser
---@return cfparse.core.Fault? fault
function core.parser(limits, purpose, engine, target, lexer, acts) end

--- Parses a text, an array of tokens or a token function.
---@param parser userdata
---@param constants table
---@param input cfparse.Input
---@param recover boolean?
---@param limits cfparse.Limits?
---@return any value
---@return cfparse.Mistake[]? mistakes
---@return boolean accepted
function core.parse(parser, constants, input, recover, limits) end

--- Starts a parse that is fed; there is a session while it can take more.
---@param parser userdata
---@param constants table
---@param kind "text"|"file"|"tokens"
---@param recover boolean?
---@param limits cfparse.Limits?
---@return any value
---@return cfparse.Mistake[]? mistakes
---@return boolean? accepted
---@return userdata? session
function core.stream(parser, constants, kind, recover, limits) end

--- Gives it a chunk or a token, or nil at the end.
---@param session userdata
---@param piece cfparse.Token?
---@return any value
---@return cfparse.Mistake[]? mistakes
---@return boolean? accepted
---@return userdata? session
function core.feed(session, piece) end

--- The terminals that can come next.
---@param session userdata
---@return integer[]
function core.expected(session) end

--- Frees an idle stream now.
---@param session userdata
function core.abandon(session) end

--- A machine for `trace_moves`.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@return userdata tracer
function core.tracer(limits, t) end

--- The trace of an LL or LR parser.
---@param limits cfparse.Limits?
---@param tracer userdata
---@param terminals integer[]
---@return cfparse.core.Derivation
---@return boolean accepts
function core.trace_moves(limits, tracer, terminals) end

--- The tree of a derivation, made of those very leaves.
---@param limits cfparse.Limits?
---@param constants table
---@param derivation cfparse.core.Derivation
---@param leaves cfparse.Tree[]
---@param g cfparse.core.Grammar
---@return cfparse.Tree
function core.assemble_tree(limits, constants, derivation, leaves, g) end

-- Generated parsers

--- A lexer's automaton as data.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param additions table
---@return table
function core.export_lexer(limits, g, additions) end

--- An LR table as data.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@return table
function core.export_lr(limits, t) end

--- An LL table as data.
---@param limits cfparse.Limits?
---@param t cfparse.core.Table
---@return table
function core.export_ll(limits, t) end

--- The links of the chain from `g` back to `target`.
---@param limits cfparse.Limits?
---@param g cfparse.core.Grammar
---@param target cfparse.core.Grammar
---@return table[]
function core.export_links(limits, g, target) end

-- The command

--- Lets an interrupt end the process in the middle of a long job.
function core.end_on_interrupt() end

--- Whether a file descriptor is a terminal.
---@param descriptor integer
---@return boolean
function core.is_terminal(descriptor) end

--- Starts or stops the line of progress.
---@param on boolean
---@return boolean was_begun
function core.show_progress(on) end

--- Replaces a file whole, or not at all.
---@param path string
---@param bytes string
---@return true?
---@return string? reason
function core.replace_file(path, bytes) end

return core
