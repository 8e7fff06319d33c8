"""Explains a word in its sentence: what the context model adds to the cost of each of its readings.

For each reading, it finds the shortest path through the sentence's lattice with the word fixed to that
reading (constrained Viterbi decoding).
"""

from dataclasses import dataclass
from math import inf

from lemmatizer._archive.casing import fold
from lemmatizer._engine.viterbi import pack_reading
from lemmatizer._runtime.context.candidates import BORROWED
from lemmatizer._runtime.context.decoder import OVERLAP, LatticeDecoder, Token
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer.errors import UsageError

_TOKENS_LISTED = 30


@dataclass(frozen=True)
class ReadingInContext:
    """One reading. `traits` and `neighbours` are relative to their minimum over the word's readings."""

    lemma: str
    tags: str
    is_borrowed: bool  # a common word that is read as a name because it is capitalized
    own: float  # the cost of the reading alone, as `explain` gives it
    traits: float  # from the features of the reading, and of those that compete with it
    neighbours: float  # from the shortest path through the rest of the sentence
    path: tuple[str, ...]  # that path: a reading for each token

    @property
    def cost(self) -> float:
        return self.own + self.traits + self.neighbours


@dataclass(frozen=True)
class WordInContext:
    lemma: str  # as `lemmatize_text` gives it
    place: int  # in each reading's `path`
    readings: list[ReadingInContext]  # the cheapest first


def explain_in(
    lemmatizer: Lemmatizer, word: str, sentence: str, *, pos: str | None = None
) -> list[WordInContext]:
    """An explanation for each occurrence of `word` in `sentence`. `pos` constrains only that word."""
    if (in_context := lemmatizer._in_context) is None:
        raise UsageError("the archive has no FSTs for context", lemmatizer._grammar.archive.path)
    tokens = lemmatizer._tokenizer.split(sentence)
    places = [at for at, token in enumerate(tokens) if token and fold(token) == fold(word)]
    if not places:
        listed = " ".join([*filter(None, tokens)][:_TOKENS_LISTED]) or "none"
        raise UsageError(f"{word!r} is not one of the sentence's tokens, which are: {listed}")
    tags = [pos if at in places else None for at in range(len(tokens))]
    choices, found, start = in_context.text(tokens, tags), [], 0
    for keys in in_context.sentences(tokens, tags):
        for at in (at for at in places if start <= at < start + len(keys)):
            near = range(max(start, at - OVERLAP), min(start + len(keys), at + OVERLAP + 1))
            # Line ends and abbreviations' periods are no part of the path.
            seen = [each for each in near if each == at or in_context.decoder.cheapest(keys[each - start])[0]]
            readings = _readings(in_context.decoder, [keys[each - start] for each in seen], seen.index(at))
            found.append(WordInContext(choices[at][0], seen.index(at), readings))
        start += len(keys)
    return found


def _readings(decoder: LatticeDecoder, keys: list[Token], at: int) -> list[ReadingInContext]:
    """Decode once for each reading of word `at`. A word with no neighbours has only its own costs."""
    words, rows = [decoder.columns[key] for key in keys], []
    for candidate, features, symbols in decoder.emissions(keys[at]):
        words[at] = pack_reading(0, symbols), (candidate[:2],)
        choices, rest = decoder.search.shortest_path(words)
        path = tuple(lemma + tags for lemma, tags in choices or ())
        if rest != inf:
            rows.append((candidate, features, rest, path) if len(keys) > 1 else (candidate, 0.0, 0.0, path))
    least_features, least_rest = (
        min((row[1] for row in rows), default=0),
        min((row[2] for row in rows), default=0),
    )
    readings = [
        ReadingInContext(
            lemma, tags, source == BORROWED, own, features - least_features, rest - least_rest, path
        )
        for (lemma, tags, own, source), features, rest, path in rows
    ]
    return sorted(readings, key=lambda reading: reading.cost)
