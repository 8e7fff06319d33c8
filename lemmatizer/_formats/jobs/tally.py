"""Adds up the words of files into a lemma frequency list. Its memory grows only with the vocabulary."""

import re
from collections import Counter, defaultdict
from collections.abc import Callable, Mapping
from typing import NamedTuple

from lemmatizer._archive.casing import fold, normalized, recase_form
from lemmatizer._runtime.caching import MAX_WORD_LENGTH

# 3rd, 1990s, and Roman numerals in capitals. Those that are as often words or acronyms (I, CV, MIX) are not.
_NUMBER = re.compile(r"\d[\d,.]*(?:st|nd|rd|th|'?s)|(?=..)(?:C+(?=...))?(?:XC|XL|L?X{0,3})(?:IX|IV|V?I{0,3})")
_NAME = "PROPN"

# A word as written, and its lemma and tag. The tag may be in any set, or empty.
Token = tuple[str, tuple[str, str]]
# A lemma as it was spelt, and its UD tag if the rows are by part of speech.
_Key = tuple[str, str]


class LemmaCount(NamedTuple):
    """A row of a frequency list."""

    lemma: str
    pos: str | None  # None unless the list is by part of speech
    count: int  # type: ignore[assignment]  # It hides tuple.count.
    files: int  # how many of them have it
    forms: dict[str, int]  # the commonest first


def is_word(token: str) -> bool:
    """False of punctuation, numbers and data."""
    return len(token) <= MAX_WORD_LENGTH and any(map(str.isalpha, token)) and not _NUMBER.fullmatch(token)


class Tally:
    def __init__(
        self, pos_of: Callable[[Token], str], is_listed: Callable[[str], bool], *, by_pos: bool
    ) -> None:
        """`pos_of` gives a token's UD tag. `is_listed` says whether the lexicon has a lemma in that case."""
        self._pos_of = pos_of
        self._is_listed = is_listed
        self._by_pos = by_pos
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
            headwords = self._headwords(tokens)
            for token in tokens:
                key = self._keys[token][1]
                row = row_of[key] = headwords[key[0]], key[1]
                forms[row][_as_listed(token[0], row[0])] += self._counts[token]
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
                dict(sorted(own.items(), key=_commonest_first)),
            )
            for (lemma, pos), own in forms.items()
        )
        return sorted(rows, key=lambda row: (-row.count, fold(row.lemma), row.lemma, row.pos))

    def _new_key(self, token: Token) -> tuple[str, _Key] | None:
        word, (lemma, _) = token
        if not is_word(word):
            return None
        lemma = normalized(lemma).replace("’", "'")
        found = self._keys[token] = fold(lemma), (lemma, self._pos_of(token) if self._by_pos else "")
        return found

    def _headwords(self, tokens: list[Token]) -> dict[str, str]:
        """For the spellings of a lemma that differ in letter case, the one that heads the row of each.

        There are two rows at most, but for an acronym: one for the word, and one for the name.
        """
        totals: Counter[str] = Counter()
        for token in tokens:
            totals[self._keys[token][1][0]] += self._counts[token]
        if len(totals) == 1:
            return {spelling: spelling for spelling in totals}
        names = {self._keys[token][1][0] for token in tokens if self._pos_of(token) == _NAME}
        words = {self._keys[token][1][0] for token in tokens if self._pos_of(token) != _NAME}
        ranked = [spelling for spelling, _ in sorted(totals.items(), key=_commonest_first)]
        lower = next((each for each in ranked if each.islower()), None)
        capitalized = [each for each in ranked if each != lower and not each.isupper()]
        proper = [each for each in capitalized if each in names or self._is_listed(each)]
        headwords = {}
        for spelling in ranked:
            if spelling == lower:  # london is London
                headwords[spelling] = spelling if spelling in words else (proper or ranked)[0]
            elif spelling.isupper() and lower in words and self._is_listed(spelling):  # IT is not it
                headwords[spelling] = spelling
            elif proper and (spelling in proper or spelling.isupper()):  # ELIZABETH is Elizabeth
                headwords[spelling] = proper[0]
            else:
                headwords[spelling] = lower if lower and lower in words else (proper or ranked)[0]
        return headwords


def _as_listed(word: str, lemma: str) -> str:
    """A form has its lemma's capitals, wherever it stood: The is the, and BENNETS is Bennets."""
    form = fold(word)
    return recase_form(form, lemma) if form[:1] == fold(lemma)[:1] and not lemma.islower() else form


def _commonest_first(item: tuple[str, int]) -> tuple[int, str]:
    return -item[1], item[0]
