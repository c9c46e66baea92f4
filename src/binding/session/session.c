/* The life of a session: it is made or used again, takes the arguments of a parse, and is freed. */
#include "binding/session/session.h"

#include "binding/convert.h"
#include "binding/handles.h"
#include "binding/owner.h"

#define SESSION_METATABLE "cfparse.session"
#define OWNERS lua_upvalueindex(1)

enum {
    SPARE = 1,             /* in OWNERS: a session that the next parse may use again */
    MOST_KEPT = 64 * 1024, /* bytes in a spare session */
    KEPT_SLOTS = CFP_SPILL_SLOT - CFP_SESSION_SLOT /* of a stream, in its user values */
};

_Static_assert(_Alignof(cfp_session) <= _Alignof(union { LUAI_MAXALIGN; }),
               "a userdata must be able to hold a session");

cfp_session *cfp_push_session(lua_State *L, bool is_stream) {
    cfp_session *s = lua_newuserdatauv(L, sizeof *s, is_stream ? KEPT_SLOTS : 0);
    *s = (cfp_session){.is_stream = is_stream};
    cfp_job_begin(&s->job, cfp_allocator_of(L), cfp_default_limits);
    if (!cfp_admit_owner(L, SESSION_METATABLE)) {
        cfp_raise_closed(L, "library");
    }
    return s;
}

cfp_session *cfp_push_spare_session(lua_State *L) {
    if (lua_rawgeti(L, OWNERS, SPARE) == LUA_TNIL) {
        lua_pop(L, 1);
        return cfp_push_session(L, false);
    }
    lua_pushnil(L);
    lua_rawseti(L, OWNERS, SPARE);
    return lua_touserdata(L, -1);
}

cfp_errand cfp_session_prepare(lua_State *L, cfp_session *s, bool is_text) {
    enum { PARSER = 1, RECOVER = 4, LIMITS };
    if (lua_istable(L, LIMITS)) {
        cfp_session_clear(s);
    }
    s->job.limits = cfp_read_limits(L, LIMITS, cfp_default_limits);
    luaL_checktype(L, CFP_CONSTANTS_SLOT, LUA_TTABLE);
    cfp_errand e = {.parser = cfp_check_handle(L, PARSER, &cfp_parser_handle)};
    e.options = (cfp_parsing_options){.is_text = is_text, .recover = lua_toboolean(L, RECOVER)};
    s->parser = cfp_hold_handle(L, PARSER);
    s->job.steps = s->released_tokens = s->window_from = s->pending.spilt = 0;
    s->pending.marks.count = 0;
    s->hook_patience = 0;
    s->pending.has_nil = !is_text;
    lua_replace(L, CFP_SESSION_SLOT);
    lua_settop(L, CFP_INPUT_SLOT);
    if (!is_text) {
        lua_newtable(L);
    }
    lua_settop(L, CFP_SCRATCH_SLOT);
    return e;
}

cfp_session *cfp_to_session(lua_State *L) {
    return luaL_checkudata(L, CFP_SESSION_SLOT, SESSION_METATABLE);
}

cfp_session *cfp_check_session(lua_State *L) {
    cfp_session *s = cfp_to_session(L);
    if (lua_rawgetp(L, OWNERS, s) == LUA_TNIL || !s->parser) {
        cfp_raise_closed(L, "parse");
    }
    lua_pop(L, 1);
    return s;
}

void cfp_session_clear(cfp_session *s) {
    cfp_allocator allocator = s->job.allocator;
    cfp_job_end(&s->job);
    cfp_let_go(&s->parser);
    *s = (cfp_session){.is_stream = s->is_stream};
    cfp_job_begin(&s->job, allocator, cfp_default_limits);
}

void cfp_session_retire(lua_State *L, cfp_session *s) {
    if (s->is_stream || s->job.bytes > MOST_KEPT) {
        cfp_session_clear(s);
    }
    cfp_let_go(&s->parser);
    if (!s->is_stream) {
        lua_pushvalue(L, CFP_SESSION_SLOT);
        lua_rawseti(L, OWNERS, SPARE);
    }
}

static int collect(lua_State *L) {
    cfp_session_clear(cfp_to_session(L));
    return 0;
}

void cfp_bind_sessions(lua_State *L, const luaL_Reg *functions) {
    luaL_newmetatable(L, SESSION_METATABLE);
    lua_pushcfunction(L, collect);
    lua_setfield(L, -2, "__gc");
    cfp_set_boolean(L, "__metatable", false);
    lua_pop(L, 1);
    cfp_push_owners(L);
    luaL_setfuncs(L, functions, 1);
}
