/* Owners: the userdata whose finalizers free memory of the core. They are handles and sessions.
 *
 * Every owner is in one table with weak values, under its address. It leaves the table before the
 * collector runs its finalizer, so one that is still there cannot be finalized under our feet, even
 * if a script has revived it.
 *
 * A state that is being closed finalizes nothing that is made meanwhile, and a script's finalizer
 * may still parse. So the table has a finalizer of its own, which runs those of the owners that are
 * left, and admits no more. An owner's finalizer must therefore bear being run twice. */
#ifndef CFP_BINDING_OWNER_H
#define CFP_BINDING_OWNER_H

#include <lauxlib.h>
#include <lua.h>

#include "base/pool.h"

#pragma GCC visibility push(hidden)

/* Allocates with the function that the state has at that moment, as Lua itself does: a host may
 * replace it, and then free the old one's data. */
cfp_allocator cfp_allocator_of(lua_State *L);

/* Makes an owner of the userdata on top of the stack, which holds nothing yet but is fit to be
 * finalized. Says whether it was admitted. */
bool cfp_admit_owner(lua_State *L, const char *metatable);

/* Pushes the table. Its integer keys are free for other use. */
void cfp_push_owners(lua_State *L);

void cfp_open_owners(lua_State *L);

#pragma GCC visibility pop

#endif
