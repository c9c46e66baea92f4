#include "binding/call.h"

#include "base/vector.h"
#include "binding/convert.h"
#include "binding/owner.h"

#define HANDLE_METATABLE "cfparse.handle"
#define LIMIT_WORDING "cfparse.limit"
#define CLOSED_WORDING "cfparse.closed"

/* A job and what it built. Boxes count their users, since finalizers may run in any order. */
struct cfp_box {
    cfp_job job;
    const cfp_handle_type *type; /* NULL until the job returns a handle */
    void *object;
    int64_t users;
    CFP_VECTOR(cfp_box *) needs;
    cfp_box *next_unused;
};

static void drop_user(cfp_box *used, cfp_box **unused) {
    if (--used->users == 0) {
        used->next_unused = *unused;
        *unused = used;
    }
}

void cfp_let_go(cfp_box **held) {
    cfp_box *unused = NULL;
    if (*held) {
        drop_user(*held, &unused);
    }
    *held = NULL;
    while (unused) {
        cfp_box *done = unused;
        unused = done->next_unused;
        for (int32_t i = 0; i < done->needs.count; i++) {
            drop_user(done->needs.at[i], &unused);
        }
        cfp_allocator allocator = done->job.allocator;
        cfp_job_end(&done->job);
        allocator.resize(allocator.context, done, sizeof *done, 0);
    }
}

static int handle_collect(lua_State *L) {
    cfp_let_go(luaL_checkudata(L, 1, HANDLE_METATABLE));
    return 0;
}

static cfp_box *box_at(lua_State *L, int index) {
    cfp_box **slot = luaL_testudata(L, index, HANDLE_METATABLE);
    return slot ? *slot : NULL;
}

void *cfp_test_handle(lua_State *L, int index, const cfp_handle_type *type) {
    const cfp_box *found = box_at(L, index);
    return found && found->type == type ? found->object : NULL;
}

void *cfp_check_handle(lua_State *L, int index, const cfp_handle_type *type) {
    void *object = cfp_test_handle(L, index, type);
    if (!object) {
        cfp_raise_closed(L, type->name);
    }
    return object;
}

cfp_box *cfp_hold_handle(lua_State *L, int index) {
    cfp_box *held = *(cfp_box **)lua_touserdata(L, index);
    held->users++;
    return held;
}

void cfp_keep_handle(lua_State *L, int index) {
    cfp_box *own = box_at(L, 1);
    cfp_box *needed = box_at(L, index);
    if (needed) {
        CFP_PUSH(&own->job.root, own->needs, needed);
        needed->users++;
    }
}

int cfp_return_handle(lua_State *L, const cfp_handle_type *type, const void *object) {
    cfp_box *own = box_at(L, 1);
    own->type = type;
    own->object = (void *)object;
    lua_pushvalue(L, 1);
    return 1;
}

static void read_limit(lua_State *L, int index, const char *name, int64_t *limit) {
    if (lua_getfield(L, index, name) == LUA_TNUMBER) {
        lua_Number value = lua_tonumber(L, -1);
        *limit =
            value < (lua_Number)(INT64_MAX / 2) ? (int64_t)(value > 0 ? value : 0) : INT64_MAX / 2;
    }
    lua_pop(L, 1);
}

cfp_limits cfp_read_limits(lua_State *L, int index, cfp_limits limits) {
    if (lua_istable(L, index)) {
        read_limit(L, index, "memory", &limits.memory);
        read_limit(L, index, "states", &limits.states);
        read_limit(L, index, "rules", &limits.rules);
        read_limit(L, index, "steps", &limits.steps);
        read_limit(L, index, "depth", &limits.depth);
    }
    return limits;
}

void cfp_push_limit(lua_State *L, cfp_status status, cfp_limits limits) {
    static const char *const names[] = {"memory", "states", "rules", "steps", "depth"};
    const int64_t values[] = {limits.memory, limits.states, limits.rules, limits.steps,
                              limits.depth};
    bool named = status >= CFP_LIMIT_MEMORY && status <= CFP_LIMIT_DEPTH;
    luaL_checkstack(L, 3, NULL);
    lua_getfield(L, LUA_REGISTRYINDEX, LIMIT_WORDING);
    if (named) {
        lua_pushstring(L, names[status - CFP_LIMIT_MEMORY]);
        lua_pushinteger(L, values[status - CFP_LIMIT_MEMORY]);
    }
    lua_call(L, named ? 2 : 0, 1);
}

static int raise_limit(lua_State *L, cfp_status status, cfp_limits limits) {
    cfp_push_limit(L, status, limits);
    return lua_error(L);
}

int cfp_raise_closed(lua_State *L, const char *name) {
    luaL_checkstack(L, 2, NULL);
    lua_getfield(L, LUA_REGISTRYINDEX, CLOSED_WORDING);
    lua_pushstring(L, name);
    lua_call(L, 1, 1);
    return lua_error(L);
}

void cfp_report_memory(lua_State *L, int64_t bytes) {
    enum { MOST = 1 << 20 }; /* kilobytes; Lua adds them to a debt that may have 32 bits */
    int64_t kilobytes = bytes / 1024;
    if (kilobytes > 0 && lua_gc(L, LUA_GCISRUNNING) == 1) {
        lua_gc(L, LUA_GCSTEP, (int)(kilobytes < MOST ? kilobytes : MOST));
    }
}

/* The fault's texts may be parts of strings on the stack, so all of it stays. */
static int push_fault(lua_State *L, const cfp_fault *fault) {
    luaL_checkstack(L, 3, NULL);
    lua_pushnil(L);
    lua_createtable(L, 0, 4);
    cfp_set_string(L, "code", fault->code);
    cfp_set_text(L, "detail", fault->detail);
    cfp_set_text(L, "other", fault->other);
    if (fault->offset >= 0) {
        cfp_set_integer(L, "offset", fault->offset + 1);
    }
    return 2;
}

/* Replaces the limits at index 1 by a userdata that owns a new job. */
static cfp_box **begin_job(lua_State *L) {
    if (lua_gettop(L) == 0) {
        lua_pushnil(L);
    }
    cfp_limits limits = cfp_read_limits(L, 1, cfp_default_limits);
    cfp_box **slot = lua_newuserdatauv(L, sizeof(cfp_box *), 0);
    *slot = NULL;
    if (!cfp_admit_owner(L, HANDLE_METATABLE)) {
        cfp_raise_closed(L, "library");
    }
    lua_replace(L, 1);
    cfp_allocator allocator = cfp_allocator_of(L);
    *slot = allocator.resize(allocator.context, NULL, 0, sizeof(cfp_box));
    if (*slot) {
        **slot = (cfp_box){.users = 1};
        cfp_job_begin(&(*slot)->job, allocator, limits);
    } else {
        raise_limit(L, CFP_NO_MEMORY, limits);
    }
    return slot;
}

typedef struct {
    lua_State *L;
    const cfp_guarded *guarded;
    int results;
} invocation;

static void invoke(cfp_pool *pool, void *context) {
    invocation *call = context;
    for (int index = 2; index <= lua_gettop(call->L); index++) {
        cfp_keep_handle(call->L, index);
    }
    call->results = call->guarded->call(call->L, pool);
}

static int run_guarded(lua_State *L) {
    invocation call = {L, lua_touserdata(L, lua_upvalueindex(1)), 0};
    cfp_box **slot = begin_job(L);
    cfp_job *job = &(*slot)->job;
    cfp_status status = cfp_attempt(&job->root, invoke, &call);
    if (status == CFP_FAULT) {
        call.results = push_fault(L, &job->fault);
    } else if (status != CFP_OK) {
        cfp_limits limits = job->limits;
        cfp_let_go(slot);
        lua_settop(L, 0);
        return raise_limit(L, status, limits);
    }
    if (status == CFP_OK && (*slot)->type) {
        cfp_report_memory(L, job->bytes);
    } else {
        cfp_let_go(slot);
    }
    return call.results;
}

void cfp_bind(lua_State *L, const cfp_guarded *calls) {
    for (; calls->name; calls++) {
        lua_pushlightuserdata(L, (void *)calls);
        lua_pushcclosure(L, run_guarded, 1);
        lua_setfield(L, -2, calls->name);
    }
}

/* word_errors(limit, closed): limit(name, value) makes the error for a limit, limit() that for a
 * refused allocation, and closed(name) that for an object whose finalizer has run. */
static int word_errors(lua_State *L) {
    luaL_checktype(L, 1, LUA_TFUNCTION);
    luaL_checktype(L, 2, LUA_TFUNCTION);
    lua_settop(L, 2);
    lua_setfield(L, LUA_REGISTRYINDEX, CLOSED_WORDING);
    lua_setfield(L, LUA_REGISTRYINDEX, LIMIT_WORDING);
    return 0;
}

/* check_steps(limits, steps): raises the limit error if Lua may not do so much work */
static int check_steps(lua_State *L, cfp_pool *pool) {
    cfp_spend(pool, luaL_checkinteger(L, 2));
    return 0;
}

void cfp_open_calls(lua_State *L) {
    static const cfp_guarded calls[] = {{"check_steps", check_steps}, {NULL, NULL}};
    static const luaL_Reg functions[] = {{"word_errors", word_errors}, {NULL, NULL}};
    static const luaL_Reg metamethods[] = {
        {"__gc", handle_collect}, {"__close", handle_collect}, {NULL, NULL}};
    luaL_newmetatable(L, HANDLE_METATABLE);
    luaL_setfuncs(L, metamethods, 0);
    cfp_set_boolean(L, "__metatable", false);
    lua_pop(L, 1);
    luaL_setfuncs(L, functions, 0);
    cfp_bind(L, calls);
    cfp_set_integer(L, "default_memory", cfp_default_limits.memory);
}
