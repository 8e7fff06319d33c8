/* The arena allocator. Its blocks are in a doubly linked list, so that any one can be resized or freed. */
#include "arena.h"

#include <stdlib.h>

#define MIN_CAPACITY 32

static void *link_block(Arena *arena, Block *block) {
    block->previous = &arena->blocks;
    block->next = arena->blocks.next;
    block->next->previous = block;
    arena->blocks.next = block;
    return block + 1;
}

static Block *unlink_block(void *items) {
    Block *block = (Block *)items - 1;
    block->previous->next = block->next;
    block->next->previous = block->previous;
    return block;
}

void arena_init(Arena *arena) {
    arena->blocks.previous = &arena->blocks;
    arena->blocks.next = &arena->blocks;
    arena->failure = STATUS_OK;
}

void arena_destroy(Arena *arena) {
    while (arena->blocks.next != &arena->blocks)
        arena_free(arena->blocks.next + 1);
}

_Noreturn void arena_fail(Arena *arena, Status status) {
    arena->failure = status;
    longjmp(arena->on_failure, 1);
}

void *arena_alloc(Arena *arena, size_t count, size_t item_size) {
    Block *block = count < SIZE_MAX / 2 / item_size ? calloc(1, sizeof(Block) + count * item_size) : NULL;
    if (!block)
        arena_fail(arena, OUT_OF_MEMORY);
    return link_block(arena, block);
}

void arena_free(void *items) {
    if (items)
        free(unlink_block(items));
}

void *arena_grow(Arena *arena, void *items, size_t *capacity, size_t needed, size_t item_size) {
    if (needed >= INT32_MAX / 2 || needed >= SIZE_MAX / 4 / item_size)
        arena_fail(arena, TOO_LARGE);
    *capacity = 2 * needed + MIN_CAPACITY;
    Block *old = items ? unlink_block(items) : NULL;
    Block *block = realloc(old, sizeof(Block) + *capacity * item_size);
    if (!block) {
        free(old);
        arena_fail(arena, OUT_OF_MEMORY);
    }
    return link_block(arena, block);
}
