/* What the bindings share. ../../_native.pyi describes the module as Python sees it.
 *
 * It keeps to Python's stable ABI, so one wheel serves every version. No call releases the GIL while it
 * changes an object, so threads can share them all. */
#pragma once

#define Py_LIMITED_API 0x030B0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "../core/fst.h"

typedef struct {
    PyObject_HEAD
    Py_buffer states, arcs;
    Fst fst;
    bool has_epsilon_cycle;
} FstObject;

extern PyTypeObject *FstType;
extern PyType_Spec fst_spec, search_spec, packed_search_spec, viterbi_spec, suffix_editor_spec;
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

/* The last step of a type's deallocator. */
void free_object(PyObject *self);
