/* What the remaining input must hold, for a path from each state to succeed (lookahead.h). A state's
 * lookahead follows from its successors', so all are found by iterating to a fixed point. */
#include "lookahead.h"

static Lookahead lookahead_of(const Fst *fst, LabelCosts costs, const Lookahead *known, uint32_t state) {
    Cost potential = to_cost(fst->states[state].final);
    Lookahead own = {.next = END_OF_INPUT};
    if (potential == INFINITE_COST)
        own = (Lookahead){.required = UINT64_MAX};
    FOR_EACH_ARC (arc, fst, state) {
        const Lookahead *after = &known[arc->next];
        uint64_t classes = arc->input ? input_classes(arc->input) : 0;
        own.next |= arc->input ? narrowest_class(classes) : after->next;
        own.required &= concat_classes(classes, after->required);
        if (arc_cost(arc, costs) + after->potential < potential)
            potential = arc_cost(arc, costs) + after->potential;
    }
    own.potential = potential < UINT32_MAX ? (uint32_t)potential : UINT32_MAX;
    return own;
}

/* The letters with which the state can do nothing but copy them and stay, at no cost. */
static uint32_t copied_letters(const Fst *fst, const Lookahead *lookaheads, uint32_t state) {
    uint64_t staying = 0, leaving = 0;
    FOR_EACH_ARC (arc, fst, state) {
        if (!arc->input)
            leaving |= lookaheads[arc->next].next;
        else if (arc->next == state && arc->input == arc->output && arc->weight == 0)
            staying |= input_classes(arc->input);
        else
            leaving |= input_classes(arc->input);
    }
    return (uint32_t)(staying & ~leaving & LETTER_CLASSES);
}

Lookahead *compute_lookaheads(Arena *arena, const Fst *fst, LabelCosts costs, IntVector order,
                              const bool *is_loop) {
    Lookahead *lookaheads = NEW(arena, Lookahead, fst->state_count);
    for (uint32_t state = 0; state < fst->state_count; state++)
        lookaheads[state] = (Lookahead){.required = UINT64_MAX, .potential = UINT32_MAX};
    for (bool has_changed = true; has_changed;) {
        has_changed = false;
        for (size_t i = 0; i < order.count; i++) {
            Lookahead own = lookahead_of(fst, costs, lookaheads, order.items[i]);
            has_changed |= memcmp(&own, &lookaheads[order.items[i]], sizeof own) != 0;
            lookaheads[order.items[i]] = own;
        }
    }
    for (uint32_t state = 0; state < fst->state_count; state++)
        if (is_loop[state])
            lookaheads[state].loop = 1 | copied_letters(fst, lookaheads, state) << 1;
    return lookaheads;
}
