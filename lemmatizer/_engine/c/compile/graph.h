/* Building an FST, and the graph traversals that the compiler's algorithms share. */
#pragma once

#include "../core/fst.h"

#define NO_STATE UINT32_MAX

/* Each state is added after its arcs. */
typedef struct {
    VECTOR(State) states;
    VECTOR(Arc) arcs;
} FstBuilder;

/* The new state gets the arcs that were pushed since the last one. They are sorted. */
void add_state(Arena *arena, FstBuilder *builder, float final);

/* Its start state is the first. */
Fst built_fst(const FstBuilder *builder);

/* The indices of an array, in order of their keys. Those with key k lie from first[k] up to first[k + 1]. */
typedef struct {
    uint32_t *first, *members;
} Buckets;

/* A counting sort of keys that are below `key_count`. */
Buckets bucket_sort(Arena *arena, const uint32_t *keys, size_t count, size_t key_count);

/* The indices of `counts`, that of the highest count first. */
uint32_t *order_by_count(Arena *arena, const uint32_t *counts, size_t size);

typedef struct {
    Buckets arcs;     /* by the state that they enter */
    uint32_t *source; /* of each arc */
} IncomingArcs;

IncomingArcs incoming_arcs(Arena *arena, const Fst *fst);

/* The accessible states in depth-first postorder, which puts each after its successors except round a cycle.
 * If `arc_costs` is given, arcs of infinite cost are ignored. If `is_loop` is, it is set for each state that
 * a back edge enters. */
IntVector postorder(Arena *arena, const Fst *fst, const Cost *arc_costs, bool *is_loop);
