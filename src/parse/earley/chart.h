/* The inside of the Earley recogniser, for the code that reads trees and traces from its chart. */
#ifndef CFP_PARSE_EARLEY_CHART_H
#define CFP_PARSE_EARLEY_CHART_H

#include "grammar/shortest.h"
#include "parse/recogniser.h"

#pragma GCC visibility push(hidden)

/* An item under a second number, by which those of a group lie together. An item's group is the
 * symbol after its dot or, if it is complete, cfp_complete_group of its left side. The complete
 * item of rule 0 waits for CFP_END. */
typedef int32_t cfp_dot;
typedef int32_t cfp_dot_group;

typedef struct {
    cfp_item item;
    cfp_dot next; /* with the dot one symbol further */
    cfp_dot_group group;
    cfp_symbol lhs;
    int32_t rest; /* the length of the shortest string that can follow the dot */
    bool before_nullable;
    /* Only ε can follow the next symbol, which can end in `lhs` again, or in a long chain of rules.
     */
    bool right_recursive;
} cfp_dot_info;

struct cfp_earley {
    const cfp_grammar *grammar;
    const cfp_dot_info *dots;
    const cfp_dot *dot_of;  /* by item */
    const cfp_dot *first;   /* by group, and one more */
    const bool *only_empty; /* by symbol: it derives nothing but ε */
    cfp_shortest shortest;
};

/* Prepares the rules of `g` as they are. Only with `leaps` are right recursions cut short. */
cfp_earley *cfp_earley_index(cfp_pool *pool, const cfp_grammar *g, bool leaps);

static inline cfp_dot_group cfp_complete_group(const cfp_grammar *g, cfp_symbol lhs) {
    return g->symbol_count + lhs;
}

/* An Earley item whose origin is an earlier set. */
typedef struct {
    cfp_dot dot;
    int32_t origin;
    int32_t leap; /* Leo's item: the entry to advance in place of this one, or CFP_NONE */
} cfp_chart_entry;

typedef CFP_VECTOR(cfp_chart_entry) cfp_entries;

/* The items of a set that have their origin in it, in order. Sets share these. */
typedef struct {
    const cfp_dot *at;
    int32_t count;
} cfp_forecast;

typedef struct {
    int32_t entries, scannable; /* where its share of each begins */
    int32_t forecast;
} cfp_earley_set;

/* What a chart keeps of its earlier sets; each includes the ones before. */
typedef enum { CFP_KEEP_WAITING, CFP_KEEP_COMPLETE, CFP_KEEP_SCANNABLE } cfp_keeping;

typedef struct {
    uint64_t key, round;
} cfp_sighting;

struct cfp_chart {
    cfp_pool *pool;
    const cfp_earley *earley;
    cfp_keeping keeping;
    CFP_VECTOR(cfp_earley_set) sets;
    cfp_entries entries;   /* complete or before a nonterminal; a set's are in order */
    cfp_entries scannable; /* before a terminal */

    CFP_VECTOR(cfp_forecast) forecasts;
    cfp_interner forecast_keys; /* the nonterminals that a set's entries wait for */
    int32_t *forecast_of;       /* by symbol: the forecast for it alone, or CFP_NONE */
    cfp_ints awaited;

    /* The set that is being made. */
    cfp_entries agenda;
    cfp_sighting *seen; /* a hash table, in which slots of earlier rounds are free */
    uint32_t seen_count, seen_mask;
    uint64_t round;
    int64_t work;
};

/* The members of one group in one set. */
typedef struct {
    const cfp_chart_entry *entries, *entries_end;
    const cfp_dot *predicted, *predicted_end;
} cfp_members;

cfp_chart *cfp_chart_keeping(cfp_pool *pool, const cfp_earley *earley, cfp_keeping keeping);

/* Scans all of `input`, or as much as it can, and says whether it is a sentence. */
bool cfp_chart_read(cfp_chart *chart, cfp_sentence input);

/* The number of the forecast of a set that waits for the nonterminals in `chart->awaited`. */
int32_t cfp_chart_forecast(cfp_chart *chart);

static inline int32_t cfp_entries_end(const cfp_chart *chart, int32_t set) {
    return set + 1 < chart->sets.count ? chart->sets.at[set + 1].entries : chart->entries.count;
}

static inline uint64_t cfp_entry_key(cfp_dot dot, int32_t origin) {
    return (uint64_t)dot << 32 | (uint32_t)origin;
}

/* The first entry of a set that is not before (dot, origin), or the set's end. */
static inline const cfp_chart_entry *cfp_seek_entry(const cfp_chart *chart, int32_t set,
                                                    cfp_dot dot, int32_t origin) {
    const cfp_chart_entry *low = chart->entries.at + chart->sets.at[set].entries;
    int32_t count = cfp_entries_end(chart, set) - chart->sets.at[set].entries;
    while (count > 0) {
        int32_t half = count / 2;
        bool before = cfp_entry_key(low[half].dot, low[half].origin) < cfp_entry_key(dot, origin);
        low += before ? count - half : 0;
        count = half;
    }
    return low;
}

static inline const cfp_dot *cfp_seek_predicted(cfp_forecast forecast, cfp_dot dot) {
    const cfp_dot *low = forecast.at;
    for (int32_t count = forecast.count; count > 0; count /= 2) {
        low += low[count / 2] < dot ? count - count / 2 : 0;
    }
    return low;
}

static inline cfp_members cfp_chart_members(const cfp_chart *chart, int32_t set,
                                            cfp_dot_group group) {
    const cfp_dot *bounds = chart->earley->first + group;
    cfp_forecast forecast = chart->forecasts.at[chart->sets.at[set].forecast];
    cfp_members found = {.entries = cfp_seek_entry(chart, set, bounds[0], 0),
                         .entries_end = cfp_seek_entry(chart, set, bounds[1], 0),
                         .predicted = cfp_seek_predicted(forecast, bounds[0])};
    found.predicted_end = found.predicted;
    while (found.predicted_end < forecast.at + forecast.count && *found.predicted_end < bounds[1]) {
        found.predicted_end++;
    }
    return found;
}

/* The only item of a set that waits for `symbol`, if it is right-recursive; else one whose dot is
 * CFP_NONE. Its `leap` is the entry at which the chain of such items ends, or CFP_NONE if it is
 * predicted. */
cfp_chart_entry cfp_chart_sole_waiter(const cfp_chart *chart, int32_t set, cfp_symbol symbol);

#pragma GCC visibility pop

#endif
