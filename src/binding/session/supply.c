/* What Lua supplies to a session: tokens, and the answers of the scanners' hooks. */
#include "binding/convert.h"
#include "binding/session/session.h"

static bool push_sample(lua_State *L, cfp_symbol terminal) {
    lua_getfield(L, CFP_CONSTANTS_SLOT, "samples");
    bool found = lua_geti(L, -1, terminal) != LUA_TNIL;
    if (!found) {
        lua_pop(L, 1);
        lua_pushboolean(L, false);
    }
    lua_remove(L, -2);
    return found;
}

bool cfp_push_token_text(lua_State *L, const cfp_session *session, const cfp_event *token) {
    const cfp_input *input = &session->parsing.driver.input;
    if (token->from == token->to) {
        return push_sample(L, token->code);
    }
    if (input->is_text) {
        cfp_text text = cfp_input_span(input, token);
        lua_pushlstring(L, text.data, text.size);
    } else if (lua_rawgeti(L, CFP_TOKENS_SLOT, token->to) == LUA_TTABLE) {
        if (lua_getfield(L, -1, "value") == LUA_TNIL) {
            lua_pop(L, 1);
            lua_getfield(L, -1, "type");
        }
        lua_remove(L, -2);
    }
    return true;
}

/* Where events are built as they come, no token before the waiting ones is needed again. */
static void release_tokens(lua_State *L, cfp_session *session) {
    const cfp_input *input = &session->parsing.driver.input;
    int64_t needed =
        cfp_input_waiting(input) > 0 ? cfp_input_peek(input, 0)->index : input->count + 1;
    while (!input->keeps_text && session->released_tokens + 1 < needed) {
        lua_pushnil(L);
        lua_rawseti(L, CFP_TOKENS_SLOT, ++session->released_tokens);
    }
}

/* The terminal whose alias is on top of the stack, or CFP_NONE. */
static cfp_symbol find_alias(lua_State *L, const cfp_grammar *g) {
    lua_getfield(L, CFP_CONSTANTS_SLOT, "aliases");
    lua_pushvalue(L, -2);
    lua_gettable(L, -2);
    lua_Integer terminal = lua_tointeger(L, -1);
    lua_pop(L, 2);
    return terminal > CFP_END && terminal < g->terminal_count ? (cfp_symbol)terminal : CFP_NONE;
}

static cfp_symbol find_terminal(lua_State *L, const cfp_grammar *g, int64_t index) {
    if (lua_istable(L, -1)) {
        lua_getfield(L, -1, "type");
    } else {
        lua_pushvalue(L, -1);
    }
    if (lua_type(L, -1) != LUA_TSTRING) {
        lua_pop(L, 1);
        cfp_session_refuse(L, "not_a_token", index);
    }
    cfp_symbol symbol = cfp_grammar_find(g, cfp_check_text(L, -1));
    if (symbol == CFP_NONE) {
        symbol = find_alias(L, g);
    }
    lua_pop(L, 1);
    return symbol > CFP_END && cfp_is_terminal(g, symbol) ? symbol : CFP_BAD_TOKEN;
}

cfp_symbol cfp_take_token(lua_State *L, cfp_session *session, int64_t index) {
    if (lua_isnil(L, -1)) {
        lua_pop(L, 1);
        return CFP_END;
    }
    cfp_symbol terminal = find_terminal(L, session->parsing.parser->target, index);
    lua_rawseti(L, CFP_TOKENS_SLOT, index);
    release_tokens(L, session);
    return terminal;
}

bool cfp_hook_is_due(const cfp_session *session) {
    const cfp_scanner *scanner = &session->parsing.driver.input.scanner;
    return scanner->final || scanner->size - scanner->at >= session->hook_patience;
}

/* A stream's window is copied to Lua at most once between two feeds, from the first hooked token
 * on. */
void cfp_call_hook(lua_State *L, cfp_session *session) {
    const cfp_scanner *scanner = &session->parsing.driver.input.scanner;
    int64_t from = scanner->base + (int64_t)scanner->at;
    if (lua_isnil(L, CFP_INPUT_SLOT) || from < session->window_from) {
        lua_pushlstring(L, scanner->text + scanner->at, scanner->size - scanner->at);
        lua_replace(L, CFP_INPUT_SLOT);
        session->window_from = from;
    }
    lua_getfield(L, CFP_CONSTANTS_SLOT, "hooks");
    lua_geti(L, -1, scanner->hooked);
    lua_remove(L, -2);
    lua_pushvalue(L, CFP_INPUT_SLOT);
    lua_pushinteger(L, from - session->window_from + 1);
    lua_pushinteger(L, scanner->base + (int64_t)scanner->hook_end - session->window_from);
    lua_pushboolean(L, scanner->final);
    cfp_session_call(L, 4, CFP_CALLED_HOOK);
}

cfp_errand cfp_take_hook_answer(lua_State *L, cfp_session *session) {
    enum { ALWAYS_ASKED = 1 << 16 }; /* bytes; above this, a window must grow by half */
    const cfp_scanner *scanner = &session->parsing.driver.input.scanner;
    cfp_errand e = {0};
    size_t seen = scanner->size - scanner->at;
    bool answered = !lua_isnil(L, -1);
    session->hook_patience = answered ? 0 : seen + (seen > ALWAYS_ASKED ? seen / 2 : 1);
    if (lua_toboolean(L, -1)) {
        lua_Integer last = lua_type(L, -1) == LUA_TNUMBER ? lua_tointeger(L, -1) : 0;
        lua_Integer first = scanner->base + (int64_t)scanner->at - session->window_from + 1;
        if (last < first || (lua_Unsigned)(last - first) >= seen) {
            cfp_session_refuse(L, "bad_scanner", scanner->hooked);
        }
        e.answer = CFP_HOOK_MATCHES;
        e.match_end = scanner->at + (size_t)(last - first) + 1;
    } else if (answered || session->parsing.driver.input.ended) {
        e.answer = answered ? CFP_HOOK_DECLINES : CFP_HOOK_GIVES_UP;
    }
    lua_pop(L, 1);
    return e;
}
