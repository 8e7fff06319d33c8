/* A variable-length encoding of an FST, at under three bytes an arc, which can be searched where it lies.
 * compile/pack.c writes it. ../../packed.py reads it where this module is missing.
 *
 * After the header come its tables, in the order of their counts, and then the stream of states, the start
 * state first. A state is a run of arcs, each of them
 *
 *     one byte     1 bit: the state's last arc | 2 bits: the size of the target | 5 bits: a code
 *     0-2 bytes    for the codes from 26 up, the rest of an index into the table of arc labels
 *     0-3 bytes    the target: twice a distance from the end of the arc, or twice an index into the table of
 *                  shared targets, plus one
 *
 * The codes below 26 copy a letter from a to z at no cost. Those arcs come last, in order. */
#pragma once

#include "fst.h"

#define LAST_ARC 0x80
#define TWO_BYTE_CODE 31
#define ONE_BYTE_LABELS ((TWO_BYTE_CODE - LETTER_COUNT) * 256)
#define PACKED_PADDING 8 /* after the stream, so that an arc which starts inside it can be read unchecked */

/* Special inputs in the table of arc labels. */
#define FINAL_WEIGHT UINT32_MAX   /* no arc, but the state's final weight */
#define BYTE_SET (UINT32_MAX - 1) /* copies any byte of the set whose index is the output */

#pragma pack(push, 1)
typedef struct {
    uint32_t states, arcs; /* once unpacked */
    uint32_t labels, sets, targets, lookaheads, label_costs, stream;
} PackedCounts;

typedef struct {
    uint32_t input, output;
    float weight;
} ArcLabel;

typedef struct {
    uint8_t bits[32];
} ByteSet;

/* A state that many arcs enter, or that has a lookahead. */
typedef struct {
    uint32_t offset;
    uint16_t lookahead;
} SharedTarget;

/* What the rest of the input must be like, for any path from a state to succeed. */
typedef struct {
    uint64_t next;      /* input classes, one of which must come next */
    uint64_t required;  /* input classes, all of which must come somewhere */
    uint32_t potential; /* the shortest distance to a final state, under the stored label costs */
    uint32_t loop;      /* 1 if a back edge enters the state; above that, a bit for each letter that the
                         * state can only copy on a self-loop */
} Lookahead;
#pragma pack(pop)

typedef struct {
    PackedCounts count;
    const ArcLabel *labels;
    const ByteSet *sets;
    const SharedTarget *targets;
    const Lookahead *lookaheads;
    const uint8_t *label_costs; /* 32 bits each */
    const uint8_t *stream;
} PackedFst;

/* Checks the tables. The stream is checked as it is read, so that opening takes no time. */
Status packed_open(PackedFst *packed, const uint8_t *data, size_t size);

Fst packed_unpack(Arena *arena, const PackedFst *packed);

/* Input classes: a bit for each letter, digits, a few signs and all else; above those, for groups; and
 * then for the bytes of other scripts, several to a bit. */
#define CLASS(bit) (UINT64_C(1) << (bit))
#define LETTER_CLASSES (CLASS(LETTER_COUNT) - 1)
#define OTHER_BYTE CLASS(34)
#define END_OF_INPUT CLASS(35)
#define NOT_A_LETTER CLASS(36)
#define SEPARATOR CLASS(37)
#define ADDRESS_SIGN CLASS(38)
#define PHRASE CLASS(39) /* a space, or two separators */
#define FIRST_HIGH_BYTE_CLASS 40

static inline uint64_t input_classes(uint32_t label) {
    if (is_letter(label))
        return CLASS(label - 'a');
    if (label - '0' < 10)
        return CLASS(26) | NOT_A_LETTER;
    switch (label) {
    case ' ':
        return CLASS(27) | NOT_A_LETTER | SEPARATOR | PHRASE;
    case '-':
        return CLASS(28) | NOT_A_LETTER | SEPARATOR;
    case '_':
        return CLASS(29) | NOT_A_LETTER | SEPARATOR;
    case '.':
        return CLASS(30) | NOT_A_LETTER | ADDRESS_SIGN;
    case '/':
        return CLASS(31) | NOT_A_LETTER | ADDRESS_SIGN;
    case '@':
        return CLASS(32) | NOT_A_LETTER | ADDRESS_SIGN;
    case '\'':
        return CLASS(33) | NOT_A_LETTER;
    default:
        return OTHER_BYTE | NOT_A_LETTER |
               (label < 0x80 ? 0 : CLASS(FIRST_HIGH_BYTE_CLASS + label % (64 - FIRST_HIGH_BYTE_CLASS)));
    }
}

/* Of one label's classes, the one that holds the fewest labels. */
static inline uint64_t narrowest_class(uint64_t classes) {
    uint64_t of_high_byte = classes >> FIRST_HIGH_BYTE_CLASS << FIRST_HIGH_BYTE_CLASS;
    return of_high_byte ? of_high_byte : classes & (END_OF_INPUT - 1);
}

/* The classes of a concatenation of two strings. */
static inline uint64_t concat_classes(uint64_t first, uint64_t second) {
    return first | second | (first & second & SEPARATOR ? PHRASE : 0);
}

static inline bool set_contains(const ByteSet *set, uint32_t label) {
    return label < 256 && (set->bits[label / 8] >> label % 8 & 1);
}

/* A little-endian number of up to three bytes. */
static inline uint32_t read_uint(const uint8_t *at, uint32_t size) {
    uint32_t value;
    memcpy(&value, at, sizeof value);
    return value & ((1u << 8 * size) - 1);
}

typedef struct {
    uint32_t label;  /* a letter below LETTER_COUNT, and from there up the table of arc labels */
    uint32_t target; /* as it is encoded */
    bool is_last;
    const uint8_t *end;
} PackedArc;

static inline PackedArc read_packed_arc(const uint8_t *at) {
    uint32_t first = *at++;
    uint32_t label = first & 31, target_size = first >> 5 & 3;
    if (label == TWO_BYTE_CODE) {
        label = LETTER_COUNT + ONE_BYTE_LABELS + read_uint(at, 2);
        at += 2;
    } else if (label >= LETTER_COUNT) {
        label = LETTER_COUNT + (label - LETTER_COUNT) * 256 + *at++;
    }
    return (PackedArc){label, read_uint(at, target_size), first & LAST_ARC, at + target_size};
}

/* `label` is as `read_packed_arc` gives it, and must be in range. */
static inline ArcLabel packed_label(const PackedFst *packed, uint32_t label) {
    return label < LETTER_COUNT ? (ArcLabel){'a' + label, 'a' + label, 0}
                                : packed->labels[label - LETTER_COUNT];
}
