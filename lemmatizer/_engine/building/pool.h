/* Memory for one job: lists that grow, and tables that number keys. All of it is freed at once.
 * A job that cannot go on jumps back to its caller, so the algorithms check for no failure. */
#pragma once

#include <setjmp.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

typedef enum { NO_MEMORY = 1, TOO_LARGE } Failure;

typedef struct Block {
    struct Block *previous, *next;
} Block;

typedef struct {
    Block ring;
    jmp_buf escape;
} Pool;

static void *attach(Pool *pool, Block *block) {
    *block = (Block){&pool->ring, pool->ring.next};
    pool->ring.next = pool->ring.next->previous = block;
    return block + 1;
}

static Block *detach(void *items) {
    Block *block = (Block *)items - 1;
    block->previous->next = block->next;
    block->next->previous = block->previous;
    return block;
}

static void discard(void *items) {
    if (items) free(detach(items));
}

static void drain(Pool *pool) {
    while (pool->ring.next != &pool->ring) discard(pool->ring.next + 1);
}

static void *zeroed(Pool *pool, size_t count, size_t size) {
    Block *block = count < SIZE_MAX / 2 / size ? calloc(1, sizeof(Block) + count * size) : NULL;
    if (!block) longjmp(pool->escape, NO_MEMORY);
    return attach(pool, block);
}

/* Every count is kept below 2^31, so that it fits in the machines' fields. */
static void *enlarged(Pool *pool, void *items, size_t *capacity, size_t wanted, size_t size) {
    if (wanted >= INT32_MAX || wanted >= SIZE_MAX / 4 / size) longjmp(pool->escape, TOO_LARGE);
    *capacity = wanted + wanted / 2 + 16;
    Block *old = items ? detach(items) : NULL, *block = realloc(old, sizeof(Block) + *capacity * size);
    if (block) return attach(pool, block);
    free(old);
    longjmp(pool->escape, NO_MEMORY);
}

#define NEW(pool, Type, count) ((Type *)zeroed(pool, count, sizeof(Type)))
#define LIST(...) \
    struct { __VA_ARGS__ *items; size_t count, capacity; }
#define RESERVE(pool, list, more) \
    ((list).count + (more) < (list).capacity \
         ? (void)0 \
         : (void)((list).items = enlarged(pool, (list).items, &(list).capacity, (list).count + (more), \
                                          sizeof *(list).items)))
/* The value must not itself change the list. */
#define PUSH(pool, list, ...) (RESERVE(pool, list, 1), (list).items[(list).count] = __VA_ARGS__, (list).count++)
#define APPEND(pool, list, source, length) \
    (RESERVE(pool, list, length), memcpy((list).items + (list).count, source, (length) * sizeof *(list).items), \
     (list).count += (length))

typedef LIST(uint32_t) Numbers;
typedef LIST(uint8_t) Bytes;

/* Gives each distinct key, a string of 32-bit words, the next number from 0. */
typedef struct {
    Numbers words, ends;
    uint64_t *slots; /* a key's hash, and its number plus one */
    size_t slot_count;
} Numbering;

static inline uint32_t numbered(const Numbering *table) { return (uint32_t)table->ends.count; }

static inline uint32_t key_length(const Numbering *table, uint32_t number) {
    return table->ends.items[number] - (number ? table->ends.items[number - 1] : 0);
}

/* Valid until the next key is added. */
static inline const uint32_t *key_of(const Numbering *table, uint32_t number) {
    return table->words.items + (number ? table->ends.items[number - 1] : 0);
}

static void spread(Pool *pool, Numbering *table) {
    size_t count = table->slot_count ? 4 * table->slot_count : 256;
    uint64_t *slots = NEW(pool, uint64_t, count);
    for (size_t old = 0; old < table->slot_count; old++) {
        if (!table->slots[old]) continue;
        size_t at = (table->slots[old] >> 32) & (count - 1);
        while (slots[at]) at = (at + 1) & (count - 1);
        slots[at] = table->slots[old];
    }
    discard(table->slots);
    table->slots = slots, table->slot_count = count;
}

static inline uint32_t number_of(Pool *pool, Numbering *table, const void *key, size_t length) {
    if (2 * table->ends.count >= table->slot_count) spread(pool, table);
    uint64_t hash = length;
    for (size_t i = 0; i < length; i++) {
        uint32_t word;
        memcpy(&word, (const char *)key + 4 * i, 4);
        hash = (hash ^ word ^ hash >> 29) * 0x9E3779B97F4A7C15u;
    }
    hash >>= 32;
    size_t at = hash & (table->slot_count - 1);
    for (; table->slots[at]; at = (at + 1) & (table->slot_count - 1)) {
        uint32_t number = (uint32_t)table->slots[at] - 1;
        if (table->slots[at] >> 32 != hash || key_length(table, number) != length) continue;
        if (!memcmp(key_of(table, number), key, 4 * length)) return number;
    }
    APPEND(pool, table->words, key, length);
    PUSH(pool, table->ends, (uint32_t)table->words.count);
    table->slots[at] = hash << 32 | table->ends.count;
    return numbered(table) - 1;
}

/* For a struct or an array of whole words, with no padding. */
#define NUMBER(pool, table, key) number_of(pool, table, &(key), sizeof(key) / 4)

static void forget(Numbering *table) {
    discard(table->words.items), discard(table->ends.items), discard(table->slots);
    memset(table, 0, sizeof *table);
}

/* The indices 0 to count - 1 in order of their keys, which are below `key_count`. Those with key k lie from
 * first[k] up to first[k + 1]. */
typedef struct {
    uint32_t *first, *members;
} Groups;

static Groups grouped(Pool *pool, const uint32_t *keys, size_t count, size_t key_count) {
    Groups groups = {NEW(pool, uint32_t, key_count + 2), NEW(pool, uint32_t, count)};
    for (size_t i = 0; i < count; i++) groups.first[keys[i] + 2]++;
    for (size_t key = 2; key < key_count + 2; key++) groups.first[key] += groups.first[key - 1];
    for (size_t i = 0; i < count; i++) groups.members[groups.first[keys[i] + 1]++] = (uint32_t)i;
    return groups;
}

static int compare_wide(const void *a, const void *b) {
    return (*(const uint64_t *)a > *(const uint64_t *)b) - (*(const uint64_t *)a < *(const uint64_t *)b);
}

/* The indices 0 to count - 1, those with the highest score first. */
static uint32_t *ranked(Pool *pool, const uint32_t *scores, size_t count) {
    uint64_t *keys = NEW(pool, uint64_t, count);
    uint32_t *order = NEW(pool, uint32_t, count);
    for (size_t i = 0; i < count; i++) keys[i] = (uint64_t)~scores[i] << 32 | i;
    qsort(keys, count, sizeof *keys, compare_wide);
    for (size_t i = 0; i < count; i++) order[i] = (uint32_t)keys[i];
    discard(keys);
    return order;
}
