"""A word's readings and its lemma, from the searches of a grammar and a user's lexicon."""

from dataclasses import dataclass
from typing import TYPE_CHECKING
from unicodedata import normalize

from lemmatizer._archive.casing import LOWER, fold, recase, shape_of
from lemmatizer._archive.marks import COMMON, flag_label, without_class
from lemmatizer._archive.pricing import keeps_case
from lemmatizer._engine import from_labels, to_labels
from lemmatizer._runtime.compiled_grammar import CompiledGrammar, View
from lemmatizer.errors import UsageError

if TYPE_CHECKING:
    from lemmatizer._runtime.user_lexicon import UserLexicon

MAX_WORD_LENGTH = 100  # anything longer is a URL or data, and is left alone
_COMMON_LABEL = chr(flag_label(COMMON))


@dataclass(frozen=True, slots=True)
class Analysis:
    """One reading of a word. `str()` of it is its lexical form, which `generate` takes."""

    lemma: str
    pos: str  # UD's name: NOUN
    tags: str  # +N+Pl
    cost: float
    known: bool  # False for a guess

    def __str__(self) -> str:
        return self.lemma + self.tags


Reading = tuple[str, str, str, float, bool]  # an Analysis's fields, at a fifth of the price


class Analyzer:
    def __init__(
        self, grammar: CompiledGrammar, case: str, user_lexicon: "UserLexicon | None" = None
    ) -> None:
        if case not in ("auto", "lower", "keep"):
            raise UsageError(f"unknown case {case!r}; use auto, lower or keep")
        self.grammar = grammar
        self.user_lexicon = user_lexicon
        self._case = case

    def lemma(self, word: str, pos: tuple[str, ...]) -> str:
        if len(word) > MAX_WORD_LENGTH:
            return word
        labels = to_labels(fold(word))
        best = self.grammar.search(View.LEMMA, pos, shape_of(word)).best(labels)
        if best is None:
            return word.lower() if self._case == "lower" else word
        if self.user_lexicon and self.user_lexicon.bears_on(labels, without_class(best)):
            return next((lemma for lemma, *_ in self.readings(word, pos, 1)), word)
        return self.spell(best, word, pos)

    def readings(self, word: str, pos: tuple[str, ...], n: int | None) -> list[Reading]:
        if len(word) > MAX_WORD_LENGTH:
            return []
        labels, shape, slot_at = to_labels(fold(word)), shape_of(word), self.grammar.slot_at
        is_plain = labels == word and shape == LOWER and self._case != "lower"
        # Otherwise several paths may come to one reading, or an overridden one may have to go.
        paths = self.grammar.search(View.READINGS, pos, shape).paths(
            labels, None if self.user_lexicon or not is_plain else n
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
        for output, cost in paths:
            lemma, slot = self.spell(output[:-1], word, pos), slot_at[output[-1]]
            readings.setdefault(
                (lemma, slot.tags), (lemma, slot.upos, slot.tags, cost, without_class(output) in known)
            )
        return list(readings.values())[:n]

    def spell(self, output: str, word: str, pos: tuple[str, ...]) -> str:
        """A search's output, with its case class if it has one, as the lemma of `word`."""
        lemma = from_labels(without_class(output))
        if self._case == "lower":
            lemma = lemma.lower()
        elif (
            self._case == "keep"
            or _COMMON_LABEL not in output
            or (pos and keeps_case(self.grammar.facts, pos))
        ):
            lemma = recase(lemma, word)
        return word if not word.isascii() and lemma == normalize("NFC", word) else lemma
