/* Writes the nodes of determine.h in the format of searching/shortcuts.h, from the stream's end. */
#pragma once

#include "determine.h"
#include "pack.h"

#define SMALLEST_TABLE 5
#define LAST_PLACE 0xFFFFFF

/* What a node does for the symbols that it has no arc for. */
typedef struct {
    uint32_t kind, node; /* ANY or AS_IN */
} Fallback;

typedef struct {
    Pool *pool;
    const Numbering *nodes;
    Fallback *fallbacks;
    uint32_t *places;
    uint8_t *is_begun;
    Bytes stream;
    LIST(struct Blank { uint32_t end, node; }) blanks; /* places that were not known when they were written */
} Layout;

static inline int is_branching(const Numbering *nodes, uint32_t node) {
    return node >= FIRST_PLACE && key_length(nodes, node - FIRST_PLACE) >= SYMBOLS;
}

static inline uint32_t symbol_count(const Numbering *nodes, uint32_t node) {
    return (uint32_t)key_length(nodes, node - FIRST_PLACE);
}

static inline uint32_t next_node(const Numbering *nodes, uint32_t node, uint32_t symbol) {
    if (symbol >= symbol_count(nodes, node)) return NOWHERE;
    uint32_t next = key_of(nodes, node - FIRST_PLACE)[symbol];
    return next == ITSELF ? node : next;
}

/* The symbols that the fallback gets wrong, as bits. */
static uint32_t own_symbols(const Numbering *nodes, uint32_t node, Fallback fallback) {
    uint32_t symbols = 0;
    for (uint32_t symbol = 0, count = symbol_count(nodes, node); symbol < count; symbol++) {
        uint32_t otherwise = fallback.kind == ANY ? fallback.node : next_node(nodes, fallback.node, symbol);
        symbols |= (uint32_t)(next_node(nodes, node, symbol) != otherwise) << symbol;
    }
    return symbols;
}

/* Counts the arcs into each node that can be reached from this one. */
static void count_uses(const Numbering *nodes, uint32_t node, uint32_t *uses) {
    if (uses[node]++ || node < FIRST_PLACE) return;
    if (!is_branching(nodes, node)) count_uses(nodes, key_of(nodes, node - FIRST_PLACE)[2], uses);
    else
        for (uint32_t symbol = 0; symbol < symbol_count(nodes, node); symbol++)
            count_uses(nodes, next_node(nodes, node, symbol), uses);
}

/* After a word comes any prefix, so thousands of nodes are one much-used node with an arc or two changed.
 * Each node is tried against the most used ones that share an arc with it. */
static void choose_fallbacks(Layout *self, uint32_t count, const uint32_t *starts, size_t start_count) {
    const Numbering *nodes = self->nodes;
    uint32_t *uses = NEW(self->pool, uint32_t, count);
    uint8_t *borrowings = NEW(self->pool, uint8_t, count);
    for (size_t i = 0; i < start_count; i++) count_uses(nodes, starts[i], uses);
    uint32_t *order = ranked(self->pool, uses, count);
    Numbering arcs = {0};
    Numbers owners = {0};
    for (uint32_t rank = 0; rank < count; rank++) {
        uint32_t node = order[rank], fewest = ALL_SYMBOLS + 1;
        if (!uses[node] || !is_branching(nodes, node)) continue;
        Fallback *best = &self->fallbacks[node];
        for (uint32_t symbol = 0; symbol < SYMBOLS && 2 * fewest > SYMBOLS; symbol++) {
            Fallback any = {ANY, next_node(nodes, node, symbol)};
            uint32_t own = count_bits(own_symbols(nodes, node, any));
            if (own < fewest) fewest = own, *best = any;
        }
        uint32_t symbols = own_symbols(nodes, node, *best);
        for (uint32_t symbol = 0; symbol < SYMBOLS; symbol++) {
            if (!(symbols >> symbol & 1) || count_bits(symbols) < 3) continue;
            uint32_t arc[] = {symbol, next_node(nodes, node, symbol)}, number = NUMBER(self->pool, &arcs, arc);
            if (number == owners.count) PUSH(self->pool, owners, node);
            Fallback as_in = {AS_IN, owners.items[number]};
            if (as_in.node == node || borrowings[as_in.node] > 1) continue;
            uint32_t own = count_bits(own_symbols(nodes, node, as_in)) + 1;
            if (own < fewest) fewest = own, *best = as_in;
        }
        if (best->kind == AS_IN) borrowings[node] = borrowings[best->node] + 1;
    }
}

static void prepend_place(Layout *self, uint32_t node) {
    prepend(self->pool, &self->stream, 0, 3);
    PUSH(self->pool, self->blanks, (struct Blank){(uint32_t)self->stream.count, node});
}

static void prepend_arc(Layout *self, uint32_t kind, uint32_t node) {
    uint32_t distance = (uint32_t)self->stream.count - self->places[node], jump;
    if (node < ASK_SEARCH) jump = node;
    else if (node < FIRST_PLACE || !self->places[node] || distance > 0xFFFF) jump = PLACE;
    else jump = distance == 1 ? SKIP_ONE : distance <= 0xFF ? NEAR : FAR;
    if (jump == PLACE) prepend_place(self, node);
    else prepend(self->pool, &self->stream, distance, size_of_jump(jump));
    prepend(self->pool, &self->stream, jump << 5 | kind, 1);
}

static void lay_out_node(Layout *self, uint32_t node) {
    if (node < FIRST_PLACE || self->is_begun[node]) return;
    self->is_begun[node] = 1;
    if (!is_branching(self->nodes, node)) {
        const uint32_t *choice = key_of(self->nodes, node - FIRST_PLACE);
        lay_out_node(self, choice[2]);
        if (self->places[choice[2]] != self->stream.count) prepend_arc(self, AS_IN, choice[2]);
        prepend(self->pool, &self->stream, choice[1] << 16 | choice[0], 4);
        prepend(self->pool, &self->stream, CHOICE, 1);
    } else {
        Fallback fallback = self->fallbacks[node];
        uint32_t symbols = own_symbols(self->nodes, node, fallback);
        int is_table = count_bits(symbols) >= SMALLEST_TABLE || symbols >> SYMBOLS;
        lay_out_node(self, fallback.node);
        for (uint32_t symbol = 0; symbol < ALL_SYMBOLS; symbol++)
            if (symbols >> symbol & 1) lay_out_node(self, next_node(self->nodes, node, symbol));
        prepend_arc(self, fallback.kind, fallback.node);
        for (uint32_t symbol = ALL_SYMBOLS; symbol--;) {
            if (!(symbols >> symbol & 1)) continue;
            if (is_table) prepend_place(self, next_node(self->nodes, node, symbol));
            else prepend_arc(self, symbol, next_node(self->nodes, node, symbol));
        }
        if (is_table) prepend(self->pool, &self->stream, symbols, 4), prepend(self->pool, &self->stream, TABLE, 1);
    }
    if (self->stream.count > LAST_PLACE) longjmp(self->pool->escape, TOO_LARGE);
    self->places[node] = (uint32_t)self->stream.count;
}

/* Replaces each of `starts` with its place. */
static Bytes lay_out(Pool *pool, const Determiner *found, uint32_t *starts, size_t start_count) {
    uint32_t count = FIRST_PLACE + numbered(&found->nodes);
    Layout self = {pool, &found->nodes, NEW(pool, Fallback, count), NEW(pool, uint32_t, count),
                   NEW(pool, uint8_t, count)};
    choose_fallbacks(&self, count, starts, start_count);
    for (uint32_t verdict = 0; verdict < FIRST_PLACE; verdict++)
        self.places[verdict] = verdict, PUSH(pool, self.stream, 0);
    for (size_t i = 0; i < start_count; i++) lay_out_node(&self, starts[i]), starts[i] = self.places[starts[i]];
    for (const struct Blank *blank = self.blanks.items; blank < self.blanks.items + self.blanks.count; blank++)
        for (int i = 0; i < 3; i++)
            self.stream.items[blank->end - 1 - i] = (uint8_t)(self.places[blank->node] >> 8 * i);
    Bytes output = {0};
    ShortcutsHeader header = {numbered(&found->edits), (uint32_t)self.stream.count};
    APPEND(pool, output, &header, sizeof header);
    if (header.edits) APPEND(pool, output, found->edits.words.items, header.edits * sizeof(Edit));
    append_reversed(pool, &output, self.stream);
    APPEND(pool, output, (uint8_t[SHORTCUTS_PADDING]){0}, SHORTCUTS_PADDING);
    return output;
}
