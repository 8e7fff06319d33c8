/* Building an FST, and graph traversals (graph.h). */
#include "graph.h"

#include <stdlib.h>

void add_state(Arena *arena, FstBuilder *builder, float final) {
    const State *last = builder->states.count ? &builder->states.items[builder->states.count - 1] : NULL;
    uint32_t first_arc = last ? last->first_arc + last->arc_count : 0;
    State state = {final, first_arc, (uint32_t)builder->arcs.count - first_arc, 0, 0};
    RESERVE(arena, builder->arcs, 1);
    sort_arcs(&state, builder->arcs.items + first_arc);
    PUSH(arena, builder->states, state);
}

Fst built_fst(const FstBuilder *builder) {
    return (Fst){builder->states.items, builder->arcs.items, (uint32_t)builder->states.count,
                 (uint32_t)builder->arcs.count, 0};
}

Buckets bucket_sort(Arena *arena, const uint32_t *keys, size_t count, size_t key_count) {
    Buckets buckets = {NEW(arena, uint32_t, key_count + 2), NEW(arena, uint32_t, count)};
    for (size_t i = 0; i < count; i++)
        buckets.first[keys[i] + 2]++;
    for (size_t key = 2; key < key_count + 2; key++)
        buckets.first[key] += buckets.first[key - 1];
    for (size_t i = 0; i < count; i++)
        buckets.members[buckets.first[keys[i] + 1]++] = (uint32_t)i;
    return buckets;
}

static int compare_uint64(const void *first, const void *second) {
    uint64_t a = *(const uint64_t *)first, b = *(const uint64_t *)second;
    return (a > b) - (a < b);
}

uint32_t *order_by_count(Arena *arena, const uint32_t *counts, size_t size) {
    uint64_t *keys = NEW(arena, uint64_t, size);
    for (size_t i = 0; i < size; i++)
        keys[i] = (uint64_t)(UINT32_MAX - counts[i]) << 32 | i;
    qsort(keys, size, sizeof *keys, compare_uint64);
    uint32_t *order = NEW(arena, uint32_t, size);
    for (size_t i = 0; i < size; i++)
        order[i] = (uint32_t)keys[i];
    arena_free(keys);
    return order;
}

IncomingArcs incoming_arcs(Arena *arena, const Fst *fst) {
    uint32_t *targets = NEW(arena, uint32_t, fst->arc_count);
    uint32_t *sources = NEW(arena, uint32_t, fst->arc_count);
    for (uint32_t state = 0; state < fst->state_count; state++) {
        FOR_EACH_ARC (arc, fst, state) {
            sources[arc - fst->arcs] = state;
            targets[arc - fst->arcs] = arc->next;
        }
    }
    IncomingArcs incoming = {bucket_sort(arena, targets, fst->arc_count, fst->state_count), sources};
    arena_free(targets);
    return incoming;
}

typedef struct {
    uint32_t state, arcs_done;
} StackFrame;

IntVector postorder(Arena *arena, const Fst *fst, const Cost *arc_costs, bool *is_loop) {
    enum { WHITE, GREY, BLACK };
    uint8_t *colour = NEW(arena, uint8_t, fst->state_count);
    IntVector order = {0};
    VECTOR(StackFrame) stack = {0};
    PUSH(arena, stack, (StackFrame){fst->start, 0});
    colour[fst->start] = GREY;
    while (stack.count) {
        StackFrame *top = &stack.items[stack.count - 1];
        if (top->arcs_done == fst->states[top->state].arc_count) {
            PUSH(arena, order, top->state);
            colour[top->state] = BLACK;
            stack.count--;
            continue;
        }
        uint32_t arc = fst->states[top->state].first_arc + top->arcs_done++;
        uint32_t next = fst->arcs[arc].next;
        if (arc_costs && arc_costs[arc] == INFINITE_COST)
            continue;
        if (colour[next] == GREY && is_loop)
            is_loop[next] = true;
        if (colour[next] == WHITE) {
            colour[next] = GREY;
            PUSH(arena, stack, (StackFrame){next, 0});
        }
    }
    arena_free(colour);
    arena_free(stack.items);
    return order;
}
