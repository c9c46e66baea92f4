/* A machine is a parsing method compiled for one builder's wants; a driver is a machine at work.
 *
 * A driver is resumable: it runs until it has a batch of events or needs something, and keeps all
 * its state here. When it rejects a token, it stands as it did before it read it, and the token is
 * back in front of the input's queue. */
#ifndef CFP_PARSE_DRIVER_MACHINE_H
#define CFP_PARSE_DRIVER_MACHINE_H

#include "grammar/words.h"
#include "parse/driver/input.h"

#pragma GCC visibility push(hidden)

/* Empty rules can make the moves on one token exponential, so beyond this many they cost steps. */
enum { CFP_FREE_MOVES = 4096 };

typedef struct cfp_machine cfp_machine;
typedef struct cfp_driver cfp_driver;
typedef struct cfp_probe cfp_probe;

typedef int32_t cfp_config; /* a whole stack, as a probe knows it; 0 is the empty one */
typedef int32_t cfp_column; /* of a table: a terminal, or for k > 1 a word's place */

typedef struct {
    int32_t code;      /* means what the machine says */
    cfp_config config; /* of the stack up to here, or 0 until a probe asks */
    int64_t start;     /* of an LR frame's subtree */
} cfp_frame;

typedef struct {
    cfp_frame *place;
    cfp_frame frame;
} cfp_overwrite;

typedef struct {
    cfp_symbol terminal;
    cfp_column column;
} cfp_lookahead;

typedef enum { CFP_MOVED, CFP_SHIFTED, CFP_STUCK } cfp_move;

/* The first member of each kind of machine's own immutable struct. */
struct cfp_machine {
    const cfp_grammar *grammar; /* whose rules its events name */
    cfp_wants wants;
    int32_t bottom[2]; /* the codes of its first stack */
    int32_t bottom_count;
    const cfp_words *words;    /* its lookaheads; NULL if it has no table */
    const cfp_column *columns; /* by word; the last, extra, entry is a column with no action */

    cfp_stop (*drive)(cfp_driver *driver);

    /* Makes one move on a probe's stack. Acceptance counts as a shift. */
    cfp_move (*move)(const cfp_machine *machine, cfp_probe *probe, cfp_lookahead next);

    /* Appends a shortest string of terminals that, by the rules, completes the driver's input. */
    void (*complete)(const cfp_driver *driver, cfp_pool *pool, cfp_ints *terminals);

    /* The symbol of a frame, where frames are finished subtrees that can be thrown away; else NULL.
     */
    cfp_symbol (*symbol_of)(const cfp_machine *machine, int32_t code);
};

/* The vectors that a driver can keep from one input to the next. */
typedef struct {
    CFP_VECTOR(cfp_frame) stack;
    CFP_VECTOR(cfp_overwrite) overwrites; /* LR: while it takes one token */
    CFP_VECTOR(int64_t) starts;           /* LL: of the finished subtrees */
    cfp_events events;
} cfp_driver_space;

struct cfp_driver {
    cfp_pool *pool;
    const cfp_machine *machine;
    cfp_driver_space space;
    cfp_input input;
    int64_t last_end; /* of the last token shifted */
    cfp_probe *probe; /* made on first use */
    bool wary;        /* ask the probe before acting on a token; see cfp_driver_read */
    void *own;        /* what else the machine keeps */

    /* Under %contextual, the scan of one token is tried again with other terminals allowed. */
    int64_t rescanned_index;
    const cfp_bits *rescan_allowed;
};

/* `driver` is zeroed, or was used in the same pool: it keeps the storage of its space and its
 * queue. */
void cfp_driver_begin(cfp_driver *driver, cfp_pool *pool, const cfp_machine *machine,
                      const cfp_lexer *lexer);

/* The slow way to the next token. On CFP_GO_ON it is a good one, and has been taken. `allowed` is
 * NULL, or under %contextual a set that holds at least the terminals that the driver can shift. */
cfp_stop cfp_driver_read(cfp_driver *driver, const cfp_bits *allowed, cfp_token *token);

/* For a driver's inner loop: what goes into it, and a copy of it, which is compiled on its own. */
#define CFP_HOT __attribute__((always_inline)) static inline
#define CFP_APART __attribute__((noinline)) static

/* Says whether a driver may scan for itself, by cfp_scan_quickly. It then counts the tokens too. */
static inline bool cfp_driver_can_scan(const cfp_driver *driver) {
    return driver->input.direct && driver->input.begun && cfp_input_waiting(&driver->input) == 0;
}

static inline cfp_event cfp_scanned(const cfp_scanner *scanner, cfp_symbol terminal, size_t from,
                                    size_t to) {
    return (cfp_event){terminal, scanner->base + (int64_t)from, scanner->base + (int64_t)to};
}

/* Numbers the columns of a table that has actions on the words in `used`, and returns how many
 * there are. Terminals keep their numbers. */
int32_t cfp_machine_number_columns(cfp_pool *pool, cfp_machine *machine, const cfp_bits *used);

#pragma GCC visibility pop

#endif
