/* The least and greatest costs of finishing a word from each state of an analyzer (edit_bounds.h). A state's
 * bounds follow from its successors', so all are found by iterating to a fixed point. */
#include "edit_bounds.h"

#define MAX_ROUNDS 12 /* a bound that still rises after so many passes is taken to be infinite */

/* The costs of all paths from a state to a final one. StateBounds has only those that begin with a letter. */
typedef struct {
    Cost min, max; /* `max` is -1 if there is no path */
    Cost final;    /* of the cheapest path that reads nothing */
} Range;

typedef struct {
    const Fst *fst;
    const Cost *arc_costs;
    uint32_t common_label;
    StateBounds *bounds;
    Range *ranges;
} Analysis;

/* Works out all but `guaranteed` from the state's successors, and says whether anything changed. */
static bool update_state(Analysis *self, uint32_t state, bool is_late) {
    Cost final = to_cost(self->fst->states[state].final);
    Range range = {final, final == INFINITE_COST ? -1 : final, final};
    StateBounds own = {.min = INFINITE_COST, .max = -1, .guaranteed = INFINITE_COST};
    FOR_EACH_ARC (arc, self->fst, state) {
        Cost cost = self->arc_costs[arc - self->fst->arcs];
        const StateBounds *after = &self->bounds[arc->next];
        if (cost == INFINITE_COST || !after->is_coaccessible)
            continue;
        const Range *rest = &self->ranges[arc->next];
        range.min = min_cost(range.min, add_costs(cost, rest->min));
        range.max = max_cost(range.max, add_costs(cost, rest->max));
        if (arc->input) {
            own.min = min_cost(own.min, add_costs(cost, rest->min));
            own.max = max_cost(own.max, add_costs(cost, rest->max));
        } else {
            range.final = min_cost(range.final, add_costs(cost, rest->final));
        }
        own.may_edit |= after->may_edit || arc->input != output_byte(arc);
        own.may_be_common |=
            after->may_be_common || (self->common_label && arc->output == self->common_label);
    }
    own.is_coaccessible = range.min != INFINITE_COST;

    StateBounds *old = &self->bounds[state];
    Range *old_range = &self->ranges[state];
    if (old->is_coaccessible && (old_range->max == INFINITE_COST || (is_late && range.max > old_range->max)))
        range.max = INFINITE_COST;
    bool has_changed = memcmp(&range, old_range, sizeof range) ||
                       own.is_coaccessible != old->is_coaccessible || own.may_edit != old->may_edit ||
                       own.may_be_common != old->may_be_common;
    *old = own;
    *old_range = range;
    return has_changed;
}

/* A minimax: for the worst next letter, the best arc that reads it. */
static Cost guaranteed_cost(const Analysis *self, uint32_t state) {
    Cost worst = 0;
    for (uint32_t letter = 'a'; letter <= 'z' && worst < INFINITE_COST; letter++) {
        Cost best = INFINITE_COST;
        ArcRange arcs = fst_match(self->fst, state, letter);
        for (const Arc *arc = arcs.begin; arc < arcs.end; arc++) {
            if (!self->bounds[arc->next].is_coaccessible)
                continue;
            Cost rest = max_cost(self->bounds[arc->next].guaranteed, self->ranges[arc->next].final);
            best = min_cost(best, add_costs(self->arc_costs[arc - self->fst->arcs], rest));
        }
        worst = max_cost(worst, best);
    }
    return worst;
}

/* Only a state with an arc for every letter can guarantee a path. Those start at 0, and rise until they hold.
 */
static void raise_guarantees(Arena *arena, Analysis *self, IntVector order) {
    IntVector complete = {0};
    for (size_t i = 0; i < order.count; i++) {
        if (self->fst->states[order.items[i]].arc_count >= LETTER_COUNT) {
            PUSH(arena, complete, order.items[i]);
            self->bounds[order.items[i]].guaranteed = 0;
        }
    }
    bool has_changed = true;
    for (int round = 0; has_changed; round++) {
        has_changed = false;
        for (size_t i = 0; i < complete.count; i++) {
            Cost cost = guaranteed_cost(self, complete.items[i]);
            if (cost > self->bounds[complete.items[i]].guaranteed) {
                self->bounds[complete.items[i]].guaranteed = round > MAX_ROUNDS ? INFINITE_COST : cost;
                has_changed = true;
            }
        }
    }
    arena_free(complete.items);
}

StateBounds *compute_bounds(Arena *arena, const Fst *fst, const Cost *arc_costs, uint32_t common_label) {
    Analysis self = {fst, arc_costs, common_label, NEW(arena, StateBounds, fst->state_count),
                     NEW(arena, Range, fst->state_count)};
    IntVector order = postorder(arena, fst, arc_costs, NULL);
    bool has_changed = true;
    for (int round = 0; has_changed; round++) {
        has_changed = false;
        for (size_t i = 0; i < order.count; i++)
            has_changed |= update_state(&self, order.items[i], round > MAX_ROUNDS);
    }
    raise_guarantees(arena, &self, order);
    arena_free(order.items);
    arena_free(self.ranges);
    return self.bounds;
}
