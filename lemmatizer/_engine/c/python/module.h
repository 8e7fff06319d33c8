/* What the bindings share. ../../_native.pyi describes the module as Python sees it.
 *
 * It keeps to Python's stable ABI, so one wheel serves every version. No call releases the GIL while it
 * changes an object, so threads can share them all. */
#pragma once

#define Py_LIMITED_API 0x030B0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "../search/query.h"

/* As in _runtime/caching.py. A longer word goes to the Python fallback. */
#define MAX_WORD_LENGTH 100

typedef struct {
    PyObject_HEAD
    Py_buffer states, arcs;
    Fst fst;
    bool has_epsilon_cycle;
} FstObject;

extern PyTypeObject *FstType;
extern PyType_Spec fst_spec, search_spec, packed_search_spec, viterbi_spec, suffix_editor_spec,
    column_builder_spec;
extern PyMethodDef fst_functions[];

/* Sets the exception for a failure, and returns NULL. */
PyObject *raise_status(Status status);

/* Calls the function with a new arena, frees that, and turns its failure into an exception. The function may
 * be left by a jump, so it must own no reference while it calls anything that takes the arena. */
typedef PyObject *(*ArenaFunction)(Arena *arena, void *context);
PyObject *call_with_arena(ArenaFunction function, void *context);

/* Each of these returns false with an exception. */
bool parse_cost(double weight, Cost *cost);
bool parse_label_costs(PyObject *tuple, LabelCosts *costs); /* `costs` has room for the tuple's items */

/* A converter for PyArg_Parse, which takes a `Search` or a `PackedSearch`. */
int as_search(PyObject *object, void *search);

/* Runs one of those on the labels, which are in the order of the text. It fills in the query's own. */
NBest search_n_best(Arena *arena, PyObject *search, const uint32_t *input, size_t length, Query query);

/* A string with a character for each label. */
PyObject *text_of_labels(const uint32_t *labels, size_t length);

/* A type's constructor. `init` fills in a zeroed object, or returns false with an exception. */
PyObject *new_object(PyTypeObject *type, PyObject *args, bool (*init)(void *self, PyObject *args));

/* The last step of a type's deallocator. */
void free_object(PyObject *self);
