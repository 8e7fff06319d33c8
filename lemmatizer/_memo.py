"""The cache of lemmas, and the short cut for words in plain lower case. A hit runs no Python code."""

from collections.abc import Callable
from functools import cached_property

from lemmatizer._analysis import MAX_WORD_LENGTH, Analyzer
from lemmatizer._model import View
from lemmatizer._pos import parse_pos

# Over all tags together. A full cache is emptied: the common words are back within a page of text.
MAX_CACHED_WORDS = 1 << 16


class Memos(dict[str | None, "Memo"]):
    """A `Memo` for each `pos` argument."""

    def __init__(self, analyzer: Analyzer, allows_short_cut: bool) -> None:
        self.analyzer = analyzer
        self.allows_short_cut = allows_short_cut
        self.room = MAX_CACHED_WORDS

    def __missing__(self, pos: str | None) -> "Memo":
        return self.setdefault(pos, Memo(self, parse_pos(pos) if pos else ()))

    def empty(self) -> None:
        self.room = MAX_CACHED_WORDS
        for memo in list(self.values()):
            memo.clear()


class Memo(dict[str, str]):
    def __init__(self, memos: Memos, tags: tuple[str, ...]) -> None:
        self._memos = memos
        self._tags = tags
        answers = memos.analyzer.model.answers() if memos.allows_short_cut and not tags else None
        self._answer = answers.best if answers else _no_answer

    @cached_property
    def _search(self) -> Callable[[str], str | None]:
        """Loaded late, since a run that meets only known words can do without."""
        memos = self._memos
        return (
            memos.analyzer.model.search(View.LEMMA, self._tags).best if memos.allows_short_cut else _no_answer
        )

    def __missing__(self, word: str) -> str:
        lemma = self._answer(word)
        if lemma is None:
            if len(word) > MAX_WORD_LENGTH:
                return word
            # A word in plain lower case is its own labels.
            lemma = self._search(word) if word.islower() and word.isascii() else None
            if lemma is None or not lemma.isascii():
                lemma = self._memos.analyzer.lemma(word, self._tags)
        memos = self._memos
        memos.room -= 1
        if memos.room < 0:
            memos.empty()
        self[word] = lemma
        return lemma


def _no_answer(word: str) -> None:
    if not isinstance(word, str):
        raise TypeError(f"expected a string, not {type(word).__name__}")
