/* A transducer in OpenFst's `const` layout, read in place, and the checks that make that safe. */
#pragma once

#include <math.h>
#include <stdint.h>
#include <stdlib.h>

/* A FAR does not align its arrays. */
#pragma pack(push, 1)
typedef struct {
    float final;
    uint32_t first_arc, arcs, input_epsilons, output_epsilons;
} State;

typedef struct {
    uint32_t input, output;
    float weight;
    uint32_t next;
} Arc;
#pragma pack(pop)

typedef struct {
    const State *states;
    const Arc *arcs;
    uint32_t state_count, arc_count, start;
} Machine;

/* Costs are summed as whole numbers of 1/1024, so that ties are exact in any order of addition. */
#define UNITS_PER_COST 1024
#define MAX_WEIGHT 1e6f
#define MAX_LABEL 0x10FFFF
#define NEVER (INT64_MAX / 4) /* a cost that no path has, and that can still be added to */

#define FIRST_MARK 256 /* labels from here up may be priced, hidden or forbidden */
#define FORBIDDEN (-1)

typedef struct {
    int64_t units; /* or FORBIDDEN */
    int hidden;
} Price;

static inline int64_t to_units(float weight) { return (int64_t)((double)weight * UNITS_PER_COST + 0.5); }

typedef enum {
    SOUND,
    UNSUPPORTED_WEIGHT, /* a valid machine, but one that a best-first search cannot serve */
    OUT_OF_MEMORY,
    BAD_STATE,
    BAD_OFFSET,
    BAD_LABEL,
    BAD_ORDER,
    BAD_WEIGHT,
    EPSILON_CYCLE,
} Verdict;

static inline Verdict check_weight(float weight) {
    if (weight >= 0 && (weight <= MAX_WEIGHT || weight == INFINITY)) return SOUND;
    return isnan(weight) || weight == -INFINITY ? BAD_WEIGHT : UNSUPPORTED_WEIGHT;
}

/* Peels off states that no epsilon arc enters; any that remain lie on or behind a cycle. */
static Verdict check_epsilon_cycles(const Machine *machine, uint32_t *entering) {
    uint32_t peeled = 0, count = machine->state_count;
    const uint32_t QUEUED = UINT32_C(1) << 31; /* a queued state's slot links to the next one */
    for (uint32_t root = 0; root < count; root++) {
        if (entering[root]) continue;
        entering[root] = QUEUED | count;
        for (uint32_t top = root; top != count; peeled++) {
            const State *state = &machine->states[top];
            top = entering[top] & ~QUEUED;
            for (uint32_t i = 0; i < state->input_epsilons; i++) {
                uint32_t next = machine->arcs[state->first_arc + i].next;
                if (--entering[next]) continue;
                entering[next] = QUEUED | top;
                top = next;
            }
        }
    }
    return peeled == count ? SOUND : EPSILON_CYCLE;
}

static Verdict check_arrays(const Machine *machine, uint32_t *entering) {
    Verdict weights = SOUND, verdict;
    uint32_t offset = 0;
    for (uint32_t s = 0; s < machine->state_count; s++) {
        const State *state = &machine->states[s];
        if (state->first_arc != offset || state->arcs > machine->arc_count - offset) return BAD_OFFSET;
        if ((verdict = check_weight(state->final)) > weights) weights = verdict;
        uint32_t previous = 0, epsilons = 0;
        for (uint32_t end = offset + state->arcs; offset < end; offset++) {
            const Arc *arc = &machine->arcs[offset];
            if (arc->next >= machine->state_count) return BAD_STATE;
            if (arc->input > MAX_LABEL || arc->output > MAX_LABEL) return BAD_LABEL;
            if (arc->input < previous) return BAD_ORDER;
            if ((verdict = check_weight(arc->weight)) > weights) weights = verdict;
            previous = arc->input;
            if (!arc->input) epsilons++, entering[arc->next]++;
        }
        if (epsilons != state->input_epsilons) return BAD_OFFSET;
    }
    return weights;
}

/* After a SOUND verdict the search needs no bounds checks. Both counts must be below 2^31. */
static Verdict check_machine(const Machine *machine) {
    if (machine->state_count && machine->start >= machine->state_count) return BAD_STATE;
    uint32_t *entering = calloc((size_t)machine->state_count + 1, sizeof *entering);
    if (!entering) return OUT_OF_MEMORY;
    Verdict verdict = check_arrays(machine, entering);
    if (verdict <= UNSUPPORTED_WEIGHT && check_epsilon_cycles(machine, entering)) verdict = EPSILON_CYCLE;
    free(entering);
    return verdict;
}

/* The first of the state's arcs whose input is `label` or above. */
static inline const Arc *find_arcs(const Arc *arc, uint32_t count, uint32_t label) {
    const Arc *end = arc + count;
    while (count > 4) {
        uint32_t half = count / 2;
        arc = arc[half].input < label ? arc + half : arc;
        count -= half;
    }
    while (arc < end && arc->input < label) arc++;
    return arc;
}

static int compare_arcs(const void *first, const void *second) {
    const Arc *a = first, *b = second;
    if (a->input != b->input) return a->input < b->input ? -1 : 1;
    if (a->output != b->output) return a->output < b->output ? -1 : 1;
    if (a->next != b->next) return a->next < b->next ? -1 : 1;
    return (a->weight > b->weight) - (a->weight < b->weight);
}

/* Sorts a state's arcs, and counts its epsilons. */
static inline void put_in_order(State *state, Arc *arcs) {
    int is_sorted = 1;
    state->input_epsilons = state->output_epsilons = 0;
    for (uint32_t i = 0; i < state->arcs; i++) {
        is_sorted &= !i || compare_arcs(&arcs[i - 1], &arcs[i]) <= 0;
        state->input_epsilons += !arcs[i].input;
        state->output_epsilons += !arcs[i].output;
    }
    if (!is_sorted) qsort(arcs, state->arcs, sizeof *arcs, compare_arcs);
}
