/* Readings(searches, slots, slot_of_mark, common): `of(word)`, the distinct lemmas and tags of a plain word.
 *
 * `searches` is as casing.h has it, and each writes a lemma, its case class, and last a mark that is its tag.
 * `slots` has UD's part of speech and the tags of each slot, and `slot_of_mark` a number there, or -1.
 * It gives what `Analyzer.readings` would work out in Python, or else None. */
#pragma once

#include "casing.h"
#include "lookup_type.h"

#define MOST_READINGS 96
#define MOST_LEMMAS 32

typedef struct {
    PyObject_HEAD
    Searches searches;
    PyObject *slots;
    int32_t *slot_of_mark;
    uint32_t mark_count, common;
} ReadingsObject;

typedef struct {
    int64_t cost;
    uint32_t lemma, slot;
    int is_known;
} Reading;

/* The cheapest is first. */
typedef struct {
    uint32_t count, lemma_count;
    Reading items[MOST_READINGS];
    Lemma lemmas[MOST_LEMMAS];
    PyObject *objects[MOST_LEMMAS]; /* made when first needed */
} Found;

static void Readings_dealloc(ReadingsObject *self) {
    release_searches(&self->searches);
    Py_XDECREF(self->slots);
    free(self->slot_of_mark);
    free_object((PyObject *)self);
}

static PyObject *Readings_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    PyObject *loader, *slots, *numbers, *pos, *tags;
    unsigned common;
    if (!PyArg_ParseTuple(args, "OO!O!I", &loader, &PyTuple_Type, &slots, &PyTuple_Type, &numbers, &common))
        return NULL;
    for (Py_ssize_t i = 0; i < PyTuple_Size(slots); i++)
        if (!PyArg_ParseTuple(PyTuple_GetItem(slots, i), "UU", &pos, &tags)) return NULL;
    ReadingsObject *self = (ReadingsObject *)PyType_GenericAlloc(type, 0);
    if (!self) return NULL;
    self->searches.loader = Py_NewRef(loader), self->slots = Py_NewRef(slots);
    self->common = common, self->mark_count = (uint32_t)PyTuple_Size(numbers);
    if ((self->slot_of_mark = read_numbers(numbers, -1, PyTuple_Size(slots)))) return (PyObject *)self;
    Py_DECREF((PyObject *)self);
    return NULL;
}

static inline PyObject *pos_of(const ReadingsObject *self, uint32_t slot) {
    return PyTuple_GetItem(PyTuple_GetItem(self->slots, slot), 0);
}

static inline PyObject *tags_of(const ReadingsObject *self, uint32_t slot) {
    return PyTuple_GetItem(PyTuple_GetItem(self->slots, slot), 1);
}

/* Its place in `found`, or -1 if there is no room. */
static int lemma_number(Found *found, const Lemma *lemma) {
    for (uint32_t i = 0; i < found->lemma_count; i++)
        if (found->lemmas[i].length == lemma->length && !memcmp(found->lemmas[i].text, lemma->text, lemma->length))
            return (int)i;
    if (found->lemma_count == MOST_LEMMAS) return -1;
    found->lemmas[found->lemma_count] = *lemma, found->objects[found->lemma_count] = NULL;
    return (int)found->lemma_count++;
}

/* A borrowed reference. */
static PyObject *lemma_in(Found *found, uint32_t number, const Word *word) {
    if (!found->objects[number]) found->objects[number] = lemma_object(&found->lemmas[number], word);
    return found->objects[number];
}

static void release_found(Found *found) {
    for (uint32_t i = 0; i < found->lemma_count; i++) Py_XDECREF(found->objects[i]);
}

/* Whether two outputs differ at most in their case class. */
static int have_one_stem_and_tag(const Walk *walk, const Output *a, const Output *b) {
    const uint32_t *first = walk->text.items + a->start, *second = walk->text.items + b->start;
    if (!b->length || first[a->length - 1] != second[b->length - 1]) return 0;
    for (uint32_t i = 0, k = 0;; i++, k++) {
        while (i < a->length && first[i] >= FIRST_MARK) i++;
        while (k < b->length && second[k] >= FIRST_MARK) k++;
        if (i == a->length || k == b->length) return i == a->length && k == b->length;
        if (first[i] != second[k]) return 0;
    }
}

static int add_reading(const ReadingsObject *self, const Walk *walk, const Output *output, Shape shape, Found *found) {
    const uint32_t *labels = walk->text.items + output->start;
    uint32_t mark = output->length ? labels[output->length - 1] - FIRST_MARK : UINT32_MAX;
    Lemma lemma;
    int is_common, number;
    if (mark >= self->mark_count || self->slot_of_mark[mark] < 0 || found->count == MOST_READINGS) return 0;
    if (!read_lemma(labels, output->length - 1, self->common, &lemma, &is_common)) return 0;
    if (is_common ? shape == CAPITALIZED && first_word_length(&lemma) < lemma.length : !recase(&lemma, shape)) return 0;
    if ((number = lemma_number(found, &lemma)) < 0) return 0;
    Reading reading = {output->cost, (uint32_t)number, (uint32_t)self->slot_of_mark[mark], output->is_clean};
    for (uint32_t i = 0; shape != LOWER && i < found->count; i++)
        if (found->items[i].lemma == reading.lemma && found->items[i].slot == reading.slot) return 1;
    for (uint32_t i = 0; shape != LOWER && i < walk->found.count && !reading.is_known; i++)
        reading.is_known = walk->found.items[i].is_clean && have_one_stem_and_tag(walk, output, &walk->found.items[i]);
    found->items[found->count++] = reading;
    return 1;
}

/* Those within `margin` of the cheapest. False if Python must find them, or has raised an exception. */
static int find_readings(ReadingsObject *self, Word *word, int64_t margin, Found *found) {
    found->count = found->lemma_count = 0;
    if ((word->shape = shape_of(word->text, word->length)) == NOT_PLAIN) return 0;
    PyObject *search = search_for(&self->searches, word->shape);
    if (!search || !Py_IS_TYPE(search, LookupType)) return 0;
    uint32_t input[LONGEST_PLAIN_WORD];
    Walk walk;
    fold(word->text, word->length, input);
    look_up(&walk, &((LookupObject *)search)->route, input, word->length, (Wanted){ANY_NUMBER, margin, NEVER, 1});
    int is_whole = !walk.overflowed;
    for (uint32_t i = 0; is_whole && i < walk.found.count && walk.found.items[i].cost <= walk.bound; i++)
        is_whole = add_reading(self, &walk, &walk.found.items[i], word->shape, found);
    end_walk(&walk);
    return is_whole;
}

static PyObject *Readings_of(ReadingsObject *self, PyObject *text) {
    Word word;
    Found found;
    if (!read_word(text, &word)) return NULL;
    if (!find_readings(self, &word, NEVER, &found)) return PyErr_Occurred() ? NULL : Py_NewRef(Py_None);
    PyObject *rows = PyList_New(found.count);
    for (uint32_t i = 0; rows && i < found.count; i++) {
        const Reading *reading = &found.items[i];
        PyObject *lemma = lemma_in(&found, reading->lemma, &word), *row = NULL;
        PyObject *cost = lemma ? PyFloat_FromDouble((double)reading->cost / UNITS_PER_COST) : NULL;
        if (cost)
            row = PyTuple_Pack(5, lemma, pos_of(self, reading->slot), tags_of(self, reading->slot), cost,
                               reading->is_known ? Py_True : Py_False);
        Py_XDECREF(cost);
        if (!row || PyList_SetItem(rows, i, row)) Py_CLEAR(rows);
    }
    release_found(&found);
    return rows;
}

static PyMethodDef Readings_methods[] = {{"of", (PyCFunction)Readings_of, METH_O, NULL}, {NULL}};

TYPE_SPEC(Readings, 0, {Py_tp_methods, Readings_methods}, {0});
