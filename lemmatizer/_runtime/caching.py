"""For each tag, a cached function from word to lemma. For most words it runs no Python code."""

from collections.abc import Callable
from functools import lru_cache, partial

from lemmatizer._archive.casing import LOWER
from lemmatizer._archive.pos import parse_pos
from lemmatizer._runtime.analysis import MAX_WORD_LENGTH, Analyzer
from lemmatizer._runtime.compiled_grammar import View

CACHED_WORDS = 1 << 16
CACHED_WORDS_PER_TAG = 1 << 14
_MOST_TAGS = 512


class Memos(dict[str | None, Callable[[str], str]]):
    def __init__(self, analyzer: Analyzer, outputs_are_lemmas: bool) -> None:
        """`outputs_are_lemmas`: for a word in lower case, what the search writes needs no more work."""
        self._analyzer = analyzer
        self._outputs_are_lemmas = outputs_are_lemmas

    def __missing__(self, pos: str | None) -> Callable[[str], str]:
        if len(self) >= _MOST_TAGS:
            self.clear()
        return self.setdefault(pos, self._memo(parse_pos(pos) if pos else ()))

    def _memo(self, tags: tuple[str, ...]) -> Callable[[str], str]:
        grammar, lemma = self._analyzer.grammar, partial(self._analyzer.lemma, pos=tags)
        slots = CACHED_WORDS_PER_TAG if tags else CACHED_WORDS
        if grammar.archive.engine != "native":
            cached = lru_cache(slots)(lemma)
            return lambda word: word if len(word) > MAX_WORD_LENGTH else cached(word)
        from lemmatizer._engine import _search

        # Each is loaded when a word first needs it, so that one known word costs one small machine.
        searches: list[Callable[[], object]] = [] if tags else [grammar.answers]
        searches.append(partial(grammar.search, View.LEMMA, tags, LOWER))
        return _search.Memo(searches if self._outputs_are_lemmas else [], lemma, slots, MAX_WORD_LENGTH)
