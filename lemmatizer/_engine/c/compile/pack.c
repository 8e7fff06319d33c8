/* Writes a packed FST (core/packed_fst.h). The stream is written from its end, in postorder, so that the
 * distance to a target is known and is often small. Labels and shared targets are numbered by frequency, so
 * that the commonest take the fewest bytes. */
#include "pack.h"

#include "../core/interner.h"
#include "lookahead.h"

#define MIN_SET_SIZE 12
#define MIN_SHARED_IN_DEGREE 8 /* an entry takes six bytes, and saves one or two for each arc into it */
#define MAX_TARGET 0xFFFFFF
#define MAX_LABELS (ONE_BYTE_LABELS + 65536)
#define MAX_LOOKAHEADS 65535

/* An arc, a set of arcs, or a final weight. */
typedef struct {
    uint32_t label; /* a letter below LETTER_COUNT, and from there up an id in `labels` */
    uint32_t next;
} Item;

typedef struct {
    Arena *arena;
    const Fst *fst;
    Interner labels, sets;
    VECTOR(Item) items;
    uint32_t *first_item;    /* of each state, and of the one after the last */
    uint32_t *label_order;   /* the ids of the labels, the commonest first */
    uint32_t *label_index;   /* each id's place in that order */
    bool *has_lookahead;     /* for each state */
    IntVector shared;        /* the states in the table of shared targets */
    uint32_t *shared_target; /* for each state, its encoding as one of those, or 0 */
    ByteVector stream;       /* last byte first */
    uint32_t *from_end;      /* where each state starts in the stream */
} Packer;

static void add_item(Packer *self, ArcLabel label, uint32_t next) {
    uint32_t id = INTERN(self->arena, &self->labels, label);
    PUSH(self->arena, self->items, (Item){LETTER_COUNT + id, next});
}

static bool copies_byte(const Arc *arc) {
    return arc->input == arc->output && arc->input && arc->input < 256;
}

/* Makes one item of each large group of arcs that copy a byte, with one weight and one target. */
static void add_sets(Packer *self, const Arc *arcs, uint32_t count, bool *is_done) {
    for (uint32_t i = 0; i + MIN_SET_SIZE <= count; i++) {
        if (is_done[i] || !copies_byte(&arcs[i]))
            continue;
        ByteSet set = {{0}};
        uint32_t members[255], size = 0;
        for (uint32_t k = i; k < count && arcs[k].input < 256; k++) {
            if (arcs[k].next != arcs[i].next || arcs[k].weight != arcs[i].weight || is_done[k] ||
                !copies_byte(&arcs[k]) || set_contains(&set, arcs[k].input))
                continue;
            set.bits[arcs[k].input / 8] |= (uint8_t)(1 << arcs[k].input % 8);
            members[size++] = k;
        }
        if (size < MIN_SET_SIZE)
            continue;
        while (size)
            is_done[members[--size]] = true;
        uint32_t id = INTERN(self->arena, &self->sets, set);
        add_item(self, (ArcLabel){BYTE_SET, id, arcs[i].weight}, arcs[i].next);
    }
}

static void list_items(Packer *self) {
    const Fst *fst = self->fst;
    bool *is_done = NEW(self->arena, bool, fst->arc_count);
    for (uint32_t id = 0; id < fst->state_count; id++) {
        const State *state = &fst->states[id];
        if (state->final != INFINITY)
            add_item(self, (ArcLabel){FINAL_WEIGHT, 0, state->final}, NO_STATE);
        add_sets(self, fst_arcs(fst, id), state->arc_count, is_done + state->first_arc);
        Item letters[LETTER_COUNT];
        uint32_t count = 0;
        FOR_EACH_ARC (arc, fst, id) {
            if (is_done[arc - fst->arcs])
                continue;
            bool is_new_letter =
                is_letter(arc->input) && (!count || letters[count - 1].label + 'a' < arc->input);
            if (is_new_letter && copies_byte(arc) && arc->weight == 0)
                letters[count++] = (Item){arc->input - 'a', arc->next};
            else
                add_item(self, (ArcLabel){arc->input, arc->output, arc->weight}, arc->next);
        }
        APPEND(self->arena, self->items, letters, count);
        self->first_item[id + 1] = (uint32_t)self->items.count;
        if (self->first_item[id + 1] == self->first_item[id])
            arena_fail(self->arena, BAD_STATE);
    }
}

static void number_labels(Packer *self) {
    uint32_t count = interner_size(&self->labels);
    if (count > MAX_LABELS)
        arena_fail(self->arena, TOO_LARGE);
    uint32_t *uses = NEW(self->arena, uint32_t, count);
    for (size_t i = 0; i < self->items.count; i++)
        if (self->items.items[i].label >= LETTER_COUNT)
            uses[self->items.items[i].label - LETTER_COUNT]++;
    self->label_order = order_by_count(self->arena, uses, count);
    self->label_index = NEW(self->arena, uint32_t, count);
    for (uint32_t index = 0; index < count; index++)
        self->label_index[self->label_order[index]] = index;
}

/* An epsilon's target gets a lookahead if there is a choice of arcs. Further on, that one speaks for it. */
static void choose_lookaheads(Packer *self) {
    for (uint32_t state = 0; state < self->fst->state_count; state++) {
        bool has_choice = self->first_item[state + 1] - self->first_item[state] > 1;
        FOR_EACH_ARC (arc, self->fst, state)
            self->has_lookahead[arc->next] |= !arc->input && has_choice;
    }
}

static void choose_shared_targets(Packer *self) {
    uint32_t *in_degree = NEW(self->arena, uint32_t, self->fst->state_count);
    for (size_t i = 0; i < self->items.count; i++)
        if (self->items.items[i].next != NO_STATE)
            in_degree[self->items.items[i].next]++;
    uint32_t *order = order_by_count(self->arena, in_degree, self->fst->state_count);
    for (uint32_t rank = 0; rank < self->fst->state_count; rank++) {
        uint32_t state = order[rank];
        if (self->has_lookahead[state] || in_degree[state] >= MIN_SHARED_IN_DEGREE) {
            self->shared_target[state] = 2 * (uint32_t)self->shared.count + 1;
            PUSH(self->arena, self->shared, state);
        }
    }
}

static uint32_t size_of(uint32_t target) {
    return (uint32_t)(target > 0) + (target > 0xFF) + (target > 0xFFFF);
}

static uint32_t encode_target(Packer *self, uint32_t state) {
    if (state == NO_STATE)
        return 0;
    uint32_t shared = self->shared_target[state];
    uint32_t relative = 2 * ((uint32_t)self->stream.count - self->from_end[state]);
    bool is_shared = self->has_lookahead[state] || (shared && size_of(shared) <= size_of(relative));
    if ((is_shared ? shared : relative) > MAX_TARGET)
        arena_fail(self->arena, TOO_LARGE);
    return is_shared ? shared : relative;
}

static void prepend(Packer *self, uint32_t value, uint32_t size) {
    while (size--)
        PUSH(self->arena, self->stream, (uint8_t)(value >> 8 * size));
}

static void prepend_item(Packer *self, Item item, bool is_last) {
    uint32_t target = encode_target(self, item.next), code = item.label;
    prepend(self, target, size_of(target));
    if (item.label >= LETTER_COUNT) {
        uint32_t index = self->label_index[item.label - LETTER_COUNT];
        code = index < ONE_BYTE_LABELS ? LETTER_COUNT + index / 256 : TWO_BYTE_CODE;
        if (code == TWO_BYTE_CODE)
            prepend(self, index - ONE_BYTE_LABELS, 2);
        else
            prepend(self, index, 1);
    }
    prepend(self, (is_last ? LAST_ARC : 0) | size_of(target) << 5 | code, 1);
}

/* Fills `table` with the distinct lookaheads. The first two rule nothing out, and the second is for a loop.
 */
static SharedTarget *list_shared_targets(Packer *self, const Lookahead *lookaheads, const bool *is_loop,
                                         Interner *table) {
    for (uint32_t loop = 0; loop < 2; loop++) {
        Lookahead permissive = {.next = UINT64_MAX, .loop = loop};
        INTERN(self->arena, table, permissive);
    }
    SharedTarget *targets = NEW(self->arena, SharedTarget, self->shared.count);
    for (size_t i = 0; i < self->shared.count; i++) {
        uint32_t state = self->shared.items[i], id = is_loop[state];
        if (lookaheads && self->has_lookahead[state] && interner_size(table) < MAX_LOOKAHEADS)
            id = INTERN(self->arena, table, lookaheads[state]);
        targets[i] = (SharedTarget){(uint32_t)self->stream.count - self->from_end[state], (uint16_t)id};
    }
    return targets;
}

static ByteVector serialize(Packer *self, const SharedTarget *targets, const Interner *lookaheads,
                            LabelCosts costs) {
    Arena *arena = self->arena;
    PackedCounts count = {
        .states = self->fst->state_count,
        .arcs = self->fst->arc_count,
        .labels = interner_size(&self->labels),
        .sets = interner_size(&self->sets),
        .targets = (uint32_t)self->shared.count,
        .lookaheads = interner_size(lookaheads),
        .label_costs = costs.count,
        .stream = (uint32_t)self->stream.count,
    };
    ByteVector output = {0};
    APPEND(arena, output, &count, sizeof count);
    for (uint32_t i = 0; i < count.labels; i++)
        APPEND(arena, output, interned_key(&self->labels, self->label_order[i]), sizeof(ArcLabel));
    APPEND(arena, output, self->sets.words.items, count.sets * sizeof(ByteSet));
    APPEND(arena, output, targets, count.targets * sizeof(SharedTarget));
    APPEND(arena, output, lookaheads->words.items, count.lookaheads * sizeof(Lookahead));
    for (uint32_t i = 0; i < costs.count; i++) {
        uint32_t cost = costs.items[i].cost < UINT32_MAX ? (uint32_t)costs.items[i].cost : UINT32_MAX;
        APPEND(arena, output, &cost, sizeof cost);
    }
    for (size_t i = self->stream.count; i--;)
        PUSH(arena, output, self->stream.items[i]);
    for (int i = 0; i < PACKED_PADDING; i++)
        PUSH(arena, output, 0);
    return output;
}

ByteVector pack(Arena *arena, const Fst *fst, const LabelCosts *costs) {
    Packer self = {
        .arena = arena,
        .fst = fst,
        .first_item = NEW(arena, uint32_t, fst->state_count + 1),
        .has_lookahead = NEW(arena, bool, fst->state_count),
        .shared_target = NEW(arena, uint32_t, fst->state_count),
        .from_end = NEW(arena, uint32_t, fst->state_count),
    };
    bool *is_loop = NEW(arena, bool, fst->state_count);
    IntVector order = postorder(arena, fst, NULL, is_loop);
    if (order.count != fst->state_count)
        arena_fail(arena, BAD_STATE);
    list_items(&self);
    number_labels(&self);
    memcpy(self.has_lookahead, is_loop, fst->state_count * sizeof *is_loop);
    if (costs)
        choose_lookaheads(&self);
    choose_shared_targets(&self);

    for (size_t i = 0; i < order.count; i++) {
        uint32_t state = order.items[i], end = self.first_item[state + 1];
        for (uint32_t item = end; item-- > self.first_item[state];)
            prepend_item(&self, self.items.items[item], item + 1 == end);
        self.from_end[state] = (uint32_t)self.stream.count;
    }

    Interner table = {0};
    const Lookahead *lookaheads = costs ? compute_lookaheads(arena, fst, *costs, order, is_loop) : NULL;
    const SharedTarget *targets = list_shared_targets(&self, lookaheads, is_loop, &table);
    return serialize(&self, targets, &table, costs ? *costs : (LabelCosts){0});
}
