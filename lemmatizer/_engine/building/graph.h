/* Machines under construction, and the operations on them that take one pass. */
#pragma once

#include "../searching/machine.h"
#include "pool.h"

#define NOWHERE UINT32_MAX
#define FOR_ARCS(arc, machine, state) \
    for (const Arc *arc = (machine)->arcs + (machine)->states[state].first_arc, \
                   *arc##_end = arc + (machine)->states[state].arcs; \
         arc < arc##_end; arc++)

/* Each state is added after its arcs. */
typedef struct {
    LIST(State) states;
    LIST(Arc) arcs;
    uint32_t arcs_placed;
} Draft;

static void add_state(Pool *pool, Draft *draft, float final) {
    uint32_t count = (uint32_t)draft->arcs.count - draft->arcs_placed;
    PUSH(pool, draft->states, (State){final, draft->arcs_placed, count, 0, 0});
    draft->arcs_placed += count;
}

static Machine machine_of(Pool *pool, Draft *draft, uint32_t start) {
    RESERVE(pool, draft->states, 1), RESERVE(pool, draft->arcs, 1);
    return (Machine){draft->states.items, draft->arcs.items, (uint32_t)draft->states.count,
                     (uint32_t)draft->arcs.count, start};
}

static void discard_machine(Machine machine) { discard((void *)machine.states), discard((void *)machine.arcs); }

/* The arcs that enter each state, and the state that each arc leaves. */
typedef struct {
    Groups entering;
    uint32_t *source;
} Ways;

static Ways ways_into(Pool *pool, const Machine *machine) {
    uint32_t *ends = NEW(pool, uint32_t, machine->arc_count);
    for (uint32_t i = 0; i < machine->arc_count; i++) ends[i] = machine->arcs[i].next;
    Ways ways = {grouped(pool, ends, machine->arc_count, machine->state_count), ends};
    for (uint32_t state = 0; state < machine->state_count; state++)
        FOR_ARCS(arc, machine, state) ways.source[arc - machine->arcs] = state;
    return ways;
}

static void discard_ways(Ways ways) {
    discard(ways.entering.first), discard(ways.entering.members), discard(ways.source);
}

/* The least weight from each state to the end, or infinity. Unless `is_weighted`, any finite one is 0. */
static float *distances_to_end(Pool *pool, const Machine *machine, int is_weighted) {
    Ways ways = ways_into(pool, machine);
    float *distance = NEW(pool, float, machine->state_count);
    uint8_t *is_queued = NEW(pool, uint8_t, machine->state_count);
    Numbers queue = {0};
    for (uint32_t state = 0; state < machine->state_count; state++) {
        float final = machine->states[state].final;
        distance[state] = is_weighted || final == INFINITY ? final : 0;
        if ((is_queued[state] = final != INFINITY)) PUSH(pool, queue, state);
    }
    for (size_t head = 0; head < queue.count; head++) {
        uint32_t state = queue.items[head];
        is_queued[state] = 0;
        for (uint32_t i = ways.entering.first[state]; i < ways.entering.first[state + 1]; i++) {
            uint32_t arc = ways.entering.members[i], source = ways.source[arc];
            float through = is_weighted ? distance[state] + machine->arcs[arc].weight : 0;
            if (through >= distance[source] || machine->arcs[arc].weight == INFINITY) continue;
            distance[source] = through;
            if (!is_queued[source]) is_queued[source] = 1, PUSH(pool, queue, source);
        }
    }
    discard_ways(ways), discard(is_queued), discard(queue.items);
    return distance;
}

/* Only the states on some path, numbered from the start outwards, with their arcs sorted. */
static Machine trimmed(Pool *pool, const Machine *machine) {
    Draft draft = {0};
    Numbers order = {0};
    float *distance = distances_to_end(pool, machine, 0);
    uint32_t *number = NEW(pool, uint32_t, machine->state_count); /* plus one */
    RESERVE(pool, draft.arcs, machine->arc_count);
    if (machine->state_count && distance[machine->start] != INFINITY)
        PUSH(pool, order, machine->start), number[machine->start] = 1;
    for (size_t head = 0; head < order.count; head++) {
        FOR_ARCS(arc, machine, order.items[head])
            if (distance[arc->next] != INFINITY && arc->weight != INFINITY) PUSH(pool, draft.arcs, *arc);
        add_state(pool, &draft, machine->states[order.items[head]].final);
        State *state = &draft.states.items[head];
        Arc *arcs = draft.arcs.items + state->first_arc;
        put_in_order(state, arcs);
        for (uint32_t i = 0; i < state->arcs; i++) {
            uint32_t next = arcs[i].next;
            if (!number[next]) PUSH(pool, order, next), number[next] = (uint32_t)order.count;
            arcs[i].next = number[next] - 1;
        }
    }
    discard(distance), discard(number), discard(order.items);
    return machine_of(pool, &draft, 0);
}

static Machine finished(Pool *pool, Draft *draft, uint32_t start) {
    Machine rough = machine_of(pool, draft, start), machine = trimmed(pool, &rough);
    discard_machine(rough);
    return machine;
}

static Machine inverted(Pool *pool, const Machine *machine) {
    Draft draft = {0};
    for (uint32_t state = 0; state < machine->state_count; state++) {
        FOR_ARCS(arc, machine, state) PUSH(pool, draft.arcs, (Arc){arc->output, arc->input, arc->weight, arc->next});
        add_state(pool, &draft, machine->states[state].final);
    }
    return finished(pool, &draft, machine->start);
}

static Machine reversed(Pool *pool, const Machine *machine) {
    Draft draft = {0};
    Ways ways = ways_into(pool, machine);
    for (uint32_t state = 0; state < machine->state_count; state++) {
        for (uint32_t i = ways.entering.first[state]; i < ways.entering.first[state + 1]; i++) {
            Arc arc = machine->arcs[ways.entering.members[i]];
            arc.next = ways.source[ways.entering.members[i]];
            PUSH(pool, draft.arcs, arc);
        }
        add_state(pool, &draft, state == machine->start ? 0 : INFINITY);
    }
    for (uint32_t state = 0; state < machine->state_count; state++)
        if (machine->states[state].final != INFINITY)
            PUSH(pool, draft.arcs, (Arc){0, 0, machine->states[state].final, state});
    add_state(pool, &draft, INFINITY);
    discard_ways(ways);
    return finished(pool, &draft, machine->state_count);
}

/* The states that can be reached by the arcs with a finite `cost`, each after those that it leads to. That
 * cannot hold round a cycle: `is_loop`, if given, is set for the states where it fails. */
static Numbers depth_first(Pool *pool, const Machine *machine, const int64_t *cost, uint8_t *is_loop) {
    enum { UNSEEN, OPEN, CLOSED };
    Numbers order = {0};
    LIST(struct Pending { uint32_t state, arcs_done; }) stack = {0};
    uint8_t *stage = NEW(pool, uint8_t, machine->state_count);
    PUSH(pool, stack, (struct Pending){machine->start, 0});
    stage[machine->start] = OPEN;
    while (stack.count) {
        struct Pending *top = &stack.items[stack.count - 1];
        if (top->arcs_done == machine->states[top->state].arcs) {
            PUSH(pool, order, top->state);
            stage[top->state] = CLOSED, stack.count--;
            continue;
        }
        uint32_t arc = machine->states[top->state].first_arc + top->arcs_done++, next = machine->arcs[arc].next;
        if (cost && cost[arc] == NEVER) continue;
        if (stage[next] == OPEN && is_loop) is_loop[next] = 1;
        if (stage[next] == UNSEEN) stage[next] = OPEN, PUSH(pool, stack, (struct Pending){next, 0});
    }
    discard(stage), discard(stack.items);
    return order;
}

/* What an arc costs, with the price of the mark that it writes. */
static inline int64_t units_of(const Arc *arc, const Price *prices, uint32_t price_count) {
    int64_t price = arc->output - FIRST_MARK < price_count ? prices[arc->output - FIRST_MARK].units : 0;
    return price == FORBIDDEN || arc->weight == INFINITY ? NEVER : to_units(arc->weight) + price;
}

static inline int64_t final_units(const State *state) {
    return state->final == INFINITY ? NEVER : to_units(state->final);
}
