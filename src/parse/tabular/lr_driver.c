/* The LR driver (Knuth, "On the Translation of Languages from Left to Right", 1965), in one loop
 * with the scanner.
 *
 * The top frame lives in registers, and is written only when something goes on top of it. So the
 * reductions on a token leave the stack in memory as it was, and taking them back, when the token
 * is then rejected, costs nothing. Only an empty rule overwrites a frame, and notes the old one.
 * The loop calls nothing: where it lacks room it takes the token back too, and is run again with
 * more.
 *
 * Cost: linear in the input, with no allocation but the stack's. */
#include "parse/driver/probe.h"
#include "parse/tabular/lr_machine.h"

enum {
    FIRST_ROOM = 32,
    STEPS_FOR_AN_OVERWRITE = 4,
    SUSPECT_ROOM = 1024 /* so many reductions on one token may never end */
};

typedef enum { SHIFTED, ACCEPTED, REJECTED, CRAMPED } outcome;

/* The driver's state while it runs. */
typedef struct {
    cfp_frame *top;
    int32_t target; /* the top frame's true code and start */
    int64_t start;
    cfp_event *event;
    int64_t last_end;
    const int32_t *cells, *owners;
    const cfp_lr_reduction *reductions;
    bool silent, spans; /* as in cfp_wants; constants in each copy of the loop */
} registers;

CFP_HOT registers load(const cfp_driver *d, bool silent, bool spans) {
    const cfp_lr_machine *m = (const cfp_lr_machine *)d->machine;
    cfp_frame *top = &CFP_LAST(d->space.stack);
    cfp_event *event = d->space.events.at + d->space.events.count;
    return (registers){top,      top->code, top->start,    event,  d->last_end,
                       m->cells, m->owners, m->reductions, silent, spans};
}

CFP_HOT void write_top(const registers *r) {
    r->top->code = r->target;
    r->top->config = 0;
    if (r->spans) {
        r->top->start = r->start;
    }
}

/* The top frame has been written. */
CFP_HOT void store(const registers *r, cfp_driver *d) {
    d->space.stack.count = (int32_t)(r->top + 1 - d->space.stack.at);
    d->space.events.count = (int32_t)(r->event - d->space.events.at);
    d->last_end = r->last_end;
}

/* Makes room for a token that takes `room` reductions, after a batch of events. */
static void make_room(cfp_driver *d, int64_t room) {
    cfp_driver_space *space = &d->space;
    cfp_check_depth(d->pool, space->stack.count - 1);
    CFP_RESERVE(d->pool, space->overwrites, room);
    CFP_RESERVE(d->pool, space->stack,
                space->stack.count + 2 * (int64_t)space->overwrites.capacity);
    CFP_RESERVE(d->pool, space->events, space->events.count + CFP_EVENT_BATCH + room);
}

CFP_HOT bool has_room_for_events(const registers *r, const cfp_driver *d) {
    return r->silent || r->event + 2 < d->space.events.at + d->space.events.capacity;
}

/* For an empty rule, the top frame has been written. */
CFP_HOT void reduce(registers *r, const cfp_lr_reduction *reduction) {
    cfp_frame *first = r->top + 1 - reduction->length;
    if (r->spans) {
        int64_t start = reduction->length > 0 ? r->start : CFP_NO_START;
        const cfp_frame *child = first;
        while (child < r->top && child->start == CFP_NO_START) {
            child++;
        }
        r->start = child < r->top ? child->start : start;
        *r->event = cfp_reduction(reduction->event, r->start, r->last_end);
        r->event += reduction->wanted;
    } else if (!r->silent) {
        r->event->code = reduction->event;
        r->event += reduction->wanted;
    }
    r->top = first;
    r->target = r->cells[first[-1].code + reduction->goto_cell];
}

/* Says whether there was room to note the frame. */
CFP_HOT bool overwrite_top(const registers *r, cfp_driver *d) {
    if (d->space.overwrites.count == d->space.overwrites.capacity) {
        return false;
    }
    d->space.overwrites.at[d->space.overwrites.count++] = (cfp_overwrite){r->top, *r->top};
    write_top(r);
    return true;
}

/* Reduces until the terminal can be shifted, to `*target`. */
CFP_HOT outcome reduce_before(registers *r, cfp_driver *d, cfp_symbol terminal, int32_t *target) {
    int32_t action = cfp_lr_cell(r->cells, r->owners, r->target, terminal);
    for (; !(action & 1); action = cfp_lr_cell(r->cells, r->owners, r->target, terminal)) {
        if (action <= 0) {
            return action == CFP_LR_ACCEPT ? ACCEPTED : REJECTED;
        }
        const cfp_lr_reduction *reduction = &r->reductions[action >> 1];
        if (!has_room_for_events(r, d) || (reduction->can_recur && !overwrite_top(r, d))) {
            return CRAMPED;
        }
        reduce(r, reduction);
    }
    *target = action >> 1;
    return SHIFTED;
}

/* Takes a token and the reductions that surely follow it; or else changes nothing. */
CFP_HOT outcome take(registers *r, cfp_driver *d, cfp_event token) {
    registers moved = *r;
    int32_t target = 0;
    d->space.overwrites.count = 0;
    outcome result = reduce_before(&moved, d, token.code, &target);
    if (result != SHIFTED) {
        while (d->space.overwrites.count > 0) {
            cfp_overwrite undone = CFP_POP(d->space.overwrites);
            *undone.place = undone.frame;
        }
        r->event = result == ACCEPTED ? moved.event : r->event;
        return result;
    }
    *r = moved;
    write_top(r);
    r->top++;
    r->target = target;
    if (r->spans) {
        r->start = token.from;
        r->last_end = token.to;
    }
    if (!r->silent) {
        *r->event = token;
        r->event += d->machine->wants.events[token.code];
    }
    while (r->target < 0 && has_room_for_events(r, d)) {
        reduce(r, &r->reductions[~r->target]);
    }
    write_top(r);
    return SHIFTED;
}

/* Scans and takes tokens for as long as that is easy. */
CFP_HOT void sprint(cfp_driver *d, bool silent, bool spans, bool sparse) {
    registers r = load(d, silent, spans);
    r.owners = sparse ? r.owners : NULL;
    cfp_scanner *scanner = &d->input.scanner;
    int64_t room = d->space.stack.capacity - d->space.overwrites.capacity - 2;
    int64_t deepest = d->pool->job->limits.depth + 1;
    const cfp_frame *stack_bound = d->space.stack.at + (room < deepest ? room : deepest);
    const cfp_event *batch_end = d->space.events.at + CFP_EVENT_BATCH;
    size_t at = scanner->at;
    for (size_t from = 0; r.top < stack_bound && (silent || r.event < batch_end);
         d->input.count++) {
        cfp_symbol terminal = cfp_scan_quickly(scanner, &from, &at);
        if (terminal < 0 || take(&r, d, cfp_scanned(scanner, terminal, from, at)) != SHIFTED) {
            at = from;
            break;
        }
    }
    scanner->at = at;
    store(&r, d);
}

CFP_APART void sprint_silently(cfp_driver *d) {
    sprint(d, true, false, false);
}

CFP_APART void sprint_with_events(cfp_driver *d) {
    sprint(d, false, false, false);
}

CFP_APART void sprint_with_spans(cfp_driver *d) {
    sprint(d, false, true, false);
}

CFP_APART void sprint_sparsely(cfp_driver *d) {
    sprint(d, d->machine->wants.silent, d->machine->wants.spans, true);
}

/* Takes the reductions that need no lookahead. If they seem endless, it leaves the rest until there
 * is a token, and returns false. */
static bool reduce_by_default(cfp_driver *d) {
    for (int32_t suspects = 0; suspects < SUSPECT_ROOM;) {
        make_room(d, FIRST_ROOM);
        registers r = load(d, d->machine->wants.silent, d->machine->wants.spans);
        cfp_rule rule = r.target < 0 ? ~r.target : r.cells[r.target + CFP_LR_DEFAULT];
        if (rule == 0) {
            return true;
        }
        suspects += r.reductions[rule].can_recur;
        reduce(&r, &r.reductions[rule]);
        write_top(&r);
        store(&r, d);
    }
    return false;
}

/* Charges for a long run of empty rules, and gives up its room, so that the next one pays too. */
static void pay_for_run(cfp_driver *d) {
    cfp_driver_space *space = &d->space;
    if (space->overwrites.capacity > CFP_FREE_MOVES) {
        cfp_spend(d->pool, STEPS_FOR_AN_OVERWRITE * (int64_t)space->overwrites.capacity);
        cfp_release(d->pool, space->overwrites.at);
        space->overwrites.at = NULL;
        space->overwrites.count = space->overwrites.capacity = 0;
    }
}

static outcome take_with_room(cfp_driver *d, const cfp_token *token) {
    const cfp_lr_machine *m = (const cfp_lr_machine *)d->machine;
    for (int64_t room = FIRST_ROOM;; room *= 2) {
        make_room(d, room);
        registers r = load(d, d->machine->wants.silent, d->machine->wants.spans);
        outcome result = take(&r, d, (cfp_event){token->terminal, token->from, token->to});
        store(&r, d);
        if (result != CRAMPED) {
            pay_for_run(d);
            return result;
        }
        if (room == SUSPECT_ROOM && cfp_lr_had_conflicts(m->table) &&
            !cfp_driver_allows(d, token->terminal)) {
            return REJECTED;
        }
    }
}

/* The terminals that the top state has an action on, under %contextual. */
static const cfp_bits *allowed_by_state(const cfp_driver *d) {
    const cfp_lr_machine *m = (const cfp_lr_machine *)d->machine;
    int32_t target = CFP_LAST(d->space.stack).code;
    return m->allowed.bits && target > 0 ? cfp_bit_row(m->allowed, m->cells[target + CFP_LR_NUMBER])
                                         : NULL;
}

cfp_stop cfp_lr_drive(cfp_driver *driver) {
    const cfp_lr_machine *m = (const cfp_lr_machine *)driver->machine;
    for (outcome result = SHIFTED; result != ACCEPTED;) {
        if (cfp_driver_can_scan(driver)) {
            make_room(driver, FIRST_ROOM);
            (m->owners                 ? sprint_sparsely
             : m->machine.wants.silent ? sprint_silently
             : m->machine.wants.spans  ? sprint_with_spans
                                       : sprint_with_events)(driver);
        }
        if (reduce_by_default(driver) && driver->space.events.count >= CFP_EVENT_BATCH) {
            return CFP_GO_ON;
        }
        cfp_token token;
        cfp_stop stop = cfp_driver_read(driver, allowed_by_state(driver), &token);
        if (stop != CFP_GO_ON) {
            return stop;
        }
        result = take_with_room(driver, &token);
        if (result == REJECTED) {
            cfp_input_unread(&driver->input, &token, 1);
            return CFP_REJECTED;
        }
    }
    return CFP_ACCEPTED;
}
