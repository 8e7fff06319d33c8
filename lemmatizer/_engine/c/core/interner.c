/* A hash table (interner.h), by open addressing with linear probing. It is kept at most half full. */
#include "interner.h"

#define FIRST_BUCKET_COUNT 64

static uint32_t hash_key(const void *key, size_t word_count) {
    uint64_t hash = word_count;
    for (size_t i = 0; i < word_count; i++) {
        uint32_t word;
        memcpy(&word, (const char *)key + 4 * i, 4);
        hash = (hash ^ word ^ hash >> 29) * UINT64_C(0x9E3779B97F4A7C15);
    }
    return (uint32_t)(hash >> 32);
}

static void rehash(Arena *arena, Interner *table) {
    size_t count = table->bucket_count ? 4 * table->bucket_count : FIRST_BUCKET_COUNT;
    uint64_t *buckets = NEW(arena, uint64_t, count);
    for (size_t old = 0; old < table->bucket_count; old++) {
        if (!table->buckets[old])
            continue;
        size_t at = (table->buckets[old] >> 32) & (count - 1);
        while (buckets[at])
            at = (at + 1) & (count - 1);
        buckets[at] = table->buckets[old];
    }
    arena_free(table->buckets);
    table->buckets = buckets;
    table->bucket_count = count;
}

uint32_t intern(Arena *arena, Interner *table, const void *key, size_t word_count) {
    if (2 * table->ends.count >= table->bucket_count)
        rehash(arena, table);
    uint64_t hash = hash_key(key, word_count);
    size_t mask = table->bucket_count - 1;
    size_t at = hash & mask;
    for (; table->buckets[at]; at = (at + 1) & mask) {
        uint32_t id = (uint32_t)table->buckets[at] - 1;
        if (table->buckets[at] >> 32 == hash && interned_length(table, id) == word_count &&
            !memcmp(interned_key(table, id), key, 4 * word_count))
            return id;
    }
    APPEND(arena, table->words, key, word_count);
    PUSH(arena, table->ends, (uint32_t)table->words.count);
    table->buckets[at] = hash << 32 | table->ends.count;
    return interner_size(table) - 1;
}

void interner_clear(Interner *table) {
    arena_free(table->words.items);
    arena_free(table->ends.items);
    arena_free(table->buckets);
    memset(table, 0, sizeof *table);
}
