/* Simple precedence tables and their parser. */
#include "parse/precedence.h"
#include "binding/convert.h"
#include "binding/handles.h"
#include "binding/parts.h"

enum {
    STEPS_FOR_A_CELL = 40,
    STEPS_FOR_A_CONFLICT = 800,
    BYTES_FOR_A_CELL = 48,
    BYTES_FOR_A_CONFLICT = 800
};

static const cfp_handle_type precedence_handle = {"precedence table"};
static const char signs[CFP_PRECEDENCE_KINDS][2] = {"<", "=", ">"};

static const cfp_precedence *check_table(lua_State *L) {
    return cfp_check_handle(L, 2, &precedence_handle);
}

/* precedence_table(limits, g) -> table */
static int precedence_table(lua_State *L, cfp_pool *pool) {
    return cfp_return_handle(L, &precedence_handle,
                             cfp_precedence_build(pool, cfp_check_grammar(L, 2)));
}

static void push_row(lua_State *L, const cfp_precedence *table, cfp_symbol left) {
    lua_newtable(L);
    for (cfp_symbol right = 0; right < table->grammar->symbol_count; right++) {
        char cell[CFP_PRECEDENCE_KINDS];
        size_t size = 0;
        for (cfp_precedence_kind kind = 0; kind < CFP_PRECEDENCE_KINDS; kind++) {
            if (cfp_precedes(table, left, kind, right)) {
                cell[size++] = signs[kind][0];
            }
        }
        if (size > 0) {
            lua_pushlstring(L, cell, size);
            lua_rawseti(L, -2, right);
        }
    }
}

/* precedence_rows(limits, table, symbols) -> for each, its relations by the symbol to the right */
static int precedence_rows(lua_State *L, cfp_pool *pool) {
    const cfp_precedence *table = check_table(L);
    int32_t count = table->grammar->symbol_count;
    cfp_ints rows = cfp_check_ints(L, pool, 3, 0, count - 1);
    cfp_spend(pool, STEPS_FOR_A_CELL * (int64_t)rows.count * count);
    cfp_check_memory(pool, BYTES_FOR_A_CELL * (int64_t)rows.count * count);
    lua_createtable(L, rows.count, 0);
    for (int32_t i = 0; i < rows.count; i++) {
        push_row(L, table, rows.at[i]);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

/* precedence_conflicts(limits, table, most) -> { { left =, right =, ["<"] = rule, ... }... } */
static int precedence_conflicts(lua_State *L, cfp_pool *pool) {
    int32_t most = cfp_check_int(L, 3, 0, INT32_MAX);
    cfp_precedence_clashes clashes = cfp_precedence_conflicts(pool, check_table(L), most);
    cfp_spend(pool, STEPS_FOR_A_CONFLICT * (int64_t)clashes.count);
    cfp_check_memory(pool, BYTES_FOR_A_CONFLICT * (int64_t)clashes.count);
    lua_createtable(L, clashes.count, 0);
    for (int32_t i = 0; i < clashes.count; i++) {
        lua_createtable(L, 0, 4);
        cfp_set_integer(L, "left", clashes.at[i].left);
        cfp_set_integer(L, "right", clashes.at[i].right);
        for (int32_t kind = 0; kind < CFP_PRECEDENCE_KINDS; kind++) {
            if (clashes.at[i].causes[kind] != CFP_NONE) {
                cfp_set_integer(L, signs[kind], clashes.at[i].causes[kind]);
            }
        }
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

/* precedence_twins(limits, table) -> two rules with one right side, or an empty array */
static int precedence_twins(lua_State *L, cfp_pool *pool) {
    (void)pool;
    const cfp_rule *twins = check_table(L)->twins;
    cfp_push_ints(L, twins, twins[0] == CFP_NONE ? 0 : 2);
    return 1;
}

/* precedence_parser(limits, table) -> method */
static int precedence_parser(lua_State *L, cfp_pool *pool) {
    return cfp_return_handle(L, &cfp_method_handle, cfp_precedence_parser(pool, check_table(L)));
}

/* precedence_moves(limits, table, terminals) -> the moves, as in a derivation; whether it accepts
 */
static int precedence_moves(lua_State *L, cfp_pool *pool) {
    const cfp_method *method = cfp_precedence_parser(pool, check_table(L));
    cfp_sentence input = cfp_check_sentence(L, pool, 3, method->grammar);
    cfp_derivation moves = {0};
    bool accepted = method->parse(pool, method, input, &moves);
    cfp_push_ints(L, moves.at, moves.count);
    lua_pushboolean(L, accepted);
    return 2;
}

void cfp_open_precedence(lua_State *L) {
    static const cfp_guarded calls[] = {{"precedence_table", precedence_table},
                                        {"precedence_rows", precedence_rows},
                                        {"precedence_conflicts", precedence_conflicts},
                                        {"precedence_twins", precedence_twins},
                                        {"precedence_parser", precedence_parser},
                                        {"precedence_moves", precedence_moves},
                                        {NULL, NULL}};
    cfp_bind(L, calls);
}
