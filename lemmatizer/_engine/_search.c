/* Python's view of the search. Inputs and outputs are strings with one character for each label.
 * A search keeps its state on the stack and holds the GIL, so threads can share every object here. */
#define PY_SSIZE_T_CLEAN
#include <Python.h>

#include "search.h"

typedef struct {
    PyObject_HEAD
    Py_buffer states, arcs;
    Machine machine;
} MachineObject;

typedef struct {
    PyObject_HEAD
    PyObject *machine, *then;
    Plan plan;
} SearchObject;

static void raise_verdict(Verdict verdict) {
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
}

static void Machine_dealloc(MachineObject *self) {
    PyBuffer_Release(&self->states);
    PyBuffer_Release(&self->arcs);
    Py_TYPE(self)->tp_free(self);
}

static PyObject *Machine_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    MachineObject *self = (MachineObject *)type->tp_alloc(type, 0);
    long long start;
    if (!self) return NULL;
    if (PyArg_ParseTuple(args, "y*y*L", &self->states, &self->arcs, &start)) {
        size_t states = self->states.len / sizeof(State), arcs = self->arcs.len / sizeof(Arc);
        if (start == -1 && !states) start = 0;
        self->machine = (Machine){self->states.buf, self->arcs.buf, states, arcs, start};
        int fits = states < INT32_MAX && arcs < INT32_MAX && start >= 0 && start < INT32_MAX;
        Verdict verdict = fits ? check_machine(&self->machine) : BAD_STATE;
        if (verdict == SOUND) return (PyObject *)self;
        raise_verdict(verdict);
    }
    Py_DECREF(self);
    return NULL;
}

static PyTypeObject MachineType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "lemmatizer._engine._search.Machine",
    .tp_basicsize = sizeof(MachineObject),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = Machine_new,
    .tp_dealloc = (destructor)Machine_dealloc,
};

/* Infinity becomes `infinite`. */
static int cost_to_units(double cost, int64_t infinite, int64_t *units) {
    if (check_weight((float)cost) != SOUND) {
        PyErr_SetString(PyExc_ValueError, "a cost must be between 0 and a million, or infinite");
        return 0;
    }
    *units = (float)cost == INFINITY ? infinite : to_units((float)cost);
    return 1;
}

static void Search_dealloc(SearchObject *self) {
    Py_XDECREF(self->machine);
    Py_XDECREF(self->then);
    free(self->plan.prices);
    Py_TYPE(self)->tp_free(self);
}

static PyObject *Search_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    PyObject *machine, *prices, *then = NULL;
    int backwards;
    if (!PyArg_ParseTuple(args, "O!pO!|O!", &MachineType, &machine, &backwards, &PyTuple_Type, &prices,
                          &MachineType, &then))
        return NULL;
    SearchObject *self = (SearchObject *)type->tp_alloc(type, 0);
    if (!self) return NULL;
    Plan *plan = &self->plan;
    self->machine = Py_NewRef(machine);
    self->then = Py_XNewRef(then);
    plan->machine = ((MachineObject *)machine)->machine;
    if (then) plan->then = ((MachineObject *)then)->machine;
    plan->cascade = then != NULL;
    plan->backwards = backwards;
    plan->price_count = (uint32_t)Py_MIN(PyTuple_GET_SIZE(prices), MAX_LABEL);
    plan->prices = calloc((size_t)plan->price_count + 1, sizeof(Price));
    if (!plan->prices) PyErr_NoMemory();
    for (uint32_t i = 0; i < plan->price_count && !PyErr_Occurred(); i++) {
        double cost;
        if (PyArg_Parse(PyTuple_GET_ITEM(prices, i), "(dp)", &cost, &plan->prices[i].hidden))
            cost_to_units(cost, FORBIDDEN, &plan->prices[i].units);
    }
    if (PyErr_Occurred()) Py_CLEAR(self);
    return (PyObject *)self;
}

#define SHORT_TEXT 128

static int is_text(PyObject *text) {
    if (PyUnicode_Check(text)) return PyUnicode_READY(text) == 0;
    PyErr_Format(PyExc_TypeError, "expected a string, not %s", Py_TYPE(text)->tp_name);
    return 0;
}

/* On success the caller releases `run`. */
static int search_text(SearchObject *self, Run *run, PyObject *text, uint32_t wanted, int64_t margin,
                       int64_t limit) {
    if (!is_text(text)) return 0;
    Py_ssize_t length = PyUnicode_GET_LENGTH(text);
    uint32_t short_input[SHORT_TEXT], *input = short_input;
    if (length >= SHORT_TEXT) input = length < MAX_ITEMS ? malloc((length + 1) * sizeof *input) : NULL;
    if (input) {
        int kind = PyUnicode_KIND(text);
        const void *data = PyUnicode_DATA(text);
        for (Py_ssize_t i = 0; i < length; i++) {
            uint32_t label = PyUnicode_READ(kind, data, i);
            if (!label) wanted = 0; /* 0 is epsilon, which no arc can read */
            input[self->plan.backwards ? length - 1 - i : i] = label;
        }
        input[length] = 0;
        search(run, &self->plan, input, wanted, margin, limit);
        if (input != short_input) free(input);
        if (!run->overflowed) return 1;
        release(run);
    }
    PyErr_SetString(PyExc_OverflowError, "the input has too many paths to search");
    return 0;
}

static PyObject *output_of(const Run *run, const Path *path) {
    const Letter *letters = run->letters.items;
    uint32_t highest = 0;
    for (uint32_t at = path->output; at; at = letters[at].previous) highest = Py_MAX(highest, letters[at].label);
    PyObject *text = PyUnicode_New(path->length, highest);
    if (!text) return NULL;
    int kind = PyUnicode_KIND(text);
    void *data = PyUnicode_DATA(text);
    for (uint32_t at = path->output, i = 0; at; at = letters[at].previous, i++)
        PyUnicode_WRITE(kind, data, run->plan->backwards ? i : path->length - 1 - i, letters[at].label);
    return text;
}

static PyObject *Search_best(SearchObject *self, PyObject *text) {
    Run run;
    if (!search_text(self, &run, text, 1, NO_BOUND, NO_BOUND)) return NULL;
    PyObject *best = run.results.count ? output_of(&run, run.results.items) : Py_NewRef(Py_None);
    release(&run);
    return best;
}

static PyObject *Search_paths(SearchObject *self, PyObject *args, PyObject *keywords) {
    static char *names[] = {"text", "n", "margin", "limit", NULL};
    PyObject *text, *n = Py_None;
    double margin = INFINITY, limit = INFINITY;
    int64_t margin_units, limit_units;
    if (!PyArg_ParseTupleAndKeywords(args, keywords, "U|O$dd", names, &text, &n, &margin, &limit)) return NULL;
    Py_ssize_t wanted = n == Py_None ? INT32_MAX : PyNumber_AsSsize_t(n, NULL);
    if (wanted == -1 && PyErr_Occurred()) return NULL;
    if (!cost_to_units(margin, NO_BOUND, &margin_units) || !cost_to_units(limit, NO_BOUND, &limit_units))
        return NULL;
    Run run;
    wanted = Py_MAX(0, Py_MIN(wanted, INT32_MAX));
    if (!search_text(self, &run, text, (uint32_t)wanted, margin_units, limit_units)) return NULL;
    PyObject *paths = PyList_New(run.results.count);
    for (uint32_t i = 0; paths && i < run.results.count; i++) {
        const Path *path = &run.results.items[i];
        PyObject *pair = Py_BuildValue("Nd", output_of(&run, path), (double)path->cost / UNITS_PER_COST);
        if (pair) PyList_SET_ITEM(paths, i, pair);
        else Py_CLEAR(paths);
    }
    release(&run);
    return paths;
}

static PyMethodDef Search_methods[] = {
    {"best", (PyCFunction)Search_best, METH_O, NULL},
    {"paths", (PyCFunction)(void (*)(void))Search_paths, METH_VARARGS | METH_KEYWORDS, NULL},
    {NULL},
};

static PyTypeObject SearchType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "lemmatizer._engine._search.Search",
    .tp_basicsize = sizeof(SearchObject),
    .tp_flags = Py_TPFLAGS_DEFAULT,
    .tp_new = Search_new,
    .tp_dealloc = (destructor)Search_dealloc,
    .tp_methods = Search_methods,
};

#include "memo.h"

static PyModuleDef definition = {PyModuleDef_HEAD_INIT, .m_name = "_search", .m_size = -1};

PyMODINIT_FUNC PyInit__search(void) {
    PyObject *module = PyModule_Create(&definition);
    PyTypeObject *types[] = {&MachineType, &SearchType, &MemoType};
    for (size_t i = 0; module && i < Py_ARRAY_LENGTH(types); i++)
        if (PyModule_AddType(module, types[i])) Py_CLEAR(module);
    return module;
}
