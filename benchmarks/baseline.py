"""A simple learned lemmatizer, for `learn` to beat.

A seen word gets its commonest lemma. Any other takes a vote among the suffix edits that were seen with its
endings, in which longer endings count more, and an edit that gives a seen lemma counts much more.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable
from os.path import commonprefix

from lemmatizer._workbench.scoring.gold import GoldRow

_LONGEST_ENDING = 10
_LETTER_WEIGHT = 2
_SEEN_LEMMA_WEIGHT = 20


class Baseline:
    def __init__(self, rows: Iterable[GoldRow]) -> None:
        self._lemmas: dict[tuple[str, str | None], Counter[str]] = defaultdict(Counter)
        for row in rows:
            for tag in {row.pos, None}:
                self._lemmas[row.word.lower(), tag][row.lemma.lower()] += 1
        self._seen = {lemma for own in self._lemmas.values() for lemma in own}
        self._edits: dict[tuple[str, str | None], Counter[tuple[int, str]]] = defaultdict(Counter)
        for (word, tag), own in self._lemmas.items():
            lemma = own.most_common(1)[0][0]
            kept = len(commonprefix([word, lemma]))  # noqa: RUF071
            for start in range(max(0, len(word) - _LONGEST_ENDING), kept + 1):
                self._edits[word[start:], tag][len(word) - kept, lemma[kept:]] += 1

    def lemmatize(self, word: str, pos: str | None = None) -> str:
        word = word.lower()
        if seen := self._lemmas.get((word, pos)):
            return seen.most_common(1)[0][0]
        votes: dict[str, float] = defaultdict(float)
        for size in range(len(word) + 1):
            edits = self._edits.get((word[len(word) - size :], pos), Counter())
            for (dropped, added), count in edits.items():
                lemma = word[: len(word) - dropped] + added
                weight = _LETTER_WEIGHT**size * (_SEEN_LEMMA_WEIGHT if lemma in self._seen else 1)
                votes[lemma] += weight * count / edits.total()
        return max(votes, key=votes.__getitem__, default=word)
