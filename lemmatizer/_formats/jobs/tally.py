"""Adds up the words of files into a lemma frequency list. Its memory grows only with the vocabulary."""

from collections import Counter, defaultdict
from collections.abc import Mapping
from typing import NamedTuple

from lemmatizer._formats.jobs.headwords import Headwords, Token, commonest_first, spelling_of
from lemmatizer._formats.jobs.lemmatizing import BatchLemmatizer

# A lemma as it was spelt, and its UD tag if the rows are by part of speech.
_Key = tuple[str, str]


class LemmaCount(NamedTuple):
    """A row of a frequency list."""

    lemma: str
    pos: str | None  # None unless the list is by part of speech
    count: int  # type: ignore[assignment]  # It hides tuple.count.
    files: int  # how many of them have it
    forms: dict[str, int]  # the commonest first


class Tally:
    def __init__(self, reader: BatchLemmatizer, *, by_pos: bool) -> None:
        self._reader = reader
        self._orthography = reader.orthography
        self._fold = reader.orthography.casing.fold
        self._by_pos = by_pos
        self._headwords = Headwords(reader, by_pos=by_pos)
        self._counts: Counter[Token] = Counter()
        self._keys: dict[Token, tuple[str, _Key]] = {}
        # For each folded lemma, how many files have each set of its spellings. Which of those share a row is
        # known only at the end.
        self._files: Counter[tuple[str, frozenset[_Key]]] = Counter()

    def add_file(self, counts: Mapping[Token, int]) -> None:
        spellings: dict[str, set[_Key]] = defaultdict(set)
        for token, count in counts.items():
            if count and (found := self._keys.get(token) or self._new_key(token)):
                self._counts[token] += count
                spellings[found[0]].add(found[1])
        self._files.update(zip(spellings, map(frozenset, spellings.values()), strict=True))

    def rows(self) -> list[LemmaCount]:
        """The commonest first, then by lemma."""
        groups: dict[str, list[Token]] = defaultdict(list)
        for token, (folded, _) in self._keys.items():
            groups[folded].append(token)
        forms: dict[_Key, Counter[str]] = defaultdict(Counter)
        row_of: dict[_Key, _Key] = {}
        for tokens in groups.values():
            headwords = self._headwords.of({token: self._counts[token] for token in tokens})
            for token in tokens:
                key = self._keys[token][1]
                row = row_of[key] = headwords.get(key[0], key[0]), key[1]
                forms[row][self._as_listed(token[0], row[0])] += self._counts[token]
        files: Counter[_Key] = Counter()
        for (_, keys), count in self._files.items():
            for row in {row_of[key] for key in keys}:
                files[row] += count
        rows = (
            LemmaCount(
                lemma,
                pos or None,
                own.total(),
                files[lemma, pos],
                dict(sorted(own.items(), key=commonest_first)),
            )
            for (lemma, pos), own in forms.items()
        )
        return sorted(rows, key=lambda row: (-row.count, self._fold(row.lemma), row.lemma, row.pos))

    def _new_key(self, token: Token) -> tuple[str, _Key] | None:
        word, choice = token
        if not self._orthography.is_word(word):
            return None
        lemma = spelling_of(token)
        pos = (self._reader.pos_of(word, choice) or "X") if self._by_pos else ""
        found = self._keys[token] = self._orthography.bare(self._fold(lemma)), (lemma, pos)
        return found

    def _as_listed(self, word: str, lemma: str) -> str:
        """A form has its lemma's capitals, wherever it stood: The is the, and BENNETS is Bennets."""
        casing, lemma = self._orthography.casing, self._orthography.bare(lemma)
        return casing.fold(word) if lemma.islower() else casing.form_of(casing.fold(word), lemma)
