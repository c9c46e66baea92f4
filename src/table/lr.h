/* LR tables of every kind. States count from 0, and acceptance is an action on the end of input. */
#ifndef CFP_TABLE_LR_H
#define CFP_TABLE_LR_H

#include "base/bits.h"
#include "grammar/words.h"

#pragma GCC visibility push(hidden)

typedef int32_t cfp_state;

typedef enum { CFP_LR0, CFP_SLR, CFP_LALR, CFP_IELR, CFP_CANONICAL } cfp_lr_method;

/* CFP_REJECT is an entry that %nonassoc made an error. */
typedef enum { CFP_SHIFT, CFP_REDUCE, CFP_ACCEPT, CFP_REJECT } cfp_action_kind;

typedef struct {
    cfp_word lookahead;
    cfp_action_kind kind;
    int32_t target; /* the state of a shift, or the rule of a reduction */
} cfp_action;

/* A state's actions, one a lookahead. Reductions come as sets, since one often fills a row. A
 * zeroed row can be filled, and filled again. */
typedef struct {
    CFP_VECTOR(cfp_action) singles; /* all but the reductions, in order of word */
    cfp_ints rules;                 /* that it reduces by, in order */
    CFP_VECTOR(cfp_bits) sets;      /* for each of them, `width` words of lookaheads */
    int32_t width;
} cfp_row;

static inline cfp_bits *cfp_row_set(const cfp_row *row, int32_t reduction) {
    return cfp_bit_row((cfp_bit_matrix){row->sets.at, row->width}, reduction);
}

typedef struct {
    cfp_symbol symbol;
    cfp_state target;
} cfp_transition;

typedef struct cfp_lr cfp_lr; /* immutable once built */

/* `g` must outlive the table. Conflicts are part of the result. Precedence settles what it can only
 * if `use_precedence`. LR(0) and IELR take k = 1. */
cfp_lr *cfp_lr_build(cfp_pool *pool, const cfp_grammar *g, cfp_lr_method method, int32_t k,
                     bool use_precedence);

const cfp_grammar *cfp_lr_grammar(const cfp_lr *lr);
const cfp_words *cfp_lr_words(const cfp_lr *lr);
int32_t cfp_lr_state_count(const cfp_lr *lr);

/* Says whether any cell had more than one action, before precedence or after. */
bool cfp_lr_had_conflicts(const cfp_lr *lr);

/* The LR(0) items that a state is known by, in order. */
const cfp_item *cfp_lr_kernel(const cfp_lr *lr, cfp_state state, int32_t *count);

/* All of a state's transitions, in order of symbol, those that precedence overruled included. */
const cfp_transition *cfp_lr_transitions(const cfp_lr *lr, cfp_state state, int32_t *count);

/* The target of one of them, or CFP_NONE. */
cfp_state cfp_lr_go(const cfp_lr *lr, cfp_state state, cfp_symbol symbol);

/* Says whether a state has an action on a lookahead, and gives it as cfp_lr_row does. */
bool cfp_lr_action(cfp_pool *pool, const cfp_lr *lr, cfp_state state, cfp_word lookahead,
                   cfp_action *action);

/* Replaces `row` by the state's actions. Where a conflict remains, the shift (or acceptance) wins,
 * then the earlier rule. */
void cfp_lr_row(cfp_pool *pool, const cfp_lr *lr, cfp_state state, cfp_row *row);

/* How many actions it holds. */
int64_t cfp_row_size(const cfp_row *row);

/* Moves its reductions to the end of its singles, one for each lookahead. */
void cfp_row_spell_out(cfp_pool *pool, cfp_row *row);

#pragma GCC visibility pop

#endif
