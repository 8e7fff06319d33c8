/* A cache of the search's frontiers. A frontier is all the paths that have read one word ending.
 *
 * Most of a search's work is in a word's last letters, where every tag and suffix is still possible, and
 * many words end alike. The cache is a trie of endings, which grows as they are met. */
#pragma once

#include "query.h"
#include "weighted_fst.h"

#define MAX_FRONTIER_OUTPUT 12

typedef struct {
    Target target;
    Cost cost;
    uint16_t output[MAX_FRONTIER_OUTPUT]; /* in the order in which it was written */
    uint8_t length;
    bool shares_state; /* with another path of the frontier */
} FrontierPath;

typedef struct Frontier {
    struct Frontier *longer[LETTER_COUNT];
    uint32_t position; /* how many letters its paths have read */
    uint32_t count;
    bool is_complete;     /* or else it was too large, and has no paths */
    FrontierPath paths[]; /* the most promising first */
} Frontier;

/* One that is all zeros is empty. */
typedef struct {
    /* By the last letter. A word that is all letters rules out more paths, so such words have their own trie.
     */
    Frontier *of_letters[LETTER_COUNT], *of_others[LETTER_COUNT];
    size_t bytes;
} FrontierCache;

/* The frontier of the longest ending that has one. NULL if there is none. */
const Frontier *find_frontier(Arena *arena, FrontierCache *cache, const WeightedFst *fst, const Query *query);

void frontier_cache_free(FrontierCache *cache);
