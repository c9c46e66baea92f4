/* A grammar as a reader finds it, before anything is known of the whole.
 *
 * Only at the end can one tell whether a name has a rule, which token a literal is an alias of, and
 * what a literal may be called. So readers note each name, literal and EBNF expression as an entry,
 * and finishing the outline turns entries into symbols. Offsets may be CFP_NONE. */
#ifndef CFP_NOTATION_OUTLINE_H
#define CFP_NOTATION_OUTLINE_H

#include "grammar/ebnf.h"

#pragma GCC visibility push(hidden)

typedef int32_t cfp_outline_entry;

typedef enum {
    CFP_FORM_NAME,
    CFP_FORM_LITERAL,
    CFP_FORM_CASELESS,  /* "literal"i */
    CFP_FORM_CHARACTER, /* yacc's 'x', which is not its "x" */
    CFP_FORM_EXPRESSION
} cfp_form;

typedef struct {
    cfp_form form;
    cfp_text text; /* as written */

    /* What its symbol will be. The kind is CFP_SYMBOL_LEVEL until something says more, and
     * CFP_SYMBOL_END for a name of the end of input. The name is set only to overrule `text`. */
    cfp_symbol_info symbol;
    cfp_expression expression;  /* over entries */
    cfp_outline_entry alias_of; /* the entry that it is another spelling of, or CFP_NONE */
    int32_t first_use;          /* an offset, if it is `used` */
    bool used;                  /* on a right side */
    bool declared;              /* it is a symbol even if no rule has it */
    bool has_alias;             /* some entry is another spelling of it */
    bool backquoted;            /* so if it only names a level, it spells no literal */
} cfp_outline_info;

typedef struct {
    cfp_rule_info rule; /* over entries */
    int32_t label_offset, prec_offset;
} cfp_outline_rule;

typedef struct {
    cfp_pool *pool;
    CFP_VECTOR(cfp_outline_info) entries;
    CFP_VECTOR(cfp_outline_rule) rules;
    CFP_VECTOR(cfp_pattern) skips;
    cfp_outline_entry start;
    cfp_directives directives; /* but for the skips and the error terminal */
    bool spelt_terminals;      /* an undefined name is a literal, and no fault */
    bool skips_space;          /* white space is skipped, as no skip was given */
    int32_t level_count, rank_count;

    cfp_interner keys; /* forms and texts */
    cfp_ints keyed;    /* the entry of each key */
    cfp_bytes key;
} cfp_outline;

cfp_outline *cfp_outline_new(cfp_pool *pool, cfp_notation notation);

/* The entry of a name or a literal, which is made if it is new. */
cfp_outline_entry cfp_outline_enter(cfp_outline *o, cfp_form form, cfp_text text, int32_t offset);

/* The entry of a name or a literal, or CFP_NONE. */
cfp_outline_entry cfp_outline_find(cfp_outline *o, cfp_form form, cfp_text text);

/* A new entry. Copies the operands. */
cfp_outline_entry cfp_outline_expression(cfp_outline *o, cfp_expression expression);

/* Notes that the entry stands on a right side, and returns it. */
cfp_outline_entry cfp_outline_use(cfp_outline *o, cfp_outline_entry entry, int32_t offset);

/* Says that an entry is a nonterminal, an external terminal or a name of the end of input. */
void cfp_outline_declare(cfp_outline *o, cfp_outline_entry entry, cfp_symbol_kind kind,
                         int32_t offset);

/* Gives a declared terminal its regex or its literal text. The pattern's rank is set here. */
void cfp_outline_define(cfp_outline *o, cfp_outline_entry name, cfp_symbol_kind kind,
                        cfp_pattern pattern);

/* Makes a literal another spelling of `entry`, unless it already is one of something. */
void cfp_outline_alias(cfp_outline *o, cfp_outline_entry literal, cfp_outline_entry entry);

void cfp_outline_skip(cfp_outline *o, cfp_pattern pattern);
void cfp_outline_start(cfp_outline *o, cfp_outline_entry name, int32_t offset);

/* Puts a terminal on the level `level_count`. */
void cfp_outline_level(cfp_outline *o, cfp_outline_entry entry, cfp_assoc assoc, int32_t offset);

/* A rule with nothing on its right side yet, for cfp_outline_add. */
cfp_outline_rule cfp_outline_alternative(cfp_outline_entry lhs, int32_t offset);

/* Adds a rule with a copy of `rhs`. Its left side must be declared. */
void cfp_outline_add(cfp_outline *o, cfp_outline_rule alternative, const cfp_ints *rhs);

/* Checks the outline and makes its grammar, which keeps nothing of it. */
cfp_grammar *cfp_outline_finish(cfp_pool *pool, cfp_outline *o);

static inline _Noreturn void cfp_outline_fail(const cfp_outline *o, const char *code,
                                              int32_t offset, cfp_text detail) {
    cfp_fail_with(o->pool, (cfp_fault){.code = code, .offset = offset, .detail = detail});
}

#pragma GCC visibility pop

#endif
