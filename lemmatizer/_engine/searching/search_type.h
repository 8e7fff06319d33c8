/* Machine(states, arcs, start) and Search(machine, backwards, prices, then): search.h, for Python. */
#pragma once

#include "objects.h"
#include "search.h"

typedef struct {
    PyObject_HEAD
    Py_buffer states, arcs;
    Machine machine;
} MachineObject;

typedef struct {
    PyObject_HEAD
    PyObject *machine, *then;
    Plan plan;
} SearchObject;

static void Machine_dealloc(MachineObject *self) {
    PyBuffer_Release(&self->states);
    PyBuffer_Release(&self->arcs);
    free_object((PyObject *)self);
}

static PyObject *Machine_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    MachineObject *self = (MachineObject *)PyType_GenericAlloc(type, 0);
    long long start;
    if (!self) return NULL;
    if (PyArg_ParseTuple(args, "y*y*L", &self->states, &self->arcs, &start)) {
        Verdict verdict = view_machine(&self->machine, &self->states, &self->arcs, start);
        if (!verdict && !(verdict = check_machine(&self->machine))) return (PyObject *)self;
        raise_verdict(verdict);
    }
    Py_DECREF((PyObject *)self);
    return NULL;
}

TYPE_SPEC(Machine, 0, {0});

static void Search_dealloc(SearchObject *self) {
    Py_XDECREF(self->machine);
    Py_XDECREF(self->then);
    free(self->plan.prices);
    free_object((PyObject *)self);
}

static PyObject *Search_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    PyObject *machine, *prices, *then = NULL;
    int backwards;
    if (!PyArg_ParseTuple(args, "O!pO!|O!", MachineType, &machine, &backwards, &PyTuple_Type, &prices, MachineType,
                          &then))
        return NULL;
    SearchObject *self = (SearchObject *)PyType_GenericAlloc(type, 0);
    if (!self) return NULL;
    Plan *plan = &self->plan;
    self->machine = Py_NewRef(machine);
    self->then = Py_XNewRef(then);
    plan->machine = ((MachineObject *)machine)->machine;
    if (then) plan->then = ((MachineObject *)then)->machine;
    plan->cascade = then != NULL;
    plan->backwards = backwards;
    plan->price_count = count_prices(prices);
    plan->prices = calloc((size_t)plan->price_count + 1, sizeof(Price));
    if (!plan->prices) PyErr_NoMemory();
    else if (read_prices(prices, plan->prices)) return (PyObject *)self;
    Py_DECREF((PyObject *)self);
    return NULL;
}

/* On success the caller releases `run`. */
static int search_text(SearchObject *self, Run *run, Query query) {
    Labels input;
    if (!read_labels(query.text, &input)) return 0;
    for (size_t i = 0; i < input.length; i++)
        if (!input.items[i]) query.wanted = 0; /* 0 is epsilon, which no arc can read */
    for (size_t i = 0; self->plan.backwards && i < input.length / 2; i++) {
        uint32_t label = input.items[i];
        input.items[i] = input.items[input.length - 1 - i], input.items[input.length - 1 - i] = label;
    }
    search(run, &self->plan, input.items, query.wanted, query.margin, query.limit);
    RELEASE(input);
    if (!run->overflowed) return 1;
    release(run);
    if (!PyErr_Occurred()) PyErr_SetString(PyExc_OverflowError, "the input has too many paths to search");
    return 0;
}

static PyObject *output_of(const Run *run, const Path *path) {
    const Letter *letters = run->letters.items;
    Labels output;
    output.items = path->length < SHORT_TEXT ? output.inside : malloc(4 * (size_t)path->length);
    if (!output.items) return PyErr_NoMemory();
    for (uint32_t at = path->output, i = 0; i < path->length; at = letters[at].previous, i++)
        output.items[run->plan->backwards ? i : path->length - 1 - i] = letters[at].label;
    PyObject *text = text_of(output.items, path->length);
    RELEASE(output);
    return text;
}

static PyObject *Search_best(SearchObject *self, PyObject *text) {
    Run run;
    if (!search_text(self, &run, (Query){text, 1, NO_BOUND, NO_BOUND})) return NULL;
    PyObject *best = run.results.count ? output_of(&run, run.results.items) : Py_NewRef(Py_None);
    release(&run);
    return best;
}

static PyObject *Search_paths(SearchObject *self, PyObject *args, PyObject *keywords) {
    Query query;
    Run run;
    if (!read_query(args, keywords, NO_BOUND, &query) || !search_text(self, &run, query)) return NULL;
    PyObject *paths = PyList_New(run.results.count);
    for (uint32_t i = 0; paths && i < run.results.count; i++)
        set_path(&paths, i, output_of(&run, &run.results.items[i]), run.results.items[i].cost);
    release(&run);
    return paths;
}

static PyMethodDef Search_methods[] = {
    {"best", (PyCFunction)Search_best, METH_O, NULL},
    {"paths", WITH_KEYWORDS(Search_paths), NULL},
    {NULL},
};

TYPE_SPEC(Search, 0, {Py_tp_methods, Search_methods}, {0});
