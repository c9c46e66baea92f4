/* A parsing's mistakes as plain Lua data, made while their text is still in the window. */
#include "binding/convert.h"
#include "binding/session/session.h"
#include "parse/driver/whole.h"

/* About what Lua holds for each, as data here and then in words. */
enum {
    BYTES_FOR_AN_ERROR = 2800,
    BYTES_FOR_A_SEQUEL = 300,
    BYTES_FOR_AN_EDIT = 400,
    BYTES_FOR_A_TERMINAL = 32,
    NAMES_IN_A_MESSAGE = 15
};

void cfp_push_terminals(lua_State *L, const cfp_bits *set, int32_t terminal_count) {
    lua_Integer count = 0;
    lua_newtable(L);
    CFP_EACH_BIT (terminal, set, cfp_bits_width(terminal_count)) {
        lua_pushinteger(L, terminal);
        lua_rawseti(L, -2, ++count);
    }
}

static void push_token(lua_State *L, const cfp_input *input, const cfp_token *token) {
    lua_createtable(L, 0, 4);
    cfp_set_integer(L, "index", token->index);
    if (token->terminal != CFP_BAD_TOKEN) {
        cfp_set_integer(L, "terminal", token->terminal);
    }
    if (input->is_text) {
        cfp_set_integer(L, "offset", token->from + 1);
    }
    if (token->from == token->to) {
        return;
    }
    if (input->is_text) {
        cfp_set_text(L, "text", cfp_input_text(input, token->from, token->to));
    } else {
        lua_rawgeti(L, CFP_TOKENS_SLOT, token->index);
        lua_setfield(L, -2, "supplied");
    }
}

static void set_surroundings(lua_State *L, cfp_input *input, const cfp_mistake *mistake) {
    int64_t from = mistake->token.from;
    cfp_input_locate(input, from);
    cfp_set_integer(L, "line", input->position.line);
    cfp_set_integer(L, "column", input->position.column);
    cfp_set_text(L, "before", cfp_input_text(input, from - CFP_QUOTED_BYTES, from));
    cfp_set_text(L, "after", cfp_input_text(input, from, from + CFP_QUOTED_BYTES));
    if (mistake->token.terminal == CFP_BAD_TOKEN) {
        cfp_set_integer(L, "reach", mistake->token.reach);
        cfp_set_boolean(L, "cut_short", mistake->token.cut_short);
    }
}

static void open_mistakes(lua_State *L) {
    if (lua_isnil(L, CFP_MISTAKES_SLOT)) {
        lua_newtable(L);
        lua_replace(L, CFP_MISTAKES_SLOT);
    }
}

void cfp_add_mistake(lua_State *L) {
    open_mistakes(L);
    lua_rawseti(L, CFP_MISTAKES_SLOT, (lua_Integer)lua_rawlen(L, CFP_MISTAKES_SLOT) + 1);
}

/* Mistakes that expect the same share one array, which their list holds under the set's bytes. */
static void set_expected(lua_State *L, cfp_session *session, const cfp_bits *set) {
    int32_t terminal_count = session->parsing.parser->target->terminal_count;
    open_mistakes(L);
    lua_pushlstring(L, (const char *)set, (size_t)cfp_bits_width(terminal_count) * sizeof *set);
    lua_pushvalue(L, -1);
    if (lua_rawget(L, CFP_MISTAKES_SLOT) == LUA_TNIL) {
        lua_pop(L, 1);
        cfp_push_terminals(L, set, terminal_count);
        session->mistake_bytes += BYTES_FOR_A_TERMINAL * (int64_t)lua_rawlen(L, -1);
    }
    lua_pushvalue(L, -1);
    lua_setfield(L, -4, "expected");
    lua_rawset(L, CFP_MISTAKES_SLOT);
}

static int64_t bytes_for_an_error(const cfp_grammar *g) {
    size_t longest = 0;
    for (cfp_symbol terminal = 0; terminal < g->terminal_count; terminal++) {
        size_t size = g->symbols[terminal].name.size;
        longest = size > longest ? size : longest;
    }
    return BYTES_FOR_AN_ERROR + NAMES_IN_A_MESSAGE * (int64_t)longest;
}

static void count_memory(cfp_session *session, const cfp_mistake *mistake) {
    session->mistake_bytes += BYTES_FOR_AN_EDIT * (int64_t)mistake->edits.count;
    session->mistake_bytes +=
        mistake->goes_on ? BYTES_FOR_A_SEQUEL : bytes_for_an_error(session->parsing.parser->target);
}

void cfp_report_mistake(lua_State *L, cfp_session *session) {
    cfp_input *input = &session->parsing.driver.input;
    const cfp_mistake *mistake = &session->parsing.recovery.mistake;
    push_token(L, input, &mistake->token);
    cfp_set_boolean(L, "at_open_end", mistake->at_open_end);
    cfp_set_boolean(L, "goes_on", mistake->goes_on);
    cfp_set_boolean(L, "fell_back", mistake->fell_back);
    const cfp_gathering *gathering = session->parsing.driver.own;
    cfp_set_boolean(L, "refused", gathering && gathering->refused);
    lua_createtable(L, mistake->edits.count, 0);
    for (int32_t i = 0; i < mistake->edits.count; i++) {
        push_token(L, input, &mistake->edits.at[i]);
        lua_rawseti(L, -2, i + 1);
    }
    lua_setfield(L, -2, "edits");
    if (!mistake->goes_on) {
        set_expected(L, session, mistake->expected);
    }
    if (!mistake->goes_on && input->is_text) {
        set_surroundings(L, input, mistake);
    }
    cfp_add_mistake(L);
    count_memory(session, mistake);
}
