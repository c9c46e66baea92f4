/* Calls from Lua into the core, and handles on what they build.
 *
 * A guarded function runs as a job. Its first Lua argument is a table of limits or nil, so its own
 * arguments start at index 2; it must leave index 1 alone. It may raise Lua errors, but not yield.
 * When the job passes a limit, a `limit` error is raised; on a fault, the call returns nil and {
 * code =, offset = (from 1), detail =, other = }. The job's memory goes when the call ends, unless
 * the call returns a handle.
 *
 * Any Lua call that allocates may run a finalizer, and a script can revive a handle whose finalizer
 * is yet to run. So a job holds the objects of its arguments for as long as it lasts, and a
 * function that is not guarded must not use an object after such a call.
 *
 * Symbols and rules cross into Lua under the core's own numbers; offsets count from 1 there. */
#ifndef CFP_BINDING_CALL_H
#define CFP_BINDING_CALL_H

#include <lauxlib.h>
#include <lua.h>

#include "base/pool.h"

#ifdef __clang_analyzer__ /* Lua's headers do not say that these never return. */
// NOLINTBEGIN(readability-redundant-declaration)
__attribute__((noreturn)) int lua_error(lua_State *L);
__attribute__((noreturn)) int luaL_error(lua_State *L, const char *fmt, ...);
__attribute__((noreturn)) int luaL_argerror(lua_State *L, int arg, const char *extramsg);
__attribute__((noreturn)) int luaL_typeerror(lua_State *L, int arg, const char *tname);
// NOLINTEND(readability-redundant-declaration)
#endif

#pragma GCC visibility push(hidden)

typedef struct {
    const char *name;
    int (*call)(lua_State *L, cfp_pool *pool);
} cfp_guarded;

/* Each type of handle has one constant of this type; its address is its identity. */
typedef struct {
    const char *name;
} cfp_handle_type;

/* Puts functions in the table on top of the stack. The array is static, and ends with a NULL name.
 */
void cfp_bind(lua_State *L, const cfp_guarded *calls);

/* Pushes a handle that owns the running job's pool, and returns 1. `object` may point into the
 * objects that the job holds. */
int cfp_return_handle(lua_State *L, const cfp_handle_type *type, const void *object);

void *cfp_test_handle(lua_State *L, int index, const cfp_handle_type *type); /* or NULL */
void *cfp_check_handle(lua_State *L, int index, const cfp_handle_type *type);

/* Has the running job hold the object of a handle that is not among its arguments. */
void cfp_keep_handle(lua_State *L, int index);

/* Keeps the object of a checked handle alive, even past the handle's finalizer, until it is let go.
 */
typedef struct cfp_box cfp_box;
cfp_box *cfp_hold_handle(lua_State *L, int index);
void cfp_let_go(cfp_box **held); /* accepts, and leaves, NULL */

/* The limits in the table at `index`, which may be nil, over `limits`. */
cfp_limits cfp_read_limits(lua_State *L, int index, cfp_limits limits);

/* Pushes the `limit` error for a job that failed with no fault. */
void cfp_push_limit(lua_State *L, cfp_status status, cfp_limits limits);

/* Raises the `usage` error for an object of that name that is no longer there. */
int cfp_raise_closed(lua_State *L, const char *name);

/* Tells the collector of memory that it cannot see, unless it is stopped, as it is in a finalizer.
 */
void cfp_report_memory(lua_State *L, int64_t bytes);

void cfp_open_calls(lua_State *L);

#pragma GCC visibility pop

#endif
