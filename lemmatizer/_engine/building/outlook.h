/* What may yet happen on the paths from each state of an analyzer, if the rest of the word is letters,
 * or is letters with a given *sign* among them: one hyphen, say, or any number of neutral bytes. */
#pragma once

#include "../searching/shortcuts.h"
#include "graph.h"

#define ROUNDS_TO_SETTLE 12 /* a cost that is still rising after so many passes is taken to have no limit */

/* The costs are for a rest that is not empty, and start with an arc that reads some of it. */
typedef struct {
    int64_t least, most; /* of any path */
    int64_t sure;        /* every such rest has a path that costs no more */
    uint8_t is_live, may_edit, may_be_common;
} Outlook;

static inline int64_t lesser(int64_t a, int64_t b) { return a < b ? a : b; }
static inline int64_t greater(int64_t a, int64_t b) { return a > b ? a : b; }
static inline int64_t plus(int64_t a, int64_t b) { return lesser(a + b, NEVER); }
static inline uint32_t byte_written(const Arc *arc) { return arc->output < FIRST_MARK ? arc->output : 0; }

/* As an outlook, but for any rest. `to_stop` is sure if the word ends here, or its one sign comes. */
typedef struct {
    int64_t least, most, to_stop;
} Range;

typedef struct Prospects {
    Outlook *outlooks;
    Range *ranges;
    const struct Prospects *past_sign; /* if the sign is yet to come */
} Prospects;

/* The words in question, and their prices. */
typedef struct {
    const Price *prices;
    uint32_t price_count;
    uint32_t common;     /* the mark of a common word, or 0 if that does not matter */
    uint32_t sign;       /* or 0 */
    const int64_t *cost; /* each arc's; NEVER for one that reads anything but a letter or the sign */
} Setting;

/* NULL if the label cannot come. */
static inline const Prospects *prospects_after(const Prospects *self, const Setting *setting, uint32_t label) {
    if (!is_sign(label, setting->sign)) return self;
    return self->past_sign || setting->sign != NEUTRAL ? self->past_sign : self;
}

static int widen(const Machine *machine, const Setting *setting, Prospects self, uint32_t state, int is_late) {
    Range *ranges = self.ranges;
    Outlook *outlooks = self.outlooks;
    int64_t final = self.past_sign ? NEVER : final_units(&machine->states[state]);
    Range range = {final, final == NEVER ? -1 : final, final};
    Outlook outlook = {NEVER, -1, NEVER, 0, 0, 0};
    FOR_ARCS(arc, machine, state) {
        int64_t own = setting->cost[arc - machine->arcs];
        const Prospects *then = prospects_after(&self, setting, arc->input);
        if (own == NEVER || !then || !then->outlooks[arc->next].is_live) continue;
        const Outlook *after = &then->outlooks[arc->next];
        const Range *rest = &then->ranges[arc->next];
        int64_t least = plus(own, rest->least), most = plus(own, rest->most);
        range.least = lesser(range.least, least), range.most = greater(range.most, most);
        if (arc->input) outlook.least = lesser(outlook.least, least), outlook.most = greater(outlook.most, most);
        else range.to_stop = lesser(range.to_stop, plus(own, rest->to_stop));
        if (arc->input && arc->input == setting->sign && setting->sign != NEUTRAL)
            range.to_stop =
                lesser(range.to_stop, plus(own, greater(after->sure, may_lead(arc->input) ? rest->to_stop : 0)));
        outlook.may_edit |= after->may_edit || arc->input != byte_written(arc);
        outlook.may_be_common |= after->may_be_common || (setting->common && arc->output == setting->common);
    }
    if (self.past_sign && setting->sign == NEUTRAL) range.to_stop = 0; /* neither can happen */
    outlook.is_live = range.least != NEVER;
    if (outlooks[state].is_live && (ranges[state].most == NEVER || (is_late && range.most > ranges[state].most)))
        range.most = NEVER;
    int has_changed = memcmp(&range, &ranges[state], sizeof range) || outlook.is_live != outlooks[state].is_live ||
                      outlook.may_edit != outlooks[state].may_edit ||
                      outlook.may_be_common != outlooks[state].may_be_common;
    ranges[state] = range, outlooks[state] = outlook;
    return has_changed;
}

static inline int counts_as_letter(uint32_t label, const Setting *setting) {
    return label - 'a' < LETTERS || (setting->sign == NEUTRAL && is_sign(label, NEUTRAL));
}

/* For the worst next letter, the best arc that reads it. */
static int64_t sure_cost(const Machine *machine, const Setting *setting, Prospects self, uint32_t state) {
    int64_t best[FIRST_MARK], worst = self.past_sign ? self.ranges[state].to_stop : 0;
    for (uint32_t byte = 0; byte < FIRST_MARK; byte++) best[byte] = NEVER;
    FOR_ARCS(arc, machine, state) {
        int64_t own = setting->cost[arc - machine->arcs];
        if (own == NEVER || !counts_as_letter(arc->input, setting)) continue;
        const Prospects *then = prospects_after(&self, setting, arc->input);
        int64_t rest = greater(then->outlooks[arc->next].sure, then->ranges[arc->next].to_stop);
        best[arc->input] = lesser(best[arc->input], plus(own, rest));
    }
    for (uint32_t byte = 0; byte < FIRST_MARK; byte++)
        if (counts_as_letter(byte, setting)) worst = greater(worst, best[byte]);
    return worst;
}

/* `order` has the states that can be reached, as `depth_first` gives them. */
static Prospects prospects_of(Pool *pool, const Machine *machine, const Setting *setting, Numbers order,
                              const Prospects *past_sign) {
    Prospects self = {NEW(pool, Outlook, machine->state_count), NEW(pool, Range, machine->state_count), past_sign};
    Numbers wide = {0};
    for (int round = 0, has_changed = 1; has_changed; round++) {
        has_changed = 0;
        for (size_t i = 0; i < order.count; i++)
            has_changed |= widen(machine, setting, self, order.items[i], round > ROUNDS_TO_SETTLE);
    }
    /* Only a state with an arc for every letter can be sure of a path. Those costs are raised until they hold. */
    for (size_t i = 0; i < order.count; i++)
        if (machine->states[order.items[i]].arcs >= LETTERS)
            PUSH(pool, wide, order.items[i]), self.outlooks[order.items[i]].sure = 0;
    for (int round = 0, has_changed = 1; has_changed; round++) {
        has_changed = 0;
        for (size_t i = 0; i < wide.count; i++) {
            int64_t sure = sure_cost(machine, setting, self, wide.items[i]);
            if (sure <= self.outlooks[wide.items[i]].sure) continue;
            self.outlooks[wide.items[i]].sure = round > ROUNDS_TO_SETTLE ? NEVER : sure;
            has_changed = 1;
        }
    }
    discard(wide.items);
    return self;
}
