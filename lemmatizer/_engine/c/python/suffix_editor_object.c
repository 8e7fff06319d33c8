/* Python's `SuffixEditor`: a word's lemma by the suffix-edit transducer (search/suffix_edits.h), or else by
 * a Python function. That function could refer back to it, so this type supports the garbage collector. */
#include "module.h"

#include "../search/suffix_edits.h"

typedef struct {
    PyObject_HEAD
    Py_buffer data;
    SuffixEdits transducer;
    unsigned lower_case_start, capitalized_start;
    PyObject *fallback;
} SuffixEditorObject;

static bool init_editor(void *object, PyObject *args) {
    SuffixEditorObject *self = object;
    PyObject *fallback;
    if (!PyArg_ParseTuple(args, "y*IIO", &self->data, &self->lower_case_start, &self->capitalized_start,
                          &fallback))
        return false;
    self->fallback = Py_NewRef(fallback);
    Status status = suffix_edits_open(&self->transducer, self->data.buf, (size_t)self->data.len);
    return status == STATUS_OK || raise_status(status);
}

static PyObject *editor_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords)) {
    return new_object(type, args, init_editor);
}

static int editor_traverse(SuffixEditorObject *self, visitproc visit, void *arg) {
    Py_VISIT(Py_TYPE((PyObject *)self));
    Py_VISIT(self->fallback);
    return 0;
}

static void editor_dealloc(SuffixEditorObject *self) {
    PyObject_GC_UnTrack(self);
    Py_XDECREF(self->fallback);
    PyBuffer_Release(&self->data);
    free_object((PyObject *)self);
}

static bool are_letters(const char *text, size_t length) {
    for (size_t i = 0; i < length; i++)
        if (!is_letter((uint8_t)text[i]))
            return false;
    return true;
}

static PyObject *apply_edit(PyObject *word, const char *text, size_t length, const Edit *edit,
                            bool is_lowered) {
    size_t kept = length - edit->dropped;
    if (!edit->added && !is_lowered)
        return PyUnicode_Substring(word, 0, (Py_ssize_t)kept);
    char lemma[MAX_WORD_LENGTH + MAX_ADDED];
    memcpy(lemma, text, kept);
    memcpy(lemma + kept, edit->letters, MAX_ADDED);
    if (is_lowered && kept)
        lemma[0] += 'a' - 'A';
    else if (!is_lowered && !is_letter((uint8_t)text[0]) && is_letter((uint8_t)lemma[0]))
        lemma[0] -= 'a' - 'A';
    return PyUnicode_DecodeLatin1(lemma, (Py_ssize_t)(kept + edit->added), NULL);
}

/* The transducer reads words of the letters a to z, of which the first may be a capital. */
static PyObject *editor_lemma(PyObject *object, PyObject *word) {
    const SuffixEditorObject *self = (SuffixEditorObject *)object;
    Py_ssize_t size = 0;
    const char *text = PyUnicode_CheckExact(word) ? PyUnicode_AsUTF8AndSize(word, &size) : "";
    if (!text) /* a lone surrogate */
        PyErr_Clear();
    size_t length = text ? (size_t)size : 0;
    bool has_capital = length && text[0] >= 'A' && text[0] <= 'Z';
    if (length && length <= MAX_WORD_LENGTH && are_letters(text + has_capital, length - has_capital)) {
        bool is_common;
        uint32_t start = has_capital ? self->capitalized_start : self->lower_case_start;
        const Edit *edit = find_suffix_edit(&self->transducer, start, text, length, &is_common);
        if (edit && (edit->dropped < length || edit->added))
            return apply_edit(word, text, length, edit, has_capital && is_common);
    }
    return PyObject_CallFunctionObjArgs(self->fallback, word, NULL);
}

static PyMethodDef methods[] = {{"lemma", editor_lemma, METH_O, NULL}, {0}};

static PyType_Slot slots[] = {
    {Py_tp_new, editor_new},
    {Py_tp_dealloc, editor_dealloc},
    {Py_tp_traverse, editor_traverse},
    {Py_tp_methods, methods},
    {0},
};

PyType_Spec suffix_editor_spec = {
    "lemmatizer._engine._native.SuffixEditor",
    sizeof(SuffixEditorObject),
    0,
    Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC,
    slots,
};
