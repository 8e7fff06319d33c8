"""Porter stems, from the archive's FST `stem`."""

from lemmatizer._archive.casing import fold
from lemmatizer._archive.names import STEM
from lemmatizer._engine import from_labels, to_labels
from lemmatizer._runtime.caching import MAX_WORD_LENGTH
from lemmatizer._runtime.compiled_grammar import CompiledGrammar


class Stemmer:
    def __init__(self, grammar: CompiledGrammar) -> None:
        self._search = grammar.other_search(STEM)

    def stem(self, word: str) -> str:
        stem = self._search.best(to_labels(fold(word))) if len(word) <= MAX_WORD_LENGTH else None
        return from_labels(stem) if stem else word
