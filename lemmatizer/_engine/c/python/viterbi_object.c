/* Python's `Viterbi` (search/viterbi.h). It copies its acceptors, and refers to no Python object. */
#include "module.h"

#include "../search/viterbi.h"

typedef struct {
    PyObject_HEAD
    Acceptor acceptors[MAX_ACCEPTORS];
    size_t count;
} ViterbiObject;

typedef struct {
    const ViterbiObject *self;
    PyObject *words; /* a tuple of (packed readings, a tuple with an item for each) */
} Call;

static bool add_acceptor(ViterbiObject *self, PyObject *object) {
    FstObject *fst;
    if (!PyArg_Parse(object, "O!", FstType, &fst))
        return false;
    if (self->count == MAX_ACCEPTORS)
        return PyErr_Format(PyExc_ValueError, "there are more than %d acceptors", MAX_ACCEPTORS);
    Status status = acceptor_init(&self->acceptors[self->count++], &fst->fst);
    return status == STATUS_OK || raise_status(status);
}

static bool init_viterbi(void *self, PyObject *acceptors) {
    for (Py_ssize_t i = 0; i < PyTuple_Size(acceptors); i++)
        if (!add_acceptor(self, PyTuple_GetItem(acceptors, i)))
            return false;
    return true;
}

static PyObject *viterbi_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords)) {
    return new_object(type, args, init_viterbi);
}

static void viterbi_dealloc(ViterbiObject *self) {
    for (size_t i = 0; i < self->count; i++)
        acceptor_free(&self->acceptors[i]);
    free_object((PyObject *)self);
}

static bool parse_column(PyObject *word, size_t acceptor_count, Column *column) {
    char *readings;
    Py_ssize_t size;
    if (!PyTuple_Check(word) || PyTuple_Size(word) != 2 || !PyTuple_Check(PyTuple_GetItem(word, 1)))
        return PyErr_Format(PyExc_TypeError, "a word is a pair: its packed readings, and a tuple");
    if (PyBytes_AsStringAndSize(PyTuple_GetItem(word, 0), &readings, &size))
        return false;
    *column = (Column){(const uint8_t *)readings, (size_t)PyTuple_Size(PyTuple_GetItem(word, 1))};
    if ((size_t)size != column->count * (sizeof(int32_t) + acceptor_count))
        return PyErr_Format(PyExc_ValueError, "a word's packed readings are not as many as its tuple");
    return true;
}

static PyObject *run_shortest_path(Arena *arena, void *context) {
    const Call *call = context;
    Py_ssize_t count = PyTuple_Size(call->words);
    Column *columns = NEW(arena, Column, (size_t)count);
    uint32_t *chosen = NEW(arena, uint32_t, (size_t)count);
    for (Py_ssize_t i = 0; i < count; i++)
        if (!parse_column(PyTuple_GetItem(call->words, i), call->self->count, &columns[i]))
            return NULL;
    Cost cost = viterbi(arena, call->self->acceptors, call->self->count, columns, (size_t)count, chosen);
    if (cost == INFINITE_COST)
        return Py_BuildValue("Od", Py_None, (double)INFINITY);
    PyObject *path = PyList_New(count);
    for (Py_ssize_t i = 0; path && i < count; i++) {
        PyObject *readings = PyTuple_GetItem(PyTuple_GetItem(call->words, i), 1);
        PyList_SetItem(path, i, Py_NewRef(PyTuple_GetItem(readings, chosen[i])));
    }
    return Py_BuildValue("Nd", path, (double)cost / UNITS_PER_WEIGHT);
}

static PyObject *viterbi_shortest_path(PyObject *self, PyObject *words) {
    Call call = {(const ViterbiObject *)self, PySequence_Tuple(words)};
    PyObject *result = call.words ? call_with_arena(run_shortest_path, &call) : NULL;
    Py_XDECREF(call.words);
    return result;
}

static PyMethodDef methods[] = {{"shortest_path", viterbi_shortest_path, METH_O, NULL}, {0}};

static PyType_Slot slots[] = {
    {Py_tp_new, viterbi_new},
    {Py_tp_dealloc, viterbi_dealloc},
    {Py_tp_methods, methods},
    {0},
};

PyType_Spec viterbi_spec = {
    "lemmatizer._engine._native.Viterbi", sizeof(ViterbiObject), 0, Py_TPFLAGS_DEFAULT, slots,
};
