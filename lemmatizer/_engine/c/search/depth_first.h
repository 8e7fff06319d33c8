/* The n best distinct outputs of a word, from a packed FST that reads from right to left, in place.
 *
 * It gives what dijkstra.h gives, by depth-first branch and bound. Most paths into an analyzer fail, and most
 * of the rest end in one of a few loops over any character. So it skips each arc whose target's lookahead
 * rules out the remaining input, and it memoizes the search from each loop at each position. It
 * starts from the cached frontier of the word's ending. */
#pragma once

#include "frontier.h"

typedef struct {
    WeightedFst fst;
    FrontierCache frontiers;
} PackedSearch;

/* Fails with TOO_LARGE on a very long or ambiguous input, or a damaged stream. */
NBest depth_first_n_best(Arena *arena, PackedSearch *search, const Query *query);
