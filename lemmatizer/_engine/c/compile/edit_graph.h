/* The suffix-edit transducer of search/suffix_edits.h while it is being built: a graph whose nodes are
 * hash-consed, so that equivalent states are merged as they are made.
 *
 * A node below FIRST_STATE is a result. Any other is a key of `nodes`: a *branch*, which is a node for each
 * symbol, or a *choice*, which is two edits and the node that decides between them. */
#pragma once

#include "../core/interner.h"
#include "../search/suffix_edits.h"

#define SELF_LOOP UINT32_MAX /* in a branch, the branch itself */
#define CHOICE_LENGTH 3

typedef struct {
    Interner nodes, edits;
} EditGraph;

static inline const uint32_t *node_key(const EditGraph *graph, uint32_t node) {
    return interned_key(&graph->nodes, node - FIRST_STATE);
}

static inline bool is_choice(const EditGraph *graph, uint32_t node) {
    return node >= FIRST_STATE && interned_length(&graph->nodes, node - FIRST_STATE) == CHOICE_LENGTH;
}

/* Adds the nodes for an analyzer that reads from right to left, under one set of label costs, and returns
 * the first. `common_label` says that a lemma is a common word; it is 0 if that does not matter. The analyzer
 * must have no epsilon cycle. In edit_subsets.c. */
uint32_t determinize_edits(Arena *arena, EditGraph *graph, const Fst *analyzer, LabelCosts costs,
                           uint32_t common_label);

/* Writes the format of search/suffix_edits.h, and replaces each of `starts` with its offset there. In
 * edit_encoding.c. */
ByteVector encode_edits(Arena *arena, const EditGraph *graph, uint32_t *starts, size_t start_count);
