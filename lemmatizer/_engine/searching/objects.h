/* Strings of labels, and what the module's types have in common. */
#pragma once

#include "python.h"
#include "scratch.h"

#define SHORT_TEXT 128

static PyTypeObject *MachineType, *SearchType, *LookupType, *ShortcutsType, *MemoType, *ReadingsType, *WeigherType;

static void free_object(PyObject *self) {
    PyTypeObject *type = Py_TYPE(self);
    ((freefunc)PyType_GetSlot(type, Py_tp_free))(self);
    Py_DECREF((PyObject *)type);
}

static void *raise_not_text(PyObject *text) {
    PyObject *name = PyType_GetName(Py_TYPE(text));
    if (name) PyErr_Format(PyExc_TypeError, "expected a string, not %U", name);
    Py_XDECREF(name);
    return NULL;
}

/* A string's labels, followed by a zero. */
typedef struct {
    uint32_t *items, inside[SHORT_TEXT];
    size_t length;
} Labels;

/* On success the caller must RELEASE them. */
static int read_labels(PyObject *text, Labels *labels) {
    if (!PyUnicode_Check(text)) return raise_not_text(text), 0;
    size_t length = labels->length = (size_t)PyUnicode_GetLength(text);
    labels->items = length < SHORT_TEXT ? labels->inside : length < MAX_ITEMS ? malloc(4 * (length + 1)) : NULL;
    if (!labels->items) return PyErr_SetString(PyExc_OverflowError, "the input has too many paths to search"), 0;
    if (PyUnicode_AsUCS4(text, labels->items, (Py_ssize_t)length + 1, 1)) return 1;
    return RELEASE(*labels), 0;
}

static PyObject *text_of(const uint32_t *labels, size_t length) {
    char bytes[SHORT_TEXT];
    uint32_t all = length > SHORT_TEXT ? 256 : 0;
    for (size_t i = 0; i < length && i < SHORT_TEXT; i++) bytes[i] = (char)labels[i], all |= labels[i];
    if (all < 256) return PyUnicode_DecodeLatin1(bytes, (Py_ssize_t)length, NULL);
    int little_endian = -1;
    return PyUnicode_DecodeUTF32((const char *)labels, 4 * (Py_ssize_t)length, "surrogatepass", &little_endian);
}

static int read_count(PyObject *n, uint32_t *count) {
    Py_ssize_t wanted = n == Py_None ? INT32_MAX : PyNumber_AsSsize_t(n, NULL);
    *count = (uint32_t)Py_MAX(0, Py_MIN(wanted, INT32_MAX));
    return wanted != -1 || !PyErr_Occurred();
}

/* A tuple of numbers from `least` up to `beyond`, as an array that the caller frees. NULL with an exception. */
static int32_t *read_numbers(PyObject *tuple, long least, Py_ssize_t beyond) {
    int32_t *numbers = calloc((size_t)PyTuple_Size(tuple) + 1, sizeof *numbers);
    if (!numbers) return (void *)PyErr_NoMemory();
    for (Py_ssize_t i = 0; i < PyTuple_Size(tuple) && !PyErr_Occurred(); i++) {
        long number = PyLong_AsLong(PyTuple_GetItem(tuple, i));
        if (!PyErr_Occurred() && (number < least || number >= beyond))
            PyErr_SetString(PyExc_ValueError, "a number is out of range");
        numbers[i] = (int32_t)number;
    }
    return PyErr_Occurred() ? free(numbers), NULL : numbers;
}

/* The arguments of `paths`. */
typedef struct {
    PyObject *text;
    uint32_t wanted;
    int64_t margin, limit;
} Query;

static int read_query(PyObject *args, PyObject *keywords, int64_t no_bound, Query *query) {
    static char *names[] = {"text", "n", "margin", "limit", NULL};
    PyObject *n = Py_None;
    double margin = INFINITY, limit = INFINITY;
    return PyArg_ParseTupleAndKeywords(args, keywords, "U|O$dd", names, &query->text, &n, &margin, &limit) &&
           read_count(n, &query->wanted) && cost_to_units(margin, no_bound, &query->margin) &&
           cost_to_units(limit, no_bound, &query->limit);
}

/* Puts (output, cost) in the list, or else clears the list. It takes over the reference to `output`. */
static void set_path(PyObject **paths, Py_ssize_t index, PyObject *output, int64_t units) {
    PyObject *cost = output ? PyFloat_FromDouble((double)units / UNITS_PER_COST) : NULL;
    PyObject *pair = cost ? PyTuple_Pack(2, output, cost) : NULL;
    Py_XDECREF(output), Py_XDECREF(cost);
    if (!pair || PyList_SetItem(*paths, index, pair)) Py_CLEAR(*paths);
}

#define TYPE_SPEC(Name, flags, ...) \
    static PyType_Slot Name##_slots[] = {{Py_tp_new, Name##_new}, {Py_tp_dealloc, Name##_dealloc}, __VA_ARGS__}; \
    static PyType_Spec Name##_spec = {"lemmatizer._engine._native." #Name, sizeof(Name##Object), 0, \
                                      Py_TPFLAGS_DEFAULT | Py_TPFLAGS_IMMUTABLETYPE | (flags), Name##_slots}
#define WITH_ARRAY(function) (PyCFunction)(void (*)(void))function, METH_FASTCALL
#define WITH_KEYWORDS(function) (PyCFunction)(void (*)(void))function, METH_VARARGS | METH_KEYWORDS
