/* Where a word's last letters lead. Half of a walk's work is there, and many words end alike.
 *
 * A *front* is all the paths that have read one ending. It is made from the front of the ending one letter
 * shorter, once enough words have asked for it, so the common endings come to have long ones. */
#pragma once

#include "walk.h"

#define LONGEST_ENDING 5
#define FRONT_SLOTS 4096
#define MOST_FRONTS (FRONT_SLOTS / 2)
#define MOST_FRONT_BYTES (4 << 20)
#define MOST_LEADS 2048
#define LEAD_BUCKETS 256
#define NO_LEAD UINT16_MAX

/* By an ending's length: how many words must have it before its front is worth making. */
static const uint8_t ASKS_FOR_A_FRONT[LONGEST_ENDING + 1] = {0, 1, 3, 6, 10, 16};

/* The most promising lead is first, and after the last comes their text. */
typedef struct {
    uint64_t key; /* 1 if the word is all letters, or else 2; and then the ending's bytes, last first */
    uint32_t count;
    Lead leads[];
} Front;

typedef struct Fronts {
    Front *slots[FRONT_SLOTS];
    uint8_t asks[FRONT_SLOTS];
    size_t count, bytes;
} Fronts;

static void free_fronts(Fronts *fronts) {
    for (size_t i = 0; fronts && i < FRONT_SLOTS; i++) free(fronts->slots[i]);
    free(fronts);
}

/* A bit for each letter, and one for all else, the end of the word included. */
static inline uint32_t in_brief(uint64_t features) {
    return (uint32_t)(features & ALL_LETTERS) | (uint32_t)((features & ~ALL_LETTERS) != 0) << LETTERS;
}

/* What a path from the state may read first, by way of epsilons or not. It may say too much. */
static uint32_t reads_next(const Route *route, uint32_t offset) {
    const Packed *packed = &route->packed;
    const uint8_t *at = packed->stream + offset, *end = packed->stream + packed->count.stream;
    uint32_t next = 0;
    if (offset >= packed->count.stream) return UINT32_MAX;
    for (uint32_t first = 0; !(first & LAST_ARC); at += first >> 5 & 3) {
        if (at >= end) return UINT32_MAX;
        first = *at++;
        if ((first & 31) < LETTERS) {
            next |= 1u << (first & 31);
            continue;
        }
        uint32_t number = read_label(first & 31, &at), target = load_bytes(at, first >> 5 & 3);
        if (number >= packed->count.labels) return UINT32_MAX;
        uint32_t reads = route->moves[number].reads;
        if (reads == IS_SET) return UINT32_MAX;
        if (reads && reads != IS_BARRED) next |= 1u << (reads - 'a' < LETTERS ? reads - 'a' : LETTERS);
        if (reads) continue;
        if (route->is_inverse || !(target & 1) || target / 2 >= packed->count.hubs) return UINT32_MAX;
        next |= in_brief(packed->guards[packed->hubs[target / 2].guard].next);
    }
    return next;
}

/* Goes on from each lead, which has read `position` letters. */
static void follow_leads(Walk *walk, const Front *front, uint32_t position) {
    const Packed *packed = &walk->route->packed;
    const uint32_t *text = (const uint32_t *)(front->leads + front->count);
    uint32_t letter = walk->input[position].label - 'a', coming = 1u << (letter < LETTERS ? letter : LETTERS);
    uint16_t fitting[MOST_LEADS + 1];
    uint32_t count = 0;
    for (uint32_t i = 0; i < front->count; i++) /* with no branch, which would be mispredicted */
        fitting[count] = (uint16_t)i, count += !!(front->leads[i].next & coming);
    for (uint32_t i = 0; i < count; i++) PREFETCH(packed->stream + front->leads[fitting[i]].offset);
    for (uint32_t i = 0; i < count; i++) {
        const Lead *lead = &front->leads[fitting[i]];
        if (is_too_dear(walk, lead->least, lead->is_clean)) continue;
        const Guard *guard = lead->guard == NO_GUARD ? NULL : &packed->guards[lead->guard];
        if (guard && !may_pass(walk, guard, position)) continue;
        uint32_t top = LONGEST_OUTPUT - lead->length, loop = guard ? guard->loop : 0;
        copy_labels(walk->written + top, text + lead->start, lead->length);
        if ((loop || lead->is_shared) && !walk->stop)
            explore_once(walk, lead->offset, idles_of(loop), position, lead->cost, top, lead->is_clean);
        else explore(walk, packed->stream + lead->offset, position, lead->cost, top, lead->is_clean);
    }
}

static int write_the_same(const Walk *walk, const Lead *a, const Lead *b) {
    return a->length == b->length && a->is_clean == b->is_clean &&
           !memcmp(walk->text.items + a->start, walk->text.items + b->start, a->length * sizeof(uint32_t));
}

/* Of the leads that differ only in cost, keeps the cheapest. Returns the length of the text of those kept. */
static size_t merge_leads(Walk *walk) {
    Lead *leads = walk->leads.items;
    uint16_t buckets[LEAD_BUCKETS], earlier[MOST_LEADS], kept = 0;
    size_t text_length = 0;
    memset(buckets, 0xFF, sizeof buckets);
    for (uint32_t i = 0; i < walk->leads.count; i++) {
        Lead lead = leads[i];
        uint16_t *bucket = &buckets[lead.offset * 0x9E3779B1u >> 24], other = *bucket, neighbour = NO_LEAD;
        for (; other != NO_LEAD; other = earlier[other]) {
            if (leads[other].offset != lead.offset) continue;
            if (write_the_same(walk, &lead, &leads[neighbour = other])) break;
        }
        if (other != NO_LEAD) {
            if (lead.cost < leads[other].cost) leads[other].cost = lead.cost;
            continue;
        }
        if (neighbour == NO_LEAD) lead.next = reads_next(walk->route, lead.offset);
        else lead.next = leads[neighbour].next, lead.is_shared = leads[neighbour].is_shared = 1;
        earlier[kept] = *bucket, *bucket = kept;
        leads[kept++] = lead, text_length += lead.length;
    }
    walk->leads.count = kept;
    return text_length;
}

static Front *gather_front(Walk *walk, uint64_t key) {
    const Route *route = walk->route;
    size_t text_length = merge_leads(walk);
    size_t size = sizeof(Front) + walk->leads.count * sizeof(Lead) + (text_length + COPY_BLOCK) * sizeof(uint32_t);
    Front *front = malloc(size);
    if (!front) return NULL;
    front->key = key, front->count = walk->leads.count;
    uint32_t *text = (uint32_t *)(front->leads + front->count), written = 0;
    for (uint32_t i = 0, slot; i < front->count; i++) {
        Lead lead = walk->leads.items[i];
        uint32_t rest = route->may_bound && lead.guard != NO_GUARD ? route->packed.guards[lead.guard].least : 0;
        lead.least = lead.cost + (rest < INT32_MAX ? rest : INT32_MAX);
        copy_labels(text + written, walk->text.items + lead.start, lead.length);
        lead.start = (uint16_t)written, written += lead.length;
        for (slot = i; slot && front->leads[slot - 1].least > lead.least; slot--)
            front->leads[slot] = front->leads[slot - 1];
        front->leads[slot] = lead;
    }
    route->fronts->count++, route->fronts->bytes += size;
    return front;
}

/* For any word that has this ending of `length` letters, and no features but `features`. NULL if the walk gives up. */
static Front *find_front(Walk *walk, const Front *shorter, uint64_t key, uint32_t length, uint64_t features) {
    uint32_t label = key & 0xFF;
    walk->input[length - 1].label = label, walk->input[length - 1].ahead = features;
    walk->input[length - 1].own = walk->route->is_inverse ? UINT64_MAX : features_of(label);
    walk->input[length].own = UINT64_MAX, walk->input[length].ahead = features;
    walk->stop = length, walk->bound = NEVER;
    if (shorter) follow_leads(walk, shorter, length - 1);
    else explore(walk, walk->route->packed.stream, 0, 0, LONGEST_OUTPUT, 1);
    Front *front = walk->overflowed || walk->leads.count > MOST_LEADS ? NULL : gather_front(walk, key);
    walk->stop = walk->depth = walk->leads.count = walk->text.count = walk->overflowed = 0;
    return front;
}

/* The front of the word's longest ending that has one, or NULL. Sets `position` to that ending's length. */
static const Front *front_of(Walk *walk, const uint32_t *word, size_t length, uint32_t *position) {
    Fronts *fronts = walk->route->fronts;
    const Front *front = NULL;
    int has_other = walk->route->is_inverse;
    for (size_t i = 0; i < length; i++) has_other |= word[i] - 'a' >= LETTERS;
    uint64_t key = 1 + (uint64_t)has_other;
    for (*position = 0; *position < LONGEST_ENDING && *position < length; ++*position) {
        uint32_t label = word[length - 1 - *position];
        if (!label || label > 0xFF) break;
        key = key << 8 | label;
        size_t home = (key * UINT64_C(0x9E3779B97F4A7C15) >> 40) % FRONT_SLOTS, slot = home;
        while (fronts->slots[slot] && fronts->slots[slot]->key != key) slot = (slot + 1) % FRONT_SLOTS;
        if (!fronts->slots[slot]) {
            if (fronts->count == MOST_FRONTS || fronts->bytes > MOST_FRONT_BYTES) break;
            if (++fronts->asks[home] < ASKS_FOR_A_FRONT[*position + 1]) break;
            fronts->asks[home] = 0;
            fronts->slots[slot] = find_front(walk, front, key, *position + 1, has_other ? UINT64_MAX : ALL_LETTERS);
            if (!fronts->slots[slot]) break;
        }
        front = fronts->slots[slot];
    }
    return front;
}
