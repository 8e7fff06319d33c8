/* Memo(shortcuts, starts, searches, common, otherwise, slots, longest): `lemma(word)`, for one tag.
 *
 * A word is *plain* if folding it changes at most a capital at its start. The lemma of a plain word is the
 * first of these that there is, and that of any other word one of the second and the last:
 *
 *     the edit that the shortcuts give      `starts` has a place in them for each Kind
 *     what a cache of at most `slots` words holds
 *     the best output of a search           `searches(has_capital)` gives one, or None, when first needed
 *     `otherwise(word)`
 *
 * A capital is kept unless the lemma has the mark `common`. A word over `longest` is its own lemma. */
#pragma once

#include "lookup_type.h"
#include "shortcuts.h"

#define WAYS 2
#define FIRST_SLOTS 1024 /* most words take a shortcut, and touching new memory costs as much as a search */
#define LONGEST_PLAIN_WORD 100

typedef struct {
    PyObject_HEAD
    Py_buffer data;
    Shortcuts shortcuts;
} ShortcutsObject;

/* The first five are kinds of word. The last says whether a capitalized word is common when it has no tag. */
typedef enum { LOWER, CAPITALIZED, WITH_HYPHEN, WITH_APOSTROPHE, WITH_DOT, CAPITALIZED_ALONE, KINDS } Kind;

typedef struct {
    PyObject *text, *answer;
    size_t hash;
} Remembered;

typedef struct {
    PyObject_HEAD
    Shortcuts shortcuts;
    unsigned starts[KINDS], common;
    PyObject *owner, *loader, *searches[2], *otherwise;
    Py_ssize_t slots, most_slots, added, longest;
    Remembered *cache;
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

static inline int is_capital(uint32_t byte) { return byte - 'A' < LETTERS; }
static inline int is_small(uint32_t byte) { return byte - 'a' < LETTERS; }

static inline size_t small_letters(const char *text) {
    size_t count = 0;
    while (is_small((uint8_t)text[count])) count++;
    return count;
}

/* KINDS for a word that is of none. */
static inline Kind kind_of(const char *word, size_t length) {
    size_t has_capital = is_capital((uint8_t)word[0]), at = has_capital + small_letters(word + has_capital);
    if (at == length) return has_capital ? CAPITALIZED : LOWER;
    if (has_capital || at + 1 + small_letters(word + at + 1) != length || !(at || may_lead(word[0]))) return KINDS;
    return word[at] == '-' ? WITH_HYPHEN : word[at] == '\'' ? WITH_APOSTROPHE : word[at] == '.' ? WITH_DOT : KINDS;
}

/* Beyond ASCII, only the small letters of Latin-1: no normal form or change of case touches them. */
static int is_plain(const uint8_t *word, size_t length) {
    for (size_t i = is_capital(word[0]); i < length; i++) {
        if (word[i] == 0xC3 && word[i + 1] >= 0x9F) i++;
        else if (word[i] > 127 || word[i] == '`' || is_capital(word[i])) return 0;
    }
    return 1;
}

static PyObject *lemma_from(PyObject *text, const char *word, size_t length, const char *lemma, size_t size) {
    if (size == length && PyUnicode_CheckExact(text) && !memcmp(word, lemma, size)) return Py_NewRef(text);
    return PyUnicode_FromStringAndSize(lemma, (Py_ssize_t)size);
}

/* The lemma in a search's output, or None if it takes more care than a first capital. */
static PyObject *spell(MemoObject *self, PyObject *text, const char *word, size_t length, const uint32_t *output,
                       size_t count) {
    char lemma[SHORT_TEXT + 1];
    size_t size = 0;
    int is_common = 0, is_phrase = 0;
    if (count > SHORT_TEXT) return Py_NewRef(Py_None);
    for (size_t i = 0; i < count; i++) {
        if (output[i] < FIRST_MARK) lemma[size++] = (char)output[i];
        else if (!is_capital((uint8_t)word[0]) || output[i] >= FIRST_MARK + 256) return Py_NewRef(Py_None);
        is_common |= output[i] == self->common;
        is_phrase |= output[i] == ' ' || output[i] == '-' || output[i] == '_';
    }
    lemma[size] = 0;
    for (size_t i = 0; i < size; i++) {
        if ((uint8_t)lemma[i] == 0xC3 && i && (uint8_t)lemma[i + 1] - 0x9Fu <= 0x20) i++;
        else if ((uint8_t)lemma[i] > 127) return Py_NewRef(Py_None);
    }
    if (!size) return Py_NewRef(Py_None);
    if (is_common && is_phrase) { /* its first word keeps the capital if it would alone: London-based */
        size_t first = small_letters(lemma);
        if (first < 2 || (lemma[first] != ' ' && lemma[first] != '-' && lemma[first] != '_')) return Py_NewRef(Py_None);
        for (size_t i = first; i < size; i++)
            if (is_capital((uint8_t)lemma[i])) return Py_NewRef(Py_None);
        if (!take_shortcut(&self->shortcuts, self->starts[CAPITALIZED_ALONE], lemma, first, &is_common))
            return Py_NewRef(Py_None);
    }
    if (is_capital((uint8_t)word[0]) && !is_common && is_small((uint8_t)lemma[0])) lemma[0] -= 'a' - 'A';
    return lemma_from(text, word, length, lemma, size);
}

/* The lemma of a plain word, or None. */
static PyObject *search_for(MemoObject *self, PyObject *text, const char *word, size_t length) {
    int has_capital = is_capital((uint8_t)word[0]);
    if (!self->searches[has_capital]) {
        PyObject *search = PyObject_CallFunctionObjArgs(self->loader, has_capital ? Py_True : Py_False, NULL);
        if (!search) return NULL;
        if (self->searches[has_capital]) Py_DECREF(search); /* another thread got there first */
        else self->searches[has_capital] = search;
    }
    PyObject *search = self->searches[has_capital], *lemma;
    uint32_t input[LONGEST_PLAIN_WORD];
    if (search == Py_None) return Py_NewRef(Py_None);
    for (size_t i = 0; i < length; i++) input[i] = (uint8_t)word[i];
    if (has_capital) input[0] += 'a' - 'A';
    if (Py_IS_TYPE(search, LookupType)) {
        Walk walk;
        look_up(&walk, &((LookupObject *)search)->route, input, length, 1, NEVER, NEVER);
        const Output *best = walk.found.items;
        lemma = walk.overflowed || !walk.found.count
                    ? Py_NewRef(Py_None)
                    : spell(self, text, word, length, walk.text.items + best->start, best->length);
        end_walk(&walk);
        return lemma;
    }
    Labels output;
    PyObject *best = PyObject_CallMethod(search, "best", "N", text_of(input, length));
    if (!best || best == Py_None) return best;
    lemma = read_labels(best, &output) ? spell(self, text, word, length, output.items, output.length) : NULL;
    if (lemma) RELEASE(output);
    Py_DECREF(best);
    return lemma;
}

static PyObject *work_out(MemoObject *self, PyObject *text, const char *word, size_t length) {
    if (length && length <= LONGEST_PLAIN_WORD && is_plain((const uint8_t *)word, length)) {
        PyObject *lemma = search_for(self, text, word, length);
        if (lemma != Py_None) return lemma;
        Py_DECREF(lemma);
    }
    return PyObject_CallFunctionObjArgs(self->otherwise, text, NULL);
}

static inline Remembered *set_for(const MemoObject *self, size_t hash) {
    return self->cache + hash % (size_t)(self->slots / WAYS) * WAYS;
}

/* It takes over both references. Only strings are dropped, so no other thread can run before the set is whole. */
static void remember(MemoObject *self, Remembered entry) {
    Remembered *set = set_for(self, entry.hash), dropped = set[WAYS - 1];
    memmove(set + 1, set, (WAYS - 1) * sizeof *set);
    set[0] = entry;
    Py_XDECREF(dropped.text);
    Py_XDECREF(dropped.answer);
}

static void enlarge_cache(MemoObject *self) {
    Remembered *old = self->cache, *larger = calloc((size_t)self->most_slots, sizeof *larger);
    Py_ssize_t count = self->slots;
    if (!larger) return;
    self->cache = larger, self->slots = self->most_slots;
    while (count--)
        if (old[count].text) remember(self, old[count]);
    free(old);
}

/* `text` is a plain str. */
static PyObject *recall(MemoObject *self, PyObject *text, const char *word, size_t length) {
    size_t hash = (size_t)PyObject_Hash(text);
    Remembered *set = set_for(self, hash);
    for (int way = 0; way < WAYS && set[way].text; way++) {
        if (set[way].hash != hash || (set[way].text != text && PyUnicode_Compare(set[way].text, text))) continue;
        Remembered found = set[way];
        set[way] = set[0], set[0] = found;
        return Py_NewRef(found.answer);
    }
    PyObject *answer = work_out(self, text, word, length);
    if (!answer) return NULL;
    if (self->slots < self->most_slots && ++self->added > self->slots) enlarge_cache(self);
    remember(self, (Remembered){Py_NewRef(text), Py_NewRef(answer), hash});
    return answer;
}

static PyObject *Memo_lemma(MemoObject *self, PyObject *text) {
    if (!PyUnicode_CheckExact(text) && !PyUnicode_Check(text)) return raise_not_text(text);
    Py_ssize_t length;
    const char *word = PyUnicode_AsUTF8AndSize(text, &length);
    if (!word) PyErr_Clear(), word = "", length = 0; /* it has a lone surrogate */
    if (length && length <= self->longest && length <= LONGEST_PLAIN_WORD) {
        Kind kind = kind_of(word, (size_t)length);
        int has_capital = kind == CAPITALIZED, is_common;
        const Edit *edit = kind == KINDS
                               ? NULL
                               : take_shortcut(&self->shortcuts, self->starts[kind], word, (size_t)length, &is_common);
        if (edit && !edit->dropped && !edit->added && !is_common && PyUnicode_CheckExact(text)) return Py_NewRef(text);
        if (edit && (edit->dropped < length || edit->added)) {
            char lemma[LONGEST_PLAIN_WORD + LONGEST_ADDITION];
            Py_ssize_t kept = length - edit->dropped;
            if (!has_capital && !edit->added) return PyUnicode_Substring(text, 0, kept);
            memcpy(lemma, word, (size_t)kept), memcpy(lemma + kept, edit->letters, LONGEST_ADDITION);
            if (has_capital && is_common && kept) lemma[0] += 'a' - 'A';
            if (has_capital && !is_common && is_small((uint8_t)lemma[0])) lemma[0] -= 'a' - 'A';
            return PyUnicode_DecodeLatin1(lemma, kept + edit->added, NULL);
        }
    } else if (PyUnicode_GetLength(text) > self->longest) {
        return Py_NewRef(text);
    }
    /* A subclass of str could hold on to anything, so the cache keeps a plain copy. */
    if (!(text = PyUnicode_FromObject(text))) return NULL;
    PyObject *answer = recall(self, text, word, (size_t)length);
    Py_DECREF(text);
    return answer;
}

static void Memo_dealloc(MemoObject *self) {
    for (Py_ssize_t i = 0; self->cache && i < self->slots; i++) {
        Py_XDECREF(self->cache[i].text);
        Py_XDECREF(self->cache[i].answer);
    }
    free(self->cache);
    Py_XDECREF(self->owner), Py_XDECREF(self->loader), Py_XDECREF(self->otherwise);
    Py_XDECREF(self->searches[0]), Py_XDECREF(self->searches[1]);
    free_object((PyObject *)self);
}

static PyObject *Memo_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    PyObject *owner, *loader, *otherwise;
    MemoObject *self = (MemoObject *)PyType_GenericAlloc(type, 0);
    if (!self) return NULL;
    unsigned *starts = self->starts;
    if (PyArg_ParseTuple(args, "O(IIIIII)OIOnn", &owner, starts, starts + 1, starts + 2, starts + 3, starts + 4,
                         starts + 5, &loader, &self->common, &otherwise, &self->most_slots, &self->longest)) {
        self->owner = Py_NewRef(owner), self->loader = Py_NewRef(loader), self->otherwise = Py_NewRef(otherwise);
        if (Py_IS_TYPE(owner, ShortcutsType)) self->shortcuts = ((ShortcutsObject *)owner)->shortcuts;
        self->slots = Py_MAX(Py_MIN(self->most_slots, FIRST_SLOTS), WAYS);
        if ((self->cache = calloc((size_t)self->slots, sizeof *self->cache))) return (PyObject *)self;
        PyErr_NoMemory();
    }
    Py_DECREF((PyObject *)self);
    return NULL;
}

static PyMethodDef Memo_methods[] = {{"lemma", (PyCFunction)Memo_lemma, METH_O, NULL}, {NULL}};

TYPE_SPEC(Memo, 0, {Py_tp_methods, Memo_methods}, {0});
