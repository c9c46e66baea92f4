/* FIRST, EFF and FOLLOW, their rounds, recursion, and the places of warnings. */
#include "base/position.h"
#include "binding/convert.h"
#include "binding/handles.h"
#include "binding/parts.h"
#include "binding/parts/lookaheads.h"
#include "grammar/first.h"
#include "grammar/recursion.h"
#include "grammar/rounds.h"

enum { STEPS_FOR_A_FIELD = 40 };

typedef enum { FIRST, FOLLOW, EFF } set_kind;

static const char *const set_kinds[] = {"first", "follow", "eff", NULL};

/* One kind of set, for every symbol of a grammar. */
typedef struct {
    const cfp_grammar *g;
    cfp_words *words;
    const cfp_word_set *of;
} family;

static const cfp_handle_type family_handle = {"family of sets"};

/* set_family(limits, g, "first" | "follow" | "eff", k) -> family */
static int set_family(lua_State *L, cfp_pool *pool) {
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    set_kind kind = (set_kind)luaL_checkoption(L, 3, NULL, set_kinds);
    cfp_words *words = cfp_words_new(pool, g, cfp_check_int(L, 4, 1, INT32_MAX));
    cfp_first *first = cfp_first_k(pool, g, words);
    family sets = {g, words, first->of};
    if (kind != FIRST) {
        sets.of = kind == FOLLOW ? cfp_follow_k(pool, first) : cfp_eff_k(pool, first);
    }
    return cfp_return_handle(L, &family_handle, CFP_COPY(pool, family, &sets, 1));
}

/* The family at a place of the array at index 2. */
static const family *family_at(lua_State *L, int32_t place) {
    lua_rawgeti(L, 2, (lua_Integer)place + 1);
    const family *sets = cfp_check_handle(L, -1, &family_handle);
    cfp_keep_handle(L, -1);
    lua_pop(L, 1);
    return sets;
}

/* A family is immutable, so a product is made in words of its own. For k = 1 that is needless: all
 * families number their words alike, and a product has no new ones. */
static cfp_word_set multiply(lua_State *L, cfp_speller *speller, const cfp_ints *symbols) {
    int32_t k = speller->words->k;
    cfp_words *words =
        k == 1 ? family_at(L, 0)->words : cfp_words_new(speller->pool, speller->g, k);
    cfp_bag *factors = cfp_bag_new(speller->pool, words);
    cfp_bag *products = cfp_bag_new(speller->pool, words);
    cfp_word_set product = cfp_only_empty(words);
    for (int32_t i = 0; i < symbols->count; i++) {
        const family *sets = family_at(L, i);
        luaL_argcheck(L, sets->g == speller->g && sets->words->k == k, 2,
                      "one grammar and k expected");
        cfp_word_set factor = sets->of[symbols->at[i]];
        if (factor.count > 0 && cfp_word_set_is_full(speller->pool, words, product)) {
            continue;
        }
        if (k > 1) {
            cfp_bag_import(factors, sets->words, factor);
            factor = cfp_bag_take(factors);
        }
        cfp_bag_add_product(products, product, factor);
        product = cfp_word_set_copy(speller->pool, cfp_bag_take(products));
    }
    speller->words = words;
    return product;
}

/* concatenate_sets(limits, families, symbols) -> the k-concatenation of each family's set for the
 * symbol in the same place; there is at least one */
static int concatenate_sets(lua_State *L, cfp_pool *pool) {
    luaL_checktype(L, 2, LUA_TTABLE);
    const family *head = family_at(L, 0);
    cfp_ints symbols = cfp_check_ints(L, pool, 3, 0, head->g->symbol_count - 1);
    cfp_speller speller = {pool, head->g, head->words};
    cfp_word_set set =
        symbols.count == 1 ? head->of[symbols.at[0]] : multiply(L, &speller, &symbols);
    cfp_push_word_set(L, &speller, set);
    return 1;
}

/* family_sets(limits, family) -> the set of each nonterminal, by symbol. A set that the family
 * holds once is one table. */
static int family_sets(lua_State *L, cfp_pool *pool) {
    const family *sets = cfp_check_handle(L, 2, &family_handle);
    cfp_interner seen = {0};
    cfp_ints owners = {0};
    lua_newtable(L);
    for (cfp_symbol symbol = sets->g->terminal_count; symbol < sets->g->symbol_count; symbol++) {
        const uintptr_t key[] = {(uintptr_t)sets->of[symbol].at, (uintptr_t)sets->of[symbol].count};
        int32_t number = cfp_intern(pool, &seen, key, sizeof key);
        if (number == owners.count) {
            CFP_PUSH(pool, owners, symbol);
            cfp_push_word_set(L, &(cfp_speller){pool, sets->g, sets->words}, sets->of[symbol]);
        } else {
            lua_rawgeti(L, -1, owners.at[number]);
        }
        lua_rawseti(L, -2, symbol);
    }
    return 1;
}

/* Pushes the sets that differ from those of the round before, by the name of the nonterminal. */
static void push_round(lua_State *L, const cfp_speller *speller, const cfp_word_set *sets,
                       const cfp_word_set *before) {
    const cfp_grammar *g = speller->g;
    cfp_spend(speller->pool, STEPS_FOR_A_FIELD * (int64_t)(g->symbol_count - g->terminal_count));
    lua_newtable(L);
    for (cfp_symbol symbol = g->terminal_count + 1; symbol < g->symbol_count; symbol++) {
        if (!before || sets[symbol].at != before[symbol].at) {
            cfp_push_text(L, g->symbols[symbol].name);
            cfp_push_word_set(L, speller, sets[symbol]);
            lua_rawset(L, -3);
        }
    }
}

/* rounds(limits, g, "first" | "follow", k) -> for each round, the sets that it changed */
static int rounds(lua_State *L, cfp_pool *pool) {
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    bool is_first = luaL_checkoption(L, 3, NULL, set_kinds) == FIRST;
    cfp_words *words = cfp_words_new(pool, g, cfp_check_int(L, 4, 1, INT32_MAX));
    cfp_rounds all =
        is_first ? cfp_first_rounds(pool, g, words) : cfp_follow_rounds(pool, g, words);
    cfp_speller speller = {pool, g, words};
    lua_createtable(L, all.count, 0);
    for (int32_t i = 0; i < all.count; i++) {
        push_round(L, &speller, all.at[i], i > 0 ? all.at[i - 1] : NULL);
        lua_rawseti(L, -2, i + 1);
    }
    return 1;
}

static void push_cycles(lua_State *L, const cfp_relation *cycles) {
    lua_newtable(L);
    for (cfp_symbol symbol = 0, pushed = 0; symbol < cycles->node_count; symbol++) {
        int32_t length = cycles->first[symbol + 1] - cycles->first[symbol];
        if (length > 0) {
            lua_createtable(L, length, 0);
            for (int32_t i = 1; i <= length; i++) {
                lua_pushinteger(L, cycles->targets[cycles->first[symbol + 1] - i]);
                lua_rawseti(L, -2, i);
            }
            lua_rawseti(L, -2, ++pushed);
        }
    }
}

/* recursion(limits, g, "left" | "right" | "unit") -> the recursive symbols; the rules of one cycle
 * for each group of them, in order */
static int recursion(lua_State *L, cfp_pool *pool) {
    static const char *const corners[] = {"left", "right", "unit", NULL};
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    cfp_recursion found =
        cfp_recursion_find(pool, g, (cfp_corner)luaL_checkoption(L, 3, NULL, corners));
    cfp_ints recursive = {0};
    for (cfp_symbol symbol = 0; symbol < g->symbol_count; symbol++) {
        if (cfp_is_recursive(&found, symbol)) {
            CFP_PUSH(pool, recursive, symbol);
        }
    }
    cfp_relation cycles = cfp_recursion_cycles(pool, g, &found);
    cfp_push_ints(L, recursive.at, recursive.count);
    push_cycles(L, &cycles);
    return 2;
}

/* growing_rule(limits, g) -> a rule that makes the language infinite, or nothing */
static int growing_rule(lua_State *L, cfp_pool *pool) {
    cfp_rule rule = cfp_growing_rule(pool, cfp_check_grammar(L, 2));
    lua_pushinteger(L, rule);
    return rule == CFP_NONE ? 0 : 1;
}

/* locate_all(limits, text, offsets) -> their lines; their columns. The offsets ascend, so that many
 * warnings cost one pass over the text. */
static int locate_all(lua_State *L, cfp_pool *pool) {
    cfp_text text = cfp_check_text(L, 2);
    cfp_ints offsets = cfp_check_ints(L, pool, 3, 1, INT32_MAX);
    cfp_ints lines = {0};
    cfp_ints columns = {0};
    cfp_position at = cfp_first_position();
    for (int32_t i = 0; i < offsets.count; i++) {
        int64_t before = offsets.at[i] - 1;
        luaL_argcheck(L, before >= at.offset && (size_t)before <= text.size, 3, "out of range");
        cfp_position_advance(&at, (cfp_text){text.data + at.offset, (size_t)(before - at.offset)});
        CFP_PUSH(pool, lines, (int32_t)at.line);
        CFP_PUSH(pool, columns, (int32_t)at.column);
    }
    cfp_push_ints(L, lines.at, lines.count);
    cfp_push_ints(L, columns.at, columns.count);
    return 2;
}

void cfp_open_analysis(lua_State *L) {
    static const cfp_guarded calls[] = {
        {"set_family", set_family},   {"concatenate_sets", concatenate_sets},
        {"family_sets", family_sets}, {"rounds", rounds},
        {"recursion", recursion},     {"growing_rule", growing_rule},
        {"locate_all", locate_all},   {NULL, NULL}};
    cfp_bind(L, calls);
}
