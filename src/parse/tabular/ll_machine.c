/* Lays an LL table out for the driver, with the marks of the way back among the symbols to push.
 *
 * Each cell also says where its expansion leads on that lookahead. So the driver knows whether a
 * token is good before it moves, and a left-recursive choice is a rejection and not a loop. Cost:
 * for each filled cell, the length of its rule. */
#include "parse/tabular/ll_machine.h"

#include "parse/driver/probe.h"
#include "parse/tabular/completion.h"
#include "transform/way_back/rewrite.h"

typedef struct {
    int32_t *cell;
    int32_t left; /* codes of its expansion that are yet to be passed */
} trial;

typedef struct {
    cfp_pool *pool, *scratch;
    const cfp_ll *table;
    cfp_ll_machine *m;
    bool tracing;
    int32_t terminal_count, column_count;
    int32_t *cells;
    cfp_ints expansions;
    CFP_VECTOR(trial) trials;
} compiler;

static cfp_move move(const cfp_machine *machine, cfp_probe *probe, cfp_lookahead next) {
    const cfp_ll_machine *m = (const cfp_ll_machine *)machine;
    int32_t code = cfp_probe_peek(probe);
    cfp_probe_pop(probe, 1);
    if (code < 0) {
        cfp_probe_record(probe, ~code);
        return CFP_MOVED;
    }
    if (code < machine->grammar->terminal_count) {
        return code == next.terminal ? CFP_SHIFTED : CFP_STUCK;
    }
    int32_t cell = m->cells[code + next.column];
    const int32_t *expansion = m->expansions + (cell >> CFP_LL_OUTCOME_BITS);
    cfp_ints_append(probe->pool, &probe->top, expansion + 1, expansion[0]);
    return cell != 0 ? CFP_MOVED : CFP_STUCK;
}

static int32_t row_code(const compiler *c, cfp_ll_row row) {
    return c->terminal_count + CFP_LL_HEADER + row * (c->column_count + CFP_LL_HEADER);
}

static void place_rows(compiler *c) {
    cfp_bits *used = cfp_bits_new(c->scratch, cfp_word_count(c->table->words));
    for (cfp_ll_row row = 0; row < c->table->row_count; row++) {
        for (int32_t p = 0; p < c->table->rows[row].prediction_count; p++) {
            const cfp_prediction *prediction = &c->table->rows[row].predictions[p];
            for (int32_t i = 0; i < prediction->lookahead_count; i++) {
                cfp_bits_add(used, prediction->lookaheads[i]);
            }
        }
    }
    c->column_count = cfp_machine_number_columns(c->pool, &c->m->machine, used);
    if ((int64_t)c->table->row_count * (c->column_count + CFP_LL_HEADER) > INT32_MAX / 4) {
        cfp_fail(c->pool, CFP_LIMIT_MEMORY);
    }
    c->m->cells = c->cells = CFP_NEW(c->pool, int32_t, row_code(c, c->table->row_count));
}

/* A reduction is worth a frame if it is wanted, or if it changes the starts that spans are made of.
 */
static bool is_needed(const compiler *c, cfp_rule rule) {
    const cfp_machine *machine = &c->m->machine;
    return !c->tracing && (machine->wants.events[cfp_rule_event(machine->grammar, rule)] ||
                           (machine->wants.spans && machine->grammar->rules[rule].length != 1));
}

static int32_t write_expansion(compiler *c, const cfp_prediction *prediction) {
    const cfp_rule_info *rule = &c->table->grammar->rules[prediction->rule];
    int32_t at = c->expansions.count;
    CFP_PUSH(c->pool, c->expansions, 0);
    for (int32_t i = rule->script_length - 1, child = rule->length; i >= 0; i--) {
        if (!cfp_is_mark(rule->script[i])) {
            cfp_ll_row row = prediction->rows[--child];
            CFP_PUSH(c->pool, c->expansions, row == CFP_NONE ? rule->rhs[child] : row_code(c, row));
        } else if (is_needed(c, cfp_mark_subject(rule->script[i]))) {
            CFP_PUSH(c->pool, c->expansions, ~cfp_mark_subject(rule->script[i]));
        }
    }
    if (c->tracing) {
        CFP_PUSH(c->pool, c->expansions, ~prediction->rule);
    }
    if (c->expansions.count > INT32_MAX >> CFP_LL_OUTCOME_BITS) {
        cfp_fail(c->pool, CFP_LIMIT_MEMORY);
    }
    int32_t count = c->expansions.at[at] = c->expansions.count - at - 1;
    c->m->longest_expansion = count > c->m->longest_expansion ? count : c->m->longest_expansion;
    return at;
}

/* Later rules are written first, so that the earliest keeps a cell that several want. */
static void fill_row(compiler *c, cfp_ll_row row) {
    const cfp_ll_row_info *info = &c->table->rows[row];
    int32_t *cells = c->cells + row_code(c, row);
    cells[CFP_LL_NUMBER] = row;
    for (int32_t p = info->prediction_count - 1; p >= 0; p--) {
        const cfp_prediction *prediction = &info->predictions[p];
        int32_t expansion = write_expansion(c, prediction);
        cells[CFP_LL_DEFAULT] = info->prediction_count == 1 ? expansion : 0;
        for (int32_t i = 0; i < prediction->lookahead_count; i++) {
            cfp_column column = c->m->machine.columns[prediction->lookaheads[i]];
            cells[column] = expansion << CFP_LL_OUTCOME_BITS | CFP_LL_UNKNOWN;
        }
    }
}

/* A cell fails while it is on trial, which is the right answer for one that leads back to itself.
 */
static void open_trial(compiler *c, int32_t *cell) {
    *cell &= ~CFP_LL_OUTCOME_MASK;
    CFP_PUSH(c->scratch, c->trials, (trial){cell, c->expansions.at[*cell >> CFP_LL_OUTCOME_BITS]});
}

static cfp_ll_outcome outcome_of(const compiler *c, int32_t code, cfp_symbol terminal) {
    if (code < c->terminal_count) {
        return code < 0 ? CFP_LL_VANISHES : code == terminal ? CFP_LL_CONSUMES : CFP_LL_FAILS;
    }
    return (cfp_ll_outcome)(c->cells[code + terminal] & CFP_LL_OUTCOME_MASK);
}

static void find_outcome(compiler *c, int32_t *cell, cfp_symbol terminal) {
    open_trial(c, cell);
    while (c->trials.count > 0) {
        trial *top = &CFP_LAST(c->trials);
        int32_t code = c->expansions.at[(*top->cell >> CFP_LL_OUTCOME_BITS) + top->left];
        cfp_ll_outcome outcome = top->left > 0 ? outcome_of(c, code, terminal) : CFP_LL_VANISHES;
        if (outcome == CFP_LL_UNKNOWN) {
            open_trial(c, &c->cells[code + terminal]);
        } else if (outcome == CFP_LL_VANISHES && top->left > 0) {
            top->left--;
        } else {
            *CFP_POP(c->trials).cell |= (int32_t)outcome;
        }
    }
}

/* Only the driver reads outcomes, and it takes k = 1. */
static void find_outcomes(compiler *c) {
    for (cfp_ll_row row = 0; row < c->table->row_count; row++) {
        for (cfp_symbol terminal = 0; terminal < c->terminal_count; terminal++) {
            if (outcome_of(c, row_code(c, row), terminal) == CFP_LL_UNKNOWN) {
                find_outcome(c, &c->cells[row_code(c, row) + terminal], terminal);
            }
        }
    }
}

static cfp_bit_matrix find_allowed(const compiler *c) {
    int32_t terminals = c->terminal_count;
    cfp_bit_matrix allowed =
        cfp_bit_matrix_new(c->pool, terminals + c->table->row_count, terminals);
    for (cfp_symbol terminal = 0; terminal < terminals; terminal++) {
        cfp_bits_add(cfp_bit_row(allowed, terminal), terminal);
        for (cfp_ll_row row = 0; row < c->table->row_count; row++) {
            if (outcome_of(c, row_code(c, row), terminal) != CFP_LL_FAILS) {
                cfp_bits_add(cfp_bit_row(allowed, terminals + row), terminal);
            }
        }
    }
    return allowed;
}

const cfp_machine *cfp_ll_compile(cfp_pool *pool, const cfp_ll *table, const cfp_wants *wants) {
    compiler c = {.pool = pool, .scratch = cfp_pool_open(pool), .table = table, .tracing = !wants};
    c.terminal_count = table->grammar->terminal_count;
    c.m = CFP_NEW(pool, cfp_ll_machine, 1);
    c.m->table = table;
    c.m->machine = (cfp_machine){.grammar = wants ? table->grammar->origin : table->grammar,
                                 .wants = wants ? *wants : (cfp_wants){0},
                                 .bottom_count = 2,
                                 .words = table->words,
                                 .drive = cfp_ll_drive,
                                 .move = move,
                                 .complete = cfp_ll_complete};
    place_rows(&c);
    c.m->machine.bottom[0] = CFP_END;
    c.m->machine.bottom[1] = row_code(&c, table->start);
    CFP_PUSH(pool, c.expansions, 0); /* what an empty cell points to */
    for (cfp_ll_row row = 0; row < table->row_count; row++) {
        fill_row(&c, row);
    }
    c.m->expansions = c.expansions.at;
    find_outcomes(&c);
    if (table->grammar->directives.contextual) {
        c.m->allowed = find_allowed(&c);
    }
    cfp_pool_close(c.scratch);
    return &c.m->machine;
}
