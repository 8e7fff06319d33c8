/* A hash table that numbers keys from 0, in the order in which it first sees them, like OpenFst's state
 * tables. A key is a string of 32-bit words. A table that is all zeros is empty. */
#pragma once

#include "arena.h"

typedef struct {
    IntVector words;   /* of all the keys, one after another */
    IntVector ends;    /* where each key ends in `words` */
    uint64_t *buckets; /* a key's hash in the high half, and its id plus one in the low half */
    size_t bucket_count;
} Interner;

/* The key's id. It equals the table's earlier size if the key is new. */
uint32_t intern(Arena *arena, Interner *table, const void *key, size_t word_count);

/* For a struct or an array that is made of whole words, with no padding. */
#define INTERN(arena, table, key) intern(arena, table, &(key), sizeof(key) / 4)

/* Empties the table, and frees its memory. */
void interner_clear(Interner *table);

static inline uint32_t interner_size(const Interner *table) {
    return (uint32_t)table->ends.count;
}

/* The pointer is valid until the next key is added. */
static inline const uint32_t *interned_key(const Interner *table, uint32_t id) {
    return table->words.items + (id ? table->ends.items[id - 1] : 0);
}

static inline uint32_t interned_length(const Interner *table, uint32_t id) {
    return table->ends.items[id] - (id ? table->ends.items[id - 1] : 0);
}
