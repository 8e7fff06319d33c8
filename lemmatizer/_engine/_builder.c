/* Python's view of the compiler's operations. A machine is (states, arcs, start), in OpenFst's `const` layout.
 * Each function raises NotImplementedError for a machine that it cannot serve. */
#include "searching/python.h"

#include "building/compose.h"
#include "building/differ.h"
#include "building/lay_out.h"
#include "building/minimal.h"
#include "building/pack.h"

typedef struct {
    Pool pool;
    Py_buffer buffers[4];
    int buffer_count;
} Job;

/* The arcs may be in any order, and may form epsilon cycles. */
static int read_machine(Job *job, PyObject *arrays, Machine *machine) {
    Py_buffer *buffers = job->buffers + job->buffer_count;
    long long start;
    if (!PyArg_Parse(arrays, "(y*y*L)", &buffers[0], &buffers[1], &start)) return 0;
    job->buffer_count += 2;
    Verdict verdict = view_machine(machine, &buffers[0], &buffers[1], start);
    if (machine->state_count && machine->start >= machine->state_count) verdict = BAD_STATE;
    uint32_t offset = 0;
    for (uint32_t number = 0; !verdict && number < machine->state_count; number++) {
        const State *state = &machine->states[number];
        int fits = state->first_arc == offset && state->arcs <= machine->arc_count - offset;
        verdict = fits ? check_weight(state->final) : BAD_OFFSET;
        offset += state->arcs;
    }
    if (!verdict && offset != machine->arc_count) verdict = BAD_OFFSET;
    for (const Arc *arc = machine->arcs; !verdict && arc < machine->arcs + machine->arc_count; arc++) {
        if (arc->input > MAX_LABEL || arc->output > MAX_LABEL) longjmp(job->pool.escape, TOO_LARGE);
        verdict = arc->next < machine->state_count ? check_weight(arc->weight) : BAD_STATE;
    }
    return !verdict || raise_verdict(verdict);
}

static PyObject *arrays_of(Machine machine) {
    return Py_BuildValue("y#y#i", machine.states, (Py_ssize_t)(machine.state_count * sizeof(State)), machine.arcs,
                         (Py_ssize_t)(machine.arc_count * sizeof(Arc)), machine.state_count ? (int)machine.start : -1);
}

/* The body of a `vector` FST, which OpenFst writes several times faster than it converts one to `const`. */
static PyObject *flatten_job(Job *job, PyObject *args) {
    Py_ssize_t state_count;
    if (!PyArg_ParseTuple(args, "y*n", job->buffers, &state_count)) return NULL;
    job->buffer_count = 1;
    const uint8_t *at = job->buffers->buf, *end = at + job->buffers->len;
    Draft draft = {0};
    RESERVE(&job->pool, draft.arcs, (size_t)(end - at) / sizeof(Arc));
    while (state_count-- > 0) {
        float final;
        uint64_t count;
        if (end - at < 12) return raise_verdict(BAD_OFFSET);
        memcpy(&final, at, 4), memcpy(&count, at + 4, 8), at += 12;
        if (count > (size_t)(end - at) / sizeof(Arc)) return raise_verdict(BAD_OFFSET);
        APPEND(&job->pool, draft.arcs, at, count), at += count * sizeof(Arc);
        add_state(&job->pool, &draft, final);
        State *state = &draft.states.items[draft.states.count - 1];
        put_in_order(state, draft.arcs.items + state->first_arc);
    }
    return arrays_of(machine_of(&job->pool, &draft, 0));
}

static PyObject *compose_job(Job *job, PyObject *args) {
    PyObject *first, *second;
    Machine upper, lower;
    unsigned marks_raised;
    if (!PyArg_ParseTuple(args, "OOI", &first, &second, &marks_raised)) return NULL;
    if (!read_machine(job, first, &upper) || !read_machine(job, second, &lower)) return NULL;
    lower = trimmed(&job->pool, &lower);
    return arrays_of(composed(&job->pool, &upper, &lower, marks_raised));
}

static PyObject *invert_job(Job *job, PyObject *arrays) {
    Machine machine;
    return read_machine(job, arrays, &machine) ? arrays_of(inverted(&job->pool, &machine)) : NULL;
}

static PyObject *reverse_job(Job *job, PyObject *arrays) {
    Machine machine;
    return read_machine(job, arrays, &machine) ? arrays_of(reversed(&job->pool, &machine)) : NULL;
}

static PyObject *minimize_job(Job *job, PyObject *args) {
    PyObject *arrays;
    Machine machine;
    int backwards;
    if (!PyArg_ParseTuple(args, "Op", &arrays, &backwards) || !read_machine(job, arrays, &machine)) return NULL;
    return arrays_of(minimal(&job->pool, &machine, backwards));
}

static PyObject *pack_job(Job *job, PyObject *args) {
    PyObject *arrays, *tuple = NULL;
    Machine machine;
    if (!PyArg_ParseTuple(args, "O|O!", &arrays, &PyTuple_Type, &tuple) || !read_machine(job, arrays, &machine))
        return NULL;
    Price *prices = tuple ? NEW(&job->pool, Price, count_prices(tuple)) : NULL;
    if (tuple && !read_prices(tuple, prices)) return NULL;
    Bytes data = packed(&job->pool, &machine, prices, tuple ? count_prices(tuple) : 0);
    return PyBytes_FromStringAndSize((const char *)data.items, (Py_ssize_t)data.count);
}

static PyObject *shortcuts_job(Job *job, PyObject *args) {
    PyObject *arrays, *settings, *tuple;
    Machine machine;
    if (!PyArg_ParseTuple(args, "OO!", &arrays, &PyList_Type, &settings) || !read_machine(job, arrays, &machine))
        return NULL;
    Verdict verdict = check_machine(&machine);
    if (verdict) return raise_verdict(verdict);
    Determiner determiner = {&job->pool, &machine};
    Py_ssize_t count = PyList_Size(settings);
    uint32_t *starts = NEW(&job->pool, uint32_t, count);
    for (Py_ssize_t i = 0; i < count; i++) {
        unsigned common, sign;
        if (!PyArg_Parse(PyList_GetItem(settings, i), "(O!II)", &PyTuple_Type, &tuple, &common, &sign)) return NULL;
        Price *prices = NEW(&job->pool, Price, count_prices(tuple));
        if (!read_prices(tuple, prices) || PyErr_CheckSignals()) return NULL;
        if (sign != NEUTRAL && (sign >= 'A' || symbol_of(sign) != WORD_START))
            return PyErr_Format(PyExc_ValueError, "a sign must be punctuation");
        Setting setting = {prices, count_prices(tuple), common, sign};
        starts[i] = machine.state_count ? determine(&determiner, setting) : ASK_SEARCH;
        if (sign == HYPHEN) { /* its words are read as those with no sign are, but for exceptions */
            PyObject *base = Py_BuildValue("OII", tuple, common, 0);
            Py_ssize_t at = base ? PySequence_Index(settings, base) : -1;
            Py_XDECREF(base);
            if (at < 0 || at >= i)
                return PyErr_Format(PyExc_ValueError, "a hyphen's setting must follow one with no sign");
            starts[i] = beside(&determiner, starts[i], starts[at]);
        }
    }
    Bytes data = lay_out(&job->pool, &determiner, starts, count);
    PyObject *places = PyList_New(count);
    for (Py_ssize_t i = 0; places && i < count; i++) {
        PyObject *place = PyLong_FromUnsignedLong(starts[i]);
        if (!place || PyList_SetItem(places, i, place)) Py_CLEAR(places);
    }
    return Py_BuildValue("y#N", data.items, (Py_ssize_t)data.count, places);
}

static PyObject *attempt(Job *job, PyObject *(*work)(Job *, PyObject *), PyObject *args) {
    switch (setjmp(job->pool.escape)) {
    case 0: return work(job, args);
    case NO_MEMORY: return PyErr_NoMemory();
    default: return PyErr_Format(PyExc_NotImplementedError, "the machine is empty, or too large or heavy");
    }
}

static PyObject *run_job(PyObject *(*work)(Job *, PyObject *), PyObject *args) {
    Job *job = calloc(1, sizeof *job);
    if (!job) return PyErr_NoMemory();
    job->pool.ring = (Block){&job->pool.ring, &job->pool.ring};
    PyObject *result = attempt(job, work, args);
    drain(&job->pool);
    while (job->buffer_count) PyBuffer_Release(&job->buffers[--job->buffer_count]);
    free(job);
    return result;
}

#define FUNCTION(name) \
    static PyObject *name##_function(PyObject *module, PyObject *args) { return run_job(name##_job, args); }
FUNCTION(compose)
FUNCTION(flatten)
FUNCTION(invert)
FUNCTION(minimize)
FUNCTION(pack)
FUNCTION(reverse)
FUNCTION(shortcuts)

static PyMethodDef functions[] = {
    {"compose", compose_function, METH_VARARGS, NULL},
    {"flatten", flatten_function, METH_VARARGS, NULL},
    {"invert", invert_function, METH_O, NULL},
    {"minimize", minimize_function, METH_VARARGS, NULL},
    {"pack", pack_function, METH_VARARGS, NULL},
    {"reverse", reverse_function, METH_O, NULL},
    {"shortcuts", shortcuts_function, METH_VARARGS, NULL},
    {NULL},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_builder", .m_methods = functions};

PyMODINIT_FUNC PyInit__builder(void) { return PyModule_Create(&definition); }
