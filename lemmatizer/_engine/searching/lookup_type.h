/* Lookup(packed, prices, is_inverse, flag, otherwise) and unpack(packed): lookup.h and packed.h, for Python.
 * `otherwise` returns a search of the same machine, for the inputs that a lookup gives up on. */
#pragma once

#include "lookup.h"
#include "objects.h"

typedef struct {
    PyObject_HEAD
    Py_buffer data;
    PyObject *otherwise;
    Route route;
} LookupObject;

static void Lookup_dealloc(LookupObject *self) {
    PyBuffer_Release(&self->data);
    Py_XDECREF(self->otherwise);
    free_fronts(self->route.fronts), free(self->route.moves);
    free_object((PyObject *)self);
}

static PyObject *Lookup_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    LookupObject *self = (LookupObject *)PyType_GenericAlloc(type, 0);
    PyObject *tuple, *otherwise;
    unsigned flag;
    if (!self) return NULL;
    Route *route = &self->route;
    if (PyArg_ParseTuple(args, "y*O!pIO", &self->data, &PyTuple_Type, &tuple, &route->is_inverse, &flag, &otherwise)) {
        self->otherwise = Py_NewRef(otherwise);
        Verdict verdict = open_packed(&route->packed, self->data.buf, (size_t)self->data.len);
        Price *prices = calloc((size_t)count_prices(tuple) + 1, sizeof *prices);
        if (!verdict) route->moves = calloc((size_t)route->packed.count.labels + 1, sizeof(Move));
        route->fronts = calloc(1, sizeof *route->fronts);
        if (!prices || !route->moves || !route->fronts) raise_verdict(verdict ? verdict : OUT_OF_MEMORY);
        else if (read_prices(tuple, prices)) plan_route(route, prices, count_prices(tuple), flag);
        free(prices);
    }
    if (!PyErr_Occurred()) return (PyObject *)self;
    Py_DECREF((PyObject *)self);
    return NULL;
}

/* On success the caller ends the walk. */
static int walk_text(LookupObject *self, Walk *walk, Query query) {
    Labels input;
    if (!read_labels(query.text, &input)) return 0;
    look_up(walk, &self->route, input.items, input.length, (Wanted){query.wanted, query.margin, query.limit, 0});
    RELEASE(input);
    return 1;
}

static PyObject *ask_otherwise(LookupObject *self, const char *name, PyObject *args, PyObject *keywords) {
    PyObject *search = args ? PyObject_CallNoArgs(self->otherwise) : NULL;
    PyObject *method = search ? PyObject_GetAttrString(search, name) : NULL;
    PyObject *result = method ? PyObject_Call(method, args, keywords) : NULL;
    Py_XDECREF(search), Py_XDECREF(method);
    return result;
}

static PyObject *Lookup_best(LookupObject *self, PyObject *text) {
    Walk walk;
    PyObject *best;
    if (!walk_text(self, &walk, (Query){text, 1, NEVER, NEVER})) return NULL;
    if (walk.overflowed) {
        PyObject *args = PyTuple_Pack(1, text);
        best = ask_otherwise(self, "best", args, NULL);
        Py_XDECREF(args);
    } else {
        const Output *found = walk.found.items;
        best = walk.found.count ? text_of(walk.text.items + found->start, found->length) : Py_NewRef(Py_None);
    }
    end_walk(&walk);
    return best;
}

static PyObject *Lookup_paths(LookupObject *self, PyObject *args, PyObject *keywords) {
    Query query;
    Walk walk;
    if (!read_query(args, keywords, NEVER, &query) || !walk_text(self, &walk, query)) return NULL;
    PyObject *paths = walk.overflowed ? ask_otherwise(self, "paths", args, keywords) : PyList_New(walk.found.count);
    for (uint32_t i = 0; paths && !walk.overflowed && i < walk.found.count; i++) {
        const Output *found = &walk.found.items[i];
        set_path(&paths, i, text_of(walk.text.items + found->start, found->length), found->cost);
    }
    end_walk(&walk);
    return paths;
}

static PyMethodDef Lookup_methods[] = {
    {"best", (PyCFunction)Lookup_best, METH_O, NULL},
    {"paths", WITH_KEYWORDS(Lookup_paths), NULL},
    {NULL},
};

TYPE_SPEC(Lookup, 0, {Py_tp_methods, Lookup_methods}, {0});

static PyObject *unpack_function(PyObject *module, PyObject *source) {
    Py_buffer data;
    Packed packed;
    PyObject *states = NULL, *arcs = NULL, *result = NULL;
    if (PyObject_GetBuffer(source, &data, PyBUF_SIMPLE)) return NULL;
    Verdict verdict = open_packed(&packed, data.buf, (size_t)data.len);
    if (!verdict) {
        uint32_t *numbers = calloc(packed.count.stream, sizeof *numbers);
        states = PyBytes_FromStringAndSize(NULL, (Py_ssize_t)packed.count.states * (Py_ssize_t)sizeof(State));
        arcs = states ? PyBytes_FromStringAndSize(NULL, (Py_ssize_t)packed.count.arcs * (Py_ssize_t)sizeof(Arc)) : NULL;
        verdict = numbers && arcs
                      ? unpack(&packed, (State *)PyBytes_AsString(states), (Arc *)PyBytes_AsString(arcs), numbers)
                      : OUT_OF_MEMORY;
        free(numbers);
    }
    result = verdict ? raise_verdict(verdict) : PyTuple_Pack(2, states, arcs);
    Py_XDECREF(states), Py_XDECREF(arcs);
    PyBuffer_Release(&data);
    return result;
}
