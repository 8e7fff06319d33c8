/* Weighted determinization (Mohri 1997) of a transducer taken as an acceptor of input:output pairs.
 *
 * It is OpenFst's Encode, RmEpsilon, Determinize and Decode in one pass. Weights are first rounded to
 * multiples of 1/1024, on which sums of floats are exact. It ends only if the FST has the twins property. */
#pragma once

#include "graph.h"

#define MAX_EXACT_WEIGHT 8192.0f /* from twice this, floats cannot hold every multiple of 1/1024 */

/* The FST must be connected and not empty. Every path of the result lacks `initial_weight`. Fails with
 * TOO_LARGE if a weight is infinite or grows past MAX_EXACT_WEIGHT. */
Fst determinize(Arena *arena, const Fst *fst, float *initial_weight);
