/* Memo(searches, otherwise, slots, longest): a function from string to string, with a cache of fixed size.
 *
 * A string of ASCII without capitals or ` goes to each search in turn, and the first ASCII output is the answer.
 * A function in the list is replaced, on first use, by the search (or None) that it returns.
 * Any other string goes to `otherwise`. One longer than `longest` is its own answer. Included by _search.c. */
#pragma once

#include <stddef.h>

#define WAYS 2

typedef struct {
    PyObject *text, *answer;
    size_t hash;
} Remembered;

typedef struct {
    PyObject_HEAD
    vectorcallfunc call;
    PyObject *searches, *otherwise;
    Py_ssize_t slots, longest;
    Remembered *cache;
} MemoObject;

static int is_same(PyObject *a, PyObject *b) {
    Py_ssize_t length = PyUnicode_GET_LENGTH(a);
    return a == b || (length == PyUnicode_GET_LENGTH(b) && PyUnicode_KIND(a) == PyUnicode_KIND(b) &&
                      !memcmp(PyUnicode_DATA(a), PyUnicode_DATA(b), length * PyUnicode_KIND(a)));
}

static PyObject *work_out(MemoObject *self, PyObject *text) {
    int is_plain = PyUnicode_IS_ASCII(text);
    for (Py_ssize_t i = 0; is_plain && i < PyUnicode_GET_LENGTH(text); i++)
        is_plain = !Py_ISUPPER(PyUnicode_1BYTE_DATA(text)[i]) && PyUnicode_1BYTE_DATA(text)[i] != '`';
    for (Py_ssize_t i = 0; is_plain && i < PyList_GET_SIZE(self->searches); i++) {
        PyObject *search = PyList_GET_ITEM(self->searches, i);
        if (PyCallable_Check(search)) {
            PyObject *loader = Py_NewRef(search); /* another thread may replace it meanwhile */
            search = PyObject_CallNoArgs(loader);
            Py_DECREF(loader);
            if (!search || PyList_SetItem(self->searches, i, search)) return NULL;
        }
        if (!Py_IS_TYPE(search, &SearchType)) continue;
        PyObject *best = Search_best((SearchObject *)search, text);
        if (!best || (best != Py_None && PyUnicode_IS_ASCII(best))) return best;
        Py_DECREF(best);
    }
    return PyObject_CallOneArg(self->otherwise, text);
}

static PyObject *Memo_call(MemoObject *self, PyObject *const *args, size_t count, PyObject *keywords) {
    if (PyVectorcall_NARGS(count) != 1 || keywords) return PyErr_Format(PyExc_TypeError, "expected one string");
    PyObject *text = args[0];
    if (!is_text(text)) return NULL;
    if (PyUnicode_GET_LENGTH(text) > self->longest) return Py_NewRef(text);
    size_t hash = (size_t)PyUnicode_Type.tp_hash(text);
    Remembered *set = self->cache + hash % (size_t)(self->slots / WAYS) * WAYS;
    for (int way = 0; way < WAYS && set[way].text; way++) {
        if (set[way].hash != hash || !is_same(set[way].text, text)) continue;
        Remembered found = set[way];
        set[way] = set[0], set[0] = found;
        return Py_NewRef(found.answer);
    }
    /* A subclass of str could hold on to anything, so the cache keeps a plain copy. */
    if (!(text = PyUnicode_FromObject(text))) return NULL;
    PyObject *answer = work_out(self, text);
    if (!answer) {
        Py_DECREF(text);
        return NULL;
    }
    if (PyUnicode_CheckExact(answer) && is_same(answer, text)) Py_SETREF(answer, Py_NewRef(text));
    /* Other threads may have run meanwhile, but none can from here until the set is whole again. */
    Remembered dropped = set[WAYS - 1];
    memmove(set + 1, set, (WAYS - 1) * sizeof *set);
    set[0] = (Remembered){text, Py_NewRef(answer), hash};
    Py_XDECREF(dropped.text);
    Py_XDECREF(dropped.answer);
    return answer;
}

static void Memo_dealloc(MemoObject *self) {
    for (Py_ssize_t i = 0; self->cache && i < self->slots; i++) {
        Py_XDECREF(self->cache[i].text);
        Py_XDECREF(self->cache[i].answer);
    }
    free(self->cache);
    Py_XDECREF(self->searches);
    Py_XDECREF(self->otherwise);
    Py_TYPE(self)->tp_free(self);
}

static PyObject *Memo_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    PyObject *searches, *otherwise;
    Py_ssize_t slots, longest;
    if (!PyArg_ParseTuple(args, "OOnn", &searches, &otherwise, &slots, &longest)) return NULL;
    MemoObject *self = (MemoObject *)type->tp_alloc(type, 0);
    if (!self) return NULL;
    self->call = (vectorcallfunc)Memo_call;
    self->searches = PySequence_List(searches);
    self->otherwise = Py_NewRef(otherwise);
    self->slots = Py_MAX(slots, WAYS);
    self->longest = longest;
    if (self->searches && (self->cache = calloc(self->slots, sizeof *self->cache))) return (PyObject *)self;
    Py_DECREF(self);
    return PyErr_Occurred() ? NULL : PyErr_NoMemory();
}

static PyTypeObject MemoType = {
    PyVarObject_HEAD_INIT(NULL, 0)
    .tp_name = "lemmatizer._engine._search.Memo",
    .tp_basicsize = sizeof(MemoObject),
    .tp_flags = Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_VECTORCALL,
    .tp_new = Memo_new,
    .tp_dealloc = (destructor)Memo_dealloc,
    .tp_call = PyVectorcall_Call,
    .tp_vectorcall_offset = offsetof(MemoObject, call),
};
