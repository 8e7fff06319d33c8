/* Keeps, of the nodes for words with a sign, only where they differ from the nodes for words with none.
 *
 * All but one in 400 of the words that end in `-head` get the edit that `head` gets. So this walks both graphs
 * together, and wherever they must agree from there on, puts the verdict AS_LAST_WORD in place of the rest. */
#pragma once

#include "determine.h"

#define NO_CHOICE NOWHERE

/* A node, and the two edits that its verdicts pick from. */
typedef struct {
    uint32_t node, edits[2];
} Side;

typedef struct {
    Pool *pool;
    Numbering *nodes, pairs;
    Numbers results;
} Differ;

static inline Side past_choice(const Numbering *nodes, Side side) {
    const uint32_t *key = key_of(nodes, side.node - FIRST_PLACE);
    return (Side){key[2], {key[0], key[1]}};
}

static inline Side past_symbol(const Numbering *nodes, Side side, uint32_t symbol) {
    uint32_t next = side.node < FIRST_PLACE ? ITSELF : key_of(nodes, side.node - FIRST_PLACE)[symbol];
    if (next != ITSELF) side.node = next;
    return side;
}

static inline int give_one_verdict(Side own, Side base) {
    if (own.node == ASK_SEARCH || base.node == ASK_SEARCH) return own.node == base.node;
    return (own.node & IS_COMMON) == (base.node & IS_COMMON) &&
           own.edits[own.node & IS_SECOND] == base.edits[base.node & IS_SECOND];
}

/* Once both have their edits, all that matters is which are the same. So pairs that share nodes are walked once. */
static void forget_edits(Side *own, Side *base) {
    enum { AS_FIRST = MOST_EDITS + 1, AS_SECOND, AS_NEITHER };
    if (own->edits[0] == NO_CHOICE || base->edits[0] == NO_CHOICE) return;
    for (uint32_t *edit = base->edits; edit < base->edits + 2; edit++)
        *edit = *edit == own->edits[0] ? AS_FIRST : *edit == own->edits[1] ? AS_SECOND : AS_NEITHER;
    own->edits[1] = own->edits[1] == own->edits[0] ? AS_FIRST : AS_SECOND, own->edits[0] = AS_FIRST;
}

static uint32_t difference(Differ *self, Side own, Side base) {
    if (is_choice(self->nodes, base.node)) base = past_choice(self->nodes, base);
    if (is_choice(self->nodes, own.node)) {
        own = past_choice(self->nodes, own);
        uint32_t key[CHOICE_LENGTH] = {own.edits[0], own.edits[1], difference(self, own, base)};
        if (key[2] == AS_LAST_WORD || key[2] == ASK_SEARCH) return key[2];
        return FIRST_PLACE + NUMBER(self->pool, self->nodes, key);
    }
    if (own.node < FIRST_PLACE && base.node < FIRST_PLACE) return give_one_verdict(own, base) ? AS_LAST_WORD : own.node;
    forget_edits(&own, &base);
    Side pair[] = {own, base};
    uint32_t number = NUMBER(self->pool, &self->pairs, pair), next[SYMBOLS];
    if (number < self->results.count) return self->results.items[number];
    PUSH(self->pool, self->results, ASK_SEARCH);
    for (uint32_t symbol = 0; symbol < SYMBOLS; symbol++) {
        Side then = past_symbol(self->nodes, own, symbol), base_then = past_symbol(self->nodes, base, symbol);
        int both_stay = then.node == own.node && base_then.node == base.node;
        next[symbol] = both_stay ? ITSELF : difference(self, then, base_then);
    }
    uint32_t node = own.node;
    if (is_decided(self->nodes, next, SYMBOLS)) node = next[WORD_START];
    else if (own.node >= FIRST_PLACE) node = FIRST_PLACE + NUMBER(self->pool, self->nodes, next);
    return self->results.items[number] = node;
}

/* Neither may be for neutral bytes. */
static uint32_t beside(Determiner *found, uint32_t node, uint32_t base) {
    Differ self = {found->pool, &found->nodes};
    node = difference(&self, (Side){node, {NO_CHOICE, NO_CHOICE}}, (Side){base, {NO_CHOICE, NO_CHOICE}});
    forget(&self.pairs), discard(self.results.items);
    return node;
}
