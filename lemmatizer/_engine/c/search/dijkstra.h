/* The n best distinct outputs of a string, from any FST or a cascade of two.
 *
 * This is Dijkstra's algorithm on the composition of the string with the FSTs, which is expanded lazily. As
 * in Mohri and Riley's n-shortest-paths algorithm, each state of the composition is expanded at most n times.
 * Paths are ordered by cost, then output length, then output labels. Extending two paths in the same way
 * never swaps them in that order, so the result is exact, ties included.
 *
 * That can take n paths into every dead end. So when several outputs of a cascade are wanted, and no margin
 * cuts the search short, a backward pass first finds each state's potential, and the search is A*.
 *
 * It requires weights that are not negative, and FSTs with no input-epsilon cycle. */
#pragma once

#include "query.h"

typedef struct {
    Fst first;
    Fst second; /* reads what `first` writes, if it `is_cascade` */
    bool is_cascade;
    bool is_reversed;       /* the FSTs write their output from its end */
    LabelCosts label_costs; /* of what the last FST writes */
    bool (*is_interrupted)(void);
} Cascade;

/* Fails with TOO_LARGE after about four million paths. */
NBest dijkstra_n_best(Arena *arena, const Cascade *cascade, const Query *query);
