/* Row displacement (Tarjan and Yao, "Storing a Sparse Table", 1979), by next fit: a row is tried at
 * each place after the run of the row before. Cost: the length of the array, times the cells that
 * are tried before one clashes. */
#include "parse/tabular/displacement.h"

static bool is_taken(const cfp_displacement *table, int32_t cell) {
    return cell / 64 < table->scattered.count && cfp_bits_has(table->scattered.at, cell);
}

/* The first place from `start` on at which a run covers no scattered cell. */
static int32_t room_for_run(const cfp_displacement *table, int32_t start) {
    for (;;) {
        int32_t width = cfp_bits_width(start + table->solid);
        width = width < table->scattered.count ? width : table->scattered.count;
        int32_t cell = cfp_bits_next(table->scattered.at, width, start);
        if (cell < 0 || cell >= start + table->solid) {
            return start;
        }
        start = cell + 1;
    }
}

static void take(cfp_displacement *table, int32_t cell) {
    while (table->scattered.count <= cell / 64) {
        CFP_PUSH(table->pool, table->scattered, 0);
    }
    cfp_bits_add(table->scattered.at, cell);
}

int32_t cfp_displace(cfp_displacement *table, cfp_slice cells) {
    int32_t start = room_for_run(table, table->solid_end);
    for (int32_t fitting = 0; fitting < cells.count; cfp_spend(table->pool, 1)) {
        if (is_taken(table, start + cells.at[fitting++])) {
            start = room_for_run(table, start + 1);
            fitting = 0;
        }
    }
    for (int32_t i = 0; i < cells.count; i++) {
        take(table, start + cells.at[i]);
    }
    table->solid_end = start + table->solid;
    if (cfp_displaced_size(table) > INT32_MAX / 4) {
        cfp_fail(table->pool, CFP_LIMIT_MEMORY);
    }
    return start;
}
