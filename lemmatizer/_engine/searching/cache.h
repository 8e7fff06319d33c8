/* The answers for recent words. Each word has a set of two slots, and takes the place of the one less lately used. */
#pragma once

#include "python.h"

#define WAYS 2
#define FIRST_SLOTS 1024 /* most words take a shortcut, and touching new memory costs as much as a search */

typedef struct {
    PyObject *text, *answer; /* plain strings */
    size_t hash;
} Remembered;

typedef struct {
    Remembered *items;
    Py_ssize_t slots, most_slots, added;
} Cache;

static int start_cache(Cache *self, Py_ssize_t most_slots) {
    self->most_slots = most_slots, self->slots = Py_MAX(Py_MIN(most_slots, FIRST_SLOTS), WAYS);
    return (self->items = calloc((size_t)self->slots, sizeof *self->items)) != NULL;
}

static void release_cache(Cache *self) {
    for (Py_ssize_t i = 0; self->items && i < self->slots; i++) {
        Py_XDECREF(self->items[i].text);
        Py_XDECREF(self->items[i].answer);
    }
    free(self->items);
}

static inline Remembered *set_for(const Cache *self, size_t hash) {
    return self->items + hash % (size_t)(self->slots / WAYS) * WAYS;
}

/* It takes over both references. Only strings are dropped, so no other thread can run before the set is whole. */
static void put_first(Cache *self, Remembered entry) {
    Remembered *set = set_for(self, entry.hash), dropped = set[WAYS - 1];
    memmove(set + 1, set, (WAYS - 1) * sizeof *set);
    set[0] = entry;
    Py_XDECREF(dropped.text);
    Py_XDECREF(dropped.answer);
}

static void enlarge_cache(Cache *self) {
    Remembered *old = self->items, *larger = calloc((size_t)self->most_slots, sizeof *larger);
    Py_ssize_t count = self->slots;
    if (!larger) return;
    self->items = larger, self->slots = self->most_slots;
    while (count--)
        if (old[count].text) put_first(self, old[count]);
    free(old);
}

static void remember(Cache *self, PyObject *text, PyObject *answer) {
    if (self->slots < self->most_slots && ++self->added > self->slots) enlarge_cache(self);
    put_first(self, (Remembered){Py_NewRef(text), Py_NewRef(answer), (size_t)PyObject_Hash(text)});
}

/* NULL, with no exception, if it has none. */
static PyObject *recall(Cache *self, PyObject *text) {
    size_t hash = (size_t)PyObject_Hash(text);
    Remembered *set = set_for(self, hash);
    for (int way = 0; way < WAYS && set[way].text; way++) {
        if (set[way].hash != hash || (set[way].text != text && PyUnicode_Compare(set[way].text, text))) continue;
        Remembered found = set[way];
        set[way] = set[0], set[0] = found;
        return Py_NewRef(found.answer);
    }
    return NULL;
}
