/* Writes an FST in the format of core/packed_fst.h. */
#pragma once

#include "graph.h"

/* The FST must be connected and not empty. With `costs`, the least that its feature labels will usually
 * cost, it gets the lookaheads that speed up search/depth_first.c. Fails with TOO_LARGE if it does not fit.
 */
ByteVector pack(Arena *arena, const Fst *fst, const LabelCosts *costs);
