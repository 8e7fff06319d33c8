/* An arena allocator, and growable vectors in it.
 *
 * All the memory of one call from Python comes from one arena, and is freed with it. A failure jumps back to
 * that call, so the algorithms need not check each allocation. */
#pragma once

#include <setjmp.h>
#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "status.h"

typedef struct Block {
    struct Block *previous, *next;
} Block;

typedef struct {
    Block blocks; /* a circular list */
    jmp_buf on_failure;
    Status failure;
} Arena;

void arena_init(Arena *arena);
void arena_destroy(Arena *arena);
_Noreturn void arena_fail(Arena *arena, Status status);

/* The memory is zeroed. */
void *arena_alloc(Arena *arena, size_t count, size_t item_size);

/* Frees one allocation early, or nothing if it is NULL. */
void arena_free(void *items);

/* Returns a larger copy of `items`. A capacity stays below 2^31, so that any index fits in 32 bits. */
void *arena_grow(Arena *arena, void *items, size_t *capacity, size_t needed, size_t item_size);

#define NEW(arena, Type, count) ((Type *)arena_alloc(arena, count, sizeof(Type)))

/* A vector that is all zeros is empty. */
#define VECTOR(Type)                                                                                         \
    struct {                                                                                                 \
        Type *items;                                                                                         \
        size_t count, capacity;                                                                              \
    }

#define RESERVE(arena, vector, more)                                                                         \
    do {                                                                                                     \
        if ((vector).count + (more) >= (vector).capacity)                                                    \
            (vector).items = arena_grow(arena, (vector).items, &(vector).capacity, (vector).count + (more),  \
                                        sizeof *(vector).items);                                             \
    } while (0)

#define PUSH(arena, vector, ...)                                                                             \
    do {                                                                                                     \
        RESERVE(arena, vector, 1);                                                                           \
        (vector).items[(vector).count] = __VA_ARGS__;                                                        \
        (vector).count++;                                                                                    \
    } while (0)

#define APPEND(arena, vector, source, length)                                                                \
    do {                                                                                                     \
        RESERVE(arena, vector, length);                                                                      \
        if ((length) != 0)                                                                                   \
            memcpy((vector).items + (vector).count, source, (length) * sizeof *(vector).items);              \
        (vector).count += (length);                                                                          \
    } while (0)

typedef VECTOR(uint32_t) IntVector;
typedef VECTOR(uint8_t) ByteVector;
