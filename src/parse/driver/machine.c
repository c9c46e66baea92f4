#include "parse/driver/machine.h"

#include "parse/driver/probe.h"

void cfp_driver_begin(cfp_driver *driver, cfp_pool *pool, const cfp_machine *machine,
                      const cfp_lexer *lexer) {
    cfp_driver_space *space = &driver->space;
    space->stack.count = space->overwrites.count = space->starts.count = space->events.count = 0;
    driver->pool = pool;
    driver->machine = machine;
    driver->last_end = driver->rescanned_index = 0;
    driver->probe = NULL;
    driver->own = NULL;
    driver->wary = false;
    cfp_tokens queue = {driver->input.queue.at, 0, driver->input.queue.capacity};
    cfp_input_begin(&driver->input, pool, lexer);
    driver->input.queue = queue;
    driver->input.direct = lexer && !machine->grammar->directives.contextual;
    for (int32_t i = 0; i < machine->bottom_count; i++) {
        CFP_PUSH(pool, space->stack, (cfp_frame){machine->bottom[i], 0, CFP_NO_START});
    }
}

/* A driver may do work as deep as its stack before it rejects a token, and undo it. That is
 * quadratic over many errors, so a wary driver first asks the probe, which remembers its long
 * answers. */
cfp_stop cfp_driver_read(cfp_driver *driver, const cfp_bits *allowed, cfp_token *token) {
    cfp_input *input = &driver->input;
    if (driver->rescanned_index == input->count + 1) {
        allowed = driver->rescan_allowed;
    }
    cfp_stop stop = cfp_input_fill(input, 1, allowed);
    if (stop != CFP_GO_ON) {
        return stop;
    }
    cfp_symbol terminal = cfp_input_peek(input, 0)->terminal;
    if (terminal == CFP_BAD_TOKEN || (driver->wary && !cfp_driver_allows(driver, terminal))) {
        return CFP_REJECTED;
    }
    *token = cfp_input_take(input);
    return CFP_GO_ON;
}

int32_t cfp_machine_number_columns(cfp_pool *pool, cfp_machine *machine, const cfp_bits *used) {
    int32_t words = cfp_word_count(machine->words);
    cfp_column *columns = CFP_NEW(pool, cfp_column, (int64_t)words + 1);
    cfp_column unused = machine->grammar->terminal_count;
    int32_t count = unused + 1;
    for (cfp_word word = 0; word < words; word++) {
        columns[word] = word < unused ? word : cfp_bits_has(used, word) ? count++ : unused;
    }
    columns[words] = unused;
    machine->columns = columns;
    return count;
}
