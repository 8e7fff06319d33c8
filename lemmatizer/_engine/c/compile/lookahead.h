/* For each state of an FST, what the rest of the input must be like for any path from it to succeed. This is
 * a coarse form of OpenFst's label lookahead, together with each state's potential. */
#pragma once

#include "../core/packed_fst.h"
#include "graph.h"

/* `order` and `is_loop` are as `postorder` gives them. */
Lookahead *compute_lookaheads(Arena *arena, const Fst *fst, LabelCosts costs, IntVector order,
                              const bool *is_loop);
