/* The suffix-edit transducer: the analyzer, determinized over all words of the letters a to z.
 *
 * For most words the shortest path makes one edit, at the end: drop three letters, add y. This transducer
 * reads a word from its end, and stops as soon as no earlier letter can change that edit.
 * compile/edit_subsets.c derives it, and compile/edit_encoding.c writes it.
 *
 * It has a header, a table of edits, and an array of 32-bit instructions. An instruction has an opcode in its
 * low five bits and an operand above them. A state is a run of instructions:
 *
 *     a letter, WORD_START   an arc that reads that symbol; the operand is its target
 *     OTHERWISE              an arc that reads any other symbol (OpenFst's rho)
 *     FAILURE                any other symbol is read from the target instead (OpenFst's phi)
 *     TABLE                  the next SYMBOL_COUNT instructions are the arcs of all the symbols
 *     CHOICE                 the operand names two edits, between which the rest of the path decides
 *
 * The rest of a path is thus independent of the edits themselves, so that rewon and reran can share it. */
#pragma once

#include "../core/fst.h"

enum { WORD_START = LETTER_COUNT, OTHERWISE, FAILURE, TABLE, CHOICE };
#define SYMBOL_COUNT (LETTER_COUNT + 1)
#define OPCODE_BITS 5
#define EDIT_BITS 13
#define NO_EDIT ((1u << EDIT_BITS) - 1)
#define MAX_ADDED 14

/* Targets below FIRST_STATE are results. Those below UNDECIDED are made of the first two bits. */
enum { SECOND_CHOICE = 1, COMMON_WORD = 2, UNDECIDED = 4, FIRST_STATE };

#pragma pack(push, 1)
typedef struct {
    uint32_t edits, instructions;
} SuffixEditCounts;

typedef struct {
    uint8_t dropped, added; /* how many letters */
    char letters[MAX_ADDED];
} Edit;
#pragma pack(pop)

typedef struct {
    SuffixEditCounts count;
    const Edit *edits;
    const uint8_t *instructions; /* they need not be aligned */
} SuffixEdits;

/* Checks the table of edits. The instructions are checked as they are read. */
Status suffix_edits_open(SuffixEdits *transducer, const uint8_t *data, size_t size);

/* The edit for a word of letters in either case, or NULL if only a search can tell. `is_common` is set if
 * the lemma is a common word, which does not keep the word's capital. */
const Edit *find_suffix_edit(const SuffixEdits *transducer, uint32_t start, const char *word, size_t length,
                             bool *is_common);
