/* Selects a word's candidates from its readings (candidates.h). */
#include "candidates.h"

static bool has_lemma(const Candidate *candidate, const uint32_t *lemma, uint32_t length) {
    return candidate->length == length && !memcmp(candidate->lemma, lemma, length * sizeof *lemma);
}

/* False unless the output is a lemma in lower-case ASCII, and a feature label. */
static bool parse_reading(const NBest *found, size_t index, Candidate *reading) {
    const Output *output = &found->outputs.items[index];
    if (!output->length)
        return false;
    const uint32_t *labels = found->labels.items + output->start;
    *reading = (Candidate){labels, output->length - 1, labels[output->length - 1], 0, output->cost, false};
    for (uint32_t i = 0; i < reading->length; i++)
        if (!is_folded_ascii(labels[i]))
            return false;
    return reading->tag >= FIRST_FEATURE_LABEL;
}

static bool is_among(const NBest *found, const Candidate *candidate) {
    Candidate other;
    for (size_t i = 0; i < found->outputs.count; i++)
        if (parse_reading(found, i, &other) && other.tag == candidate->tag &&
            has_lemma(candidate, other.lemma, other.length))
            return true;
    return false;
}

static void find_rivals(Candidates *candidates) {
    const Candidate *best = candidates->items;
    uint32_t rival_of_best = 0;
    for (size_t i = candidates->count; i--;)
        if (!has_lemma(&candidates->items[i], best->lemma, best->length))
            rival_of_best = candidates->items[i].tag;
    for (Candidate *each = candidates->items; each < candidates->items + candidates->count; each++)
        each->rival_tag = has_lemma(each, best->lemma, best->length) ? rival_of_best : best->tag;
}

/* If the best reading comes from the lexicon, guessed readings are dropped. One exception: when that reading
 * changes the word, guesses whose lemma is the word itself are kept. */
Candidates select_candidates(const NBest *readings, const NBest *known, const uint32_t *word,
                             uint32_t length) {
    Candidates candidates = {0};
    const Candidate *best = candidates.items;
    for (size_t i = 0; i < readings->outputs.count && candidates.count < MAX_CANDIDATES; i++) {
        Candidate *next = &candidates.items[candidates.count];
        if (!parse_reading(readings, i, next))
            return (Candidates){0};
        next->is_known = is_among(known, next);
        if (next->is_known || !best->is_known ||
            (has_lemma(next, word, length) && !has_lemma(best, word, length)))
            candidates.count++;
    }
    find_rivals(&candidates);
    return candidates;
}
