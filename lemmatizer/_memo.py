"""The cache of lemmas. A hit is one dictionary look-up, with no Python code run."""

from collections.abc import Callable

from lemmatizer._analysis import MAX_WORD_LENGTH, Analyzer
from lemmatizer._model import View
from lemmatizer._pos import parse_pos

# Over all tags together. A full cache is emptied: the common words are back within a page of text.
MAX_CACHED_WORDS = 1 << 16


class Memos(dict[str | None, "Memo"]):
    """A `Memo` for each `pos` argument."""

    def __init__(self, analyzer: Analyzer, allows_short_cut: bool) -> None:
        self.analyzer = analyzer
        self.room = MAX_CACHED_WORDS
        self._allows_short_cut = allows_short_cut

    def __missing__(self, pos: str | None) -> "Memo":
        tags = parse_pos(pos) if pos else ()
        best = self.analyzer.model.search(View.LEMMA, tags).best if self._allows_short_cut else None
        return self.setdefault(pos, Memo(self, tags, best))

    def empty(self) -> None:
        self.room = MAX_CACHED_WORDS
        for memo in list(self.values()):
            memo.clear()
        self.clear()


class Memo(dict[str, str]):
    __slots__ = ("_best", "_memos", "_tags")

    def __init__(self, memos: Memos, tags: tuple[str, ...], best: Callable[[str], str | None] | None) -> None:
        self._memos = memos
        self._tags = tags
        self._best = best

    def __missing__(self, word: str) -> str:
        if not isinstance(word, str):
            raise TypeError(f"a word must be a string, not {type(word).__name__}")
        if len(word) > MAX_WORD_LENGTH:
            return word
        memos = self._memos
        # Most words are plain lower case, and so are their own labels.
        lemma = self._best(word) if self._best and word.islower() and word.isascii() else None
        if lemma is None or not lemma.isascii():
            lemma = memos.analyzer.lemma(word, self._tags)
        memos.room -= 1
        if memos.room < 0:
            memos.empty()
            memos.setdefault(" ".join(self._tags) or None, self)  # `lemmatize_many` may still be filling it
        self[word] = lemma
        return lemma
