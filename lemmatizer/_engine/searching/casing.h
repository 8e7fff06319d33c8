/* Letter case for *plain* words: those for which _archive/casing.py does no more than change a to z.
 * Any other word is left to that module. */
#pragma once

#include "objects.h"
#include "packed.h"

#define LONGEST_PLAIN_WORD 100

/* As `PLAIN_SHAPES` in _archive/casing.py. */
typedef enum { LOWER, CAPITALIZED, CAPITALS, NOT_PLAIN } Shape;

typedef struct {
    PyObject *object;
    const char *text; /* UTF-8, with a zero after it */
    size_t length;
    Shape shape;
} Word;

typedef struct {
    size_t length;
    char text[SHORT_TEXT + 1];
} Lemma;

static inline int is_capital(char byte) { return (uint8_t)(byte - 'A') < LETTERS; }
static inline int is_small(char byte) { return (uint8_t)(byte - 'a') < LETTERS; }
static inline int is_separator(char byte) { return byte == ' ' || byte == '-' || byte == '_'; }
static inline char to_small(char byte) { return (char)(byte + is_capital(byte) * ('a' - 'A')); }
static inline char to_capital(char byte) { return (char)(byte - is_small(byte) * ('a' - 'A')); }

/* The small letters of Latin-1, which the shortcuts read. */
static inline int is_small_accented(const char *at) { return (uint8_t)at[0] == 0xC3 && (uint8_t)at[1] - 0x9Fu <= 0x20; }

/* Those, and the small letters of Latin Extended-A, Greek and Cyrillic: each takes two bytes, folds to itself, and
 * is as NFC has it. */
static inline int is_small_beyond_ascii(const char *at) {
    if (((uint8_t)at[0] & 0xE0) != 0xC0 || ((uint8_t)at[1] & 0xC0) != 0x80) return 0;
    uint32_t code = ((uint8_t)at[0] & 0x1F) << 6 | ((uint8_t)at[1] & 0x3F);
    if (code - 0x100 < 0x7F) return code != 0x178 && code % 2 != (code - 0x138 <= 0x10 || code > 0x178);
    return is_small_accented(at) || code - 0x3AC <= 0x3CE - 0x3AC || code - 0x430 <= 0x45F - 0x430;
}

static Shape shape_of(const char *text, size_t length) {
    int has_small = 0, has_later_capital = 0;
    if (!length || length > LONGEST_PLAIN_WORD) return NOT_PLAIN;
    for (size_t i = 0; i < length; i++) {
        if (is_small_beyond_ascii(text + i)) has_small = 1, i++;
        else if ((uint8_t)text[i] > 127 || text[i] == '`') return NOT_PLAIN;
        has_small |= is_small(text[i]), has_later_capital |= i && is_capital(text[i]);
    }
    if (has_later_capital) return is_capital(text[0]) && !has_small ? CAPITALS : NOT_PLAIN;
    return is_capital(text[0]) ? CAPITALIZED : LOWER;
}

/* Leaves its shape NOT_PLAIN. False, with an exception, if it is no string. */
static inline int read_word(PyObject *object, Word *word) {
    Py_ssize_t length;
    if (!PyUnicode_CheckExact(object) && !PyUnicode_Check(object)) return raise_not_text(object), 0;
    const char *text = PyUnicode_AsUTF8AndSize(object, &length);
    if (!text) PyErr_Clear(), text = "", length = 0; /* it has a lone surrogate */
    *word = (Word){object, text, (size_t)length, NOT_PLAIN};
    return 1;
}

static inline void fold(const char *text, size_t length, uint32_t *labels) {
    for (size_t i = 0; i < length; i++) labels[i] = (uint8_t)to_small(text[i]);
}

static inline int fold_alike(const char *a, size_t a_length, const char *b, size_t b_length) {
    if (a_length != b_length) return 0;
    while (a_length && to_small(a[a_length - 1]) == to_small(b[a_length - 1])) a_length--;
    return !a_length;
}

/* The bytes of a search's output, and whether it has the mark `common`. False if they are not plain. */
static int read_lemma(const uint32_t *output, size_t count, uint32_t common, Lemma *lemma, int *is_common) {
    uint32_t all = 0;
    lemma->length = 0, *is_common = 0;
    if (count > SHORT_TEXT) return 0;
    for (size_t i = 0; i < count; i++) {
        if (output[i] < FIRST_MARK) all |= output[i], lemma->text[lemma->length++] = (char)output[i];
        else *is_common |= output[i] == common;
    }
    lemma->text[lemma->length] = 0;
    for (size_t i = 0; all > 127 && i < lemma->length; i++) {
        if (is_small_beyond_ascii(lemma->text + i)) i++;
        else if ((uint8_t)lemma->text[i] > 127) return 0;
    }
    return lemma->length > 0;
}

/* Gives the lemma the capitals of its word. False if one of them would be beyond ASCII. */
static inline int recase(Lemma *lemma, Shape shape) {
    size_t count = shape == CAPITALS ? lemma->length : shape == CAPITALIZED;
    for (size_t i = 0; i < count; i++) {
        if ((uint8_t)lemma->text[i] > 127) return 0;
        lemma->text[i] = to_capital(lemma->text[i]);
    }
    return 1;
}

/* Where the first word of a phrase ends. It keeps its capital if it would alone: London-based, but well-known. */
static inline size_t first_word_length(const Lemma *lemma) {
    size_t length = 0;
    while (length < lemma->length && !is_separator(lemma->text[length])) length++;
    return length;
}

static inline PyObject *lemma_object(const Lemma *lemma, const Word *word) {
    if (lemma->length == word->length && PyUnicode_CheckExact(word->object) &&
        !memcmp(word->text, lemma->text, lemma->length))
        return Py_NewRef(word->object);
    return PyUnicode_FromStringAndSize(lemma->text, (Py_ssize_t)lemma->length);
}

/* A search for each shape. `loader(shape)` gives one, or None, when it is first needed. */
typedef struct {
    PyObject *loader, *loaded[NOT_PLAIN];
} Searches;

/* A borrowed reference. */
static PyObject *search_for(Searches *self, Shape shape) {
    if (!self->loaded[shape]) {
        PyObject *search = PyObject_CallFunction(self->loader, "i", (int)shape);
        if (!search) return NULL;
        if (self->loaded[shape]) Py_DECREF(search); /* another thread got there first */
        else self->loaded[shape] = search;
    }
    return self->loaded[shape];
}

static void release_searches(Searches *self) {
    Py_XDECREF(self->loader);
    for (int shape = 0; shape < NOT_PLAIN; shape++) Py_XDECREF(self->loaded[shape]);
}
