/* Weighted subset construction. Each subset is a sorted list of (state, residual weight) elements. */
#include "determinize.h"

#include <stdlib.h>

#include "../core/interner.h"

#define MAX_INSERTION_SORT 48

typedef struct {
    uint32_t state;
    float residual;
} Element;

typedef VECTOR(Element) Elements;

typedef struct {
    Arena *arena;
    const Fst *fst;
    Interner subsets;
    Interner symbols;    /* the input:output pairs */
    uint32_t *symbol_of; /* each arc's */
    bool *is_important;  /* the state is final, or has an arc that is no epsilon */
    /* For the subset that is being built: */
    float *residual; /* infinite for the states outside it */
    IntVector members, unexpanded;
    Elements key;
} Determinizer;

static float rounded(float weight) {
    return weight == 0 || weight == INFINITY ? weight : (float)((double)to_cost(weight) / UNITS_PER_WEIGHT);
}

static bool is_epsilon(const Arc *arc) {
    return !arc->input && !arc->output;
}

static int compare_elements(const void *first, const void *second) {
    uint32_t a = ((const Element *)first)->state, b = ((const Element *)second)->state;
    return (a > b) - (a < b);
}

static void sort_elements(Element *elements, size_t count) {
    if (count > MAX_INSERTION_SORT) {
        qsort(elements, count, sizeof *elements, compare_elements);
        return;
    }
    for (size_t i = 1; i < count; i++) {
        Element element = elements[i];
        size_t at = i;
        for (; at && elements[at - 1].state > element.state; at--)
            elements[at] = elements[at - 1];
        elements[at] = element;
    }
}

static inline void add_member(Determinizer *self, uint32_t state, float residual) {
    if (residual >= self->residual[state])
        return;
    if (self->residual[state] == INFINITY)
        PUSH(self->arena, self->members, state);
    self->residual[state] = residual;
    if (self->fst->states[state].input_epsilons)
        PUSH(self->arena, self->unexpanded, state);
}

/* The id of the elements' epsilon closure. Their least weight is taken out of it, and put in `weight`. */
static uint32_t subset_id(Determinizer *self, const Element *elements, size_t count, float *weight) {
    self->members.count = self->unexpanded.count = self->key.count = 0;
    for (size_t i = 0; i < count; i++)
        add_member(self, elements[i].state, elements[i].residual);
    for (size_t head = 0; head < self->unexpanded.count; head++) {
        uint32_t state = self->unexpanded.items[head];
        FOR_EACH_ARC (arc, self->fst, state) {
            if (arc->input)
                break;
            if (!arc->output)
                add_member(self, arc->next, self->residual[state] + rounded(arc->weight));
        }
    }
    *weight = INFINITY;
    for (size_t i = 0; i < self->members.count; i++) {
        Element element = {self->members.items[i], self->residual[self->members.items[i]]};
        self->residual[element.state] = INFINITY;
        if (!self->is_important[element.state])
            continue;
        if (element.residual > MAX_EXACT_WEIGHT)
            arena_fail(self->arena, TOO_LARGE);
        if (element.residual < *weight)
            *weight = element.residual;
        PUSH(self->arena, self->key, element);
    }
    for (size_t i = 0; i < self->key.count; i++)
        self->key.items[i].residual -= *weight;
    sort_elements(self->key.items, self->key.count);
    return intern(self->arena, &self->subsets, self->key.items, 2 * self->key.count);
}

/* Puts what the subset's elements lead to in `targets`, by symbol, and lists the symbols that it used.
 * Returns the subset's final weight. */
static float collect_arcs(Determinizer *self, uint32_t subset, Elements *targets, IntVector *symbols) {
    const uint32_t *key = interned_key(&self->subsets, subset);
    float final = INFINITY;
    for (uint32_t i = 0; i < interned_length(&self->subsets, subset); i += 2) {
        Element element;
        memcpy(&element, key + i, sizeof element);
        float own_final = element.residual + rounded(self->fst->states[element.state].final);
        final = own_final < final ? own_final : final;
        FOR_EACH_ARC (arc, self->fst, element.state) {
            if (is_epsilon(arc))
                continue;
            uint32_t symbol = self->symbol_of[arc - self->fst->arcs];
            if (!targets[symbol].count)
                PUSH(self->arena, *symbols, symbol);
            PUSH(self->arena, targets[symbol], (Element){arc->next, element.residual + rounded(arc->weight)});
        }
    }
    return final;
}

static bool are_equal(const Elements *a, const Elements *b) {
    return a->count == b->count && !memcmp(a->items, b->items, a->count * sizeof(Element));
}

static void index_arcs(Determinizer *self) {
    const Fst *fst = self->fst;
    for (uint32_t state = 0; state < fst->state_count; state++) {
        self->residual[state] = INFINITY;
        self->is_important[state] = fst->states[state].final != INFINITY;
        FOR_EACH_ARC (arc, fst, state) {
            if (arc->weight == INFINITY)
                arena_fail(self->arena, TOO_LARGE);
            uint32_t pair[] = {arc->input, arc->output};
            self->symbol_of[arc - fst->arcs] = INTERN(self->arena, &self->symbols, pair);
            self->is_important[state] |= !is_epsilon(arc);
        }
    }
}

Fst determinize(Arena *arena, const Fst *fst, float *initial_weight) {
    Determinizer self = {
        .arena = arena,
        .fst = fst,
        .symbol_of = NEW(arena, uint32_t, fst->arc_count),
        .is_important = NEW(arena, bool, fst->state_count),
        .residual = NEW(arena, float, fst->state_count),
    };
    index_arcs(&self);
    subset_id(&self, &(Element){fst->start, 0}, 1, initial_weight);

    Elements *targets = NEW(arena, Elements, interner_size(&self.symbols));
    IntVector symbols = {0};
    FstBuilder result = {0};
    for (uint32_t subset = 0; subset < interner_size(&self.subsets); subset++) {
        float final = collect_arcs(&self, subset, targets, &symbols);
        uint32_t next = 0;
        float weight = 0;
        for (size_t i = 0; i < symbols.count; i++) {
            /* In a loop over any character, most symbols lead where the one before did. */
            const Elements *own = &targets[symbols.items[i]];
            if (i == 0 || !are_equal(own, &targets[symbols.items[i - 1]]))
                next = subset_id(&self, own->items, own->count, &weight);
            const uint32_t *pair = interned_key(&self.symbols, symbols.items[i]);
            PUSH(arena, result.arcs, (Arc){pair[0], pair[1], weight, next});
        }
        while (symbols.count)
            targets[symbols.items[--symbols.count]].count = 0;
        add_state(arena, &result, final);
    }
    interner_clear(&self.subsets);
    arena_free(self.symbol_of);
    return built_fst(&result);
}
