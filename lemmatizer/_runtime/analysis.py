"""A word's readings and its lemma, from the searches of a grammar and a user's lexicon."""

from collections.abc import Callable
from math import inf
from unicodedata import normalize

from lemmatizer._archive.casing import (
    CAPITALS,
    LOWER,
    PLAIN_SHAPES,
    fold,
    identifier_break,
    parts_of,
    plain,
    recase,
    shape_of,
)
from lemmatizer._archive.marks import COMMON, flag_label, without_class
from lemmatizer._archive.pricing import keeps_case
from lemmatizer._engine import Search, from_labels, to_labels
from lemmatizer._runtime.compiled_grammar import MOST_TAGS, CompiledGrammar, View
from lemmatizer.errors import UsageError

TYPE_CHECKING = False  # importing `typing` would slow every start
if TYPE_CHECKING:
    from lemmatizer._engine._native import Readings
    from lemmatizer._runtime.user_lexicon import UserLexicon

MAX_WORD_LENGTH = 100  # anything longer is a URL or data, and is left alone
_BREAK = "_"
_COMMON_LABEL = chr(flag_label(COMMON))

Reading = tuple[str, str, str, float, bool]  # an Analysis's fields, at a fifth of the price


class Analyzer:
    def __init__(
        self, grammar: CompiledGrammar, case: str, user_lexicon: "UserLexicon | None" = None
    ) -> None:
        if case not in ("auto", "lower", "keep"):
            raise UsageError(f"unknown case {case!r}; use auto, lower or keep")
        self.grammar = grammar
        self.user_lexicon = user_lexicon
        self.case = case
        # Whether the compiled module may answer for a plain word, with no Python after its search.
        self.is_direct = grammar.archive.engine == "native" and not user_lexicon and case != "lower"
        self._compiled: dict[tuple[str, ...], Readings] = {}

    def plain_searches(self, view: str, pos: tuple[str, ...]) -> Callable[[int], Search | None]:
        """As the compiled module asks for them: by the number of a shape."""
        grammar, is_direct = self.grammar, self.is_direct
        return lambda shape: grammar.search(view, pos, PLAIN_SHAPES[shape]) if is_direct else None

    def common_mark(self, pos: tuple[str, ...]) -> int:
        """The label of a lemma that loses its word's capitals, or 0 if none does."""
        return 0 if self.case == "keep" or keeps_case(self.grammar.facts, pos) else ord(_COMMON_LABEL)

    def compiled(self, pos: tuple[str, ...]) -> "Readings":
        """Only if it `is_direct`. The slots are numbered in the grammar's order."""
        from lemmatizer._engine import _native

        if (readings := self._compiled.get(pos)) is None:
            if len(self._compiled) >= MOST_TAGS:
                self._compiled.clear()
            slots = [*self.grammar.slots.values()]
            number_of = {slot.tags: number for number, slot in enumerate(slots)}
            readings = self._compiled[pos] = _native.Readings(
                self.plain_searches(View.READINGS, pos),
                tuple((slot.upos, slot.tags) for slot in slots),
                tuple(number_of.get(name, -1) for name, _ in self.grammar.marks),
                self.common_mark(pos),
            )
        return readings

    def query(self, word: str) -> tuple[str, str]:
        """What the machines read for the word, and its shape."""
        if (at := self._identifier_break(word)) is not None:
            word = _with_break(word, at)
        return to_labels(fold(word)), shape_of(word)

    def lemma(self, word: str, pos: tuple[str, ...]) -> str:
        if len(word) > MAX_WORD_LENGTH:
            return word
        labels, shape = self.query(word)
        best = self.grammar.search(View.LEMMA, pos, shape).best(labels)
        if best is None:
            return word.lower() if self.case == "lower" else word
        if self.user_lexicon and self.user_lexicon.bears_on(labels, without_class(best)):
            return next((lemma for lemma, *_ in self.readings(word, pos, 1)), word)
        # In lower case, a word that is its own lemma has nothing to be given back.
        return word if best == to_labels(word) and word.islower() else self.spell(best, word, pos)

    def readings(self, word: str, pos: tuple[str, ...], n: int | None, margin: float = inf) -> list[Reading]:
        """Those that cost over `margin` more than the cheapest may be left out."""
        if len(word) > MAX_WORD_LENGTH:
            return []
        if self.is_direct and (found := (self._compiled.get(pos) or self.compiled(pos)).of(word)) is not None:
            return found if n is None else found[:n]
        (labels, shape), slot_at = self.query(word), self.grammar.slot_at
        is_plain = labels == word and shape == LOWER and self.case != "lower"
        search = self.grammar.search(View.READINGS, pos, shape)
        # Unless it is plain, several paths may come to one reading; and an overridden one may have to go.
        paths = (
            search.paths(labels)
            if self.user_lexicon
            else search.paths(labels, n if is_plain else None, margin=margin)
        )
        known = dict(self.grammar.search(View.KNOWN, pos, shape).paths(labels))
        if self.user_lexicon:
            paths = self.user_lexicon.merge(paths, known, labels, pos, shape)
        if is_plain and all(output[:-1].isascii() for output, _ in paths):
            return [
                (output[:-1], (slot := slot_at[output[-1]]).upos, slot.tags, cost, output in known)
                for output, cost in paths[:n]
            ]
        readings: dict[tuple[str, str], Reading] = {}
        lemmas = {stem: self.spell(stem, word, pos) for stem in {output[:-1] for output, _ in paths}}
        for output, cost in paths:
            lemma, slot = lemmas[output[:-1]], slot_at[output[-1]]
            readings.setdefault(
                (lemma, slot.tags), (lemma, slot.upos, slot.tags, cost, without_class(output) in known)
            )
        return list(readings.values())[:n]

    def spell(self, output: str, word: str, pos: tuple[str, ...]) -> str:
        """A search's output, with its case class if it has one, as the lemma of `word`."""
        lemma, at = from_labels(without_class(output)), self._identifier_break(word)
        written = word if at is None else _with_break(word, at)
        if self.case == "lower":
            lemma = lemma.lower()
        elif self.case == "keep" or _COMMON_LABEL not in output or keeps_case(self.grammar.facts, pos):
            lemma = recase(lemma, written)
        elif not lemma.isalpha() and shape_of(word) != CAPITALS and len(parts_of(lemma)) > 1:
            lemma = "".join(map(self._in_its_own_case, parts_of(recase(lemma, written))))
        if at is not None and lemma[at : at + 1] == _BREAK:
            lemma = lemma[:at] + lemma[at + 1 :]
        return word if not word.isascii() and lemma == normalize("NFC", word) else lemma

    def _in_its_own_case(self, part: str) -> str:
        """A word of a phrase keeps its capitals if it would alone: London-based, but well-known."""
        shape = shape_of(part)
        best = (
            len(part) > 1
            and shape != LOWER
            and self.grammar.search(View.LEMMA, (), shape).best(to_labels(fold(part)))
        )
        return part.lower() if best and _COMMON_LABEL in best else part

    def _identifier_break(self, word: str) -> int | None:
        """UserMovies is read as user_movies, but McDonald is a word."""
        if word.islower() or (at := identifier_break(plain(word))) is None:
            return None
        is_known = self.grammar.search(View.KNOWN, (), shape_of(word)).best(to_labels(fold(word)))
        return None if is_known else at


def _with_break(word: str, at: int) -> str:
    return plain(word)[:at] + _BREAK + plain(word)[at:]
