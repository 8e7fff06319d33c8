/* The extension module `lemmatizer._engine._native`, and the helpers of module.h. */
#include "module.h"

PyTypeObject *FstType;

PyObject *raise_status(Status status) {
    static const char *const damage[] = {
        [BAD_STATE] = "a state is out of range",         [BAD_OFFSET] = "an arc offset is out of range",
        [BAD_LABEL] = "a label is out of range",         [BAD_ORDER] = "its arcs are out of order",
        [BAD_WEIGHT] = "a weight is not a number",       [EPSILON_CYCLE] = "it has an epsilon cycle",
        [NOT_DETERMINISTIC] = "it is not deterministic",
    };
    switch (status) {
    case INTERRUPTED: /* the signal's handler has set the exception */
        return NULL;
    case OUT_OF_MEMORY:
        return PyErr_NoMemory();
    case TOO_LARGE:
        return PyErr_Format(PyExc_OverflowError, "the input has too many paths to search");
    case UNSUPPORTED_WEIGHT:
        return PyErr_Format(PyExc_NotImplementedError, "a weight is negative or over a million");
    default:
        return PyErr_Format(PyExc_ValueError, "%s", damage[status]);
    }
}

static PyObject *call_until_failure(Arena *arena, ArenaFunction function, void *context) {
    if (setjmp(arena->on_failure))
        return raise_status(arena->failure);
    return function(arena, context);
}

PyObject *call_with_arena(ArenaFunction function, void *context) {
    Arena arena;
    arena_init(&arena);
    PyObject *result = call_until_failure(&arena, function, context);
    arena_destroy(&arena);
    return result;
}

bool parse_cost(double weight, Cost *cost) {
    if (check_weight((float)weight) != STATUS_OK) {
        PyErr_SetString(PyExc_ValueError, "a cost must be between 0 and a million, or infinite");
        return false;
    }
    *cost = to_cost((float)weight);
    return true;
}

bool parse_label_costs(PyObject *tuple, LabelCosts *costs) {
    costs->count = (uint32_t)Py_MIN(PyTuple_Size(tuple), MAX_LABEL);
    for (uint32_t i = 0; i < costs->count; i++) {
        double weight;
        int is_hidden;
        if (!PyArg_Parse(PyTuple_GetItem(tuple, i), "(dp)", &weight, &is_hidden) ||
            !parse_cost(weight, &costs->items[i].cost))
            return false;
        costs->items[i].is_hidden = is_hidden;
    }
    return true;
}

PyObject *new_object(PyTypeObject *type, PyObject *args, bool (*init)(void *self, PyObject *args)) {
    PyObject *self = PyType_GenericAlloc(type, 0);
    if (self && !init(self, args))
        Py_CLEAR(self);
    return self;
}

void free_object(PyObject *self) {
    PyTypeObject *type = Py_TYPE(self);
    ((freefunc)PyType_GetSlot(type, Py_tp_free))(self);
    Py_DECREF((PyObject *)type);
}

static PyModuleDef definition = {
    .m_base = PyModuleDef_HEAD_INIT,
    .m_name = "_native",
    .m_size = -1,
    .m_methods = fst_functions,
};

PyMODINIT_FUNC PyInit__native(void) {
    PyType_Spec *specs[] = {&fst_spec,     &search_spec,        &packed_search_spec,
                            &viterbi_spec, &suffix_editor_spec, &column_builder_spec};
    PyObject *module = PyModule_Create(&definition);
    for (size_t i = 0; module && i < sizeof specs / sizeof *specs; i++) {
        PyObject *type = PyType_FromSpec(specs[i]);
        if (!type || PyModule_AddType(module, (PyTypeObject *)type))
            Py_CLEAR(module);
        else if (specs[i] == &fst_spec)
            FstType = (PyTypeObject *)Py_NewRef(type);
        Py_XDECREF(type);
    }
    return module;
}
