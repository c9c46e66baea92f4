/* FIRST_k, EFF_k and FOLLOW_k, as the least solutions of their equations (Aho and Ullman, "The
 * Theory of Parsing, Translation, and Compiling", 1972):
 *
 *     FIRST(A)  ⊇ FIRST(X1) ⊕ ... ⊕ FIRST(Xn)     for each rule A -> X1 ... Xn
 *     EFF(A)    ⊇ EFF(X) ⊕ FIRST(β)               for each rule A -> X β
 *     FOLLOW(B) ⊇ FIRST(β) ⊕ FOLLOW(A)            for each rule A -> α B β
 *
 * The symbols are solved one strongly connected component at a time, and a set is worked out again
 * only when one that it needs has grown. Cost: a product of sets for each item and update, where a
 * set can hold terminals^k words. For k = 1 the answers come from the bit matrices. */
#include "grammar/first.h"
#include "grammar/usefulness.h"

typedef struct equations equations;

struct equations {
    cfp_pool *pool; /* of the sets */
    cfp_pool *scratch;
    cfp_first *first;
    cfp_word_set *sets;
    cfp_edges needs;
    cfp_relation occurrences;

    /* Puts the right side of a nonterminal's equation in the bag. */
    void (*gather)(const equations *e, cfp_symbol symbol, cfp_bag *bag);
};

typedef struct {
    const equations *equations;
    cfp_components parts;
    cfp_relation needed_by;
    cfp_bag *bag;
    cfp_ints *held; /* by symbol: the storage of its set */
    cfp_ints queue;
    bool *queued;
} solver;

static void enqueue(solver *s, cfp_symbol symbol) {
    if (!s->queued[symbol] && !cfp_is_terminal(s->equations->first->g, symbol)) {
        s->queued[symbol] = true;
        CFP_PUSH(s->equations->scratch, s->queue, symbol);
    }
}

static void update(solver *s, cfp_symbol symbol) {
    const equations *e = s->equations;
    s->queued[symbol] = false;
    e->gather(e, symbol, s->bag);
    cfp_word_set set = cfp_bag_take(s->bag);
    if (set.count == e->sets[symbol].count) {
        return;
    }
    s->held[symbol].count = 0;
    cfp_ints_append(e->pool, &s->held[symbol], set.at, set.count);
    e->sets[symbol] = (cfp_word_set){s->held[symbol].at, set.count};
    cfp_spend(e->pool, s->needed_by.first[symbol + 1] - s->needed_by.first[symbol]);
    for (int32_t i = s->needed_by.first[symbol]; i < s->needed_by.first[symbol + 1]; i++) {
        if (s->parts.of[s->needed_by.targets[i]] == s->parts.of[symbol]) {
            enqueue(s, s->needed_by.targets[i]);
        }
    }
}

static void order_equations(solver *s, equations *e) {
    int32_t count = e->first->g->symbol_count;
    cfp_relation needs = cfp_relation_build(e->scratch, count, &e->needs);
    s->parts = cfp_components_find(e->scratch, &needs);
    for (int32_t i = 0; i < e->needs.count; i++) {
        e->needs.at[i] = (cfp_edge){e->needs.at[i].to, e->needs.at[i].from};
    }
    s->needed_by = cfp_relation_build(e->scratch, count, &e->needs);
}

/* Closes the scratch pool of the equations. */
static cfp_word_set *solve(equations *e) {
    int32_t count = e->first->g->symbol_count;
    solver s = {.equations = e, .bag = cfp_bag_new(e->scratch, e->first->words)};
    s.held = CFP_NEW(e->scratch, cfp_ints, count);
    s.queued = CFP_NEW(e->scratch, bool, count);
    order_equations(&s, e);
    for (int32_t part = 0, next = 0; part < s.parts.count; part++) {
        s.queue.count = 0;
        while (next < count && s.parts.of[s.parts.nodes[next]] == part) {
            enqueue(&s, s.parts.nodes[next++]);
        }
        for (int32_t i = 0; i < s.queue.count; i++) {
            update(&s, s.queue.at[i]);
        }
    }
    cfp_pool_close(e->scratch);
    return e->sets;
}

static cfp_word_set set_from_bits(cfp_pool *pool, cfp_bag *bag, const cfp_bits *bits,
                                  int32_t width) {
    CFP_EACH_BIT (word, bits, width) {
        cfp_bag_add(bag, word);
    }
    return cfp_word_set_copy(pool, cfp_bag_take(bag));
}

/* With `with_empty`, the set of a nullable symbol holds ε. Nonterminals with equal sets share one.
 */
static cfp_word_set *sets_from_bits(cfp_pool *pool, cfp_first *first, cfp_bit_matrix bits,
                                    bool with_empty) {
    const cfp_grammar *g = first->g;
    cfp_word_set *sets = CFP_NEW(pool, cfp_word_set, g->symbol_count);
    for (cfp_symbol symbol = 0; symbol < g->terminal_count; symbol++) {
        sets[symbol] = set_from_bits(pool, first->bag, cfp_bit_row(bits, symbol), bits.width);
    }
    cfp_pool *scratch = cfp_pool_open(pool);
    cfp_interner seen = {0};
    cfp_ints owners = {0};
    int32_t width = cfp_bits_width(first->words->empty + 1);
    cfp_bits *set = CFP_NEW(scratch, cfp_bits, width);
    for (cfp_symbol symbol = g->terminal_count; symbol < g->symbol_count; symbol++) {
        set[width - 1] = 0;
        cfp_bits_copy(set, cfp_bit_row(bits, symbol), bits.width);
        if (with_empty && g->symbols[symbol].nullable) {
            cfp_bits_add(set, first->words->empty);
        }
        int32_t number = cfp_intern(scratch, &seen, set, (size_t)width * sizeof *set);
        if (number == owners.count) {
            CFP_PUSH(scratch, owners, symbol);
            sets[symbol] = set_from_bits(pool, first->bag, set, width);
        }
        sets[symbol] = sets[owners.at[number]];
    }
    cfp_pool_close(scratch);
    return sets;
}

/* Equations in which a terminal's set is itself, and a nonterminal needs the symbols of its rules
 * up to the `reach`-th that is not nullable. */
static equations leading_equations(cfp_pool *pool, cfp_first *first, int32_t reach) {
    const cfp_grammar *g = first->g;
    equations e = {.pool = pool, .scratch = cfp_pool_open(pool), .first = first};
    e.sets = cfp_terminal_sets(pool, g);
    for (cfp_rule r = 0; r < g->rule_count; r++) {
        const cfp_rule_info *rule = &g->rules[r];
        for (int32_t i = 0, solid = 0; i < rule->length && solid < reach; i++) {
            CFP_PUSH(e.scratch, e.needs, (cfp_edge){rule->lhs, rule->rhs[i]});
            solid += !g->symbols[rule->rhs[i]].nullable;
        }
    }
    return e;
}

static void gather_first(const equations *e, cfp_symbol symbol, cfp_bag *bag) {
    const cfp_grammar *g = e->first->g;
    for (int32_t i = 0; i < g->symbols[symbol].rule_count; i++) {
        cfp_rule rule = g->symbols[symbol].rules[i];
        cfp_spend(e->pool, g->rules[rule].length);
        if (cfp_rule_is_productive(g, rule)) {
            cfp_bag_add_chain(bag, cfp_only_empty(e->first->words), e->sets, g->rules[rule].rhs);
        }
    }
}

cfp_first *cfp_first_k(cfp_pool *pool, const cfp_grammar *g, cfp_words *words) {
    cfp_first *first = CFP_NEW(pool, cfp_first, 1);
    *first = (cfp_first){.pool = pool, .g = g, .words = words, .bag = cfp_bag_new(pool, words)};
    first->rests = CFP_NEW(pool, cfp_word_set, g->item_count);
    if (words->k == 1) {
        cfp_pool *scratch = cfp_pool_open(pool);
        first->of = sets_from_bits(pool, first, cfp_first_bits(scratch, g), true);
        cfp_pool_close(scratch);
        return first;
    }
    equations e = leading_equations(pool, first, words->k);
    e.gather = gather_first;
    first->of = solve(&e);
    return first;
}

/* FIRST_k of a symbol and what follows it; most often that is the symbol's own set. */
static cfp_word_set first_before(cfp_first *first, cfp_symbol symbol, cfp_word_set rest) {
    cfp_word_set own = first->of[symbol];
    bool adds_nothing = rest.count == 1 && rest.at[0] == first->words->empty;
    if (own.count > 0 && rest.count > 0 &&
        (adds_nothing || cfp_word_set_is_full(first->pool, first->words, own))) {
        return own;
    }
    cfp_bag_add_product(first->bag, own, rest);
    return cfp_word_set_copy(first->pool, cfp_bag_take(first->bag));
}

cfp_word_set cfp_first_of_rest(cfp_first *first, cfp_item item) {
    const cfp_symbol *symbols = first->g->items;
    cfp_item known = item;
    while (!first->rests[known].at && symbols[known] != CFP_NONE) {
        known++;
    }
    if (!first->rests[known].at) {
        first->rests[known] = cfp_only_empty(first->words);
    }
    for (; known > item; known--) {
        first->rests[known - 1] = first_before(first, symbols[known - 1], first->rests[known]);
    }
    return first->rests[item];
}

static void gather_eff(const equations *e, cfp_symbol symbol, cfp_bag *bag) {
    const cfp_grammar *g = e->first->g;
    for (int32_t i = 0; i < g->symbols[symbol].rule_count; i++) {
        const cfp_rule_info *rule = &g->rules[g->symbols[symbol].rules[i]];
        if (rule->length > 0) {
            cfp_word_set rest = cfp_first_of_rest(e->first, rule->item + 1);
            cfp_bag_add_product(bag, e->sets[rule->rhs[0]], rest);
        }
    }
}

cfp_word_set *cfp_eff_k(cfp_pool *pool, cfp_first *first) {
    if (first->words->k == 1) {
        return sets_from_bits(pool, first, cfp_eff_bits(pool, first->g), false);
    }
    equations e = leading_equations(pool, first, 1);
    e.gather = gather_eff;
    return solve(&e);
}

static void gather_follow(const equations *e, cfp_symbol symbol, cfp_bag *bag) {
    const cfp_grammar *g = e->first->g;
    if (symbol == g->rules[0].lhs) {
        cfp_bag_add(bag, CFP_END);
    }
    for (int32_t i = e->occurrences.first[symbol]; i < e->occurrences.first[symbol + 1]; i++) {
        cfp_item item = e->occurrences.targets[i];
        cfp_word_set context = e->sets[cfp_item_lhs(g, item)];
        cfp_spend(e->pool, 1);
        cfp_bag_add_product(bag, cfp_first_of_rest(e->first, item + 1), context);
    }
}

cfp_word_set *cfp_follow_k(cfp_pool *pool, cfp_first *first) {
    const cfp_grammar *g = first->g;
    cfp_pool *scratch = cfp_pool_open(pool);
    if (first->words->k == 1) {
        cfp_bit_matrix bits = cfp_follow_bits(scratch, g, cfp_first_bits(scratch, g));
        cfp_word_set *sets = sets_from_bits(pool, first, bits, false);
        cfp_pool_close(scratch);
        return sets;
    }
    equations e = {.pool = pool, .scratch = scratch, .first = first, .gather = gather_follow};
    e.sets = CFP_NEW(pool, cfp_word_set, g->symbol_count);
    e.occurrences = cfp_occurrences(scratch, g);
    for (cfp_item item = 0; item < g->item_count; item++) {
        if (g->items[item] >= g->terminal_count) {
            cfp_symbol lhs = cfp_item_lhs(g, item);
            CFP_PUSH(scratch, e.needs, (cfp_edge){g->items[item], lhs});
        }
    }
    return solve(&e);
}
