/* Memo(shortcuts, starts, searches, common, otherwise, slots, longest): `lemma(word)`, for one tag.
 *
 * The lemma of a plain word, as casing.h calls it, is the first of these that there is, and that of any other word
 * one of the second and the last:
 *
 *     the edit that the shortcuts give      `starts` has two places in them for each Kind: for lower case, and for
 *                                           a capital. Last comes that for capitalized letters with no tag
 *     what a cache of at most `slots` words holds
 *     the best output of one of `searches`
 *     `otherwise(word)`
 *
 * Capitals are kept unless the lemma has the mark `common`. A word over `longest` is its own lemma. */
#pragma once

#include "cache.h"
#include "casing.h"
#include "lookup_type.h"
#include "shortcuts.h"

typedef struct {
    PyObject_HEAD
    Py_buffer data;
    Shortcuts shortcuts;
} ShortcutsObject;

/* As `SIGNS` in _archive/machines.py. */
typedef enum { OF_LETTERS, WITH_HYPHEN, WITH_APOSTROPHE, WITH_DOT, WITH_NEUTRAL, KINDS } Kind;
#define CAPITALIZED_ALONE (2 * KINDS)

typedef struct {
    PyObject_HEAD
    Shortcuts shortcuts;
    int32_t *starts;
    unsigned common;
    Py_ssize_t longest;
    PyObject *owner, *otherwise;
    Searches searches;
    Cache cache;
} MemoObject;

static void Shortcuts_dealloc(ShortcutsObject *self) {
    PyBuffer_Release(&self->data);
    free_object((PyObject *)self);
}

static PyObject *Shortcuts_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    ShortcutsObject *self = (ShortcutsObject *)PyType_GenericAlloc(type, 0);
    if (!self) return NULL;
    if (PyArg_ParseTuple(args, "y*", &self->data)) {
        Verdict verdict = open_shortcuts(&self->shortcuts, self->data.buf, (size_t)self->data.len);
        if (!verdict) return (PyObject *)self;
        raise_verdict(verdict);
    }
    Py_DECREF((PyObject *)self);
    return NULL;
}

TYPE_SPEC(Shortcuts, 0, {0});

static inline size_t small_letters(const char *text) {
    size_t count = 0;
    while (is_small(text[count])) count++;
    return count;
}

/* Of a word whose first `at` bytes are letters, and whose next is none. KINDS if it is of none. */
static Kind kind_with_signs(const Word *word, size_t at) {
    char sign = word->text[at];
    Kind kind = sign == '-' ? WITH_HYPHEN : sign == '\'' ? WITH_APOSTROPHE : sign == '.' ? WITH_DOT : WITH_NEUTRAL;
    if (kind != WITH_NEUTRAL)
        return at + 1 + small_letters(word->text + at + 1) == word->length && (at || may_lead(sign)) ? kind : KINDS;
    for (; at < word->length; at += small_letters(word->text + at)) {
        if (is_small_accented(word->text + at)) at += 2;
        else if ((uint8_t)(word->text[at++] - '0') >= 10) return KINDS;
    }
    return kind;
}

/* Gives the lemma of a plain word its capitals. False if that takes more care. */
static int set_capitals(const MemoObject *self, Lemma *lemma, Shape shape, int is_common) {
    size_t first = is_common && shape == CAPITALIZED ? first_word_length(lemma) : lemma->length;
    if (first < lemma->length) {
        if (!first || small_letters(lemma->text) != first) return 0;
        for (size_t i = first; i < lemma->length; i++)
            if (is_capital(lemma->text[i])) return 0;
        uint32_t start = (uint32_t)self->starts[CAPITALIZED_ALONE];
        if (first == 1) is_common = 0;
        else if (!take_shortcut(&self->shortcuts, start, start, lemma->text, first, &is_common)) return 0;
    }
    return is_common || recase(lemma, shape);
}

/* NULL, with no exception, if the word has none. */
static inline PyObject *by_shortcut(const MemoObject *self, const Word *word) {
    size_t has_capital = is_capital(word->text[0]), letters = has_capital + small_letters(word->text + has_capital);
    Kind kind = letters == word->length ? OF_LETTERS : kind_with_signs(word, letters);
    int is_common;
    if (kind == KINDS) return NULL;
    uint32_t start = (uint32_t)self->starts[2 * kind + has_capital], base = (uint32_t)self->starts[has_capital];
    const Edit *edit = take_shortcut(&self->shortcuts, start, base, word->text, word->length, &is_common);
    if (!edit || (edit->dropped == word->length && !edit->added)) return NULL;
    size_t kept = word->length - edit->dropped;
    if (!edit->added && !is_common && kind != WITH_NEUTRAL && PyUnicode_CheckExact(word->object))
        return edit->dropped ? PyUnicode_Substring(word->object, 0, (Py_ssize_t)kept) : Py_NewRef(word->object);
    if (((uint8_t)word->text[kept] & 0xC0) == 0x80) return NULL; /* the edit would cut a letter in two */
    Lemma lemma;
    memcpy(lemma.text, word->text, kept + 1), lemma.text[0] = to_small(lemma.text[0]);
    memcpy(lemma.text + kept, edit->letters, LONGEST_ADDITION);
    lemma.text[lemma.length = kept + edit->added] = 0;
    if (kind == OF_LETTERS) {
        if (has_capital && !is_common) lemma.text[0] = to_capital(lemma.text[0]);
        return PyUnicode_DecodeLatin1(lemma.text, (Py_ssize_t)lemma.length, NULL);
    }
    return set_capitals(self, &lemma, has_capital ? CAPITALIZED : LOWER, is_common) ? lemma_object(&lemma, word) : NULL;
}

static PyObject *spell(const MemoObject *self, const Word *word, const uint32_t *output, size_t count) {
    Lemma lemma;
    int is_common;
    if (!read_lemma(output, count, self->common, &lemma, &is_common)) return NULL;
    return set_capitals(self, &lemma, word->shape, is_common) ? lemma_object(&lemma, word) : NULL;
}

/* NULL, perhaps with no exception, if Python must find the lemma. */
static PyObject *by_search(MemoObject *self, Word *word) {
    if ((word->shape = shape_of(word->text, word->length)) == NOT_PLAIN) return NULL;
    PyObject *search = search_for(&self->searches, word->shape), *lemma = NULL;
    uint32_t input[LONGEST_PLAIN_WORD];
    if (!search || search == Py_None) return NULL;
    fold(word->text, word->length, input);
    if (Py_IS_TYPE(search, LookupType)) {
        Walk walk;
        look_up(&walk, &((LookupObject *)search)->route, input, word->length, THE_BEST);
        const Output *best = walk.found.items;
        if (!walk.overflowed && walk.found.count)
            lemma = spell(self, word, walk.text.items + best->start, best->length);
        end_walk(&walk);
        return lemma;
    }
    Labels output;
    PyObject *best = PyObject_CallMethod(search, "best", "N", text_of(input, word->length));
    if (best && best != Py_None && read_labels(best, &output))
        lemma = spell(self, word, output.items, output.length), RELEASE(output);
    Py_XDECREF(best);
    return lemma;
}

static PyObject *by_cache(MemoObject *self, Word *word) {
    /* A subclass of str could hold on to anything, so the cache keeps a plain copy. */
    PyObject *text = word->object = PyUnicode_FromObject(word->object);
    PyObject *lemma = text ? recall(&self->cache, text) : NULL;
    if (text && !lemma) {
        lemma = by_search(self, word);
        if (!lemma && !PyErr_Occurred()) lemma = PyObject_CallFunctionObjArgs(self->otherwise, text, NULL);
        if (lemma) remember(&self->cache, text, lemma);
    }
    Py_XDECREF(text);
    return lemma;
}

static PyObject *Memo_lemma(MemoObject *self, PyObject *text) {
    Word word;
    if (!read_word(text, &word)) return NULL;
    if (word.length && word.length <= (size_t)self->longest && word.length <= LONGEST_PLAIN_WORD) {
        PyObject *lemma = by_shortcut(self, &word);
        if (lemma || PyErr_Occurred()) return lemma;
    } else if (PyUnicode_GetLength(text) > self->longest) {
        return Py_NewRef(text);
    }
    return by_cache(self, &word);
}

static void Memo_dealloc(MemoObject *self) {
    release_cache(&self->cache), release_searches(&self->searches);
    Py_XDECREF(self->owner), Py_XDECREF(self->otherwise);
    free(self->starts);
    free_object((PyObject *)self);
}

static int set_up_memo(MemoObject *self, PyObject *args) {
    PyObject *owner, *starts, *loader, *otherwise;
    Py_ssize_t slots;
    if (!PyArg_ParseTuple(args, "OO!OIOnn", &owner, &PyTuple_Type, &starts, &loader, &self->common, &otherwise, &slots,
                          &self->longest))
        return 0;
    self->owner = Py_NewRef(owner), self->searches.loader = Py_NewRef(loader), self->otherwise = Py_NewRef(otherwise);
    if (Py_IS_TYPE(owner, ShortcutsType)) self->shortcuts = ((ShortcutsObject *)owner)->shortcuts;
    if (PyTuple_Size(starts) != CAPITALIZED_ALONE + 1)
        return PyErr_SetString(PyExc_ValueError, "expected two starts for each kind of word, and one more"), 0;
    if (!(self->starts = read_numbers(starts, 0, INT32_MAX))) return 0;
    return start_cache(&self->cache, slots) || PyErr_NoMemory();
}

static PyObject *Memo_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    PyObject *self = PyType_GenericAlloc(type, 0);
    if (self && !set_up_memo((MemoObject *)self, args)) Py_CLEAR(self);
    return self;
}

static PyMethodDef Memo_methods[] = {{"lemma", (PyCFunction)Memo_lemma, METH_O, NULL}, {NULL}};

TYPE_SPEC(Memo, 0, {Py_tp_methods, Memo_methods}, {0});
