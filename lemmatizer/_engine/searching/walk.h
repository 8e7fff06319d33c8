/* Every path that reads one word, depth first, through a packed machine that reads backwards.
 *
 * Most of the ways into an analyzer fail, and most of the others end in one of a few loops over any character.
 * So the walk takes no epsilon whose guard says that it must fail, passes at once over the letters that a loop
 * only copies, and works out only once what lies beyond each loop at each position. */
#pragma once

#include "packed.h"
#include "scratch.h"

#define LONGEST_INPUT 255
#define LONGEST_OUTPUT 1024
#define DEEPEST 600
#define MOST_STEPS (1 << 21)
#define COPY_BLOCK 16
#define UNFINISHED UINT32_MAX

/* A label under one set of prices, and in one direction. */
typedef struct {
    uint32_t reads, writes; /* for IS_SET, `writes` is the set */
    uint32_t units, is_flagged;
} Move;
#define IS_BARRED (UINT32_MAX - 2) /* as `reads` */

typedef struct {
    Packed packed;
    Move *moves;
    struct Fronts *fronts;
    int is_inverse; /* it reads the bytes that the machine writes, and writes what the machine reads */
    int may_bound;  /* no price is below those that the guards assume */
} Route;

typedef struct {
    int64_t cost;
    uint32_t start, length; /* in `text` */
    int is_clean;           /* some path to it has no flagged mark; valid if the walk `spares_clean` */
} Output;

/* A path that has read as far as `stop`. See fronts.h. */
typedef struct {
    uint32_t next;        /* what it may read next, as `in_brief` gives features */
    uint32_t cost, least; /* so far, and that it can cost in the end */
    uint32_t offset;      /* of its state */
    uint16_t guard;
    uint16_t start;       /* of its text */
    uint8_t length, is_clean;
    uint8_t is_shared;    /* another lead is at the same state */
} Lead;
#define NO_GUARD UINT16_MAX

/* What lies beyond a state, from one position. */
typedef struct {
    uint32_t state; /* twice its offset, and 1 more if clean paths were spared */
    uint32_t first, count, earlier;
    int64_t bound; /* it lacks what costs more than this from here */
} Beyond;

typedef struct {
    const Route *route;
    uint32_t wanted, depth;
    uint32_t stop; /* if not 0, paths end at this position, as `leads` */
    int32_t steps_left;
    int overflowed;
    int spares_clean; /* no bound applies to a path with no flagged mark, so `found` may hold dearer outputs */
    int64_t bound, margin;
    /* The outputs being gathered are those of `found` from `first_found`, and end at `written_end`. */
    uint32_t first_found, written_end;
    struct { uint64_t own, ahead; uint32_t label, last_beyond; } input[LONGEST_INPUT + 1];
    uint32_t written[LONGEST_OUTPUT + COPY_BLOCK]; /* filled from its end, so that it reads forwards */
    ARRAY(Output, 64) found;
    ARRAY(Output, 128) kept;
    ARRAY(Beyond, 128) beyonds;
    ARRAY(Lead, 256) leads;
    ARRAY(uint32_t, 2048) text;
} Walk;

/* Sets `moves`, which has room for each label. Paths that write the mark `flag` are not clean. */
static void plan_route(Route *route, const Price *prices, uint32_t price_count, uint32_t flag) {
    const Packed *packed = &route->packed;
    route->may_bound = 1;
    for (uint32_t i = 0; i < packed->count.prices; i++) {
        int64_t units = i < price_count ? prices[i].units : 0;
        if (units != FORBIDDEN && units < load_32(packed->prices + 4 * i)) route->may_bound = 0;
    }
    for (uint32_t i = 0; i < packed->count.labels; i++) {
        Label label = packed->labels[i];
        Move move = {label.input, label.output, label.weight == INFINITY ? 0 : (uint32_t)to_units(label.weight), 0};
        const Price *price = label.output - FIRST_MARK < price_count ? &prices[label.output - FIRST_MARK] : NULL;
        if (label.input < IS_SET) {
            move.is_flagged = flag && label.output == flag;
            if (price && (price->hidden || route->is_inverse)) move.writes = 0;
            if (route->is_inverse) move.reads = move.writes, move.writes = label.input;
            if (price && price->units == FORBIDDEN) move.reads = IS_BARRED;
            else if (price) move.units += (uint32_t)price->units;
        }
        if (label.weight == INFINITY) move.reads = IS_BARRED;
        route->moves[i] = move;
    }
}

static int comes_before(const Walk *walk, const Output *a, const Output *b) {
    if (a->cost != b->cost) return a->cost < b->cost;
    if (a->length != b->length) return a->length < b->length;
    const uint32_t *first = walk->text.items + a->start, *second = walk->text.items + b->start;
    for (uint32_t i = 0; i < a->length; i++)
        if (first[i] != second[i]) return first[i] < second[i];
    return 0;
}

/* A loop of no fixed length costs more than the copy. So this may copy more, and both arrays have room for that. */
static inline void copy_labels(uint32_t *to, const uint32_t *from, uint32_t count) {
    uint32_t block[COPY_BLOCK], done = 0;
    do memcpy(block, from + done, sizeof block), memcpy(to + done, block, sizeof block);
    while ((done += COPY_BLOCK) < count);
}

static inline int has_text_room(Walk *walk, uint32_t length) {
    while (walk->text.capacity - walk->text.count < length + COPY_BLOCK && !walk->overflowed)
        walk->text.items = grow(&walk->overflowed, walk->text.items, walk->text.inside, &walk->text.capacity, 4);
    return !walk->overflowed;
}

static void add_lead(Walk *walk, uint32_t offset, uint32_t guard, int64_t cost, uint32_t top, int is_clean) {
    uint32_t start = walk->text.count, length = LONGEST_OUTPUT - top;
    if (cost > INT32_MAX || start > UINT16_MAX || length > UINT8_MAX) walk->overflowed = 1;
    if (!has_text_room(walk, length) || !HAS_ROOM(walk, walk->leads)) return;
    copy_labels(walk->text.items + start, walk->written + top, length), walk->text.count += length;
    walk->leads.items[walk->leads.count++] =
        (Lead){0, (uint32_t)cost, 0, offset, (uint16_t)guard, (uint16_t)start, (uint8_t)length, (uint8_t)is_clean, 0};
}

static inline int is_too_dear(const Walk *walk, int64_t cost, int is_clean) {
    return cost > walk->bound && !(is_clean & walk->spares_clean);
}

static inline int may_pass(const Walk *walk, const Guard *guard, uint32_t position) {
    return guard->next & walk->input[position].own && !(guard->needs & ~walk->input[position].ahead);
}

/* Adds the output that is `head` followed by what was written from `top`. The list is kept in order. */
static void arrive(Walk *walk, Output head, uint32_t top) {
    uint32_t first = walk->first_found, count = walk->found.count, tail = walk->written_end - top;
    int is_full = count - first == walk->wanted;
    if (is_too_dear(walk, head.cost, head.is_clean)) return;
    if (is_full && head.cost > walk->found.items[count - 1].cost) return;
    Output output = {head.cost, walk->text.count, head.length + tail, head.is_clean};
    if (!has_text_room(walk, output.length) || !HAS_ROOM(walk, walk->found)) return;
    uint32_t *text = walk->text.items, *own = text + output.start, slot = first;
    copy_labels(own, text + head.start, head.length), copy_labels(own + head.length, walk->written + top, tail);
    Output *found = walk->found.items;
    for (; slot < count; slot++) {
        const uint32_t *other = text + found[slot].start, last = output.length - 1;
        if (found[slot].length != output.length) continue;
        if (!output.length || (other[last] == own[last] && !memcmp(other, own, last * sizeof *own))) break;
    }
    walk->steps_left -= (int32_t)(slot - first);
    if (slot < count) {
        output.is_clean = found[slot].is_clean |= output.is_clean;
        if (found[slot].cost <= output.cost) return;
        output.start = found[slot].start;
    } else {
        walk->text.count += output.length;
        walk->found.count += !is_full;
    }
    for (; slot > first && comes_before(walk, &output, &found[slot - 1]); slot--) found[slot] = found[slot - 1];
    found[slot] = output;
    if (found[first].cost + walk->margin < walk->bound) walk->bound = found[first].cost + walk->margin;
    if (walk->found.count - first == walk->wanted && found[walk->found.count - 1].cost < walk->bound)
        walk->bound = found[walk->found.count - 1].cost;
}

static void explore(Walk *walk, const uint8_t *at, uint32_t position, int64_t cost, uint32_t top, int is_clean);

/* As `explore`, for a state that other paths may come to. `idles` are the letters that it only copies. */
static void explore_once(Walk *walk, uint32_t offset, uint32_t idles, uint32_t position, int64_t cost, uint32_t top,
                         int is_clean) {
    while (!walk->route->is_inverse && walk->input[position].own & idles && top)
        walk->written[--top] = walk->input[position++].label;
    is_clean &= walk->spares_clean;
    uint32_t number = walk->input[position].last_beyond, state = 2 * offset + (uint32_t)is_clean;
    while (number && walk->beyonds.items[number].state != state) number = walk->beyonds.items[number].earlier;
    int64_t outer_bound = walk->bound, bound = outer_bound == NEVER ? NEVER : outer_bound - cost;
    if (!number || (walk->beyonds.items[number].bound < bound && walk->beyonds.items[number].count != UNFINISHED)) {
        if (!HAS_ROOM(walk, walk->beyonds)) return;
        if (number) bound = NEVER; /* so that there is no third time */
        number = walk->beyonds.count++;
        walk->beyonds.items[number] = (Beyond){state, 0, UNFINISHED, walk->input[position].last_beyond, bound};
        walk->input[position].last_beyond = number;
        uint32_t outer_first = walk->first_found, outer_end = walk->written_end, first = walk->found.count;
        walk->first_found = first, walk->written_end = top, walk->bound = bound;
        explore(walk, walk->route->packed.stream + offset, position, 0, top, is_clean);
        walk->first_found = outer_first, walk->written_end = outer_end, walk->bound = outer_bound;
        walk->beyonds.items[number].first = walk->kept.count;
        for (uint32_t i = first; i < walk->found.count && HAS_ROOM(walk, walk->kept); i++)
            walk->kept.items[walk->kept.count++] = walk->found.items[i];
        walk->beyonds.items[number].count = walk->kept.count - walk->beyonds.items[number].first;
        walk->found.count = first;
    }
    Beyond beyond = walk->beyonds.items[number];
    if (beyond.count == UNFINISHED || walk->steps_left < 0) walk->overflowed = 1;
    for (uint32_t i = 0; i < beyond.count && !walk->overflowed; i++) {
        Output head = walk->kept.items[beyond.first + i];
        head.cost += cost;
        arrive(walk, head, top);
    }
}

/* Every path from the state at `at`. It recurs for each arc that fits but the last, which it follows itself. */
static void explore(Walk *walk, const uint8_t *at, uint32_t position, int64_t cost, uint32_t top, int is_clean) {
    const Route *route = walk->route;
    const Packed *packed = &route->packed;
    const uint8_t *end = packed->stream + packed->count.stream;
    uint32_t label = walk->input[position].label;
    if (++walk->depth > DEEPEST || walk->overflowed) goto give_up;
    for (;;) {
        if (at >= end) goto give_up;
        uint32_t first = *at++, code = first & 31, size = first >> 5 & 3, writes = label, reads = 1;
        int64_t next_cost = cost;
        int stays_clean = is_clean;
        if (code < LETTERS) {
            uint32_t letter = label - 'a';
            if (letter >= LETTERS) break;
            while (code < letter && !(first & LAST_ARC) && at + size < end)
                at += size, first = *at++, code = first & 31, size = first >> 5 & 3;
            if (code != letter) break;
            first = LAST_ARC;
        } else {
            uint32_t number = read_label(code, &at);
            if (number >= packed->count.labels) goto give_up;
            const Move *move = &route->moves[number];
            next_cost += move->units, stays_clean &= !move->is_flagged;
            if (!move->reads || move->reads == label) {
                writes = move->writes, reads = move->reads != 0;
            } else if (move->reads != IS_SET || !label || !has_byte(&packed->sets[move->writes], label)) {
                if (move->reads == IS_FINAL && !label) arrive(walk, (Output){next_cost, 0, 0, is_clean}, top);
                goto next_arc;
            }
        }
        uint32_t target = load_bytes(at, size), next_position = position + reads, next_top = top - (writes != 0);
        const uint8_t *next = at + size + target / 2;
        int64_t least = 0;
        uint32_t loop = 0, guard_number = NO_GUARD;
        if (target & 1) {
            if (target / 2 >= packed->count.hubs) goto give_up;
            const Guard *guard = &packed->guards[guard_number = packed->hubs[target / 2].guard];
            if (!may_pass(walk, guard, next_position)) goto next_arc;
            next = packed->stream + packed->hubs[target / 2].offset;
            least = route->may_bound ? guard->least : 0, loop = guard->loop;
        }
        if (is_too_dear(walk, next_cost + least, stays_clean)) goto next_arc;
        if (!top || --walk->steps_left < 0) goto give_up;
        walk->written[top - 1] = writes;
        if (walk->stop && next_position == walk->stop) {
            add_lead(walk, (uint32_t)(next - packed->stream), guard_number, next_cost, next_top, stays_clean);
        } else if (loop && !walk->stop) {
            explore_once(walk, (uint32_t)(next - packed->stream), idles_of(loop), next_position, next_cost, next_top,
                         stays_clean);
        } else if (first & LAST_ARC) {
            at = next, position = next_position, cost = next_cost, top = next_top, is_clean = stays_clean;
            label = walk->input[position].label;
            continue;
        } else {
            explore(walk, next, next_position, next_cost, next_top, stays_clean);
        }
    next_arc:
        if (first & LAST_ARC) break;
        at += size;
    }
    walk->depth--;
    return;
give_up:
    walk->overflowed = 1;
}
