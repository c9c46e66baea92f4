/* A parser's automata and scripts as Lua data, from which `generate` writes source code. */
#include "binding/convert.h"
#include "binding/handles.h"
#include "binding/parts.h"
#include "binding/parts/lexer.h"
#include "grammar/recursion.h"
#include "table/ll.h"
#include "table/lr.h"
#include "transform/way_back/rewrite.h"

/* Sets a field to the interned arrays of integers, by number from 0. */
static void set_interned(lua_State *L, const char *key, const cfp_interner *interner) {
    lua_createtable(L, interner->keys.count, 1);
    for (int32_t number = 0; number < interner->keys.count; number++) {
        int32_t count = 0;
        const int32_t *items = cfp_interned_ints(interner, number, &count);
        cfp_push_ints(L, items, count);
        lua_rawseti(L, -2, number);
    }
    lua_setfield(L, -2, key);
}

/* Replaces `moves` by a first byte, a last byte and a target for each range that leads on. */
static void list_moves(cfp_pool *pool, const cfp_dfa *dfa, cfp_dfa_state state, cfp_ints *moves) {
    moves->count = 0;
    for (int32_t first = 0, end = 1; end <= CFP_BYTE_COUNT; end++) {
        cfp_dfa_state target = cfp_dfa_step(dfa, state, first);
        if (end % CFP_FIRST_WIDE == 0 || cfp_dfa_step(dfa, state, end) != target) {
            const int32_t move[] = {first, end - 1, target};
            cfp_ints_append(pool, moves, move, target == CFP_DFA_DEAD ? 0 : 3);
            first = end;
        }
    }
}

static void set_dfa_states(lua_State *L, cfp_pool *pool, const cfp_dfa *dfa) {
    cfp_ints moves = {0};
    lua_createtable(L, dfa->state_count, 0);
    for (cfp_dfa_state state = CFP_DFA_START; state < dfa->state_count; state++) {
        list_moves(pool, dfa, state, &moves);
        lua_createtable(L, 0, 3);
        cfp_set_ints(L, "moves", moves.at, moves.count);
        cfp_set_integer(L, "verdict", dfa->verdict[state]);
        cfp_set_boolean(L, "loops_on_wide", cfp_dfa_step_wide(dfa, state) == state);
        lua_rawseti(L, -2, state);
    }
    lua_setfield(L, -2, "states");
}

static void set_entries(lua_State *L, const cfp_lexicon *lexicon) {
    lua_createtable(L, lexicon->count, 1);
    for (cfp_entry entry = 0; entry < lexicon->count; entry++) {
        const cfp_entry_info *info = &lexicon->entries[entry];
        lua_createtable(L, 0, 5);
        cfp_set_integer(L, "terminal", info->terminal);
        cfp_set_boolean(L, "skipped", info->skipped);
        cfp_set_boolean(L, "literal", info->literal);
        cfp_set_boolean(L, "spaced", info->spaced);
        lua_rawseti(L, -2, entry);
    }
    lua_setfield(L, -2, "entries");
}

/* export_lexer(limits, g, additions) -> { states =, verdicts =, entries = }; see lexer/dfa.h */
static int export_lexer(lua_State *L, cfp_pool *pool) {
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    cfp_lexer_additions additions = cfp_check_additions(L, pool, 3, g);
    cfp_lexicon lexicon = cfp_lexicon_gather(pool, g, &additions);
    cfp_dfa dfa = cfp_dfa_build(pool, &lexicon);
    lua_createtable(L, 0, 3);
    set_dfa_states(L, pool, &dfa);
    set_interned(L, "verdicts", &dfa.verdicts);
    set_entries(L, &lexicon);
    return 1;
}

/* Says whether a symbol derives a form that starts with itself behind nullable symbols, or is all
 * of it. Only then can an LR parser reduce for ever. */
static bool has_idle_recursion(cfp_pool *pool, const cfp_grammar *g) {
    cfp_recursion left = cfp_recursion_find(pool, g, CFP_LEFT_CORNER);
    cfp_recursion unit = cfp_recursion_find(pool, g, CFP_UNIT);
    bool found = false;
    for (cfp_symbol symbol = 0; symbol < g->symbol_count; symbol++) {
        found |= cfp_is_recursive(&unit, symbol);
        for (int32_t i = left.relation.first[symbol]; i < left.relation.first[symbol + 1]; i++) {
            found |= left.components.of[left.relation.targets[i]] == left.components.of[symbol] &&
                     left.items[i] != g->rules[g->item_rules[left.items[i]]].item;
        }
    }
    return found;
}

/* Sets a field to a lookahead and a target for each action of one kind. */
static void set_actions(lua_State *L, const char *key, const cfp_row *row, cfp_action_kind kind) {
    lua_Integer count = 0;
    lua_newtable(L);
    for (int32_t i = 0; i < row->singles.count; i++) {
        if (row->singles.at[i].kind == kind) {
            lua_pushinteger(L, row->singles.at[i].lookahead);
            lua_rawseti(L, -2, ++count);
            lua_pushinteger(L, row->singles.at[i].target);
            lua_rawseti(L, -2, ++count);
        }
    }
    lua_setfield(L, -2, key);
}

/* Sets of lookaheads under one numbering: many states reduce on one large set, which they share. */
typedef struct {
    cfp_pool *pool;
    cfp_interner as_bits, as_words;
    cfp_ints words, pairs;
} set_store;

/* `set` is not empty. */
static void add_reduction(set_store *store, cfp_rule rule, const cfp_bits *set, int32_t width) {
    while (set[width - 1] == 0) {
        width--;
    }
    int32_t number = cfp_intern(store->pool, &store->as_bits, set, (size_t)width * sizeof *set);
    if (number == store->as_words.keys.count) {
        store->words.count = 0;
        CFP_EACH_BIT (word, set, width) {
            CFP_PUSH(store->pool, store->words, word);
        }
        cfp_intern_ints(store->pool, &store->as_words, store->words.at, store->words.count);
    }
    cfp_ints_append(store->pool, &store->pairs, (int32_t[]){rule, number}, 2);
}

/* Acceptance counts as a reduction by rule 0. */
static void set_reductions(lua_State *L, const cfp_row *row, set_store *store) {
    store->pairs.count = 0;
    if (row->singles.count > 0 && row->singles.at[0].kind == CFP_ACCEPT) {
        add_reduction(store, 0, &(cfp_bits){UINT64_C(1) << CFP_END}, 1);
    }
    for (int32_t i = 0; i < row->rules.count; i++) {
        add_reduction(store, row->rules.at[i], cfp_row_set(row, i), row->width);
    }
    cfp_set_ints(L, "reductions", store->pairs.at, store->pairs.count);
}

static void set_gotos(lua_State *L, const cfp_lr *lr, cfp_state state) {
    int32_t count = 0;
    const cfp_transition *transitions = cfp_lr_transitions(lr, state, &count);
    lua_Integer written = 0;
    lua_newtable(L);
    for (int32_t i = 0; i < count; i++) {
        if (!cfp_is_terminal(cfp_lr_grammar(lr), transitions[i].symbol)) {
            lua_pushinteger(L, transitions[i].symbol);
            lua_rawseti(L, -2, ++written);
            lua_pushinteger(L, transitions[i].target);
            lua_rawseti(L, -2, ++written);
        }
    }
    lua_setfield(L, -2, "gotos");
}

/* export_lr(limits, lr) -> { states =, sets =, words =, may_loop = }. A state, by number from 0,
 * has arrays of pairs: `shifts` and `rejects` by word, `gotos` by symbol, and `reductions`, each a
 * rule and a set of words. */
static int export_lr(lua_State *L, cfp_pool *pool) {
    const cfp_lr *lr = cfp_check_handle(L, 2, &cfp_lr_handle);
    cfp_row row = {0};
    set_store sets = {.pool = pool};
    lua_createtable(L, 0, 3);
    lua_createtable(L, cfp_lr_state_count(lr), 1);
    for (cfp_state state = 0; state < cfp_lr_state_count(lr); state++) {
        cfp_lr_row(pool, lr, state, &row);
        lua_createtable(L, 0, 5);
        set_reductions(L, &row, &sets);
        set_actions(L, "shifts", &row, CFP_SHIFT);
        set_actions(L, "rejects", &row, CFP_REJECT);
        set_gotos(L, lr, state);
        lua_rawseti(L, -2, state);
    }
    lua_setfield(L, -2, "states");
    set_interned(L, "sets", &sets.as_words);
    set_interned(L, "words", &cfp_lr_words(lr)->spellings);
    cfp_set_boolean(L, "may_loop", has_idle_recursion(pool, cfp_lr_grammar(lr)));
    return 1;
}

static void push_ll_row(lua_State *L, const cfp_ll *ll, const cfp_ll_row_info *row) {
    lua_createtable(L, row->prediction_count, 2);
    cfp_set_integer(L, "symbol", row->symbol);
    for (int32_t i = 0; i < row->prediction_count; i++) {
        const cfp_prediction *prediction = &row->predictions[i];
        lua_createtable(L, 0, 3);
        cfp_set_integer(L, "rule", prediction->rule);
        cfp_set_ints(L, "rows", prediction->rows, ll->grammar->rules[prediction->rule].length);
        cfp_set_ints(L, "lookaheads", prediction->lookaheads, prediction->lookahead_count);
        lua_rawseti(L, -2, i + 1);
    }
}

/* export_ll(limits, ll) -> { rows =, start =, words =, may_loop = }; see table/ll.h. A row, by
 * number from 0, is an array of predictions with a `symbol`, and a `circle` that it shares with the
 * rows that it is right recursive with. */
static int export_ll(lua_State *L, cfp_pool *pool) {
    const cfp_ll *ll = cfp_check_handle(L, 2, &cfp_ll_handle);
    cfp_recursion left = cfp_recursion_find(pool, ll->grammar, CFP_LEFT_CORNER);
    cfp_recursion right = cfp_recursion_find(pool, ll->grammar, CFP_RIGHT_CORNER);
    bool may_loop = false;
    lua_createtable(L, 0, 4);
    lua_createtable(L, ll->row_count, 1);
    for (cfp_ll_row row = 0; row < ll->row_count; row++) {
        push_ll_row(L, ll, &ll->rows[row]);
        cfp_set_integer(L, "circle", right.components.of[ll->rows[row].symbol]);
        lua_rawseti(L, -2, row);
        may_loop |= cfp_is_recursive(&left, ll->rows[row].symbol);
    }
    lua_setfield(L, -2, "rows");
    cfp_set_integer(L, "start", ll->start);
    set_interned(L, "words", &ll->words->spellings);
    cfp_set_boolean(L, "may_loop", may_loop);
    return 1;
}

/* Pushes an array of { kind =, subject = }, in which a symbol is a "terminal" or a "nonterminal".
 */
static void push_script(lua_State *L, const cfp_grammar *g, const cfp_rule_info *rule) {
    static const char *const marks[CFP_MARK_KINDS] = {"reduce", "empty", "postpone", "resume"};
    lua_createtable(L, rule->script_length, 0);
    for (int32_t i = 0, child = 0; i < rule->script_length; i++) {
        int32_t entry = rule->script[i];
        int32_t subject = cfp_is_mark(entry) ? cfp_mark_subject(entry) : rule->rhs[child++];
        const char *kind = cfp_is_mark(entry)            ? marks[cfp_mark_kind_of(entry)]
                           : cfp_is_terminal(g, subject) ? "terminal"
                                                         : "nonterminal";
        lua_createtable(L, 0, 2);
        cfp_set_string(L, "kind", kind);
        cfp_set_integer(L, "subject", subject);
        lua_rawseti(L, -2, i + 1);
    }
}

static void set_empty_rules(lua_State *L, const cfp_grammar *g) {
    lua_newtable(L);
    for (cfp_symbol symbol = g->terminal_count; symbol < g->symbol_count; symbol++) {
        if (g->symbols[symbol].nullable) {
            const cfp_rule_info *rule = &g->rules[g->symbols[symbol].empty_rule];
            cfp_push_ints(L, rule->rhs, rule->length);
            cfp_set_integer(L, "rule", g->symbols[symbol].empty_rule);
            lua_rawseti(L, -2, symbol);
        }
    }
    lua_setfield(L, -2, "empty_rules");
}

/* export_links(limits, g, target) -> the links of the chain from `g` back to `target`. Each is an
 * array of scripts by rule, with `empty_rules`: by nullable symbol of its origin, a right side and
 * its `rule`.
 */
static int export_links(lua_State *L, cfp_pool *pool) {
    (void)pool;
    const cfp_grammar *g = cfp_check_grammar(L, 2);
    const cfp_grammar *target = cfp_check_origin(L, 3, g);
    lua_newtable(L);
    for (lua_Integer count = 1; g != target; g = g->origin, count++) {
        lua_createtable(L, g->rule_count, 1);
        for (cfp_rule rule = 1; rule < g->rule_count; rule++) {
            push_script(L, g, &g->rules[rule]);
            lua_rawseti(L, -2, rule);
        }
        set_empty_rules(L, g->origin);
        lua_rawseti(L, -2, count);
    }
    return 1;
}

void cfp_open_export(lua_State *L) {
    static const cfp_guarded calls[] = {{"export_lexer", export_lexer},
                                        {"export_lr", export_lr},
                                        {"export_ll", export_ll},
                                        {"export_links", export_links},
                                        {NULL, NULL}};
    cfp_bind(L, calls);
}
