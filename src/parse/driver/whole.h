/* The machine for methods that take a whole sentence. It gathers the tokens, and hands them to the
 * method at the end. It asks the Earley recogniser about each token only when it must: once the
 * method has said no, under %contextual, and in a stream. */
#ifndef CFP_PARSE_DRIVER_WHOLE_H
#define CFP_PARSE_DRIVER_WHOLE_H

#include "parse/driver/machine.h"
#include "parse/method.h"
#include "parse/recogniser.h"

#pragma GCC visibility push(hidden)

/* What its driver keeps in `own`. It makes no events. */
typedef struct {
    cfp_transcript *transcript; /* of a silent machine, only its terminals */
    cfp_chart *chart;           /* NULL until it watches */
    int32_t tried;              /* how many terminals a probe has fed the chart beyond those */
    cfp_bits *expected;
    bool refused; /* the method said no to what the recogniser accepts */
} cfp_gathering;

/* `judge` is the grammar whose language errors are about: the method's, or one on its chain. */
const cfp_machine *cfp_whole_compile(cfp_pool *pool, const cfp_method *method,
                                     const cfp_grammar *judge, bool silent);

/* Readies a driver of such a machine. With `watch`, it rejects a token as soon as it reads it. */
void cfp_whole_begin(cfp_driver *driver, cfp_transcript *transcript, bool watch);

/* An LL or LR machine of any k as such a method. */
const cfp_method *cfp_machine_method(cfp_pool *pool, const cfp_machine *machine);

#pragma GCC visibility pop

#endif
