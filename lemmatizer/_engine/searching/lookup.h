/* The n best distinct outputs of one word, from a packed machine that reads backwards, in place.
 *
 * It gives what search.h gives, in the same order, and is built for an analyzer: most of the ways into such
 * a machine fail, and most of the others end in one of a few loops over any character. So it goes depth
 * first, takes no epsilon whose guard says that it must fail, and works out only once what lies beyond each
 * loop at each position. Half the work is in the last two letters, so it remembers where each pair of them
 * leads. It gives up on a very long or ambiguous input, or a damaged stream, and its caller
 * then asks search.h. */
#pragma once

#include "packed.h"
#include "scratch.h"

#define LONGEST_INPUT 255
#define LONGEST_OUTPUT 1024
#define DEEPEST 600
#define MOST_STEPS (1 << 21)
#define UNFINISHED UINT32_MAX
#define FRONT_LETTERS 2
#define FRONTS (2 * LETTERS * LETTERS) /* for each ending: if the word is all letters, and if not */

/* A label under one set of prices, and in one direction. */
typedef struct {
    uint32_t reads, writes; /* for IS_SET, `writes` is the set */
    uint32_t units, is_flagged;
} Move;
#define IS_BARRED (UINT32_MAX - 2) /* as `reads` */

typedef struct {
    int64_t cost;
    uint32_t start, length; /* in `text` */
    int is_clean;           /* some path to it has no flagged mark; valid if all outputs are wanted */
} Output;

/* A path that has read a word's last letters, or has come to a loop sooner. */
typedef struct {
    Output so_far;
    int64_t least; /* that it can cost in the end */
    uint32_t offset, target, position;
} Lead;

/* All such paths, the most promising first, and after them their text. */
typedef struct {
    uint32_t count;
    Lead leads[];
} Front;

typedef struct {
    Packed packed;
    Front **fronts;
    Move *moves;
    int is_inverse; /* it reads the bytes that the machine writes, and writes what the machine reads */
    int may_bound;  /* no price is below those that the guards assume */
} Route;

/* What lies beyond a loop, from one position. */
typedef struct {
    uint32_t hub, first, count, earlier;
    int64_t bound; /* it lacks what costs more than this from here */
} Beyond;

typedef struct {
    const Route *route;
    uint32_t wanted, depth;
    int32_t steps_left;
    int overflowed, is_finding_front;
    int64_t bound, margin;
    /* The outputs being gathered are those of `found` from `first_found`, and end at `written_end`. */
    uint32_t first_found, written_end;
    struct { uint64_t own, ahead; uint32_t label, last_beyond; } input[LONGEST_INPUT + 1];
    uint32_t written[LONGEST_OUTPUT]; /* filled from its end, so that it reads forwards */
    ARRAY(Output, 64) found;
    ARRAY(Output, 128) kept;
    ARRAY(Beyond, 128) beyonds;
    ARRAY(Lead, 16) leads;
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

static inline int has_text_room(Walk *walk, uint32_t length) {
    while (walk->text.capacity - walk->text.count < length && !walk->overflowed)
        walk->text.items = grow(&walk->overflowed, walk->text.items, walk->text.inside, &walk->text.capacity, 4);
    return !walk->overflowed;
}

static void add_lead(Walk *walk, Lead lead, uint32_t top) {
    lead.so_far.start = walk->text.count, lead.so_far.length = LONGEST_OUTPUT - top;
    if (!has_text_room(walk, lead.so_far.length) || !HAS_ROOM(walk, walk->leads)) return;
    while (top < LONGEST_OUTPUT) walk->text.items[walk->text.count++] = walk->written[top++];
    uint32_t slot = walk->leads.count++;
    for (; slot && walk->leads.items[slot - 1].least > lead.least; slot--)
        walk->leads.items[slot] = walk->leads.items[slot - 1];
    walk->leads.items[slot] = lead;
    walk->steps_left -= (int32_t)(walk->leads.count - slot);
}

static inline int may_pass(const Walk *walk, const Guard *guard, uint32_t position) {
    return guard->next & walk->input[position].own && !(guard->needs & ~walk->input[position].ahead);
}

/* Adds the output that is `head` followed by what was written from `top`. The list is kept in order. */
static void arrive(Walk *walk, Output head, uint32_t top) {
    uint32_t first = walk->first_found, count = walk->found.count, tail = walk->written_end - top;
    int is_full = count - first == walk->wanted;
    if (head.cost > walk->bound || (is_full && head.cost > walk->found.items[count - 1].cost)) return;
    Output output = {head.cost, walk->text.count, head.length + tail, head.is_clean};
    if (!has_text_room(walk, output.length) || !HAS_ROOM(walk, walk->found)) return;
    uint32_t *text = walk->text.items, *own = text + output.start, slot = first;
    for (uint32_t i = 0; i < head.length; i++) own[i] = text[head.start + i];
    for (uint32_t i = 0; i < tail; i++) own[head.length + i] = walk->written[top + i];
    Output *found = walk->found.items;
    for (; slot < count; slot++) {
        uint32_t left = output.length;
        if (found[slot].length != left) continue;
        while (left && text[found[slot].start + left - 1] == own[left - 1]) left--;
        if (!left) break;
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

static void enter_loop(Walk *walk, uint32_t hub, uint32_t position, int64_t cost, uint32_t top, int is_clean) {
    uint32_t number = walk->input[position].last_beyond;
    while (number && walk->beyonds.items[number].hub != hub) number = walk->beyonds.items[number].earlier;
    int64_t outer_bound = walk->bound, bound = outer_bound == NEVER ? NEVER : outer_bound - cost;
    if (!number || (walk->beyonds.items[number].bound < bound && walk->beyonds.items[number].count != UNFINISHED)) {
        if (!HAS_ROOM(walk, walk->beyonds)) return;
        if (number) bound = NEVER; /* so that there is no third time */
        number = walk->beyonds.count++;
        walk->beyonds.items[number] = (Beyond){hub, 0, UNFINISHED, walk->input[position].last_beyond, bound};
        walk->input[position].last_beyond = number;
        uint32_t outer_first = walk->first_found, outer_end = walk->written_end, first = walk->found.count;
        walk->first_found = first, walk->written_end = top, walk->bound = bound;
        const Packed *packed = &walk->route->packed;
        explore(walk, packed->stream + packed->hubs[hub].offset, position, 0, top, 1);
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
        head.cost += cost, head.is_clean &= is_clean;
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
        int is_loop = 0;
        if (target & 1) {
            if (target / 2 >= packed->count.hubs) goto give_up;
            const Guard *guard = &packed->guards[packed->hubs[target / 2].guard];
            if (!may_pass(walk, guard, next_position)) goto next_arc;
            next = packed->stream + packed->hubs[target / 2].offset;
            least = route->may_bound ? guard->least : 0, is_loop = guard->is_loop;
        }
        if (next_cost + least > walk->bound) goto next_arc;
        if (!top || --walk->steps_left < 0) goto give_up;
        walk->written[top - 1] = writes;
        if (walk->is_finding_front && (is_loop || next_position == FRONT_LETTERS)) {
            Output so_far = {next_cost, 0, 0, stays_clean};
            add_lead(walk, (Lead){so_far, next_cost + least, (uint32_t)(next - packed->stream), target, next_position},
                     next_top);
        } else if (is_loop) {
            enter_loop(walk, target / 2, next_position, next_cost, next_top, stays_clean);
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

/* For any word that ends in these letters, and has no features but `features`. NULL if the walk gives up. */
static Front *find_front(Walk *walk, const uint32_t *ending, uint64_t features) {
    for (uint32_t position = 0; position <= FRONT_LETTERS; position++) {
        uint32_t label = position < FRONT_LETTERS ? ending[FRONT_LETTERS - 1 - position] : 0;
        walk->input[position].label = label, walk->input[position].ahead = features;
        walk->input[position].own = label && !walk->route->is_inverse ? features_of(label) : UINT64_MAX;
    }
    walk->is_finding_front = 1, walk->bound = NEVER;
    explore(walk, walk->route->packed.stream, 0, 0, LONGEST_OUTPUT, 1);
    size_t size = walk->leads.count * sizeof(Lead), text_size = walk->text.count * sizeof(uint32_t);
    Front *front = walk->overflowed ? NULL : malloc(sizeof *front + size + text_size);
    walk->is_finding_front = walk->text.count = 0, walk->overflowed = !front;
    if (!front) return NULL;
    front->count = walk->leads.count;
    memcpy(front->leads, walk->leads.items, size), memcpy(front->leads + front->count, walk->text.items, text_size);
    return front;
}

static const Front *front_of(Walk *walk, const uint32_t *word, size_t length) {
    if (length < FRONT_LETTERS || word[length - 1] - 'a' >= LETTERS || word[length - 2] - 'a' >= LETTERS) return NULL;
    uint32_t has_other = walk->route->is_inverse;
    for (size_t i = 0; i < length; i++) has_other |= word[i] - 'a' >= LETTERS;
    Front **front =
        &walk->route->fronts[(has_other * LETTERS + word[length - 1] - 'a') * LETTERS + word[length - 2] - 'a'];
    if (!*front)
        *front = find_front(walk, word + length - FRONT_LETTERS, has_other ? UINT64_MAX : FEATURE(LETTERS) - 1);
    return *front;
}

static void follow_leads(Walk *walk, const Front *front) {
    const Packed *packed = &walk->route->packed;
    const uint32_t *text = (const uint32_t *)(front->leads + front->count);
    for (const Lead *lead = front->leads; lead < front->leads + front->count && lead->least <= walk->bound; lead++) {
        const Guard *guard = lead->target & 1 ? &packed->guards[packed->hubs[lead->target / 2].guard] : NULL;
        if (guard && !may_pass(walk, guard, lead->position)) continue;
        Output so_far = lead->so_far;
        uint32_t top = LONGEST_OUTPUT - so_far.length;
        for (uint32_t i = 0; i < so_far.length; i++) walk->written[top + i] = text[so_far.start + i];
        if (guard && guard->is_loop)
            enter_loop(walk, lead->target / 2, lead->position, so_far.cost, top, so_far.is_clean);
        else explore(walk, packed->stream + lead->offset, lead->position, so_far.cost, top, so_far.is_clean);
    }
}

/* Fills `walk->found`, best first, unless it sets `walk->overflowed`. Call `end_walk` afterwards. */
static void look_up(Walk *walk, const Route *route, const uint32_t *word, size_t length, uint32_t wanted,
                    int64_t margin, int64_t limit) {
    walk->route = route, walk->wanted = wanted, walk->margin = margin;
    walk->depth = walk->first_found = walk->is_finding_front = 0;
    walk->steps_left = MOST_STEPS, walk->written_end = LONGEST_OUTPUT;
    START(walk->found), START(walk->kept), START(walk->beyonds), START(walk->leads), START(walk->text);
    walk->beyonds.count = 1; /* 0 stands for none */
    if ((walk->overflowed = length > LONGEST_INPUT) || !wanted) return;
    const Front *front = front_of(walk, word, length);
    uint64_t ahead = route->is_inverse ? UINT64_MAX : 0; /* the guards speak of the other side */
    for (size_t left = 0; left <= length; left++) {
        uint32_t label = left ? word[left - 1] : 0;
        uint64_t own = route->is_inverse ? UINT64_MAX : left ? features_of(label) : AT_END;
        if (left && !label) return; /* 0 is epsilon, which no arc can read */
        walk->input[length - left].own = own, walk->input[length - left].ahead = ahead |= own;
        walk->input[length - left].label = label, walk->input[length - left].last_beyond = 0;
    }
    walk->bound = limit;
    if (front) follow_leads(walk, front);
    else explore(walk, route->packed.stream, 0, 0, LONGEST_OUTPUT, 1);
    while (walk->found.count && walk->found.items[walk->found.count - 1].cost > walk->bound) walk->found.count--;
}

static void end_walk(Walk *walk) {
    RELEASE(walk->found), RELEASE(walk->kept), RELEASE(walk->beyonds), RELEASE(walk->leads), RELEASE(walk->text);
}
