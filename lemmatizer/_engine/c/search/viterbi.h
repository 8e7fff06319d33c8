/* The Viterbi algorithm: the shortest path through a sentence's lattice of readings, intersected with a few
 * deterministic weighted acceptors. ../../viterbi.py has the Python interface. */
#pragma once

#include "../core/fst.h"

#define MAX_ACCEPTORS 4

typedef struct {
    int32_t cost;
    int32_t next; /* negative if there is no arc */
} Transition;

/* A dense transition table. Symbols are bytes, and symbol 0 stays in the same state at no cost. */
typedef struct {
    Transition *transitions; /* for each symbol, a row with one for each state */
    Cost *finals;
    uint32_t symbol_count, state_count, start;
} Acceptor;

/* One word's readings. Each is a 32-bit cost, and then a symbol for each acceptor. */
typedef struct {
    const uint8_t *readings;
    size_t count;
} Column;

/* The FST must have passed `fst_check`. Call `acceptor_free` afterwards, even if this fails. */
Status acceptor_init(Acceptor *acceptor, const Fst *fst);
void acceptor_free(Acceptor *acceptor);

/* Returns the shortest path's cost, or INFINITE_COST. Sets `chosen` to the index of its reading in each
 * column. Of paths that tie, the one found first wins. Fails with TOO_LARGE above 4,096 hypotheses for one
 * word. */
Cost viterbi(Arena *arena, const Acceptor *acceptors, size_t acceptor_count, const Column *columns,
             size_t column_count, uint32_t *chosen);
