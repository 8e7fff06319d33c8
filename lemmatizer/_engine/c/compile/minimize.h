/* Determinization, weight pushing and minimization of a transducer taken as an acceptor of input:output
 * pairs. It gives what OpenFst's algorithms of those names give, in a fraction of the time. */
#pragma once

#include "graph.h"

/* It requires what `determinize` does. States are numbered breadth first, so that FSTs with the same
 * weighted language of pairs come out byte for byte the same. */
Fst minimize(Arena *arena, const Fst *fst);
