/* A weighted transducer over the tropical semiring, in the layout of OpenFst's ConstFst. */
#pragma once

#include <math.h>

#include "arena.h"

/* A FAR does not align its arrays. */
#pragma pack(push, 1)
typedef struct {
    float final;
    uint32_t first_arc, arc_count, input_epsilons, output_epsilons;
} State;

typedef struct {
    uint32_t input, output;
    float weight;
    uint32_t next;
} Arc;
#pragma pack(pop)

/* Each state's arcs are sorted by input label, so its input epsilons come first. */
typedef struct {
    const State *states;
    const Arc *arcs;
    uint32_t state_count, arc_count, start;
} Fst;

#define FOR_EACH_ARC(arc, fst, state)                                                                        \
    for (const Arc *arc = fst_arcs(fst, state), *arc##_end = arc + (fst)->states[state].arc_count;           \
         arc < arc##_end; arc++)

#define MAX_LABEL 0x10FFFF
#define FIRST_FEATURE_LABEL 256 /* smaller labels are bytes of text */
#define LETTER_COUNT 26

/* A weight as a whole number of 1/1024, so that sums are exact and ties do not depend on their order. */
typedef int64_t Cost;
#define UNITS_PER_WEIGHT 1024
#define MAX_WEIGHT 1e6f
#define INFINITE_COST (INT64_MAX / 4) /* a few of these can be added without overflow */

/* What a search does with a feature label on the output side. */
typedef struct {
    Cost cost;      /* added to the arc's weight; INFINITE_COST forbids the label */
    bool is_hidden; /* left out of the output */
} LabelCost;

typedef struct {
    LabelCost *items; /* from FIRST_FEATURE_LABEL up */
    uint32_t count;
} LabelCosts;

Status check_weight(float weight);

/* Checks every offset, label and weight, so that no algorithm needs to. */
Status fst_check(const Fst *fst);

/* Whether some cycle reads no input. */
bool fst_has_epsilon_cycle(Arena *arena, const Fst *fst);

/* Sorts the state's arcs, and counts its epsilons. */
void sort_arcs(State *state, Arc *arcs);

static inline Cost to_cost(float weight) {
    return weight == INFINITY ? INFINITE_COST : (Cost)floor((double)weight * UNITS_PER_WEIGHT + 0.5);
}

static inline bool is_letter(uint32_t label) {
    return label - 'a' < LETTER_COUNT;
}

static inline LabelCost label_cost(LabelCosts costs, uint32_t label) {
    uint32_t index = label - FIRST_FEATURE_LABEL;
    return index < costs.count ? costs.items[index] : (LabelCost){0, false};
}

/* The arc's weight plus the cost of its output label. */
static inline Cost arc_cost(const Arc *arc, LabelCosts costs) {
    Cost cost = to_cost(arc->weight) + label_cost(costs, arc->output).cost;
    return cost < INFINITE_COST ? cost : INFINITE_COST;
}

static inline const Arc *fst_arcs(const Fst *fst, uint32_t state) {
    return fst->arcs + fst->states[state].first_arc;
}

/* The arcs of one state that read one label. */
typedef struct {
    const Arc *begin, *end;
} ArcRange;

/* By binary search. */
static inline ArcRange fst_match(const Fst *fst, uint32_t state, uint32_t label) {
    const Arc *begin = fst_arcs(fst, state);
    const Arc *last = begin + fst->states[state].arc_count;
    for (size_t count = (size_t)(last - begin); count > 1; count -= count / 2)
        begin = begin[count / 2].input < label ? begin + count / 2 : begin;
    if (begin < last && begin->input < label)
        begin++;
    const Arc *end = begin;
    while (end < last && end->input == label)
        end++;
    return (ArcRange){begin, end};
}
