"""For each tag, a cached function from word to lemma. For most words it runs no Python code."""

from collections.abc import Callable
from functools import lru_cache, partial

from lemmatizer._archive.machines import NO_SHORTCUT, SIGNS
from lemmatizer._archive.pos import parse_pos
from lemmatizer._runtime.analysis import MAX_WORD_LENGTH, Analyzer
from lemmatizer._runtime.compiled_grammar import MOST_TAGS, View

CACHED_WORDS = 1 << 16
CACHED_WORDS_PER_TAG = 1 << 14


class Memos(dict[str | None, Callable[[str], str]]):
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer = analyzer
        self.made: dict[str | None, Callable[[str], str]] = {}  # the same in a plain dict, which is quicker

    def __missing__(self, pos: str | None) -> Callable[[str], str]:
        if len(self) >= MOST_TAGS:
            self.clear()
            self.made.clear()
        memo = self.made[pos] = self.setdefault(pos, self._memo(parse_pos(pos) if pos else ()))
        return memo

    def _memo(self, tags: tuple[str, ...]) -> Callable[[str], str]:
        grammar, lemma = self._analyzer.grammar, partial(self._analyzer.lemma, pos=tags)
        slots = CACHED_WORDS_PER_TAG if tags else CACHED_WORDS
        if grammar.archive.engine != "native":
            cached = lru_cache(slots)(lemma)
            return lambda word: word if len(word) > MAX_WORD_LENGTH else cached(word)
        from lemmatizer._engine import _native

        analyzer = self._analyzer
        known = grammar.shortcuts(tags) if analyzer.is_direct else []
        starts = [*known] or [NO_SHORTCUT] * 2 * len(SIGNS)
        if analyzer.case == "keep":
            starts[1::2] = [NO_SHORTCUT] * len(SIGNS)
        alone = next(iter(grammar.shortcuts(())[1:]), NO_SHORTCUT)
        return _native.Memo(
            grammar.archive.shortcuts if known else None,
            (*starts, alone),
            analyzer.plain_searches(View.LEMMA, tags),
            analyzer.common_mark(tags),
            lemma,
            slots,
            MAX_WORD_LENGTH,
        ).lemma
