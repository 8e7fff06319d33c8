/* What may yet happen on the paths from each state of an analyzer, if the rest of the word is letters. */
#pragma once

#include "../searching/packed.h"
#include "graph.h"

#define ROUNDS_TO_SETTLE 12 /* a cost that is still rising after so many passes is taken to have no limit */

/* The costs are for a rest of at least one letter, and start with an arc that reads one. */
typedef struct {
    int64_t least, most; /* of any path */
    int64_t sure;        /* every such rest has a path that costs no more */
    uint8_t is_live, may_edit, may_be_common;
} Outlook;

static inline int64_t lesser(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t greater(int64_t a, int64_t b) { return a > b ? a : b; }
static inline int64_t plus(int64_t a, int64_t b) { return lesser(a + b, NEVER); }
static inline uint32_t byte_written(const Arc *arc) { return arc->output < FIRST_MARK ? arc->output : 0; }

/* As an outlook, but for any rest, the empty one included. */
typedef struct {
    int64_t least, most, to_stop;
} Range;

static int widen(const Machine *machine, const int64_t *cost, uint32_t common, uint32_t state, int is_late,
                 Range *ranges, Outlook *outlooks) {
    int64_t final = final_units(&machine->states[state]);
    Range range = {final, final == NEVER ? -1 : final, final};
    Outlook outlook = {NEVER, -1, NEVER, 0, 0, 0};
    FOR_ARCS(arc, machine, state) {
        int64_t own = cost[arc - machine->arcs];
        const Outlook *after = &outlooks[arc->next];
        if (own == NEVER || !after->is_live) continue;
        int64_t least = plus(own, ranges[arc->next].least), most = plus(own, ranges[arc->next].most);
        range.least = lesser(range.least, least), range.most = greater(range.most, most);
        if (arc->input) outlook.least = lesser(outlook.least, least), outlook.most = greater(outlook.most, most);
        else range.to_stop = lesser(range.to_stop, plus(own, ranges[arc->next].to_stop));
        outlook.may_edit |= after->may_edit || arc->input != byte_written(arc);
        outlook.may_be_common |= after->may_be_common || (common && arc->output == common);
    }
    outlook.is_live = range.least != NEVER;
    if (outlooks[state].is_live && (ranges[state].most == NEVER || (is_late && range.most > ranges[state].most)))
        range.most = NEVER;
    int has_changed = memcmp(&range, &ranges[state], sizeof range) || outlook.may_edit != outlooks[state].may_edit ||
                      outlook.may_be_common != outlooks[state].may_be_common;
    ranges[state] = range, outlooks[state] = outlook;
    return has_changed;
}

/* For the worst next letter, the best arc that reads it. */
static int64_t sure_cost(const Machine *machine, const int64_t *cost, uint32_t state, const Range *ranges,
                         const Outlook *outlooks) {
    int64_t best[LETTERS], worst = 0;
    for (int letter = 0; letter < LETTERS; letter++) best[letter] = NEVER;
    FOR_ARCS(arc, machine, state) {
        int64_t own = cost[arc - machine->arcs];
        if (!arc->input || own == NEVER) continue;
        int64_t rest = greater(outlooks[arc->next].sure, ranges[arc->next].to_stop);
        best[arc->input - 'a'] = lesser(best[arc->input - 'a'], plus(own, rest));
    }
    for (int letter = 0; letter < LETTERS; letter++) worst = greater(worst, best[letter]);
    return worst;
}

/* `cost` is each arc's, and NEVER for one that reads anything but a letter. `common` is a mark, or 0. */
static Outlook *outlooks_of(Pool *pool, const Machine *machine, const int64_t *cost, uint32_t common) {
    Outlook *outlooks = NEW(pool, Outlook, machine->state_count);
    Range *ranges = NEW(pool, Range, machine->state_count);
    Numbers order = depth_first(pool, machine, cost, NULL), wide = {0};
    for (int round = 0, has_changed = 1; has_changed; round++) {
        has_changed = 0;
        for (size_t i = 0; i < order.count; i++)
            has_changed |= widen(machine, cost, common, order.items[i], round > ROUNDS_TO_SETTLE, ranges, outlooks);
    }
    /* Only a state with an arc for every letter can be sure of a path. Those costs are raised until they hold. */
    for (size_t i = 0; i < order.count; i++)
        if (machine->states[order.items[i]].arcs >= LETTERS) PUSH(pool, wide, order.items[i]), outlooks[order.items[i]].sure = 0;
    for (int round = 0, has_changed = 1; has_changed; round++) {
        has_changed = 0;
        for (size_t i = 0; i < wide.count; i++) {
            int64_t sure = sure_cost(machine, cost, wide.items[i], ranges, outlooks);
            if (sure <= outlooks[wide.items[i]].sure) continue;
            outlooks[wide.items[i]].sure = round > ROUNDS_TO_SETTLE ? NEVER : sure;
            has_changed = 1;
        }
    }
    discard(ranges), discard(order.items), discard(wide.items);
    return outlooks;
}
