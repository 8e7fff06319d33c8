/* Picks a lower-case word's candidates from its readings, as _runtime/context/candidates.py does for any
 * word. A reading is a lemma's bytes, and then the feature label of its tags. */
#pragma once

#include "query.h"

#define MAX_CANDIDATES 7

typedef struct {
    const uint32_t *lemma;
    uint32_t length, tag;
    uint32_t rival_tag; /* that of the cheapest candidate with another lemma, or 0 */
    Cost cost;
    bool is_known;
} Candidate;

typedef struct {
    Candidate items[MAX_CANDIDATES];
    size_t count;
} Candidates;

/* `known` has the readings that need no guess. There are no candidates if a reading has another form. */
Candidates select_candidates(const NBest *readings, const NBest *known, const uint32_t *word,
                             uint32_t length);

static inline bool is_folded_ascii(uint32_t label) {
    return label < 128 && (label < 'A' || label > 'Z') && label != '`';
}
