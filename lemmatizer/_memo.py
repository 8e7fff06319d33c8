"""For each tag, a cached function from word to lemma. For most words it runs no Python code."""

from collections.abc import Callable
from functools import lru_cache, partial

from lemmatizer._analysis import MAX_WORD_LENGTH, Analyzer
from lemmatizer._casing import LOWER, SHAPES
from lemmatizer._model import View
from lemmatizer._pos import parse_pos

CACHED_WORDS = 1 << 16
CACHED_WORDS_PER_TAG = 1 << 14
_MOST_TAGS = 512
_FEW_WORDS = 20


class Memos(dict[str | None, Callable[[str], str]]):
    def __init__(self, analyzer: Analyzer, outputs_are_lemmas: bool) -> None:
        """`outputs_are_lemmas`: for a word in lower case, what the search writes needs no more work."""
        self._analyzer = analyzer
        self._outputs_are_lemmas = outputs_are_lemmas
        self._has_had_batch = False

    def __missing__(self, pos: str | None) -> Callable[[str], str]:
        if len(self) >= _MOST_TAGS:
            self.clear()
        return self.setdefault(pos, self._memo(parse_pos(pos) if pos else ()))

    def for_batch(self, pos: str | None, size: int) -> Callable[[str], str]:
        """A first batch of a few words may be all there is, so it loads only the machines that it needs."""
        is_first, self._has_had_batch = not self._has_had_batch, True
        if is_first and not self and not pos and 0 < size <= _FEW_WORDS:
            return self._memo((), loading_all=False)
        return self[pos]

    def _memo(self, tags: tuple[str, ...], loading_all: bool = True) -> Callable[[str], str]:
        model, lemma = self._analyzer.model, partial(self._analyzer.lemma, pos=tags)
        slots = CACHED_WORDS_PER_TAG if tags else CACHED_WORDS
        if model.archive.engine != "native":
            cached = lru_cache(slots)(lemma)
            return lambda word: word if len(word) > MAX_WORD_LENGTH else cached(word)
        from lemmatizer._engine import _search

        searches = [None if tags else model.answers()]
        if loading_all:  # now, and not as a pause in the middle of the caller's work
            lower_case, *_ = [
                model.search(View.LEMMA, tags, shape) for shape in ([LOWER] if tags else SHAPES)
            ]
            searches.append(lower_case)
        direct = tuple(search for search in searches if isinstance(search, _search.Search))
        return _search.Memo(direct if self._outputs_are_lemmas else (), lemma, slots, MAX_WORD_LENGTH)
