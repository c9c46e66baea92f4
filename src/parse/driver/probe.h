/* A probe tries out terminals on a machine without disturbing its driver: for the exact expected
 * set, for repair, for traces and for k > 1. */
#ifndef CFP_PARSE_DRIVER_PROBE_H
#define CFP_PARSE_DRIVER_PROBE_H

#include "parse/driver/machine.h"

#pragma GCC visibility push(hidden)

typedef struct {
    cfp_config below;
    int32_t code, depth;
} cfp_probe_node;

/* Its stack is `base` with `top` on it. */
struct cfp_probe {
    cfp_pool *pool;
    const cfp_machine *machine;
    void *own;                        /* the driver's */
    CFP_VECTOR(cfp_probe_node) nodes; /* by config */
    cfp_config *slots;                /* a hash table of the nodes */
    uint32_t slot_count;
    cfp_interner questions; /* a stack and a terminal, met in a long run of moves */
    cfp_ints answers;
    cfp_config base;
    cfp_ints top;
    CFP_VECTOR(cfp_probe_node) trail; /* the shifts in the chart of driver/whole.h */
    cfp_derivation *moves;            /* if not NULL, gathers the reductions and shifts */
    int64_t work;                     /* moves made so far */
};

/* The stack of a driver, whose probe this makes if need be. Earlier configs may be forgotten. */
cfp_config cfp_probe_driver(cfp_driver *driver);

/* The stack after `terminal` is shifted or accepted, or CFP_NONE if it is not. For k = 1. */
cfp_config cfp_probe_step(cfp_probe *probe, cfp_config config, cfp_symbol terminal);
bool cfp_probe_allows(cfp_probe *probe, cfp_config config, cfp_symbol terminal);

/* The same, of a driver's stack. */
bool cfp_driver_allows(cfp_driver *driver, cfp_symbol terminal);

/* Adds to `expected` the terminals that a stack allows, yacc's `error` apart. */
void cfp_probe_expected(cfp_probe *probe, cfp_config config, cfp_bits *expected);

/* Runs a machine of any k over a whole sentence, and says whether it accepts. `moves` may be NULL.
 */
bool cfp_probe_sentence(cfp_pool *pool, const cfp_machine *machine, cfp_sentence sentence,
                        cfp_derivation *moves);

/* For machines' moves: */

static inline int32_t cfp_probe_peek(const cfp_probe *probe) {
    return probe->top.count > 0 ? CFP_LAST(probe->top) : probe->nodes.at[probe->base].code;
}

static inline void cfp_probe_pop(cfp_probe *probe, int32_t count) {
    for (; count > probe->top.count; count--) {
        probe->base = probe->nodes.at[probe->base].below;
    }
    probe->top.count -= count;
}

static inline void cfp_probe_push(cfp_probe *probe, int32_t code) {
    CFP_PUSH(probe->pool, probe->top, code);
}

static inline void cfp_probe_record(cfp_probe *probe, cfp_rule rule) {
    if (probe->moves) {
        CFP_PUSH(probe->pool, *probe->moves, rule);
    }
}

#pragma GCC visibility pop

#endif
