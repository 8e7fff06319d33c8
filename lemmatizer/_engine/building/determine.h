/* Derives the shortcuts of searching/shortcuts.h from an analyzer that reads backwards.
 *
 * It is the subset construction, for all words of letters at once. A *race* is the paths that are still
 * running after some ending, each with its state, its cost and its edit so far. Four things keep races few:
 *
 *   - A runner drops out once another is sure to beat it, whatever letters follow.
 *   - The race is over once its runners agree on the edit.
 *   - A lead that nothing can close is cut to the least that still wins.
 *   - Once two edits are left they are called first and second, so `rewon` and `reran` share `re`.
 *
 * Whatever it cannot settle it leaves to the search: a tie between lemmas of one length, say, or two bytes of one
 * symbol that lead to different answers. */
#pragma once

#include "../searching/shortcuts.h"
#include "outlook.h"

#define LONGEST_CHANGE 23
#define DEEPEST_ENDING 64
#define MOST_RUNNERS 4096
/* Loops at different costs make races without end, so each setting gets a limited number of steps. */
#define STEPS_A_STATE 1000
#define FEWEST_STEPS 100000
#define MOST_EDITS 65535
#define WIDEST_LEAD (1 << 30)
#define MOST_SIGNS 64
#define ITSELF (UINT32_MAX - 1)

/* What a path has read and written, last letter first. Once it can only copy, it is settled: what the two
 * have in common is taken off, and the letters read are forgotten but for their number. */
typedef struct {
    uint8_t is_settled, read_count, read[LONGEST_CHANGE], unused[3], written_count, written[LONGEST_CHANGE];
} Change;

/* Changes are numbered from FIRST_CHANGE. */
enum { FIRST_EDIT, SECOND_EDIT, LOST, FIRST_CHANGE };

typedef struct {
    uint32_t state, change;
    int32_t cost;
    int16_t growth; /* of the output over the input, which breaks ties */
    uint16_t is_common;
} Runner;

typedef struct {
    uint32_t change, is_common;
} Answer;

/* A node is a verdict, or from FIRST_PLACE up, a key of `nodes`: a node for each symbol, or a choice of two
 * edits and the node that picks one. */
enum { CHOICE_LENGTH = 3 };

typedef struct {
    Pool *pool;
    const Machine *machine;
    Numbering nodes, edits, changes;
    /* For one setting: */
    Setting setting;
    uint8_t bytes[LETTERS + MOST_SIGNS]; /* the letters, and then the signs */
    uint32_t byte_count;
    const Outlook *outlooks;
    const Outlook *past_sign; /* if the sign is yet to come */
    int64_t steps_left;
    Numbering races;
    Numbers node_of_race, key;
    LIST(Runner) stack;
    /* For the race being gathered, whose runners are the stack's from `first_runner`: */
    size_t first_runner;
    uint32_t steps;
    int is_lost;
    Answer at_start; /* if the word has no more letters */
    int64_t start_cost, start_growth;
} Determiner;

static Change change_of(const Determiner *self, uint32_t number) {
    Change change;
    memcpy(&change, key_of(&self->changes, number - FIRST_CHANGE), sizeof change);
    return change;
}

static inline int is_settled(const Determiner *self, uint32_t number) {
    return number < FIRST_CHANGE || *(const uint8_t *)key_of(&self->changes, number - FIRST_CHANGE);
}

static uint32_t settled(Determiner *self, uint32_t number) {
    if (is_settled(self, number)) return number;
    Change change = change_of(self, number), result = {1};
    while (change.read_count && change.written_count &&
           change.read[change.read_count - 1] == change.written[change.written_count - 1])
        change.read_count--, change.written_count--;
    result.read_count = change.read_count, result.written_count = change.written_count;
    memcpy(result.written, change.written, change.written_count);
    return FIRST_CHANGE + NUMBER(self->pool, &self->changes, result);
}

/* Moves the runner along an arc. False if no word of letters goes that way. */
static inline int advance(Determiner *self, Runner *runner, const Arc *arc) {
    int64_t cost = self->setting.cost[arc - self->machine->arcs];
    if (cost == NEVER || !self->outlooks[arc->next].is_live) return 0;
    uint32_t byte = byte_written(arc), mark = arc->output - FIRST_MARK;
    int is_shown = arc->output && (mark >= self->setting.price_count || !self->setting.prices[mark].hidden);
    if (runner->cost + cost > WIDEST_LEAD || (arc->output && !byte && mark >= self->setting.price_count))
        return self->is_lost = 1, 0;
    runner->state = arc->next, runner->cost += (int32_t)cost;
    runner->growth = (int16_t)(runner->growth + is_shown - (arc->input != 0));
    runner->is_common |= self->setting.common && arc->output == self->setting.common;
    if (is_settled(self, runner->change)) return 1;
    if (arc->input || byte) {
        Change change = change_of(self, runner->change);
        if (change.read_count == LONGEST_CHANGE || change.written_count == LONGEST_CHANGE) return self->is_lost = 1, 0;
        if (arc->input) change.read[change.read_count++] = (uint8_t)arc->input;
        if (byte) change.written[change.written_count++] = (uint8_t)byte;
        runner->change = FIRST_CHANGE + NUMBER(self->pool, &self->changes, change);
    }
    if (!self->outlooks[arc->next].may_edit) runner->change = settled(self, runner->change);
    else if (is_sign(byte, self->setting.sign) && self->setting.sign != NEUTRAL)
        return self->is_lost = 1, 0; /* gave-up has no edit at its end */
    return 1;
}

static void finish_here(Determiner *self, Runner runner, int64_t cost) {
    Answer answer = {settled(self, runner.change), runner.is_common};
    if (cost < self->start_cost || (cost == self->start_cost && runner.growth < self->start_growth))
        self->at_start = answer, self->start_cost = cost, self->start_growth = runner.growth;
    else if (cost == self->start_cost && runner.growth == self->start_growth &&
             memcmp(&answer, &self->at_start, sizeof answer))
        self->at_start = (Answer){LOST, 0};
}

/* Adds the runner to the race being gathered, and all that it becomes by epsilons. */
static void enter(Determiner *self, Runner runner) {
    const State *state = &self->machine->states[runner.state];
    if (++self->steps > MOST_RUNNERS) self->is_lost = 1;
    if (self->is_lost) return;
    if (state->final != INFINITY && !self->past_sign) finish_here(self, runner, runner.cost + to_units(state->final));
    if (self->outlooks[runner.state].least != NEVER) PUSH(self->pool, self->stack, runner);
    for (uint32_t i = 0; i < state->input_epsilons; i++) {
        Runner next = runner;
        if (advance(self, &next, &self->machine->arcs[state->first_arc + i])) enter(self, next);
    }
}

static void begin_race(Determiner *self) {
    self->first_runner = self->stack.count;
    self->steps = self->is_lost = 0;
    self->at_start = (Answer){LOST, 0}, self->start_cost = NEVER;
}

static inline int runs_ahead(const Determiner *self, const Runner *a, const Runner *b) {
    int64_t first = a->cost + self->outlooks[a->state].least, second = b->cost + self->outlooks[b->state].least;
    if (first != second) return first < second;
    if (a->state != b->state) return a->state < b->state;
    if (a->growth != b->growth) return a->growth < b->growth;
    return a->change != b->change ? a->change < b->change : a->is_common < b->is_common;
}

/* Sorts the runners, drops those that cannot win, and cuts leads. Returns how many are left. */
static size_t thin_out(const Determiner *self, Runner *runners, size_t count) {
    int64_t sure = NEVER, reach = -1, cut = 0;
    size_t sorted = 0, kept = 0;
    for (size_t i = 0; i < count; i++) sure = lesser(sure, runners[i].cost + self->outlooks[runners[i].state].sure);
    for (size_t i = 0, at; i < count; i++) {
        Runner runner = runners[i];
        if (runner.cost + self->outlooks[runner.state].least > sure) continue;
        for (at = sorted++; at && runs_ahead(self, &runner, &runners[at - 1]); at--) runners[at] = runners[at - 1];
        runners[at] = runner;
    }
    for (size_t i = 0, rival; i < sorted; i++) {
        const Runner *runner = &runners[i];
        for (rival = 0; rival < kept; rival++) {
            const Runner *ahead = &runners[rival];
            if (ahead->state != runner->state) continue;
            if (ahead->cost < runner->cost || ahead->growth < runner->growth || !memcmp(ahead, runner, sizeof *runner))
                break;
        }
        if (rival == kept) runners[kept++] = *runner;
    }
    int16_t growth = kept ? runners[0].growth : 0;
    int64_t base = kept ? runners[0].cost : 0;
    for (size_t i = 0; i < kept; i++) {
        const Outlook *outlook = &self->outlooks[runners[i].state];
        if (i && runners[i].cost + outlook->least > reach) cut += runners[i].cost + outlook->least - reach - 1;
        reach = i ? greater(reach, runners[i].cost + outlook->most) : runners[i].cost + outlook->most;
        runners[i].cost = (int32_t)(runners[i].cost - cut - base);
        runners[i].growth = (int16_t)(runners[i].growth - growth);
    }
    return kept;
}

static uint32_t edit_number(Determiner *self, uint32_t number) {
    Change change = change_of(self, number);
    Edit edit = {change.read_count, change.written_count, {0}};
    if (edit.added > LONGEST_ADDITION || numbered(&self->edits) == MOST_EDITS) return MOST_EDITS;
    for (int i = 0; i < edit.added; i++) {
        edit.letters[i] = (char)change.written[edit.added - 1 - i];
        /* A lemma of several words, or beyond ASCII, takes more care over its capitals. */
        if (((uint8_t)edit.letters[i] | 32) - (uint32_t)'a' >= LETTERS) return MOST_EDITS;
    }
    return NUMBER(self->pool, &self->edits, edit);
}

static uint32_t choice_node(Determiner *self, uint32_t first, uint32_t second, uint32_t node) {
    if (node == ASK_SEARCH) return node;
    if (node < ASK_SEARCH) first = second = node & IS_SECOND ? second : first, node |= IS_SECOND;
    uint32_t key[CHOICE_LENGTH] = {edit_number(self, first), edit_number(self, second), node};
    return FIRST_PLACE + NUMBER(self->pool, &self->nodes, key);
}

static uint32_t answer_node(Determiner *self, Answer answer) {
    uint32_t verdict = (answer.change != FIRST_EDIT) * IS_SECOND | answer.is_common * IS_COMMON;
    if (answer.change < FIRST_CHANGE) return answer.change == LOST ? ASK_SEARCH : verdict;
    return choice_node(self, answer.change, answer.change, verdict);
}

static inline int is_choice(const Numbering *nodes, uint32_t node) {
    return node >= FIRST_PLACE && key_length(nodes, node - FIRST_PLACE) == CHOICE_LENGTH;
}

/* Whether every symbol loops or leads to one verdict. A node that reads on is no verdict: to put it in the place
 * of this one would leave a symbol unread. */
static int is_decided(const Numbering *nodes, const uint32_t *next, uint32_t count) {
    uint32_t node = next[WORD_START];
    for (uint32_t symbol = 0; symbol < count; symbol++)
        if (next[symbol] != node && next[symbol] != ITSELF) return 0;
    return (is_choice(nodes, node) ? key_of(nodes, node - FIRST_PLACE)[2] : node) < FIRST_PLACE;
}

static uint32_t branching_node(Determiner *self, const uint32_t *next) {
    uint32_t count = self->setting.sign == NEUTRAL ? ALL_SYMBOLS : SYMBOLS;
    if (is_decided(&self->nodes, next, count)) return next[WORD_START];
    return FIRST_PLACE + number_of(self->pool, &self->nodes, next, count);
}

/* Whether every longer word has one answer. */
static int is_over(const Determiner *self, const Runner *runners, size_t count) {
    int is_sure = 0;
    for (const Runner *runner = runners; runner < runners + count; runner++) {
        const Outlook *outlook = &self->outlooks[runner->state];
        if (runner->change != runners->change || runner->is_common != runners->is_common) return 0;
        if (!is_settled(self, runner->change) || (outlook->may_be_common && !runner->is_common)) return 0;
        is_sure |= outlook->sure != NEVER;
    }
    return is_sure;
}

/* If the race is down to two edits, renames them and gives the old names. The surest runner's is the second. */
static int rename_edits(Determiner *self, Runner *runners, size_t count, uint32_t *first, uint32_t *second) {
    size_t surest = 0;
    for (size_t i = 1; i < count; i++)
        if (plus(runners[i].cost, self->outlooks[runners[i].state].sure) <
            plus(runners[surest].cost, self->outlooks[runners[surest].state].sure))
            surest = i;
    *first = *second = runners[surest].change;
    for (size_t i = 0; i <= count; i++) {
        uint32_t change = i < count ? runners[i].change : self->at_start.change;
        if (change == LOST) continue;
        if (change < FIRST_CHANGE || !is_settled(self, change)) return 0;
        if (change != *second && *first != *second && change != *first) return 0;
        if (change != *second) *first = change;
    }
    for (size_t i = 0; i < count; i++) runners[i].change = runners[i].change == *second ? SECOND_EDIT : FIRST_EDIT;
    if (self->at_start.change != LOST)
        self->at_start.change = self->at_start.change == *second ? SECOND_EDIT : FIRST_EDIT;
    return 1;
}

static uint32_t end_race(Determiner *self, uint32_t parent, uint32_t depth, int may_end);

/* Pushes what the runners of the stack from `first` to `end` become by reading the byte. */
static void read_byte(Determiner *self, size_t first, size_t end, uint32_t byte) {
    size_t top = self->stack.count;
    self->is_lost = 0;
    for (size_t i = first; i < end; i++) {
        const State *state = &self->machine->states[self->stack.items[i].state];
        const Arc *arc = self->machine->arcs + state->first_arc, *last = arc + state->arcs;
        for (arc = find_arcs(arc, state->arcs, byte); arc < last && arc->input == byte; arc++) {
            Runner runner = self->stack.items[i];
            if (advance(self, &runner, arc)) PUSH(self->pool, self->stack, runner);
        }
    }
    if (self->is_lost) self->stack.count = top;
}

/* The node for each symbol after a race, whose runners are the top of the stack. */
static void read_symbols(Determiner *self, uint32_t race, size_t count, uint32_t depth, uint32_t *next) {
    size_t top = self->stack.count, first[LETTERS + MOST_SIGNS + 1];
    const Outlook *outlooks = self->outlooks, *past_sign = self->past_sign;
    int is_neutral = self->setting.sign == NEUTRAL;
    uint32_t nodes[LETTERS + MOST_SIGNS], seen = 0;
    for (uint32_t at = 0; at < (past_sign || is_neutral ? self->byte_count : LETTERS); at++) {
        if (at == LETTERS && past_sign) self->outlooks = past_sign, self->past_sign = NULL;
        first[at] = self->stack.count;
        read_byte(self, top - count, top, self->bytes[at]);
        size_t moved = (first[at + 1] = self->stack.count) - first[at];
        uint32_t twin = at >= LETTERS && past_sign ? LETTERS : 0; /* most bytes do what an earlier one did */
        while (first[twin + 1] - first[twin] != moved ||
               memcmp(self->stack.items + first[twin], self->stack.items + first[at], moved * sizeof(Runner)))
            twin++;
        if (twin < at) {
            nodes[at] = nodes[twin];
        } else {
            begin_race(self);
            for (size_t i = first[at]; i < first[at + 1]; i++) enter(self, self->stack.items[i]);
            nodes[at] = end_race(self, race, depth + 1, past_sign ? at >= LETTERS && may_lead(self->bytes[at]) : 1);
            self->stack.count = first[at + 1];
        }
        uint32_t symbol = symbol_of(self->bytes[at]);
        next[symbol] = seen >> symbol & 1 && next[symbol] != nodes[at] ? ASK_SEARCH : nodes[at];
        seen |= 1u << symbol;
    }
    if (past_sign && is_neutral) next[WORD_START] = next[DIGIT]; /* it cannot come, so any node will do */
    self->outlooks = outlooks, self->past_sign = past_sign;
}

/* The node for the race that has been gathered; or ITSELF, if that is the race `parent` again.
 * Unless the word `may_end` here, any node will do for its start. */
static uint32_t end_race(Determiner *self, uint32_t parent, uint32_t depth, int may_end) {
    if (!may_end) self->at_start = (Answer){LOST, 0};
    if (self->is_lost) return self->steps_left -= self->steps, ASK_SEARCH;
    Runner *runners = self->stack.items + self->first_runner;
    size_t count = self->stack.count - self->first_runner;
    self->steps_left -= (int64_t)(LETTERS + self->steps + count * count / 16);
    count = thin_out(self, runners, count);
    self->stack.count = self->first_runner + count;
    uint32_t next[ALL_SYMBOLS], first, second;
    if (!count || is_over(self, runners, count)) {
        next[0] = count ? answer_node(self, (Answer){runners->change, runners->is_common}) : ASK_SEARCH;
        for (int symbol = 1; symbol < ALL_SYMBOLS; symbol++) next[symbol] = next[0];
        next[WORD_START] = may_end ? answer_node(self, self->at_start) : next[0];
        return branching_node(self, next);
    }
    int has_choice = rename_edits(self, runners, count, &first, &second);
    self->key.count = 0;
    PUSH(self->pool, self->key, self->past_sign ? 2u : (uint32_t)may_end);
    APPEND(self->pool, self->key, &self->at_start, sizeof(Answer) / 4);
    APPEND(self->pool, self->key, runners, count * sizeof(Runner) / 4);
    uint32_t race = number_of(self->pool, &self->races, self->key.items, self->key.count);
    if (race == parent) return ITSELF;
    if (race == self->node_of_race.count) {
        PUSH(self->pool, self->node_of_race, ASK_SEARCH); /* which is what a longer cycle finds */
        if (depth < DEEPEST_ENDING && self->steps_left > 0) {
            next[WORD_START] = answer_node(self, self->at_start);
            read_symbols(self, race, count, depth, next);
            if (!may_end && !self->past_sign) next[WORD_START] = next[0];
            self->node_of_race.items[race] = branching_node(self, next);
        }
    }
    uint32_t node = self->node_of_race.items[race];
    return has_choice ? choice_node(self, first, second, node) : node;
}

/* The first node for one setting. The machine must be sound, as machine.h checks it, and not empty. */
static uint32_t determine(Determiner *self, Setting setting) {
    const Machine *machine = self->machine;
    int64_t *cost = NEW(self->pool, int64_t, machine->arc_count);
    for (uint32_t i = 0; i < machine->arc_count; i++) {
        const Arc *arc = &machine->arcs[i];
        int may_come = !arc->input || arc->input - 'a' < LETTERS || is_sign(arc->input, setting.sign);
        cost[i] = may_come ? units_of(arc, setting.prices, setting.price_count) : NEVER;
    }
    setting.cost = cost, self->setting = setting;
    for (self->byte_count = 0; self->byte_count < LETTERS; self->byte_count++)
        self->bytes[self->byte_count] = (uint8_t)('a' + self->byte_count);
    for (uint32_t byte = 1; byte < FIRST_MARK; byte++)
        if (is_sign(byte, setting.sign)) self->bytes[self->byte_count++] = (uint8_t)byte;
    Numbers order = depth_first(self->pool, machine, cost, NULL);
    Prospects letters = prospects_of(self->pool, machine, &setting, order, NULL), with_sign = {0};
    if (setting.sign) with_sign = prospects_of(self->pool, machine, &setting, order, &letters);
    self->outlooks = setting.sign ? with_sign.outlooks : letters.outlooks;
    self->past_sign = setting.sign ? letters.outlooks : NULL;
    self->stack.count = self->node_of_race.count = 0;
    self->steps_left = FEWEST_STEPS + (int64_t)STEPS_A_STATE * machine->state_count;
    RESERVE(self->pool, self->stack, 1);
    Change none = {0};
    Runner first = {machine->start, FIRST_CHANGE + NUMBER(self->pool, &self->changes, none), 0, 0, 0};
    if (!self->outlooks[first.state].may_edit) first.change = settled(self, first.change);
    begin_race(self);
    enter(self, first);
    uint32_t node = end_race(self, NOWHERE, 0, !setting.sign);
    forget(&self->races), discard(cost), discard(order.items);
    discard(letters.outlooks), discard(letters.ranges), discard(with_sign.outlooks), discard(with_sign.ranges);
    return node;
}
