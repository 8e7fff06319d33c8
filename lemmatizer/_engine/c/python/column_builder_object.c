/* Python's `ColumnBuilder`: a lower-case word's column of the sentence lattice (search/viterbi.h). It finds
 * the candidates (search/candidates.h), and asks Python to score their features. Any other word goes to a
 * Python function. Those could refer back to it, so this type supports the garbage collector. */
#include "module.h"

#include "../search/candidates.h"

#define MAX_GAPS 16

typedef struct {
    PyObject_HEAD
    PyObject *arguments;                           /* it owns the objects below */
    PyObject *readings, *known, *listed, *symbols; /* searches */
    PyObject *tags;                                /* a tuple with the text of each feature label */
    PyObject *score, *fallback;
    Cost gaps[MAX_GAPS]; /* ascending; the last is the margin of the search */
    size_t gap_count;
} BuilderObject;

typedef struct {
    const BuilderObject *self;
    uint32_t word[MAX_WORD_LENGTH], length;
} Call;

static bool init_builder(void *object, PyObject *args) {
    BuilderObject *self = object;
    PyObject *gaps;
    self->arguments = Py_NewRef(args);
    if (!PyArg_ParseTuple(args, "O&O&O&O&O!O!OO", as_search, &self->readings, as_search, &self->known,
                          as_search, &self->listed, as_search, &self->symbols, &PyTuple_Type, &self->tags,
                          &PyTuple_Type, &gaps, &self->score, &self->fallback))
        return false;
    self->gap_count = (size_t)PyTuple_Size(gaps);
    if (!self->gap_count || self->gap_count > MAX_GAPS)
        return PyErr_Format(PyExc_ValueError, "there must be from 1 to %d gaps", MAX_GAPS);
    for (size_t i = 0; i < self->gap_count; i++) {
        double gap;
        if (!PyArg_Parse(PyTuple_GetItem(gaps, (Py_ssize_t)i), "d", &gap) || !parse_cost(gap, &self->gaps[i]))
            return false;
    }
    return true;
}

static PyObject *builder_new(PyTypeObject *type, PyObject *args, PyObject *Py_UNUSED(keywords)) {
    return new_object(type, args, init_builder);
}

static int builder_traverse(BuilderObject *self, visitproc visit, void *arg) {
    Py_VISIT(Py_TYPE((PyObject *)self));
    Py_VISIT(self->arguments);
    return 0;
}

static void builder_dealloc(BuilderObject *self) {
    PyObject_GC_UnTrack(self);
    Py_XDECREF(self->arguments);
    free_object((PyObject *)self);
}

/* A borrowed reference, or NULL with an exception. */
static PyObject *tags_of(const BuilderObject *self, const Candidate *candidate) {
    return PyTuple_GetItem(self->tags, candidate->tag - FIRST_FEATURE_LABEL);
}

static void append_text(Arena *arena, IntVector *labels, const char *text) {
    for (; *text; text++)
        PUSH(arena, *labels, (uint8_t)*text);
}

/* Whether the lemma bears on the candidate's score: it has listed features, or symbols of its own. */
static bool is_lexicalized(Arena *arena, const BuilderObject *self, const Candidate *candidate,
                           const char *tags) {
    IntVector text = {0};
    Query best = {.n = 1, .margin = INFINITE_COST, .limit = INFINITE_COST - 1};
    APPEND(arena, text, candidate->lemma, candidate->length);
    append_text(arena, &text, tags);
    if (search_n_best(arena, self->listed, text.items, text.count, best).outputs.count)
        return true;
    append_text(arena, &text, " lower");
    return search_n_best(arena, self->symbols, text.items, text.count, best).outputs.count;
}

/* Appends a reading as search/viterbi.h lays it out. It may replace `*packed`. False with an exception. */
static bool pack_reading(PyObject **packed, Cost cost, PyObject *symbols) {
    if (cost > INT32_MAX)
        return raise_status(TOO_LARGE);
    int32_t units = (int32_t)cost;
    PyBytes_ConcatAndDel(packed, PyBytes_FromStringAndSize((const char *)&units, sizeof units));
    PyBytes_Concat(packed, symbols);
    return *packed != NULL;
}

/* Appends the candidate's cost and symbols to `*packed`, which it may replace, and returns (lemma, tags). */
static PyObject *add_candidate(const BuilderObject *self, const Candidate *candidate, Cost best_cost,
                               bool shows_lemma, PyObject **packed) {
    size_t gap = 0;
    while (gap + 1 < self->gap_count && self->gaps[gap] < candidate->cost - best_cost)
        gap++;
    PyObject *lemma = text_of_labels(candidate->lemma, candidate->length);
    if (!lemma)
        return NULL;
    PyObject *score =
        PyObject_CallFunction(self->score, "((OIinI))", shows_lemma ? lemma : Py_None, candidate->tag,
                              candidate->is_known, (Py_ssize_t)gap, candidate->rival_tag);
    PyObject *symbols, *choice = NULL;
    int feature_cost;
    if (score && PyArg_Parse(score, "(iS)", &feature_cost, &symbols) &&
        pack_reading(packed, candidate->cost + feature_cost, symbols))
        choice = PyTuple_Pack(2, lemma, tags_of(self, candidate));
    Py_XDECREF(score);
    Py_DECREF(lemma);
    return choice;
}

/* None if the word has no candidates that it can serve. */
static PyObject *run_column(Arena *arena, void *context) {
    const Call *call = context;
    const BuilderObject *self = call->self;
    Query all = {.n = INT32_MAX, .margin = INFINITE_COST, .limit = INFINITE_COST - 1}, near_best = all;
    near_best.margin = self->gaps[self->gap_count - 1];
    NBest readings = search_n_best(arena, self->readings, call->word, call->length, near_best);
    NBest known = search_n_best(arena, self->known, call->word, call->length, all);
    Candidates candidates = select_candidates(&readings, &known, call->word, call->length);
    if (!candidates.count)
        return Py_NewRef(Py_None);
    bool shows_lemma[MAX_CANDIDATES];
    for (size_t i = 0; i < candidates.count; i++) {
        PyObject *tags = tags_of(self, &candidates.items[i]);
        const char *text = tags ? PyUnicode_AsUTF8AndSize(tags, NULL) : NULL;
        if (!text)
            return NULL;
        shows_lemma[i] = is_lexicalized(arena, self, &candidates.items[i], text);
    }
    PyObject *packed = PyBytes_FromString(""), *choices = PyTuple_New((Py_ssize_t)candidates.count);
    for (size_t i = 0; packed && choices && i < candidates.count; i++) {
        PyObject *choice =
            add_candidate(self, &candidates.items[i], candidates.items[0].cost, shows_lemma[i], &packed);
        if (!choice || PyTuple_SetItem(choices, (Py_ssize_t)i, choice))
            Py_CLEAR(choices);
    }
    return Py_BuildValue("NN", packed, choices);
}

/* False unless it is a string of ASCII with a letter in it, which folding would leave as it is. */
static bool parse_word(PyObject *word, Call *call) {
    if (!PyUnicode_CheckExact(word) || PyUnicode_GetLength(word) > MAX_WORD_LENGTH)
        return false;
    bool has_letter = false;
    for (; call->length < PyUnicode_GetLength(word); call->length++) {
        uint32_t label = call->word[call->length] = PyUnicode_ReadChar(word, call->length);
        if (!is_folded_ascii(label))
            return false;
        has_letter |= label >= 'a' && label <= 'z';
    }
    return has_letter;
}

static PyObject *builder_column(PyObject *self, PyObject *token) {
    Call call = {.self = (const BuilderObject *)self};
    if (parse_word(token, &call)) {
        PyObject *column = call_with_arena(run_column, &call);
        if (column ? column != Py_None : !PyErr_ExceptionMatches(PyExc_OverflowError))
            return column;
        Py_XDECREF(column);
        PyErr_Clear();
    }
    return PyObject_CallFunctionObjArgs(call.self->fallback, token, NULL);
}

static PyMethodDef methods[] = {{"column", builder_column, METH_O, NULL}, {0}};

static PyType_Slot slots[] = {
    {Py_tp_new, builder_new},
    {Py_tp_dealloc, builder_dealloc},
    {Py_tp_traverse, builder_traverse},
    {Py_tp_methods, methods},
    {0},
};

PyType_Spec column_builder_spec = {
    "lemmatizer._engine._native.ColumnBuilder",
    sizeof(BuilderObject),
    0,
    Py_TPFLAGS_DEFAULT | Py_TPFLAGS_HAVE_GC,
    slots,
};
