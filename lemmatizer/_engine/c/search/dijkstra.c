/* The n-best search of dijkstra.h. */
#include "dijkstra.h"

#include "../core/interner.h"

#define MAX_PATHS (1 << 22)
#define STEPS_BETWEEN_CHECKS 4096
#define SUPERFINAL UINT32_MAX /* the state that final weights lead to */
#define EMPTY_OUTPUT UINT32_MAX
#define UNKNOWN (-1)

/* A state of the composition. */
typedef struct {
    uint32_t position, first_state, second_state;
} Node;

typedef struct {
    Cost potential;
    uint32_t expansions;
} NodeRecord;

/* An arc of the composition. */
typedef struct {
    Cost cost;
    uint32_t output;
    Node next;
} Edge;

typedef struct {
    Cost cost;               /* so far, plus its node's potential if those are known */
    uint32_t length, output; /* `output` is an id in the trie of outputs */
    Node node;
} Path;

typedef struct {
    uint32_t label, parent;
} TrieEdge;

typedef struct {
    Arena *arena;
    const Cascade *cascade;
    const Query *query;
    Cost bound; /* a path that costs more cannot be among the results */
    VECTOR(Path) heap;
    VECTOR(Edge) edges; /* of the node in hand */
    Interner outputs;   /* a trie, whose keys are TrieEdges */
    Interner nodes;
    VECTOR(NodeRecord) records; /* for each of `nodes` */
    Interner nodes_outputs;     /* the (node, output) pairs that have been expanded */
    bool has_potentials;
    size_t steps;
} Search;

static TrieEdge trie_edge(const Search *self, uint32_t output) {
    const uint32_t *key = interned_key(&self->outputs, output);
    return (TrieEdge){key[0], key[1]};
}

/* Compares two outputs of one length, from the end that the caller will read first. */
static bool output_precedes(const Search *self, uint32_t a, uint32_t b) {
    bool precedes = false;
    while (a != b) {
        TrieEdge first = trie_edge(self, a), second = trie_edge(self, b);
        if (first.label != second.label) {
            precedes = first.label < second.label;
            if (self->cascade->is_reversed)
                break;
        }
        a = first.parent;
        b = second.parent;
    }
    return precedes;
}

static inline bool path_precedes(const Search *self, const Path *a, const Path *b) {
    if (a->cost != b->cost)
        return a->cost < b->cost;
    if (a->length != b->length)
        return a->length < b->length;
    return output_precedes(self, a->output, b->output);
}

static void heap_push(Search *self, Path path) {
    RESERVE(self->arena, self->heap, 1);
    Path *heap = self->heap.items;
    size_t at = self->heap.count++;
    for (; at && path_precedes(self, &path, &heap[(at - 1) / 2]); at = (at - 1) / 2)
        heap[at] = heap[(at - 1) / 2];
    heap[at] = path;
}

static Path heap_pop(Search *self) {
    Path *heap = self->heap.items;
    size_t count = --self->heap.count, at = 0;
    Path best = heap[0], last = heap[count];
    for (size_t child = 1; child < count; child = 2 * at + 1) {
        if (child + 1 < count && path_precedes(self, &heap[child + 1], &heap[child]))
            child++;
        if (!path_precedes(self, &heap[child], &last))
            break;
        heap[at] = heap[child];
        at = child;
    }
    heap[at] = last;
    return best;
}

/* The arcs of the composition */

static inline void add_edge(Search *self, Edge edge, float weight, uint32_t output_label) {
    LabelCost label = label_cost(self->cascade->label_costs, output_label);
    edge.cost += to_cost(weight) + label.cost;
    edge.output = label.is_hidden ? 0 : output_label;
    if (edge.cost < INFINITE_COST)
        PUSH(self->arena, self->edges, edge);
}

static void match_second(Search *self, Edge edge, uint32_t label) {
    ArcRange arcs = fst_match(&self->cascade->second, edge.next.second_state, label);
    for (const Arc *arc = arcs.begin; arc < arcs.end; arc++) {
        edge.next.second_state = arc->next;
        add_edge(self, edge, arc->weight, arc->output);
    }
}

static void match_first(Search *self, Node node, uint32_t label) {
    ArcRange arcs = fst_match(&self->cascade->first, node.first_state, label);
    for (const Arc *arc = arcs.begin; arc < arcs.end; arc++) {
        Node next = {node.position + (label != 0), arc->next, node.second_state};
        if (self->cascade->is_cascade && arc->output)
            match_second(self, (Edge){to_cost(arc->weight), 0, next}, arc->output);
        else
            add_edge(self, (Edge){0, 0, next}, arc->weight, arc->output);
    }
}

/* Pushes the node's arcs on `edges`. Its final weight is an arc to the superfinal node. */
static void push_edges(Search *self, Node node) {
    const Cascade *cascade = self->cascade;
    const State *first = &cascade->first.states[node.first_state];
    const State *second = cascade->is_cascade ? &cascade->second.states[node.second_state] : NULL;
    if (first->input_epsilons)
        match_first(self, node, 0);
    if (second && second->input_epsilons)
        match_second(self, (Edge){0, 0, node}, 0);
    if (node.position < self->query->length)
        match_first(self, node, self->query->labels[node.position]);
    else
        add_edge(self, (Edge){second ? to_cost(second->final) : 0, 0, {0, SUPERFINAL, 0}}, first->final, 0);
}

static inline NodeRecord *record_of(Search *self, Node node) {
    uint32_t id = INTERN(self->arena, &self->nodes, node);
    if (id == self->records.count)
        PUSH(self->arena, self->records, (NodeRecord){node.first_state == SUPERFINAL ? 0 : UNKNOWN, 0});
    return &self->records.items[id];
}

static void check_progress(Search *self) {
    if (++self->steps % STEPS_BETWEEN_CHECKS)
        return;
    if (self->cascade->is_interrupted())
        arena_fail(self->arena, INTERRUPTED);
    if (self->heap.count > MAX_PATHS || self->records.count > MAX_PATHS ||
        interner_size(&self->nodes_outputs) > MAX_PATHS || interner_size(&self->outputs) > 4 * MAX_PATHS)
        arena_fail(self->arena, TOO_LARGE);
}

/* The backward pass: each node's shortest distance to the superfinal one, in depth-first postorder. */
static void compute_potentials(Search *self, Node start) {
    VECTOR(Node) stack = {0};
    PUSH(self->arena, stack, start);
    while (stack.count) {
        check_progress(self);
        size_t height = stack.count;
        Node node = stack.items[height - 1];
        Cost potential = record_of(self, node)->potential;
        self->edges.count = 0;
        if (potential == UNKNOWN) {
            potential = INFINITE_COST;
            push_edges(self, node);
        }
        for (size_t i = 0; i < self->edges.count; i++) {
            Edge edge = self->edges.items[i];
            Cost rest = record_of(self, edge.next)->potential;
            if (rest == UNKNOWN)
                PUSH(self->arena, stack, edge.next);
            else if (edge.cost + rest < potential)
                potential = edge.cost + rest;
        }
        if (stack.count == height) { /* all its successors are done */
            record_of(self, node)->potential = potential;
            stack.count--;
        }
    }
    self->has_potentials = true;
}

static inline Cost potential_of(Search *self, Node node) {
    return self->has_potentials ? record_of(self, node)->potential : 0;
}

/* The search */

static void expand(Search *self, Path path) {
    Cost so_far = path.cost - potential_of(self, path.node);
    self->edges.count = 0;
    push_edges(self, path.node);
    for (size_t i = 0; i < self->edges.count; i++) {
        Edge edge = self->edges.items[i];
        Path next = {so_far + edge.cost + potential_of(self, edge.next), path.length, path.output, edge.next};
        if (next.cost > self->bound)
            continue;
        if (edge.output) {
            TrieEdge last = {edge.output, path.output};
            next.output = INTERN(self->arena, &self->outputs, last);
            next.length++;
        }
        heap_push(self, next);
    }
}

/* Records a visit. False if the node has already been expanded with this output, or with n better ones. */
static bool visit(Search *self, const Path *path) {
    NodeRecord *record = record_of(self, path->node);
    if (record->expansions == self->query->n)
        return false;
    if (self->query->n > 1) {
        uint32_t pair[] = {(uint32_t)(record - self->records.items), path->output};
        uint32_t seen = interner_size(&self->nodes_outputs);
        if (INTERN(self->arena, &self->nodes_outputs, pair) < seen)
            return false;
    }
    record->expansions++;
    return true;
}

static void add_result(Search *self, const Path *path, NBest *results) {
    PUSH(self->arena, results->outputs, (Output){path->cost, (uint32_t)results->labels.count, path->length});
    RESERVE(self->arena, results->labels, path->length);
    uint32_t *labels = results->labels.items + results->labels.count;
    uint32_t output = path->output;
    for (uint32_t i = 0; i < path->length; i++) {
        TrieEdge edge = trie_edge(self, output);
        labels[self->cascade->is_reversed ? i : path->length - 1 - i] = edge.label;
        output = edge.parent;
    }
    results->labels.count += path->length;
    if (path->cost + self->query->margin < self->bound)
        self->bound = path->cost + self->query->margin;
}

NBest dijkstra_n_best(Arena *arena, const Cascade *cascade, const Query *query) {
    Search self = {.arena = arena, .cascade = cascade, .query = query, .bound = query->limit};
    NBest results = {0};
    if (!cascade->first.state_count || (cascade->is_cascade && !cascade->second.state_count))
        return results;
    Node start = {0, cascade->first.start, cascade->second.start};
    if (cascade->is_cascade && query->n > 1 && query->margin == INFINITE_COST)
        compute_potentials(&self, start);
    heap_push(&self, (Path){potential_of(&self, start), 0, EMPTY_OUTPUT, start});
    bool has_branched = false; /* until then, no node can be reached twice */
    while (self.heap.count && results.outputs.count < query->n) {
        check_progress(&self);
        has_branched = has_branched || self.heap.count > 1;
        Path path = heap_pop(&self);
        if (path.cost > self.bound)
            break;
        if (has_branched && !visit(&self, &path))
            continue;
        if (path.node.first_state == SUPERFINAL)
            add_result(&self, &path, &results);
        else
            expand(&self, path);
    }
    return results;
}
