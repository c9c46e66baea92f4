/* Forests, and the two questions about a grammar that they answer: ambiguity and forms. */
#include "parse/forest.h"

#include "binding/convert.h"
#include "binding/handles.h"
#include "binding/parts.h"
#include "parse/forest/ambiguity.h"
#include "parse/forest/form.h"
#include "transform/way_back/rewrite.h"

static const cfp_handle_type forest_handle = {"forest"};

typedef struct {
    const cfp_forest *forest;
    const cfp_grammar *target; /* whose trees it gives */
} held_forest;

/* forest(limits, method, target, terminals) -> the forest of a sentence */
static int forest(lua_State *L, cfp_pool *pool) {
    const cfp_method *method = cfp_check_handle(L, 2, &cfp_method_handle);
    held_forest *held = CFP_NEW(pool, held_forest, 1);
    held->target = cfp_check_origin(L, 3, method->grammar);
    luaL_argcheck(L, method->find_spans, 2, "it has no forests");
    cfp_sentence input = cfp_check_sentence(L, pool, 4, held->target);
    held->forest = cfp_forest_build(pool, method, input);
    luaL_argcheck(L, held->forest, 4, "not a sentence");
    return cfp_return_handle(L, &forest_handle, held);
}

/* forest_count(forest) -> number */
static int forest_count(lua_State *L) {
    const held_forest *held = cfp_check_handle(L, 1, &forest_handle);
    cfp_push_tally(L, held->forest->count);
    return 1;
}

/* forest_next(limits, forest, cursor or nil) -> the next derivation and its cursor, or nothing */
static int forest_next(lua_State *L, cfp_pool *pool) {
    cfp_tree_cursor cursor = {.started = !lua_isnoneornil(L, 3)};
    cfp_derivation tree = {0};
    if (cursor.started) {
        cursor.choices = cfp_check_ints(L, pool, 3, 0, INT32_MAX - 1);
    }
    const held_forest *held = cfp_check_handle(L, 2, &forest_handle);
    if (!cfp_forest_next(pool, held->forest, &cursor, &tree)) {
        return 0;
    }
    cfp_restore(pool, held->forest->grammar, held->target, &tree);
    cfp_push_ints(L, tree.at, tree.count);
    cfp_push_ints(L, cursor.choices.at, cursor.choices.count);
    return 2;
}

static cfp_symbol target_symbol(const held_forest *held, cfp_symbol symbol) {
    for (const cfp_grammar *g = held->forest->grammar; g != held->target; g = g->origin) {
        symbol = g->symbols[symbol].source;
    }
    return symbol;
}

static cfp_rule target_rule(const held_forest *held, cfp_rule rule) {
    for (const cfp_grammar *g = held->forest->grammar; g != held->target && rule != CFP_NONE;
         g = g->origin) {
        rule = g->rules[rule].source;
    }
    return rule;
}

static cfp_node check_node(lua_State *L, const cfp_forest *f) {
    return cfp_check_int(L, 3, CFP_ROOT_NODE, f->children.node_count - 1);
}

/* A node's one symbol, or the prefix of a rule that it stands for. */
static cfp_sentence symbols_of(const cfp_forest *f, cfp_node node) {
    const cfp_grammar *g = f->grammar;
    cfp_item item = f->parts[node].label - g->symbol_count;
    return item < 0 ? (cfp_sentence){&f->parts[node].label, 1}
                    : (cfp_sentence){g->rules[g->item_rules[item]].rhs, cfp_item_dot(g, item)};
}

/* forest_size(forest) -> its nodes; its choices beyond the first of each node */
static int forest_size(lua_State *L) {
    const held_forest *held = cfp_check_handle(L, 1, &forest_handle);
    lua_Integer further = 0;
    for (cfp_node node = CFP_ROOT_NODE; node < held->forest->children.node_count; node++) {
        int32_t choices = cfp_choice_count(held->forest, node);
        further += choices > 1 ? choices - 1 : 0;
    }
    lua_pushinteger(L, held->forest->children.node_count - CFP_ROOT_NODE);
    lua_pushinteger(L, further);
    return 2;
}

/* forest_symbols(limits, forest, node) -> the symbols that it stands for */
static int forest_symbols(lua_State *L, cfp_pool *pool) {
    (void)pool;
    const held_forest *held = cfp_check_handle(L, 2, &forest_handle);
    cfp_sentence symbols = symbols_of(held->forest, check_node(L, held->forest));
    lua_createtable(L, symbols.count, 0);
    for (int32_t i = 0; i < symbols.count; i++) {
        lua_pushinteger(L, target_symbol(held, symbols.at[i]));
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

/* forest_node(limits, forest, node) -> { length = (in symbols), from =, to =, choice... }
 * A choice is { rule =, left, right }, where 0 is no node and -1 no rule. The root is 1. */
static int forest_node(lua_State *L, cfp_pool *pool) {
    (void)pool;
    const held_forest *held = cfp_check_handle(L, 2, &forest_handle);
    const cfp_forest *f = held->forest;
    cfp_node node = check_node(L, f);
    lua_createtable(L, cfp_choice_count(f, node), 3);
    cfp_set_integer(L, "length", symbols_of(f, node).count);
    cfp_set_integer(L, "from", f->parts[node].from + 1);
    cfp_set_integer(L, "to", f->parts[node].to);
    for (int32_t i = 0; i < cfp_choice_count(f, node); i++) {
        int32_t choice = cfp_first_choice(f, node) + i;
        cfp_push_ints(L, cfp_choice_children(f, choice), 2);
        cfp_set_integer(L, "rule", target_rule(held, f->grammar->item_rules[f->items[choice]]));
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

/* ambiguity(limits, g, max_length) -> a sentence and two derivations of it, or nothing */
static int ambiguity(lua_State *L, cfp_pool *pool) {
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    const cfp_ambiguity *found = cfp_find_ambiguity(pool, g, cfp_check_int(L, 3, 0, INT32_MAX - 1));
    if (!found) {
        return 0;
    }
    cfp_push_ints(L, found->sentence.at, found->sentence.count);
    cfp_push_ints(L, found->trees[0].at, found->trees[0].count);
    cfp_push_ints(L, found->trees[1].at, found->trees[1].count);
    return 3;
}

/* derive_form(limits, g, symbols, "any" | "left" | "right") -> a derivation, or nothing */
static int derive_form(lua_State *L, cfp_pool *pool) {
    static const char *const orders[] = {"any", "left", "right", NULL};
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    cfp_ints form = cfp_check_ints(L, pool, 3, 1, g->symbol_count - 1);
    cfp_derivation_order order = (cfp_derivation_order)luaL_checkoption(L, 4, NULL, orders);
    cfp_derivation tree = {0};
    if (!cfp_derive_form(pool, g, (cfp_sentence){form.at, form.count}, order, &tree)) {
        return 0;
    }
    cfp_push_ints(L, tree.at, tree.count);
    return 1;
}

void cfp_open_forest(lua_State *L) {
    static const luaL_Reg readers[] = {
        {"forest_count", forest_count}, {"forest_size", forest_size}, {NULL, NULL}};
    static const cfp_guarded calls[] = {{"forest", forest},
                                        {"forest_next", forest_next},
                                        {"forest_node", forest_node},
                                        {"forest_symbols", forest_symbols},
                                        {"ambiguity", ambiguity},
                                        {"derive_form", derive_form},
                                        {NULL, NULL}};
    luaL_setfuncs(L, readers, 0);
    cfp_bind(L, calls);
}
