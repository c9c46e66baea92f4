/* A context-free grammar, immutable once a draft has made it.
 *
 * A symbol is a terminal or a nonterminal; a token is a terminal found in the input; a rule is one
 * alternative. Terminals are numbered first, and 0 is the end of input. The first nonterminal is
 * the left side of rule 0, S' -> S.
 *
 * EBNF is kept as plain rules for helper nonterminals, which follow the written rules. A helper's
 * kind fixes its rules, in this order (x and s are single symbols):
 *
 *     GROUP   (a b | c)    H -> a b | c
 *     OPTION  x?           H -> x | ε
 *     PLUS    x+           H -> x | H x
 *     STAR    x*           H -> x+ | ε
 *     LIST1   list1(x, s)  H -> x | H s x
 *     LIST    list(x, s)   H -> list1(x, s) | ε
 *
 * A grammar that was made from another has an `origin` with the very same terminals, and each of
 * its rules has a script that leads back there (transform/way_back/rewrite.h). */
#ifndef CFP_GRAMMAR_GRAMMAR_H
#define CFP_GRAMMAR_GRAMMAR_H

#include "base/intern.h"

#pragma GCC visibility push(hidden)

typedef int32_t cfp_symbol;
typedef int32_t cfp_rule;
typedef int32_t cfp_item; /* a rule with a dot: an index into cfp_grammar.items */

enum { CFP_NONE = -1, CFP_END = 0 };

typedef enum {
    CFP_SYMBOL_END,
    CFP_SYMBOL_LITERAL,  /* matches `text` */
    CFP_SYMBOL_PATTERN,  /* matches the regex `text` */
    CFP_SYMBOL_EXTERNAL, /* supplied from outside */
    CFP_SYMBOL_LEVEL,    /* only names a precedence level; it is in no rule and no input */
    CFP_SYMBOL_NONTERMINAL,
    CFP_SYMBOL_GROUP,
    CFP_SYMBOL_OPTION,
    CFP_SYMBOL_PLUS,
    CFP_SYMBOL_STAR,
    CFP_SYMBOL_LIST1,
    CFP_SYMBOL_LIST
} cfp_symbol_kind;

typedef enum { CFP_ASSOC_NONE, CFP_ASSOC_LEFT, CFP_ASSOC_RIGHT, CFP_ASSOC_NONASSOC } cfp_assoc;

typedef enum { CFP_NOTATION_FULL, CFP_NOTATION_TEXTBOOK, CFP_NOTATION_YACC } cfp_notation;

/* What a literal, a named token or a skip matches. */
typedef struct {
    cfp_text text; /* a literal's bytes, or a regex without its slashes */
    bool ignore_case, dot_all;
    int32_t rank;   /* of two patterns that match the same text, the lower rank wins */
    int32_t offset; /* of `text` in the first grammar's source, or CFP_NONE */
} cfp_pattern;

typedef struct {
    cfp_text name; /* unique */
    cfp_symbol_kind kind;
    cfp_pattern pattern;
    bool skipped;    /* %skip NAME */
    bool names_end;  /* a token of yacc with the code 0, which Bison takes for the end of input */
    int32_t level;   /* of precedence, from 1 for the loosest; 0 for none */
    cfp_assoc assoc; /* CFP_ASSOC_NONE with a level is %precedence */
    int32_t offset;  /* of its definition or first use in the first grammar's source, or CFP_NONE */
    cfp_symbol source; /* the symbol of `origin` that it is, or was made for; or CFP_NONE */

    /* The rest is worked out when the draft is finished. */
    const cfp_rule *rules;
    int32_t rule_count;
    cfp_rule empty_rule; /* starts a least deep derivation of ε; CFP_NONE unless nullable */
    bool nullable, productive, reachable;
    bool useful; /* some sentence needs it */
} cfp_symbol_info;

typedef struct {
    cfp_symbol lhs;
    const cfp_symbol *rhs;
    int32_t length;
    cfp_text label;
    cfp_symbol prec; /* the terminal after %prec, or CFP_NONE; CFP_END gives it no precedence */
    int32_t offset;  /* in the first grammar's source, or CFP_NONE */
    cfp_rule source; /* the rule of `origin` that it chiefly stands for, or CFP_NONE */
    const int32_t *script;
    int32_t script_length;

    /* The rest is worked out when the draft is finished. */
    cfp_item item; /* with the dot in front */
    bool useful;
} cfp_rule_info;

/* What a grammar says beside its symbols and rules. A transformed grammar inherits it. */
typedef struct {
    cfp_notation notation; /* in the full one, not every literal has a value */
    const cfp_pattern *skips;
    int32_t skip_count;
    int32_t expect_shift_reduce, expect_reduce_reduce;
    bool contextual;
    cfp_symbol error; /* yacc's `error` terminal, or CFP_NONE */
} cfp_directives;

typedef struct cfp_grammar cfp_grammar;

struct cfp_grammar {
    int32_t terminal_count, symbol_count, rule_count, item_count;
    cfp_symbol start;
    const cfp_symbol_info *symbols;
    const cfp_rule_info *rules;
    const cfp_symbol *items;    /* the symbol after each item's dot, or CFP_NONE at the end */
    const cfp_rule *item_rules; /* the rule of each item */
    cfp_directives directives;
    const cfp_grammar *origin;
    cfp_interner names; /* numbered as the symbols are */
};

/* Terminals in a row, with no CFP_END after them. */
typedef struct {
    const cfp_symbol *at;
    int32_t count;
} cfp_sentence;

/* A tree in post-order: a rule stands for its reduction, CFP_LEAF for the next token. Rule 0 is
 * left out. */
typedef cfp_ints cfp_derivation;
enum { CFP_LEAF = -1 };

static inline bool cfp_is_terminal(const cfp_grammar *g, cfp_symbol symbol) {
    return symbol < g->terminal_count;
}

static inline bool cfp_is_helper(const cfp_grammar *g, cfp_symbol symbol) {
    return g->symbols[symbol].kind > CFP_SYMBOL_NONTERMINAL;
}

/* A helper that is left recursive. */
static inline bool cfp_is_loop(const cfp_grammar *g, cfp_symbol symbol) {
    return g->symbols[symbol].kind == CFP_SYMBOL_PLUS ||
           g->symbols[symbol].kind == CFP_SYMBOL_LIST1;
}

/* Any other helper. LR lowering multiplies these out. */
static inline bool cfp_is_choice(const cfp_grammar *g, cfp_symbol symbol) {
    return cfp_is_helper(g, symbol) && !cfp_is_loop(g, symbol);
}

/* How many symbols stand before an item's dot. */
static inline int32_t cfp_item_dot(const cfp_grammar *g, cfp_item item) {
    return item - g->rules[g->item_rules[item]].item;
}

static inline cfp_symbol cfp_item_lhs(const cfp_grammar *g, cfp_item item) {
    return g->rules[g->item_rules[item]].lhs;
}

static inline bool cfp_item_is_useful(const cfp_grammar *g, cfp_item item) {
    return g->rules[g->item_rules[item]].useful;
}

/* Says whether all that follows an item's dot can derive ε. */
static inline bool cfp_rest_is_nullable(const cfp_grammar *g, cfp_item item) {
    while (g->items[item] != CFP_NONE && g->symbols[g->items[item]].nullable) {
        item++;
    }
    return g->items[item] == CFP_NONE;
}

/* The symbol of that name, or CFP_NONE. */
cfp_symbol cfp_grammar_find(const cfp_grammar *g, cfp_text name);

#pragma GCC visibility pop

#endif
