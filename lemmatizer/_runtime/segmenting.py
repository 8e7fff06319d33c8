"""Morphological segmentation, and generation from morphemes.

The analyzer takes a word to its lemmas. A cascade of two FSTs then splits each lemma: the first undoes the
spelling changes at the joins, and the second weights the sequence of morphemes.
"""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from math import inf
from typing import NamedTuple
from unicodedata import normalize

from lemmatizer._archive import names
from lemmatizer._archive.casing import fold, recase
from lemmatizer._archive.feature_labels import GUESS
from lemmatizer._archive.slots import Slot
from lemmatizer._engine import FIRST_FEATURE_LABEL, FORBIDDEN, Search, from_labels, to_labels
from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.caching import MAX_WORD_LENGTH
from lemmatizer._runtime.generation import Form, Generator
from lemmatizer._runtime.spell_checking import Speller
from lemmatizer.errors import UsageError

MOST_SEGMENTATIONS = 1000
# Guessed spelling marks are written as labels that a search can hide. This gives their bytes back.
_HIDDEN_SPELLING_MARKS = {FIRST_FEATURE_LABEL + byte: byte for byte in range(0xF0, 0x100)}
_PATHS_A_RESULT = 4  # paths that differ only in a spelling mark come to one result
_PATHS_A_SEGMENTATION = (2, 8)  # the same: at the first try, and at the last
_GLOSS = re.compile(r"(?<![^-+ ])([A-Z]{2,})(?=\+)")
_BREAKS = re.compile("([-+ ])")
_LETTERS_TO_PLACE_BY = 3


@dataclass(frozen=True, slots=True)
class Segmentation:
    """One way to split a word. `str()` of it is its morphemic form: `in^possible^ity^s`."""

    morphemes: tuple[str, ...]
    lexical: str  # NEG+possible+ity+N+Pl, which `generate` takes
    cost: float
    known: bool  # False for a guess, which `strict` rejects

    def __str__(self) -> str:
        return "^".join(morpheme.replace("^", "\\^") for morpheme in self.morphemes)


class InflectionReading(NamedTuple):
    """A reading by inflection, from which derivation goes on."""

    lemma: str
    cell: Slot
    cost: float
    is_listed: bool
    cost_gap: float  # to the first reading of `analyze`
    guess_penalty: float  # added to a guessed segmentation


class _Path(NamedTuple):
    cost: float
    morphemic: str
    is_strict: bool
    lemma: str
    cell: Slot


class Segmenter:
    def __init__(self, analyzer: Analyzer, generator: Generator, speller: Speller) -> None:
        self._analyzer = analyzer
        self._generator = generator
        self._speller = speller
        self._cells = analyzer.grammar.cells
        self._searches: dict[tuple[str, ...], Search] = {}

    def segment(self, word: str, n: int, pos: tuple[str, ...], strict: bool) -> list[Segmentation]:
        if n > MOST_SEGMENTATIONS:
            raise UsageError(f"n must be at most {MOST_SEGMENTATIONS:,} for segmenting, but is {n:,}")
        is_correct = self._speller.accepts(word)
        readings = self.readings(word, pos, strict) if n and (is_correct or not strict) else []
        found: dict[tuple[tuple[str, ...], str], Segmentation] = {}
        for wanted in [1] if n == 1 else [n * paths for paths in _PATHS_A_SEGMENTATION]:
            paths = self._cheapest(readings, wanted, strict)
            for cost, morphemic, is_strict, lemma, cell in paths:
                shown = self.shown(morphemic, word, lemma, cell)
                if shown not in found:
                    known = is_correct and is_strict and self._is_form(word, lemma, cell)
                    found[shown] = Segmentation(*shown, cost, known)
                if len(found) == n:
                    return list(found.values())
            if len(paths) < wanted:
                break
        if word and not found and not strict:  # too long, or no text at all
            return [Segmentation((word,), word, inf, False)][:n]
        return list(found.values())

    def readings(self, word: str, pos: tuple[str, ...], strict: bool) -> list[InflectionReading]:
        """Those that are worth segmenting, the cheapest first. Older archives lack some of the costs."""
        costs = self._analyzer.grammar.costs
        readings = self._analyzer.readings(word, pos, None)
        margin = inf if strict else costs.get("reading_margin", inf)
        starts = []
        for lemma, _, tags, cost, is_listed in readings:
            cell, cost_gap = self._cells[tags], cost - readings[0][3]
            if cost_gap > margin or (strict and not self._is_form(word, lemma, cell)):
                continue
            guess_penalty = max(0, costs.get("common_reading", 0) - cost) if is_listed else 0
            if not is_listed:
                cost += cost_gap * (costs.get("reading_weight", 1) - 1)
                cost += costs.get("uninflected_guess", 0) * (fold(lemma) == fold(word))
            starts.append(InflectionReading(lemma, cell, cost, is_listed, cost_gap, guess_penalty))
        return sorted(starts, key=lambda start: start.cost)

    def _cheapest(self, readings: list[InflectionReading], wanted: int, strict: bool) -> list[_Path]:
        paths: list[_Path] = []
        for start in readings:
            bound = paths[-1].cost if len(paths) == wanted else inf
            if start.cost > bound:
                break
            own = self._structures(start, wanted, inf if start.is_listed else bound - start.cost, strict)
            # A listed word's rarity is paid for, and `analyze` has ranked it.
            paid = start.cost - (min(path.cost for path in own) if start.is_listed and own else 0)
            paths += (path._replace(cost=path.cost + paid) for path in own)
            paths = sorted(paths, key=lambda path: path.cost)[:wanted]
        return paths

    def _structures(self, start: InflectionReading, wanted: int, limit: float, strict: bool) -> list[_Path]:
        """The lemma's morphemic forms. A user's own word may always be a root."""
        lemma, cell = start.lemma, start.cell
        labels = to_labels(fold(lemma)) + cell.tags
        on_record = dict(self._cascade(names.SPLIT_LEMMA, True).paths(labels, wanted, limit=limit))
        user_lexicon = self._analyzer.user_lexicon
        if user_lexicon and not on_record and user_lexicon.forms(lemma, cell):
            on_record[self._apply(names.SPLIT_LEMMA, labels)] = 0.0
        costs = dict(on_record)
        if wanted == len(on_record):  # no costlier guess can be wanted
            limit = max(0, max(on_record.values()) - start.guess_penalty)
        for morphemic, cost in (
            () if strict else self._cascade(names.SPLIT_LEMMA, False).paths(labels, wanted, limit=limit)
        ):
            costs[morphemic] = min(cost + start.guess_penalty, costs.get(morphemic, inf))
        return [_Path(cost, form, form in on_record, lemma, cell) for form, cost in costs.items()]

    def _is_form(self, word: str, lemma: str, cell: Slot) -> bool:
        """False of goed as go+V+Past."""
        return any(fold(form) == fold(word) for form, _ in self._generator.forms(lemma, cell, None))

    def shown(self, morphemic: str, word: str, lemma: str, cell: Slot) -> tuple[tuple[str, ...], str]:
        glossed = from_labels(self._apply(names.GLOSS, morphemic)).removesuffix(cell.tags)
        lexical = "".join(_in_case_of(lemma, _BREAKS.split(glossed))) + cell.tags
        if fold(word) == fold(lemma):  # put and sheep have no suffix, whatever their tags
            morphemic = morphemic.removesuffix(cell.tags) + self._base_tags[cell.pos]
        pieces = self._apply(names.MORPHEMES, morphemic).split(names.MORPHEME_BREAK)
        morphemes = tuple(_in_case_of(word, map(from_labels, filter(None, pieces))))
        # No suffix turns I into me.
        return (morphemes if morphemes and cell.suffix is not None else (word,)), lexical

    def generate(
        self, glossed: str, cell: Slot | None, pos: tuple[str, ...], n: int | None
    ) -> dict[str, list[Form]]:
        """As `Generator` gives them, for a lemma that is written in morphemes."""
        pieces = glossed.split("+")
        for at, piece in enumerate(pieces):
            if at and cell is None and piece in self._base_tags:
                self._generator.split("+".join([pieces[0], *pieces[at:]]))  # reports the misspelt tags
        lemmas = self._lemmas(glossed, cell, n)
        if not lemmas:
            return {}
        if cell is None:
            return self._generator.paradigm(lemmas[0][0], pos, n)
        forms = [
            (form, cost + extra)
            for lemma, extra in lemmas
            for form, cost in self._generator.forms(lemma, cell, n)
        ]
        return {glossed + cell.tags: sorted(forms, key=lambda form: form[1])[:n]}

    def _lemmas(self, glossed: str, cell: Slot | None, n: int | None) -> list[Form]:
        """What NEG+possible+ity spells, with the cost; with no cell, only if it is a strict derivation."""
        if len(glossed) > MAX_WORD_LENGTH or names.DERIVATION not in self._analyzer.grammar.archive.names:
            return []
        pieces = _GLOSS.split(glossed)
        keeping_glosses = "".join(piece if at % 2 else fold(piece) for at, piece in enumerate(pieces))
        cascade = self._cascade(names.UNGLOSS, strict=cell is None)
        # In NATO+ism the capitals are no gloss.
        for text, written in ((keeping_glosses, "".join(pieces[::2])), (fold(glossed), glossed)):
            paths = [
                path
                for tags in ([cell.tags] if cell else self._base_tags.values())
                for path in cascade.paths(to_labels(text) + tags, (n or 1) * _PATHS_A_RESULT)
            ]
            lemmas: dict[str, float] = {}
            for morphemic, cost in sorted(paths, key=lambda path: path[1]):
                if spelt := self._apply(names.SPELL_LEMMA, morphemic.translate(_HIDDEN_SPELLING_MARKS)):
                    lemma = self._generator.split(from_labels(spelt))[0]
                    lemmas.setdefault(recase(lemma, written), cost)
            if lemmas:
                return list(lemmas.items())[: n or 1]
        return []

    @cached_property
    def _base_tags(self) -> dict[str, str]:
        return {cell.pos: cell.tags for cell in reversed(self._cells.values())}

    def _cascade(self, first: str, strict: bool) -> Search:
        key = (first, "strict" if strict else "")
        if key not in self._searches:
            self._searches[key] = self._analyzer.grammar.other_search(
                first,
                names.DERIVATION,
                flags={GUESS: FORBIDDEN} if strict else {},
                showing=_HIDDEN_SPELLING_MARKS if first == names.UNGLOSS else (),
            )
        return self._searches[key]

    def _apply(self, name: str, labels: str) -> str:
        if (name,) not in self._searches:
            self._searches[name,] = self._analyzer.grammar.other_search(name)
        return self._searches[name,].best(labels) or ""


def _in_case_of(word: str, pieces: Iterable[str]) -> Iterator[str]:
    """Each piece with the capitals of the place in `word` that it came from: anti^Semite^ism."""
    word = normalize("NFC", word)
    folded, start = fold(word), 0
    for piece in pieces:
        place = folded.find(piece[:_LETTERS_TO_PLACE_BY], start)
        if word == folded or not piece.islower():
            yield piece
        elif place < 0:
            yield recase(piece, word) if word.isupper() or not start else piece
        else:
            yield piece.upper() if word.isupper() else recase(piece, word[place : place + len(piece)])
        start = max(start, place)
        # A piece that was respelt may have lost its end.
        start += len(piece) if folded.startswith(piece, start) else len(piece) // 2
