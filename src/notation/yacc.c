/* Yacc and Bison files, read as Bison 3.8 reads them.
 *
 *     file        -> declaration* "%%" (rule | declaration)* ("%%" host code)?
 *     rule        -> HEAD list1(alternative, "|" | ";" "|")
 *     alternative -> (symbol | TAG? CODE | "%empty" | "%prec" symbol | "%dprec" NUMBER | ...)*
 *
 * What Bison has no words for (patterns, labels, odd names) may stand in a pragma: a comment that
 * starts with "// cfparse:" and holds a directive or a label of the full notation. */
#include <stdio.h>

#include "notation/reader.h"

typedef struct {
    cfp_reader *r;
    cfp_outline_entry first_lhs;
    int32_t action_count; /* of mid-rule actions */
    bool default_prec;    /* a rule has the precedence of its last terminal */

    /* Offsets within the alternative being read, or CFP_NONE. */
    int32_t last_action; /* of an action that nothing follows so far */
    int32_t empty;       /* of %empty */
} parser;

static bool at_directive(const cfp_reader *r, const char *name) {
    return cfp_at(r, CFP_LEXEME_DIRECTIVE, name);
}

static bool at_declaration_end(const cfp_reader *r) {
    cfp_lexeme_kind kind = r->now.kind;
    return kind == CFP_LEXEME_END || kind == CFP_LEXEME_DIRECTIVE || kind == CFP_LEXEME_HEAD ||
           kind == CFP_LEXEME_PRAGMA || cfp_at(r, CFP_LEXEME_MARK, ";");
}

/* Bison declares these tokens itself. */
static const char *const predefined[] = {"error", "YYerror", "YYEOF", "YYUNDEF", NULL};

static cfp_outline_entry nonterminal_entry(cfp_reader *r) {
    if (cfp_spells_one_of(r, predefined)) {
        cfp_reader_fail(r, "token_and_rule");
    }
    return cfp_left_side_entry(r);
}

static cfp_outline_entry symbol_entry(cfp_reader *r) {
    if (cfp_at(r, CFP_LEXEME_NAME, "YYerror")) {
        r->now.text = cfp_text_of("error");
    } else if (r->now.kind == CFP_LEXEME_CHARACTER &&
               cfp_text_equal(r->now.text, (cfp_text){"\0", 1})) {
        cfp_reader_fail(r, "null_character");
    }
    cfp_outline_entry entry = cfp_lexeme_entry(r);
    if (cfp_at(r, CFP_LEXEME_NAME, "YYEOF")) {
        cfp_outline_declare(r->outline, entry, CFP_SYMBOL_END, r->now.offset);
    } else if (cfp_at(r, CFP_LEXEME_NAME, "YYUNDEF")) {
        cfp_outline_declare(r->outline, entry, CFP_SYMBOL_EXTERNAL, r->now.offset);
    }
    return entry;
}

/* Moves to the next symbol of a declaration, past type tags; false at the declaration's end. */
static bool find_symbol(cfp_reader *r) {
    while (r->now.kind == CFP_LEXEME_TAG) {
        cfp_advance(r);
    }
    if (!cfp_at_symbol(r) && !at_declaration_end(r)) {
        cfp_reader_expected(r, "symbol");
    }
    return cfp_at_symbol(r);
}

/* The code of a name matters only if it is 0, the end of input. */
static void read_token_code(cfp_reader *r, cfp_outline_entry token) {
    if (r->now.kind == CFP_LEXEME_NUMBER) {
        if (cfp_lexeme_number(r) == 0 && r->outline->entries.at[token].form == CFP_FORM_NAME) {
            cfp_outline_declare(r->outline, token, CFP_SYMBOL_END, r->now.offset);
        }
        cfp_advance(r);
    }
}

/* A token has one alias at most, `error` has none, and a string is the alias of one token; any
 * other string stays a token of its own. The token matches its alias, unless it is a character or
 * the end of input. */
static void read_alias(cfp_reader *r, cfp_outline_entry token) {
    cfp_outline *o = r->outline;
    cfp_outline_entry alias = cfp_lexeme_entry(r);
    cfp_outline_info *info = &o->entries.at[token];
    if (info->has_alias || o->entries.at[alias].alias_of != CFP_NONE ||
        cfp_text_equal(info->text, cfp_text_of("error"))) {
        return;
    }
    if (info->symbol.kind == CFP_SYMBOL_EXTERNAL) {
        cfp_outline_define(o, token, CFP_SYMBOL_LITERAL, o->entries.at[alias].symbol.pattern);
    }
    cfp_outline_alias(o, alias, token);
}

/* "%token" (TAG? symbol NUMBER? LITERAL?)+ */
static void read_tokens(cfp_reader *r) {
    for (cfp_advance(r); find_symbol(r);) {
        bool can_have_alias = r->now.kind != CFP_LEXEME_LITERAL;
        cfp_outline_entry token = symbol_entry(r);
        cfp_outline_declare(r->outline, token, CFP_SYMBOL_EXTERNAL, r->now.offset);
        cfp_advance(r);
        read_token_code(r, token);
        if (can_have_alias && r->now.kind == CFP_LEXEME_LITERAL) {
            if (r->now.text.size > 0) {
                read_alias(r, token);
            }
            cfp_advance(r);
        }
    }
}

/* "%left" (TAG? symbol NUMBER?)+ */
static void read_level(cfp_reader *r, cfp_assoc assoc) {
    r->outline->level_count++;
    cfp_advance(r);
    if (!find_symbol(r)) {
        cfp_reader_expected(r, "symbol");
    }
    while (find_symbol(r)) {
        cfp_outline_entry token = symbol_entry(r);
        cfp_outline_level(r->outline, token, assoc, r->now.offset);
        cfp_advance(r);
        read_token_code(r, token);
    }
}

/* %nterm, and %start, of whose symbols the first is the grammar's. */
static void read_nonterminals(cfp_reader *r) {
    bool start = cfp_spells(r, "start");
    for (cfp_advance(r); find_symbol(r); cfp_advance(r)) {
        cfp_outline_entry name = nonterminal_entry(r);
        if (start && r->outline->start == CFP_NONE) {
            r->outline->start = name;
        }
    }
}

static int32_t read_number(cfp_reader *r) {
    cfp_advance(r);
    int32_t number = cfp_lexeme_number(r);
    cfp_advance(r);
    return number;
}

/* `alternative` is the one that a label would belong to, or NULL. */
static void read_pragma(cfp_reader *r, cfp_outline_rule *alternative) {
    r->scan = cfp_scan_full;
    r->by_line = true;
    cfp_advance(r);
    if (alternative && r->now.kind == CFP_LEXEME_LABEL) {
        cfp_set_label(r, alternative);
    } else if (r->now.kind == CFP_LEXEME_DIRECTIVE) {
        cfp_read_directive(r);
    }
    cfp_pass_to_line_end(r);
    r->scan = cfp_scan_yacc;
    r->by_line = false;
    cfp_advance(r);
}

/* How many symbols may follow a directive that shapes the generated code and not the grammar;
 * CFP_NONE for any other directive. "{" is the prologue. */
static int32_t most_ignored_symbols(const cfp_reader *r) {
    static const char *const lists[] = {"destructor", "printer", "type", NULL};
    static const char *const blocks[] = {"code", "union", NULL};
    static const char *const options[] = {"{",           "debug",
                                          "defines",     "error-verbose",
                                          "file-prefix", "fixed-output-files",
                                          "glr-parser",  "header",
                                          "ident",       "initial-action",
                                          "language",    "lex-param",
                                          "locations",   "name-prefix",
                                          "no-lines",    "nondeterministic-parser",
                                          "output",      "param",
                                          "parse-param", "pure-parser",
                                          "require",     "skeleton",
                                          "token-table", "verbose",
                                          "yacc",        NULL};
    if (cfp_spells_one_of(r, lists)) {
        return INT32_MAX;
    }
    if (cfp_spells_one_of(r, blocks)) {
        return 1;
    }
    if (cfp_spells(r, "define")) {
        return 2;
    }
    return cfp_spells_one_of(r, options) ? 0 : CFP_NONE;
}

/* Stops at a symbol too many, so that a title or a declaration without its "%" is not lost. */
static void pass_ignored_directive(cfp_reader *r) {
    int32_t symbols = most_ignored_symbols(r);
    if (symbols == CFP_NONE) {
        cfp_reader_fail(r, "directive");
    }
    do {
        cfp_advance(r);
        symbols -= r->now.kind == CFP_LEXEME_NAME || r->now.kind == CFP_LEXEME_CHARACTER;
    } while (symbols >= 0 && !at_declaration_end(r));
}

static void read_directive(parser *p) {
    cfp_reader *r = p->r;
    cfp_assoc assoc = CFP_ASSOC_NONASSOC;
    if (cfp_at_precedence(r, &assoc) || cfp_spells(r, "binary")) {
        read_level(r, assoc);
    } else if (cfp_spells(r, "token") || cfp_spells(r, "term")) {
        read_tokens(r);
    } else if (cfp_spells(r, "nterm") || cfp_spells(r, "start")) {
        read_nonterminals(r);
    } else if (cfp_spells(r, "expect")) {
        r->outline->directives.expect_shift_reduce = read_number(r);
    } else if (cfp_spells(r, "expect-rr")) {
        r->outline->directives.expect_reduce_reduce = read_number(r);
    } else if (cfp_spells(r, "default-prec") || cfp_spells(r, "no-default-prec")) {
        p->default_prec = cfp_spells(r, "default-prec");
        cfp_advance(r);
    } else {
        pass_ignored_directive(r);
    }
}

/* Says whether there was one. */
static bool read_declaration(parser *p) {
    cfp_reader *r = p->r;
    if (r->now.kind == CFP_LEXEME_DIRECTIVE && !cfp_spells(r, "%")) {
        read_directive(p);
    } else if (r->now.kind == CFP_LEXEME_PRAGMA) {
        read_pragma(r, NULL);
    } else if (cfp_at(r, CFP_LEXEME_MARK, ";")) {
        cfp_advance(r);
    } else {
        return false;
    }
    return true;
}

/* An action that something follows is an empty rule of its own, numbered before the one it is in.
 */
static void add_mid_rule_action(parser *p, int32_t offset) {
    cfp_outline *o = p->r->outline;
    char name[16];
    (void)snprintf(name, sizeof name, "$@%d", (int)++p->action_count);
    cfp_outline_entry action = cfp_outline_enter(o, CFP_FORM_NAME, cfp_text_of(name), offset);
    cfp_outline_declare(o, action, CFP_SYMBOL_NONTERMINAL, offset);
    cfp_outline_add(o, cfp_outline_alternative(action, offset), &(cfp_ints){0});
    CFP_PUSH(o->pool, p->r->rhs, cfp_outline_use(o, action, offset));
}

/* A name that only %prec mentions is a token, as in Bison. */
static void read_prec(cfp_reader *r, cfp_outline_rule *alternative) {
    cfp_advance(r);
    if (cfp_at_symbol(r)) {
        cfp_outline_entry entry = symbol_entry(r);
        const cfp_symbol_info *symbol = &r->outline->entries.at[entry].symbol;
        if (symbol->kind != CFP_SYMBOL_NONTERMINAL && symbol->level == 0) {
            cfp_outline_declare(r->outline, entry, CFP_SYMBOL_EXTERNAL, r->now.offset);
        }
    }
    cfp_set_prec(r, alternative);
    cfp_advance(r);
}

/* A symbol or an action. It makes a mid-rule action of one that came just before it. */
static void read_component(parser *p) {
    cfp_reader *r = p->r;
    if (p->last_action != CFP_NONE) {
        add_mid_rule_action(p, p->last_action);
    }
    p->last_action = cfp_at_symbol(r) ? CFP_NONE : r->now.offset;
    if (cfp_at_symbol(r)) {
        cfp_outline_entry symbol = cfp_outline_use(r->outline, symbol_entry(r), r->now.offset);
        CFP_PUSH(r->pool, r->rhs, symbol);
    }
    cfp_advance(r);
}

/* Passes the <type> of an action, or the "=" that old files put before one. */
static void pass_action_prefix(cfp_reader *r) {
    int32_t offset = r->now.offset;
    cfp_text mark = cfp_text_of(r->now.kind == CFP_LEXEME_TAG ? "<" : "=");
    cfp_advance(r);
    if (r->now.kind != CFP_LEXEME_CODE) {
        cfp_outline_fail(r->outline, "yacc_mark", offset, mark);
    }
}

static void pass_merge(cfp_reader *r) {
    cfp_advance(r);
    if (r->now.kind != CFP_LEXEME_TAG) {
        cfp_reader_expected(r, "tag");
    }
    cfp_advance(r);
}

/* Reads one part of an alternative; false at its end. */
static bool read_part(parser *p, cfp_outline_rule *alternative) {
    cfp_reader *r = p->r;
    if (cfp_at_symbol(r) || r->now.kind == CFP_LEXEME_CODE) {
        read_component(p);
    } else if (r->now.kind == CFP_LEXEME_EMPTY) {
        p->empty = r->now.offset;
        cfp_advance(r);
    } else if (at_directive(r, "prec")) {
        read_prec(r, alternative);
    } else if (r->now.kind == CFP_LEXEME_PRAGMA) {
        read_pragma(r, alternative);
    } else if (at_directive(r, "dprec") || at_directive(r, "expect") ||
               at_directive(r, "expect-rr")) {
        read_number(r);
    } else if (at_directive(r, "merge")) {
        pass_merge(r);
    } else if (r->now.kind == CFP_LEXEME_TAG || cfp_at(r, CFP_LEXEME_MARK, "=")) {
        pass_action_prefix(r);
    } else if (r->now.kind == CFP_LEXEME_MARK && !cfp_spells(r, "|") && !cfp_spells(r, ";")) {
        cfp_reader_fail(r, "yacc_mark");
    } else {
        return false;
    }
    return true;
}

static void read_alternative(parser *p, cfp_outline_entry lhs) {
    cfp_reader *r = p->r;
    int32_t opening = r->now.offset;
    cfp_advance(r);
    bool spelt = cfp_at_symbol(r) || r->now.kind == CFP_LEXEME_EMPTY;
    cfp_outline_rule alternative = cfp_outline_alternative(lhs, spelt ? r->now.offset : opening);
    r->rhs.count = 0;
    p->last_action = p->empty = CFP_NONE;
    while (read_part(p, &alternative)) {
    }
    if (p->empty != CFP_NONE && r->rhs.count > 0) {
        cfp_outline_fail(r->outline, "beside_empty", p->empty, cfp_text_of("empty"));
    }
    cfp_outline_add(r->outline, alternative, &r->rhs);
}

static void read_rule(parser *p) {
    cfp_reader *r = p->r;
    cfp_outline_entry lhs = nonterminal_entry(r);
    p->first_lhs = p->first_lhs == CFP_NONE ? lhs : p->first_lhs;
    do {
        read_alternative(p, lhs);
        while (cfp_at(r, CFP_LEXEME_MARK, ";")) {
            cfp_advance(r);
        }
    } while (cfp_at(r, CFP_LEXEME_MARK, "|"));
}

static void drop_default_precedence(cfp_outline *o) {
    cfp_outline_entry end = cfp_outline_enter(o, CFP_FORM_NAME, cfp_text_of("$"), CFP_NONE);
    cfp_outline_declare(o, end, CFP_SYMBOL_END, CFP_NONE);
    for (int32_t i = 0; i < o->rules.count; i++) {
        if (o->rules.at[i].rule.prec == CFP_NONE) {
            o->rules.at[i].rule.prec = end;
        }
    }
}

void cfp_read_yacc(cfp_reader *r) {
    parser p = {.r = r, .first_lhs = CFP_NONE, .default_prec = true};
    for (cfp_advance(r); !at_directive(r, "%");) {
        if (!read_declaration(&p)) {
            bool rules = r->now.kind == CFP_LEXEME_HEAD || r->now.kind == CFP_LEXEME_END;
            cfp_reader_fail(r, rules ? "no_separator" : "not_a_declaration");
        }
    }
    for (cfp_advance(r); r->now.kind != CFP_LEXEME_END && !at_directive(r, "%");) {
        if (r->now.kind == CFP_LEXEME_HEAD) {
            read_rule(&p);
        } else if (!read_declaration(&p)) {
            cfp_reader_expected(r, "yacc_rule");
        }
    }
    r->outline->start = r->outline->start != CFP_NONE ? r->outline->start : p.first_lhs;
    if (!p.default_prec) {
        drop_default_precedence(r->outline);
    }
}
