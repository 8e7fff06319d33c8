/* Opening a packed FST, and expanding it into the ConstFst layout. */
#include "packed_fst.h"

static bool is_valid_label(const ArcLabel *label, uint32_t set_count) {
    if (label->input == BYTE_SET)
        return label->output < set_count;
    return (label->input == FINAL_WEIGHT || label->input <= MAX_LABEL) && label->output <= MAX_LABEL;
}

Status packed_open(PackedFst *packed, const uint8_t *data, size_t size) {
    PackedCounts count;
    if (size < sizeof count)
        return BAD_OFFSET;
    memcpy(&count, data, sizeof count);
    uint64_t sets = sizeof count + (uint64_t)count.labels * sizeof(ArcLabel);
    uint64_t targets = sets + (uint64_t)count.sets * sizeof(ByteSet);
    uint64_t lookaheads = targets + (uint64_t)count.targets * sizeof(SharedTarget);
    uint64_t label_costs = lookaheads + (uint64_t)count.lookaheads * sizeof(Lookahead);
    uint64_t stream = label_costs + (uint64_t)count.label_costs * sizeof(uint32_t);
    if (stream + count.stream + PACKED_PADDING != size || size >= INT32_MAX)
        return BAD_OFFSET;
    if (!count.states || count.states > count.stream || count.arcs / 256 > count.stream)
        return BAD_STATE;
    *packed = (PackedFst){
        .count = count,
        .labels = (const ArcLabel *)(data + sizeof count),
        .sets = (const ByteSet *)(data + sets),
        .targets = (const SharedTarget *)(data + targets),
        .lookaheads = (const Lookahead *)(data + lookaheads),
        .label_costs = data + label_costs,
        .stream = data + stream,
    };
    for (uint32_t i = 0; i < count.labels; i++) {
        if (check_weight(packed->labels[i].weight) != STATUS_OK)
            return BAD_WEIGHT;
        if (!is_valid_label(&packed->labels[i], count.sets))
            return BAD_LABEL;
    }
    for (uint32_t i = 0; i < count.targets; i++)
        if (packed->targets[i].offset >= count.stream || packed->targets[i].lookahead >= count.lookaheads)
            return BAD_STATE;
    return STATUS_OK;
}

typedef struct {
    Arena *arena;
    const PackedFst *packed;
    Arc *arcs; /* until the end, their targets are offsets in the stream */
    uint32_t arc_count;
} Unpacker;

static void add_arc(Unpacker *self, Arc arc) {
    if (self->arc_count == self->packed->count.arcs)
        arena_fail(self->arena, BAD_OFFSET);
    self->arcs[self->arc_count++] = arc;
}

static uint32_t target_offset(const Unpacker *self, PackedArc arc) {
    const PackedFst *packed = self->packed;
    if (!(arc.target & 1))
        return (uint32_t)(arc.end - packed->stream) + arc.target / 2;
    if (arc.target / 2 >= packed->count.targets)
        arena_fail(self->arena, BAD_STATE);
    return packed->targets[arc.target / 2].offset;
}

/* Returns the end of the state that starts at `at`. */
static const uint8_t *unpack_state(Unpacker *self, const uint8_t *at, State *state) {
    const PackedFst *packed = self->packed;
    *state = (State){.final = INFINITY, .first_arc = self->arc_count};
    PackedArc arc;
    do {
        if (at >= packed->stream + packed->count.stream)
            arena_fail(self->arena, BAD_OFFSET);
        arc = read_packed_arc(at);
        at = arc.end;
        if (arc.label >= LETTER_COUNT + packed->count.labels)
            arena_fail(self->arena, BAD_LABEL);
        ArcLabel label = packed_label(packed, arc.label);
        uint32_t target = target_offset(self, arc);
        if (label.input == FINAL_WEIGHT) {
            state->final = label.weight;
        } else if (label.input == BYTE_SET) {
            for (uint32_t byte = 1; byte < 256; byte++)
                if (set_contains(&packed->sets[label.output], byte))
                    add_arc(self, (Arc){byte, byte, label.weight, target});
        } else {
            add_arc(self, (Arc){label.input, label.output, label.weight, target});
        }
    } while (!arc.is_last);
    state->arc_count = self->arc_count - state->first_arc;
    sort_arcs(state, self->arcs + state->first_arc);
    return at;
}

Fst packed_unpack(Arena *arena, const PackedFst *packed) {
    Unpacker self = {arena, packed, NEW(arena, Arc, packed->count.arcs), 0};
    State *states = NEW(arena, State, packed->count.states);
    uint32_t *id_at = NEW(arena, uint32_t, packed->count.stream); /* plus one, at each state's offset */
    uint32_t state_count = 0;
    for (const uint8_t *at = packed->stream; at < packed->stream + packed->count.stream; state_count++) {
        if (state_count == packed->count.states)
            arena_fail(arena, BAD_STATE);
        id_at[at - packed->stream] = state_count + 1;
        at = unpack_state(&self, at, &states[state_count]);
    }
    if (state_count != packed->count.states || self.arc_count != packed->count.arcs)
        arena_fail(arena, BAD_OFFSET);
    for (Arc *arc = self.arcs; arc < self.arcs + self.arc_count; arc++) {
        if (arc->next >= packed->count.stream || !id_at[arc->next])
            arena_fail(arena, BAD_STATE);
        arc->next = id_at[arc->next] - 1;
    }
    arena_free(id_at);
    return (Fst){states, self.arcs, state_count, self.arc_count, 0};
}
