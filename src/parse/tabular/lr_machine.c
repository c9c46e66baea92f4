/* Lays an LR table out for the driver. A state whose only action is one reduction takes it without
 * looking ahead, and where that is by a unit rule that no builder wants, the state is passed by
 * altogether. Cost: the cells of the rows. */
#include "parse/tabular/lr_machine.h"

#include "grammar/recursion.h"
#include "parse/driver/probe.h"
#include "parse/tabular/completion.h"
#include "parse/tabular/displacement.h"

/* A table is sparse if it has so many cells for actions, and so many of them for each action. */
enum { LARGE_TABLE = 1 << 20, SPARSENESS = 16 };

typedef struct {
    cfp_pool *pool, *scratch;
    const cfp_grammar *g;
    cfp_lr_machine *m;
    bool literal; /* no default reductions */
    int32_t column_count;
    int32_t *targets;                /* by state */
    int64_t row_count, action_count; /* of the states that have a row */
    int32_t *cells, *owners;
    cfp_row row;
} compiler;

static cfp_move move(const cfp_machine *machine, cfp_probe *probe, cfp_lookahead next) {
    const cfp_lr_machine *m = (const cfp_lr_machine *)machine;
    int32_t action = cfp_lr_cell(m->cells, m->owners, cfp_probe_peek(probe), next.column);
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
    return row->singles.count == 0 && row->rules.count == 1 ? row->rules.at[0] : CFP_NONE;
}

static void add_lookaheads(cfp_bits *set, const cfp_row *row) {
    for (int32_t i = 0; i < row->singles.count; i++) {
        cfp_bits_add(set, row->singles.at[i].lookahead);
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
        c->row_count += c->targets[state] == 0;
        c->action_count += c->targets[state] == 0 ? cfp_row_size(&c->row) : 0;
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

/* Replaces `cells` by those of a row that lie beyond its solid run, counted from its header. */
static void list_scattered(compiler *c, cfp_state state, bool sparse, cfp_ints *cells) {
    int32_t count = 0;
    const cfp_transition *all = cfp_lr_transitions(c->m->table, state, &count);
    cells->count = 0;
    for (int32_t i = first_goto(c, all, count); i < count; i++) {
        CFP_PUSH(c->scratch, *cells, CFP_LR_HEADER + goto_cell(c, all[i].symbol));
    }
    if (sparse) {
        cfp_lr_row(c->scratch, c->m->table, state, &c->row);
        cfp_row_spell_out(c->scratch, &c->row);
        for (int32_t i = 0; i < c->row.singles.count; i++) {
            cfp_column column = c->m->machine.columns[c->row.singles.at[i].lookahead];
            CFP_PUSH(c->scratch, *cells, CFP_LR_HEADER + column);
        }
    }
}

/* No one reads the cell of a goto that a state lacks, so other rows may use it. */
static void place_rows(compiler *c, int32_t states) {
    int64_t dense = c->row_count * c->column_count;
    bool sparse = dense >= LARGE_TABLE && dense >= c->action_count * SPARSENESS;
    cfp_displacement table = {.pool = c->scratch,
                              .solid = CFP_LR_HEADER + (sparse ? 0 : c->column_count)};
    cfp_ints cells = {0};
    for (cfp_state state = 0; state < states; state++) {
        if (c->targets[state] == 0) {
            list_scattered(c, state, sparse, &cells);
            c->targets[state] =
                cfp_displace(&table, (cfp_slice){cells.at, cells.count}) + CFP_LR_HEADER;
        }
    }
    int32_t size = cfp_displaced_size(&table) + (sparse ? c->column_count : 0);
    c->m->cells = c->cells = CFP_NEW(c->pool, int32_t, size);
    c->m->owners = c->owners = sparse ? CFP_NEW(c->pool, int32_t, size) : NULL;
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

static void fill_cell(const compiler *c, cfp_state state, cfp_action action) {
    int32_t cell = c->targets[state] + c->m->machine.columns[action.lookahead];
    c->cells[cell] = encode(c, c->cells + c->targets[state], action);
    if (c->owners) {
        c->owners[cell] = c->targets[state];
    }
    if (c->m->allowed.bits && action.kind != CFP_REJECT &&
        action.lookahead < c->g->terminal_count) {
        cfp_bits_add(cfp_bit_row(c->m->allowed, state), action.lookahead);
    }
}

static void fill_row(compiler *c, cfp_state state) {
    int32_t *row = c->cells + c->targets[state];
    fill_gotos(c, state, row);
    cfp_lr_row(c->scratch, c->m->table, state, &c->row);
    cfp_rule sole = c->literal ? CFP_NONE : sole_reduction(&c->row);
    row[CFP_LR_NUMBER] = state;
    row[CFP_LR_DEFAULT] = sole == CFP_NONE ? 0 : sole;
    cfp_row_spell_out(c->scratch, &c->row);
    for (int32_t i = 0; i < c->row.singles.count; i++) {
        fill_cell(c, state, c->row.singles.at[i]);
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
