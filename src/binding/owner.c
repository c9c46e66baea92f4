#include "binding/owner.h"

#include "binding/convert.h"

/* Their addresses are keys: of the table in the registry, and of an entry while it admits owners.
 */
static const char owners_key, admitting_key;

static void *resize(void *main_thread, void *block, size_t old_size, size_t new_size) {
    void *data = NULL;
    lua_Alloc allocate = lua_getallocf(main_thread, &data);
    return allocate(data, block, old_size, new_size);
}

cfp_allocator cfp_allocator_of(lua_State *L) {
    lua_rawgeti(L, LUA_REGISTRYINDEX, LUA_RIDX_MAINTHREAD);
    cfp_allocator allocator = {resize, lua_tothread(L, -1)};
    lua_pop(L, 1);
    return allocator;
}

void cfp_push_owners(lua_State *L) {
    lua_rawgetp(L, LUA_REGISTRYINDEX, &owners_key);
}

bool cfp_admit_owner(lua_State *L, const char *metatable) {
    luaL_setmetatable(L, metatable);
    cfp_push_owners(L);
    bool admitted = lua_rawgetp(L, -1, &admitting_key) != LUA_TNIL;
    if (admitted) {
        lua_pushvalue(L, -3);
        lua_rawsetp(L, -3, lua_touserdata(L, -1));
    }
    lua_pop(L, 2);
    return admitted;
}

static int finalize_all(lua_State *L) {
    enum { OWNERS = 1, KEY, OWNER };
    for (lua_pushnil(L); lua_next(L, OWNERS); lua_settop(L, KEY)) {
        lua_pushvalue(L, KEY);
        lua_pushnil(L);
        lua_rawset(L, OWNERS);
        luaL_callmeta(L, OWNER, "__gc");
    }
    return 0;
}

/* A state has one table, however often the module is loaded. */
void cfp_open_owners(lua_State *L) {
    cfp_push_owners(L);
    if (lua_isnil(L, -1)) {
        lua_newtable(L);
        lua_pushboolean(L, true);
        lua_rawsetp(L, -2, &admitting_key);
        lua_createtable(L, 0, 2);
        cfp_set_string(L, "__mode", "v");
        lua_pushcfunction(L, finalize_all);
        lua_setfield(L, -2, "__gc");
        lua_setmetatable(L, -2);
        lua_rawsetp(L, LUA_REGISTRYINDEX, &owners_key);
    }
    lua_pop(L, 1);
}
