"""A word's lemma and its readings, with the capitals that the lexicon gives them."""

from math import inf
from unicodedata import normalize

from lemmatizer._archive.feature_labels import ACRONYM, COMMON, NAME, flag_label, without_case_class
from lemmatizer._engine import from_labels, to_labels
from lemmatizer._runtime.analysis import Analyzer, Reading

_AS_WRITTEN = frozenset(chr(flag_label(flag)) for flag in (COMMON, NAME, ACRONYM))


class TabularAnalyzer(Analyzer):
    def query(self, word: str) -> tuple[str, str]:
        if not isinstance(word, str):
            raise TypeError(f"expected a string, not {type(word).__name__}")
        return to_labels(self.casing.fold(word)), self.casing.shape_of(word)

    # A class such as *en → * can make the empty string a form, but to the readers it is no word.

    def lemma(self, word: str, pos: tuple[str, ...]) -> str:
        return "" if word == "" else super().lemma(word, pos)

    def readings(self, word: str, pos: tuple[str, ...], n: int | None, margin: float = inf) -> list[Reading]:
        return [] if word == "" else super().readings(word, pos, n, margin)

    def recased(self, output: str, word: str, labels: str, pos: tuple[str, ...]) -> str:
        """A lemma that is flagged @unknown, or not at all, takes the word's own capitals."""
        casing, lemma = self.casing, from_labels(without_case_class(output))
        if self.case == "lower":
            lemma = casing.lower(lemma)
        elif self.case == "keep" or _AS_WRITTEN.isdisjoint(output):
            lemma = casing.recase(casing.fold(lemma), word)
        return word if not word.isascii() and lemma == normalize("NFC", word) else lemma
