#include "binding/session/pending.h"

#include <limits.h>

enum { MOST_ON_STACK = 1 << 15, FETCHED_AT_ONCE = 256, FOR_PASSING_USE = 16 };

void cfp_pending_spill(lua_State *L, cfp_pending *pending) {
    int count = cfp_pending_on_stack(L);
    if (lua_isnil(L, CFP_SPILL_SLOT)) {
        lua_createtable(L, count, 0);
        lua_replace(L, CFP_SPILL_SLOT);
    }
    for (int i = 0; i < count; i++) {
        lua_pushvalue(L, CFP_FIRST_VALUE_SLOT + i);
        lua_rawseti(L, CFP_SPILL_SLOT, pending->spilt + i + 1);
    }
    pending->spilt += count;
    lua_settop(L, CFP_SCRATCH_SLOT);
}

void cfp_pending_reserve(lua_State *L, cfp_pending *pending, int count) {
    if (cfp_pending_on_stack(L) > MOST_ON_STACK) {
        cfp_pending_spill(L, pending);
    }
    luaL_checkstack(L, count + FETCHED_AT_ONCE + FOR_PASSING_USE,
                    "no room for the values of a rule");
}

void cfp_pending_unspill(lua_State *L, cfp_pending *pending, int count) {
    int64_t wanted = count - cfp_pending_on_stack(L) + FETCHED_AT_ONCE;
    int fetched = (int)(wanted < pending->spilt ? wanted : pending->spilt);
    pending->spilt -= fetched;
    for (int i = 1; i <= fetched; i++) {
        lua_rawgeti(L, CFP_SPILL_SLOT, pending->spilt + i);
    }
    lua_rotate(L, CFP_FIRST_VALUE_SLOT, fetched);
}

void cfp_pending_cut(lua_State *L, cfp_pending *pending, int64_t height, int kept) {
    pending->spilt = height < pending->spilt ? height : pending->spilt;
    int first = CFP_FIRST_VALUE_SLOT + (int)(height - pending->spilt);
    for (int i = 0; i < kept; i++) {
        lua_copy(L, i - kept, first + i);
    }
    lua_settop(L, first + kept - 1);
}

void cfp_pending_array(lua_State *L, const cfp_pending *pending, int64_t from, int64_t to,
                       int fields) {
    lua_createtable(L, to - from < INT_MAX ? (int)(to - from) : INT_MAX, fields);
    for (int64_t at = from; at < to; at++) {
        cfp_pending_copy(L, pending, at);
        cfp_pending_fill_hole(L, pending);
        lua_rawseti(L, -2, at - from + 1);
    }
}

/* Values that are on the Lua stack are popped straight into the table. */
void cfp_pending_wrap(lua_State *L, cfp_pending *pending, int64_t from, int fields) {
    int64_t height = cfp_pending_height(L, pending);
    if (from < pending->spilt) {
        cfp_pending_array(L, pending, from, height, fields);
        cfp_pending_cut(L, pending, from, 1);
        return;
    }
    int count = (int)(height - from);
    lua_createtable(L, count, fields);
    if (count > 0) {
        lua_replace(L, CFP_SCRATCH_SLOT);
        for (; count > 0; count--) {
            cfp_pending_fill_hole(L, pending);
            lua_rawseti(L, CFP_SCRATCH_SLOT, count);
        }
        lua_pushvalue(L, CFP_SCRATCH_SLOT);
    }
}
