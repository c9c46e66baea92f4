/* The LL(1) driver (Lewis and Stearns, "Syntax-Directed Transduction", 1968), in one loop with the
 * scanner. Reductions wait on its stack behind their right sides, so its events come in post-order
 * like those of the LR driver. The table tells whether a token is good before any move is made on
 * it, so nothing is ever taken back. Cost: linear in the input, with no allocation but the stack's.
 */
#include "parse/tabular/ll_machine.h"

enum { SPARE_ROOM = 64, STEPS_FOR_A_SLOW_MOVE = 4 };

typedef enum { TAKEN, CRAMPED, OUT_OF_MOVES } outcome;

/* The driver's state while it runs. */
typedef struct {
    cfp_frame *top;
    const cfp_frame *stack_bound; /* up to here, any expansion fits */
    cfp_event *event;
    const cfp_event *event_bound;
    const int32_t *cells, *expansions;
    int32_t terminal_count;
    bool silent; /* no events are wanted; a constant in each copy of the loop */
} registers;

CFP_HOT registers load(const cfp_driver *d, bool silent) {
    const cfp_ll_machine *m = (const cfp_ll_machine *)d->machine;
    const cfp_driver_space *space = &d->space;
    int64_t room = space->stack.capacity - m->longest_expansion - 1;
    int64_t deepest = d->pool->job->limits.depth;
    return (registers){.top = &CFP_LAST(space->stack),
                       .stack_bound = space->stack.at + (room < deepest ? room : deepest),
                       .event = space->events.at + space->events.count,
                       .event_bound = space->events.at + space->events.capacity - 1,
                       .cells = m->cells,
                       .expansions = m->expansions,
                       .terminal_count = m->machine.grammar->terminal_count,
                       .silent = silent};
}

CFP_HOT void store(const registers *r, cfp_driver *d) {
    d->space.stack.count = (int32_t)(r->top + 1 - d->space.stack.at);
    d->space.events.count = (int32_t)(r->event - d->space.events.at);
}

static void make_room(cfp_driver *d) {
    cfp_driver_space *space = &d->space;
    int64_t longest = ((const cfp_ll_machine *)d->machine)->longest_expansion;
    cfp_check_depth(d->pool, space->stack.count - 1);
    CFP_RESERVE(d->pool, space->stack, space->stack.count + longest + SPARE_ROOM);
    CFP_RESERVE(d->pool, space->events,
                (int64_t)space->events.count + CFP_EVENT_BATCH + SPARE_ROOM);
    CFP_RESERVE(d->pool, space->starts, (int64_t)space->starts.count + CFP_EVENT_BATCH);
}

CFP_HOT bool has_room_for_an_event(const registers *r, const cfp_driver *d) {
    return r->silent ||
           (r->event < r->event_bound && d->space.starts.count < d->space.starts.capacity);
}

/* Each move returns false, and changes nothing, if it lacks room. */
CFP_HOT bool expand(registers *r, int32_t expansion) {
    if (r->top > r->stack_bound) {
        return false;
    }
    const int32_t *codes = r->expansions + expansion;
    int32_t count = codes[0];
    for (int32_t i = 0; i < count; i++) {
        r->top[i].code = codes[i + 1];
        r->top[i].config = 0;
    }
    r->top += count - 1;
    return true;
}

CFP_HOT bool reduce(registers *r, cfp_driver *d, cfp_rule rule) {
    if (!has_room_for_an_event(r, d)) {
        return false;
    }
    const cfp_machine *machine = d->machine;
    int64_t start = 0;
    if (machine->wants.spans) {
        start = cfp_join_starts(d->space.starts.at, &d->space.starts.count,
                                machine->grammar->rules[rule].length);
    }
    *r->event = cfp_reduction(r->terminal_count + rule, start, d->last_end);
    r->event += machine->wants.events[r->terminal_count + rule];
    r->top--;
    return true;
}

CFP_HOT bool match(registers *r, cfp_driver *d, cfp_event token) {
    if (!has_room_for_an_event(r, d)) {
        return false;
    }
    if (!r->silent) {
        d->space.starts.at[d->space.starts.count] = token.from;
        d->space.starts.count += d->machine->wants.spans;
        d->last_end = token.to;
        *r->event = token;
        r->event += d->machine->wants.events[token.code];
    }
    r->top--;
    return true;
}

/* The bottom frame is the terminal CFP_END, so the search ends. */
CFP_HOT bool allows(const registers *r, cfp_symbol terminal) {
    for (const cfp_frame *frame = r->top;; frame--) {
        if (frame->code >= r->terminal_count) {
            int32_t fate = r->cells[frame->code + terminal] & CFP_LL_OUTCOME_MASK;
            if (fate != CFP_LL_VANISHES) {
                return fate == CFP_LL_CONSUMES;
            }
        } else if (frame->code >= 0) {
            return frame->code == terminal;
        }
    }
}

/* Moves until an allowed token is matched, or is CFP_END and on top. Short of room or of free
 * moves, it stops on the way, and can go on from there. */
CFP_HOT outcome take(registers *r, cfp_driver *d, cfp_event token) {
    for (int32_t code = 0, left = CFP_FREE_MOVES; (code = r->top->code) != token.code;) {
        bool moved = !r->silent && code < 0
                         ? reduce(r, d, ~code)
                         : expand(r, r->cells[code + token.code] >> CFP_LL_OUTCOME_BITS);
        if (!moved || --left == 0) {
            return moved ? OUT_OF_MOVES : CRAMPED;
        }
    }
    return token.code == CFP_END || match(r, d, token) ? TAKEN : CRAMPED;
}

/* Scans and takes tokens for as long as that is easy. */
CFP_HOT void sprint(cfp_driver *d, bool silent) {
    registers r = load(d, silent);
    cfp_scanner *scanner = &d->input.scanner;
    const cfp_event *batch_end = d->space.events.at + CFP_EVENT_BATCH;
    size_t at = scanner->at;
    for (size_t from = 0; silent || r.event < batch_end; d->input.count++) {
        cfp_symbol terminal = cfp_scan_quickly(scanner, &from, &at);
        if (terminal <= CFP_END || !allows(&r, terminal) ||
            take(&r, d, cfp_scanned(scanner, terminal, from, at)) != TAKEN) {
            at = from;
            break;
        }
    }
    scanner->at = at;
    store(&r, d);
}

CFP_APART void sprint_silently(cfp_driver *d) {
    sprint(d, true);
}

CFP_APART void sprint_with_events(cfp_driver *d) {
    sprint(d, false);
}

/* Makes the moves that need no lookahead. */
static void move_by_default(cfp_driver *d) {
    for (int64_t moves = 0;; moves++) {
        cfp_spend(d->pool, moves > CFP_FREE_MOVES ? STEPS_FOR_A_SLOW_MOVE : 0);
        make_room(d);
        registers r = load(d, d->machine->wants.silent);
        int32_t code = r.top->code;
        if (code < 0) {
            reduce(&r, d, ~code);
        } else if (code >= r.terminal_count && r.cells[code + CFP_LL_DEFAULT] != 0) {
            expand(&r, r.cells[code + CFP_LL_DEFAULT]);
        } else {
            return;
        }
        store(&r, d);
    }
}

static bool take_with_room(cfp_driver *d, const cfp_token *token) {
    registers r = load(d, d->machine->wants.silent);
    if (!allows(&r, token->terminal)) {
        return false;
    }
    cfp_event event = {token->terminal, token->from, token->to};
    for (outcome result = TAKEN; (result = take(&r, d, event)) != TAKEN;) {
        store(&r, d);
        cfp_spend(d->pool, result == OUT_OF_MOVES ? CFP_FREE_MOVES : 0);
        make_room(d);
        r = load(d, d->machine->wants.silent);
    }
    store(&r, d);
    return true;
}

/* The terminals that the top frame can take, under %contextual. */
static const cfp_bits *allowed_by_top(const cfp_driver *d) {
    const cfp_ll_machine *m = (const cfp_ll_machine *)d->machine;
    int32_t terminals = m->machine.grammar->terminal_count;
    int32_t code = CFP_LAST(d->space.stack).code;
    int32_t row = code < terminals ? code : terminals + m->cells[code + CFP_LL_NUMBER];
    return m->allowed.bits ? cfp_bit_row(m->allowed, row) : NULL;
}

cfp_stop cfp_ll_drive(cfp_driver *driver) {
    for (cfp_token token = {.terminal = CFP_NONE}; token.terminal != CFP_END;) {
        if (cfp_driver_can_scan(driver)) {
            make_room(driver);
            (driver->machine->wants.silent ? sprint_silently : sprint_with_events)(driver);
        }
        move_by_default(driver);
        if (driver->space.events.count >= CFP_EVENT_BATCH) {
            return CFP_GO_ON;
        }
        cfp_stop stop = cfp_driver_read(driver, allowed_by_top(driver), &token);
        if (stop != CFP_GO_ON) {
            return stop;
        }
        if (!take_with_room(driver, &token)) {
            cfp_input_unread(&driver->input, &token, 1);
            return CFP_REJECTED;
        }
    }
    return CFP_ACCEPTED;
}
