/* The shortest path through a sentence's lattice of readings, composed with deterministic automata.
 *
 * The composition is made a word at a time (Viterbi's algorithm). A *step* is the cheapest way to take one
 * reading of the word and leave the automata in one tuple of states. lattice.py has the interface, and
 * lattice_openfst.py does the same with OpenFst. */
#ifndef Py_LIMITED_API
#define Py_LIMITED_API 0x030B0000
#endif
#include <Python.h>

#include <math.h>
#include <stdint.h>
#include <stdlib.h>
#include <string.h>

#include "searching/scratch.h"

#define MOST_AUTOMATA 8
#define LANES 4 /* states of 16 bits in a word of memory */
#define MOST_STATES 65535
#define MOST_STEPS_A_WORD 4096
#define LAST_SYMBOL 255
#define UNITS_PER_COST 1024
#define DEAREST 1e6f
#define NO_WAY INT32_MAX
#define NO_ARC (-1)
#define BARRED (-2) /* by an infinite weight */

/* OpenFst's `const` layout. */
typedef struct {
    float final;
    uint32_t first, count, input_epsilons, output_epsilons;
} StoredState;

typedef struct {
    int32_t input, output;
    float weight;
    int32_t target;
} StoredArc;

typedef struct {
    int32_t cost, target; /* the target is negative if there is no way */
} Move;

typedef struct {
    Move *moves; /* for each symbol, a move from each state; symbol 0 stays in the state, for nothing */
    int32_t *finals;
    int symbol_count, state_count, start;
} Automaton;

typedef struct {
    PyObject_HEAD
    Automaton automata[MOST_AUTOMATA];
    int count;
} LatticeSearch;

typedef struct {
    uint64_t states[MOST_AUTOMATA / LANES];
    int64_t cost;
    uint32_t before, reading;
} Step;

/* The steps of all the words so far. Those of the last word start at `last_word`. */
typedef struct {
    Step *steps;
    Py_ssize_t count, room, last_word;
    uint32_t latest[256]; /* by a hash of its states, the last step that had it */
} Trellis;

static int fail(PyObject *kind, const char *cause) {
    PyErr_SetString(kind, cause);
    return -1;
}

static int to_units(float weight, int32_t *units) {
    if (weight != INFINITY && !(fabsf(weight) <= DEAREST)) return fail(PyExc_ValueError, "a weight is out of range");
    *units = weight == INFINITY ? NO_WAY : (int32_t)floor((double)weight * UNITS_PER_COST + 0.5);
    return 0;
}

/* The arrays may lie at any address, so their records are copied out. */
static int tabulate(Automaton *automaton, const Py_buffer *states, const Py_buffer *arcs, Py_ssize_t start) {
    size_t state_count = states->len / sizeof(StoredState), arc_count = arcs->len / sizeof(StoredArc);
    StoredState state;
    StoredArc arc;
    if (state_count > MOST_STATES) return fail(PyExc_ValueError, "it has too many states");
    if (start < 0 || (size_t)start >= state_count) return fail(PyExc_ValueError, "a state is out of range");
    int width = 1;
    for (size_t at = 0; at < arc_count; at++) {
        memcpy(&arc, (const char *)arcs->buf + at * sizeof arc, sizeof arc);
        if (arc.input < 1 || arc.input > LAST_SYMBOL) return fail(PyExc_ValueError, "a label is out of range");
        if (arc.input >= width) width = arc.input + 1;
    }
    *automaton = (Automaton){malloc(state_count * width * sizeof(Move)), malloc(state_count * sizeof(int32_t)), width,
                             (int)state_count, (int)start};
    if (!automaton->moves || !automaton->finals) return PyErr_NoMemory(), -1;
    for (size_t source = 0; source < state_count; source++) {
        memcpy(&state, (const char *)states->buf + source * sizeof state, sizeof state);
        if (state.first > arc_count || state.count > arc_count - state.first)
            return fail(PyExc_ValueError, "an arc offset is out of range");
        if (to_units(state.final, &automaton->finals[source])) return -1;
        Move *moves = automaton->moves + source;
        moves[0] = (Move){0, (int32_t)source};
        for (int symbol = 1; symbol < width; symbol++) moves[symbol * state_count] = (Move){NO_WAY, NO_ARC};
        for (size_t at = state.first; at < (size_t)state.first + state.count; at++) {
            memcpy(&arc, (const char *)arcs->buf + at * sizeof arc, sizeof arc);
            if (arc.input < 1 || arc.input >= width || arc.target < 0 || (size_t)arc.target >= state_count)
                return fail(PyExc_ValueError, "a state is out of range");
            Move *move = &moves[arc.input * state_count];
            if (move->target != NO_ARC) return fail(PyExc_ValueError, "it is not deterministic");
            if (to_units(arc.weight, &move->cost)) return -1;
            move->target = move->cost == NO_WAY ? BARRED : arc.target;
        }
    }
    return 0;
}

static int make_room(Trellis *trellis, Py_ssize_t more) {
    if (trellis->count + more <= trellis->room) return 0;
    if (trellis->count + more > INT32_MAX / 2)
        return fail(PyExc_OverflowError, "the sentence has too many paths to search");
    Py_ssize_t room = 2 * (trellis->count + more) + 512;
    Step *steps = realloc(trellis->steps, room * sizeof *steps);
    if (!steps) return PyErr_NoMemory(), -1;
    trellis->steps = steps, trellis->room = room;
    return 0;
}

static inline uint32_t state_of(const Step *step, int automaton) {
    return (uint16_t)(step->states[automaton / LANES] >> automaton % LANES * 16);
}

static inline int are_alike(const Step *a, const Step *b) { return !memcmp(a->states, b->states, sizeof a->states); }

/* Adds the steps that take one reading, after those from `from` to `until`. `moves` has each automaton's for its
 * symbol. `lanes` is a constant, so that the compiler unrolls the loop over them. */
INLINE void add_reading(Trellis *trellis, Py_ssize_t from, Py_ssize_t until, const Move *const *moves, Step reading,
                        const int lanes) {
    Step *steps = trellis->steps, *first = steps + trellis->count, *end = first;
    for (Py_ssize_t before = from; before < until; before++) {
        Step step = {{0}, steps[before].cost + reading.cost, (uint32_t)before, reading.reading};
        int32_t targets = 0;
        for (int at = 0; at < lanes; at++) {
            Move move = moves[at][state_of(&steps[before], at)];
            targets |= move.target, step.cost += move.cost;
            step.states[at / LANES] |= (uint64_t)(uint32_t)move.target << at % LANES * 16;
        }
        if (targets < 0) continue;
        uint32_t *slot = &trellis->latest[(step.states[0] ^ step.states[1] << 7) * UINT64_C(0x9E3779B97F4A7C15) >> 56];
        Step *same = steps + *slot;
        if (same < first) same = end;
        else if (!are_alike(same, &step))
            for (same = first; same < end && !are_alike(same, &step);) same++;
        *slot = (uint32_t)(same - steps);
        if (same == end) *end++ = step;
        else if (step.cost < same->cost) same->cost = step.cost, same->before = step.before;
    }
    trellis->count = end - steps;
}

/* False if an automaton has no arc at all for its symbol. */
static int find_moves(const LatticeSearch *self, const unsigned char *symbols, const Move **moves) {
    static const Move STAY = {0, 0};
    for (int at = 0; at < MOST_AUTOMATA; at++) moves[at] = &STAY;
    for (int at = 0; at < self->count; at++) {
        const Automaton *automaton = &self->automata[at];
        if (symbols[at] >= automaton->symbol_count) return 0;
        moves[at] = automaton->moves + (size_t)symbols[at] * automaton->state_count;
    }
    return 1;
}

static int add_word(const LatticeSearch *self, Trellis *trellis, PyObject *word) {
    char *packed;
    Py_ssize_t size, stride = sizeof(int32_t) + self->count;
    if (!PyTuple_Check(word) || PyTuple_Size(word) != 2 || !PyTuple_Check(PyTuple_GetItem(word, 1)))
        return fail(PyExc_TypeError, "a word is a pair: its packed readings, and a tuple");
    if (PyBytes_AsStringAndSize(PyTuple_GetItem(word, 0), &packed, &size)) return -1;
    if (size != stride * PyTuple_Size(PyTuple_GetItem(word, 1)))
        return fail(PyExc_ValueError, "a word's packed readings are not as many as its tuple");
    Py_ssize_t from = trellis->last_word, until = trellis->last_word = trellis->count;
    for (Py_ssize_t reading = 0; reading * stride < size; reading++) {
        int32_t cost;
        memcpy(&cost, packed + reading * stride, sizeof cost);
        const Move *moves[MOST_AUTOMATA];
        if (!find_moves(self, (const unsigned char *)packed + reading * stride + sizeof cost, moves)) continue;
        if (make_room(trellis, until - from)) return -1;
        Step own = {{0}, cost, 0, (uint32_t)reading};
        if (self->count <= LANES) add_reading(trellis, from, until, moves, own, LANES);
        else add_reading(trellis, from, until, moves, own, MOST_AUTOMATA);
        if (trellis->count - until > MOST_STEPS_A_WORD)
            return fail(PyExc_OverflowError, "the sentence has too many paths to search");
    }
    return 0;
}

/* Sets `best` to the last step of the shortest path, with its whole cost, or to NULL if there is no path. */
static int search(const LatticeSearch *self, PyObject *words, Trellis *trellis, Step **best) {
    Step start = {{0}, 0, 0, 0};
    for (int at = 0; at < self->count; at++)
        start.states[at / LANES] |= (uint64_t)self->automata[at].start << at % LANES * 16;
    if (make_room(trellis, 1)) return -1;
    trellis->steps[trellis->count++] = start;
    for (Py_ssize_t at = 0, count = PyTuple_Size(words); at < count; at++)
        if (add_word(self, trellis, PyTuple_GetItem(words, at))) return -1;
    *best = NULL;
    for (Step *step = trellis->steps + trellis->last_word; step < trellis->steps + trellis->count; step++) {
        int at = 0;
        for (; at < self->count && self->automata[at].finals[state_of(step, at)] != NO_WAY; at++)
            step->cost += self->automata[at].finals[state_of(step, at)];
        if (at == self->count && (!*best || step->cost < (*best)->cost)) *best = step;
    }
    return 0;
}

static PyObject *path_to(const Step *step, const Trellis *trellis, PyObject *words) {
    if (!step) return Py_NewRef(Py_None);
    PyObject *path = PyList_New(PyTuple_Size(words));
    for (Py_ssize_t at = PyTuple_Size(words) - 1; path && at >= 0; at--, step = trellis->steps + step->before) {
        PyObject *readings = PyTuple_GetItem(PyTuple_GetItem(words, at), 1);
        PyList_SetItem(path, at, Py_NewRef(PyTuple_GetItem(readings, step->reading)));
    }
    return path;
}

static PyObject *cost_of(const Step *step, const Trellis *trellis, PyObject *words) {
    return PyFloat_FromDouble(step ? (double)step->cost / UNITS_PER_COST : INFINITY);
}

static PyObject *answer(PyObject *self, PyObject *iterable,
                        PyObject *(*report)(const Step *, const Trellis *, PyObject *)) {
    PyObject *words = PySequence_Tuple(iterable);
    if (!words) return NULL;
    Trellis trellis = {0};
    Step *best;
    PyObject *result = search((LatticeSearch *)self, words, &trellis, &best) ? NULL : report(best, &trellis, words);
    free(trellis.steps);
    Py_DECREF(words);
    return result;
}

static PyObject *LatticeSearch_best(PyObject *self, PyObject *words) { return answer(self, words, path_to); }

static PyObject *LatticeSearch_cost(PyObject *self, PyObject *words) { return answer(self, words, cost_of); }

static int add_automaton(LatticeSearch *self, PyObject *arrays) {
    Py_buffer states, arcs;
    Py_ssize_t start;
    if (self->count == MOST_AUTOMATA) return fail(PyExc_ValueError, "there are more than 8 automata");
    if (!PyArg_Parse(arrays, "(y*y*n)", &states, &arcs, &start)) return -1;
    int status = tabulate(&self->automata[self->count++], &states, &arcs, start);
    PyBuffer_Release(&states);
    PyBuffer_Release(&arcs);
    return status;
}

static PyObject *LatticeSearch_new(PyTypeObject *type, PyObject *automata, PyObject *keywords) {
    PyObject *self = PyType_GenericAlloc(type, 0);
    for (Py_ssize_t at = 0; self && at < PyTuple_Size(automata); at++)
        if (add_automaton((LatticeSearch *)self, PyTuple_GetItem(automata, at))) Py_CLEAR(self);
    return self;
}

static void LatticeSearch_dealloc(PyObject *self) {
    PyObject *type = (PyObject *)Py_TYPE(self);
    for (int at = 0; at < MOST_AUTOMATA; at++) {
        free(((LatticeSearch *)self)->automata[at].moves);
        free(((LatticeSearch *)self)->automata[at].finals);
    }
    PyObject_Free(self);
    Py_DECREF(type);
}

static PyMethodDef methods[] = {
    {"best", LatticeSearch_best, METH_O, NULL},
    {"cost", LatticeSearch_cost, METH_O, NULL},
    {NULL},
};

static PyType_Slot slots[] = {
    {Py_tp_new, LatticeSearch_new},
    {Py_tp_dealloc, LatticeSearch_dealloc},
    {Py_tp_methods, methods},
    {0},
};

static PyType_Spec spec = {
    "lemmatizer._engine._lattice.LatticeSearch", sizeof(LatticeSearch), 0, Py_TPFLAGS_DEFAULT, slots,
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, "_lattice", NULL, -1};

PyMODINIT_FUNC PyInit__lattice(void) {
    PyObject *module = PyModule_Create(&definition), *type = module ? PyType_FromSpec(&spec) : NULL;
    if (!type || PyModule_AddObjectRef(module, "LatticeSearch", type)) Py_CLEAR(module);
    Py_XDECREF(type);
    return module;
}
