/* The shortest path of any word of letters, in one step for each letter that matters.
 *
 * This is a deterministic machine that reads backwards, and stops as soon as the rest of the word cannot
 * change the answer. The answer is an edit at the word's end, and whether the lemma is a common word.
 * building/determine.h derives it from the analyzer, and building/lay_out.h writes it.
 *
 * Some of its starts are for words with one given sign among the letters, such as a hyphen. There the symbol
 * WORD_START stands first for the sign, and then for the start of the word. Others are for words with any number of
 * *neutral* bytes: digits, and the halves of Latin-1's small letters. Those have four symbols among them.
 *
 * It has a header, the edits, and the stream. A place in the stream is counted back from its end, and the
 * places below FIRST_PLACE are verdicts. A state is a run of items, each starting with a byte that holds a
 * symbol in its low five bits:
 *
 *     a letter, WORD_START   an arc that reads it; the top three bits are a Jump
 *     ANY                    an arc that reads any other symbol
 *     AS_IN                  any other symbol does what it does in the target
 *     TABLE                  32 bits that say which symbols have arcs, and then a 24-bit place for each
 *     CHOICE                 two 16-bit edits. Verdicts from here on pick one, so many words share them */
#pragma once

#include "packed.h"
#include "scratch.h"

enum { WORD_START = LETTERS, ANY, AS_IN, TABLE, CHOICE };
#define SYMBOLS (LETTERS + 1)

/* Only a TABLE can have arcs for these. */
enum { DIGIT = SYMBOLS, FIRST_HALF, ACUTE_E, OTHER_SECOND_HALF, ALL_SYMBOLS };
#define HYPHEN '-'
#define NEUTRAL '0' /* as a sign, it stands for one or more of them */

/* The first four places are verdicts with these two bits. The last says that the word is to be read again, as far
 * as its sign, from the start for words with none. */
enum { IS_SECOND = 1, IS_COMMON = 2, ASK_SEARCH = 4, AS_LAST_WORD, FIRST_PLACE };

/* Below these, a jump is a verdict. Distances are from the end of the arc. */
typedef enum { SKIP_ONE = 4, NEAR, FAR, PLACE } Jump;

#define LONGEST_ADDITION 14
#define MOST_ITEMS_READ 4096
#define LINES_AHEAD 4

#pragma pack(push, 1)
typedef struct {
    uint32_t edits, stream;
} ShortcutsHeader;

typedef struct {
    uint8_t dropped, added;
    char letters[LONGEST_ADDITION];
} Edit;
#pragma pack(pop)

typedef struct {
    ShortcutsHeader count;
    const Edit *edits;
    const uint8_t *end;
} Shortcuts;

static inline uint32_t count_bits(uint32_t bits) {
    bits -= bits >> 1 & 0x55555555;
    bits = (bits & 0x33333333) + (bits >> 2 & 0x33333333);
    return ((bits + (bits >> 4)) & 0x0F0F0F0F) * 0x01010101 >> 24;
}

/* Whether the words with this sign include those that start with it. A hyphen must follow something, or else
 * no reading as a compound would be sure of a path, and the machine could stop far less often. */
static inline int may_lead(uint32_t sign) { return sign != HYPHEN; }

static inline uint32_t symbol_of(uint32_t byte) {
    if ((byte | 32) - 'a' < LETTERS) return (byte | 32) - 'a';
    if (byte - '0' < 10) return DIGIT;
    return byte == 0xC3 ? FIRST_HALF : byte == 0xA9 ? ACUTE_E : byte - 0x9F <= 0x20 ? OTHER_SECOND_HALF : WORD_START;
}

static inline int is_sign(uint32_t label, uint32_t sign) {
    return sign == NEUTRAL ? symbol_of(label) >= SYMBOLS : label && label == sign;
}

static inline uint32_t symbol_before(const char *word, size_t *left) {
    return *left ? symbol_of((uint8_t)word[--*left]) : WORD_START;
}

static inline uint32_t size_of_jump(uint32_t jump) { return jump > SKIP_ONE ? jump - SKIP_ONE : 0; }

/* The stream is followed by enough padding for the longest item, and is checked as it is read. */
#define SHORTCUTS_PADDING (5 + 3 * 32 + 4)

static inline Verdict open_shortcuts(Shortcuts *self, const uint8_t *data, size_t size) {
    if (size < sizeof self->count) return BAD_OFFSET;
    memcpy(&self->count, data, sizeof self->count);
    uint64_t end = sizeof self->count + (uint64_t)self->count.edits * sizeof(Edit) + self->count.stream;
    if (end + SHORTCUTS_PADDING != size || size >= INT32_MAX || self->count.stream < FIRST_PLACE) return BAD_OFFSET;
    self->edits = (const Edit *)(data + sizeof self->count), self->end = data + end;
    for (uint32_t i = 0; i < self->count.edits; i++)
        if (self->edits[i].added > LONGEST_ADDITION) return BAD_LABEL;
    return SOUND;
}

/* The verdict for the word, and the choice that it picks from. */
static inline uint32_t find_verdict(const Shortcuts *self, uint32_t place, const char *word, size_t left,
                                    uint32_t *choice) {
    uint32_t symbol = symbol_before(word, &left);
    *choice = UINT32_MAX;
    for (int items = MOST_ITEMS_READ; place >= FIRST_PLACE; items--) {
        if (place > self->count.stream || !items) return ASK_SEARCH;
        const uint8_t *at = self->end - place;
        /* The walk waits on memory, and a state's own successors mostly lie just after it. */
        for (uintptr_t line = 1; line <= LINES_AHEAD; line++) PREFETCH((const void *)((uintptr_t)at + 64 * line));
        uint32_t kind = *at & 31, jump = *at >> 5;
        if (kind == TABLE) {
            uint32_t symbols = load_32(at + 1);
            if (!(symbols >> symbol & 1)) {
                place -= 5 + 3 * count_bits(symbols);
                continue;
            }
            place = load_bytes(at + 5 + 3 * count_bits(symbols & ((1u << symbol) - 1)), 3);
        } else if (kind == CHOICE) {
            *choice = load_32(at + 1), place -= 5;
            continue;
        } else {
            uint32_t size = size_of_jump(jump), value = load_bytes(at + 1, size);
            place -= 1 + size;
            if (kind != symbol && kind < ANY) continue;
            place = jump < SKIP_ONE ? jump : jump == PLACE ? value : place - value - (jump == SKIP_ONE);
            if (kind == AS_IN) continue;
        }
        symbol = symbol_before(word, &left);
    }
    return place;
}

/* The edit for a word of the kind that starts at `place`, or NULL if the search must be asked. Words with no sign
 * start at `base`. */
static inline const Edit *take_shortcut(const Shortcuts *self, uint32_t place, uint32_t base, const char *word,
                                        size_t length, int *is_common) {
    uint32_t choice;
    for (int turn = 0; turn < 2 && (!turn || place == AS_LAST_WORD); turn++)
        place = find_verdict(self, turn ? base : place, word, length, &choice);
    uint32_t edit = place & IS_SECOND ? choice >> 16 : choice & 0xFFFF;
    if (place >= ASK_SEARCH || edit >= self->count.edits || self->edits[edit].dropped > length) return NULL;
    *is_common = place & IS_COMMON;
    return &self->edits[edit];
}
