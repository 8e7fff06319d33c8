"""The readings of a word among which its neighbours choose, and what is known of each besides its tags."""

from bisect import bisect_left
from functools import cache
from typing import NamedTuple

from lemmatizer._archive.casing import fold, recase
from lemmatizer._runtime.analysis import Analyzer

# Shapes and traits are named in data/context/weights.tsv.
SHAPES = LOWER, CAPITALIZED, CAPITALS, CASELESS = "lower", "capitalized", "capitals", "caseless"
SOURCES = KNOWN, GUESSED, BORROWED = "known", "guessed", "borrowed"  # the last is a word serving as a name
NO_RIVAL = "nothing"

MARGIN = 12.0  # no neighbour can save a reading that is this much dearer than the word's cheapest
MOST_READINGS = 7
GAPS = (0, 1, 2, 4, 6, 9, MARGIN)


class Candidate(NamedTuple):
    lemma: str
    tags: str  # empty for a word that has no reading
    cost: float
    source: str


class Candidates:
    def __init__(self, analyzer: Analyzer) -> None:
        # Whatever case the caller wants, it is the lemmas' own that tells names from words.
        self.analyzer = Analyzer(analyzer.grammar, "auto", analyzer.user_lexicon)
        slots = analyzer.grammar.slots.values()
        names = [slot for slot in slots if slot.upos == "PROPN"]
        self.plain_name = names[0].tags if names else None
        self.as_name = {
            noun.tags: name.tags
            for noun in slots
            for name in names
            if noun.upos == "NOUN" and noun.suffix and noun.features == name.features
        }

    def of(self, word: str, pos: tuple[str, ...] = ()) -> list[Candidate]:
        """The cheapest comes first. With a tag, all have the lemma that the tag gives."""
        found = self._readings(word, pos)
        if pos or not found:
            lemma = self.analyzer.lemma(word, pos)
            return [each for each in found if each.lemma == lemma] or [Candidate(lemma, "", 0, GUESSED)]
        return found + self._names(word, found) if word[0].isupper() else found

    def _readings(self, word: str, pos: tuple[str, ...]) -> list[Candidate]:
        readings = self.analyzer.readings(word, pos, None, MARGIN)
        if not readings:
            return []
        first, _, _, cheapest, is_known = readings[0]
        # The only guess at a known word is to leave it alone, where its cheapest reading would not.
        alone = word.lower() if first.lower() != word.lower() else None
        return [
            Candidate(lemma, tags, cost, KNOWN if known else GUESSED)
            for lemma, _, tags, cost, known in readings
            if cost <= cheapest + MARGIN and (known or not is_known or lemma.lower() == alone)
        ][:MOST_READINGS]

    def _names(self, word: str, found: list[Candidate]) -> list[Candidate]:
        """Any word with a capital may be part of a name: as it is (Reading), or as a plural (Nations)."""
        names = [
            Candidate(recase(fold(each.lemma), word), self.as_name[each.tags], each.cost, BORROWED)
            for each in found
            if each.tags in self.as_name and each.source == KNOWN
        ]
        if self.plain_name and found[0].tags != self.plain_name and "'" not in fold(word):
            names.append(Candidate(word, self.plain_name, found[0].cost, BORROWED))
        return names


def in_case(lemma: str, word: str, case: str) -> str:
    if case == "keep" and lemma != word:
        return recase(fold(lemma), word)
    return lemma.lower() if case == "lower" else lemma


def shape_of(word: str) -> str:
    if word.islower():
        return LOWER
    if word.isupper() and len(word) > 1:
        return CAPITALS
    return CASELESS if word == word.lower() else CAPITALIZED


def traits_of(candidates: list[Candidate], shapes: list[str]) -> list[tuple[str, ...]]:
    """Of each: its source, how far behind it is, and the tags of the cheapest reading with another lemma."""
    first, first_tags, cheapest, _ = candidates[0]
    are_rivals = [each[0] != first and each[0].lower() != first.lower() for each in candidates]
    rival = candidates[are_rivals.index(True)].tags if True in are_rivals else NO_RIVAL
    return [
        _traits(source, shape, bisect_left(GAPS, cost - cheapest), first_tags if is_rival else rival)
        for (_, _, cost, source), shape, is_rival in zip(candidates, shapes, are_rivals, strict=True)
    ]


@cache
def _traits(source: str, shape: str, gap: int, rival: str) -> tuple[str, ...]:
    return source_trait(source, shape), gap_trait(GAPS[gap]), rival_trait(rival)


def source_trait(source: str, shape: str) -> str:
    return f"{source}, {shape}"


def gap_trait(gap: float) -> str:
    return f"up to {gap:g} dearer" if gap else "cheapest"


def rival_trait(tags: str) -> str:
    return f"against {tags}"


def in_headline(candidates: list[Candidate]) -> list[Candidate]:
    """There a capital does not make a word a name."""
    return [each for each in candidates if each.source != BORROWED]
