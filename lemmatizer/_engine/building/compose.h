/* Composition. Between two matches the upper machine takes its epsilons first, as in OpenFst's default. */
#pragma once

#include "graph.h"

typedef struct {
    uint32_t upper, lower, lower_has_moved;
} Pair;

typedef struct {
    Pool *pool;
    Draft draft;
    Numbering pairs;
    Pair last; /* a loop over any character leads to one pair hundreds of times over */
    uint32_t last_number, marks_raised;
} Composer;

static inline void join(Composer *self, uint32_t input, uint32_t output, float weight, Pair next) {
    if (memcmp(&next, &self->last, sizeof next))
        self->last = next, self->last_number = NUMBER(self->pool, &self->pairs, next);
    if (!input && output - FIRST_MARK < self->marks_raised) input = output, output = 0;
    PUSH(self->pool, self->draft.arcs, (Arc){input, output, weight, self->last_number});
}

/* The lower machine's arcs must be sorted. Each ε:mark of the first `marks_raised` marks becomes mark:ε. */
static Machine composed(Pool *pool, const Machine *upper, const Machine *lower, uint32_t marks_raised) {
    Composer self = {pool, .last = {upper->start, lower->start, 0}, .marks_raised = marks_raised};
    if (upper->state_count && lower->state_count) NUMBER(pool, &self.pairs, self.last);
    for (uint32_t number = 0; number < numbered(&self.pairs); number++) {
        Pair at;
        memcpy(&at, key_of(&self.pairs, number), sizeof at);
        const State *above = &upper->states[at.upper], *below = &lower->states[at.lower];
        const Arc *first = lower->arcs + below->first_arc, *end = first + below->arcs;
        uint32_t silent = 0;
        FOR_ARCS(arc, upper, at.upper) {
            if (!arc->output) {
                silent++;
                if (!at.lower_has_moved) join(&self, arc->input, 0, arc->weight, (Pair){arc->next, at.lower, 0});
                continue;
            }
            const Arc *match = find_arcs(first, below->arcs, arc->output);
            for (; match < end && match->input == arc->output; match++)
                join(&self, arc->input, match->output, arc->weight + match->weight, (Pair){arc->next, match->next, 0});
        }
        if (silent < above->arcs || above->final != INFINITY)
            for (const Arc *arc = first; arc < end && !arc->input; arc++)
                join(&self, 0, arc->output, arc->weight, (Pair){at.upper, arc->next, silent > 0});
        add_state(pool, &self.draft, above->final + below->final);
    }
    forget(&self.pairs);
    return finished(pool, &self.draft, 0);
}
