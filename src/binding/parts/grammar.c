/* A grammar as Lua data, and its lowering. */
#include "binding/convert.h"
#include "binding/handles.h"
#include "binding/parts.h"
#include "transform/lower.h"
#include "transform/way_back/rewrite.h"

static const char *const kinds[] = {"end",   "literal",     "pattern", "external",
                                    "level", "nonterminal", "group",   "option",
                                    "plus",  "star",        "list1",   "list"};
static const char *const assocs[] = {"precedence", "left", "right", "nonassoc"};
static const char *const notations[] = {"cfg", "bnf", "yacc"};

static void set_index(lua_State *L, const char *key, int32_t index, int32_t shift) {
    if (index != CFP_NONE) {
        cfp_set_integer(L, key, (int64_t)index + shift);
    }
}

static void push_pattern(lua_State *L, const cfp_pattern *pattern) {
    lua_createtable(L, 0, 4);
    cfp_set_text(L, "text", pattern->text);
    cfp_set_boolean(L, "ignore_case", pattern->ignore_case);
    cfp_set_boolean(L, "dot_all", pattern->dot_all);
    cfp_set_integer(L, "rank", pattern->rank);
}

static void push_symbol(lua_State *L, const cfp_symbol_info *symbol) {
    lua_createtable(L, 0, 12);
    cfp_set_text(L, "name", symbol->name);
    cfp_set_string(L, "kind", kinds[symbol->kind]);
    if (symbol->pattern.text.data) {
        push_pattern(L, &symbol->pattern);
        lua_setfield(L, -2, "pattern");
    }
    if (symbol->level > 0) {
        cfp_set_integer(L, "level", symbol->level);
        cfp_set_string(L, "assoc", assocs[symbol->assoc]);
    }
    set_index(L, "offset", symbol->offset, 1);
    set_index(L, "source", symbol->source, 0);
    cfp_set_boolean(L, "skipped", symbol->skipped);
    cfp_set_boolean(L, "names_end", symbol->names_end);
    cfp_set_boolean(L, "nullable", symbol->nullable);
    cfp_set_boolean(L, "productive", symbol->productive);
    cfp_set_boolean(L, "reachable", symbol->reachable);
    cfp_set_boolean(L, "useful", symbol->useful);
    cfp_set_ints(L, "rules", symbol->rules, symbol->rule_count);
}

static void push_rule(lua_State *L, const cfp_rule_info *rule) {
    lua_createtable(L, 0, 6);
    cfp_set_integer(L, "lhs", rule->lhs);
    cfp_set_ints(L, "rhs", rule->rhs, rule->length);
    cfp_set_text(L, "label", rule->label);
    set_index(L, "prec", rule->prec, 0);
    set_index(L, "offset", rule->offset, 1);
    set_index(L, "source", rule->source, 0);
    cfp_set_boolean(L, "useful", rule->useful);
}

/* grammar_symbols(limits, g) -> symbols, by number from 0 */
static int grammar_symbols(lua_State *L, cfp_pool *pool) {
    (void)pool;
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    lua_createtable(L, g->symbol_count, 1);
    for (cfp_symbol symbol = 0; symbol < g->symbol_count; symbol++) {
        push_symbol(L, &g->symbols[symbol]);
        lua_rawseti(L, -2, symbol);
    }
    return 1;
}

/* grammar_rules(limits, g) -> rules, by number from 0 */
static int grammar_rules(lua_State *L, cfp_pool *pool) {
    (void)pool;
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    lua_createtable(L, g->rule_count, 1);
    for (cfp_rule rule = 0; rule < g->rule_count; rule++) {
        push_rule(L, &g->rules[rule]);
        lua_rawseti(L, -2, rule);
    }
    return 1;
}

/* grammar_names(limits, g) -> the name of each symbol, and the number of each name but that of rule
 * 0 */
static int grammar_names(lua_State *L, cfp_pool *pool) {
    (void)pool;
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    lua_createtable(L, g->symbol_count, 1);
    lua_createtable(L, 0, g->symbol_count);
    for (cfp_symbol symbol = 0; symbol < g->symbol_count; symbol++) {
        cfp_push_text(L, g->symbols[symbol].name);
        if (symbol != g->rules[0].lhs) {
            lua_pushvalue(L, -1);
            lua_pushinteger(L, symbol);
            lua_rawset(L, -4);
        }
        lua_rawseti(L, -3, symbol);
    }
    return 2;
}

/* grammar_header(limits, g) -> its counts, start and directives */
static int grammar_header(lua_State *L, cfp_pool *pool) {
    (void)pool;
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    const cfp_directives *directives = &g->directives;
    lua_createtable(L, 0, 10);
    cfp_set_integer(L, "terminal_count", g->terminal_count);
    cfp_set_integer(L, "symbol_count", g->symbol_count);
    cfp_set_integer(L, "rule_count", g->rule_count - 1);
    cfp_set_integer(L, "start", g->start);
    cfp_set_string(L, "notation", notations[directives->notation]);
    cfp_set_integer(L, "expect", directives->expect_shift_reduce);
    cfp_set_integer(L, "expect_rr", directives->expect_reduce_reduce);
    cfp_set_boolean(L, "contextual", directives->contextual);
    set_index(L, "error", directives->error, 0);
    lua_createtable(L, directives->skip_count, 0);
    for (int32_t i = 0; i < directives->skip_count; i++) {
        push_pattern(L, &directives->skips[i]);
        lua_rawseti(L, -2, i + 1);
    }
    lua_setfield(L, -2, "skips");
    return 1;
}

/* lower(limits, g, "top-down" | "bottom-up", trim) -> grammar */
static int lower(lua_State *L, cfp_pool *pool) {
    static const char *const lowerings[] = {"top-down", "bottom-up", NULL};
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    cfp_lowering lowering = (cfp_lowering)luaL_checkoption(L, 3, NULL, lowerings);
    return cfp_return_handle(L, &cfp_grammar_handle,
                             cfp_lower(pool, g, lowering, lua_toboolean(L, 4)));
}

/* restart(limits, g, nonterminal) -> the same symbols and rules with that start, and no origin */
static int restart(lua_State *L, cfp_pool *pool) {
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    cfp_symbol start = cfp_check_int(L, 3, g->terminal_count + 1, g->symbol_count - 1);
    cfp_pool *scratch = cfp_pool_open(pool);
    cfp_draft *draft = cfp_rewrite_begin(scratch, g, true);
    for (cfp_rule rule = 1; rule < g->rule_count; rule++) {
        cfp_rewrite_keep(draft, rule);
    }
    draft->start = start;
    draft->origin = NULL;
    const cfp_grammar *restarted = cfp_draft_finish(pool, draft);
    cfp_pool_close(scratch);
    return cfp_return_handle(L, &cfp_grammar_handle, restarted);
}

void cfp_open_grammar(lua_State *L) {
    static const cfp_guarded calls[] = {{"grammar_symbols", grammar_symbols},
                                        {"grammar_rules", grammar_rules},
                                        {"grammar_names", grammar_names},
                                        {"grammar_header", grammar_header},
                                        {"lower", lower},
                                        {"restart", restart},
                                        {NULL, NULL}};
    cfp_bind(L, calls);
}
