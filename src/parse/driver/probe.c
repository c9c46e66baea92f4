/* Stacks are shared and hashed, so that equal stacks have equal numbers, and a driver's stack is
 * named in time linear in what it has pushed since it was last asked.
 *
 * One terminal can cost a run of moves as long as the stack is deep. Such runs leave their answers
 * at every few levels that they pass, so over a whole input each level is passed once for each
 * terminal.
 *
 * A table whose conflicts were resolved may reduce forever. That shows as the same top of the stack
 * at the same height or above, with nothing under it popped in between; it is found as in Brent's
 * cycle test (1980), and counts as a rejection. */
#include "parse/driver/probe.h"

enum {
    LONG_RUN = 32,       /* moves */
    ANSWER_SPACING = 16, /* levels */
    SPARE_NODES = 1 << 18,
    FIRST_SLOT_COUNT = 256,
    UNANSWERED = -2,
    ALLOWED = 0 /* an answer whose stack was not worth naming */
};

typedef struct {
    int32_t height, top, under;
} landmark;

static cfp_probe *new_probe(cfp_pool *pool, const cfp_machine *machine) {
    cfp_pool *own = cfp_pool_open(pool);
    cfp_probe *probe = CFP_NEW(own, cfp_probe, 1);
    *probe = (cfp_probe){.pool = own, .machine = machine};
    CFP_PUSH(own, probe->nodes, (cfp_probe_node){0});
    return probe;
}

static cfp_config *slot_for(const cfp_probe *probe, cfp_config below, int32_t code) {
    uint64_t key = (uint64_t)(uint32_t)below << 32 | (uint32_t)code;
    uint32_t mask = probe->slot_count - 1;
    key = (key ^ key >> 29) * UINT64_C(0x9E3779B97F4A7C15);
    for (uint32_t at = (uint32_t)(key >> 32) & mask;; at = (at + 1) & mask) {
        const cfp_probe_node *node = &probe->nodes.at[probe->slots[at]];
        if (probe->slots[at] == 0 || (node->below == below && node->code == code)) {
            return &probe->slots[at];
        }
    }
}

static void grow_slots(cfp_probe *probe) {
    uint32_t count = probe->slot_count > 0 ? probe->slot_count * 2 : FIRST_SLOT_COUNT;
    probe->slots = cfp_resize(probe->pool, probe->slots, count, sizeof *probe->slots);
    probe->slot_count = count;
    memset(probe->slots, 0, count * sizeof *probe->slots);
    for (cfp_config config = 1; config < probe->nodes.count; config++) {
        *slot_for(probe, probe->nodes.at[config].below, probe->nodes.at[config].code) = config;
    }
}

static cfp_config pushed(cfp_probe *probe, cfp_config below, int32_t code) {
    if ((uint32_t)probe->nodes.count >= probe->slot_count / 2) {
        grow_slots(probe);
    }
    cfp_config *slot = slot_for(probe, below, code);
    if (*slot == 0) {
        int32_t depth = probe->nodes.at[below].depth + 1;
        CFP_PUSH(probe->pool, probe->nodes, (cfp_probe_node){below, code, depth});
        *slot = probe->nodes.count - 1;
    }
    return *slot;
}

static cfp_config name_stack(cfp_probe *probe) {
    for (int32_t i = 0; i < probe->top.count; i++) {
        probe->base = pushed(probe, probe->base, probe->top.at[i]);
    }
    probe->top.count = 0;
    return probe->base;
}

static void renew_probe(cfp_driver *driver) {
    if (driver->probe) {
        cfp_pool_close(driver->probe->pool);
        driver->probe = NULL;
        for (int32_t i = 0; i < driver->space.stack.count; i++) {
            driver->space.stack.at[i].config = 0;
        }
    }
    driver->probe = new_probe(driver->pool, driver->machine);
}

cfp_config cfp_probe_driver(cfp_driver *driver) {
    cfp_frame *frames = driver->space.stack.at;
    int32_t count = driver->space.stack.count;
    if (!driver->probe || (driver->probe->nodes.count - SPARE_NODES) / 4 > count) {
        renew_probe(driver);
    }
    driver->probe->own = driver->own;
    int32_t named = count;
    while (named > 0 && frames[named - 1].config == 0) {
        named--;
    }
    cfp_config config = named > 0 ? frames[named - 1].config : 0;
    for (; named < count; named++) {
        config = frames[named].config = pushed(driver->probe, config, frames[named].code);
    }
    return config;
}

static landmark landmark_of(const cfp_probe *probe) {
    const cfp_probe_node *base = &probe->nodes.at[probe->base];
    int32_t count = probe->top.count;
    int32_t under = count > 1    ? probe->top.at[count - 2]
                    : count == 1 ? base->code
                                 : probe->nodes.at[base->below].code;
    return (landmark){base->depth + count, cfp_probe_peek(probe), under};
}

static bool is_looping(const cfp_probe *probe, landmark *mark, int64_t moves) {
    landmark now = landmark_of(probe);
    bool again = now.height >= mark->height && now.top == mark->top && now.under == mark->under;
    if (now.height < mark->height || (moves & (moves - 1)) == 0) {
        *mark = now;
    }
    return again;
}

/* What is known of `terminal` on the present stack; a new question awaits this run's answer. */
static cfp_config recall(cfp_probe *probe, cfp_symbol terminal) {
    int32_t question[] = {name_stack(probe), terminal};
    int32_t number = cfp_intern_ints(probe->pool, &probe->questions, question, 2);
    if (number == probe->answers.count) {
        CFP_PUSH(probe->pool, probe->answers, UNANSWERED);
    }
    return probe->answers.at[number];
}

/* Goes on with a run of moves that has proved long. Gives an answer that it found, or ALLOWED with
 * the probe's stack shifted, or CFP_NONE. */
static cfp_config run_long(cfp_probe *probe, cfp_lookahead next) {
    landmark mark = {INT32_MAX, 0, 0};
    int32_t level = probe->nodes.at[probe->base].depth / ANSWER_SPACING;
    for (int64_t moves = 1;; moves++, probe->work++) {
        cfp_move move = probe->machine->move(probe->machine, probe, next);
        if (move != CFP_MOVED || is_looping(probe, &mark, moves)) {
            return move == CFP_SHIFTED ? ALLOWED : CFP_NONE;
        }
        cfp_spend(probe->pool, moves > CFP_FREE_MOVES);
        int32_t now = probe->nodes.at[probe->base].depth / ANSWER_SPACING;
        cfp_config known = now < level ? recall(probe, next.terminal) : UNANSWERED;
        if (known != UNANSWERED) {
            return known;
        }
        level = now < level ? now : level;
    }
}

/* Moves until `next` is shifted, and says whether it was. */
static bool run(cfp_probe *probe, cfp_lookahead next) {
    for (int32_t moves = 0; moves < LONG_RUN; moves++) {
        probe->work++;
        cfp_move move = probe->machine->move(probe->machine, probe, next);
        if (move != CFP_MOVED) {
            return move == CFP_SHIFTED;
        }
    }
    int32_t first_open = probe->answers.count;
    cfp_config answer = run_long(probe, next);
    if (answer > 0) {
        probe->base = answer;
        probe->top.count = 0;
    }
    for (int32_t i = first_open; i < probe->answers.count; i++) {
        probe->answers.at[i] = answer == CFP_NONE ? CFP_NONE : name_stack(probe);
    }
    return answer != CFP_NONE;
}

bool cfp_probe_allows(cfp_probe *probe, cfp_config config, cfp_symbol terminal) {
    probe->base = config;
    probe->top.count = 0;
    return run(probe, (cfp_lookahead){terminal, terminal});
}

cfp_config cfp_probe_step(cfp_probe *probe, cfp_config config, cfp_symbol terminal) {
    return cfp_probe_allows(probe, config, terminal) ? name_stack(probe) : CFP_NONE;
}

bool cfp_driver_allows(cfp_driver *driver, cfp_symbol terminal) {
    cfp_config config = cfp_probe_driver(driver);
    return cfp_probe_allows(driver->probe, config, terminal);
}

void cfp_probe_expected(cfp_probe *probe, cfp_config config, cfp_bits *expected) {
    const cfp_grammar *g = probe->machine->grammar;
    for (cfp_symbol terminal = 0; terminal < g->terminal_count; terminal++) {
        if (terminal != g->directives.error && cfp_probe_allows(probe, config, terminal)) {
            cfp_bits_add(expected, terminal);
        }
    }
}

/* `rest` ends with CFP_END. */
static cfp_lookahead look_ahead(const cfp_machine *machine, cfp_sentence rest) {
    rest.count = rest.count < machine->words->k ? rest.count : machine->words->k;
    cfp_word word = cfp_word_find(machine->words, rest);
    word = word == CFP_NONE ? cfp_word_count(machine->words) : word;
    return (cfp_lookahead){rest.at[0], machine->columns[word]};
}

bool cfp_probe_sentence(cfp_pool *pool, const cfp_machine *machine, cfp_sentence sentence,
                        cfp_derivation *moves) {
    cfp_probe *probe = new_probe(pool, machine);
    cfp_derivation made = {0};
    cfp_ints input = {0};
    probe->moves = moves ? &made : NULL;
    cfp_ints_append(probe->pool, &input, sentence.at, sentence.count);
    CFP_PUSH(probe->pool, input, CFP_END);
    cfp_ints_append(probe->pool, &probe->top, machine->bottom, machine->bottom_count);
    bool alive = true;
    for (int32_t i = 0; alive && i < input.count; i++) {
        alive = run(probe, look_ahead(machine, (cfp_sentence){input.at + i, input.count - i}));
        cfp_check_depth(pool, probe->top.count);
        if (alive && i < sentence.count) {
            cfp_probe_record(probe, CFP_LEAF);
        }
    }
    if (moves) {
        cfp_ints_append(pool, moves, made.at, made.count);
    }
    cfp_pool_close(probe->pool);
    return alive;
}
