"""Estimates each entry's frequency cost (a negative log frequency), and costs for its atypical forms.

Corpora count spellings, and a spelling may be ambiguous: liver is a noun, or the comparative of live. Its
count is split among its readings by an iteration in the style of expectation-maximization. Each reading's
rate is predicted from its word's *other* forms, the prediction is combined with the spelling's tag counts,
and the new rates feed the next iteration. Rates are per million words.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from math import exp, log

from lemmatizer.toolkit import REGULAR, Slot, is_periphrastic

from .working_lexicon import COMMON_LEVEL, Word, WorkingLexicon

_RATE_OF_COST_ZERO = 50_000  # per million words
_HIGHEST_COST = 17
_COST_BELOW_ANY_GUESS = 13
_ITERATIONS = 4
# The share of a word's uses that each paradigm cell usually has.
_USUAL_SHARES = {
    "N": {"Sg": 0.72, "Pl": 0.28},
    "V": {"Inf": 0.25, "Pres": 0.09, "3Sg": 0.08, "Prog": 0.17, "Past": 0.18, "PastPart": 0.23},
    "Adj": {"Base": 0.95, "Cmp": 0.03, "Sup": 0.02},
    "Adv": {"Base": 0.97, "Cmp": 0.02, "Sup": 0.01},
    "PropN": {"Sg": 1.0},
}
_SHARE_OF_A_RARE_CELL = 1e-4
_SHARE_OF_A_VARIANT, _LOW_CONFIDENCE_SHARE = 0.1, 0.03
# With nothing else to go by, a headword gets this share of its spelling's uses.
_SHARE_OF_A_HEADWORD, _SHARE_OF_A_LISTED_PLURAL = 0.05, 0.8
_USES_OF_A_SENSE_COUNT = 2.0  # per million, for each time that WordNet's corpus has the word
_WEIGHT_OF_A_COMMONEST_TAG, _WEIGHT_OF_THE_PREDICTION = 1.5, 2.0  # in tagged uses
_SHARE_MISTAGGED, _LEAST_SHARE_OF_A_FORM = 0.01, 0.01
# Any common word is sometimes used as a verb, so routing is likelier from route than from rout.
_SHARE_USED_AS_A_VERB, _HOMOGRAPH_WEIGHT = 0.06, 5
_SHARE_OF_A_CLASSICAL_PLURAL = 0.5
# After an article, a true noun or adjective stands in this share of its uses.
_SHARE_AFTER_ARTICLE, _MOST_GLOSS_USES = 0.45, 12
# A form gets its own cost if that is this far from its word's: when it has several lemmas; when it has one.
_AMBIGUOUS_GAP, _UNAMBIGUOUS_GAP, _RATE_OF_A_COMMON_FORM = 1.0, 2.0, 5.0
_HOMOGRAPH_GAP = 0.5  # when its lemmas have one part of speech, so that no tag helps: routing
_MAX_VERB_FORM_PENALTY = 3.0  # over its verb's cost; with more, a guess could beat a form tagged as a verb


@dataclass
class Reading:
    """One surface form of one word, with all the paradigm cells that it fills."""

    word: Word
    form: str
    cells: list[tuple[Slot, str]]  # each with the form as the lexicon lists it
    usual_share: float
    is_first_spelling: bool
    rate: float = 0.0
    has_homograph: bool = False  # another word of its part of speech has this form: routed


def set_frequencies(lexicon: WorkingLexicon) -> None:
    by_form: dict[str, list[Reading]] = defaultdict(list)
    by_word: dict[int, list[Reading]] = defaultdict(list)
    for word in lexicon.words.values():
        for form, reading in readings_of(lexicon, word).items():
            by_form[form].append(reading)
            by_word[id(word)].append(reading)
    for readings in by_form.values():
        classes = Counter(reading.word.pos for reading in readings if not reading.word.doubtful)
        for reading in readings:
            reading.has_homograph = classes[reading.word.pos] > 1
    estimator = _RateEstimator(lexicon, by_word, {form for form, own in by_form.items() if _has_word(own)})
    ambiguous = by_form
    for iteration in range(_ITERATIONS):
        rates = {
            form: estimator.split_rate(form, readings, not iteration) for form, readings in ambiguous.items()
        }
        for form, readings in ambiguous.items():
            for reading, rate in zip(readings, rates[form], strict=True):
                reading.rate = rate
        ambiguous = {
            form: own for form, own in ambiguous.items() if len(own) > 1 or form in lexicon.function_words
        }
    for word in lexicon.words.values():
        word.rarity = cost_of_rate(sum(reading.rate for reading in by_word[id(word)]))
        if word.is_uninflected:
            word.rarity = min(word.rarity, _COST_BELOW_ANY_GUESS)
    _set_form_costs(by_form)


def _has_word(readings: list[Reading]) -> bool:
    return any(reading.word.pos != "PropN" for reading in readings)


def cost_of_rate(rate: float) -> float:
    """-ln(rate / _RATE_OF_COST_ZERO), rounded to a half and clamped."""
    return min(max(0, round(2 * log(_RATE_OF_COST_ZERO / max(rate, 1e-9))) / 2), _HIGHEST_COST)


def readings_of(lexicon: WorkingLexicon, word: Word) -> dict[str, Reading]:
    readings: dict[str, Reading] = {}
    for cell, listed, form, is_variant in _forms(lexicon, word):
        share = _USUAL_SHARES[word.pos].get(cell.name, _SHARE_OF_A_RARE_CELL)
        share *= _SHARE_OF_A_VARIANT if is_variant else 1
        share *= _LOW_CONFIDENCE_SHARE if word.seldom_inflected and cell.suffix else 1
        reading = readings.setdefault(form, Reading(word, form, [], 0.0, not is_variant))
        reading.cells.append((cell, listed))
        reading.usual_share += share
    return readings


def _forms(lexicon: WorkingLexicon, word: Word) -> Iterator[tuple[Slot, str, str, bool]]:
    """The attested forms: (paradigm cell, form as listed, surface form, whether it is a variant)."""
    for cell in lexicon.cells[word.pos]:
        is_usual = cell.name in _USUAL_SHARES[word.pos]
        choices = [
            form for form in word.listed.get(cell.name, [REGULAR] * is_usual) if not is_periphrastic(form)
        ]
        for rank, listed in enumerate(choices):
            if listed != REGULAR:
                yield cell, listed, listed, rank > 0
            elif not cell.suffix:
                yield cell, listed, word.lemma, rank > 0
            else:
                for order, form in enumerate(lexicon.evidence.spelt(word.lemma, cell.suffix, word.spellings)):
                    yield cell, listed, form, rank + order > 0


class _RateEstimator:
    """Splits the corpus frequency of a spelling among its readings."""

    def __init__(self, lexicon: WorkingLexicon, by_word: dict[int, list[Reading]], forms: set[str]) -> None:
        """`forms` are those of all words but names."""
        self._draft, self._evidence, self._by_word = lexicon, lexicon.evidence, by_word
        self._words = {form.lower() for form in forms} | lexicon.function_words
        self._lower_case_forms = forms | lexicon.function_words
        self._closed_rates: Counter[str] = Counter()
        for entry in lexicon.closed:
            for form in {entry.lemma, *(form for _, forms in entry.forms for form in forms)}:
                own = [rarity for _, listed, rarity in entry.form_rarities if listed == form]
                self._closed_rates[form] += round(_RATE_OF_COST_ZERO / 10 * exp(-min(own or [entry.rarity])))
        self._names = {word.lemma.lower(): word for word in lexicon.words.values() if word.pos == "PropN"}

    def split_rate(self, form: str, readings: list[Reading], is_first_iteration: bool) -> list[float]:
        """Each reading's uses per million."""
        usage = self._evidence.usage
        own = [reading for reading in readings if reading.word.pos != "PropN"]
        rate = usage.of_word(form)
        if form.islower() and (name := self._names.get(form)):
            # Some of the spoken uses of jean are Jean's.
            rate *= rate / (rate + usage.of_name(name.lemma, is_also_a_word=True))
            if not name.doubtful and all(self._is_obscure_form(reading) for reading in own):
                rate *= _LEAST_SHARE_OF_A_FORM  # vegas is seldom the plural of vega
        elif form != form.lower() and form.lower() in self._lower_case_forms:
            rate = usage.of_name(form, is_also_a_word=True)  # Gas is seldom the plural of Ga
        shares = [1.0] * len(own)
        if len(own) > 1 or form in self._closed_rates:
            predicted = [self._predicted(reading, form, rate, is_first_iteration) for reading in own]
            shares = self._with_tags(form, own, predicted, is_first_iteration)
        rates = {id(reading): rate * share for reading, share in zip(own, shares, strict=True)}
        is_a_word = form.lower() in self._words
        return [rates[id(r)] if id(r) in rates else usage.of_name(form, is_a_word) for r in readings]

    def _predicted(self, reading: Reading, form: str, rate: float, is_first_iteration: bool) -> float:
        """A reading's prior rate, from its word's other forms and WordNet's sense counts."""
        word = reading.word
        others = [
            other for other in self._by_word[id(word)] if other is not reading and not other.has_homograph
        ]
        by_senses = _USES_OF_A_SENSE_COUNT * self._evidence.wordnet.counts[word.lemma, word.pos]
        by_forms = 0.0
        if others and not is_first_iteration:
            by_forms = sum(o.rate for o in others) / max(sum(o.usual_share for o in others), 0.1)
            if form != word.lemma:  # WordNet's corpus files cookies under cooky
                by_senses = min(by_senses, 3 * by_forms)
        predicted = (by_forms + by_senses + 0.001) / (1 + bool(by_forms))
        if word.pos == "V" and form != word.lemma and self._is_open_class_lemma(word.lemma):
            share = _SHARE_USED_AS_A_VERB * (_HOMOGRAPH_WEIGHT if reading.has_homograph else 1)
            predicted += share * self._evidence.usage.of_word(word.lemma)
        predicted *= reading.usual_share
        if form != word.lemma and word.spellings[0] == "classical":
            predicted *= _SHARE_OF_A_CLASSICAL_PLURAL
        if word.pos in ("Adj", "Adv") and form != word.lemma:
            # Few adjectives are compared, and those that are have both degrees: there is no livest.
            other_degree = [
                self._evidence.usage.of_word(o.form)
                for o in self._by_word[id(word)]
                if o is not reading and o.cells[0][0].suffix
            ]
            predicted = min(predicted, 3 * sum(other_degree) + 0.001)
        if form == word.lemma and form not in self._closed_rates:
            is_plural_only = word.listed.get("Pl") == [form] and (form, "N") in self._draft.irregular
            predicted += rate * (_SHARE_OF_A_LISTED_PLURAL if is_plural_only else _SHARE_OF_A_HEADWORD)
        return predicted * (_LOW_CONFIDENCE_SHARE if word.doubtful else 1)

    def _is_obscure_form(self, reading: Reading) -> bool:
        word = reading.word
        return reading.form != word.lemma and (word.doubtful or word.level > COMMON_LEVEL)

    def _is_open_class_lemma(self, lemma: str) -> bool:
        return lemma not in self._closed_rates and not self._draft.lemmas_of.get(("V", lemma))

    def _with_tags(
        self, form: str, readings: list[Reading], predicted: list[float], is_first_iteration: bool
    ) -> list[float]:
        """Each reading's share of the form: tag counts, smoothed with the predictions as pseudo-counts."""
        counts = self._evidence.usage.tags(form)
        tags = {tag: max(0, count - _SHARE_MISTAGGED * counts.total()) for tag, count in counts.items()}
        if commonest := self._evidence.corpora.commonest_tag.get(form):
            tags[commonest] = tags.get(commonest, 0) + _WEIGHT_OF_A_COMMONEST_TAG
        uses = [
            _WEIGHT_OF_THE_PREDICTION * p / (sum(predicted) + self._closed_rates[form]) for p in predicted
        ]
        total = _WEIGHT_OF_THE_PREDICTION
        # Taggers call unprotected a participle, though nobody unprotects.
        least = 0 if is_first_iteration else _LEAST_SHARE_OF_A_FORM * self._evidence.usage.of_word(form)
        plausible = {
            at: reading
            for at, reading in enumerate(readings)
            if not reading.word.doubtful
            and (reading.word.lemma == form or reading.word.pos != "V" or predicted[at] >= least)
        }
        for matches, count in (*self._by_tag(tags, plausible), *self._by_glosses(form, readings)):
            if matches or form in self._closed_rates:
                total += count
            for at in matches:
                uses[at] += count * predicted[at] / sum(predicted[match] for match in matches)
        return [use / total for use in uses]

    @staticmethod
    def _by_tag(tags: dict[str, float], readings: dict[int, Reading]) -> Iterator[tuple[list[int], float]]:
        for tag, count in tags.items():
            yield (
                [at for at, each in readings.items() if any(cell.penn == tag for cell, _ in each.cells)],
                count,
            )

    def _by_glosses(self, form: str, readings: list[Reading]) -> Iterator[tuple[list[int], float]]:
        """Counts from WordNet's glosses, where a participle after a determiner is a noun or adjective."""
        wordnet = self._evidence.wordnet
        verbs = [at for at, r in enumerate(readings) if r.word.pos == "V" and r.word.lemma != form]
        others = [at for at, r in enumerate(readings) if r.word.pos in ("N", "Adj") and r.word.lemma == form]
        if verbs and others and not form.endswith("s") and (uses := wordnet.in_glosses[form]):
            share = min(1, wordnet.after_determiner[form] / uses / _SHARE_AFTER_ARTICLE)
            yield others, min(uses, _MOST_GLOSS_USES) * share
            yield verbs + others, min(uses, _MOST_GLOSS_USES) * (1 - share)


def _set_form_costs(by_form: dict[str, list[Reading]]) -> None:
    """Gives an ambiguous form its own frequency cost, where that is far from its word's."""
    lemmas: dict[str, set[str]] = defaultdict(set)
    for form, readings in by_form.items():
        lemmas[form.lower()] |= {reading.word.lemma.lower() for reading in readings}
    for form, readings in by_form.items():
        is_ambiguous = len(lemmas[form.lower()]) > 1
        is_common = len(readings) > 1 and sum(reading.rate for reading in readings) >= _RATE_OF_A_COMMON_FORM
        for reading in readings if is_ambiguous or is_common else ():
            word = reading.word
            cost = cost_of_rate(reading.rate / reading.usual_share)
            if word.pos == "V" and form != word.lemma:
                cost = min(cost, word.rarity + _MAX_VERB_FORM_PENALTY)
            gap = _AMBIGUOUS_GAP if is_ambiguous else _UNAMBIGUOUS_GAP
            if abs(cost - word.rarity) >= (_HOMOGRAPH_GAP if reading.has_homograph else gap):
                for cell, listed in reading.cells:
                    # Under several marks, a regular form has the rate of its first spelling.
                    is_one_form = listed != REGULAR or reading.is_first_spelling or len(word.spellings) == 1
                    is_first = word.listed.get(cell.name, [REGULAR])[0] == listed
                    if is_one_form and (is_first or cost > word.rarity):
                        word.form_rarities[cell.name, listed] = cost
