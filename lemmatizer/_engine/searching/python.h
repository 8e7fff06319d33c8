/* What both extension modules need of Python. They keep to its stable ABI, so one wheel serves every version. */
#pragma once

#define Py_LIMITED_API 0x030B0000
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "machine.h"

static void *raise_verdict(Verdict verdict) {
    static const char *const causes[] = {
        [UNSUPPORTED_WEIGHT] = "a weight is negative or over a million",
        [OUT_OF_MEMORY] = "no memory to check the machine",
        [BAD_STATE] = "a state is out of range",
        [BAD_OFFSET] = "an arc offset is out of range",
        [BAD_LABEL] = "a label is out of range",
        [BAD_ORDER] = "its arcs are out of order",
        [BAD_WEIGHT] = "a weight is not a number",
        [EPSILON_CYCLE] = "it has an epsilon cycle",
    };
    PyObject *type = verdict == UNSUPPORTED_WEIGHT ? PyExc_NotImplementedError
                     : verdict == OUT_OF_MEMORY    ? PyExc_MemoryError
                                                   : PyExc_ValueError;
    PyErr_SetString(type, causes[verdict]);
    return NULL;
}

/* Checks only that the numbers fit. */
static Verdict view_machine(Machine *machine, const Py_buffer *states, const Py_buffer *arcs, long long start) {
    size_t state_count = states->len / sizeof(State), arc_count = arcs->len / sizeof(Arc);
    if (start == -1) start = state_count = arc_count = 0;
    *machine = (Machine){states->buf, arcs->buf, (uint32_t)state_count, (uint32_t)arc_count, (uint32_t)start};
    return state_count < INT32_MAX && arc_count < INT32_MAX && start >= 0 && start < INT32_MAX ? SOUND : BAD_STATE;
}

/* Infinity becomes `infinite`. */
static int cost_to_units(double cost, int64_t infinite, int64_t *units) {
    if (check_weight((float)cost) != SOUND) {
        PyErr_SetString(PyExc_ValueError, "a cost must be between 0 and a million, or infinite");
        return 0;
    }
    *units = (float)cost == INFINITY ? infinite : to_units((float)cost);
    return 1;
}

static uint32_t count_prices(PyObject *tuple) { return (uint32_t)Py_MIN(PyTuple_Size(tuple), MAX_LABEL); }

/* From a tuple of (cost, is hidden). `prices` has room for `count_prices` of them. */
static int read_prices(PyObject *tuple, Price *prices) {
    for (uint32_t i = 0, count = count_prices(tuple); i < count; i++) {
        double cost;
        if (!PyArg_Parse(PyTuple_GetItem(tuple, i), "(dp)", &cost, &prices[i].hidden)) return 0;
        if (!cost_to_units(cost, FORBIDDEN, &prices[i].units)) return 0;
    }
    return 1;
}
