"""Words to morphemes and back. Inflection takes a word to its lemma, and derivation goes on from there."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from functools import cached_property
from math import inf
from unicodedata import normalize

from lemmatizer._archive import machines
from lemmatizer._archive.casing import fold, recase
from lemmatizer._archive.marks import GUESS, flag_label
from lemmatizer._archive.slots import Slot
from lemmatizer._engine import FORBIDDEN, Search, from_labels, to_labels
from lemmatizer._runtime.analysis import MAX_WORD_LENGTH, Analyzer
from lemmatizer._runtime.generation import Form, Generator
from lemmatizer._runtime.spell_checking import Speller

_GUESSED = chr(flag_label(GUESS))
_PATHS_A_RESULT = 4  # paths that differ only in a spelling mark come to one result
_GLOSS = re.compile(r"(?<![^-+ ])([A-Z]{2,})(?=\+)")
_BREAKS = re.compile("([-+ ])")
_LETTERS_TO_PLACE_BY = 3


@dataclass(frozen=True, slots=True)
class Segmentation:
    """One way to cut a word. `str()` of it is its morphemic form: `in^possible^ity^s`."""

    morphemes: tuple[str, ...]
    lexical: str  # NEG+possible+ity+N+Pl, which `generate` takes
    cost: float
    known: bool  # False for a guess, which `strict` rejects

    def __str__(self) -> str:
        return "^".join(morpheme.replace("^", "\\^") for morpheme in self.morphemes)


class Deriver:
    def __init__(self, analyzer: Analyzer, generator: Generator, speller: Speller) -> None:
        self._analyzer = analyzer
        self._generator = generator
        self._speller = speller
        self._slots = analyzer.grammar.slots
        self._searches: dict[tuple[str, ...], Search] = {}

    def segment(self, word: str, n: int, pos: tuple[str, ...], strict: bool) -> list[Segmentation]:
        is_correct = self._speller.accepts(word)
        found: dict[tuple[tuple[str, ...], str], Segmentation] = {}
        bound = inf
        readings = self._analyzer.readings(word, pos, None) if n and (is_correct or not strict) else []
        margin = inf if strict else self._analyzer.grammar.costs.get("reading_margin", inf)
        for lemma, _, tags, cost, is_listed in readings:
            if cost > min(bound, readings[0][3] + margin):
                break
            slot = self._slots[tags]
            structures = self._structures(lemma, slot, n, inf if is_listed else bound - cost, strict)
            if is_listed and structures:  # its rarity is paid for, and `analyze` has ranked it
                cost -= structures[0][1]
            for morphemic, extra in structures:
                known = is_correct and _GUESSED not in morphemic and self._is_form(word, lemma, slot)
                if known or not strict:
                    morphemes, lexical = self._shown(morphemic.replace(_GUESSED, ""), word, lemma, slot)
                    if (morphemes, lexical) not in found or cost + extra < found[morphemes, lexical].cost:
                        found[morphemes, lexical] = Segmentation(morphemes, lexical, cost + extra, known)
            if len(found) >= n:
                bound = sorted(result.cost for result in found.values())[n - 1]
        if word and not found and not strict:  # too long, or no text at all
            return [Segmentation((word,), word, inf, False)][:n]
        return sorted(found.values(), key=lambda result: result.cost)[:n]

    def _structures(self, lemma: str, slot: Slot, n: int, limit: float, strict: bool) -> list[Form]:
        """The lemma's morphemic forms. A user's own word may always be a root."""
        labels = to_labels(fold(lemma)) + slot.tags
        wanted = n if n == 1 else n * _PATHS_A_RESULT
        paths = self._cascade(machines.SPLIT_LEMMA, strict).paths(labels, wanted, limit=limit)
        user_lexicon = self._analyzer.user_lexicon
        if user_lexicon and user_lexicon.forms(lemma, slot) and all(_GUESSED in path for path, _ in paths):
            return [(self._apply(machines.SPLIT_LEMMA, labels), 0.0), *paths]
        return paths

    def _is_form(self, word: str, lemma: str, slot: Slot) -> bool:
        """False of goed as go+V+Past."""
        return any(fold(form) == fold(word) for form, _ in self._generator.forms(lemma, slot, None))

    def _shown(self, morphemic: str, word: str, lemma: str, slot: Slot) -> tuple[tuple[str, ...], str]:
        glossed = from_labels(self._apply(machines.GLOSS, morphemic)).removesuffix(slot.tags)
        lexical = "".join(_in_case_of(lemma, _BREAKS.split(glossed))) + slot.tags
        if fold(word) == fold(lemma):  # put and sheep have no suffix, whatever their tags
            morphemic = morphemic.removesuffix(slot.tags) + self._base_tags[slot.pos]
        pieces = self._apply(machines.MORPHEMES, morphemic).split(machines.MORPHEME_BREAK)
        morphemes = tuple(_in_case_of(word, map(from_labels, filter(None, pieces))))
        # No suffix turns I into me.
        return (morphemes if morphemes and slot.suffix is not None else (word,)), lexical

    def cells(
        self, glossed: str, slot: Slot | None, pos: tuple[str, ...], n: int | None
    ) -> dict[str, list[Form]]:
        """As `Generator` gives them, for a lemma that is written in morphemes."""
        pieces = glossed.split("+")
        for at, piece in enumerate(pieces):
            if at and slot is None and piece in self._base_tags:
                self._generator.split("+".join([pieces[0], *pieces[at:]]))  # reports the misspelt tags
        lemmas = self._lemmas(glossed, slot, n)
        if not lemmas:
            return {}
        if slot is None:
            return self._generator.paradigm(lemmas[0][0], pos, n)
        forms = [
            (form, cost + extra)
            for lemma, extra in lemmas
            for form, cost in self._generator.forms(lemma, slot, n)
        ]
        return {glossed + slot.tags: sorted(forms, key=lambda form: form[1])[:n]}

    def _lemmas(self, glossed: str, slot: Slot | None, n: int | None) -> list[Form]:
        """What NEG+possible+ity spells, with the cost; with no slot, only if it is a strict derivation."""
        if len(glossed) > MAX_WORD_LENGTH or machines.DERIVATION not in self._analyzer.grammar.archive.names:
            return []
        pieces = _GLOSS.split(glossed)
        keeping_glosses = "".join(piece if at % 2 else fold(piece) for at, piece in enumerate(pieces))
        cascade = self._cascade(machines.UNGLOSS, strict=slot is None)
        # In NATO+ism the capitals are no gloss.
        for text, written in ((keeping_glosses, "".join(pieces[::2])), (fold(glossed), glossed)):
            paths = [
                path
                for tags in ([slot.tags] if slot else self._base_tags.values())
                for path in cascade.paths(to_labels(text) + tags, (n or 1) * _PATHS_A_RESULT)
            ]
            lemmas: dict[str, float] = {}
            for morphemic, cost in sorted(paths, key=lambda path: path[1]):
                if spelt := self._apply(machines.SPELL_LEMMA, morphemic.replace(_GUESSED, "")):
                    lemma = self._generator.split(from_labels(spelt))[0]
                    lemmas.setdefault(recase(lemma, written), cost)
            if lemmas:
                return list(lemmas.items())[: n or 1]
        return []

    @cached_property
    def _base_tags(self) -> dict[str, str]:
        return {slot.pos: slot.tags for slot in reversed(self._slots.values())}

    def _cascade(self, first: str, strict: bool) -> Search:
        key = (first, "strict" if strict else "")
        if key not in self._searches:
            flags = {GUESS: FORBIDDEN if strict else 0.0}
            self._searches[key] = self._analyzer.grammar.other_search(first, machines.DERIVATION, flags=flags)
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
