/* The loop that turns a parsing into Lua values: advance it, build its events, meet its need. */
#ifndef CFP_BINDING_SESSION_PUMP_H
#define CFP_BINDING_SESSION_PUMP_H

#include "binding/session/session.h"

#pragma GCC visibility push(hidden)

/* Runs an errand in the core. A limit is one more mistake, and the last. */
void cfp_session_advance(lua_State *L, cfp_session *s, cfp_errand e);

/* The same, for the token, or the nil, on top of the stack. */
void cfp_session_supply(lua_State *L, cfp_session *s);

/* Goes on as far as it can, and returns to Lua the value, an array of mistakes or nil, and whether
 * the input is accepted. A stream that needs more gives nil in place of that, and then itself. */
int cfp_session_pump(lua_State *L, cfp_session *s);

#pragma GCC visibility pop

#endif
