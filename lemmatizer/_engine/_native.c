/* Python's view of the searches. Inputs and outputs are strings with one character for each label.
 * A search keeps its state on the stack and holds the GIL, so threads can share every object here. */
#include "searching/python.h"

#include "searching/lookup_type.h"
#include "searching/memo.h"
#include "searching/readings.h"
#include "searching/search_type.h"
#include "searching/weigher.h"

/* [type(*row) for row in rows], for a frozen dataclass with these fields, in a fifth of the time. */
static PyObject *records_function(PyObject *module, PyObject *const *args, Py_ssize_t count) {
    if (count != 3 || !PyType_Check(args[0]) || !PyTuple_Check(args[1]) || !PyList_Check(args[2]))
        return PyErr_Format(PyExc_TypeError, "expected a class, a tuple of names and a list of tuples");
    Py_ssize_t fields = PyTuple_Size(args[1]), rows = PyList_Size(args[2]);
    PyObject *records = PyList_New(rows);
    for (Py_ssize_t i = 0; records && i < rows; i++) {
        PyObject *record = PyType_GenericAlloc((PyTypeObject *)args[0], 0), *row = PyList_GetItem(args[2], i);
        int has_failed = !record || PyList_SetItem(records, i, record) || !row;
        for (Py_ssize_t field = 0; field < fields && !has_failed; field++) {
            PyObject *value = PyTuple_GetItem(row, field);
            has_failed = !value || PyObject_GenericSetAttr(record, PyTuple_GetItem(args[1], field), value);
        }
        if (has_failed) Py_CLEAR(records);
    }
    return records;
}

static PyMethodDef functions[] = {
    {"records", WITH_ARRAY(records_function), NULL},
    {"unpack", unpack_function, METH_O, NULL},
    {NULL},
};

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_native", .m_size = -1, .m_methods = functions};

PyMODINIT_FUNC PyInit__native(void) {
    PyType_Spec *specs[] = {&Machine_spec, &Search_spec, &Lookup_spec, &Shortcuts_spec, &Memo_spec,
                            &Readings_spec, &Weigher_spec};
    PyTypeObject **types[] = {&MachineType, &SearchType, &LookupType, &ShortcutsType, &MemoType,
                              &ReadingsType, &WeigherType};
    PyObject *module = PyModule_Create(&definition);
    for (size_t i = 0; module && i < sizeof specs / sizeof *specs; i++)
        if (!(*types[i] = (PyTypeObject *)PyType_FromSpec(specs[i])) || PyModule_AddType(module, *types[i]))
            Py_CLEAR(module);
    return module;
}
