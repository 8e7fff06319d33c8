"""The lemmas of a sentence's words, by a bigram model of their parts of speech. There is no other rule but
one: the capital that opens a sentence says nothing."""

import re
from collections.abc import Iterator, Sequence
from functools import cache
from itertools import groupby

from lemmatizer._archive import names
from lemmatizer._archive.pos import parse_pos
from lemmatizer._engine import to_labels
from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.context.candidates import GUESSED, KNOWN, MAX_READINGS, Candidate
from lemmatizer._runtime.context.decoder import Choice, LatticeDecoder, Token
from lemmatizer._runtime.context.emissions import Emission
from lemmatizer._sources.language.neighbours import BREAK

_MARGIN = 5.0  # neighbours seldom save a reading that costs this much more than the word's cheapest
_STOP = re.compile("[.?!:…。।؟۔։።]")

Tags = Sequence[str | None]


class TabularContext:
    def __init__(self, analyzer: Analyzer) -> None:
        self.decoder = LatticeDecoder(analyzer.grammar.archive, _Emissions(analyzer))

    def sentence(self, words: Sequence[str], tags: Tags | None = None) -> list[Choice]:
        """A word with no neighbours has the lemma that it has in a word list."""
        tokens = _tokens(words, tags)
        return self.decoder.decode(tokens) if len(tokens) > 1 else [*map(self.decoder.cheapest, tokens)]

    def text(self, words: list[str], tags: Tags | None = None) -> list[Choice]:
        """Of running text, which has "" at each line end. A line is read as one sentence."""
        return [choice for line in _lines(words, tags) for choice in self.sentence(*line)]

    def sentences(self, words: list[str], tags: Tags | None = None) -> Iterator[Sequence[Token]]:
        return (_tokens(*line) for line in _lines(words, tags))


def _lines(words: list[str], tags: Tags | None) -> Iterator[tuple[list[str], Tags | None]]:
    start = 0
    for _, group in groupby(words, bool):
        line = [*group]
        yield line, tags and tags[start : start + len(line)]
        start += len(line)


def _tokens(words: Sequence[str], tags: Tags | None) -> list[Token]:
    tokens: list[Token] = []
    opens = len(words) > 1
    for word, tag in zip(words, tags or [None] * len(words), strict=True):
        tokens.append((word, tag, opens and not tag) if tag or opens else word)
        opens = not word[:1].isalnum() and (opens or bool(_STOP.match(word)))
    return tokens


class _Emissions:
    def __init__(self, analyzer: Analyzer) -> None:
        self._analyzer, self._cells = analyzer, analyzer.grammar.cells
        self._search = analyzer.grammar.archive.search(names.CONTEXT_SYMBOLS)
        self._symbol_of_pos = cache(self._search.best)

    def __call__(self, token: Token) -> list[Emission]:
        """The cheapest reading of each lemma and part of speech, in order of cost."""
        word, tag, opens = (token, None, False) if isinstance(token, str) else token
        analyzer, pos = self._analyzer, parse_pos(tag) if tag else ()
        spellings = {word: None, analyzer.casing.lower(word): None} if opens else [word]
        readings = [each for text in spellings for each in analyzer.readings(text, pos, None, _MARGIN)]
        found: dict[tuple[str, str], Candidate] = {}
        for lemma, _, tags, cost, is_known in sorted(readings, key=lambda each: each[3]):
            candidate = Candidate(lemma, tags, cost, KNOWN if is_known else GUESSED)
            found.setdefault((lemma, self._cells[tags].pos), candidate)
        candidates = [*found.values()][:MAX_READINGS]
        if pos or not candidates:
            lemma = analyzer.lemma(word, pos)
            candidates = [each for each in candidates if each.lemma == lemma] or [
                Candidate(lemma, "", 0, GUESSED)
            ]
        has_letter = not word or any(map(str.isalpha, word))
        return [(each, 0, self._symbol(each if has_letter else None)) for each in candidates]

    def _symbol(self, reading: Candidate | None) -> bytes:
        """A common word may have its own. The automaton skips a 0."""
        if reading is None or not reading.tags:
            symbol = None if reading else self._symbol_of_pos(BREAK)
        else:
            pos = to_labels(self._cells[reading.tags].pos)
            own = self._search.best(f"{to_labels(self._analyzer.casing.fold(reading.lemma))}+{pos}")
            symbol = own or self._symbol_of_pos(pos)
        return (symbol or "\0")[:1].encode("latin-1")
