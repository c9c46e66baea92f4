/* Sets of words, and the bag in which unions and k-concatenations are gathered. */
#ifndef CFP_GRAMMAR_WORD_SET_H
#define CFP_GRAMMAR_WORD_SET_H

#include "base/digraph.h"
#include "grammar/words.h"

#pragma GCC visibility push(hidden)

/* In ascending order of number, so that equal sets have equal bytes and can be interned. */
typedef struct {
    const cfp_word *at;
    int32_t count;
} cfp_word_set;

typedef struct cfp_bag cfp_bag;

static inline cfp_word_set cfp_word_set_copy(cfp_pool *pool, cfp_word_set set) {
    return (cfp_word_set){CFP_COPY(pool, cfp_word, set.at, set.count), set.count};
}

/* The set of ε alone. */
static inline cfp_word_set cfp_only_empty(const cfp_words *words) {
    return (cfp_word_set){&words->empty, 1};
}

bool cfp_word_set_has(cfp_word_set set, cfp_word word);

/* Says whether all its words are full, so that nothing which follows them shows in a product. */
bool cfp_word_set_is_full(cfp_pool *pool, const cfp_words *words, cfp_word_set set);

/* A set for each symbol: a terminal's holds itself, and a nonterminal's is empty. */
cfp_word_set *cfp_terminal_sets(cfp_pool *pool, const cfp_grammar *g);

/* An empty bag, which grows in `pool`. */
cfp_bag *cfp_bag_new(cfp_pool *pool, cfp_words *words);

void cfp_bag_add(cfp_bag *bag, cfp_word word);
void cfp_bag_add_set(cfp_bag *bag, cfp_word_set set);

/* Adds a set whose numbers are those of other `words`, which stay as they are. */
void cfp_bag_import(cfp_bag *bag, const cfp_words *words, cfp_word_set set);

/* Adds the k-concatenation of `a` and `b`, which is empty if either is. */
void cfp_bag_add_product(cfp_bag *bag, cfp_word_set a, cfp_word_set b);

/* Adds the k-concatenation of `head` and of `sets[X]` for each X of `symbols`, which end with
 * CFP_NONE. It looks at no more of them than it needs to fill every word. */
void cfp_bag_add_chain(cfp_bag *bag, cfp_word_set head, const cfp_word_set *sets,
                       const cfp_symbol *symbols);

/* Empties the bag. The result lasts until something is added again: copy or intern it first. */
cfp_word_set cfp_bag_take(cfp_bag *bag);

#pragma GCC visibility pop

#endif
