/* Writes the format of searching/packed.h. The stream is written from its end, each state after those that
 * it leads to, so that a target's distance is known and is often small. */
#pragma once

#include "../searching/packed.h"
#include "graph.h"

#define SMALLEST_SET 12
#define POPULAR 8 /* a hub takes six bytes, and saves one or two for each arc into it */
#define FARTHEST (1u << 23)
#define MOST_GUARDS 65535

typedef struct {
    uint32_t label, next; /* labels below LETTERS are letters */
} Entry;

typedef struct {
    Pool *pool;
    const Machine *machine;
    Numbering labels, sets;
    LIST(Entry) entries;
    uint32_t *first_entry;
} Packer;

static void add_entry(Packer *self, Label label, uint32_t next) {
    uint32_t number = LETTERS + NUMBER(self->pool, &self->labels, label);
    PUSH(self->pool, self->entries, (Entry){number, next});
}

static inline int copies_byte(const Arc *arc) { return arc->input == arc->output && arc->input - 1 < 255; }

/* Makes one entry of each large group of arcs that copy a byte to one state, and ticks them off. */
static void list_sets(Packer *self, const Arc *arcs, uint32_t count, uint8_t *is_listed) {
    for (uint32_t i = 0; i + SMALLEST_SET <= count; i++) {
        if (is_listed[i] || !copies_byte(&arcs[i])) continue;
        ByteSet set = {{0}};
        uint32_t members[255], size = 0;
        for (uint32_t k = i; k < count && arcs[k].input < 256; k++) {
            if (arcs[k].next != arcs[i].next || arcs[k].weight != arcs[i].weight) continue;
            if (is_listed[k] || !copies_byte(&arcs[k]) || has_byte(&set, arcs[k].input)) continue;
            set.bits[arcs[k].input / 8] |= 1 << arcs[k].input % 8;
            members[size++] = k;
        }
        if (size < SMALLEST_SET) continue;
        while (size) is_listed[members[--size]] = 1;
        add_entry(self, (Label){IS_SET, NUMBER(self->pool, &self->sets, set), arcs[i].weight}, arcs[i].next);
    }
}

static void list_entries(Packer *self) {
    const Machine *machine = self->machine;
    uint8_t *is_listed = NEW(self->pool, uint8_t, machine->arc_count);
    for (uint32_t number = 0; number < machine->state_count; number++) {
        const State *state = &machine->states[number];
        uint32_t letters = 0, next[LETTERS];
        if (state->final != INFINITY) add_entry(self, (Label){IS_FINAL, 0, state->final}, NOWHERE);
        list_sets(self, machine->arcs + state->first_arc, state->arcs, is_listed + state->first_arc);
        FOR_ARCS(arc, machine, number) {
            uint32_t letter = arc->input - 'a';
            if (is_listed[arc - machine->arcs]) continue;
            if (letter < LETTERS && copies_byte(arc) && !arc->weight && !(letters >> letter & 1))
                letters |= 1u << letter, next[letter] = arc->next;
            else add_entry(self, (Label){arc->input, arc->output, arc->weight}, arc->next);
        }
        for (uint32_t letter = 0; letters >> letter; letter++)
            if (letters >> letter & 1) PUSH(self->pool, self->entries, (Entry){letter, next[letter]});
        self->first_entry[number + 1] = (uint32_t)self->entries.count;
    }
}

/* Each state's guard follows from those of the states that it leads to, so this repeats until none changes. */
static void find_guards(const Machine *machine, Numbers order, const Price *prices, uint32_t price_count,
                        Guard *guards) {
    for (uint32_t state = 0; state < machine->state_count; state++)
        guards[state] = (Guard){0, UINT64_MAX, UINT32_MAX, 0};
    for (int has_changed = 1; has_changed;) {
        has_changed = 0;
        for (size_t i = 0; i < order.count; i++) {
            uint32_t state = order.items[i];
            int64_t least = final_units(&machine->states[state]);
            Guard guard = least == NEVER ? (Guard){0, UINT64_MAX, 0, 0} : (Guard){AT_END, 0, 0, 0};
            FOR_ARCS(arc, machine, state) {
                const Guard *after = &guards[arc->next];
                uint64_t features = arc->input ? features_of(arc->input) : 0;
                int64_t cost = units_of(arc, prices, price_count) + after->least;
                guard.next |= arc->input ? features & OWN_FEATURES : after->next;
                guard.needs &= joined(features, after->needs);
                if (cost < least) least = cost;
            }
            guard.least = least < UINT32_MAX ? (uint32_t)least : UINT32_MAX;
            has_changed |= memcmp(&guard, &guards[state], sizeof guard) != 0;
            guards[state] = guard;
        }
    }
}

static uint32_t idle_letters(const Machine *machine, const Guard *guards, uint32_t state) {
    uint64_t staying = 0, leaving = 0;
    FOR_ARCS(arc, machine, state) {
        if (arc->next == state && copies_byte(arc) && !arc->weight) staying |= features_of(arc->input);
        else leaving |= arc->input ? features_of(arc->input) : guards[arc->next].next;
    }
    return (uint32_t)(staying & ~leaving & ALL_LETTERS);
}

static inline uint32_t size_of_target(uint32_t target) { return (target > 0) + (target > 0xFF) + (target > 0xFFFF); }

/* The stream is gathered last byte first. */
static void prepend(Pool *pool, Bytes *backwards, uint32_t value, uint32_t size) {
    while (size--) PUSH(pool, *backwards, (uint8_t)(value >> 8 * size));
}

static void append_reversed(Pool *pool, Bytes *output, Bytes backwards) {
    RESERVE(pool, *output, backwards.count);
    while (backwards.count) output->items[output->count++] = backwards.items[--backwards.count];
}

/* The machine must not be empty. With `prices`, each state that an epsilon enters gets a guard. */
static Bytes packed(Pool *pool, const Machine *given, const Price *prices, uint32_t price_count) {
    Machine tidy = trimmed(pool, given), *machine = &tidy;
    uint32_t state_count = machine->state_count;
    Packer self = {pool, machine, .first_entry = NEW(pool, uint32_t, state_count + 1)};
    list_entries(&self);
    uint32_t label_count = numbered(&self.labels);
    if (!state_count || label_count > MOST_LABELS) longjmp(pool->escape, TOO_LARGE);

    uint8_t *is_loop = NEW(pool, uint8_t, state_count), *is_guarded = NEW(pool, uint8_t, state_count);
    Numbers order = depth_first(pool, machine, NULL, is_loop);
    uint32_t *uses = NEW(pool, uint32_t, label_count), *entering = NEW(pool, uint32_t, state_count);
    for (const Entry *entry = self.entries.items; entry < self.entries.items + self.entries.count; entry++) {
        if (entry->label >= LETTERS) uses[entry->label - LETTERS]++;
        if (entry->next != NOWHERE) entering[entry->next]++;
    }
    /* In a run of epsilons with no choice, the first guard speaks for the rest. */
    for (uint32_t state = 0; prices && state < state_count; state++)
        FOR_ARCS(arc, machine, state)
            is_guarded[arc->next] |= !arc->input && self.first_entry[state + 1] - self.first_entry[state] > 1;

    uint32_t *by_use = ranked(pool, uses, label_count), *rank_of = NEW(pool, uint32_t, label_count);
    for (uint32_t rank = 0; rank < label_count; rank++) rank_of[by_use[rank]] = rank;
    uint32_t *by_entering = ranked(pool, entering, state_count), *hub_of = NEW(pool, uint32_t, state_count);
    Numbers hubs = {0};
    for (uint32_t rank = 0; rank < state_count; rank++) {
        uint32_t state = by_entering[rank];
        if (!is_loop[state] && !is_guarded[state] && entering[state] < POPULAR) continue;
        hub_of[state] = 2 * (uint32_t)hubs.count + 1;
        PUSH(pool, hubs, state);
    }

    Bytes stream = {0};
    uint32_t *from_end = NEW(pool, uint32_t, state_count);
    for (size_t i = 0; i < order.count; i++) {
        uint32_t state = order.items[i], last = LAST_ARC;
        for (uint32_t k = self.first_entry[state + 1]; k-- > self.first_entry[state]; last = 0) {
            Entry entry = self.entries.items[k];
            uint32_t target = 0, code = entry.label;
            if (entry.next != NOWHERE) {
                uint32_t hub = hub_of[entry.next], distance = (uint32_t)stream.count - from_end[entry.next];
                int takes_hub = is_loop[entry.next] || is_guarded[entry.next] ||
                                (hub && size_of_target(hub) <= size_of_target(2 * distance));
                target = takes_hub ? hub : 2 * distance;
                if (target / 2 >= FARTHEST) longjmp(pool->escape, TOO_LARGE);
            }
            prepend(pool, &stream, target, size_of_target(target));
            if (code >= LETTERS) {
                uint32_t rank = rank_of[code - LETTERS];
                code = rank < SHORT_LABELS ? LETTERS + rank / 256 : LONG_CODE;
                prepend(pool, &stream, rank < SHORT_LABELS ? rank : rank - SHORT_LABELS, rank < SHORT_LABELS ? 1 : 2);
            }
            prepend(pool, &stream, last | size_of_target(target) << 5 | code, 1);
        }
        from_end[state] = (uint32_t)stream.count;
    }

    Guard *guard_of = prices ? NEW(pool, Guard, state_count) : NULL;
    if (prices) find_guards(machine, order, prices, price_count, guard_of);
    Numbering guards = {0};
    Guard open[] = {{UINT64_MAX, 0, 0, 0}, {UINT64_MAX, 0, 0, 1}};
    NUMBER(pool, &guards, open[0]), NUMBER(pool, &guards, open[1]);
    Hub *hub_table = NEW(pool, Hub, hubs.count);
    for (size_t i = 0; i < hubs.count; i++) {
        uint32_t state = hubs.items[i], guard = is_loop[state];
        if (prices && (is_loop[state] || is_guarded[state]) && numbered(&guards) < MOST_GUARDS) {
            guard_of[state].loop = is_loop[state] ? 1 | idle_letters(machine, guard_of, state) << 1 : 0;
            guard = NUMBER(pool, &guards, guard_of[state]);
        }
        hub_table[i] = (Hub){(uint32_t)stream.count - from_end[state], (uint16_t)guard};
    }

    Bytes output = {0};
    PackedHeader header = {state_count, machine->arc_count, label_count, numbered(&self.sets), (uint32_t)hubs.count,
                           numbered(&guards), price_count, (uint32_t)stream.count};
    APPEND(pool, output, &header, sizeof header);
    for (uint32_t rank = 0; rank < label_count; rank++)
        APPEND(pool, output, key_of(&self.labels, by_use[rank]), sizeof(Label));
    if (header.sets) APPEND(pool, output, self.sets.words.items, header.sets * sizeof(ByteSet));
    APPEND(pool, output, hub_table, hubs.count * sizeof(Hub));
    APPEND(pool, output, guards.words.items, header.guards * sizeof(Guard));
    for (uint32_t i = 0; i < price_count; i++) {
        uint32_t units = (uint32_t)prices[i].units;
        APPEND(pool, output, &units, sizeof units);
    }
    append_reversed(pool, &output, stream);
    APPEND(pool, output, (uint8_t[PADDING]){0}, PADDING);
    return output;
}
