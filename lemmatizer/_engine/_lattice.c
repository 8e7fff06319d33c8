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

#define MOST_AUTOMATA 8
#define MOST_STATES 65535
#define MOST_STEPS_A_WORD 4096
#define LAST_SYMBOL 255
#define UNITS_PER_COST 1024
#define DEAREST 1e6f
#define NO_WAY INT32_MAX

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
    int32_t cost, target;
} Move;

typedef struct {
    Move *moves; /* a row of `width` for each state; symbol 0 stays in the state, for nothing */
    int32_t *finals;
    int width, start;
} Automaton;

typedef struct {
    PyObject_HEAD
    Automaton automata[MOST_AUTOMATA];
    int count;
} LatticeSearch;

typedef struct {
    uint16_t states[MOST_AUTOMATA];
    int64_t cost;
    Py_ssize_t before, reading;
} Step;

/* The steps of all the words so far. Those of the last word start at `last_word`. */
typedef struct {
    Step *steps;
    Py_ssize_t count, room, last_word;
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
    *automaton = (Automaton){
        malloc(state_count * width * sizeof(Move)), malloc(state_count * sizeof(int32_t)), width, (int)start};
    if (!automaton->moves || !automaton->finals) return PyErr_NoMemory(), -1;
    for (size_t source = 0; source < state_count; source++) {
        memcpy(&state, (const char *)states->buf + source * sizeof state, sizeof state);
        if (state.first > arc_count || state.count > arc_count - state.first)
            return fail(PyExc_ValueError, "an arc offset is out of range");
        if (to_units(state.final, &automaton->finals[source])) return -1;
        Move *row = automaton->moves + source * width;
        row[0] = (Move){0, (int32_t)source};
        for (int symbol = 1; symbol < width; symbol++) row[symbol] = (Move){NO_WAY, -1};
        for (size_t at = state.first; at < (size_t)state.first + state.count; at++) {
            memcpy(&arc, (const char *)arcs->buf + at * sizeof arc, sizeof arc);
            if (arc.input < 1 || arc.input >= width || arc.target < 0 || (size_t)arc.target >= state_count)
                return fail(PyExc_ValueError, "a state is out of range");
            if (row[arc.input].target >= 0) return fail(PyExc_ValueError, "it is not deterministic");
            row[arc.input].target = arc.target;
            if (to_units(arc.weight, &row[arc.input].cost)) return -1;
        }
    }
    return 0;
}

static int add_step(Trellis *trellis, const Step *step) {
    if (trellis->count == trellis->room) {
        Py_ssize_t room = trellis->room ? 2 * trellis->room : 512;
        Step *steps = realloc(trellis->steps, room * sizeof *steps);
        if (!steps) return PyErr_NoMemory(), -1;
        trellis->steps = steps, trellis->room = room;
    }
    trellis->steps[trellis->count++] = *step;
    return 0;
}

/* False if an automaton has no arc for its symbol. */
static int follow(const LatticeSearch *self, Step *step, const unsigned char *symbols) {
    for (int at = 0; at < self->count; at++) {
        const Automaton *automaton = &self->automata[at];
        if (symbols[at] >= automaton->width) return 0;
        Move move = automaton->moves[(size_t)step->states[at] * automaton->width + symbols[at]];
        if (move.cost == NO_WAY) return 0;
        step->cost += move.cost;
        step->states[at] = (uint16_t)move.target;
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
        Py_ssize_t own = trellis->count;
        for (Py_ssize_t before = from; before < until; before++) {
            Step step = trellis->steps[before];
            step.cost += cost, step.before = before, step.reading = reading;
            if (!follow(self, &step, (const unsigned char *)packed + reading * stride + sizeof cost)) continue;
            Py_ssize_t same = own;
            while (same < trellis->count && memcmp(trellis->steps[same].states, step.states, sizeof step.states)) same++;
            if (same < trellis->count) {
                if (step.cost < trellis->steps[same].cost) trellis->steps[same] = step;
            } else if (trellis->count - until >= MOST_STEPS_A_WORD) {
                return fail(PyExc_OverflowError, "the sentence has too many paths to search");
            } else if (add_step(trellis, &step)) {
                return -1;
            }
        }
    }
    return 0;
}

/* Sets `best` to the last step of the shortest path, with its whole cost, or to NULL if there is no path. */
static int search(const LatticeSearch *self, PyObject *words, Trellis *trellis, Step **best) {
    Step start = {{0}, 0, -1, -1};
    for (int at = 0; at < self->count; at++) start.states[at] = (uint16_t)self->automata[at].start;
    if (add_step(trellis, &start)) return -1;
    for (Py_ssize_t at = 0, count = PyTuple_Size(words); at < count; at++)
        if (add_word(self, trellis, PyTuple_GetItem(words, at))) return -1;
    *best = NULL;
    for (Step *step = trellis->steps + trellis->last_word; step < trellis->steps + trellis->count; step++) {
        int at = 0;
        for (; at < self->count && self->automata[at].finals[step->states[at]] != NO_WAY; at++)
            step->cost += self->automata[at].finals[step->states[at]];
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

static PyObject *answer(PyObject *self, PyObject *iterable, PyObject *(*report)(const Step *, const Trellis *, PyObject *)) {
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
