/* A session is a parsing together with the Lua values that it is building. All its state is in
 * its userdata and on the Lua stack (binding/session/pending.h), so that any call to Lua may yield
 * or raise. */
#ifndef CFP_BINDING_SESSION_SESSION_H
#define CFP_BINDING_SESSION_SESSION_H

#include "binding/call.h"
#include "binding/session/pending.h"
#include "parse/parsing.h"

#pragma GCC visibility push(hidden)

/* What a session has called. */
typedef enum {
    CFP_CALLED_ACTION,
    CFP_CALLED_FOR_EFFECT,
    CFP_CALLED_HOOK,
    CFP_CALLED_FOR_TOKEN
} cfp_callee;

typedef struct {
    cfp_job job;
    cfp_box *parser; /* held while the parsing is in use */
    cfp_parsing parsing;
    cfp_stop stop;      /* what the parsing came back for, while that is yet to be seen to */
    int32_t next_event; /* to build */
    cfp_pending pending;
    CFP_VECTOR(int64_t) slots; /* scratch for the value builder */
    bool is_stream, busy;
    int64_t reported; /* bytes that the collector has been told of */
    int64_t
        mistake_bytes; /* that Lua holds for the mistakes; they count against the memory limit */
    int64_t released_tokens; /* the supplied tokens up to this index are forgotten */
    int64_t window_from;     /* in the input, of the text in CFP_INPUT_SLOT */
    size_t
        hook_patience; /* a hook that wanted more is asked again when it can have so many bytes */
} cfp_session;

typedef enum {
    CFP_NO_ANSWER,
    CFP_HOOK_MATCHES,
    CFP_HOOK_DECLINES,
    CFP_HOOK_GIVES_UP
} cfp_hook_answer;

/* Something for the core to do, and then to advance. */
typedef struct {
    cfp_session *session;
    const cfp_parser *parser; /* to begin with */
    cfp_parsing_options options;
    cfp_text text;
    const cfp_symbol *terminals;
    int32_t terminal_count;
    bool ends;
    cfp_hook_answer answer;
    size_t match_end; /* in the window, of a hook's match */
} cfp_errand;

/* Puts functions in the table on top of the stack. Only they may make, check and retire sessions.
 */
void cfp_bind_sessions(lua_State *L, const luaL_Reg *functions);

/* Each pushes a session: a new one, or if possible one that an earlier parse has left. */
cfp_session *cfp_push_session(lua_State *L, bool is_stream);
cfp_session *cfp_push_spare_session(lua_State *L);

/* Takes the arguments of `parse`, with a session on top, and lays out the stack. */
cfp_errand cfp_session_prepare(lua_State *L, cfp_session *s, bool is_text);

/* The session in CFP_SESSION_SLOT. The second raises an error if it is over or may be finalized. */
cfp_session *cfp_to_session(lua_State *L);
cfp_session *cfp_check_session(lua_State *L);

/* Frees all that a session holds in the core. */
void cfp_session_clear(cfp_session *s);

/* Lets go of the parser, and leaves the session for the next parse unless it is a stream. */
void cfp_session_retire(lua_State *L, cfp_session *s);

/* Calls the function under `arguments` for one result. If it yields, the session goes on from
 * there. */
void cfp_session_call(lua_State *L, int arguments, cfp_callee callee);

/* Raises the usage error of that code, about the value on top of the stack and a terminal or a
 * rule. */
void cfp_session_refuse(lua_State *L, const char *code, int64_t subject);

/* Each builds the session's events up to `end`, for which there is room on the stack and in the
 * marks. */
void cfp_build_values(lua_State *L, cfp_session *session, int32_t end);
void cfp_build_tree(lua_State *L, cfp_session *session, int32_t end);
void cfp_build_tokens(lua_State *L, cfp_session *session, int32_t end);

/* Fills the slots of the keys, for the nodes of that purpose. */
void cfp_load_keys(lua_State *L, cfp_purpose purpose);

/* Gives the table on top its span, and as its name the constant at that index. */
static inline void cfp_set_name_and_span(lua_State *L, lua_Integer constant,
                                         const cfp_event *event) {
    lua_pushvalue(L, CFP_NAME_KEY_SLOT);
    lua_rawgeti(L, CFP_CONSTANTS_SLOT, constant);
    lua_rawset(L, -3);
    lua_pushvalue(L, CFP_FROM_KEY_SLOT);
    lua_pushinteger(L, event->from + 1);
    lua_rawset(L, -3);
    lua_pushvalue(L, CFP_TO_KEY_SLOT);
    lua_pushinteger(L, event->to);
    lua_rawset(L, -3);
}

/* Deals with the result of an action. */
void cfp_finish_action(lua_State *L, cfp_session *session, cfp_callee callee);

/* Tree nodes: notes where the subtree that is pushed next begins; makes the node for a rule. */
void cfp_tree_open(lua_State *L, cfp_pending *pending);
void cfp_tree_reduce(lua_State *L, cfp_pending *pending, const cfp_grammar *g,
                     const cfp_grammar *target, const cfp_event *event);

/* Pushes the text of a token, or the value of a supplied one. For an inserted one, that is a sample
 * of its terminal; if there is none it pushes false, and returns false. */
bool cfp_push_token_text(lua_State *L, const cfp_session *session, const cfp_event *token);

/* Takes the token, or nil for the end, on top of the stack. Gives its terminal. */
cfp_symbol cfp_take_token(lua_State *L, cfp_session *session, int64_t index);

/* Hooks: says whether it is worth asking; asks; takes the answer, for the core to act on. */
bool cfp_hook_is_due(const cfp_session *session);
void cfp_call_hook(lua_State *L, cfp_session *session);
cfp_errand cfp_take_hook_answer(lua_State *L, cfp_session *session);

/* Adds the parsing's mistake to those in CFP_MISTAKES_SLOT: see lua/cfparse/parser/mistakes.lua. */
void cfp_report_mistake(lua_State *L, cfp_session *session);

/* Appends the value on top to those. */
void cfp_add_mistake(lua_State *L);

void cfp_push_terminals(lua_State *L, const cfp_bits *set, int32_t terminal_count);

#pragma GCC visibility pop

#endif
