/* Runs a lexer over a window of the input, by longest match, in time linear in the input. */
#ifndef CFP_LEXER_SCANNER_H
#define CFP_LEXER_SCANNER_H

#include "lexer/memo.h"

#pragma GCC visibility push(hidden)

/* What a scan gives when it has no terminal to give. */
enum {
    CFP_SCAN_MORE = -1,  /* the window ended first; what is still needed of it starts at `at` */
    CFP_SCAN_ERROR = -2, /* nothing matches at `at` */
    CFP_SCAN_HOOK = -3 /* `hooked` matches from `at` up to `hook_end`: settle it, then scan again */
};

/* A place in a match, counted from its start, and the state there. */
typedef struct {
    size_t length;
    cfp_lexer_state state;
} cfp_progress;

/* The search for the longest match at one place. */
typedef struct {
    cfp_progress now, best;
    cfp_entry entry; /* that matches up to `best`, or CFP_NONE */

    /* If that is a keyword, and only some terminals compete: all that matches its text. Should
     * one of these match more, the keyword may be just the front of a word. Else 0. */
    cfp_verdict rivals;
    bool unrestricted; /* all terminals compete, since no allowed one would do */
} cfp_match;

typedef enum { CFP_BETWEEN_TOKENS, CFP_MATCHING, CFP_AWAITING_HOOK, CFP_MATCHED } cfp_scan_phase;

typedef struct {
    const cfp_lexer *lexer;
    cfp_pool *pool;
    const char *text; /* the window */
    size_t size;
    bool final;   /* the window reaches the end of the input */
    int64_t base; /* bytes of input before the window */
    size_t from;  /* where the last token began */
    size_t at;    /* where it ended, and the next scan begins */
    size_t reach; /* after CFP_SCAN_ERROR: how far some token got before it failed */
    cfp_symbol hooked;
    size_t hook_end;

    /* The first match that ran into the end of the input: where it began there, and the state that
     * it was in. That is CFP_LEXER_DEAD until there is one. */
    int64_t open_from;
    cfp_lexer_state open_state;

    /* The rest is the scanner's own. */
    size_t quick_size; /* `size`, or 0 while a match or the memo needs the careful path */
    cfp_scan_phase phase;
    cfp_match match;
    cfp_ints declined; /* the entries whose hooks have refused a match at `at` */
    cfp_memo memo;
    int64_t waste; /* bytes read in vain, and dead ends looked at, that cost no steps */
} cfp_scanner;

/* Starts with an empty window that is not final. Allocates nothing. */
void cfp_scanner_begin(cfp_scanner *scanner, cfp_pool *pool, const cfp_lexer *lexer);

/* Replaces the window by one that lacks its first `dropped` bytes, at most `at`, and may have more
 * at its end. A match that was cut short goes on where it stopped. */
void cfp_scanner_slide(cfp_scanner *scanner, cfp_text window, size_t dropped, bool final);

/* Moves to a place in the window, forward or back. */
void cfp_scanner_seek(cfp_scanner *scanner, size_t at);

/* Passes over skips, and gives the next token's terminal, CFP_END at the end of the input, or one
 * of the codes above. After CFP_SCAN_MORE and CFP_SCAN_HOOK, pass the same `allowed` again.
 *
 * `allowed` is NULL, or for a %contextual grammar the terminals that compete with the skips. Where
 * none of them matches, or only a keyword at the front of a longer word, all compete: the result is
 * then the terminal to report as unexpected. */
cfp_symbol cfp_scan(cfp_scanner *scanner, const cfp_bits *allowed);

/* Answers CFP_SCAN_HOOK: the match ends at `end`, or there is none and the other tokens compete.
 * `end` lies after `at`, within the window. Until then, each scan asks again. */
void cfp_scanner_settle(cfp_scanner *scanner, bool matched, size_t end);

/* Goes on from `state` for as long as it can, and gives what a match that stops there yields. */
__attribute__((always_inline)) static inline int32_t cfp_match_quickly(const cfp_lexer *lexer,
                                                                       cfp_lexer_state state,
                                                                       const char *text, size_t *at,
                                                                       size_t end) {
    for (size_t next = *at;; next++) {
        next = cfp_lexer_pass_run(lexer, state, text, next, end);
        if (next == end) {
            return CFP_YIELDS_DOUBT;
        }
        const cfp_lexer_row *row = cfp_lexer_row_of(lexer, state);
        state = row->next[lexer->column[(uint8_t)text[next]]];
        if (state == CFP_LEXER_DEAD) {
            *at = next;
            return row->yields;
        }
    }
}

/* The common case of cfp_scan(scanner, NULL), for a driver's inner loop, which keeps `*at` in place
 * of scanner->at. It gives a terminal other than CFP_END, which lies from `*from` up to the new
 * `*at`. Or it gives a negative number, with `*at` moved past skips at most: then store it and call
 * cfp_scan. */
__attribute__((always_inline)) static inline cfp_symbol cfp_scan_quickly(const cfp_scanner *scanner,
                                                                         size_t *from, size_t *at) {
    const cfp_lexer *lexer = scanner->lexer;
    const char *text = scanner->text;
    size_t end = scanner->quick_size;
    size_t next = *at;
    while (next < end) {
        size_t start = next++;
        int32_t yields = lexer->opens[(uint8_t)text[start]];
        if (yields < 0) {
            yields = cfp_match_quickly(lexer, (cfp_lexer_state)-yields, text, &next, end);
        } else if (yields == CFP_OPENS_BLANK && next < end &&
                   lexer->opens[(uint8_t)text[next]] == CFP_OPENS_BLANK) {
            next = cfp_run_pass(&lexer->blank, text, next, end);
        }
        if (yields != CFP_YIELDS_SKIP) {
            *from = start;
            *at = yields > 0 ? next : start;
            return yields;
        }
    }
    *from = *at = next;
    return CFP_SCAN_MORE;
}

#pragma GCC visibility pop

#endif
