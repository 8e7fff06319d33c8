/* Working memory for one search. */
#pragma once

#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#if defined(__GNUC__)
#define INLINE static inline __attribute__((always_inline))
#define PREFETCH(address) __builtin_prefetch(address)
#else
#define INLINE static __forceinline
#define PREFETCH(address)
#endif

#define MAX_ITEMS (1 << 22) /* in any one array; past that the input has too many outputs to list */

/* An array that starts in the caller's stack frame and moves to the heap if it has to. */
#define ARRAY(Type, size) \
    struct { Type *items; uint32_t count, capacity; Type inside[size]; }
#define START(array) \
    ((array).items = (array).inside, (array).count = 0, \
     (array).capacity = sizeof(array).inside / sizeof *(array).inside)
#define HAS_ROOM(run, array) \
    ((array).count < (array).capacity || \
     ((array).items = grow(&(run)->overflowed, (array).items, (array).inside, &(array).capacity, \
                           sizeof *(array).items), \
      !(run)->overflowed))
#define RELEASE(array) ((array).items == (array).inside ? (void)0 : free((array).items))

static void *grow(int *overflowed, void *items, void *inside, uint32_t *capacity, size_t item_size) {
    void *larger = *capacity < MAX_ITEMS ? malloc(4 * *capacity * item_size) : NULL;
    if (!larger) return *overflowed = 1, items;
    memcpy(larger, items, *capacity * item_size);
    if (items != inside) free(items);
    *capacity *= 4;
    return larger;
}
