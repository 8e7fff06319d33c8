/* Weigher(readings, choice, machines, names, scales): `weigh(word, shape, is_headline)`, a plain word's part of a
 * sentence's lattice, or None. It is `Weigher.in_python` of _runtime/context/weigher.py, in a tenth of the time.
 *
 *     choice     the margin; the most readings; the gaps; each slot's slot as a name, or -1; the plain name's;
 *                and whether each slot is a name's
 *     machines   the searches that give a reading its own symbols, and its listed traits; how many symbols that is
 *     names      of the shapes, lower case first; and of the traits: each source with each shape, then each gap,
 *                then a rival in each slot, and last no rival
 *     scales     `cost(tags, traits)` and `symbols(tags, shape)`. It remembers what they say of those names */
#pragma once

#include "readings.h"
#include "search_type.h"

#define MOST_SYMBOLS 8
#define LONGEST_NAME 64

typedef enum { KNOWN, GUESSED, BORROWED, SOURCES } Source;

typedef struct {
    PyObject_HEAD
    ReadingsObject *readings;
    SearchObject *own_symbols, *listed;
    PyObject *shapes, *traits, *cost, *symbols;
    int64_t margin;
    int most, plain_name, symbol_count;
    size_t slot_count, shape_count, gap_count, trait_count;
    int32_t *gaps, *as_name, *is_name;
    struct TraitCost { int32_t units, is_known; } *trait_costs;
    struct TagSymbols { char bytes[MOST_SYMBOLS], is_known; } *tag_symbols;
} WeigherObject;

typedef struct {
    Reading reading;
    Source source;
} Candidate;

typedef struct {
    uint32_t count;
    Candidate items[2 * MOST_READINGS + 1];
} Candidates;

static void Weigher_dealloc(WeigherObject *self) {
    PyObject *owned[] = {(PyObject *)self->readings, (PyObject *)self->own_symbols, (PyObject *)self->listed,
                         self->shapes, self->traits, self->cost, self->symbols};
    for (size_t i = 0; i < sizeof owned / sizeof *owned; i++) Py_XDECREF(owned[i]);
    free(self->gaps), free(self->as_name), free(self->is_name), free(self->trait_costs), free(self->tag_symbols);
    free_object((PyObject *)self);
}

static int set_up_weigher(WeigherObject *self, PyObject *args) {
    PyObject *readings, *gaps, *as_name, *is_name, *own_symbols, *listed, *shapes, *traits, *cost, *symbols;
    double margin;
    if (!PyArg_ParseTuple(args, "O!(diO!O!iO!)(O!O!i)(O!O!)(OO)", ReadingsType, &readings, &margin, &self->most,
                          &PyTuple_Type, &gaps, &PyTuple_Type, &as_name, &self->plain_name, &PyTuple_Type, &is_name,
                          SearchType, &own_symbols, SearchType, &listed, &self->symbol_count, &PyTuple_Type, &shapes,
                          &PyTuple_Type, &traits, &cost, &symbols))
        return 0;
    self->readings = (ReadingsObject *)Py_NewRef(readings);
    self->own_symbols = (SearchObject *)Py_NewRef(own_symbols), self->listed = (SearchObject *)Py_NewRef(listed);
    self->shapes = Py_NewRef(shapes), self->traits = Py_NewRef(traits);
    self->cost = Py_NewRef(cost), self->symbols = Py_NewRef(symbols);
    Py_ssize_t slots = PyTuple_Size(self->readings->slots);
    self->slot_count = (size_t)slots, self->shape_count = (size_t)PyTuple_Size(shapes);
    self->gap_count = (size_t)PyTuple_Size(gaps), self->trait_count = (size_t)PyTuple_Size(traits);
    if (self->trait_count != SOURCES * self->shape_count + self->gap_count + self->slot_count + 1 || !self->gap_count ||
        PyTuple_Size(as_name) != slots || PyTuple_Size(is_name) != slots || self->plain_name >= slots ||
        self->most < 1 || self->symbol_count < 0 || self->symbol_count > MOST_SYMBOLS)
        return PyErr_SetString(PyExc_ValueError, "a table does not fit the slots"), 0;
    if (!cost_to_units(margin, NEVER, &self->margin) || !(self->gaps = read_numbers(gaps, 0, INT32_MAX)) ||
        !(self->as_name = read_numbers(as_name, -1, slots)) || !(self->is_name = read_numbers(is_name, 0, 2)))
        return 0;
    self->trait_costs = calloc(self->slot_count * self->trait_count + 1, sizeof *self->trait_costs);
    self->tag_symbols = calloc(self->slot_count * self->shape_count + 1, sizeof *self->tag_symbols);
    return (self->trait_costs && self->tag_symbols) || PyErr_NoMemory();
}

static PyObject *Weigher_new(PyTypeObject *type, PyObject *args, PyObject *keywords) {
    PyObject *self = PyType_GenericAlloc(type, 0);
    if (self && !set_up_weigher((WeigherObject *)self, args)) Py_CLEAR(self);
    return self;
}

static inline int have_one_lemma(const Found *found, uint32_t a, uint32_t b) {
    const Lemma *first = &found->lemmas[a], *second = &found->lemmas[b];
    return a == b || fold_alike(first->text, first->length, second->text, second->length);
}

/* The only guess at a known word is to leave it alone, where its cheapest reading would not. */
static void choose_candidates(const WeigherObject *self, const Word *word, const Found *found, Candidates *chosen) {
    const Reading *first = found->items;
    chosen->count = 0;
    for (const Reading *each = first; each < first + found->count && chosen->count < (uint32_t)self->most; each++) {
        const Lemma *lemma = &found->lemmas[each->lemma];
        if (each->is_known || !first->is_known ||
            (fold_alike(lemma->text, lemma->length, word->text, word->length) &&
             !have_one_lemma(found, each->lemma, first->lemma)))
            chosen->items[chosen->count++] = (Candidate){*each, each->is_known ? KNOWN : GUESSED};
    }
}

static int borrow(Found *found, Candidates *chosen, const Lemma *lemma, int slot, int64_t cost) {
    int number = lemma_number(found, lemma);
    chosen->items[chosen->count++] = (Candidate){{cost, (uint32_t)number, (uint32_t)slot, 0}, BORROWED};
    return number >= 0;
}

/* Any word with a capital may be part of a name: as it is, or as a plural. */
static int add_names(const WeigherObject *self, const Word *word, Found *found, Candidates *chosen) {
    Lemma lemma;
    for (uint32_t i = 0, count = chosen->count; i < count; i++) {
        Reading reading = chosen->items[i].reading;
        if (!reading.is_known || self->as_name[reading.slot] < 0) continue;
        lemma = found->lemmas[reading.lemma];
        for (size_t k = 0; k < lemma.length; k++) lemma.text[k] = to_small(lemma.text[k]);
        if (!recase(&lemma, word->shape) || !borrow(found, chosen, &lemma, self->as_name[reading.slot], reading.cost))
            return 0;
    }
    Reading first = chosen->items[0].reading;
    if (self->plain_name < 0 || first.slot == (uint32_t)self->plain_name || memchr(word->text, '\'', word->length))
        return 1;
    memcpy(lemma.text, word->text, (lemma.length = word->length) + 1);
    return borrow(found, chosen, &lemma, self->plain_name, first.cost);
}

static int ask_cost(const WeigherObject *self, uint32_t slot, PyObject *traits, int64_t *total) {
    PyObject *answer = PyObject_CallFunctionObjArgs(self->cost, tags_of(self->readings, slot), traits, NULL);
    double cost = answer ? PyFloat_AsDouble(answer) : 0;
    Py_XDECREF(answer);
    if (PyErr_Occurred() || !(fabs(cost) <= MAX_WEIGHT)) return 0;
    *total += (int64_t)floor(cost * UNITS_PER_COST + 0.5);
    return 1;
}

static int add_trait(const WeigherObject *self, uint32_t slot, size_t trait, int64_t *total) {
    struct TraitCost *cost = &self->trait_costs[slot * self->trait_count + trait];
    if (!cost->is_known) {
        int64_t units = 0;
        if (!ask_cost(self, slot, PyTuple_GetItem(self->traits, (Py_ssize_t)trait), &units)) return 0;
        *cost = (struct TraitCost){(int32_t)units, 1};
    }
    *total += cost->units;
    return 1;
}

static int append_name(uint32_t *labels, size_t *length, PyObject *name) {
    Py_ssize_t count = PyUnicode_GetLength(name);
    if (count < 0 || count > LONGEST_NAME || !PyUnicode_AsUCS4(name, labels + *length, LONGEST_NAME + 1, 1)) return 0;
    *length += (size_t)count;
    return 1;
}

/* The best output for labels that end in a zero, or None. NULL, perhaps with no exception, if the search fails. */
static PyObject *best_output(const SearchObject *machine, const uint32_t *labels) {
    Run run;
    if (machine->plan.backwards) return NULL;
    search(&run, &machine->plan, labels, 1, NO_BOUND, NO_BOUND);
    PyObject *best = NULL;
    if (!run.overflowed) best = run.results.count ? output_of(&run, run.results.items) : Py_NewRef(Py_None);
    release(&run);
    return best;
}

static int symbols_of_tags(const WeigherObject *self, uint32_t slot, size_t shape, char *symbols) {
    struct TagSymbols *own = &self->tag_symbols[slot * self->shape_count + shape];
    if (!own->is_known) {
        PyObject *name = PyTuple_GetItem(self->shapes, (Py_ssize_t)shape);
        PyObject *answer = PyObject_CallFunctionObjArgs(self->symbols, tags_of(self->readings, slot), name, NULL);
        if (answer && PyBytes_Size(answer) == self->symbol_count)
            memcpy(own->bytes, PyBytes_AsString(answer), (size_t)self->symbol_count), own->is_known = 1;
        Py_XDECREF(answer);
    }
    memcpy(symbols, own->bytes, (size_t)self->symbol_count);
    return own->is_known;
}

static int read_symbols(const WeigherObject *self, PyObject *output, char *symbols) {
    if (PyUnicode_GetLength(output) != self->symbol_count) return 0;
    for (int i = 0; i < self->symbol_count; i++) {
        Py_UCS4 label = PyUnicode_ReadChar(output, i);
        if (label > 0xFF) return 0;
        symbols[i] = (char)label;
    }
    return 1;
}

/* What the machines have for this very lemma: traits that add to `cost`, and symbols in place of its tags' own. */
static int consult_machines(const WeigherObject *self, const Lemma *lemma, uint32_t slot, size_t shape, int64_t *cost,
                            char *symbols) {
    uint32_t labels[SHORT_TEXT + 2 * (LONGEST_NAME + 1) + 1];
    size_t length = lemma->length;
    fold(lemma->text, length, labels);
    if (!append_name(labels, &length, tags_of(self->readings, slot))) return 0;
    PyObject *output = best_output(self->listed, labels);
    int is_sound = output == Py_None || (output && ask_cost(self, slot, output, cost));
    Py_XDECREF(output);
    labels[length++] = ' ';
    if (!is_sound || !append_name(labels, &length, PyTuple_GetItem(self->shapes, (Py_ssize_t)shape))) return 0;
    output = best_output(self->own_symbols, labels);
    is_sound = output == Py_None ? symbols_of_tags(self, slot, shape, symbols)
                                 : output && read_symbols(self, output, symbols);
    Py_XDECREF(output);
    return is_sound;
}

/* Writes each candidate's cost and symbols, as `pack` of lattice.py does. */
static int pack_candidates(const WeigherObject *self, const Found *found, const Candidates *chosen, size_t shape,
                           int is_headline, char *packed) {
    const Reading *first = &chosen->items[0].reading;
    size_t gaps = SOURCES * self->shape_count, rivals = gaps + self->gap_count, rival = self->slot_count;
    for (uint32_t i = chosen->count; i--;)
        if (!have_one_lemma(found, chosen->items[i].reading.lemma, first->lemma)) rival = chosen->items[i].reading.slot;
    for (const Candidate *each = chosen->items; each < chosen->items + chosen->count; each++) {
        uint32_t slot = each->reading.slot, lemma = each->reading.lemma;
        size_t own_shape = is_headline && !self->is_name[slot] ? 0 : shape, gap = 0;
        size_t own_rival = have_one_lemma(found, lemma, first->lemma) ? rival : first->slot;
        int64_t cost = each->reading.cost;
        while (gap + 1 < self->gap_count && self->gaps[gap] < cost - first->cost) gap++;
        if (!add_trait(self, slot, each->source * self->shape_count + own_shape, &cost) ||
            !add_trait(self, slot, gaps + gap, &cost) ||
            !add_trait(self, slot, rivals + own_rival, &cost) ||
            !consult_machines(self, &found->lemmas[lemma], slot, own_shape, &cost, packed + sizeof(int32_t)) ||
            cost != (int32_t)cost)
            return 0;
        memcpy(packed, &(int32_t){(int32_t)cost}, sizeof(int32_t));
        packed += sizeof(int32_t) + (size_t)self->symbol_count;
    }
    return 1;
}

/* A tuple of strings can be in no cycle. The collector would find that out, but only after tracing it. */
static inline PyObject *untracked(PyObject *tuple) {
    if (tuple) PyObject_GC_UnTrack(tuple);
    return tuple;
}

/* A lemma and tags for each candidate. */
static PyObject *choices_of(const WeigherObject *self, const Word *word, Found *found, const Candidates *chosen) {
    PyObject *choices = PyTuple_New(chosen->count);
    for (uint32_t i = 0; choices && i < chosen->count; i++) {
        const Reading *reading = &chosen->items[i].reading;
        PyObject *lemma = lemma_in(found, reading->lemma, word);
        PyObject *choice = lemma ? untracked(PyTuple_Pack(2, lemma, tags_of(self->readings, reading->slot))) : NULL;
        if (!choice || PyTuple_SetItem(choices, i, choice)) Py_CLEAR(choices);
    }
    return untracked(choices);
}

static PyObject *Weigher_weigh(WeigherObject *self, PyObject *const *args, Py_ssize_t count) {
    Word word;
    Found found;
    Candidates chosen;
    char bytes[sizeof chosen.items / sizeof(Candidate) * (sizeof(int32_t) + MOST_SYMBOLS)];
    Py_ssize_t shape = count == 3 ? PySequence_Index(self->shapes, args[1]) : -1;
    if (shape < 0) return PyErr_Occurred() ? NULL : PyErr_Format(PyExc_TypeError, "expected three arguments");
    int is_headline = args[2] == Py_True;
    if (!read_word(args[0], &word)) return NULL;
    int is_served = find_readings(self->readings, &word, self->margin, &found) && found.count;
    if (is_served) choose_candidates(self, &word, &found, &chosen);
    if (!is_served || (word.shape != LOWER && !is_headline && !add_names(self, &word, &found, &chosen)) ||
        !pack_candidates(self, &found, &chosen, (size_t)shape, is_headline, bytes))
        return PyErr_Occurred() ? NULL : Py_NewRef(Py_None);
    PyObject *choices = choices_of(self, &word, &found, &chosen);
    Py_ssize_t size = chosen.count * ((Py_ssize_t)sizeof(int32_t) + self->symbol_count);
    PyObject *packed = choices ? PyBytes_FromStringAndSize(bytes, size) : NULL;
    PyObject *result = packed ? untracked(PyTuple_Pack(2, packed, choices)) : NULL;
    Py_XDECREF(packed), Py_XDECREF(choices);
    release_found(&found);
    return result;
}

static PyMethodDef Weigher_methods[] = {{"weigh", WITH_ARRAY(Weigher_weigh), NULL}, {NULL}};

TYPE_SPEC(Weigher, 0, {Py_tp_methods, Weigher_methods}, {0});
