/* Python's `Search` (search/dijkstra.h) and `PackedSearch` (search/depth_first.h), which have the same
 * methods. Inputs and outputs are strings with one character for each label.
 *
 * They refer only to an `Fst` or to bytes, which refer to nothing else, so they can be in no reference cycle.
 */
#include "module.h"

#include <stdlib.h>

#include "../search/depth_first.h"
#include "../search/dijkstra.h"

typedef struct {
    PyObject_HEAD
    bool is_reversed, is_packed;
    /* A Search has these: */
    PyObject *first, *second;
    Cascade cascade;
    /* A PackedSearch has these: */
    Py_buffer data;
    PackedSearch packed;
} SearchObject;

typedef struct {
    PyObject *search, *text;
    Query query;
} Call;

static bool is_interrupted(void) {
    return PyErr_CheckSignals() != 0;
}

static bool set_label_costs(SearchObject *self, PyObject *tuple) {
    self->cascade.label_costs.items = calloc((size_t)PyTuple_Size(tuple) + 1, sizeof(LabelCost));
    if (!self->cascade.label_costs.items)
        return PyErr_NoMemory();
    return parse_label_costs(tuple, &self->cascade.label_costs);
}

static bool init_search(void *object, PyObject *args) {
    SearchObject *self = object;
    FstObject *first, *second = NULL;
    PyObject *label_costs;
    int is_reversed;
    if (!PyArg_ParseTuple(args, "O!pO!|O!", FstType, &first, &is_reversed, &PyTuple_Type, &label_costs,
                          FstType, &second))
        return false;
    if (first->has_epsilon_cycle || (second && second->has_epsilon_cycle))
        return raise_status(EPSILON_CYCLE);
    self->is_reversed = is_reversed;
    self->first = Py_NewRef((PyObject *)first);
    self->second = Py_XNewRef((PyObject *)second);
    self->cascade = (Cascade){
        .first = first->fst,
        .second = second ? second->fst : (Fst){0},
        .is_cascade = second != NULL,
        .is_reversed = is_reversed,
        .is_interrupted = is_interrupted,
    };
    return set_label_costs(self, label_costs);
}

static bool init_packed_search(void *object, PyObject *args) {
    SearchObject *self = object;
    PyObject *label_costs;
    int is_inverse;
    if (!PyArg_ParseTuple(args, "y*O!p", &self->data, &PyTuple_Type, &label_costs, &is_inverse) ||
        !set_label_costs(self, label_costs))
        return false;
    self->is_packed = true;
    self->is_reversed = true;
    Status status = packed_open(&self->packed.fst.packed, self->data.buf, (size_t)self->data.len);
    if (status == STATUS_OK)
        status = weighted_fst_init(&self->packed.fst, self->cascade.label_costs, is_inverse);
    return status == STATUS_OK || raise_status(status);
}

static PyObject *search_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords)) {
    return new_object(type, args, init_search);
}

static PyObject *packed_search_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords)) {
    return new_object(type, args, init_packed_search);
}

static void search_dealloc(SearchObject *self) {
    Py_XDECREF(self->first);
    Py_XDECREF(self->second);
    PyBuffer_Release(&self->data);
    free(self->cascade.label_costs.items);
    free(self->packed.fst.labels);
    frontier_cache_free(&self->packed.frontiers);
    free_object((PyObject *)self);
}

int as_search(PyObject *object, void *search) {
    *(PyObject **)search = object;
    if (PyType_GetSlot(Py_TYPE(object), Py_tp_dealloc) == (void *)search_dealloc)
        return true;
    PyErr_SetString(PyExc_TypeError, "expected a search");
    return false;
}

NBest search_n_best(Arena *arena, PyObject *search, const uint32_t *input, size_t length, Query query) {
    SearchObject *self = (SearchObject *)search;
    if (length >= INT32_MAX)
        arena_fail(arena, TOO_LARGE);
    uint32_t *labels = NEW(arena, uint32_t, length + 1);
    for (size_t i = 0; i < length; i++) {
        labels[i] = input[self->is_reversed ? length - 1 - i : i];
        if (!labels[i]) /* 0 is epsilon, which no arc can read */
            return (NBest){0};
    }
    query.labels = labels;
    query.length = (uint32_t)length;
    if (self->is_packed)
        return depth_first_n_best(arena, &self->packed, &query);
    return dijkstra_n_best(arena, &self->cascade, &query);
}

/* The call's text must be a string. */
static NBest n_best(Arena *arena, const Call *call) {
    Py_ssize_t length = PyUnicode_GetLength(call->text);
    uint32_t *labels = NEW(arena, uint32_t, (size_t)length);
    PyUnicode_AsUCS4(call->text, labels, length, false);
    return search_n_best(arena, call->search, labels, (size_t)length, call->query);
}

PyObject *text_of_labels(const uint32_t *labels, size_t length) {
    int little_endian = -1;
    return PyUnicode_DecodeUTF32((const char *)labels, 4 * (Py_ssize_t)length, "surrogatepass",
                                 &little_endian);
}

static PyObject *text_of(const NBest *found, const Output *output) {
    return text_of_labels(found->labels.items + output->start, output->length);
}

static PyObject *run_best(Arena *arena, void *call) {
    NBest found = n_best(arena, call);
    return found.outputs.count ? text_of(&found, found.outputs.items) : Py_NewRef(Py_None);
}

static PyObject *run_paths(Arena *arena, void *call) {
    NBest found = n_best(arena, call);
    PyObject *paths = PyList_New((Py_ssize_t)found.outputs.count);
    for (size_t i = 0; paths && i < found.outputs.count; i++) {
        const Output *output = &found.outputs.items[i];
        PyObject *path =
            Py_BuildValue("Nd", text_of(&found, output), (double)output->cost / UNITS_PER_WEIGHT);
        if (!path || PyList_SetItem(paths, (Py_ssize_t)i, path))
            Py_CLEAR(paths);
    }
    return paths;
}

static PyObject *search_best(PyObject *self, PyObject *text) {
    if (!PyUnicode_Check(text))
        return PyErr_Format(PyExc_TypeError, "expected a string");
    Call call = {self, text, {.n = 1, .margin = INFINITE_COST, .limit = INFINITE_COST - 1}};
    return call_with_arena(run_best, &call);
}

static PyObject *search_paths(PyObject *self, PyObject *args, PyObject *keywords) {
    static char *names[] = {"text", "n", "margin", "limit", NULL};
    Call call = {.search = self};
    PyObject *n = Py_None;
    double margin = INFINITY, limit = INFINITY;
    if (!PyArg_ParseTupleAndKeywords(args, keywords, "U|Odd", names, &call.text, &n, &margin, &limit) ||
        !parse_cost(margin, &call.query.margin) || !parse_cost(limit, &call.query.limit))
        return NULL;
    Py_ssize_t count = n == Py_None ? INT32_MAX : PyNumber_AsSsize_t(n, NULL);
    if (count <= 0)
        return PyErr_Occurred() ? NULL : PyList_New(0);
    call.query.n = (uint32_t)Py_MIN(count, INT32_MAX);
    call.query.limit = Py_MIN(call.query.limit, INFINITE_COST - 1);
    return call_with_arena(run_paths, &call);
}

static PyMethodDef methods[] = {
    {"best", search_best, METH_O, NULL},
    {"paths", (PyCFunction)(void (*)(void))search_paths, METH_VARARGS | METH_KEYWORDS, NULL},
    {0},
};

static PyType_Slot search_slots[] = {
    {Py_tp_new, search_new},
    {Py_tp_dealloc, search_dealloc},
    {Py_tp_methods, methods},
    {0},
};

static PyType_Slot packed_search_slots[] = {
    {Py_tp_new, packed_search_new},
    {Py_tp_dealloc, search_dealloc},
    {Py_tp_methods, methods},
    {0},
};

PyType_Spec search_spec = {
    "lemmatizer._engine._native.Search", sizeof(SearchObject), 0, Py_TPFLAGS_DEFAULT, search_slots,
};

PyType_Spec packed_search_spec = {
    "lemmatizer._engine._native.PackedSearch",
    sizeof(SearchObject),
    0,
    Py_TPFLAGS_DEFAULT,
    packed_search_slots,
};
