/* Validating an FST that comes from a file, and sorting arcs. */
#include "fst.h"

#include <stdlib.h>

Status check_weight(float weight) {
    if (weight >= 0 && (weight <= MAX_WEIGHT || weight == INFINITY))
        return STATUS_OK;
    return isnan(weight) || weight == -INFINITY ? BAD_WEIGHT : UNSUPPORTED_WEIGHT;
}

/* Damage outranks a weight that is only unsupported. */
static Status worse(Status first, Status second) {
    return first > second ? first : second;
}

static Status check_arcs(const Fst *fst, uint32_t state) {
    Status status = STATUS_OK;
    uint32_t previous_input = 0, input_epsilons = 0;
    FOR_EACH_ARC (arc, fst, state) {
        if (arc->next >= fst->state_count)
            return BAD_STATE;
        if (arc->input > MAX_LABEL || arc->output > MAX_LABEL)
            return BAD_LABEL;
        if (arc->input < previous_input)
            return BAD_ORDER;
        status = worse(status, check_weight(arc->weight));
        previous_input = arc->input;
        input_epsilons += !arc->input;
    }
    return input_epsilons == fst->states[state].input_epsilons ? status : BAD_OFFSET;
}

Status fst_check(const Fst *fst) {
    if (fst->state_count && fst->start >= fst->state_count)
        return BAD_STATE;
    Status status = STATUS_OK;
    uint32_t offset = 0;
    for (uint32_t id = 0; id < fst->state_count && status <= UNSUPPORTED_WEIGHT; id++) {
        const State *state = &fst->states[id];
        if (state->first_arc != offset || state->arc_count > fst->arc_count - offset)
            return BAD_OFFSET;
        status = worse(status, worse(check_weight(state->final), check_arcs(fst, id)));
        offset += state->arc_count;
    }
    return status == STATUS_OK && offset != fst->arc_count ? BAD_OFFSET : status;
}

/* Kahn's topological sort of the input epsilons: it reaches every state unless there is a cycle. */
bool fst_has_epsilon_cycle(Arena *arena, const Fst *fst) {
    uint32_t *in_degree = NEW(arena, uint32_t, fst->state_count);
    uint32_t *queue = NEW(arena, uint32_t, fst->state_count);
    uint32_t queued = 0;
    for (uint32_t i = 0; i < fst->arc_count; i++)
        if (!fst->arcs[i].input)
            in_degree[fst->arcs[i].next]++;
    for (uint32_t state = 0; state < fst->state_count; state++)
        if (!in_degree[state])
            queue[queued++] = state;
    for (uint32_t head = 0; head < queued; head++) {
        const Arc *arcs = fst_arcs(fst, queue[head]);
        for (uint32_t i = 0; i < fst->states[queue[head]].input_epsilons; i++)
            if (--in_degree[arcs[i].next] == 0)
                queue[queued++] = arcs[i].next;
    }
    return queued < fst->state_count;
}

static int compare_arcs(const void *first, const void *second) {
    const Arc *a = first, *b = second;
    if (a->input != b->input)
        return a->input < b->input ? -1 : 1;
    if (a->output != b->output)
        return a->output < b->output ? -1 : 1;
    if (a->next != b->next)
        return a->next < b->next ? -1 : 1;
    return (a->weight > b->weight) - (a->weight < b->weight);
}

void sort_arcs(State *state, Arc *arcs) {
    bool is_sorted = true;
    state->input_epsilons = 0;
    state->output_epsilons = 0;
    for (uint32_t i = 0; i < state->arc_count; i++) {
        is_sorted = is_sorted && (i == 0 || compare_arcs(&arcs[i - 1], &arcs[i]) <= 0);
        state->input_epsilons += !arcs[i].input;
        state->output_epsilons += !arcs[i].output;
    }
    if (!is_sorted)
        qsort(arcs, state->arc_count, sizeof *arcs, compare_arcs);
}
