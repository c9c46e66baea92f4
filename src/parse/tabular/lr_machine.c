/* Lays an LR table out for the driver. A state whose only action is one reduction takes it without
 * looking ahead, and where that is by a unit rule that no builder wants, the state is passed by
 * altogether. Cost: a cell for each column of each other state. */
#include "parse/tabular/lr_machine.h"

#include "grammar/recursion.h"
#include "parse/driver/probe.h"
#include "parse/tabular/completion.h"

typedef struct {
    cfp_pool *pool, *scratch;
    const cfp_grammar *g;
    cfp_lr_machine *m;
    bool literal; /* no default reductions */
    int32_t column_count;
    int32_t *targets; /* by state */
    int32_t *cells;
    cfp_row row;
} compiler;

static cfp_move move(const cfp_machine *machine, cfp_probe *probe, cfp_lookahead next) {
    const cfp_lr_machine *m = (const cfp_lr_machine *)machine;
    int32_t action = cfp_lr_cell(m->cells, cfp_probe_peek(probe), next.column);
    if (action & 1) {
        cfp_probe_push(probe, action >> 1);
        return CFP_SHIFTED;
    }
    if (action <= 0) {
        return action == CFP_LR_ACCEPT ? CFP_SHIFTED : CFP_STUCK;
    }
    const cfp_lr_reduction *reduction = &m->reductions[action >> 1];
    cfp_probe_record(probe, action >> 1);
    cfp_probe_pop(probe, reduction->length);
    cfp_probe_push(probe, m->cells[cfp_probe_peek(probe) + reduction->goto_cell]);
    return CFP_MOVED;
}

static cfp_symbol symbol_of(const cfp_machine *machine, int32_t code) {
    const cfp_lr_machine *m = (const cfp_lr_machine *)machine;
    const cfp_grammar *g = machine->grammar;
    if (code < 0) {
        return g->rules[~code].rhs[g->rules[~code].length - 1];
    }
    int32_t count = 0;
    return g->items[cfp_lr_kernel(m->table, m->cells[code + CFP_LR_NUMBER], &count)[0] - 1];
}

/* The rule that every action of the row reduces by, or CFP_NONE. */
static cfp_rule sole_reduction(const cfp_row *row) {
    return row->others.count == 0 && row->rules.count == 1 ? row->rules.at[0] : CFP_NONE;
}

static void add_lookaheads(cfp_bits *set, const cfp_row *row) {
    for (int32_t i = 0; i < row->others.count; i++) {
        cfp_bits_add(set, row->others.at[i].lookahead);
    }
    for (int32_t i = 0; i < row->rules.count; i++) {
        cfp_bits_union(set, cfp_row_set(row, i), row->width);
    }
}

static cfp_lr_reduction *list_reductions(const compiler *c) {
    cfp_lr_reduction *reductions = CFP_NEW(c->pool, cfp_lr_reduction, c->g->rule_count);
    cfp_recursion cycles = cfp_recursion_find(c->scratch, c->g, CFP_UNIT);
    for (cfp_rule rule = 0; rule < c->g->rule_count; rule++) {
        const cfp_rule_info *info = &c->g->rules[rule];
        cfp_event_code event = cfp_rule_event(c->g, rule);
        reductions[rule] = (cfp_lr_reduction){
            .length = info->length,
            .event = event,
            .wanted = c->literal || c->m->machine.wants.events[event],
            .can_recur = info->length == 0 || cfp_is_recursive(&cycles, info->lhs)};
    }
    return reductions;
}

/* Notes the words in use, and gives ~rule as their target to the states that need no row. */
static void survey(compiler *c, int32_t states) {
    const cfp_lr *table = c->m->table;
    cfp_bits *used = cfp_bits_new(c->scratch, cfp_word_count(c->m->machine.words));
    c->targets = CFP_NEW(c->scratch, int32_t, states);
    for (cfp_state state = 0; state < states; state++) {
        cfp_lr_row(c->scratch, table, state, &c->row);
        add_lookaheads(used, &c->row);
        int32_t transitions = 0;
        cfp_lr_transitions(table, state, &transitions);
        cfp_rule rule = c->literal || transitions > 0 ? CFP_NONE : sole_reduction(&c->row);
        c->targets[state] = rule == CFP_NONE || c->m->reductions[rule].can_recur ? 0 : ~rule;
    }
    c->column_count = cfp_machine_number_columns(c->pool, &c->m->machine, used);
}

static int32_t goto_cell(const compiler *c, cfp_symbol nonterminal) {
    return c->column_count + nonterminal - c->g->terminal_count;
}

/* The position of the first of a state's transitions that is on a nonterminal. */
static int32_t first_goto(const compiler *c, const cfp_transition *all, int32_t count) {
    while (count > 0 && !cfp_is_terminal(c->g, all[count - 1].symbol)) {
        count--;
    }
    return count;
}

/* The cells that hold a goto of the rows placed so far. */
typedef CFP_VECTOR(cfp_bits) goto_map;

static bool holds_goto(const goto_map *taken, int32_t cell) {
    return cell / 64 < taken->count && cfp_bits_has(taken->at, cell);
}

/* The first offset from `row` on at which a row's header and actions would cover no goto. */
static int32_t clear_of_gotos(const compiler *c, const goto_map *taken, int32_t row) {
    for (;;) {
        int32_t words = cfp_bits_width(row + c->column_count);
        int32_t cell = cfp_bits_next(taken->at, words < taken->count ? words : taken->count,
                                     row - CFP_LR_HEADER);
        if (cell < 0 || cell >= row + c->column_count) {
            return row;
        }
        row = cell + 1 + CFP_LR_HEADER;
    }
}

/* Finds a state's row a place from `row` on, and takes the cells of its gotos. */
static int32_t place_row(const compiler *c, goto_map *taken, cfp_state state, int32_t row) {
    int32_t count = 0;
    const cfp_transition *all = cfp_lr_transitions(c->m->table, state, &count);
    int32_t first = first_goto(c, all, count);
    row = clear_of_gotos(c, taken, row);
    for (int32_t i = first; i < count; cfp_spend(c->pool, 1)) {
        bool clashes = holds_goto(taken, row + goto_cell(c, all[i].symbol));
        row = clashes ? clear_of_gotos(c, taken, row + 1) : row;
        i = clashes ? first : i + 1;
    }
    for (int32_t i = first; i < count; i++) {
        int32_t cell = row + goto_cell(c, all[i].symbol);
        while (taken->count <= cell / 64) {
            CFP_PUSH(c->scratch, *taken, 0);
        }
        cfp_bits_add(taken->at, cell);
    }
    return row;
}

/* No one reads the cell of a goto that a state lacks, so later rows are fitted between its gotos
 * (row displacement; Tarjan and Yao, "Storing a Sparse Table", 1979). */
static void place_rows(compiler *c, int32_t states) {
    goto_map taken = {0};
    int32_t end = 0;
    for (cfp_state state = 0; state < states; state++) {
        if (c->targets[state] == 0) {
            c->targets[state] = place_row(c, &taken, state, end + CFP_LR_HEADER);
            end = c->targets[state] + c->column_count;
        }
        if (end > INT32_MAX / 4) {
            cfp_fail(c->pool, CFP_LIMIT_MEMORY);
        }
    }
    int64_t gotos_end = (int64_t)taken.count * 64;
    c->m->cells = c->cells = CFP_NEW(c->pool, int32_t, end > gotos_end ? end : gotos_end);
}

/* Follows silent unit reductions from a target, as seen from a row. None of them is on a cycle. */
static int32_t past_units(const compiler *c, const int32_t *row, int32_t target) {
    while (target < 0 && c->m->reductions[~target].length == 1 &&
           !c->m->reductions[~target].wanted) {
        target = row[c->m->reductions[~target].goto_cell];
        cfp_spend(c->pool, 1);
    }
    return target;
}

static void fill_gotos(const compiler *c, cfp_state state, int32_t *row) {
    int32_t count = 0;
    const cfp_transition *all = cfp_lr_transitions(c->m->table, state, &count);
    int32_t first = first_goto(c, all, count);
    for (int32_t i = first; i < count; i++) {
        row[goto_cell(c, all[i].symbol)] = c->targets[all[i].target];
    }
    for (int32_t i = first; i < count; i++) {
        int32_t *cell = &row[goto_cell(c, all[i].symbol)];
        *cell = past_units(c, row, *cell);
    }
}

static int32_t encode(const compiler *c, const int32_t *row, cfp_action action) {
    switch (action.kind) {
    case CFP_SHIFT:
        return 2 * past_units(c, row, c->targets[action.target]) + 1;
    case CFP_REDUCE:
        return 2 * action.target;
    default:
        return action.kind == CFP_ACCEPT ? CFP_LR_ACCEPT : CFP_LR_ERROR;
    }
}

static void fill_cell(const compiler *c, int32_t *row, cfp_action action) {
    row[c->m->machine.columns[action.lookahead]] = encode(c, row, action);
    if (c->m->allowed.bits && action.kind != CFP_REJECT &&
        action.lookahead < c->g->terminal_count) {
        cfp_bits_add(cfp_bit_row(c->m->allowed, row[CFP_LR_NUMBER]), action.lookahead);
    }
}

static void fill_row(compiler *c, cfp_state state) {
    int32_t *row = c->cells + c->targets[state];
    fill_gotos(c, state, row);
    cfp_lr_row(c->scratch, c->m->table, state, &c->row);
    cfp_rule sole = c->literal ? CFP_NONE : sole_reduction(&c->row);
    row[CFP_LR_NUMBER] = state;
    row[CFP_LR_DEFAULT] = sole == CFP_NONE ? 0 : sole;
    for (int32_t i = 0; i < c->row.others.count; i++) {
        fill_cell(c, row, c->row.others.at[i]);
    }
    for (int32_t i = 0; i < c->row.rules.count; i++) {
        CFP_EACH_BIT (word, cfp_row_set(&c->row, i), c->row.width) {
            fill_cell(c, row, (cfp_action){word, CFP_REDUCE, c->row.rules.at[i]});
        }
    }
}

const cfp_machine *cfp_lr_compile(cfp_pool *pool, const cfp_lr *table, const cfp_wants *wants) {
    compiler c = {.pool = pool, .scratch = cfp_pool_open(pool), .g = cfp_lr_grammar(table)};
    int32_t states = cfp_lr_state_count(table);
    c.literal = wants == NULL;
    c.m = CFP_NEW(pool, cfp_lr_machine, 1);
    c.m->table = table;
    c.m->machine = (cfp_machine){.grammar = c.g,
                                 .wants = wants ? *wants : (cfp_wants){0},
                                 .bottom = {CFP_LR_HEADER},
                                 .bottom_count = 1,
                                 .words = cfp_lr_words(table),
                                 .drive = cfp_lr_drive,
                                 .move = move,
                                 .complete = cfp_lr_complete,
                                 .symbol_of = symbol_of};
    if (c.g->directives.contextual) {
        c.m->allowed = cfp_bit_matrix_new(pool, states, c.g->terminal_count);
    }
    cfp_lr_reduction *reductions = list_reductions(&c);
    c.m->reductions = reductions;
    survey(&c, states);
    place_rows(&c, states);
    for (cfp_rule rule = 0; rule < c.g->rule_count; rule++) {
        reductions[rule].goto_cell = goto_cell(&c, c.g->rules[rule].lhs);
    }
    for (cfp_state state = 0; state < states; state++) {
        if (c.targets[state] > 0) {
            fill_row(&c, state);
        }
    }
    cfp_pool_close(c.scratch);
    return &c.m->machine;
}
