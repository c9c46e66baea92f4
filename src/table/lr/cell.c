/* Cells are not stored: they are read off a state's sets of lookaheads when someone asks.
 *
 * Precedence works as in yacc. The reductions of a cell meet its shift one by one, in order of
 * rule, until one of them removes it. With k > 1 a lookahead has the level of its first terminal.
 *
 * Cost: for one cell, the reductions of its state; for a row, 64 lookaheads at a time. */
#include "table/lr/cell.h"

#include "grammar/precedence.h"

static cfp_symbol first_terminal(const cfp_lr *lr, cfp_word word) {
    return word < lr->g->terminal_count ? word : cfp_word_spelling(lr->words, word).at[0];
}

/* Says whether precedence chooses between a rule and the shift of a lookahead. */
static bool judge(const cfp_lr *lr, cfp_word lookahead, cfp_ruling *ruling) {
    static const cfp_action_kind winners[] = {[CFP_DECISION_SHIFT] = CFP_SHIFT,
                                              [CFP_DECISION_REDUCE] = CFP_REDUCE,
                                              [CFP_DECISION_REJECT] = CFP_REJECT};
    cfp_symbol terminal = first_terminal(lr, lookahead);
    if (!lr->use_precedence || lr->g->symbols[terminal].level == 0) {
        return false;
    }
    cfp_decision decision = cfp_precedence_decision(lr->g, ruling->rule, terminal);
    ruling->winner = winners[decision];
    return decision != CFP_DECISION_NONE;
}

void cfp_cell_begin(cfp_cell *cell, cfp_word lookahead, bool shifts) {
    cell->lookahead = lookahead;
    cell->shifts = shifts;
    cell->rejects = false;
    cell->rules.count = cell->rulings.count = 0;
}

void cfp_cell_add(cfp_pool *pool, const cfp_lr *lr, cfp_cell *cell, cfp_rule rule) {
    cfp_ruling ruling = {.rule = rule};
    bool judged = cell->shifts && judge(lr, cell->lookahead, &ruling);
    if (judged) {
        CFP_PUSH(pool, cell->rulings, ruling);
        cell->shifts = ruling.winner == CFP_SHIFT;
        cell->rejects = ruling.winner == CFP_REJECT;
    }
    if (!judged || ruling.winner == CFP_REDUCE) {
        CFP_PUSH(pool, cell->rules, rule);
    }
}

void cfp_cell_read(cfp_pool *pool, const cfp_lr *lr, cfp_state state, cfp_word lookahead,
                   cfp_cell *cell) {
    const cfp_state_info *info = &lr->states.at[state];
    cfp_cell_begin(cell, lookahead, cfp_columns_have(info->shifts, lookahead));
    for (int32_t i = 0; i < info->core->reduction_count; i++) {
        if (cfp_columns_have(info->reductions[i], lookahead)) {
            cfp_cell_add(pool, lr, cell, info->core->reductions[i]);
        }
    }
    cfp_spend(pool, info->core->reduction_count);
}

cfp_action cfp_cell_action(const cfp_cell *cell) {
    if (cell->rejects) {
        return (cfp_action){cell->lookahead, CFP_REJECT, CFP_NONE};
    }
    if (cell->shifts) {
        cfp_action_kind kind = cell->lookahead == CFP_END ? CFP_ACCEPT : CFP_SHIFT;
        return (cfp_action){cell->lookahead, kind, CFP_NONE};
    }
    return (cfp_action){cell->lookahead, CFP_REDUCE, cell->rules.at[0]};
}

static cfp_bits slice(cfp_columns columns, int32_t index) {
    return index < columns.width ? columns.bits[index] : 0;
}

/* Of 64 lookaheads, those on which a state has several actions. */
static cfp_bits contested_slice(const cfp_state_info *state, int32_t index) {
    cfp_bits taken = slice(state->shifts, index);
    cfp_bits contested = 0;
    for (int32_t i = 0; i < state->core->reduction_count; i++) {
        cfp_bits reduced = slice(state->reductions[i], index);
        contested |= taken & reduced;
        taken |= reduced;
    }
    return contested;
}

static int32_t row_width(const cfp_state_info *state) {
    int32_t width = state->shifts.width;
    for (int32_t i = 0; i < state->core->reduction_count; i++) {
        width = state->reductions[i].width > width ? state->reductions[i].width : width;
    }
    return width;
}

void cfp_lr_contested(cfp_pool *pool, const cfp_lr *lr, cfp_state state, cfp_ints *lookaheads) {
    const cfp_state_info *info = &lr->states.at[state];
    lookaheads->count = 0;
    int32_t width = info->core->reduction_count > 1 ? row_width(info) : info->shifts.width;
    for (int32_t i = 0; i < width; i++) {
        for (cfp_bits rest = contested_slice(info, i); rest != 0; rest &= rest - 1) {
            CFP_PUSH(pool, *lookaheads, i * 64 + __builtin_ctzll(rest));
        }
    }
}

cfp_conflict_counts cfp_lr_count_conflicts(cfp_pool *pool, const cfp_lr *lr) {
    cfp_conflict_counts counts = {0};
    cfp_pool *scratch = cfp_pool_open(pool);
    cfp_ints contested = {0};
    cfp_cell cell = {0};
    for (cfp_state state = 0; lr->had_conflicts && state < lr->states.count; state++) {
        cfp_lr_contested(scratch, lr, state, &contested);
        for (int32_t i = 0; i < contested.count; i++) {
            cfp_cell_read(scratch, lr, state, contested.at[i], &cell);
            counts.shift_reduce += cell.shifts && cell.rules.count > 0;
            counts.reduce_reduce += cell.rules.count > 1 ? cell.rules.count - 1 : 0;
        }
    }
    cfp_pool_close(scratch);
    return counts;
}

bool cfp_lr_action(cfp_pool *pool, const cfp_lr *lr, cfp_state state, cfp_word lookahead,
                   cfp_action *action) {
    cfp_cell cell = {0};
    cfp_cell_read(pool, lr, state, lookahead, &cell);
    bool found = !cfp_cell_is_empty(&cell);
    if (found) {
        *action = cfp_cell_action(&cell);
    }
    if (found && action->kind == CFP_SHIFT) {
        action->target = cfp_lr_go(lr, state, first_terminal(lr, lookahead));
    }
    cfp_release(pool, cell.rules.at);
    cfp_release(pool, cell.rulings.at);
    return found;
}

/* Files the action of a cell that has a shift or several reductions. */
static void file_action(cfp_pool *pool, const cfp_core *core, cfp_action action, cfp_row *row) {
    if (action.kind != CFP_REDUCE) {
        CFP_PUSH(pool, row->singles, action);
        return;
    }
    int32_t reduction = cfp_position_in(core->reductions, core->reduction_count, action.target);
    cfp_bits_add(cfp_row_set(row, reduction), action.lookahead);
}

/* Adds the actions on 64 lookaheads. */
static void add_slice(cfp_pool *pool, const cfp_lr *lr, cfp_state state, int32_t index,
                      cfp_row *row) {
    const cfp_state_info *info = &lr->states.at[state];
    cfp_bits contested = contested_slice(info, index);
    for (int32_t i = 0; i < info->core->reduction_count; i++) {
        cfp_row_set(row, i)[index] = slice(info->reductions[i], index) & ~contested;
    }
    for (cfp_bits rest = slice(info->shifts, index) | contested; rest != 0; rest &= rest - 1) {
        cfp_action action = {.lookahead = index * 64 + __builtin_ctzll(rest)};
        if (cfp_bits_has(&contested, action.lookahead % 64)) {
            cfp_lr_action(pool, lr, state, action.lookahead, &action);
        } else {
            action.kind = action.lookahead == CFP_END ? CFP_ACCEPT : CFP_SHIFT;
            action.target = cfp_lr_go(lr, state, first_terminal(lr, action.lookahead));
        }
        file_action(pool, info->core, action, row);
    }
}

void cfp_lr_row(cfp_pool *pool, const cfp_lr *lr, cfp_state state, cfp_row *row) {
    const cfp_core *core = lr->states.at[state].core;
    row->singles.count = row->rules.count = 0;
    row->width = row_width(&lr->states.at[state]);
    CFP_RESERVE(pool, row->sets, (int64_t)core->reduction_count * row->width + 1);
    for (int32_t i = 0; i < row->width; i++) {
        add_slice(pool, lr, state, i, row);
    }
    for (int32_t i = 0; i < core->reduction_count; i++) {
        if (cfp_bits_next(cfp_row_set(row, i), row->width, 0) >= 0) {
            cfp_bits_copy(cfp_row_set(row, row->rules.count), cfp_row_set(row, i), row->width);
            CFP_PUSH(pool, row->rules, core->reductions[i]);
        }
    }
}

int64_t cfp_row_size(const cfp_row *row) {
    int64_t size = row->singles.count;
    for (int64_t i = 0; i < (int64_t)row->rules.count * row->width; i++) {
        size += __builtin_popcountll(row->sets.at[i]);
    }
    return size;
}

void cfp_row_spell_out(cfp_pool *pool, cfp_row *row) {
    for (int32_t i = 0; i < row->rules.count; i++) {
        CFP_EACH_BIT (word, cfp_row_set(row, i), row->width) {
            CFP_PUSH(pool, row->singles, (cfp_action){word, CFP_REDUCE, row->rules.at[i]});
        }
    }
    row->rules.count = 0;
}
