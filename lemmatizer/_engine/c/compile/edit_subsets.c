/* Weighted subset construction. Each subset holds (state, residual weight, pending output) triples: the paths
 * of the analyzer that have read one word ending. Four things keep the subsets few:
 *
 *   - An element is pruned once another is sure to beat it, whatever letters follow.
 *   - A subset is not expanded once its elements agree on the edit.
 *   - A residual weight that no continuation can make up is reduced to the least that still loses.
 *   - Once two edits are left they become placeholders, so subsets that differ only in those edits merge.
 *
 * An analyzer need not be determinizable. Whatever is not decided within a budget is left UNDECIDED, as is a
 * tie between two lemmas of one length. */
#include "edit_bounds.h"
#include "edit_graph.h"
#include "edit_outputs.h"

#define MAX_ENDING 64
#define MAX_ELEMENTS 4096
#define MAX_RESIDUAL (1 << 30)
#define BUDGET_PER_STATE 1000
#define MIN_BUDGET 100000

typedef struct {
    uint32_t state, pending;
    int32_t residual;
    int16_t growth; /* the output's length less the input's, which breaks ties */
    uint16_t is_common;
} Element;

typedef struct {
    uint32_t pending, is_common;
} Result;

/* A subset under construction. Its elements are those of the stack from `begin`. */
typedef struct {
    size_t begin;
    uint32_t size; /* with the elements that were not kept */
    bool has_failed;
    Result final; /* if the word has no more letters */
    Cost final_cost;
    int final_growth;
} Subset;

typedef struct {
    Arena *arena;
    EditGraph *graph;
    const Fst *fst;
    LabelCosts label_costs;
    uint32_t common_label;
    const Cost *arc_costs;
    const StateBounds *bounds;
    int64_t budget;
    Interner outputs, subsets;
    IntVector node_of_subset, key;
    VECTOR(Element) stack;
} Determinizer;

/* Building a subset */

/* Moves the element along an arc. False if no word of letters goes that way, or if the subset fails. */
static inline bool advance(Determinizer *self, Subset *subset, Element *element, const Arc *arc) {
    Cost cost = self->arc_costs[arc - self->fst->arcs];
    if (cost == INFINITE_COST || !self->bounds[arc->next].is_coaccessible)
        return false;
    bool is_unknown_label = arc->output >= FIRST_FEATURE_LABEL + self->label_costs.count;
    if (element->residual + cost > MAX_RESIDUAL || is_unknown_label) {
        subset->has_failed = true;
        return false;
    }
    bool is_shown = arc->output && !label_cost(self->label_costs, arc->output).is_hidden;
    element->state = arc->next;
    element->residual += (int32_t)cost;
    element->growth = (int16_t)(element->growth + is_shown - (arc->input != 0));
    element->is_common |= self->common_label && arc->output == self->common_label;
    if (is_resolved(&self->outputs, element->pending))
        return true;
    element->pending = extend_output(self->arena, &self->outputs, element->pending, (uint8_t)arc->input,
                                     (uint8_t)output_byte(arc));
    if (element->pending == NO_OUTPUT) {
        subset->has_failed = true;
        return false;
    }
    if (!self->bounds[arc->next].may_edit)
        element->pending = resolve_output(self->arena, &self->outputs, element->pending);
    return true;
}

static void add_final(Determinizer *self, Subset *subset, Element element, Cost cost) {
    Result result = {resolve_output(self->arena, &self->outputs, element.pending), element.is_common};
    if (cost < subset->final_cost || (cost == subset->final_cost && element.growth < subset->final_growth)) {
        subset->final = result;
        subset->final_cost = cost;
        subset->final_growth = element.growth;
    } else if (cost == subset->final_cost && element.growth == subset->final_growth &&
               memcmp(&result, &subset->final, sizeof result)) {
        subset->final = (Result){NO_OUTPUT, false};
    }
}

/* Adds the element and its epsilon closure. */
static void add_element(Determinizer *self, Subset *subset, Element element) {
    const State *state = &self->fst->states[element.state];
    subset->has_failed |= ++subset->size > MAX_ELEMENTS;
    if (subset->has_failed)
        return;
    if (state->final != INFINITY)
        add_final(self, subset, element, element.residual + to_cost(state->final));
    if (self->bounds[element.state].min != INFINITE_COST)
        PUSH(self->arena, self->stack, element);
    for (uint32_t i = 0; i < state->input_epsilons; i++) {
        Element next = element;
        if (advance(self, subset, &next, &self->fst->arcs[state->first_arc + i]))
            add_element(self, subset, next);
    }
}

static Subset empty_subset(const Determinizer *self) {
    return (Subset){.begin = self->stack.count, .final = {NO_OUTPUT, false}, .final_cost = INFINITE_COST};
}

/* Normalizing a subset */

static bool element_precedes(const Determinizer *self, const Element *a, const Element *b) {
    Cost first = a->residual + self->bounds[a->state].min, second = b->residual + self->bounds[b->state].min;
    if (first != second)
        return first < second;
    if (a->state != b->state)
        return a->state < b->state;
    if (a->growth != b->growth)
        return a->growth < b->growth;
    return a->pending != b->pending ? a->pending < b->pending : a->is_common < b->is_common;
}

/* Sorts the elements, and prunes any whose lower bound exceeds another's upper bound. Returns how many are
 * left. */
static size_t sort_and_prune(const Determinizer *self, Element *elements, size_t count) {
    Cost guaranteed = INFINITE_COST;
    for (size_t i = 0; i < count; i++)
        guaranteed = min_cost(guaranteed, elements[i].residual + self->bounds[elements[i].state].guaranteed);
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        Element element = elements[i];
        if (element.residual + self->bounds[element.state].min > guaranteed)
            continue;
        size_t at = kept++;
        for (; at && element_precedes(self, &element, &elements[at - 1]); at--)
            elements[at] = elements[at - 1];
        elements[at] = element;
    }
    return kept;
}

/* `a` precedes `b`. */
static bool dominates(const Element *a, const Element *b) {
    return a->state == b->state &&
           (a->residual < b->residual || a->growth < b->growth || !memcmp(a, b, sizeof *a));
}

static size_t drop_dominated(Element *elements, size_t count) {
    size_t kept = 0;
    for (size_t i = 0; i < count; i++) {
        size_t other = 0;
        while (other < kept && !dominates(&elements[other], &elements[i]))
            other++;
        if (other == kept)
            elements[kept++] = elements[i];
    }
    return kept;
}

/* Makes residuals relative to the first element's, and narrows each gap that no path can close. */
static void reduce_residuals(const Determinizer *self, Element *elements, size_t count) {
    Element first = elements[0];
    Cost max_total = -1; /* the most that the elements so far can cost in the end */
    Cost narrowed = 0;
    for (size_t i = 0; i < count; i++) {
        const StateBounds *bounds = &self->bounds[elements[i].state];
        Cost residual = elements[i].residual - first.residual;
        if (i && residual + bounds->min > max_total)
            narrowed += residual + bounds->min - max_total - 1;
        max_total = max_cost(max_total, residual + bounds->max);
        elements[i].residual = (int32_t)(residual - narrowed);
        elements[i].growth = (int16_t)(elements[i].growth - first.growth);
    }
}

/* Whether every longer word has one and the same result. */
static bool is_decided(const Determinizer *self, const Element *elements, size_t count) {
    bool has_path = false;
    for (const Element *element = elements; element < elements + count; element++) {
        const StateBounds *bounds = &self->bounds[element->state];
        if (element->pending != elements->pending || element->is_common != elements->is_common ||
            !is_resolved(&self->outputs, element->pending) || (bounds->may_be_common && !element->is_common))
            return false;
        has_path |= bounds->guaranteed != INFINITE_COST;
    }
    return has_path;
}

static Cost guaranteed_total(const Determinizer *self, const Element *element) {
    return add_costs(element->residual, self->bounds[element->state].guaranteed);
}

/* If at most two edits are left, renames them, and puts their old ids in `edits`. The second is that of the
 * element with the best guarantee. */
static bool rename_edits(Determinizer *self, Element *elements, size_t count, Result *final,
                         uint32_t *edits) {
    const Element *best_bounded = elements;
    for (const Element *element = elements; element < elements + count; element++)
        if (guaranteed_total(self, element) < guaranteed_total(self, best_bounded))
            best_bounded = element;
    edits[0] = edits[1] = best_bounded->pending;
    for (size_t i = 0; i <= count; i++) {
        uint32_t pending = i < count ? elements[i].pending : final->pending;
        if (pending == NO_OUTPUT)
            continue;
        if (pending < FIRST_PENDING || !is_resolved(&self->outputs, pending))
            return false;
        if (pending != edits[1] && edits[0] != edits[1] && pending != edits[0])
            return false;
        if (pending != edits[1])
            edits[0] = pending;
    }
    for (size_t i = 0; i < count; i++)
        elements[i].pending = elements[i].pending == edits[1] ? SECOND_EDIT : FIRST_EDIT;
    if (final->pending != NO_OUTPUT)
        final->pending = final->pending == edits[1] ? SECOND_EDIT : FIRST_EDIT;
    return true;
}

/* Making nodes */

/* NO_EDIT if the output has no edit, or the table of edits is full. */
static uint32_t edit_index(Determinizer *self, uint32_t pending) {
    Edit edit;
    if (!output_edit(&self->outputs, pending, &edit) || interner_size(&self->graph->edits) == NO_EDIT)
        return NO_EDIT;
    return INTERN(self->arena, &self->graph->edits, edit);
}

static uint32_t choice_node(Determinizer *self, uint32_t first, uint32_t second, uint32_t node) {
    if (node == UNDECIDED)
        return node;
    if (node < UNDECIDED) { /* already decided: one canonical key, so that equal results share a node */
        first = second = node & SECOND_CHOICE ? second : first;
        node |= SECOND_CHOICE;
    }
    uint32_t key[CHOICE_LENGTH] = {0, 0, node};
    key[0] = edit_index(self, first);
    key[1] = edit_index(self, second);
    return FIRST_STATE + INTERN(self->arena, &self->graph->nodes, key);
}

static uint32_t result_node(Determinizer *self, Result result) {
    if (result.pending == NO_OUTPUT)
        return UNDECIDED;
    uint32_t node = (result.pending == FIRST_EDIT ? 0 : SECOND_CHOICE) | (result.is_common ? COMMON_WORD : 0);
    return result.pending < FIRST_PENDING ? node : choice_node(self, result.pending, result.pending, node);
}

/* A branch whose symbols all loop, or lead to the result for the word's start, is that result. */
static uint32_t branch_node(Determinizer *self, const uint32_t *next) {
    bool is_needed = false;
    for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
        is_needed |= next[letter] != next[WORD_START] && next[letter] != SELF_LOOP;
    if (!is_needed)
        return next[WORD_START];
    return FIRST_STATE + intern(self->arena, &self->graph->nodes, next, SYMBOL_COUNT);
}

/* Expanding a subset */

static uint32_t subset_node(Determinizer *self, Subset subset, uint32_t parent, uint32_t depth);

/* Pushes what the elements of the stack from `begin` to `end` become on a letter; nothing if that fails. */
static void read_letter(Determinizer *self, size_t begin, size_t end, uint32_t letter) {
    Subset moved = empty_subset(self);
    for (size_t i = begin; i < end; i++) {
        ArcRange arcs = fst_match(self->fst, self->stack.items[i].state, 'a' + letter);
        for (const Arc *arc = arcs.begin; arc < arcs.end; arc++) {
            Element element = self->stack.items[i];
            if (advance(self, &moved, &element, arc))
                PUSH(self->arena, self->stack, element);
        }
    }
    if (moved.has_failed)
        self->stack.count = moved.begin;
}

/* Sets the node for each letter after the subset `id`, whose elements are the stack's from `begin`. */
static void expand(Determinizer *self, uint32_t id, size_t begin, uint32_t depth, uint32_t *next) {
    size_t moved[LETTER_COUNT + 1] = {self->stack.count}; /* where each letter's elements start */
    for (uint32_t letter = 0; letter < LETTER_COUNT; letter++) {
        read_letter(self, begin, moved[0], letter);
        moved[letter + 1] = self->stack.count;
        size_t count = moved[letter + 1] - moved[letter];
        uint32_t same_as = 0; /* most letters lead where an earlier one did */
        while (moved[same_as + 1] - moved[same_as] != count ||
               memcmp(self->stack.items + moved[same_as], self->stack.items + moved[letter],
                      count * sizeof(Element)))
            same_as++;
        if (same_as < letter) {
            next[letter] = next[same_as];
            continue;
        }
        Subset subset = empty_subset(self);
        for (size_t i = moved[letter]; i < moved[letter + 1]; i++)
            add_element(self, &subset, self->stack.items[i]);
        next[letter] = subset_node(self, subset, id, depth + 1);
        self->stack.count = moved[letter + 1];
    }
}

static uint32_t subset_id(Determinizer *self, const Subset *subset, const Element *elements, size_t count) {
    self->key.count = 0;
    APPEND(self->arena, self->key, &subset->final, sizeof(Result) / 4);
    APPEND(self->arena, self->key, elements, count * sizeof(Element) / 4);
    return intern(self->arena, &self->subsets, self->key.items, self->key.count);
}

/* The node for the subset on top of the stack, or SELF_LOOP if that is the subset `parent` again. */
static uint32_t subset_node(Determinizer *self, Subset subset, uint32_t parent, uint32_t depth) {
    Element *elements = self->stack.items + subset.begin;
    size_t count = self->stack.count - subset.begin;
    /* An estimate of the work: sorting and the dominance test are quadratic. */
    self->budget -= (int64_t)(LETTER_COUNT + subset.size + count * count / 16);
    if (subset.has_failed)
        return UNDECIDED;
    count = drop_dominated(elements, sort_and_prune(self, elements, count));
    self->stack.count = subset.begin + count;

    uint32_t next[SYMBOL_COUNT], edits[2];
    if (!count || is_decided(self, elements, count)) {
        uint32_t node =
            count ? result_node(self, (Result){elements->pending, elements->is_common}) : UNDECIDED;
        for (uint32_t letter = 0; letter < LETTER_COUNT; letter++)
            next[letter] = node;
        next[WORD_START] = result_node(self, subset.final);
        return branch_node(self, next);
    }

    reduce_residuals(self, elements, count);
    bool is_renamed = rename_edits(self, elements, count, &subset.final, edits);
    uint32_t id = subset_id(self, &subset, elements, count);
    if (id == parent)
        return SELF_LOOP;
    if (id == self->node_of_subset.count) {
        PUSH(self->arena, self->node_of_subset, UNDECIDED); /* which is what a longer cycle finds */
        if (depth < MAX_ENDING && self->budget > 0) {
            next[WORD_START] = result_node(self, subset.final);
            expand(self, id, subset.begin, depth, next);
            uint32_t branch = branch_node(self, next);
            self->node_of_subset.items[id] = branch;
        }
    }
    uint32_t node = self->node_of_subset.items[id];
    return is_renamed ? choice_node(self, edits[0], edits[1], node) : node;
}

uint32_t determinize_edits(Arena *arena, EditGraph *graph, const Fst *analyzer, LabelCosts costs,
                           uint32_t common_label) {
    if (!analyzer->state_count)
        return UNDECIDED;
    Cost *arc_costs = NEW(arena, Cost, analyzer->arc_count);
    for (uint32_t i = 0; i < analyzer->arc_count; i++) {
        const Arc *arc = &analyzer->arcs[i];
        arc_costs[i] = !arc->input || is_letter(arc->input) ? arc_cost(arc, costs) : INFINITE_COST;
    }
    StateBounds *bounds = compute_bounds(arena, analyzer, arc_costs, common_label);
    Determinizer self = {
        .arena = arena,
        .graph = graph,
        .fst = analyzer,
        .label_costs = costs,
        .common_label = common_label,
        .arc_costs = arc_costs,
        .bounds = bounds,
        .budget = MIN_BUDGET + (int64_t)BUDGET_PER_STATE * analyzer->state_count,
    };
    RESERVE(arena, self.stack, 1);
    Element start = {.state = analyzer->start, .pending = empty_output(arena, &self.outputs)};
    if (!bounds[start.state].may_edit)
        start.pending = resolve_output(arena, &self.outputs, start.pending);
    Subset subset = empty_subset(&self);
    add_element(&self, &subset, start);
    uint32_t node = subset_node(&self, subset, NO_STATE, 0);
    interner_clear(&self.subsets);
    interner_clear(&self.outputs);
    arena_free(self.node_of_subset.items);
    arena_free(arc_costs);
    arena_free(bounds);
    return node;
}
