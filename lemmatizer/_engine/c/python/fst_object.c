/* Python's `Fst`, and the functions that take or give one: compose, minimize, pack, unpack and suffix_edits.
 */
#include "module.h"

#include "../compile/compose.h"
#include "../compile/edit_graph.h"
#include "../compile/minimize.h"
#include "../compile/pack.h"
#include "../core/packed_fst.h"

static Status view_arrays(FstObject *self, long long start) {
    size_t state_count = (size_t)self->states.len / sizeof(State);
    size_t arc_count = (size_t)self->arcs.len / sizeof(Arc);
    if (start == -1) /* OpenFst's empty FST */
        return STATUS_OK;
    if (state_count >= INT32_MAX || arc_count >= INT32_MAX || start < 0 || start >= INT32_MAX)
        return BAD_STATE;
    self->fst =
        (Fst){self->states.buf, self->arcs.buf, (uint32_t)state_count, (uint32_t)arc_count, (uint32_t)start};
    return fst_check(&self->fst);
}

static PyObject *find_epsilon_cycle(Arena *arena, void *context) {
    FstObject *self = context;
    self->has_epsilon_cycle = fst_has_epsilon_cycle(arena, &self->fst);
    return Py_NewRef((PyObject *)self);
}

static PyObject *fst_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords)) {
    FstObject *self = (FstObject *)PyType_GenericAlloc(type, 0);
    PyObject *result = NULL;
    long long start;
    if (self && PyArg_ParseTuple(args, "y*y*L", &self->states, &self->arcs, &start)) {
        Status status = view_arrays(self, start);
        result = status ? raise_status(status) : call_with_arena(find_epsilon_cycle, self);
    }
    Py_XDECREF((PyObject *)self);
    return result;
}

static void fst_dealloc(FstObject *self) {
    PyBuffer_Release(&self->states);
    PyBuffer_Release(&self->arcs);
    free_object((PyObject *)self);
}

static PyType_Slot fst_slots[] = {{Py_tp_new, fst_new}, {Py_tp_dealloc, fst_dealloc}, {0}};

PyType_Spec fst_spec = {
    "lemmatizer._engine._native.Fst", sizeof(FstObject), 0, Py_TPFLAGS_DEFAULT, fst_slots,
};

static PyObject *arrays_of(Fst fst) {
    if (!fst.state_count) /* its arrays are null, which would become None */
        return Py_BuildValue("yy", "", "");
    return Py_BuildValue("y#y#", fst.states, (Py_ssize_t)(fst.state_count * sizeof(State)), fst.arcs,
                         (Py_ssize_t)(fst.arc_count * sizeof(Arc)));
}

static const Fst *nonempty_fst(Arena *arena, const FstObject *object) {
    if (!object->fst.state_count)
        arena_fail(arena, BAD_STATE);
    return &object->fst;
}

static bool label_costs_in_arena(Arena *arena, PyObject *tuple, LabelCosts *costs) {
    costs->items = NEW(arena, LabelCost, (size_t)PyTuple_Size(tuple));
    return parse_label_costs(tuple, costs);
}

static PyObject *run_compose(Arena *arena, void *args) {
    FstObject *first, *second;
    if (!PyArg_ParseTuple(args, "O!O!", FstType, &first, FstType, &second))
        return NULL;
    return arrays_of(compose(arena, nonempty_fst(arena, first), nonempty_fst(arena, second)));
}

static PyObject *run_minimize(Arena *arena, void *args) {
    FstObject *fst;
    if (!PyArg_ParseTuple(args, "O!", FstType, &fst))
        return NULL;
    return arrays_of(minimize(arena, nonempty_fst(arena, fst)));
}

static PyObject *run_pack(Arena *arena, void *args) {
    FstObject *fst;
    PyObject *tuple = NULL;
    LabelCosts costs;
    if (!PyArg_ParseTuple(args, "O!|O!", FstType, &fst, &PyTuple_Type, &tuple) ||
        (tuple && !label_costs_in_arena(arena, tuple, &costs)))
        return NULL;
    ByteVector data = pack(arena, nonempty_fst(arena, fst), tuple ? &costs : NULL);
    return PyBytes_FromStringAndSize((const char *)data.items, (Py_ssize_t)data.count);
}

static PyObject *run_unpack(Arena *arena, void *context) {
    const Py_buffer *data = context;
    PackedFst packed;
    Status status = packed_open(&packed, data->buf, (size_t)data->len);
    return status ? raise_status(status) : arrays_of(packed_unpack(arena, &packed));
}

static PyObject *run_suffix_edits(Arena *arena, void *args) {
    FstObject *analyzer;
    PyObject *settings;
    if (!PyArg_ParseTuple(args, "O!O!", FstType, &analyzer, &PyTuple_Type, &settings))
        return NULL;
    if (analyzer->has_epsilon_cycle)
        return raise_status(EPSILON_CYCLE);
    Py_ssize_t count = PyTuple_Size(settings);
    uint32_t *starts = NEW(arena, uint32_t, (size_t)count);
    EditGraph graph = {0};
    for (Py_ssize_t i = 0; i < count; i++) {
        PyObject *tuple;
        unsigned common_label;
        LabelCosts costs;
        if (!PyArg_Parse(PyTuple_GetItem(settings, i), "(O!I)", &PyTuple_Type, &tuple, &common_label) ||
            !label_costs_in_arena(arena, tuple, &costs) || PyErr_CheckSignals())
            return NULL;
        starts[i] = determinize_edits(arena, &graph, &analyzer->fst, costs, common_label);
    }
    ByteVector data = encode_edits(arena, &graph, starts, (size_t)count);
    PyObject *offsets = PyList_New(count);
    for (Py_ssize_t i = 0; offsets && i < count; i++) {
        PyObject *offset = PyLong_FromUnsignedLong(starts[i]);
        if (!offset || PyList_SetItem(offsets, i, offset))
            Py_CLEAR(offsets);
    }
    return Py_BuildValue("y#N", data.items, (Py_ssize_t)data.count, offsets);
}

static PyObject *py_compose(PyObject *Py_UNUSED(module), PyObject *args) {
    return call_with_arena(run_compose, args);
}

static PyObject *py_minimize(PyObject *Py_UNUSED(module), PyObject *args) {
    return call_with_arena(run_minimize, args);
}

static PyObject *py_pack(PyObject *Py_UNUSED(module), PyObject *args) {
    return call_with_arena(run_pack, args);
}

static PyObject *py_suffix_edits(PyObject *Py_UNUSED(module), PyObject *args) {
    return call_with_arena(run_suffix_edits, args);
}

static PyObject *py_unpack(PyObject *Py_UNUSED(module), PyObject *source) {
    Py_buffer data;
    if (PyObject_GetBuffer(source, &data, PyBUF_SIMPLE))
        return NULL;
    PyObject *arrays = call_with_arena(run_unpack, &data);
    PyBuffer_Release(&data);
    return arrays;
}

PyMethodDef fst_functions[] = {
    {"compose", py_compose, METH_VARARGS, NULL}, {"minimize", py_minimize, METH_VARARGS, NULL},
    {"pack", py_pack, METH_VARARGS, NULL},       {"suffix_edits", py_suffix_edits, METH_VARARGS, NULL},
    {"unpack", py_unpack, METH_O, NULL},         {0},
};
