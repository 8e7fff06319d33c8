/* Composition of two weighted FSTs (compose.h). */
#include "compose.h"

#include "../core/interner.h"

/* A state of the composition. Between two matched labels the first FST takes its epsilons before the second
 * takes any, so that no path is built twice. */
typedef struct {
    uint32_t first, second, second_has_moved;
} StateTuple;

typedef struct {
    Arena *arena;
    const Fst *first, *second;
    Interner tuples;
    FstBuilder result;
} Composer;

static void add_arc(Composer *self, uint32_t input, uint32_t output, float weight, StateTuple next) {
    Arc arc = {input, output, weight, INTERN(self->arena, &self->tuples, next)};
    PUSH(self->arena, self->result.arcs, arc);
}

static void expand(Composer *self, StateTuple from) {
    bool first_has_epsilon = self->first->states[from.first].output_epsilons;
    ArcRange epsilons = fst_match(self->second, from.second, 0);
    for (const Arc *arc = epsilons.begin; arc < epsilons.end; arc++)
        add_arc(self, 0, arc->output, arc->weight, (StateTuple){from.first, arc->next, first_has_epsilon});
    FOR_EACH_ARC (arc, self->first, from.first) {
        if (!arc->output) {
            if (!from.second_has_moved)
                add_arc(self, arc->input, 0, arc->weight, (StateTuple){arc->next, from.second, false});
            continue;
        }
        ArcRange matches = fst_match(self->second, from.second, arc->output);
        for (const Arc *match = matches.begin; match < matches.end; match++)
            add_arc(self, arc->input, match->output, arc->weight + match->weight,
                    (StateTuple){arc->next, match->next, false});
    }
    add_state(self->arena, &self->result,
              self->first->states[from.first].final + self->second->states[from.second].final);
}

/* Whether each state can reach a final one. */
static bool *coaccessible(Arena *arena, const Fst *fst) {
    IncomingArcs incoming = incoming_arcs(arena, fst);
    bool *is_reached = NEW(arena, bool, fst->state_count);
    IntVector stack = {0};
    for (uint32_t state = 0; state < fst->state_count; state++) {
        is_reached[state] = fst->states[state].final != INFINITY;
        if (is_reached[state])
            PUSH(arena, stack, state);
    }
    while (stack.count) {
        uint32_t state = stack.items[--stack.count];
        for (uint32_t i = incoming.arcs.first[state]; i < incoming.arcs.first[state + 1]; i++) {
            uint32_t source = incoming.source[incoming.arcs.members[i]];
            if (!is_reached[source])
                PUSH(arena, stack, source);
            is_reached[source] = true;
        }
    }
    return is_reached;
}

static Fst trimmed(Arena *arena, const Fst *fst) {
    bool *is_kept = coaccessible(arena, fst);
    uint32_t *new_id = NEW(arena, uint32_t, fst->state_count), count = 0;
    for (uint32_t state = 0; state < fst->state_count; state++)
        new_id[state] = is_kept[state] ? count++ : NO_STATE;
    FstBuilder result = {0};
    for (uint32_t state = 0; state < fst->state_count; state++) {
        if (!is_kept[state])
            continue;
        FOR_EACH_ARC (arc, fst, state)
            if (is_kept[arc->next])
                PUSH(arena, result.arcs, (Arc){arc->input, arc->output, arc->weight, new_id[arc->next]});
        add_state(arena, &result, fst->states[state].final);
    }
    return built_fst(&result);
}

Fst compose(Arena *arena, const Fst *first, const Fst *second) {
    Composer self = {.arena = arena, .first = first, .second = second};
    StateTuple tuple = {first->start, second->start, false};
    INTERN(arena, &self.tuples, tuple);
    for (uint32_t state = 0; state < interner_size(&self.tuples); state++) {
        memcpy(&tuple, interned_key(&self.tuples, state), sizeof tuple);
        expand(&self, tuple);
    }
    interner_clear(&self.tuples);
    Fst whole = built_fst(&self.result);
    return trimmed(arena, &whole);
}
