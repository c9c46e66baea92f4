/* Fits the rows of a sparse table into one array, each between the cells of those before it. */
#ifndef CFP_PARSE_TABULAR_DISPLACEMENT_H
#define CFP_PARSE_TABULAR_DISPLACEMENT_H

#include "base/bits.h"
#include "base/vector.h"

#pragma GCC visibility push(hidden)

/* A row is a run of `solid` cells, and scattered ones after it. The other fields start at zero. */
typedef struct {
    cfp_pool *pool;
    int32_t solid;
    int32_t solid_end;              /* of the last row */
    CFP_VECTOR(cfp_bits) scattered; /* the cells that rows have taken beyond their runs */
} cfp_displacement;

/* Where the next row starts. `cells` count from there, and none is below `solid`. */
int32_t cfp_displace(cfp_displacement *table, cfp_slice cells);

/* An array of this length holds all rows so far. */
static inline int32_t cfp_displaced_size(const cfp_displacement *table) {
    int32_t scattered_end = table->scattered.count * 64;
    return table->solid_end > scattered_end ? table->solid_end : scattered_end;
}

#pragma GCC visibility pop

#endif
