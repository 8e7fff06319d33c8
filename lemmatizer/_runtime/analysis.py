"""A word's lemma and its readings: fold its case, search the analyzer, and give the capitals back."""

from math import inf
from typing import TYPE_CHECKING
from unicodedata import normalize

from lemmatizer._archive.casing import (
    CAPITALS,
    LOWER,
    fold,
    identifier_break,
    normalized,
    parts_of,
    recase,
    shape_of,
)
from lemmatizer._archive.feature_labels import COMMON, flag_label, without_case_class
from lemmatizer._archive.label_costs import keeps_case
from lemmatizer._engine import from_labels, to_labels
from lemmatizer._runtime.caching import MAX_WORD_LENGTH
from lemmatizer._runtime.compiled_grammar import CompiledGrammar, View
from lemmatizer.errors import UsageError

if TYPE_CHECKING:
    from lemmatizer._runtime.user_lexicon import UserLexicon

_BREAK = "_"  # between the words of an identifier
_COMMON_LABEL = chr(flag_label(COMMON))

Reading = tuple[str, str, str, float, bool]  # the fields of an Analysis


class Analyzer:
    def __init__(
        self, grammar: CompiledGrammar, case: str, user_lexicon: "UserLexicon | None" = None
    ) -> None:
        if case not in ("auto", "lower", "keep"):
            raise UsageError(f"unknown case {case!r}; use auto, lower or keep")
        self.grammar = grammar
        self.user_lexicon = user_lexicon
        self.case = case
        self.casing = grammar.casing

    def query(self, word: str) -> tuple[str, str]:
        """The labels that the FSTs read for the word, and its shape."""
        if not isinstance(word, str):
            raise TypeError(f"expected a string, not {type(word).__name__}")
        if (at := self._identifier_break(word)) is not None:
            word = _with_break(word, at)
        return to_labels(fold(word)), shape_of(word)

    def lemma(self, word: str, pos: tuple[str, ...]) -> str:
        labels, shape = self.query(word)
        if len(word) > MAX_WORD_LENGTH:
            return word
        best = self.grammar.search(View.LEMMA, pos, shape).best(labels)
        if best is None:
            return self.casing.lower(word) if self.case == "lower" else word
        if self.user_lexicon and self.user_lexicon.bears_on(labels, without_case_class(best)):
            return next((lemma for lemma, *_ in self.readings(word, pos, 1)), word)
        return self.recased(best, word, labels, pos)

    def readings(self, word: str, pos: tuple[str, ...], n: int | None, margin: float = inf) -> list[Reading]:
        """The cheapest comes first. Those that cost over `margin` more than that may be left out."""
        labels, shape = self.query(word)
        if len(word) > MAX_WORD_LENGTH:
            return []
        grammar, user_lexicon = self.grammar, self.user_lexicon
        paths = grammar.search(View.READINGS, pos, shape).paths(labels, None, inf if user_lexicon else margin)
        known = dict(grammar.search(View.KNOWN, pos, shape).paths(labels))
        if user_lexicon:
            paths = user_lexicon.merge(paths, known, labels, pos, shape)
        # Paths that differ only in their case class can come to one reading.
        lemmas: dict[str, str] = {}
        shows_case = grammar.shows_case(shape)
        readings: dict[tuple[str, str], Reading] = {}
        for output, cost in paths:
            stem, cell = output[:-1], grammar.cell_of_label[output[-1]]
            if (lemma := lemmas.get(stem)) is None:
                lemma = lemmas[stem] = self.recased(stem, word, labels, pos)
            is_known = (without_case_class(output) if shows_case else output) in known
            readings.setdefault((lemma, cell.tags), (lemma, cell.upos, cell.tags, cost, is_known))
        return [*readings.values()][:n]

    def recased(self, output: str, word: str, labels: str, pos: tuple[str, ...]) -> str:
        """A search's output for `labels`, with its case class if it has one, as the lemma of `word`."""
        if labels == word and output.isascii() and self.case != "lower":  # folding took nothing away
            return output
        lemma, at = from_labels(without_case_class(output)), self._identifier_break(word)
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
        if word[1:].islower() or (at := identifier_break(normalized(word))) is None:
            return None
        is_known = self.grammar.search(View.KNOWN, (), shape_of(word)).best(to_labels(fold(word)))
        return None if is_known else at


def _with_break(word: str, at: int) -> str:
    return normalized(word)[:at] + _BREAK + normalized(word)[at:]
