/* The minimal deterministic machine over input:output pairs, with its weights pushed to the start.
 *
 * It is what OpenFst's encode, rmepsilon, determinize, minimize and decode give, in a tenth of the time.
 * Weights are put on the grid first, where sums of floats are exact. */
#pragma once

#include "graph.h"

#define HEAVIEST 8192.0f /* twice this is where floats stop being exact */

typedef struct {
    uint32_t state;
    float weight;
} Member;

typedef struct {
    Pool *pool;
    const Machine *machine;
    int is_weighted;
    uint8_t *matters;       /* it is final, or has an arc that is no epsilon */
    float *owed;            /* for the subset being gathered; infinite for the states outside it */
    Numbers gathered, pending, key;
    Numbering subsets;
} Determinizer;

static inline float on_grid(float weight) {
    return weight == INFINITY ? weight : (float)((double)to_units(weight) / UNITS_PER_COST);
}

static inline int is_epsilon(const Arc *arc) { return !arc->input && !arc->output; }

static void sort_numbers(Pool *pool, Numbers *list, Numbers *spare) {
    uint32_t *items = list->items;
    if (list->count < 64) {
        for (size_t i = 1, at; i < list->count; i++) {
            uint32_t item = items[i];
            for (at = i; at && items[at - 1] > item; at--) items[at] = items[at - 1];
            items[at] = item;
        }
        return;
    }
    spare->count = 0, RESERVE(pool, *spare, list->count);
    for (uint32_t shift = 0, *from = items, *to = spare->items, *swap; shift < 32; shift += 8) {
        uint32_t first[257] = {0};
        for (size_t i = 0; i < list->count; i++) first[(from[i] >> shift & 255) + 1]++;
        for (int digit = 1; digit < 256; digit++) first[digit] += first[digit - 1];
        for (size_t i = 0; i < list->count; i++) to[first[from[i] >> shift & 255]++] = from[i];
        swap = from, from = to, to = swap;
    }
}

static inline void gather(Determinizer *self, uint32_t state, float weight) {
    if (weight >= self->owed[state]) return;
    if (self->owed[state] == INFINITY) PUSH(self->pool, self->gathered, state);
    self->owed[state] = weight;
    if (self->machine->states[state].input_epsilons) PUSH(self->pool, self->pending, state);
}

/* Closes the gathered states under epsilons and numbers them. `least` is what all of them owe. */
static uint32_t subset_number(Determinizer *self, float *least) {
    for (size_t head = 0; head < self->pending.count; head++) {
        uint32_t state = self->pending.items[head];
        FOR_ARCS(arc, self->machine, state) {
            if (!is_epsilon(arc)) break;
            gather(self, arc->next, self->owed[state] + on_grid(arc->weight));
        }
    }
    size_t kept = 0;
    *least = INFINITY;
    for (size_t i = 0; i < self->gathered.count; i++) {
        uint32_t state = self->gathered.items[i];
        if (!self->matters[state]) self->owed[state] = INFINITY;
        else self->gathered.items[kept++] = state;
        if (self->owed[state] < *least) *least = self->owed[state];
    }
    self->gathered.count = kept;
    sort_numbers(self->pool, &self->gathered, &self->key);
    self->key.count = 0;
    for (size_t i = 0; i < kept; i++) {
        Member member = {self->gathered.items[i], self->owed[self->gathered.items[i]] - *least};
        if (self->owed[member.state] > HEAVIEST) longjmp(self->pool->escape, TOO_LARGE);
        if (self->is_weighted) APPEND(self->pool, self->key, &member, 2);
        else PUSH(self->pool, self->key, member.state);
        self->owed[member.state] = INFINITY;
    }
    self->gathered.count = self->pending.count = 0;
    return number_of(self->pool, &self->subsets, self->key.items, self->key.count);
}

static int has_weights(const Machine *machine) {
    for (uint32_t i = 0; i < machine->arc_count; i++)
        if (machine->arcs[i].weight) return 1;
    for (uint32_t i = 0; i < machine->state_count; i++)
        if (machine->states[i].final && machine->states[i].final != INFINITY) return 1;
    return 0;
}

/* The machine must be trimmed and not empty. Every path of the result costs `initial` too little. */
static Machine determinized(Pool *pool, const Machine *machine, float *initial) {
    Determinizer self = {pool, machine, has_weights(machine), NEW(pool, uint8_t, machine->state_count),
                         NEW(pool, float, machine->state_count)};
    Numbering symbols = {0};
    uint32_t *symbol_of = NEW(pool, uint32_t, machine->arc_count);
    for (uint32_t state = 0; state < machine->state_count; state++) {
        self.owed[state] = INFINITY;
        self.matters[state] = machine->states[state].final != INFINITY;
        FOR_ARCS(arc, machine, state) {
            symbol_of[arc - machine->arcs] = number_of(pool, &symbols, arc, 2);
            self.matters[state] |= !is_epsilon(arc);
        }
    }
    typedef LIST(Member) Members;
    Members *moves = NEW(pool, Members, numbered(&symbols));
    Numbers met = {0};
    Draft draft = {0};
    gather(&self, machine->start, 0);
    subset_number(&self, initial);
    for (uint32_t subset = 0; subset < numbered(&self.subsets); subset++) {
        const uint32_t *key = key_of(&self.subsets, subset), *end = key + key_length(&self.subsets, subset);
        float final = INFINITY;
        for (; key < end; key += 1 + self.is_weighted) {
            float owed = 0;
            if (self.is_weighted) memcpy(&owed, key + 1, sizeof owed);
            if (owed + on_grid(machine->states[*key].final) < final)
                final = owed + on_grid(machine->states[*key].final);
            FOR_ARCS(arc, machine, *key) {
                if (is_epsilon(arc)) continue;
                uint32_t symbol = symbol_of[arc - machine->arcs];
                if (!moves[symbol].count) PUSH(pool, met, symbol);
                PUSH(pool, moves[symbol], (Member){arc->next, self.is_weighted ? owed + on_grid(arc->weight) : 0});
            }
        }
        Arc arc = {0};
        for (size_t i = 0; i < met.count; i++) {
            /* In a loop over any character, most symbols do what the one before did. */
            const Members *own = &moves[met.items[i]], *before = i ? &moves[met.items[i - 1]] : NULL;
            if (!before || before->count != own->count ||
                memcmp(before->items, own->items, own->count * sizeof(Member))) {
                float least;
                for (size_t k = 0; k < own->count; k++) gather(&self, own->items[k].state, own->items[k].weight);
                arc.next = subset_number(&self, &least);
                arc.weight = least;
            }
            memcpy(&arc, key_of(&symbols, met.items[i]), 2 * sizeof(uint32_t));
            PUSH(pool, draft.arcs, arc);
        }
        while (met.count) moves[met.items[--met.count]].count = 0;
        add_state(pool, &draft, final);
    }
    forget(&self.subsets), discard(symbol_of);
    return machine_of(pool, &draft, 0);
}

/* Returns the weight that is pushed out past the start. */
static float push_weights(Pool *pool, Machine *machine) {
    float *distance = distances_to_end(pool, machine, 1);
    for (uint32_t state = 0; state < machine->state_count; state++) {
        if (distance[state] > HEAVIEST) longjmp(pool->escape, TOO_LARGE);
        ((State *)machine->states)[state].final -= distance[state];
        FOR_ARCS(arc, machine, state) ((Arc *)arc)->weight += distance[arc->next] - distance[state];
    }
    return distance[machine->start];
}

/* Sets that can be split in time proportional to the smaller half. */
typedef struct {
    uint32_t count, touched_count;
    uint32_t *set_of, *members, *place; /* each set's members lie together, the marked ones first */
    struct Span { uint32_t first, past, marked; } *sets;
    uint32_t *touched;
} Partition;

static Partition partition_by(Pool *pool, uint32_t *keys, uint32_t size, uint32_t key_count) {
    Groups groups = grouped(pool, keys, size, key_count);
    Partition self = {key_count, 0, keys, groups.members, NEW(pool, uint32_t, size),
                      NEW(pool, struct Span, size), NEW(pool, uint32_t, size)};
    for (uint32_t i = 0; i < size; i++) self.place[self.members[i]] = i;
    for (uint32_t set = 0; set < key_count; set++)
        self.sets[set] = (struct Span){groups.first[set], groups.first[set + 1], 0};
    return self;
}

static inline void mark_member(Partition *self, uint32_t member) {
    struct Span *set = &self->sets[self->set_of[member]];
    uint32_t from = self->place[member], to = set->first + set->marked;
    self->place[self->members[from] = self->members[to]] = from;
    self->place[self->members[to] = member] = to;
    if (!set->marked++) self->touched[self->touched_count++] = self->set_of[member];
}

static void split_marked(Partition *self) {
    while (self->touched_count) {
        struct Span *set = &self->sets[self->touched[--self->touched_count]], half;
        uint32_t cut = set->first + set->marked;
        set->marked = 0;
        if (cut == set->past) continue;
        if (cut - set->first <= set->past - cut) half = (struct Span){set->first, cut, 0}, set->first = cut;
        else half = (struct Span){cut, set->past, 0}, set->past = cut;
        for (uint32_t i = half.first; i < half.past; i++) self->set_of[self->members[i]] = self->count;
        self->sets[self->count++] = half;
    }
}

/* Valmari's algorithm: sets of arcs split the sets of states that they leave, which split those that enter. */
static Partition equivalent_states(Pool *pool, const Machine *machine) {
    Numbering finals = {0}, labels = {0};
    uint32_t *final_of = NEW(pool, uint32_t, machine->state_count), *label_of = NEW(pool, uint32_t, machine->arc_count);
    for (uint32_t i = 0; i < machine->state_count; i++) final_of[i] = number_of(pool, &finals, &machine->states[i], 1);
    for (uint32_t i = 0; i < machine->arc_count; i++) label_of[i] = number_of(pool, &labels, &machine->arcs[i], 3);
    Partition states = partition_by(pool, final_of, machine->state_count, numbered(&finals));
    Partition arcs = partition_by(pool, label_of, machine->arc_count, numbered(&labels));
    Ways ways = ways_into(pool, machine);
    for (uint32_t arc_set = 0, state_set = 1; arc_set < arcs.count; arc_set++) {
        for (uint32_t i = arcs.sets[arc_set].first; i < arcs.sets[arc_set].past; i++)
            mark_member(&states, ways.source[arcs.members[i]]);
        split_marked(&states);
        for (; state_set < states.count; state_set++) {
            for (uint32_t i = states.sets[state_set].first; i < states.sets[state_set].past; i++) {
                const uint32_t *first = ways.entering.first + states.members[i];
                for (uint32_t k = first[0]; k < first[1]; k++) mark_member(&arcs, ways.entering.members[k]);
            }
            split_marked(&arcs);
        }
    }
    return states;
}

static Machine minimal(Pool *pool, const Machine *given, int backwards) {
    Machine machine = backwards ? reversed(pool, given) : trimmed(pool, given);
    if (!machine.state_count) return machine;
    float initial;
    Machine large = determinized(pool, &machine, &initial);
    discard_machine(machine);
    if (has_weights(&large)) initial += push_weights(pool, &large);
    Partition same = equivalent_states(pool, &large);
    Draft draft = {0};
    /* The last state is a copy of the start that no arc enters, to bear the initial weight. */
    for (uint32_t set = 0; set <= same.count; set++) {
        uint32_t state = set < same.count ? same.members[same.sets[set].first] : large.start;
        float added = set < same.count ? 0 : initial;
        FOR_ARCS(arc, &large, state)
            PUSH(pool, draft.arcs, (Arc){arc->input, arc->output, arc->weight + added, same.set_of[arc->next]});
        add_state(pool, &draft, large.states[state].final + added);
    }
    return finished(pool, &draft, initial ? same.count : same.set_of[large.start]);
}
