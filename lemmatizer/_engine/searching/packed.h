/* A transducer in under three bytes an arc, which can still be searched where it lies.
 * lemmatizer/_engine/packed.py reads the same format, and building/pack.h writes it.
 *
 * After the header come its tables, in the order of their counts, and then the stream of states, the start
 * first. A state is a run of arcs, each of them
 *
 *     one byte     1 bit: the state's last arc | 2 bits: the size of the target | 5 bits: a code
 *     0-2 bytes    more of the label's number, for the codes from 26 up
 *     0-3 bytes    the target: twice a distance from the end of the arc, or twice a hub's number plus one
 *
 * The codes below 26 copy a letter from a to z at no cost. Those arcs come last, in order. */
#pragma once

#include <string.h>

#include "machine.h"

#define LETTERS 26
#define LONG_CODE 31
#define SHORT_LABELS ((LONG_CODE - LETTERS) * 256)
#define MOST_LABELS (SHORT_LABELS + 65536)
#define LAST_ARC 0x80
#define PADDING 8 /* after the stream, so that an arc which starts inside it can be read unchecked */
#define IS_FINAL UINT32_MAX /* as a label's input: no arc, but the state's final weight */
#define IS_SET (UINT32_MAX - 1) /* as a label's input: copies any byte of the set that its output numbers */

#pragma pack(push, 1)
typedef struct {
    uint32_t states, arcs; /* once unpacked */
    uint32_t labels, sets, hubs, guards, prices, stream;
} PackedHeader;

typedef struct {
    uint32_t input, output;
    float weight;
} Label;

typedef struct {
    uint8_t bits[32];
} ByteSet;

/* A state that many arcs lead to, or that has a guard. */
typedef struct {
    uint32_t offset;
    uint16_t guard;
} Hub;

/* What must hold of the rest of the input, for any path from a state to succeed. */
typedef struct {
    uint64_t next, needs; /* features: one of the first comes next, and all of the second come somewhere */
    uint32_t least;       /* no path from here costs less, at the prices in the table or higher ones */
    uint32_t loop;        /* bit 0: every cycle passes such a state. The others: see `idles_of` */
} Guard;
#pragma pack(pop)

typedef struct {
    PackedHeader count;
    const Label *labels;
    const ByteSet *sets;
    const Hub *hubs;
    const Guard *guards;
    const uint8_t *prices, *stream;
} Packed;

#define FEATURE(number) (UINT64_C(1) << (number))
#define ALL_LETTERS (FEATURE(LETTERS) - 1)
#define AT_END FEATURE(35)
#define OWN_FEATURES (FEATURE(36) - 1)
#define ANY_SEPARATOR FEATURE(37)
#define IS_PHRASE FEATURE(39) /* a space, or two separators */

/* One bit for the label itself, and above those, one for each group that it belongs to. */
static inline uint64_t features_of(uint32_t label) {
    const uint64_t NO_LETTER = FEATURE(36), SEPARATOR = ANY_SEPARATOR | NO_LETTER, ADDRESS = FEATURE(38) | NO_LETTER;
    if (label - 'a' < LETTERS) return FEATURE(label - 'a');
    if (label - '0' < 10) return FEATURE(26) | NO_LETTER;
    switch (label) {
    case ' ': return FEATURE(27) | SEPARATOR | IS_PHRASE;
    case '-': return FEATURE(28) | SEPARATOR;
    case '_': return FEATURE(29) | SEPARATOR;
    case '.': return FEATURE(30) | ADDRESS;
    case '/': return FEATURE(31) | ADDRESS;
    case '@': return FEATURE(32) | ADDRESS;
    case '\'': return FEATURE(33) | NO_LETTER;
    default: return FEATURE(34) | NO_LETTER;
    }
}

/* The features of a text that has those of two parts. */
static inline uint64_t joined(uint64_t first, uint64_t second) {
    return first | second | (first & second & ANY_SEPARATOR ? IS_PHRASE : 0);
}

/* The letters, as features, with which a loop can do nothing but copy them and stay, at no cost. */
static inline uint32_t idles_of(uint32_t loop) { return loop >> 1 & ALL_LETTERS; }

static inline uint32_t load_32(const uint8_t *at) {
    uint32_t value;
    memcpy(&value, at, sizeof value);
    return value;
}

static inline uint32_t load_bytes(const uint8_t *at, uint32_t count) { return load_32(at) & ((1u << 8 * count) - 1); }

static inline int has_byte(const ByteSet *set, uint32_t label) {
    return label < 256 && set->bits[label / 8] >> label % 8 & 1;
}

/* For a code from 26 up. Moves `at` past the label's bytes. */
static inline uint32_t read_label(uint32_t code, const uint8_t **at) {
    if (code < LONG_CODE) return (code - LETTERS) << 8 | *(*at)++;
    return *at += 2, SHORT_LABELS + load_bytes(*at - 2, 2);
}

/* Checks the tables. The stream is checked as it is read, so that opening costs nothing. */
static Verdict open_packed(Packed *self, const uint8_t *data, size_t size) {
    if (size < sizeof self->count) return BAD_OFFSET;
    memcpy(&self->count, data, sizeof self->count);
    const PackedHeader *count = &self->count;
    uint64_t sets = sizeof *count + (uint64_t)count->labels * sizeof(Label);
    uint64_t hubs = sets + (uint64_t)count->sets * sizeof(ByteSet);
    uint64_t guards = hubs + (uint64_t)count->hubs * sizeof(Hub);
    uint64_t prices = guards + (uint64_t)count->guards * sizeof(Guard), stream = prices + (uint64_t)count->prices * 4;
    if (stream + count->stream + PADDING != size || size >= INT32_MAX) return BAD_OFFSET;
    if (!count->states || count->states > count->stream || count->arcs / 256 > count->stream) return BAD_STATE;
    *self = (Packed){*count, (const Label *)(data + sizeof *count), (const ByteSet *)(data + sets),
                     (const Hub *)(data + hubs), (const Guard *)(data + guards), data + prices, data + stream};
    for (const Label *label = self->labels; label < self->labels + count->labels; label++) {
        if (check_weight(label->weight) != SOUND) return BAD_WEIGHT;
        int is_sound = label->input == IS_SET
                           ? label->output < count->sets
                           : (label->input == IS_FINAL || label->input <= MAX_LABEL) && label->output <= MAX_LABEL;
        if (!is_sound) return BAD_LABEL;
    }
    for (const Hub *hub = self->hubs; hub < self->hubs + count->hubs; hub++)
        if (hub->offset >= count->stream || hub->guard >= count->guards) return BAD_STATE;
    return SOUND;
}

/* Fills `states` and `arcs`, which have the sizes in the header. `numbers` has a zero for each byte of the stream. */
static Verdict unpack(const Packed *self, State *states, Arc *arcs, uint32_t *numbers) {
    const uint8_t *at = self->stream, *end = at + self->count.stream;
    uint32_t state_count = 0, arc_count = 0;
    while (at < end) {
        if (state_count == self->count.states) return BAD_STATE;
        State *state = &states[state_count++];
        *state = (State){INFINITY, arc_count, 0, 0, 0};
        numbers[at - self->stream] = state_count;
        for (uint32_t first = 0; !(first & LAST_ARC);) {
            if (at >= end) return BAD_OFFSET;
            first = *at++;
            uint32_t code = first & 31, size = first >> 5 & 3, number = code < LETTERS ? 0 : read_label(code, &at);
            if (code >= LETTERS && number >= self->count.labels) return BAD_LABEL;
            Label label = code < LETTERS ? (Label){'a' + code, 'a' + code, 0} : self->labels[number];
            uint32_t target = load_bytes(at, size);
            at += size;
            if (target & 1 && target / 2 >= self->count.hubs) return BAD_STATE;
            target = target & 1 ? self->hubs[target / 2].offset : (uint32_t)(at - self->stream) + target / 2;
            if (label.input == IS_FINAL) state->final = label.weight;
            for (uint32_t byte = 1; label.input == IS_SET && byte < 256; byte++) {
                if (!has_byte(&self->sets[label.output], byte)) continue;
                if (arc_count == self->count.arcs) return BAD_OFFSET;
                arcs[arc_count++] = (Arc){byte, byte, label.weight, target};
            }
            if (label.input >= IS_SET) continue;
            if (arc_count == self->count.arcs) return BAD_OFFSET;
            arcs[arc_count++] = (Arc){label.input, label.output, label.weight, target};
        }
        state->arcs = arc_count - state->first_arc;
        put_in_order(state, arcs + state->first_arc);
    }
    if (state_count != self->count.states || arc_count != self->count.arcs) return BAD_OFFSET;
    for (Arc *arc = arcs; arc < arcs + arc_count; arc++) {
        if (arc->next >= self->count.stream || !numbers[arc->next]) return BAD_STATE;
        arc->next = numbers[arc->next] - 1;
    }
    return SOUND;
}
