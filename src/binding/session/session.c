/* The loop that turns a parsing into Lua values: advance it, build its events, meet its need.
 *
 * parse, stream and feed return the value, an array of mistakes or nil, and true if the input is
 * accepted or false if it is not. If more is needed, they return nil in place of that, and then the
 * stream. */
#include "binding/session/session.h"

#include "binding/convert.h"
#include "binding/handles.h"
#include "binding/owner.h"
#include "binding/parts.h"

#define SESSION_METATABLE "cfparse.session"
#define LIVING lua_upvalueindex(1)

enum {
    SPARE = 1,               /* in LIVING: a session that the next parse may use again */
    MOST_KEPT = 64 * 1024,   /* bytes in a spare session */
    WORTH_REPORTING = 16384, /* bytes */
    TOKEN_BATCH = 256,
    KEPT_SLOTS = CFP_SPILL_SLOT - CFP_SESSION_SLOT /* of a stream, in its user values */
};

/* Something for the core to do, and then to advance. */
typedef struct {
    cfp_session *session;
    const cfp_parser *parser; /* to begin with */
    cfp_parsing_options options;
    cfp_text text;
    const cfp_symbol *terminals;
    int32_t terminal_count;
    bool ends, gives_up_hook;
} errand;

static void run_errand(cfp_pool *pool, void *context) {
    const errand *e = context;
    cfp_session *s = e->session;
    cfp_input *input = &s->parsing.driver.input;
    if (e->parser) {
        cfp_parsing_begin(&s->parsing, pool, e->parser, e->options);
        CFP_RESERVE(pool, s->slots, (int64_t)e->parser->plan.widest + 1);
    }
    if (e->text.data) {
        (s->is_stream ? cfp_input_feed : cfp_input_borrow)(input, e->text);
    }
    for (int32_t i = 0; i < e->terminal_count; i++) {
        cfp_input_supply(input, e->terminals[i]);
    }
    if (e->ends) {
        cfp_input_end(input);
    }
    if (e->gives_up_hook) {
        cfp_input_give_up_hook(input);
    }
    s->stop = cfp_parsing_advance(&s->parsing);
    CFP_RESERVE(pool, s->pending.marks,
                (int64_t)s->pending.marks.count + s->parsing.driver.space.events.count);
}

/* Frees all that a session holds in the core. */
static void clear(cfp_session *s) {
    cfp_allocator allocator = s->job.allocator;
    cfp_job_end(&s->job);
    cfp_let_go(&s->parser);
    *s = (cfp_session){.is_stream = s->is_stream};
    cfp_job_begin(&s->job, allocator, cfp_default_limits);
}

/* A limit is one more mistake, and the last. */
static void advance(lua_State *L, cfp_session *s, errand e) {
    e.session = s;
    s->next_event = s->parsing.driver.space.events.count = 0;
    cfp_status status = cfp_attempt(&s->job.root, run_errand, &e);
    if (status != CFP_OK) {
        cfp_limits limits = s->job.limits;
        clear(s);
        s->stop = CFP_REJECTED;
        cfp_push_limit(L, status, limits);
        cfp_add_mistake(L);
    } else if (s->job.bytes - s->reported > WORTH_REPORTING) {
        cfp_report_memory(L, s->job.bytes - s->reported);
        s->reported = s->job.bytes;
    }
}

static void build(lua_State *L, cfp_session *s) {
    int32_t count = s->parsing.driver.space.events.count;
    while (s->next_event < count) {
        const cfp_parser *parser = s->parsing.parser;
        int32_t batch =
            count - s->next_event < CFP_EVENT_BATCH ? count - s->next_event : CFP_EVENT_BATCH;
        cfp_pending_reserve(L, &s->pending, 2 * batch + 2 * parser->plan.widest);
        if ((parser->wants.spans || parser->purpose == CFP_FOR_TOKENS) &&
            lua_isnil(L, CFP_NAME_KEY_SLOT)) {
            cfp_load_keys(L, parser->purpose);
        }
        if (parser->purpose == CFP_FOR_VALUES) {
            cfp_build_values(L, s, s->next_event + batch);
        } else if (parser->purpose == CFP_FOR_TREES) {
            cfp_build_tree(L, s, s->next_event + batch);
        } else {
            cfp_build_tokens(L, s, s->next_event + batch);
        }
    }
}

/* Supplies the token, or the nil, on top of the stack. */
static void supply_one(lua_State *L, cfp_session *s) {
    cfp_symbol terminal = cfp_take_token(L, s, s->parsing.driver.input.count + 1);
    bool ends = terminal == CFP_END;
    advance(L, s, (errand){.terminals = &terminal, .terminal_count = !ends, .ends = ends});
}

static void supply_from_array(lua_State *L, cfp_session *s) {
    cfp_symbol terminals[TOKEN_BATCH];
    errand e = {.terminals = terminals};
    while (e.terminal_count < TOKEN_BATCH && !e.ends) {
        int64_t index = s->parsing.driver.input.count + e.terminal_count + 1;
        lua_geti(L, CFP_INPUT_SLOT, index);
        terminals[e.terminal_count] = cfp_take_token(L, s, index);
        e.ends = terminals[e.terminal_count] == CFP_END;
        e.terminal_count += !e.ends;
    }
    advance(L, s, e);
}

static void finish_call(lua_State *L, cfp_session *s, cfp_callee callee) {
    if (callee == CFP_CALLED_FOR_TOKEN) {
        supply_one(L, s);
    } else if (callee != CFP_CALLED_HOOK) {
        cfp_finish_action(L, s, callee);
    } else if (cfp_take_hook_answer(L, s)) {
        advance(L, s, (errand){0});
    } else if (s->parsing.driver.input.ended) {
        advance(L, s, (errand){.gives_up_hook = true});
    }
}

/* Meets the parsing's need and advances it, unless only a stream's owner can. */
static bool meet_need(lua_State *L, cfp_session *s) {
    if (s->stop == CFP_NEEDS_HOOK) {
        if (!cfp_hook_is_due(s)) {
            return false;
        }
        cfp_call_hook(L, s);
        finish_call(L, s, CFP_CALLED_HOOK);
    } else if (s->is_stream) {
        return false;
    } else if (lua_isfunction(L, CFP_INPUT_SLOT)) {
        lua_pushvalue(L, CFP_INPUT_SLOT);
        cfp_session_call(L, 0, CFP_CALLED_FOR_TOKEN);
        finish_call(L, s, CFP_CALLED_FOR_TOKEN);
    } else {
        supply_from_array(L, s);
    }
    return true;
}

/* Leaves the call's first result on top: the value at the end, or the tokens listed since last
 * time. */
static void push_result(lua_State *L, cfp_session *s) {
    const cfp_parser *parser = s->parsing.parser;
    if (parser && parser->purpose == CFP_FOR_TOKENS) {
        cfp_pending_wrap(L, &s->pending, 0, 0);
    } else if (!parser || s->stop != CFP_ACCEPTED) {
        cfp_pending_spill(L, &s->pending);
        lua_pushnil(L);
    } else if (parser->purpose == CFP_FOR_RECOGNITION) {
        lua_pushboolean(L, true);
    } else {
        cfp_pending_copy(L, &s->pending, 0);
    }
}

static int pause_stream(lua_State *L, cfp_session *s) {
    push_result(L, s);
    lua_pushvalue(L, CFP_MISTAKES_SLOT);
    for (int slot = CFP_CONSTANTS_SLOT; slot <= CFP_SPILL_SLOT; slot++) {
        if (slot != CFP_INPUT_SLOT && slot != CFP_MISTAKES_SLOT) {
            lua_pushvalue(L, slot);
            lua_setiuservalue(L, CFP_SESSION_SLOT, slot - CFP_SESSION_SLOT);
        }
    }
    s->busy = false;
    lua_pushnil(L);
    lua_pushvalue(L, CFP_SESSION_SLOT);
    return 4;
}

static int finish(lua_State *L, cfp_session *s) {
    push_result(L, s);
    lua_pushvalue(L, CFP_MISTAKES_SLOT);
    lua_pushboolean(L, s->stop == CFP_ACCEPTED);
    if (s->is_stream || s->job.bytes > MOST_KEPT) {
        clear(s);
    }
    cfp_let_go(&s->parser);
    if (!s->is_stream) {
        lua_pushvalue(L, CFP_SESSION_SLOT);
        lua_rawseti(L, LIVING, SPARE);
    }
    return 3;
}

static int pump(lua_State *L, cfp_session *s) {
    for (;;) {
        build(L, s);
        if (s->stop == CFP_MENDED || (s->stop == CFP_REJECTED && s->parser)) {
            cfp_report_mistake(L, s);
        }
        if (s->stop == CFP_ACCEPTED || s->stop == CFP_REJECTED) {
            return finish(L, s);
        }
        if (s->stop == CFP_GO_ON || s->stop == CFP_MENDED) {
            advance(L, s, (errand){0});
        } else if (!meet_need(L, s)) {
            return pause_stream(L, s);
        }
    }
}

static cfp_session *check_living(lua_State *L) {
    cfp_session *s = luaL_checkudata(L, CFP_SESSION_SLOT, SESSION_METATABLE);
    if (lua_rawgetp(L, LIVING, s) == LUA_TNIL || !s->parser) {
        cfp_raise_closed(L, "parse");
    }
    lua_pop(L, 1);
    return s;
}

static int go_on(lua_State *L, int status, lua_KContext callee) {
    (void)status;
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    cfp_session *s = check_living(L);
    finish_call(L, s, (cfp_callee)callee);
    return pump(L, s);
}

void cfp_session_call(lua_State *L, int arguments, cfp_callee callee) {
    lua_callk(L, arguments, 1, callee, go_on);
}

void cfp_session_refuse(lua_State *L, const char *code, int64_t subject) {
    lua_getfield(L, CFP_CONSTANTS_SLOT, "refusal");
    lua_pushstring(L, code);
    lua_pushinteger(L, subject);
    lua_pushvalue(L, -4);
    lua_call(L, 3, 1);
    lua_error(L);
}

static cfp_session *push_new_session(lua_State *L, bool is_stream) {
    cfp_session *s = lua_newuserdatauv(L, sizeof *s, is_stream ? KEPT_SLOTS : 0);
    *s = (cfp_session){.is_stream = is_stream};
    cfp_job_begin(&s->job, cfp_allocator_of(L), cfp_default_limits);
    if (!cfp_admit_owner(L, SESSION_METATABLE)) {
        cfp_raise_closed(L, "library");
    }
    return s;
}

static cfp_session *push_spare_session(lua_State *L) {
    if (lua_rawgeti(L, LIVING, SPARE) == LUA_TNIL) {
        lua_pop(L, 1);
        return push_new_session(L, false);
    }
    lua_pushnil(L);
    lua_rawseti(L, LIVING, SPARE);
    return lua_touserdata(L, -1);
}

/* Takes the arguments of `parse`, with a session on top, and lays out the stack. */
static errand prepare(lua_State *L, cfp_session *s, bool is_text) {
    enum { PARSER = 1, RECOVER = 4, LIMITS };
    if (lua_istable(L, LIMITS)) {
        clear(s);
    }
    s->job.limits = cfp_read_limits(L, LIMITS, cfp_default_limits);
    luaL_checktype(L, CFP_CONSTANTS_SLOT, LUA_TTABLE);
    errand e = {.parser = cfp_check_handle(L, PARSER, &cfp_parser_handle)};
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

/* parse(parser, constants, text or tokens or function, recover, limits) */
static int parse(lua_State *L) {
    lua_settop(L, 5);
    cfp_session *s = push_spare_session(L);
    errand e = prepare(L, s, lua_type(L, CFP_INPUT_SLOT) == LUA_TSTRING);
    if (e.options.is_text) {
        e.text = cfp_check_text(L, CFP_INPUT_SLOT);
    }
    advance(L, s, e);
    return pump(L, s);
}

/* stream(parser, constants, "text" | "file" | "tokens", recover, limits); no one watches a file
 * arrive */
static int stream(lua_State *L) {
    enum { TEXT, FILE_TEXT, TOKENS };
    static const char *const kinds[] = {"text", "file", "tokens", NULL};
    int kind = luaL_checkoption(L, CFP_INPUT_SLOT, NULL, kinds);
    lua_settop(L, 5);
    cfp_session *s = push_new_session(L, true);
    errand e = prepare(L, s, kind != TOKENS);
    e.options.prompt = kind != FILE_TEXT;
    s->busy = true;
    advance(L, s, e);
    return pump(L, s);
}

static cfp_session *check_idle_stream(lua_State *L) {
    cfp_session *s = check_living(L);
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
        supply_one(L, s);
    } else {
        errand e = {.ends = lua_isnil(L, -1)};
        e.text = e.ends ? e.text : cfp_check_text(L, -1);
        lua_replace(L, CFP_SCRATCH_SLOT);
        advance(L, s, e);
    }
    return pump(L, s);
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

static int collect(lua_State *L) {
    clear(luaL_checkudata(L, 1, SESSION_METATABLE));
    return 0;
}

/* abandon(stream): frees an idle stream now. */
static int abandon(lua_State *L) {
    cfp_session *s = luaL_checkudata(L, 1, SESSION_METATABLE);
    if (s->is_stream && !s->busy) {
        clear(s);
    }
    return 0;
}

void cfp_open_session(lua_State *L) {
    static const luaL_Reg functions[] = {{"parse", parse},     {"stream", stream},
                                         {"feed", feed},       {"expected", expected},
                                         {"abandon", abandon}, {NULL, NULL}};
    luaL_newmetatable(L, SESSION_METATABLE);
    lua_pushcfunction(L, collect);
    lua_setfield(L, -2, "__gc");
    cfp_set_boolean(L, "__metatable", false);
    lua_pop(L, 1);
    cfp_push_owners(L);
    luaL_setfuncs(L, functions, 1);
}
