/* Dead ends that a scanner has met, which keep longest match linear (Reps, "Maximal-munch
 * tokenization in linear time", TOPLAS 20(2), 1998). Unlike his, this memo holds only what was seen
 * at checkpoints, and nothing until a scan has had to back up over one. A zeroed memo is empty. */
#ifndef CFP_LEXER_MEMO_H
#define CFP_LEXER_MEMO_H

#include "lexer/lexer.h"

#pragma GCC visibility push(hidden)

/* A checkpoint is the first stop at or after each multiple of this many bytes of input. */
enum { CFP_MEMO_STRIDE = 32 };

/* All that decides how a scan goes on. */
typedef struct {
    int64_t offset; /* in the whole input */
    cfp_lexer_state state;
    cfp_verdict rivals;      /* see cfp_match */
    const cfp_bits *allowed; /* NULL for all terminals */
} cfp_situation;

typedef struct {
    int64_t reach; /* where the scan came to a stop */
    cfp_lexer_state state;
    cfp_verdict rivals;
    int32_t context;   /* the number of the allowed set, or CFP_NONE */
    int32_t remainder; /* of the offset, by the stride */
    int32_t earlier;   /* the dead end noted before it at this checkpoint, or CFP_NONE */
} cfp_dead_end;

typedef struct {
    cfp_pool *pool;  /* NULL while it is empty */
    int64_t origin;  /* the checkpoint that `latest` starts at */
    int64_t horizon; /* no dead end lies at this offset or after it */
    size_t set_size; /* of an allowed set, in bytes */
    cfp_ints latest; /* by checkpoint: its last dead end, or CFP_NONE */
    CFP_VECTOR(cfp_dead_end) dead_ends;
    cfp_interner contexts;
} cfp_memo;

/* Makes an empty memo ready for dead ends from `offset` on. */
void cfp_memo_open(cfp_memo *memo, cfp_pool *pool, const cfp_lexer *lexer, int64_t offset);
void cfp_memo_clear(cfp_memo *memo);

/* Notes that from a situation at a checkpoint, a scan got to `reach` with no further match. */
void cfp_memo_note(cfp_memo *memo, cfp_situation situation, int64_t reach);

/* The reach that was noted for a situation, or CFP_NONE. Adds its work to `looks`. */
int64_t cfp_memo_recall(const cfp_memo *memo, cfp_situation situation, int64_t *looks);

#pragma GCC visibility pop

#endif
