"""A word's candidates: the readings among which its sentence chooses, and their features."""

from bisect import bisect_left
from typing import NamedTuple

from lemmatizer._archive.casing import fold, recase
from lemmatizer._runtime.analysis import Analyzer

# data/context/weights.tsv names the shapes and the features as they are spelt here.
LOWER, CAPITALIZED, CAPITALS, CASELESS = "lower", "capitalized", "capitals", "caseless"
KNOWN, GUESSED, BORROWED = "known", "guessed", "borrowed"  # the last is a common word that serves as a name
NO_RIVAL = "nothing"

MARGIN = 12.0  # no neighbour can save a reading that costs this much more than the word's cheapest
MAX_READINGS = 7  # as in _engine/c/search/candidates.h
GAPS = (0, 1, 2, 4, 6, 9, MARGIN)


class Candidate(NamedTuple):
    lemma: str
    tags: str  # empty for a word that has no reading
    cost: float
    source: str


# A candidate's source, its word's shape, the bin of how far it is behind the cheapest, and its rival's tags.
Features = tuple[str, str, int, str]


class Candidates:
    def __init__(self, analyzer: Analyzer) -> None:
        # Whatever case the caller wants, it is the lemmas' own that tells names from words.
        self._analyzer = Analyzer(analyzer.grammar, "auto", analyzer.user_lexicon)
        cells = analyzer.grammar.cells.values()
        names = [cell for cell in cells if cell.upos == "PROPN"]
        self._uninflected_name = names[0].tags if names else None
        self._as_name = {
            noun.tags: name.tags
            for noun in cells
            for name in names
            if noun.upos == "NOUN" and noun.suffix and noun.features == name.features
        }

    def of(self, word: str, pos: tuple[str, ...] = ()) -> list[Candidate]:
        """The cheapest comes first. With a tag, all have the lemma that the tag gives."""
        found = self._readings(word, pos)
        if pos or not found:
            lemma = self._analyzer.lemma(word, pos)
            return [each for each in found if each.lemma == lemma] or [Candidate(lemma, "", 0, GUESSED)]
        return found + self._names(word, found) if word[0].isupper() else found

    def _readings(self, word: str, pos: tuple[str, ...]) -> list[Candidate]:
        """If the best reading comes from the lexicon, guessed readings are dropped. One exception: when that
        reading changes the word, guesses whose lemma is the word itself are kept."""
        readings = self._analyzer.readings(word, pos, None, MARGIN)
        if not readings:
            return []
        best_lemma, _, _, best_cost, is_best_known = readings[0]
        unchanged = word.lower() if best_lemma.lower() != word.lower() else None
        return [
            Candidate(lemma, tags, cost, KNOWN if is_known else GUESSED)
            for lemma, _, tags, cost, is_known in readings
            if (is_known or not is_best_known or lemma.lower() == unchanged) and cost <= best_cost + MARGIN
        ][:MAX_READINGS]

    def _names(self, word: str, found: list[Candidate]) -> list[Candidate]:
        """Any word with a capital may be part of a name: as it is (Reading), or as a plural (Nations)."""
        names = [
            Candidate(recase(fold(each.lemma), word), self._as_name[each.tags], each.cost, BORROWED)
            for each in found
            if each.tags in self._as_name and each.source == KNOWN
        ]
        if self._uninflected_name and found[0].tags != self._uninflected_name and "'" not in fold(word):
            names.append(Candidate(word, self._uninflected_name, found[0].cost, BORROWED))
        return names


def in_case(lemma: str, word: str, case: str) -> str:
    """The lemma, in the letter case that the caller asked for."""
    if case == "keep" and lemma != word:
        return recase(fold(lemma), word)
    return lemma.lower() if case == "lower" else lemma


def shape_of(word: str) -> str:
    if word.islower():
        return LOWER
    if word.isupper() and len(word) > 1:
        return CAPITALS
    return CASELESS if word == word.lower() else CAPITALIZED


def features_of(candidates: list[Candidate], shapes: list[str]) -> list[Features]:
    """A candidate's rival is the cheapest one with another lemma."""
    best_lemma, best_tags, best_cost, _ = candidates[0]
    are_rivals = [each[0].lower() != best_lemma.lower() for each in candidates]
    rival = candidates[are_rivals.index(True)].tags if True in are_rivals else NO_RIVAL
    return [
        (source, shape, bisect_left(GAPS, cost - best_cost), best_tags if is_rival else rival)
        for (_, _, cost, source), shape, is_rival in zip(candidates, shapes, are_rivals, strict=True)
    ]


def feature_names(features: Features) -> tuple[str, ...]:
    source, shape, gap, rival = features
    return f"{source}, {shape}", f"up to {GAPS[gap]:g} dearer" if gap else "cheapest", f"against {rival}"
