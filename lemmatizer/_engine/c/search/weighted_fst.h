/* A packed FST under one set of label costs, and in one direction, as the depth-first search reads it. */
#pragma once

#include "../core/packed_fst.h"

typedef struct {
    uint32_t input, output;
    Cost cost;
} WeightedLabel;

typedef struct {
    PackedFst packed;
    WeightedLabel *labels; /* indexed as `read_packed_arc` gives them; the owner frees them */
    bool is_inverse;       /* it reads the FST's output side, on which feature labels count as epsilons */
    bool has_potentials;   /* no label costs less than the lookaheads' potentials assume */
} WeightedFst;

/* `fst->packed` must be open. */
Status weighted_fst_init(WeightedFst *fst, LabelCosts costs, bool is_inverse);

/* An arc's destination. */
typedef struct {
    const uint8_t *state;       /* in the stream */
    const Lookahead *lookahead; /* or NULL */
} Target;

/* These check the stream as they read it, and fail with TOO_LARGE, which makes the caller fall back on a
 * search that names the damage. */

static inline PackedArc checked_arc(Arena *arena, const WeightedFst *fst, const uint8_t *at) {
    if (at >= fst->packed.stream + fst->packed.count.stream)
        arena_fail(arena, TOO_LARGE);
    PackedArc arc = read_packed_arc(at);
    if (arc.label >= LETTER_COUNT + fst->packed.count.labels)
        arena_fail(arena, TOO_LARGE);
    return arc;
}

static inline Target target_of_arc(Arena *arena, const WeightedFst *fst, PackedArc arc) {
    const PackedFst *packed = &fst->packed;
    if (!(arc.target & 1))
        return (Target){arc.end + arc.target / 2, NULL};
    if (arc.target / 2 >= packed->count.targets)
        arena_fail(arena, TOO_LARGE);
    const SharedTarget *shared = &packed->targets[arc.target / 2];
    return (Target){packed->stream + shared->offset, &packed->lookaheads[shared->lookahead]};
}

/* The arc's label, with a set of bytes narrowed to `input` if it holds that. */
static inline WeightedLabel label_of_arc(const WeightedFst *fst, PackedArc arc, uint32_t input) {
    WeightedLabel label = fst->labels[arc.label];
    if (label.input == BYTE_SET && input && set_contains(&fst->packed.sets[label.output], input))
        return (WeightedLabel){input, input, label.cost};
    return label;
}

/* Whether a path from the target may succeed, given the classes of the next label and of all that remain. */
static inline bool may_succeed(Target target, uint64_t next, uint64_t remaining) {
    return !target.lookahead ||
           ((target.lookahead->next & next) && !(target.lookahead->required & ~remaining));
}

static inline Cost potential_of_target(const WeightedFst *fst, Target target) {
    return fst->has_potentials && target.lookahead ? target.lookahead->potential : 0;
}
