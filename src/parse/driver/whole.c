#include "parse/driver/whole.h"

#include "parse/driver/probe.h"

typedef struct {
    cfp_machine machine;
    const cfp_method *method;
    const cfp_earley *earley;
} whole_machine;

typedef struct {
    cfp_method method;
    const cfp_machine *machine;
} machine_method;

static bool chart_accepts(const cfp_machine *machine, const cfp_gathering *own) {
    cfp_bits_clear(own->expected, cfp_bits_width(machine->grammar->terminal_count));
    cfp_chart_expected(own->chart, own->expected);
    return cfp_bits_has(own->expected, CFP_END) && !own->refused;
}

/* Takes the chart back to the first `count` of the terminals that a probe tried. */
static void rewind_tried(cfp_gathering *own, int32_t count) {
    if (own->tried > count) {
        own->tried = count;
        cfp_chart_rewind(own->chart, own->transcript->terminals.count + count);
    }
}

static bool try_terminal(cfp_probe *probe, cfp_config from, cfp_symbol terminal) {
    enum { MOVES_FOR_A_SCAN = 8 };
    cfp_gathering *own = probe->own;
    probe->work += MOVES_FOR_A_SCAN;
    if (!cfp_chart_scan(own->chart, terminal)) {
        return false;
    }
    probe->trail.count = own->tried++;
    CFP_PUSH(probe->pool, probe->trail, (cfp_probe_node){.below = from, .code = terminal});
    return true;
}

/* A probe's stack is the terminals that it has read since the driver stopped, above one frame. Says
 * whether the chart has read them. */
static bool is_on_trail(const cfp_probe *probe, cfp_config config) {
    const cfp_gathering *own = probe->own;
    cfp_probe_node node = probe->nodes.at[config];
    int32_t last = node.depth - 2;
    return last < 0 ||
           (last < own->tried && last < probe->trail.count &&
            probe->trail.at[last].below == node.below && probe->trail.at[last].code == node.code);
}

/* Brings the chart to the probe's stack, from where the two part. */
static void follow_probe(cfp_probe *probe) {
    cfp_config config = probe->base;
    for (; !is_on_trail(probe, config); config = probe->nodes.at[config].below) {
        cfp_probe_push(probe, config);
    }
    rewind_tried(probe->own, probe->nodes.at[config].depth - 1);
    while (probe->top.count > 0) {
        cfp_probe_node node = probe->nodes.at[CFP_POP(probe->top)];
        try_terminal(probe, node.below, node.code);
    }
}

/* Every move shifts or is stuck, so a move starts with nothing on `top`. */
static cfp_move move(const cfp_machine *machine, cfp_probe *probe, cfp_lookahead next) {
    follow_probe(probe);
    cfp_probe_push(probe, next.terminal);
    bool good = next.terminal == CFP_END ? chart_accepts(machine, probe->own)
                                         : try_terminal(probe, probe->base, next.terminal);
    return good ? CFP_SHIFTED : CFP_STUCK;
}

static void complete(const cfp_driver *driver, cfp_pool *pool, cfp_ints *terminals) {
    cfp_gathering *own = driver->own;
    rewind_tried(own, 0);
    cfp_chart_complete(pool, own->chart, terminals);
}

/* Starts again from the first token, with the recogniser looking on. */
static void start_watching(cfp_driver *driver) {
    cfp_gathering *own = driver->own;
    own->chart = cfp_chart_begin(driver->pool, ((const whole_machine *)driver->machine)->earley);
    own->expected = cfp_bits_new(driver->pool, driver->machine->grammar->terminal_count);
    cfp_ints *terminals = &own->transcript->terminals;
    cfp_input_restart(&driver->input, (cfp_sentence){terminals->at, terminals->count});
    terminals->count = own->transcript->spans.count = 0;
}

static bool ask_method(cfp_driver *driver) {
    const whole_machine *m = (const whole_machine *)driver->machine;
    cfp_transcript *transcript = ((cfp_gathering *)driver->own)->transcript;
    CFP_RESERVE(driver->pool, transcript->terminals, 1);
    cfp_sentence sentence = {transcript->terminals.at, transcript->terminals.count};
    transcript->tree.count = 0;
    return m->method->parse(driver->pool, m->method, sentence,
                            m->machine.wants.silent ? NULL : &transcript->tree);
}

static void keep(cfp_driver *driver, cfp_event token) {
    cfp_transcript *transcript = ((cfp_gathering *)driver->own)->transcript;
    CFP_PUSH(driver->pool, transcript->terminals, token.code);
    if (!driver->machine->wants.silent) {
        CFP_PUSH(driver->pool, transcript->spans, (cfp_span){token.from, token.to});
    }
}

/* Scans and keeps tokens for as long as that is easy. */
static void sprint(cfp_driver *driver) {
    cfp_scanner *scanner = &driver->input.scanner;
    size_t at = scanner->at;
    size_t from = 0;
    for (cfp_symbol terminal = 0; (terminal = cfp_scan_quickly(scanner, &from, &at)) >= 0;
         driver->input.count++) {
        keep(driver, cfp_scanned(scanner, terminal, from, at));
    }
    scanner->at = at;
}

/* Says whether the input can go on with, or end at, a terminal. */
static bool take(cfp_driver *driver, cfp_symbol terminal) {
    cfp_gathering *own = driver->own;
    if (terminal != CFP_END) {
        return !own->chart || cfp_chart_scan(own->chart, terminal);
    }
    if (own->chart && !chart_accepts(driver->machine, own)) {
        return false;
    }
    bool accepted = ask_method(driver);
    own->refused = own->chart && !accepted;
    return accepted;
}

static cfp_stop gather(cfp_driver *driver) {
    cfp_gathering *own = driver->own;
    bool contextual = driver->machine->grammar->directives.contextual && driver->input.is_text;
    for (;;) {
        if (contextual) {
            chart_accepts(driver->machine, own);
        } else if (!own->chart && cfp_driver_can_scan(driver)) {
            sprint(driver);
        }
        cfp_token token;
        cfp_stop stop = cfp_driver_read(driver, contextual ? own->expected : NULL, &token);
        if (stop != CFP_GO_ON) {
            return stop;
        }
        if (!take(driver, token.terminal)) {
            cfp_input_unread(&driver->input, &token, 1);
            return CFP_REJECTED;
        }
        if (token.terminal == CFP_END) {
            return CFP_ACCEPTED;
        }
        keep(driver, (cfp_event){token.terminal, token.from, token.to});
    }
}

static cfp_stop drive(cfp_driver *driver) {
    cfp_gathering *own = driver->own;
    rewind_tried(own, 0);
    cfp_stop stop = gather(driver);
    if (stop == CFP_REJECTED && !own->chart) {
        start_watching(driver);
        stop = gather(driver);
    }
    return stop;
}

const cfp_machine *cfp_whole_compile(cfp_pool *pool, const cfp_method *method,
                                     const cfp_grammar *judge, bool silent) {
    whole_machine *m = CFP_NEW(pool, whole_machine, 1);
    m->machine = (cfp_machine){.grammar = method->grammar,
                               .wants.silent = silent,
                               .bottom_count = 1,
                               .drive = drive,
                               .move = move,
                               .complete = complete};
    m->method = method;
    m->earley = cfp_earley_prepare(pool, judge);
    return &m->machine;
}

void cfp_whole_begin(cfp_driver *driver, cfp_transcript *transcript, bool watch) {
    cfp_gathering *own = driver->own = CFP_NEW(driver->pool, cfp_gathering, 1);
    *own = (cfp_gathering){.transcript = transcript};
    if (watch || driver->machine->grammar->directives.contextual) {
        start_watching(driver);
    }
}

static bool parse_by_machine(cfp_pool *pool, const cfp_method *method, cfp_sentence input,
                             cfp_derivation *tree) {
    return cfp_probe_sentence(pool, ((const machine_method *)method)->machine, input, tree);
}

const cfp_method *cfp_machine_method(cfp_pool *pool, const cfp_machine *machine) {
    machine_method *m = CFP_NEW(pool, machine_method, 1);
    *m = (machine_method){{.grammar = machine->grammar, .parse = parse_by_machine}, machine};
    return &m->method;
}
