/* starve SCRIPT: runs a script in a Lua whose allocator can be made to refuse. The core allocates
 * through it too. Fails if the script does or one of its finalizers, if a block is freed under the
 * wrong size or through a replaced allocator, or if memory is still held once the state is closed.
 */
#include <lauxlib.h>
#include <lua.h>
#include <lualib.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdio.h>
#include <stdlib.h>

typedef struct {
    size_t held, peak;
    lua_Integer grants, refusals; /* grant so many requests, refuse so many, and grant the rest */
    bool refused, wrapped, warned;
} heap;

typedef union {
    size_t size;
    max_align_t alignment;
} header;

static bool refuses(heap *memory) {
    if (memory->refusals == 0 || memory->grants-- > 0) {
        return false;
    }
    memory->refusals--;
    memory->refused = true;
    return true;
}

static void *resize(void *context, void *block, size_t old_size, size_t new_size) {
    heap *memory = context;
    header *old = block ? (header *)block - 1 : NULL;
    if (old && old->size != old_size) {
        fprintf(stderr, "a block of %zu bytes was said to have %zu\n", old->size, old_size);
        abort();
    }
    old_size = old ? old_size : 0;
    if (new_size == 0) {
        memory->held -= old_size;
        free(old);
        return NULL;
    }
    header *fresh = refuses(memory) ? NULL : realloc(old, sizeof *fresh + new_size);
    if (!fresh) {
        return NULL;
    }
    fresh->size = new_size;
    memory->held += new_size - old_size;
    memory->peak = memory->held > memory->peak ? memory->held : memory->peak;
    return fresh + 1;
}

static void *resize_wrapped(void *context, void *block, size_t old_size, size_t new_size) {
    if (!((heap *)context)->wrapped) {
        fprintf(stderr, "an allocator was called after it had been replaced\n");
        abort();
    }
    return resize(context, block, old_size, new_size);
}

/* Lua turns an error in a finalizer into a warning. */
static void warn(void *context, const char *piece, int continues) {
    ((heap *)context)->warned = true;
    fprintf(stderr, "%s%s", piece, continues ? "" : "\n");
}

static heap *heap_of(lua_State *L) {
    void *context;
    lua_getallocf(L, &context);
    return context;
}

/* peak() -> the most bytes that were held at once since the last call */
static int peak(lua_State *L) {
    heap *memory = heap_of(L);
    lua_pushinteger(L, (lua_Integer)memory->peak);
    memory->peak = memory->held;
    return 1;
}

/* starve(grants, refusals, f) -> whether a request was refused, then what pcall(f) gives */
static int starve(lua_State *L) {
    heap *memory = heap_of(L);
    lua_settop(L, 3);
    memory->grants = luaL_checkinteger(L, 1);
    memory->refusals = luaL_checkinteger(L, 2);
    memory->refused = false;
    bool succeeded = lua_pcall(L, 0, 1, 0) == LUA_OK;
    memory->refusals = 0;
    lua_pushboolean(L, memory->refused);
    lua_pushboolean(L, succeeded);
    lua_rotate(L, 3, 2);
    return 3;
}

/* wrap_allocator(on): puts another allocator over the first, or takes it away again */
static int wrap_allocator(lua_State *L) {
    heap *memory = heap_of(L);
    memory->wrapped = lua_toboolean(L, 1);
    lua_setallocf(L, memory->wrapped ? resize_wrapped : resize, memory);
    return 0;
}

int main(int count, char **arguments) {
    heap memory = {0};
    lua_State *L = lua_newstate(resize, &memory);
    lua_setwarnf(L, warn, &memory);
    luaL_openlibs(L);
    lua_register(L, "starve", starve);
    lua_register(L, "peak", peak);
    lua_register(L, "wrap_allocator", wrap_allocator);
    bool failed = count != 2 || luaL_dofile(L, arguments[1]);
    if (failed) {
        fprintf(stderr, "%s\n", count == 2 ? luaL_tolstring(L, -1, NULL) : "usage: starve SCRIPT");
    }
    lua_close(L);
    if (memory.held > 0) {
        fprintf(stderr, "%zu bytes leaked\n", memory.held);
    }
    return failed || memory.warned || memory.held > 0;
}
