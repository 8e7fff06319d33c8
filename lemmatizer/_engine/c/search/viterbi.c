/* Viterbi decoding of a sentence's lattice (viterbi.h). */
#include "viterbi.h"

#include <stdlib.h>

#define MAX_HYPOTHESES_A_WORD 4096
#define NO_ARC (-1)
#define INFINITE_ARC (-2)

/* The cheapest path that ends in one reading of a word, and leaves the acceptors in these states. */
typedef struct {
    uint64_t states; /* 16 bits for each acceptor */
    Cost cost;
    uint32_t backpointer, reading;
} Hypothesis;

typedef struct {
    Arena *arena;
    const Acceptor *acceptors;
    size_t acceptor_count;
    VECTOR(Hypothesis) hypotheses; /* of all the words so far */
} Trellis;

static inline uint16_t state_of(const Hypothesis *hypothesis, size_t acceptor) {
    return (uint16_t)(hypothesis->states >> 16 * acceptor);
}

Status acceptor_init(Acceptor *acceptor, const Fst *fst) {
    *acceptor = (Acceptor){.symbol_count = 1, .state_count = fst->state_count, .start = fst->start};
    if (!fst->state_count || fst->state_count > UINT16_MAX)
        return BAD_STATE;
    for (const Arc *arc = fst->arcs; arc < fst->arcs + fst->arc_count; arc++) {
        if (!arc->input || arc->input > UINT8_MAX)
            return BAD_LABEL;
        if (arc->input >= acceptor->symbol_count)
            acceptor->symbol_count = arc->input + 1;
    }
    size_t size = (size_t)acceptor->symbol_count * fst->state_count;
    acceptor->transitions = malloc(size * sizeof(Transition));
    acceptor->finals = malloc(fst->state_count * sizeof(Cost));
    if (!acceptor->transitions || !acceptor->finals)
        return OUT_OF_MEMORY;
    for (size_t i = 0; i < size; i++) /* row 0 is a free self-loop at each state */
        acceptor->transitions[i] = (Transition){0, i < fst->state_count ? (int32_t)i : NO_ARC};
    for (uint32_t state = 0; state < fst->state_count; state++) {
        acceptor->finals[state] = to_cost(fst->states[state].final);
        FOR_EACH_ARC (arc, fst, state) {
            Transition *transition = &acceptor->transitions[arc->input * fst->state_count + state];
            if (transition->next != NO_ARC)
                return NOT_DETERMINISTIC;
            if (arc->weight == INFINITY)
                transition->next = INFINITE_ARC;
            else
                *transition = (Transition){(int32_t)to_cost(arc->weight), (int32_t)arc->next};
        }
    }
    return STATUS_OK;
}

void acceptor_free(Acceptor *acceptor) {
    free(acceptor->transitions);
    free(acceptor->finals);
}

/* Extends the hypotheses from `begin` to `end` by one reading, and keeps the cheapest for each state tuple.
 */
static void add_reading(Trellis *trellis, size_t begin, size_t end, const uint8_t *reading, uint32_t index) {
    static const Transition stay = {0, 0}; /* the row of an acceptor that is not there */
    const Transition *rows[MAX_ACCEPTORS] = {&stay, &stay, &stay, &stay};
    int32_t reading_cost;
    memcpy(&reading_cost, reading, sizeof reading_cost);
    for (size_t i = 0; i < trellis->acceptor_count; i++) {
        const Acceptor *acceptor = &trellis->acceptors[i];
        size_t symbol = reading[sizeof reading_cost + i];
        if (symbol >= acceptor->symbol_count)
            return;
        rows[i] = acceptor->transitions + symbol * acceptor->state_count;
    }
    RESERVE(trellis->arena, trellis->hypotheses, end - begin);
    Hypothesis *all = trellis->hypotheses.items;
    Hypothesis *first_new = all + trellis->hypotheses.count, *added = first_new;
    for (size_t previous = begin; previous < end; previous++) {
        Hypothesis next = {0, all[previous].cost + reading_cost, (uint32_t)previous, index};
        bool is_accepted = true;
        for (size_t i = 0; i < MAX_ACCEPTORS; i++) {
            Transition transition = rows[i][state_of(&all[previous], i)];
            is_accepted &= transition.next >= 0;
            next.cost += transition.cost;
            next.states |= (uint64_t)(uint16_t)transition.next << 16 * i;
        }
        if (!is_accepted)
            continue;
        Hypothesis *same = first_new;
        while (same < added && same->states != next.states)
            same++;
        if (same == added)
            *added++ = next;
        else if (next.cost < same->cost)
            *same = next;
    }
    trellis->hypotheses.count = (size_t)(added - all);
}

static Cost final_cost(const Trellis *trellis, const Hypothesis *hypothesis) {
    Cost cost = hypothesis->cost;
    for (size_t i = 0; i < trellis->acceptor_count; i++) {
        Cost final = trellis->acceptors[i].finals[state_of(hypothesis, i)];
        if (final == INFINITE_COST)
            return INFINITE_COST;
        cost += final;
    }
    return cost;
}

Cost viterbi(Arena *arena, const Acceptor *acceptors, size_t acceptor_count, const Column *columns,
             size_t column_count, uint32_t *chosen) {
    Trellis trellis = {.arena = arena, .acceptors = acceptors, .acceptor_count = acceptor_count};
    Hypothesis start = {0};
    for (size_t i = 0; i < acceptor_count; i++)
        start.states |= (uint64_t)acceptors[i].start << 16 * i;
    PUSH(arena, trellis.hypotheses, start);

    size_t begin = 0, reading_size = sizeof(int32_t) + acceptor_count;
    for (const Column *column = columns; column < columns + column_count; column++) {
        size_t end = trellis.hypotheses.count;
        for (uint32_t i = 0; i < column->count; i++) {
            add_reading(&trellis, begin, end, column->readings + i * reading_size, i);
            if (trellis.hypotheses.count - end > MAX_HYPOTHESES_A_WORD)
                arena_fail(arena, TOO_LARGE);
        }
        begin = end;
    }

    Cost best_cost = INFINITE_COST;
    size_t best = 0;
    for (size_t i = begin; i < trellis.hypotheses.count; i++) {
        Cost cost = final_cost(&trellis, &trellis.hypotheses.items[i]);
        if (cost < best_cost) {
            best_cost = cost;
            best = i;
        }
    }
    for (size_t column = column_count; column--; best = trellis.hypotheses.items[best].backpointer)
        chosen[column] = trellis.hypotheses.items[best].reading;
    return best_cost;
}
