#include "lexer/memo.h"

void cfp_memo_open(cfp_memo *memo, cfp_pool *pool, const cfp_lexer *lexer, int64_t offset) {
    memo->pool = cfp_pool_open(pool);
    memo->origin = offset / CFP_MEMO_STRIDE;
    memo->set_size = (size_t)cfp_bits_width(lexer->terminal_count) * sizeof(cfp_bits);
}

void cfp_memo_clear(cfp_memo *memo) {
    if (memo->pool) {
        cfp_pool_close(memo->pool);
        *memo = (cfp_memo){0};
    }
}

void cfp_memo_note(cfp_memo *memo, cfp_situation situation, int64_t reach) {
    int64_t checkpoint = situation.offset / CFP_MEMO_STRIDE - memo->origin;
    while (memo->latest.count <= checkpoint) {
        CFP_PUSH(memo->pool, memo->latest, CFP_NONE);
    }
    cfp_dead_end end = {reach,
                        situation.state,
                        situation.rivals,
                        .context = CFP_NONE,
                        .remainder = (int32_t)(situation.offset % CFP_MEMO_STRIDE),
                        .earlier = memo->latest.at[checkpoint]};
    if (situation.allowed) {
        end.context = cfp_intern(memo->pool, &memo->contexts, situation.allowed, memo->set_size);
    }
    CFP_PUSH(memo->pool, memo->dead_ends, end);
    memo->latest.at[checkpoint] = memo->dead_ends.count - 1;
    if (situation.offset >= memo->horizon) {
        memo->horizon = situation.offset + 1;
    }
}

/* A dead end for all terminals is one for any of them. */
static bool context_covers(const cfp_memo *memo, int32_t context, const cfp_bits *allowed) {
    return context == CFP_NONE ||
           (allowed && memcmp(memo->contexts.keys.at[context].data, allowed, memo->set_size) == 0);
}

int64_t cfp_memo_recall(const cfp_memo *memo, cfp_situation situation, int64_t *looks) {
    int64_t checkpoint = situation.offset / CFP_MEMO_STRIDE - memo->origin;
    int32_t index = checkpoint < memo->latest.count ? memo->latest.at[checkpoint] : CFP_NONE;
    for (; index != CFP_NONE; index = memo->dead_ends.at[index].earlier, ++*looks) {
        const cfp_dead_end *end = &memo->dead_ends.at[index];
        if (end->state == situation.state && end->rivals == situation.rivals &&
            end->remainder == situation.offset % CFP_MEMO_STRIDE &&
            context_covers(memo, end->context, situation.allowed)) {
            return end->reach;
        }
    }
    return CFP_NONE;
}
