/* Memory, budgets and failure.
 *
 * A job is one call into the core. It owns a tree of pools, and every allocation belongs to one of
 * them. When an allocation fails, a limit is passed or the input has a fault, control leaves for
 * the job's escape point, whose owner closes the root pool. So algorithms neither test for failure
 * nor clean up after it, and nothing can leak.
 *
 * By convention a function's first argument is the pool that its result lives in. For scratch space
 * it opens a pool of its own, and closes it before it returns. */
#ifndef CFP_BASE_POOL_H
#define CFP_BASE_POOL_H

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#include "base/text.h"

#pragma GCC visibility push(hidden)

typedef enum {
    CFP_OK,
    CFP_NO_MEMORY, /* the allocator refused */
    CFP_LIMIT_MEMORY,
    CFP_LIMIT_STATES,
    CFP_LIMIT_RULES,
    CFP_LIMIT_STEPS,
    CFP_LIMIT_DEPTH,
    CFP_FAULT /* the job's `fault` says what is wrong with its input */
} cfp_status;

/* A step is a few nanoseconds of work. Work that is linear in its input spends none. */
typedef struct {
    int64_t memory, states, rules, steps, depth;
} cfp_limits;

/* A fault is data; its wording is chosen by `code`, outside the core. */
typedef struct {
    const char *code;
    int64_t offset;  /* in bytes from 0, or -1 */
    cfp_text detail; /* the name or text at fault */
    cfp_text other;  /* a second one, where the wording needs it */
} cfp_fault;

/* Shaped like lua_Alloc. */
typedef struct {
    void *(*resize)(void *context, void *block, size_t old_size, size_t new_size);
    void *context;
} cfp_allocator;

typedef struct cfp_block cfp_block;
typedef struct cfp_job cfp_job;

struct cfp_block {
    _Alignas(int64_t) cfp_block *previous;
    cfp_block *next;
    size_t size;
    bool holds_pool;
};

typedef struct cfp_pool {
    cfp_block blocks; /* the head of a ring */
    cfp_job *job;
    char *arena; /* the unused end of the newest chunk for small objects */
    size_t arena_left, chunk_size;
} cfp_pool;

struct cfp_job {
    cfp_pool root;
    cfp_allocator allocator;
    cfp_limits limits;
    int64_t bytes, steps; /* held now; spent so far */
    jmp_buf *escape;      /* set by whoever calls into the core */
    cfp_status status;
    cfp_fault fault;
};

extern const cfp_limits cfp_default_limits;

/* A job must not move once it has begun. Ending it frees all its pools. */
void cfp_job_begin(cfp_job *job, cfp_allocator allocator, cfp_limits limits);
void cfp_job_end(cfp_job *job);

/* Calls `work`, and returns the status that it failed with instead of leaving the job. Steps spent
 * stay spent; what `work` allocated stays in its pools. */
cfp_status cfp_attempt(cfp_pool *pool, void (*work)(cfp_pool *pool, void *context), void *context);

/* The new pool goes when `parent` does, if it was not closed before. */
cfp_pool *cfp_pool_open(cfp_pool *parent);
void cfp_pool_close(cfp_pool *pool);

/* Zeroed memory that lasts as long as the pool. Never NULL. */
void *cfp_new(cfp_pool *pool, int64_t count, size_t size);
void *cfp_copy(cfp_pool *pool, const void *items, int64_t count, size_t size);
cfp_text cfp_copy_text(cfp_pool *pool, cfp_text text); /* the copy is followed by a NUL */
#define CFP_NEW(pool, type, count) ((type *)cfp_new(pool, count, sizeof(type)))
#define CFP_COPY(pool, type, items, count) ((type *)cfp_copy(pool, items, count, sizeof(type)))

/* Blocks that can grow and be freed early. `block` is NULL or came from cfp_resize; new bytes are
 * not zeroed. */
void *cfp_resize(cfp_pool *pool, void *block, int64_t count, size_t size);
void cfp_release(cfp_pool *pool, void *block);

_Noreturn void cfp_fail(cfp_pool *pool, cfp_status status);
_Noreturn void cfp_fail_with(cfp_pool *pool, cfp_fault fault);

static inline void cfp_spend(cfp_pool *pool, int64_t steps) {
    pool->job->steps += steps;
    if (pool->job->steps > pool->job->limits.steps) {
        cfp_fail(pool, CFP_LIMIT_STEPS);
    }
}

/* Fails unless the job may hold so many bytes more, in its pools or outside them. */
static inline void cfp_check_memory(cfp_pool *pool, int64_t bytes) {
    if (bytes > pool->job->limits.memory - pool->job->bytes) {
        cfp_fail(pool, CFP_LIMIT_MEMORY);
    }
}

static inline void cfp_check_states(cfp_pool *pool, int64_t states) {
    if (states > pool->job->limits.states) {
        cfp_fail(pool, CFP_LIMIT_STATES);
    }
}

static inline void cfp_check_rules(cfp_pool *pool, int64_t rules) {
    if (rules > pool->job->limits.rules) {
        cfp_fail(pool, CFP_LIMIT_RULES);
    }
}

static inline void cfp_check_depth(cfp_pool *pool, int64_t depth) {
    if (depth > pool->job->limits.depth) {
        cfp_fail(pool, CFP_LIMIT_DEPTH);
    }
}

#pragma GCC visibility pop

#endif
