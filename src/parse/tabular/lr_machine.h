/* An LR table compiled for the driver: its rows in one array, with premultiplied states. */
#ifndef CFP_PARSE_TABULAR_LR_MACHINE_H
#define CFP_PARSE_TABULAR_LR_MACHINE_H

#include "parse/driver/machine.h"
#include "table/lr.h"

#pragma GCC visibility push(hidden)

/* A frame's code is a target: the offset of a state's row, or ~rule for a state with no transition
 * that reduces by that rule whatever comes next, and so needs no row. A row has an action for each
 * column, and then the targets of the nonterminals. An action is 2 * target + 1 for a shift, 2 *
 * rule for a reduction, or one of these: */
enum { CFP_LR_ERROR = 0, CFP_LR_ACCEPT = -2 };

/* The cells before a row: the state's number, and the rule that is its only action, or 0. */
enum { CFP_LR_NUMBER = -1, CFP_LR_DEFAULT = -2, CFP_LR_HEADER = 2 };

typedef struct {
    int32_t length;
    int32_t goto_cell; /* of its left side, in a row */
    cfp_event_code event;
    bool wanted;
    bool can_recur; /* it is empty or on a cycle, so an endless run of reductions could hold it */
} cfp_lr_reduction;

typedef struct {
    cfp_machine machine;
    const cfp_lr *table;
    const int32_t *cells;
    /* In a large, sparse table, rows overlap even in their actions, and this has the target of the
     * row that each action belongs to. Else NULL. */
    const int32_t *owners;
    const cfp_lr_reduction *reductions; /* by rule */
    cfp_bit_matrix allowed;             /* by state, under %contextual */
} cfp_lr_machine;

/* Its events name the rules of the table's own grammar. With `wants` NULL it is for traces: it
 * takes no step that the table does not hold. `table` and `wants` must outlive it. */
const cfp_machine *cfp_lr_compile(cfp_pool *pool, const cfp_lr *table, const cfp_wants *wants);

static inline int32_t cfp_lr_cell(const int32_t *cells, const int32_t *owners, int32_t target,
                                  cfp_column column) {
    if (target < 0) {
        return 2 * ~target;
    }
    return !owners || owners[target + column] == target ? cells[target + column] : CFP_LR_ERROR;
}

cfp_stop cfp_lr_drive(cfp_driver *driver);

#pragma GCC visibility pop

#endif
