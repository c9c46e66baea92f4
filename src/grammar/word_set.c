/* A bag is a list of words with a bit for each, so a union is linear in what it adds.
 *
 * In a k-concatenation (Aho and Ullman's ⊕k) a full word is its own product, and a word with room
 * for n more terminals is joined only to the distinct n-prefixes of the other set. So the cost is
 * the size of the operands and of the result, not their product. */
#include "grammar/word_set.h"

#include <stdlib.h>

enum { STEPS_FOR_A_LOOKUP = 24, STEPS_FOR_A_NEW_WORD = 300, STEPS_FOR_SORTING = 16 };

typedef struct {
    cfp_ints members;
    CFP_VECTOR(cfp_bits) marks;
} pile;

struct cfp_bag {
    cfp_pool *pool;
    cfp_words *words;
    pile gathered;
    cfp_edges unfilled; /* the left words of a product that have room: (room, word) */
    pile longer;        /* what they become, while they still have room */
    pile prefixes;
};

bool cfp_word_set_has(cfp_word_set set, cfp_word word) {
    return set.count > 0 &&
           bsearch(&word, set.at, (size_t)set.count, sizeof word, cfp_compare_ints);
}

bool cfp_word_set_is_full(cfp_pool *pool, const cfp_words *words, cfp_word_set set) {
    cfp_spend(pool, set.count);
    for (int32_t i = 0; i < set.count; i++) {
        if (!cfp_word_is_full(words, set.at[i])) {
            return false;
        }
    }
    return true;
}

cfp_word_set *cfp_terminal_sets(cfp_pool *pool, const cfp_grammar *g) {
    cfp_word_set *sets = CFP_NEW(pool, cfp_word_set, g->symbol_count);
    for (cfp_symbol terminal = 0; terminal < g->terminal_count; terminal++) {
        sets[terminal] = cfp_word_set_copy(pool, (cfp_word_set){&terminal, 1});
    }
    return sets;
}

static void pile_add(cfp_pool *pool, pile *p, cfp_word word) {
    while (p->marks.count <= word / 64) {
        CFP_PUSH(pool, p->marks, 0);
    }
    if (!cfp_bits_has(p->marks.at, word)) {
        cfp_bits_add(p->marks.at, word);
        CFP_PUSH(pool, p->members, word);
    }
}

/* Empties a pile. What it held is in no order. */
static cfp_word_set pile_take(pile *p) {
    cfp_word_set held = {p->members.at, p->members.count};
    for (int32_t i = 0; i < held.count; i++) {
        cfp_bits_remove(p->marks.at, held.at[i]);
    }
    p->members.count = 0;
    return held;
}

cfp_bag *cfp_bag_new(cfp_pool *pool, cfp_words *words) {
    cfp_bag *bag = CFP_NEW(pool, cfp_bag, 1);
    *bag = (cfp_bag){.pool = pool, .words = words};
    CFP_RESERVE(pool, bag->gathered.members, 1);
    return bag;
}

void cfp_bag_add(cfp_bag *bag, cfp_word word) {
    pile_add(bag->pool, &bag->gathered, word);
}

void cfp_bag_add_set(cfp_bag *bag, cfp_word_set set) {
    cfp_spend(bag->pool, set.count + 1);
    for (int32_t i = 0; i < set.count; i++) {
        cfp_bag_add(bag, set.at[i]);
    }
}

void cfp_bag_import(cfp_bag *bag, const cfp_words *words, cfp_word_set set) {
    for (int32_t i = 0; i < set.count; i++) {
        cfp_sentence spelling = cfp_word_spelling(words, set.at[i]);
        cfp_spend(bag->pool, STEPS_FOR_A_LOOKUP + spelling.count);
        cfp_bag_add(bag, cfp_intern_ints(bag->words->pool, &bag->words->spellings, spelling.at,
                                         spelling.count));
    }
}

/* Adds the full words of a set to the bag, and keeps the others in `unfilled`, by their room. */
static void sift(cfp_bag *bag, cfp_word_set set) {
    bag->unfilled.count = 0;
    for (int32_t i = 0; i < set.count; i++) {
        if (cfp_word_is_full(bag->words, set.at[i])) {
            cfp_bag_add(bag, set.at[i]);
        } else {
            int32_t room = bag->words->k - cfp_word_spelling(bag->words, set.at[i]).count;
            CFP_PUSH(bag->pool, bag->unfilled, (cfp_edge){room, set.at[i]});
        }
    }
    cfp_spend(bag->pool, 2 * (int64_t)set.count + STEPS_FOR_SORTING * (int64_t)bag->unfilled.count);
    cfp_edges_sort(&bag->unfilled);
}

static cfp_word prefix_of(cfp_words *words, cfp_word word, int32_t length) {
    cfp_sentence spelling = cfp_word_spelling(words, word);
    if (spelling.count <= length) {
        return word;
    }
    if (length == 1) {
        return spelling.at[0];
    }
    cfp_spend(words->pool, STEPS_FOR_A_LOOKUP + length);
    return cfp_intern_ints(words->pool, &words->spellings, spelling.at, length);
}

static cfp_word_set prefixes_of(cfp_bag *bag, cfp_word_set set, int32_t length) {
    cfp_spend(bag->pool, 2 * (int64_t)set.count);
    for (int32_t i = 0; i < set.count; i++) {
        pile_add(bag->pool, &bag->prefixes, prefix_of(bag->words, set.at[i], length));
    }
    return pile_take(&bag->prefixes);
}

/* Joins each unfilled word to each word of `tails`. */
static void extend(cfp_bag *bag, cfp_word_set tails, pile *result) {
    cfp_word_set cut = tails;
    for (int32_t i = 0; i < bag->unfilled.count; i++) {
        int32_t room = bag->unfilled.at[i].from;
        cfp_word head = bag->unfilled.at[i].to;
        bool is_empty = head == bag->words->empty;
        if (i == 0 || room != bag->unfilled.at[i - 1].from) {
            cut = is_empty ? tails : prefixes_of(bag, tails, room);
        }
        cfp_spend(bag->pool, (int64_t)cut.count * (is_empty ? 1 : STEPS_FOR_A_LOOKUP));
        int32_t known = cfp_word_count(bag->words);
        for (int32_t j = 0; j < cut.count; j++) {
            pile_add(bag->pool, result,
                     is_empty ? cut.at[j] : cfp_word_join(bag->words, head, cut.at[j]));
        }
        cfp_spend(bag->pool, STEPS_FOR_A_NEW_WORD * (int64_t)(cfp_word_count(bag->words) - known));
    }
}

void cfp_bag_add_product(cfp_bag *bag, cfp_word_set a, cfp_word_set b) {
    if (b.count > 0) {
        sift(bag, a);
        extend(bag, b, &bag->gathered);
    }
}

void cfp_bag_add_chain(cfp_bag *bag, cfp_word_set head, const cfp_word_set *sets,
                       const cfp_symbol *symbols) {
    for (; *symbols != CFP_NONE && head.count > 0; symbols++) {
        sift(bag, head);
        extend(bag, sets[*symbols], &bag->longer);
        head = pile_take(&bag->longer);
    }
    cfp_bag_add_set(bag, head);
}

/* A dense bag is put in order by reading its bits, a sparse one by sorting. */
cfp_word_set cfp_bag_take(cfp_bag *bag) {
    pile *p = &bag->gathered;
    if (p->marks.count <= STEPS_FOR_SORTING * (int64_t)p->members.count) {
        int32_t placed = 0;
        CFP_EACH_BIT (word, p->marks.at, p->marks.count) {
            p->members.at[placed++] = word;
        }
        cfp_spend(bag->pool, p->marks.count + (int64_t)placed);
    } else {
        qsort(p->members.at, (size_t)p->members.count, sizeof(cfp_word), cfp_compare_ints);
        cfp_spend(bag->pool, STEPS_FOR_SORTING * (int64_t)p->members.count);
    }
    return pile_take(p);
}
