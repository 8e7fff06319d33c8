/* Writes the graph of edit_graph.h as the instructions of search/suffix_edits.h.
 *
 * Each branch gets a default arc, and keeps only the arcs that differ from it. States are laid out depth
 * first, so that a word's path stays within a few cache lines. */
#include "edit_graph.h"
#include "graph.h"

#define MIN_TABLE_ARCS 10
#define MAX_FAILURE_CHAIN 2
#define MAX_INSTRUCTIONS (1u << (32 - OPCODE_BITS))

typedef struct {
    uint32_t opcode; /* OTHERWISE or FAILURE */
    uint32_t node;
} DefaultArc;

typedef struct {
    Arena *arena;
    const EditGraph *graph;
    DefaultArc *defaults; /* for each branch */
    uint32_t *offsets;    /* for each node; 0 until it is written */
    IntVector instructions;
} Encoder;

static uint32_t target_of(const EditGraph *graph, uint32_t branch, uint32_t symbol) {
    uint32_t next = node_key(graph, branch)[symbol];
    return next == SELF_LOOP ? branch : next;
}

static bool is_covered(const EditGraph *graph, uint32_t branch, uint32_t symbol, DefaultArc arc) {
    uint32_t target = arc.opcode == OTHERWISE ? arc.node : target_of(graph, arc.node, symbol);
    return target_of(graph, branch, symbol) == target;
}

static uint32_t count_own_arcs(const EditGraph *graph, uint32_t branch, DefaultArc arc) {
    uint32_t count = 0;
    for (uint32_t symbol = 0; symbol < SYMBOL_COUNT; symbol++)
        count += !is_covered(graph, branch, symbol, arc);
    return count;
}

static void count_in_degrees(const EditGraph *graph, uint32_t node, uint32_t *in_degree) {
    if (in_degree[node]++ || node < FIRST_STATE)
        return;
    if (is_choice(graph, node))
        count_in_degrees(graph, node_key(graph, node)[2], in_degree);
    else
        for (uint32_t symbol = 0; symbol < SYMBOL_COUNT; symbol++)
            count_in_degrees(graph, target_of(graph, node, symbol), in_degree);
}

/* The OTHERWISE arc to the branch's commonest target. */
static DefaultArc commonest_target(const EditGraph *graph, uint32_t branch) {
    DefaultArc best = {0};
    uint32_t fewest = SYMBOL_COUNT + 1;
    for (uint32_t symbol = 0; symbol < SYMBOL_COUNT && 2 * fewest > SYMBOL_COUNT; symbol++) {
        DefaultArc arc = {OTHERWISE, target_of(graph, branch, symbol)};
        uint32_t own = count_own_arcs(graph, branch, arc);
        if (own < fewest) {
            fewest = own;
            best = arc;
        }
    }
    return best;
}

/* Any prefix may come before a word, so thousands of branches are one much-used branch with an arc or two
 * changed. Each is offered a FAILURE arc to the most used branches that share an arc with it. */
static void choose_defaults(Encoder *self, const uint32_t *in_degree, uint32_t node_count) {
    const EditGraph *graph = self->graph;
    uint32_t *order = order_by_count(self->arena, in_degree, node_count);
    uint8_t *chain_length = NEW(self->arena, uint8_t, node_count);
    Interner arcs = {0};         /* (symbol, target) pairs */
    IntVector first_owner = {0}; /* of each of those */
    for (uint32_t rank = 0; rank < node_count && in_degree[order[rank]]; rank++) {
        uint32_t branch = order[rank];
        if (branch < FIRST_STATE || is_choice(graph, branch))
            continue;
        DefaultArc otherwise = commonest_target(graph, branch), best = otherwise;
        uint32_t own = count_own_arcs(graph, branch, otherwise), fewest = own;
        for (uint32_t symbol = 0; symbol < SYMBOL_COUNT && own > 2; symbol++) {
            if (is_covered(graph, branch, symbol, otherwise))
                continue;
            uint32_t arc[] = {symbol, target_of(graph, branch, symbol)};
            uint32_t id = INTERN(self->arena, &arcs, arc);
            if (id == first_owner.count)
                PUSH(self->arena, first_owner, branch);
            DefaultArc failure = {FAILURE, first_owner.items[id]};
            if (failure.node == branch || chain_length[failure.node] == MAX_FAILURE_CHAIN)
                continue;
            uint32_t with_failure = count_own_arcs(graph, branch, failure) + 1;
            if (with_failure < fewest) {
                fewest = with_failure;
                best = failure;
            }
        }
        self->defaults[branch] = best;
        if (best.opcode == FAILURE)
            chain_length[branch] = (uint8_t)(chain_length[best.node] + 1);
    }
}

static void emit(Encoder *self, uint32_t opcode, uint32_t operand) {
    if (operand >= MAX_INSTRUCTIONS || self->instructions.count >= MAX_INSTRUCTIONS)
        arena_fail(self->arena, TOO_LARGE);
    PUSH(self->arena, self->instructions, operand << OPCODE_BITS | opcode);
}

/* The arcs' operands are nodes, until `encode_node` makes them offsets. */
static void emit_node(Encoder *self, uint32_t node) {
    const EditGraph *graph = self->graph;
    if (is_choice(graph, node)) {
        const uint32_t *key = node_key(graph, node);
        emit(self, CHOICE, key[1] << EDIT_BITS | key[0]);
        emit(self, FAILURE, key[2]);
        return;
    }
    DefaultArc default_arc = self->defaults[node];
    bool is_table = count_own_arcs(graph, node, default_arc) >= MIN_TABLE_ARCS;
    if (is_table)
        emit(self, TABLE, 0);
    for (uint32_t symbol = 0; symbol < SYMBOL_COUNT; symbol++)
        if (is_table || !is_covered(graph, node, symbol, default_arc))
            emit(self, symbol, target_of(graph, node, symbol));
    if (!is_table)
        emit(self, default_arc.opcode, default_arc.node);
}

/* Writes the node and all that it leads to, unless that has been done, and returns its offset. */
static uint32_t encode_node(Encoder *self, uint32_t node) {
    if (node < FIRST_STATE || self->offsets[node])
        return node < FIRST_STATE ? node : self->offsets[node];
    self->offsets[node] = (uint32_t)self->instructions.count;
    emit_node(self, node);
    for (size_t at = self->offsets[node], end = self->instructions.count; at < end; at++) {
        uint32_t opcode = self->instructions.items[at] & ((1u << OPCODE_BITS) - 1);
        if (opcode == TABLE || opcode == CHOICE)
            continue;
        uint32_t target = encode_node(self, self->instructions.items[at] >> OPCODE_BITS);
        self->instructions.items[at] = target << OPCODE_BITS | opcode;
    }
    return self->offsets[node];
}

ByteVector encode_edits(Arena *arena, const EditGraph *graph, uint32_t *starts, size_t start_count) {
    uint32_t node_count = FIRST_STATE + interner_size(&graph->nodes);
    Encoder self = {arena, graph, NEW(arena, DefaultArc, node_count), NEW(arena, uint32_t, node_count), {0}};
    uint32_t *in_degree = NEW(arena, uint32_t, node_count);
    for (size_t i = 0; i < start_count; i++)
        count_in_degrees(graph, starts[i], in_degree);
    choose_defaults(&self, in_degree, node_count);
    while (self.instructions.count < FIRST_STATE) /* those offsets stand for results */
        emit(&self, OTHERWISE, UNDECIDED);
    for (size_t i = 0; i < start_count; i++)
        starts[i] = encode_node(&self, starts[i]);

    SuffixEditCounts count = {interner_size(&graph->edits), (uint32_t)self.instructions.count};
    ByteVector output = {0};
    APPEND(arena, output, &count, sizeof count);
    APPEND(arena, output, graph->edits.words.items, count.edits * sizeof(Edit));
    APPEND(arena, output, self.instructions.items, count.instructions * sizeof(uint32_t));
    return output;
}
