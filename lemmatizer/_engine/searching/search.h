/* The n best distinct outputs of one input string.
 *
 * Paths are ordered by cost, then output length, then output labels. Extending two paths alike never
 * swaps them in that order, and never makes one earlier. So the search is exact, ties included.
 *
 * It first dives: branch and bound, with no bookkeeping, which is quickest for the few dozen steps that
 * a word takes. Diving can take exponential time, so after a fixed number of steps it starts again as
 * Dijkstra's algorithm, which lets only n paths through each node (a state at an input position).
 *
 * That still takes n paths into every dead end. So when several outputs of a cascade are wanted, and no
 * margin cuts the search short, a scout first finds what each node must still pay. Dijkstra's algorithm
 * adds that to each path's cost, which makes it A*: it follows only paths that can be among the results. */
#pragma once

#include "machine.h"
#include "scratch.h"

#define FINISHED UINT32_MAX
#define NO_BOUND INT64_MAX
#define FEW_RESULTS 8
#define DEEPEST_SCOUTING 2048 /* it recurses; past this the search does without it */
#define STEPS_BETWEEN_SIGNALS 4096
#ifndef DIVE_STEPS
#define DIVE_STEPS 4096
#endif

/* Always a constant, so that the compiler makes a loop for each. */
typedef enum { DIVE, DIJKSTRA, CASCADE, SCOUT, GUIDED } Mode; /* the last three search a cascade */

typedef struct {
    Machine machine, then; /* `then`, in a cascade, reads what `machine` writes */
    int cascade, backwards;
    Price *prices;
    uint32_t price_count;
} Plan;

typedef struct {
    int64_t cost;
    uint32_t length, output; /* `output` is the last Letter written */
    uint32_t state, then_state, position;
} Path;

typedef struct {
    uint32_t label, previous;
} Letter;

typedef struct {
    Path path;
    uint32_t same_bucket;
} Visit;

typedef struct Run {
    const Plan *plan;
    struct Run *scout; /* its visits hold each node's remaining `cost`, and in `length` the paths let through */
    int64_t bound; /* dearer paths cannot be among the results */
    int overflowed; /* or interrupted, in which case a Python exception is set */
    uint32_t steps, bucket_count;
    ARRAY(Path, 64) queue;
    ARRAY(Path, 16) results;
    ARRAY(Letter, 256) letters;
    ARRAY(Visit, 128) visits;
    uint32_t *buckets, first_buckets[128];
} Run;

/* Compares two outputs of one length as the caller will read them. */
static int compare_outputs(const Run *run, uint32_t a, uint32_t b) {
    const Letter *letters = run->letters.items;
    int order = 0;
    for (; a != b; a = letters[a].previous, b = letters[b].previous) {
        if (letters[a].label == letters[b].label) continue;
        order = letters[a].label < letters[b].label ? -1 : 1;
        if (run->plan->backwards) break;
    }
    return order;
}

INLINE int precedes(const Run *run, const Path *a, const Path *b) {
    if (a->cost != b->cost) return a->cost < b->cost;
    if (a->length != b->length) return a->length < b->length;
    return compare_outputs(run, a->output, b->output) < 0;
}

static void push(Run *run, Path path) {
    if (!HAS_ROOM(run, run->queue)) return;
    Path *heap = run->queue.items;
    uint32_t slot = run->queue.count++;
    for (; slot && precedes(run, &path, &heap[(slot - 1) / 2]); slot = (slot - 1) / 2)
        heap[slot] = heap[(slot - 1) / 2];
    heap[slot] = path;
}

/* Takes the best path out of the queue, and puts `path` in. */
static Path exchange(Run *run, Path path) {
    Path *heap = run->queue.items, best = heap[0];
    uint32_t slot = 0, count = run->queue.count;
    for (uint32_t child; (child = 2 * slot + 1) < count; slot = child) {
        if (child + 1 < count && precedes(run, &heap[child + 1], &heap[child])) child++;
        if (!precedes(run, &heap[child], &path)) break;
        heap[slot] = heap[child];
    }
    heap[slot] = path;
    return best;
}

static uint32_t *bucket_of(Run *run, const Path *path) {
    uint32_t hash = path->state * 0x9E3779B1u ^ path->then_state * 0x85EBCA6Bu ^ path->position * 0xC2B2AE35u;
    for (uint32_t at = run->scout ? path->output : 0; at; at = run->letters.items[at].previous)
        hash = hash * 31 + run->letters.items[at].label;
    return &run->buckets[(hash ^ hash >> 15) & (run->bucket_count - 1)];
}

static int rehash(Run *run) {
    if (run->buckets != run->first_buckets) free(run->buckets);
    run->bucket_count = run->visits.capacity;
    int fits = run->visits.items == run->visits.inside;
    run->buckets = fits ? run->first_buckets : malloc(run->bucket_count * sizeof *run->buckets);
    if (!run->buckets) return run->overflowed = 1, 0;
    memset(run->buckets, 0, run->bucket_count * sizeof *run->buckets);
    for (uint32_t i = 0; i < run->visits.count; i++) {
        uint32_t *bucket = bucket_of(run, &run->visits.items[i].path);
        run->visits.items[i].same_bucket = *bucket;
        *bucket = i + 1;
    }
    return 1;
}

/* What the scout knows of a path's node, if anything. */
static Path *scouted(Run *scout, const Path *path) {
    for (uint32_t i = scout->bucket_count ? *bucket_of(scout, path) : 0; i;
         i = scout->visits.items[i - 1].same_bucket) {
        Path *node = &scout->visits.items[i - 1].path;
        if (node->state == path->state && node->then_state == path->then_state && node->position == path->position)
            return node;
    }
    return NULL;
}

/* False if the node has already been reached with this output, or with `wanted` better ones. */
static int visit(Run *run, Path path, uint32_t wanted) {
    if (++run->steps % STEPS_BETWEEN_SIGNALS == 0 && PyErr_CheckSignals()) return run->overflowed = 1, 0;
    Path *node = run->scout && path.state != FINISHED ? scouted(run->scout, &path) : NULL;
    if (node && node->length == wanted) return 0;
    if (!HAS_ROOM(run, run->visits)) return 0;
    if (run->bucket_count != run->visits.capacity && !rehash(run)) return 0;
    uint32_t *bucket = bucket_of(run, &path), better = 0;
    for (uint32_t i = *bucket; i; i = run->visits.items[i - 1].same_bucket) {
        const Path *seen = &run->visits.items[i - 1].path;
        if (seen->state != path.state || seen->position != path.position) continue;
        if (seen->then_state != path.then_state) continue;
        if (++better == wanted) return 0;
        if (seen->length == path.length && !compare_outputs(run, seen->output, path.output)) return 0;
    }
    if (node) node->length++;
    run->visits.items[run->visits.count] = (Visit){path, *bucket};
    *bucket = ++run->visits.count;
    return 1;
}

/* The paths one arc on from a node. The best stays out of the queue, since it is usually next. */
typedef struct {
    Path best;
    uint32_t count;
} Successors;

INLINE void offer(Run *run, Successors *successors, Path path, float weight, uint32_t label, const Mode mode) {
    if (weight == INFINITY) return;
    path.cost += to_units(weight);
    if (label - FIRST_MARK < run->plan->price_count) {
        const Price *price = &run->plan->prices[label - FIRST_MARK];
        if (price->units == FORBIDDEN) return;
        path.cost += price->units;
        if (price->hidden) label = 0;
    }
    if (mode == GUIDED && path.state != FINISHED) {
        int64_t remaining = scouted(run->scout, &path)->cost;
        if (remaining == NO_BOUND) return;
        path.cost += remaining;
    }
    if (path.cost > run->bound) return;
    if (label && mode != SCOUT) {
        if (!HAS_ROOM(run, run->letters)) return;
        run->letters.items[run->letters.count] = (Letter){label, path.output};
        path.output = run->letters.count++;
        path.length++;
    }
    if (!successors->count++) {
        successors->best = path;
        return;
    }
    if (mode == DIVE || mode == SCOUT ? path.cost <= successors->best.cost : precedes(run, &path, &successors->best)) {
        Path dearer = successors->best;
        successors->best = path;
        path = dearer;
    }
    if (mode != DIVE && mode != SCOUT) push(run, path);
    else if (HAS_ROOM(run, run->queue)) run->queue.items[run->queue.count++] = path;
}

INLINE void follow(Run *run, Successors *successors, Path path, const Arc *arc, const Mode mode) {
    path.state = arc->next;
    PREFETCH(&run->plan->machine.states[arc->next]);
    if (mode < CASCADE || !arc->output) {
        offer(run, successors, path, arc->weight, arc->output, mode);
    } else if (arc->weight != INFINITY && (path.cost += to_units(arc->weight)) <= run->bound) {
        const State *state = &run->plan->then.states[path.then_state];
        const Arc *first = run->plan->then.arcs + state->first_arc, *end = first + state->arcs;
        for (first = find_arcs(first, state->arcs, arc->output); first < end; first++) {
            if (first->input != arc->output) break;
            path.then_state = first->next;
            offer(run, successors, path, first->weight, first->output, mode);
        }
    }
}

/* The search waits on memory more than on anything. This way a binary search waits once, not at each probe. */
INLINE void prefetch_arcs(const Arc *arc, uint32_t count) {
    for (uint32_t i = 0; i < count && i < 32; i += 4) PREFETCH(arc + i + 3);
}

/* `label` is the next input label, or 0 at the end of the input. */
INLINE void expand(Run *run, Successors *successors, Path path, uint32_t label, const Mode mode) {
    const Plan *plan = run->plan;
    const int cascade = mode >= CASCADE;
    const State *state = &plan->machine.states[path.state];
    const State *then = cascade ? &plan->then.states[path.then_state] : NULL;
    const Arc *arc = plan->machine.arcs + state->first_arc, *end = arc + state->arcs;
    prefetch_arcs(arc, state->arcs);
    for (uint32_t i = state->input_epsilons; i; i--) follow(run, successors, path, arc++, mode);
    for (uint32_t i = 0; cascade && i < then->input_epsilons; i++) {
        const Arc *epsilon = &plan->then.arcs[then->first_arc + i];
        Path next = path;
        next.then_state = epsilon->next;
        offer(run, successors, next, epsilon->weight, epsilon->output, mode);
    }
    if (label) {
        path.position++;
        for (arc = find_arcs(arc, (uint32_t)(end - arc), label); arc < end && arc->input == label; arc++)
            follow(run, successors, path, arc, mode);
    } else if (!cascade || then->final != INFINITY) {
        if (cascade) path.cost += to_units(then->final);
        path.state = path.then_state = FINISHED;
        offer(run, successors, path, state->final, 0, mode);
    }
}

static void tighten_bound(Run *run, uint32_t wanted, int64_t margin) {
    const Path *results = run->results.items;
    if (margin != NO_BOUND && results[0].cost + margin < run->bound) run->bound = results[0].cost + margin;
    if (run->results.count == wanted && results[wanted - 1].cost < run->bound) run->bound = results[wanted - 1].cost;
}

/* Keeps the results in order, and one path for each output, whatever order they are found in. */
static void record(Run *run, Path path, uint32_t wanted, int64_t margin) {
    if (!HAS_ROOM(run, run->results)) return;
    Path *results = run->results.items;
    uint32_t count = run->results.count, slot = count;
    if (wanted > 1) {
        path.position = 0; /* from here on, a hash of the output */
        for (uint32_t at = path.output; at; at = run->letters.items[at].previous)
            path.position = path.position * 31 + run->letters.items[at].label;
        for (slot = 0; slot < count; slot++) {
            if (results[slot].position != path.position || results[slot].length != path.length) continue;
            if (compare_outputs(run, results[slot].output, path.output)) continue;
            if (results[slot].cost <= path.cost) return;
            break;
        }
    }
    if (slot == count && count < wanted) run->results.count++;
    for (; slot && precedes(run, &path, &results[slot - 1]); slot--) results[slot] = results[slot - 1];
    results[slot] = path;
    tighten_bound(run, wanted, margin);
}

/* Follows the cheapest arc until the path ends, then takes up another. False if it ran out of steps. */
static int dive(Run *run, const uint32_t *input, uint32_t wanted, int64_t margin) {
    Path path = {.state = run->plan->machine.start};
    for (uint32_t steps = DIVE_STEPS; steps; steps--) {
        Successors successors;
        successors.count = 0;
        if (path.state == FINISHED) record(run, path, wanted, margin);
        else expand(run, &successors, path, input[path.position], DIVE);
        if (successors.count) {
            path = successors.best;
            continue;
        }
        Path *pending = run->queue.items;
        do {
            if (!run->queue.count) return 1;
            /* The cheapest tightens the bound soonest, if there is a bound to tighten. */
            uint32_t next = run->queue.count - 1;
            for (uint32_t i = 0; wanted <= FEW_RESULTS && i < run->queue.count; i++)
                next = pending[i].cost < pending[next].cost ? i : next;
            path = pending[next];
            if (wanted <= FEW_RESULTS && path.cost > run->bound) return 1;
            pending[next] = pending[--run->queue.count];
        } while (path.cost > run->bound);
    }
    return 0;
}

/* The least that a path must still pay from a node, or NO_BOUND. */
static int64_t scout_from(Run *scout, const uint32_t *input, Path node, uint32_t depth) {
    if (node.state == FINISHED) return 0;
    const Path *seen = scouted(scout, &node);
    if (seen) return seen->cost;
    if (depth == DEEPEST_SCOUTING) return scout->overflowed = 1, NO_BOUND;
    Successors successors;
    uint32_t others = scout->queue.count;
    node.cost = successors.count = 0;
    expand(scout, &successors, node, input[node.position], SCOUT);
    node.cost = NO_BOUND;
    for (Path next; successors.count && !scout->overflowed; successors.count--) {
        next = scout->queue.count > others ? scout->queue.items[--scout->queue.count] : successors.best;
        int64_t remaining = scout_from(scout, input, next, depth + 1);
        if (remaining != NO_BOUND && next.cost + remaining < node.cost) node.cost = next.cost + remaining;
    }
    if (!scout->overflowed) visit(scout, node, 1);
    return node.cost;
}

INLINE void dijkstra(Run *run, const uint32_t *input, uint32_t wanted, int64_t margin, const Mode mode) {
    Path path = {.state = run->plan->machine.start, .then_state = run->plan->then.start};
    if (mode == GUIDED && (path.cost = scouted(run->scout, &path)->cost) == NO_BOUND) return;
    while (!run->overflowed && path.cost <= run->bound) {
        Successors successors;
        successors.count = 0;
        if (path.state != FINISHED) {
            if (mode == GUIDED) path.cost -= scouted(run->scout, &path)->cost;
            expand(run, &successors, path, input[path.position], mode);
        } else if (HAS_ROOM(run, run->results)) {
            run->results.items[run->results.count++] = path;
            if (run->results.count == wanted) return;
            tighten_bound(run, wanted, margin);
        }
        for (;; successors.count = 0) {
            if (!successors.count) {
                if (!run->queue.count) return;
                run->queue.count--;
                path = exchange(run, run->queue.items[run->queue.count]);
            } else if (run->queue.count && precedes(run, run->queue.items, &successors.best)) {
                path = exchange(run, successors.best);
            } else {
                path = successors.best;
                /* Without a choice of arcs the work cannot multiply, so there is no need to look. */
                if (successors.count == 1 && path.state != FINISHED) break;
            }
            if (visit(run, path, wanted)) break;
            if (run->overflowed) return;
        }
    }
}

INLINE void begin(Run *run, const Plan *plan, int64_t limit) {
    run->plan = plan;
    run->bound = limit;
    run->scout = NULL;
    run->overflowed = run->steps = run->bucket_count = 0;
    run->buckets = run->first_buckets;
    START(run->queue), START(run->results), START(run->letters), START(run->visits);
    run->letters.count = 1; /* 0 stands for the empty output */
}

static void release(Run *run) {
    RELEASE(run->queue), RELEASE(run->results), RELEASE(run->letters), RELEASE(run->visits);
    if (run->buckets != run->first_buckets) free(run->buckets);
}

static void guided_search(Run *run, const uint32_t *input, uint32_t wanted) {
    Run scout;
    begin(&scout, run->plan, NO_BOUND);
    scout_from(&scout, input, (Path){.state = run->plan->machine.start, .then_state = run->plan->then.start}, 0);
    if (!scout.overflowed) {
        run->scout = &scout;
        dijkstra(run, input, wanted, NO_BOUND, GUIDED);
        run->scout = NULL;
    } else if (PyErr_Occurred()) {
        run->overflowed = 1;
    } else {
        dijkstra(run, input, wanted, NO_BOUND, CASCADE);
    }
    release(&scout);
}

/* Fills `run->results`, best first, for a zero-terminated input. Call `release` afterwards. */
static void search(Run *run, const Plan *plan, const uint32_t *input, uint32_t wanted, int64_t margin,
                   int64_t limit) {
    begin(run, plan, limit);
    if (!wanted || !plan->machine.state_count || (plan->cascade && !plan->then.state_count)) return;
    if (plan->cascade && wanted > 1 && margin == NO_BOUND) {
        guided_search(run, input, wanted);
    } else if (plan->cascade) {
        dijkstra(run, input, wanted, margin, CASCADE);
    } else if (!dive(run, input, wanted, margin)) {
        run->queue.count = run->results.count = 0; /* the bound still holds */
        dijkstra(run, input, wanted, margin, DIJKSTRA);
    }
    while (run->results.count && run->results.items[run->results.count - 1].cost > run->bound) run->results.count--;
}
