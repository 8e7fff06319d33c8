/* The n best distinct outputs of one word, from a packed machine that reads backwards, in place.
 *
 * It gives what search.h gives, in the same order, and is built for an analyzer: fronts.h reads the word's ending,
 * and walk.h the rest. It gives up on a very long or ambiguous input, or a damaged stream, and its caller then
 * asks search.h. */
#pragma once

#include "fronts.h"

#define ANY_NUMBER INT32_MAX

typedef struct {
    uint32_t count;
    int64_t margin, limit;
    int tells_clean; /* with ANY_NUMBER: see `spares_clean` */
} Wanted;

static const Wanted THE_BEST = {1, NEVER, NEVER, 0};

/* Fills `walk->found`, best first, unless it sets `walk->overflowed`. Call `end_walk` afterwards. */
static void look_up(Walk *walk, const Route *route, const uint32_t *word, size_t length, Wanted wanted) {
    walk->route = route, walk->wanted = wanted.count, walk->margin = wanted.margin;
    walk->spares_clean = wanted.tells_clean;
    walk->depth = walk->first_found = walk->stop = 0;
    walk->steps_left = MOST_STEPS, walk->written_end = LONGEST_OUTPUT;
    START(walk->found), START(walk->kept), START(walk->beyonds), START(walk->leads), START(walk->text);
    walk->beyonds.count = 1; /* 0 stands for none */
    if ((walk->overflowed = length > LONGEST_INPUT) || !wanted.count) return;
    uint32_t position;
    const Front *front = front_of(walk, word, length, &position);
    uint64_t ahead = route->is_inverse ? UINT64_MAX : 0; /* the guards speak of the other side */
    for (size_t left = 0; left <= length; left++) {
        uint32_t label = left ? word[left - 1] : 0;
        uint64_t own = route->is_inverse ? UINT64_MAX : left ? features_of(label) : AT_END;
        if (left && !label) return; /* 0 is epsilon, which no arc can read */
        walk->input[length - left].own = own, walk->input[length - left].ahead = ahead = joined(ahead, own);
        walk->input[length - left].label = label, walk->input[length - left].last_beyond = 0;
    }
    walk->bound = wanted.limit;
    if (front) follow_leads(walk, front, position);
    else explore(walk, route->packed.stream, 0, 0, LONGEST_OUTPUT, 1);
    while (!wanted.tells_clean && walk->found.count && walk->found.items[walk->found.count - 1].cost > walk->bound)
        walk->found.count--;
}

static void end_walk(Walk *walk) {
    RELEASE(walk->found), RELEASE(walk->kept), RELEASE(walk->beyonds), RELEASE(walk->leads), RELEASE(walk->text);
}
