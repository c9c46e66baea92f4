#include "binding/session/pump.h"

enum { WORTH_REPORTING = 16384 /* bytes */, TOKEN_BATCH = 256 };

static void run_errand(cfp_pool *pool, void *context) {
    const cfp_errand *e = context;
    cfp_session *s = e->session;
    cfp_input *input = &s->parsing.driver.input;
    if (e->parser) {
        cfp_parsing_begin(&s->parsing, pool, e->parser, e->options);
        CFP_RESERVE(pool, s->slots, (int64_t)e->parser->plan.widest + 1);
        s->mistake_bytes = 0;
    } else {
        cfp_check_memory(pool, s->mistake_bytes);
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
    if (e->answer == CFP_HOOK_GIVES_UP) {
        cfp_input_give_up_hook(input);
    } else if (e->answer != CFP_NO_ANSWER) {
        cfp_scanner_settle(&input->scanner, e->answer == CFP_HOOK_MATCHES, e->match_end);
    }
    s->stop = cfp_parsing_advance(&s->parsing);
    CFP_RESERVE(pool, s->pending.marks,
                (int64_t)s->pending.marks.count + s->parsing.driver.space.events.count);
}

void cfp_session_advance(lua_State *L, cfp_session *s, cfp_errand e) {
    e.session = s;
    s->next_event = s->parsing.driver.space.events.count = 0;
    cfp_status status = cfp_attempt(&s->job.root, run_errand, &e);
    if (status != CFP_OK) {
        cfp_limits limits = s->job.limits;
        cfp_session_clear(s);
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

void cfp_session_supply(lua_State *L, cfp_session *s) {
    cfp_symbol terminal = cfp_take_token(L, s, s->parsing.driver.input.count + 1);
    bool ends = terminal == CFP_END;
    cfp_session_advance(
        L, s, (cfp_errand){.terminals = &terminal, .terminal_count = !ends, .ends = ends});
}

static void supply_from_array(lua_State *L, cfp_session *s) {
    cfp_symbol terminals[TOKEN_BATCH];
    cfp_errand e = {.terminals = terminals};
    while (e.terminal_count < TOKEN_BATCH && !e.ends) {
        int64_t index = s->parsing.driver.input.count + e.terminal_count + 1;
        lua_geti(L, CFP_INPUT_SLOT, index);
        terminals[e.terminal_count] = cfp_take_token(L, s, index);
        e.ends = terminals[e.terminal_count] == CFP_END;
        e.terminal_count += !e.ends;
    }
    cfp_session_advance(L, s, e);
}

static void finish_call(lua_State *L, cfp_session *s, cfp_callee callee) {
    if (callee == CFP_CALLED_FOR_TOKEN) {
        cfp_session_supply(L, s);
    } else if (callee != CFP_CALLED_HOOK) {
        cfp_finish_action(L, s, callee);
    } else {
        cfp_errand e = cfp_take_hook_answer(L, s);
        if (e.answer != CFP_NO_ANSWER) {
            cfp_session_advance(L, s, e);
        }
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
    cfp_session_retire(L, s);
    return 3;
}

int cfp_session_pump(lua_State *L, cfp_session *s) {
    for (;;) {
        build(L, s);
        if (s->stop == CFP_MENDED || (s->stop == CFP_REJECTED && s->parser)) {
            cfp_report_mistake(L, s);
        }
        if (s->stop == CFP_ACCEPTED || s->stop == CFP_REJECTED) {
            return finish(L, s);
        }
        if (s->stop == CFP_GO_ON || s->stop == CFP_MENDED) {
            cfp_session_advance(L, s, (cfp_errand){0});
        } else if (!meet_need(L, s)) {
            return pause_stream(L, s);
        }
    }
}

static int go_on(lua_State *L, int status, lua_KContext callee) {
    (void)status;
    luaL_checkstack(L, LUA_MINSTACK, NULL);
    cfp_session *s = cfp_check_session(L);
    finish_call(L, s, (cfp_callee)callee);
    return cfp_session_pump(L, s);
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
