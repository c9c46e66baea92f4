/* LR tables. Rules are those of the table's own grammar. */
#include "binding/convert.h"
#include "binding/handles.h"
#include "binding/parts.h"
#include "binding/parts/lookaheads.h"
#include "table/lr/cell.h"
#include "table/lr/items.h"

/* What the entries of lists cost in Lua. */
enum {
    STEPS_FOR_A_CONFLICT = 1200,
    BYTES_FOR_A_CONFLICT = 640,
    BYTES_FOR_A_RULING = 200,
    BYTES_FOR_A_MEMBER = 32
};

static const cfp_handle_type items_handle = {"set of LR items"};
static const char *const action_kinds[] = {"shift", "reduce", "accept", "error"};

static const cfp_lr *check_table(lua_State *L) {
    return cfp_check_handle(L, 2, &cfp_lr_handle);
}

static cfp_state check_state(lua_State *L, const cfp_lr *lr) {
    return cfp_check_int(L, 3, 0, lr->states.count - 1);
}

static void set_lookahead(lua_State *L, cfp_pool *pool, const cfp_lr *lr, cfp_word lookahead) {
    cfp_push_word(L, &(cfp_speller){pool, lr->g, lr->words}, lookahead);
    lua_setfield(L, -2, "lookahead");
}

/* lr_table(limits, g, method, k, use_precedence) -> table, its states, whether a cell is contested
 */
static int lr_table(lua_State *L, cfp_pool *pool) {
    static const char *const methods[] = {"lr0", "slr", "lalr", "ielr", "lr", NULL};
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    cfp_lr_method method = (cfp_lr_method)luaL_checkoption(L, 3, NULL, methods);
    int32_t k = cfp_check_int(L, 4, 1, method == CFP_LR0 || method == CFP_IELR ? 1 : INT32_MAX);
    const cfp_lr *lr = cfp_lr_build(pool, g, method, k, lua_toboolean(L, 5));
    cfp_return_handle(L, &cfp_lr_handle, lr);
    lua_pushinteger(L, lr->states.count);
    lua_pushboolean(L, lr->had_conflicts);
    return 3;
}

/* lr_counts(limits, table) -> { shift_reduce =, reduce_reduce = } */
static int lr_counts(lua_State *L, cfp_pool *pool) {
    cfp_conflict_counts counts = cfp_lr_count_conflicts(pool, check_table(L));
    lua_createtable(L, 0, 2);
    cfp_set_integer(L, "shift_reduce", counts.shift_reduce);
    cfp_set_integer(L, "reduce_reduce", counts.reduce_reduce);
    return 1;
}

/* A list of what contested cells hold. It can have an entry for every state and lookahead. */
typedef struct {
    int32_t (*count)(const cfp_cell *cell);
    /* Appends a cell's entries to the array on top of the stack. */
    void (*report)(lua_State *L, cfp_pool *pool, cfp_state state, const cfp_cell *cell);
    int64_t steps, bytes; /* of an entry, without its rules */
} listing;

/* Makes the list; or, if `L` is NULL, only holds its cost to the limits. */
static void walk_contested(lua_State *L, cfp_pool *pool, const cfp_lr *lr, const listing *list,
                           int64_t most) {
    cfp_ints contested = {0};
    cfp_cell cell = {0};
    int64_t entries = 0;
    int64_t bytes = 0;
    for (cfp_state state = 0; state < lr->states.count && entries < most; state++) {
        cfp_lr_contested(pool, lr, state, &contested);
        for (int32_t i = 0; i < contested.count && entries < most; i++) {
            cfp_cell_read(pool, lr, state, contested.at[i], &cell);
            int32_t count = list->count(&cell);
            entries += count;
            if (L) {
                list->report(L, pool, state, &cell);
            } else {
                bytes += count * (list->bytes + (int64_t)cell.rules.count * BYTES_FOR_A_MEMBER);
                cfp_check_memory(pool, bytes);
                cfp_spend(pool, count * list->steps);
            }
        }
    }
}

static int report_contested(lua_State *L, cfp_pool *pool, const listing *list) {
    const cfp_lr *lr = check_table(L);
    int64_t most = luaL_optinteger(L, 3, LUA_MAXINTEGER);
    walk_contested(NULL, pool, lr, list, most);
    lua_newtable(L);
    walk_contested(L, pool, lr, list, most);
    return 1;
}

static void append(lua_State *L) {
    lua_rawseti(L, -2, (lua_Integer)lua_rawlen(L, -2) + 1);
}

static void push_place(lua_State *L, cfp_pool *pool, cfp_state state, const cfp_cell *cell) {
    lua_createtable(L, 0, 4);
    cfp_set_integer(L, "state", state);
    set_lookahead(L, pool, check_table(L), cell->lookahead);
}

static int32_t count_conflicts(const cfp_cell *cell) {
    return (cell->shifts && cell->rules.count > 0) + (cell->rules.count > 1);
}

static void report_conflicts(lua_State *L, cfp_pool *pool, cfp_state state, const cfp_cell *cell) {
    static const char *const kinds[] = {"shift/reduce", "reduce/reduce"};
    const bool found[] = {cell->shifts && cell->rules.count > 0, cell->rules.count > 1};
    for (int32_t i = 0; i < 2; i++) {
        if (found[i]) {
            push_place(L, pool, state, cell);
            cfp_set_string(L, "kind", kinds[i]);
            cfp_set_ints(L, "_rules", cell->rules.at, cell->rules.count);
            append(L);
        }
    }
}

static int32_t count_rulings(const cfp_cell *cell) {
    return cell->rulings.count;
}

static void report_rulings(lua_State *L, cfp_pool *pool, cfp_state state, const cfp_cell *cell) {
    for (int32_t i = 0; i < cell->rulings.count; i++) {
        push_place(L, pool, state, cell);
        cfp_set_integer(L, "rule", cell->rulings.at[i].rule);
        cfp_set_string(L, "action", action_kinds[cell->rulings.at[i].winner]);
        append(L);
    }
}

/* lr_conflicts(limits, table [, most]) -> { { kind =, state =, lookahead =, _rules = }... } */
static int lr_conflicts(lua_State *L, cfp_pool *pool) {
    static const listing conflicts = {count_conflicts, report_conflicts, STEPS_FOR_A_CONFLICT,
                                      BYTES_FOR_A_CONFLICT};
    return report_contested(L, pool, &conflicts);
}

/* lr_resolved(limits, table) -> { { state =, lookahead =, rule =, action = }... } */
static int lr_resolved(lua_State *L, cfp_pool *pool) {
    static const listing rulings = {count_rulings, report_rulings, 0, BYTES_FOR_A_RULING};
    return report_contested(L, pool, &rulings);
}

static void push_action(lua_State *L, cfp_pool *pool, const cfp_lr *lr, cfp_action action) {
    lua_createtable(L, 0, 3);
    set_lookahead(L, pool, lr, action.lookahead);
    cfp_set_string(L, "kind", action_kinds[action.kind]);
    if (action.kind == CFP_SHIFT || action.kind == CFP_REDUCE) {
        cfp_set_integer(L, "target", action.target);
    }
}

/* lr_action(limits, table, state, terminals) -> { lookahead =, kind =, target = } or nothing */
static int lr_action(lua_State *L, cfp_pool *pool) {
    const cfp_lr *lr = check_table(L);
    cfp_state state = check_state(L, lr);
    cfp_ints terminals = cfp_check_ints(L, pool, 4, 0, lr->g->terminal_count - 1);
    cfp_word word = cfp_word_find(lr->words, (cfp_sentence){terminals.at, terminals.count});
    cfp_action action;
    if (word == CFP_NONE || !cfp_lr_action(pool, lr, state, word, &action)) {
        return 0;
    }
    push_action(L, pool, lr, action);
    return 1;
}

/* lr_row(limits, table, state) -> all its actions */
static int lr_row(lua_State *L, cfp_pool *pool) {
    const cfp_lr *lr = check_table(L);
    cfp_row row = {0};
    cfp_lr_row(pool, lr, check_state(L, lr), &row);
    cfp_row_spell_out(pool, &row);
    lua_createtable(L, row.singles.count, 0);
    for (int32_t i = 0; i < row.singles.count; i++) {
        push_action(L, pool, lr, row.singles.at[i]);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

/* lr_size(limits, table) -> how many actions all its rows hold */
static int lr_size(lua_State *L, cfp_pool *pool) {
    const cfp_lr *lr = check_table(L);
    cfp_row row = {0};
    int64_t actions = 0;
    for (cfp_state state = 0; state < lr->states.count; state++) {
        cfp_lr_row(pool, lr, state, &row);
        actions += cfp_row_size(&row);
    }
    lua_pushinteger(L, actions);
    return 1;
}

/* lr_go(limits, table, state, symbol) -> state or nothing */
static int lr_go(lua_State *L, cfp_pool *pool) {
    (void)pool;
    const cfp_lr *lr = check_table(L);
    cfp_state target = cfp_lr_go(lr, check_state(L, lr), cfp_check_int(L, 4, 0, INT32_MAX));
    lua_pushinteger(L, target);
    return target != CFP_NONE;
}

/* lr_transitions(limits, table, state) -> { { symbol = its name, target = }... } */
static int lr_transitions(lua_State *L, cfp_pool *pool) {
    (void)pool;
    const cfp_lr *lr = check_table(L);
    int32_t count = 0;
    const cfp_transition *transitions = cfp_lr_transitions(lr, check_state(L, lr), &count);
    lua_createtable(L, count, 0);
    for (int32_t i = 0; i < count; i++) {
        lua_createtable(L, 0, 2);
        cfp_set_text(L, "symbol", lr->g->symbols[transitions[i].symbol].name);
        cfp_set_integer(L, "target", transitions[i].target);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

/* lr_item_lookaheads(limits, table) -> what lr_items needs to give lookaheads */
static int lr_item_lookaheads(lua_State *L, cfp_pool *pool) {
    return cfp_return_handle(L, &items_handle, cfp_lr_items_find(pool, check_table(L)));
}

/* lr_items(limits, table, state, whole [, lookaheads]) -> { { rule =, dot =, lookaheads = }... }
 * of the closure if `whole`, and else of the kernel */
static int lr_items(lua_State *L, cfp_pool *pool) {
    const cfp_lr *lr = check_table(L);
    cfp_state state = check_state(L, lr);
    const cfp_lr_items *known = cfp_test_handle(L, 5, &items_handle);
    luaL_argcheck(L, !known || cfp_lr_items_table(known) == lr, 5, "of another table");
    int32_t count = 0;
    const cfp_item *items = cfp_lr_kernel(lr, state, &count);
    if (lua_toboolean(L, 4)) {
        cfp_closure closure = cfp_closure_new(pool, lr);
        cfp_close(&closure, lr->states.at[state].core);
        items = closure.items.at;
        count = closure.items.count;
    }
    int64_t words = 0;
    lua_createtable(L, count, 0);
    for (int32_t i = 0; i < count; i++) {
        lua_createtable(L, 0, 3);
        cfp_set_integer(L, "rule", lr->g->item_rules[items[i]]);
        cfp_set_integer(L, "dot", cfp_item_dot(lr->g, items[i]));
        if (known) {
            cfp_speller speller = {pool, lr->g, cfp_lr_items_words(known)};
            cfp_word_set lookaheads = cfp_lr_item_lookaheads(known, state, items[i]);
            words += lookaheads.count;
            cfp_check_memory(pool, words * BYTES_FOR_A_MEMBER);
            cfp_push_word_set(L, &speller, lookaheads);
            lua_setfield(L, -2, "lookaheads");
        }
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

void cfp_open_lr(lua_State *L) {
    static const cfp_guarded calls[] = {{"lr_table", lr_table},
                                        {"lr_counts", lr_counts},
                                        {"lr_conflicts", lr_conflicts},
                                        {"lr_resolved", lr_resolved},
                                        {"lr_action", lr_action},
                                        {"lr_row", lr_row},
                                        {"lr_size", lr_size},
                                        {"lr_go", lr_go},
                                        {"lr_transitions", lr_transitions},
                                        {"lr_item_lookaheads", lr_item_lookaheads},
                                        {"lr_items", lr_items},

                                        {NULL, NULL}};
    cfp_bind(L, calls);
}
