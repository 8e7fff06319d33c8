/* What an n-best search is asked, and what it returns. */
#pragma once

#include "../core/fst.h"

typedef struct {
    const uint32_t *labels; /* in the order in which the FST reads them, with a 0 after the last */
    uint32_t length;
    uint32_t n;  /* at most so many distinct outputs; at least 1 */
    Cost margin; /* that cost at most this much more than the best */
    Cost limit;  /* and at most this much in all, which is less than INFINITE_COST */
} Query;

typedef struct {
    Cost cost;
    uint32_t start, length; /* in `labels` */
} Output;

/* The outputs are ordered by cost, then length, then labels. */
typedef struct {
    VECTOR(Output) outputs;
    IntVector labels;
} NBest;
