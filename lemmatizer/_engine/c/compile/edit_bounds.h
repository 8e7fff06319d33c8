/* Bounds on the paths from each state of an analyzer, if the rest of the input is letters. edit_subsets.c
 * prunes its subsets with them. */
#pragma once

#include "graph.h"

/* The costs are of paths to a final state whose first arc reads a letter. */
typedef struct {
    Cost min, max;   /* of any such path; `min` is the state's potential */
    Cost guaranteed; /* every string of letters has such a path that costs no more */
    bool is_coaccessible;
    bool may_edit;      /* some path writes other bytes than it reads */
    bool may_be_common; /* some path writes `common_label`, the flag of a lemma in lower case */
} StateBounds;

/* `arc_costs` is infinite for each arc that reads anything but a letter or epsilon. */
StateBounds *compute_bounds(Arena *arena, const Fst *fst, const Cost *arc_costs, uint32_t common_label);

static inline Cost min_cost(Cost a, Cost b) {
    return a < b ? a : b;
}

static inline Cost max_cost(Cost a, Cost b) {
    return a > b ? a : b;
}

static inline Cost add_costs(Cost a, Cost b) {
    return min_cost(a + b, INFINITE_COST);
}

static inline uint32_t output_byte(const Arc *arc) {
    return arc->output < FIRST_FEATURE_LABEL ? arc->output : 0;
}
