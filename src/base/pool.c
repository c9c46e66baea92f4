#include "base/pool.h"

#include <assert.h>
#include <string.h>

/* Small objects share chunks, except where a checker should see the bounds of each. */
#ifdef CFP_CHECKED
enum { SMALL_OBJECT = 0, CHECKED = true };
#else
enum { SMALL_OBJECT = 512, CHECKED = false };
#endif
enum { FIRST_CHUNK = 1024, LARGEST_CHUNK = 65536, ALIGNMENT = 8 };

const cfp_limits cfp_default_limits = {
    .memory = INT64_C(1) << 30,
    .states = 1000000,
    .rules = 500000,
    .steps = 1000000000,
    .depth = 10000000,
};

static void pool_init(cfp_pool *pool, cfp_job *job) {
    *pool = (cfp_pool){.job = job, .chunk_size = FIRST_CHUNK};
    pool->blocks.previous = pool->blocks.next = &pool->blocks;
}

static void link_between(cfp_block *block, cfp_block *previous, cfp_block *next) {
    block->previous = previous;
    block->next = next;
    previous->next = next->previous = block;
}

static void free_block(cfp_job *job, cfp_block *block) {
    block->previous->next = block->next;
    block->next->previous = block->previous;
    job->bytes -= (int64_t)block->size;
    job->allocator.resize(job->allocator.context, block, block->size, 0);
}

/* Moves all blocks of `child` to the front of `pool`. */
static void adopt_blocks(cfp_pool *pool, cfp_pool *child) {
    cfp_block *first = child->blocks.next;
    cfp_block *last = child->blocks.previous;
    if (first != &child->blocks) {
        last->next = pool->blocks.next;
        last->next->previous = last;
        first->previous = &pool->blocks;
        pool->blocks.next = first;
    }
}

static void pool_clear(cfp_pool *pool) {
    while (pool->blocks.next != &pool->blocks) {
        cfp_block *block = pool->blocks.next;
        if (block->holds_pool) {
            adopt_blocks(pool, (cfp_pool *)(block + 1));
        }
        free_block(pool->job, block);
    }
    pool_init(pool, pool->job);
}

void cfp_job_begin(cfp_job *job, cfp_allocator allocator, cfp_limits limits) {
    *job = (cfp_job){.allocator = allocator, .limits = limits};
    pool_init(&job->root, job);
}

void cfp_job_end(cfp_job *job) {
    pool_clear(&job->root);
}

cfp_status cfp_attempt(cfp_pool *pool, void (*work)(cfp_pool *pool, void *context), void *context) {
    cfp_job *job = pool->job;
    jmp_buf *outer = job->escape;
    jmp_buf escape;
    job->escape = &escape;
    if (setjmp(escape) == 0) {
        work(pool, context);
        job->status = CFP_OK;
    }
    job->escape = outer;
    return job->status;
}

_Noreturn void cfp_fail(cfp_pool *pool, cfp_status status) {
    pool->job->status = status;
    longjmp(*pool->job->escape, 1);
}

_Noreturn void cfp_fail_with(cfp_pool *pool, cfp_fault fault) {
    pool->job->fault = fault;
    cfp_fail(pool, CFP_FAULT);
}

static size_t checked_size(cfp_pool *pool, int64_t count, size_t size) {
    enum { SAFE_FACTOR = 1 << 15 };
    bool small = (uint64_t)count < SAFE_FACTOR && size < SAFE_FACTOR;
    if (!small && size > 0 && (uint64_t)count > SIZE_MAX / 2 / size) {
        cfp_fail(pool, CFP_LIMIT_MEMORY);
    }
    return (size_t)count * size;
}

void *cfp_resize(cfp_pool *pool, void *block, int64_t count, size_t size) {
    cfp_job *job = pool->job;
    assert(job->escape || !CHECKED); /* else a refusal would have nowhere to go */
    cfp_block *old = block ? (cfp_block *)block - 1 : NULL;
    size_t old_size = old ? old->size : 0;
    size_t new_size = checked_size(pool, count, size) + sizeof(cfp_block);
    int64_t growth = (int64_t)new_size - (int64_t)old_size;
    cfp_check_memory(pool, growth);
    cfp_block *previous = old ? old->previous : &pool->blocks;
    cfp_block *next = old ? old->next : pool->blocks.next;
    cfp_block *fresh = job->allocator.resize(job->allocator.context, old, old_size, new_size);
    if (!fresh) {
        cfp_fail(pool, CFP_NO_MEMORY);
    }
    job->bytes += growth;
    fresh->size = new_size;
    fresh->holds_pool = false;
    link_between(fresh, previous, next);
    return fresh + 1;
}

void cfp_release(cfp_pool *pool, void *block) {
    if (block) {
        free_block(pool->job, (cfp_block *)block - 1);
    }
}

cfp_pool *cfp_pool_open(cfp_pool *parent) {
    cfp_pool *pool = cfp_resize(parent, NULL, 1, sizeof *pool);
    pool_init(pool, parent->job);
    ((cfp_block *)pool - 1)->holds_pool = true;
    return pool;
}

void cfp_pool_close(cfp_pool *pool) {
    pool_clear(pool);
    cfp_release(pool, pool);
}

static void *allocate(cfp_pool *pool, size_t size) {
    if (size == 0 || size > SMALL_OBJECT) {
        return cfp_resize(pool, NULL, 1, size);
    }
    size = (size + ALIGNMENT - 1) / ALIGNMENT * ALIGNMENT;
    if (size > pool->arena_left) {
        pool->arena = cfp_resize(pool, NULL, 1, pool->chunk_size);
        pool->arena_left = pool->chunk_size;
        pool->chunk_size *= pool->chunk_size < LARGEST_CHUNK ? 2 : 1;
    }
    pool->arena += size;
    pool->arena_left -= size;
    return pool->arena - size;
}

void *cfp_new(cfp_pool *pool, int64_t count, size_t size) {
    size_t bytes = checked_size(pool, count, size);
    return memset(allocate(pool, bytes), 0, bytes);
}

void *cfp_copy(cfp_pool *pool, const void *items, int64_t count, size_t size) {
    size_t bytes = checked_size(pool, count, size);
    void *copy = allocate(pool, bytes);
    return bytes > 0 ? memcpy(copy, items, bytes) : copy;
}

cfp_text cfp_copy_text(cfp_pool *pool, cfp_text text) {
    char *copy = cfp_new(pool, (int64_t)text.size + 1, 1);
    if (text.size > 0) {
        memcpy(copy, text.data, text.size);
    }
    return (cfp_text){copy, text.size};
}
