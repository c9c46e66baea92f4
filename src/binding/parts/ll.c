/* LL tables. Rows count from 1 in Lua. */
#include "table/ll.h"
#include "binding/convert.h"
#include "binding/handles.h"
#include "binding/parts.h"
#include "binding/parts/lookaheads.h"

enum {
    STEPS_FOR_A_CELL = 400,
    BYTES_FOR_A_CELL = 250,
    BYTES_FOR_A_CONFLICT = 800,
    BYTES_FOR_A_MEMBER = 32
};

static const cfp_ll *check_table(lua_State *L) {
    return cfp_check_handle(L, 2, &cfp_ll_handle);
}

/* ll_table(limits, g, k, "ll" | "sll" | "contexts") -> table. The last is full even if k = 1. */
static int ll_table(lua_State *L, cfp_pool *pool) {
    enum { FULL, STRONG, CONTEXTS };
    static const char *const kinds[] = {"ll", "sll", "contexts", NULL};
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    int32_t k = cfp_check_int(L, 3, 1, INT32_MAX);
    int kind = luaL_checkoption(L, 4, NULL, kinds);
    const cfp_ll *ll =
        kind == CONTEXTS ? cfp_ll_build_full(pool, g, k) : cfp_ll_build(pool, g, k, kind == STRONG);
    return cfp_return_handle(L, &cfp_ll_handle, ll);
}

/* ll_rows(limits, table) -> the nonterminal of each row; the rows that have conflicts */
static int ll_rows(lua_State *L, cfp_pool *pool) {
    const cfp_ll *ll = check_table(L);
    cfp_ints clashing = {0};
    lua_createtable(L, ll->row_count, 0);
    for (cfp_ll_row row = 0; row < ll->row_count; row++) {
        lua_pushinteger(L, ll->rows[row].symbol);
        lua_rawseti(L, -2, row + 1);
        if (ll->rows[row].has_conflicts) {
            CFP_PUSH(pool, clashing, row + 1);
        }
    }
    cfp_push_ints(L, clashing.at, clashing.count);
    return 2;
}

/* ll_contexts(limits, table, rows) -> the context of each */
static int ll_contexts(lua_State *L, cfp_pool *pool) {
    const cfp_ll *ll = check_table(L);
    cfp_ints rows = cfp_check_ints(L, pool, 3, 1, ll->row_count);
    cfp_speller speller = {pool, ll->grammar, ll->words};
    int64_t words = 0;
    for (int32_t i = 0; i < rows.count; i++) {
        words += ll->rows[rows.at[i] - 1].context.count;
    }
    cfp_check_memory(pool, words * BYTES_FOR_A_MEMBER);
    lua_createtable(L, rows.count, 0);
    for (int32_t i = 0; i < rows.count; i++) {
        cfp_push_word_set(L, &speller, ll->rows[rows.at[i] - 1].context);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

static int64_t bytes_of(const cfp_ll_cell *cell) {
    return (cell->rule_count > 1 ? BYTES_FOR_A_CONFLICT : BYTES_FOR_A_CELL) +
           (int64_t)cell->rule_count * BYTES_FOR_A_MEMBER;
}

static void push_cell(lua_State *L, cfp_pool *pool, const cfp_ll *ll, const cfp_ll_cell *cell) {
    cfp_spend(pool, STEPS_FOR_A_CELL);
    lua_createtable(L, 0, 4);
    cfp_push_word(L, &(cfp_speller){pool, ll->grammar, ll->words}, cell->lookahead);
    lua_setfield(L, -2, "lookahead");
    cfp_set_ints(L, "rules", cell->rules, cell->rule_count);
    if (cell->rule_count > 1) {
        const char *kind = cfp_ll_is_first_first(ll, cell) ? "first/first" : "first/follow";
        cfp_set_string(L, "kind", kind);
    }
}

/* ll_cells(limits, table, rows, least) -> the cells of those rows that hold at least so many rules,
 * as { place = (in rows), lookahead =, rules =, kind = (of its conflict) } */
static int ll_cells(lua_State *L, cfp_pool *pool) {
    const cfp_ll *ll = check_table(L);
    cfp_ints rows = cfp_check_ints(L, pool, 3, 1, ll->row_count);
    int32_t least = cfp_check_int(L, 4, 1, INT32_MAX);
    lua_Integer pushed = 0;
    int64_t bytes = 0;
    lua_newtable(L);
    for (int32_t i = 0; i < rows.count; i++) {
        cfp_pool *scratch = cfp_pool_open(pool);
        cfp_ll_cells cells = cfp_ll_row_cells(scratch, ll, rows.at[i] - 1);
        for (int32_t j = 0; j < cells.count; j++) {
            if (cells.at[j].rule_count >= least) {
                bytes += bytes_of(&cells.at[j]);
                cfp_check_memory(pool, bytes);
                push_cell(L, scratch, ll, &cells.at[j]);
                cfp_set_integer(L, "place", i + 1);
                lua_rawseti(L, -2, ++pushed);
            }
        }
        cfp_pool_close(scratch);
    }
    return 1;
}

void cfp_open_ll(lua_State *L) {
    static const cfp_guarded calls[] = {{"ll_table", ll_table},
                                        {"ll_rows", ll_rows},
                                        {"ll_contexts", ll_contexts},
                                        {"ll_cells", ll_cells},
                                        {NULL, NULL}};
    cfp_bind(L, calls);
}
