/* What the Earley recogniser works out from the grammar alone: its items in groups, the right
 * recursions, and the predictions of a set.
 *
 * Predictions depend only on the nonterminals that a set waits for, so each distinct forecast is
 * made once and shared. It moves the dot over nullable symbols, after Aycock and Horspool,
 * "Practical Earley Parsing" (2002). Cost: linear in the grammar, for the index and for each
 * forecast. */
#include "base/digraph.h"
#include "grammar/usefulness.h"
#include "parse/earley/chart.h"
#include "parse/resolve.h"

enum { LONG_CHAIN = 64 };

/* The item before the last symbol of a useful rule that can hold a token, or CFP_NONE. */
static cfp_item last_item(const cfp_earley *earley, cfp_rule rule) {
    const cfp_rule_info *info = &earley->grammar->rules[rule];
    int32_t last = info->length - 1;
    while (last >= 0 && earley->only_empty[info->rhs[last]]) {
        last--;
    }
    return info->useful && last >= 0 ? info->item + last : CFP_NONE;
}

/* By component: the edges on the longest path from it through other components. */
static const int32_t *find_heights(cfp_pool *pool, const cfp_relation *relation,
                                   const cfp_components *parts) {
    int32_t *heights = CFP_NEW(pool, int32_t, parts->count);
    for (int32_t i = 0; i < relation->node_count; i++) {
        int32_t own = parts->of[parts->nodes[i]];
        cfp_slice targets = cfp_related(relation, parts->nodes[i]);
        for (int32_t j = 0; j < targets.count; j++) {
            int32_t other = parts->of[targets.at[j]];
            heights[own] =
                other != own && heights[other] >= heights[own] ? heights[other] + 1 : heights[own];
        }
    }
    return heights;
}

/* A long chain of rules that each end in the next costs as much as a right recursion. */
static void mark_right_recursion(cfp_pool *scratch, const cfp_earley *earley, cfp_dot_info *dots) {
    const cfp_grammar *g = earley->grammar;
    cfp_edges edges = {0};
    for (cfp_rule r = 0; r < g->rule_count; r++) {
        cfp_item item = last_item(earley, r);
        if (item != CFP_NONE) {
            CFP_PUSH(scratch, edges, (cfp_edge){g->rules[r].lhs, g->items[item]});
        }
    }
    cfp_relation ends_in = cfp_relation_build(scratch, g->symbol_count, &edges);
    cfp_components parts = cfp_components_find(scratch, &ends_in);
    const int32_t *heights = find_heights(scratch, &ends_in, &parts);
    for (cfp_rule r = 0; r < g->rule_count; r++) {
        cfp_item item = last_item(earley, r);
        if (item != CFP_NONE) {
            int32_t end = parts.of[g->items[item]];
            dots[earley->dot_of[item]].right_recursive =
                end == parts.of[g->rules[r].lhs] || heights[end] >= LONG_CHAIN;
        }
    }
}

static cfp_dot_group group_of(const cfp_grammar *g, cfp_item item) {
    cfp_rule rule = g->item_rules[item];
    if (g->items[item] != CFP_NONE) {
        return g->items[item];
    }
    return rule == 0 ? CFP_END : cfp_complete_group(g, g->rules[rule].lhs);
}

static cfp_dot_info *number_dots(cfp_pool *pool, cfp_pool *scratch, cfp_earley *earley) {
    const cfp_grammar *g = earley->grammar;
    cfp_edges edges = {0};
    for (cfp_item item = 0; item < g->item_count; item++) {
        CFP_PUSH(scratch, edges, (cfp_edge){group_of(g, item), item});
    }
    cfp_relation groups = cfp_relation_build(pool, 2 * g->symbol_count, &edges);
    cfp_dot *dot_of = CFP_NEW(pool, cfp_dot, g->item_count);
    for (cfp_dot dot = 0; dot < g->item_count; dot++) {
        dot_of[groups.targets[dot]] = dot;
    }
    cfp_dot_info *dots = CFP_NEW(pool, cfp_dot_info, g->item_count);
    int32_t rest = 0;
    for (cfp_item item = g->item_count - 1; item >= 0; item--) {
        bool complete = g->items[item] == CFP_NONE;
        rest = complete ? 0 : cfp_add_lengths(rest, earley->shortest.length[g->items[item]]);
        dots[dot_of[item]] =
            (cfp_dot_info){.item = item,
                           .next = complete ? CFP_NONE : dot_of[item + 1],
                           .group = group_of(g, item),
                           .lhs = cfp_item_lhs(g, item),
                           .rest = rest,
                           .before_nullable = !complete && g->symbols[g->items[item]].nullable};
    }
    earley->first = groups.first;
    earley->dot_of = dot_of;
    earley->dots = dots;
    return dots;
}

cfp_earley *cfp_earley_index(cfp_pool *pool, const cfp_grammar *g, bool leaps) {
    cfp_pool *scratch = cfp_pool_open(pool);
    cfp_earley *earley = CFP_NEW(pool, cfp_earley, 1);
    earley->grammar = g;
    earley->only_empty = cfp_find_only_empty(pool, g);
    earley->shortest = cfp_shortest_find(pool, g);
    cfp_dot_info *dots = number_dots(pool, scratch, earley);
    if (leaps) {
        mark_right_recursion(scratch, earley, dots);
    }
    cfp_pool_close(scratch);
    return earley;
}

cfp_earley *cfp_earley_prepare(cfp_pool *pool, const cfp_grammar *g) {
    return cfp_earley_index(pool, cfp_resolve(pool, g), true);
}

typedef struct {
    cfp_pool *pool;
    const cfp_earley *earley;
    cfp_bits *dots, *symbols;
    cfp_ints pending;
    int32_t count;
} predictor;

static void await(predictor *p, cfp_symbol symbol) {
    if (symbol != CFP_NONE && !cfp_bits_has(p->symbols, symbol)) {
        cfp_bits_add(p->symbols, symbol);
        const cfp_symbol_info *info = &p->earley->grammar->symbols[symbol];
        cfp_ints_append(p->pool, &p->pending, info->rules, info->rule_count);
    }
}

static void predict(predictor *p, const cfp_rule_info *rule) {
    const cfp_earley *earley = p->earley;
    for (cfp_item item = rule->item;; item++) {
        cfp_bits_add(p->dots, earley->dot_of[item]);
        p->count++;
        await(p, earley->grammar->items[item]);
        if (!earley->dots[earley->dot_of[item]].before_nullable) {
            return;
        }
    }
}

static cfp_forecast make_forecast(const cfp_chart *chart) {
    const cfp_grammar *g = chart->earley->grammar;
    predictor p = {.pool = cfp_pool_open(chart->pool), .earley = chart->earley};
    p.dots = cfp_bits_new(p.pool, g->item_count);
    p.symbols = cfp_bits_new(p.pool, g->symbol_count);
    for (int32_t i = 0; i < chart->awaited.count; i++) {
        await(&p, chart->awaited.at[i]);
    }
    while (p.pending.count > 0) {
        const cfp_rule_info *rule = &g->rules[CFP_POP(p.pending)];
        if (rule->useful) {
            predict(&p, rule);
        }
    }
    cfp_dot *dots = CFP_NEW(chart->pool, cfp_dot, p.count);
    int32_t count = 0;
    CFP_EACH_BIT (dot, p.dots, cfp_bits_width(g->item_count)) {
        dots[count++] = dot;
    }
    cfp_spend(p.pool, count + cfp_bits_width(g->item_count));
    cfp_pool_close(p.pool);
    return (cfp_forecast){dots, count};
}

static int32_t intern_forecast(cfp_chart *chart) {
    int32_t number = cfp_intern_ints(chart->pool, &chart->forecast_keys, chart->awaited.at,
                                     chart->awaited.count);
    if (number == chart->forecasts.count) {
        cfp_forecast forecast = make_forecast(chart);
        CFP_PUSH(chart->pool, chart->forecasts, forecast);
    }
    return number;
}

/* Most sets wait for one nonterminal or none, and need no hashing. None is filed under CFP_END. */
int32_t cfp_chart_forecast(cfp_chart *chart) {
    if (chart->awaited.count > 1) {
        return intern_forecast(chart);
    }
    int32_t *known = &chart->forecast_of[chart->awaited.count > 0 ? chart->awaited.at[0] : CFP_END];
    if (*known == CFP_NONE) {
        *known = intern_forecast(chart);
    }
    return *known;
}
