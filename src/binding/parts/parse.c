/* Parses and streams. parse, stream and feed return what cfp_session_pump does. */
#include "binding/convert.h"
#include "binding/parts.h"
#include "binding/session/pump.h"

/* parse(parser, constants, text or tokens or function, recover, limits) */
static int parse(lua_State *L) {
    lua_settop(L, 5);
    cfp_session *s = cfp_push_spare_session(L);
    cfp_errand e = cfp_session_prepare(L, s, lua_type(L, CFP_INPUT_SLOT) == LUA_TSTRING);
    if (e.options.is_text) {
        e.text = cfp_check_text(L, CFP_INPUT_SLOT);
    }
    cfp_session_advance(L, s, e);
    return cfp_session_pump(L, s);
}

/* stream(parser, constants, "text" | "file" | "tokens", recover, limits); no one watches a file
 * arrive */
static int stream(lua_State *L) {
    enum { TEXT, FILE_TEXT, TOKENS };
    static const char *const kinds[] = {"text", "file", "tokens", NULL};
    int kind = luaL_checkoption(L, CFP_INPUT_SLOT, NULL, kinds);
    lua_settop(L, 5);
    cfp_session *s = cfp_push_session(L, true);
    cfp_errand e = cfp_session_prepare(L, s, kind != TOKENS);
    e.options.prompt = kind != FILE_TEXT;
    s->busy = true;
    cfp_session_advance(L, s, e);
    return cfp_session_pump(L, s);
}

static cfp_session *check_idle_stream(lua_State *L) {
    cfp_session *s = cfp_check_session(L);
    luaL_argcheck(L, s->is_stream && !s->busy, CFP_SESSION_SLOT, "the stream is in use");
    return s;
}

/* feed(stream, chunk or token, or nil at the end) */
static int feed(lua_State *L) {
    cfp_session *s = check_idle_stream(L);
    s->busy = true;
    lua_settop(L, 2);
    for (int slot = CFP_CONSTANTS_SLOT; slot <= CFP_SPILL_SLOT; slot++) {
        lua_getiuservalue(L, CFP_SESSION_SLOT, slot - CFP_SESSION_SLOT);
    }
    lua_settop(L, CFP_SCRATCH_SLOT + 1);
    lua_rotate(L, 2, -1);
    if (!s->parsing.driver.input.is_text) {
        cfp_session_supply(L, s);
    } else {
        cfp_errand e = {.ends = lua_isnil(L, -1)};
        e.text = e.ends ? e.text : cfp_check_text(L, -1);
        lua_replace(L, CFP_SCRATCH_SLOT);
        cfp_session_advance(L, s, e);
    }
    return cfp_session_pump(L, s);
}

static void find_expected(cfp_pool *pool, void *context) {
    cfp_session *s = context;
    cfp_bits **expected = &s->parsing.recovery.mistake.expected;
    *expected =
        *expected ? *expected : cfp_bits_new(pool, s->parsing.parser->target->terminal_count);
    cfp_driver_expected(&s->parsing.driver, *expected);
}

/* expected(stream) -> terminals */
static int expected(lua_State *L) {
    cfp_session *s = check_idle_stream(L);
    s->busy = true;
    cfp_status status = cfp_attempt(&s->job.root, find_expected, s);
    if (status != CFP_OK) {
        cfp_push_limit(L, status, s->job.limits);
        return lua_error(L);
    }
    cfp_push_terminals(L, s->parsing.recovery.mistake.expected,
                       s->parsing.parser->target->terminal_count);
    s->busy = false;
    return 1;
}

/* abandon(stream): frees an idle stream now. */
static int abandon(lua_State *L) {
    cfp_session *s = cfp_to_session(L);
    if (s->is_stream && !s->busy) {
        cfp_session_clear(s);
    }
    return 0;
}

void cfp_open_parse(lua_State *L) {
    static const luaL_Reg functions[] = {{"parse", parse},     {"stream", stream},
                                         {"feed", feed},       {"expected", expected},
                                         {"abandon", abandon}, {NULL, NULL}};
    cfp_bind_sessions(L, functions);
}
