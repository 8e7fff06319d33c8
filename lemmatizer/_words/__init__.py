"""Derivation, spell checking and stemming. Nothing here is imported until one of them is asked for."""

from functools import cached_property

from lemmatizer._analysis import MAX_WORD_LENGTH, Analyzer
from lemmatizer._casing import fold
from lemmatizer._engine import Search, from_labels, to_labels
from lemmatizer._generation import Generator
from lemmatizer._words.derivation import Deriver
from lemmatizer._words.machines import STEM, search
from lemmatizer._words.spelling import Speller


class Words:
    def __init__(self, analyzer: Analyzer) -> None:
        self._archive = analyzer.model.archive
        generator = Generator(analyzer)
        self.speller = Speller(analyzer, generator)
        self.deriver = Deriver(analyzer, generator, self.speller)

    @cached_property
    def _stemmer(self) -> Search:
        return search(self._archive, STEM)

    def stem(self, word: str) -> str:
        stem = self._stemmer.best(to_labels(fold(word))) if len(word) <= MAX_WORD_LENGTH else None
        return from_labels(stem) if stem else word
