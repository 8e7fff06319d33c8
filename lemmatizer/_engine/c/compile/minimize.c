/* Weight pushing, and then Valmari's partition-refinement algorithm (2012), in O(arcs log states). */
#include "minimize.h"

#include "../core/interner.h"
#include "determinize.h"

/* Each state's shortest distance to a final state, by Bellman-Ford with a queue. */
static float *shortest_distances(Arena *arena, const Fst *fst, IncomingArcs incoming) {
    float *distance = NEW(arena, float, fst->state_count);
    bool *is_queued = NEW(arena, bool, fst->state_count);
    IntVector queue = {0};
    for (uint32_t state = 0; state < fst->state_count; state++) {
        distance[state] = fst->states[state].final;
        is_queued[state] = distance[state] != INFINITY;
        if (is_queued[state])
            PUSH(arena, queue, state);
    }
    for (size_t head = 0; head < queue.count; head++) {
        uint32_t state = queue.items[head];
        is_queued[state] = false;
        for (uint32_t i = incoming.arcs.first[state]; i < incoming.arcs.first[state + 1]; i++) {
            uint32_t arc = incoming.arcs.members[i], source = incoming.source[arc];
            if (distance[state] + fst->arcs[arc].weight >= distance[source])
                continue;
            distance[source] = distance[state] + fst->arcs[arc].weight;
            if (!is_queued[source])
                PUSH(arena, queue, source);
            is_queued[source] = true;
        }
    }
    arena_free(queue.items);
    return distance;
}

/* Pushes the weights towards the start, in place, and returns the weight that is pushed out past it. */
static float push_weights(Arena *arena, Fst *fst, IncomingArcs incoming) {
    float *distance = shortest_distances(arena, fst, incoming);
    State *states = (State *)fst->states;
    Arc *arcs = (Arc *)fst->arcs;
    for (uint32_t state = 0; state < fst->state_count; state++) {
        if (distance[state] > MAX_EXACT_WEIGHT)
            arena_fail(arena, TOO_LARGE);
        states[state].final -= distance[state];
    }
    for (uint32_t arc = 0; arc < fst->arc_count; arc++)
        arcs[arc].weight += distance[arcs[arc].next] - distance[incoming.source[arc]];
    return distance[fst->start];
}

typedef struct {
    uint32_t begin, end; /* in `members` */
    uint32_t marked;     /* how many of them, which come first */
} PartitionBlock;

/* A refinable partition: a block can be split in time proportional to its smaller half. */
typedef struct {
    PartitionBlock *blocks;
    uint32_t *members, *position, *block_of;
    uint32_t *touched; /* the blocks that have marked members */
    uint32_t block_count, touched_count;
} Partition;

static Partition partition_by(Arena *arena, uint32_t *keys, uint32_t size, uint32_t key_count) {
    Buckets buckets = bucket_sort(arena, keys, size, key_count);
    Partition self = {
        .blocks = NEW(arena, PartitionBlock, size),
        .members = buckets.members,
        .position = NEW(arena, uint32_t, size),
        .block_of = keys,
        .touched = NEW(arena, uint32_t, size),
        .block_count = key_count,
    };
    for (uint32_t i = 0; i < size; i++)
        self.position[self.members[i]] = i;
    for (uint32_t key = 0; key < key_count; key++)
        self.blocks[key] = (PartitionBlock){buckets.first[key], buckets.first[key + 1], 0};
    return self;
}

static inline void mark_member(Partition *self, uint32_t member) {
    PartitionBlock *block = &self->blocks[self->block_of[member]];
    uint32_t from = self->position[member], to = block->begin + block->marked;
    uint32_t displaced = self->members[to];
    self->members[from] = displaced;
    self->position[displaced] = from;
    self->members[to] = member;
    self->position[member] = to;
    if (block->marked++ == 0)
        self->touched[self->touched_count++] = self->block_of[member];
}

/* Splits each touched block into its marked and unmarked members. The smaller half is the new block. */
static void split_marked(Partition *self) {
    while (self->touched_count) {
        PartitionBlock *block = &self->blocks[self->touched[--self->touched_count]];
        uint32_t middle = block->begin + block->marked;
        block->marked = 0;
        if (middle == block->end)
            continue;
        PartitionBlock half = *block;
        if (middle - block->begin <= block->end - middle)
            half.end = block->begin = middle;
        else
            half.begin = block->end = middle;
        for (uint32_t i = half.begin; i < half.end; i++)
            self->block_of[self->members[i]] = self->block_count;
        self->blocks[self->block_count++] = half;
    }
}

/* Blocks of arcs split the blocks of states that they leave, which split the blocks of arcs that enter. */
static Partition equivalent_states(Arena *arena, const Fst *fst, IncomingArcs incoming) {
    Interner finals = {0}, labels = {0};
    uint32_t *final_of = NEW(arena, uint32_t, fst->state_count);
    uint32_t *label_of = NEW(arena, uint32_t, fst->arc_count);
    for (uint32_t i = 0; i < fst->state_count; i++)
        final_of[i] = intern(arena, &finals, &fst->states[i], 1); /* the final weight */
    for (uint32_t i = 0; i < fst->arc_count; i++)
        label_of[i] = intern(arena, &labels, &fst->arcs[i], 3); /* input, output and weight */
    Partition states = partition_by(arena, final_of, fst->state_count, interner_size(&finals));
    Partition arcs = partition_by(arena, label_of, fst->arc_count, interner_size(&labels));
    uint32_t state_block = 1;
    for (uint32_t arc_block = 0; arc_block < arcs.block_count; arc_block++) {
        for (uint32_t i = arcs.blocks[arc_block].begin; i < arcs.blocks[arc_block].end; i++)
            mark_member(&states, incoming.source[arcs.members[i]]);
        split_marked(&states);
        for (; state_block < states.block_count; state_block++) {
            for (uint32_t i = states.blocks[state_block].begin; i < states.blocks[state_block].end; i++) {
                const uint32_t *first = incoming.arcs.first + states.members[i];
                for (uint32_t k = first[0]; k < first[1]; k++)
                    mark_member(&arcs, incoming.arcs.members[k]);
            }
            split_marked(&arcs);
        }
    }
    return states;
}

/* One state for each block. With an initial weight, the start is a copy that no arc enters, and pays it. */
static Fst merge_states(Arena *arena, const Fst *fst, const Partition *partition, float initial_weight) {
    uint32_t *new_id = NEW(arena, uint32_t, partition->block_count); /* plus one */
    IntVector queue = {0};
    FstBuilder result = {0};
    PUSH(arena, queue, fst->start);
    if (initial_weight == 0)
        new_id[partition->block_of[fst->start]] = 1;
    for (size_t head = 0; head < queue.count; head++) {
        float added = head == 0 ? initial_weight : 0;
        uint32_t state = queue.items[head];
        FOR_EACH_ARC (arc, fst, state) {
            uint32_t *next = &new_id[partition->block_of[arc->next]];
            if (!*next) {
                PUSH(arena, queue, arc->next);
                *next = (uint32_t)queue.count;
            }
            PUSH(arena, result.arcs, (Arc){arc->input, arc->output, arc->weight + added, *next - 1});
        }
        add_state(arena, &result, fst->states[state].final + added);
    }
    return built_fst(&result);
}

Fst minimize(Arena *arena, const Fst *fst) {
    float initial_weight;
    Fst deterministic = determinize(arena, fst, &initial_weight);
    IncomingArcs incoming = incoming_arcs(arena, &deterministic);
    initial_weight += push_weights(arena, &deterministic, incoming);
    Partition partition = equivalent_states(arena, &deterministic, incoming);
    return merge_states(arena, &deterministic, &partition, initial_weight);
}
