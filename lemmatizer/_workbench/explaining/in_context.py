"""What a word's neighbours add to the cost of each of its readings."""

from dataclasses import dataclass
from math import inf

from lemmatizer._archive.casing import fold
from lemmatizer._engine.lattice import pack
from lemmatizer._runtime.context.candidates import BORROWED
from lemmatizer._runtime.context.chooser import OVERLAP, Chooser, Key
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer.errors import UsageError

_TOKENS_LISTED = 30


@dataclass(frozen=True)
class ReadingInContext:
    """The last two costs are given as what they are above the least among the word's readings."""

    lemma: str
    tags: str
    is_borrowed: bool  # a word that serves as a name, for its capital
    own: float  # as `explain` adds it up
    traits: float  # for what kind of reading it is, and what it stands against
    neighbours: float  # of the cheapest way through the rest of the sentence
    path: tuple[str, ...]  # that way: a reading for each token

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
    """An answer for each time that `word` is a token of `sentence`. `pos` binds that word."""
    if (reader := lemmatizer._reader) is None:
        raise UsageError("the archive has no machines for context", lemmatizer._grammar.archive.path)
    tokens = lemmatizer._tokenizer.split(sentence)
    places = [at for at, token in enumerate(tokens) if token and fold(token) == fold(word)]
    if not places:
        listed = " ".join([*filter(None, tokens)][:_TOKENS_LISTED]) or "none"
        raise UsageError(f"{word!r} is not one of the sentence's tokens, which are: {listed}")
    tags = [pos if at in places else None for at in range(len(tokens))]
    choices, found, start = reader.text(tokens, tags), [], 0
    for keys in reader.sentences(tokens, tags):
        for at in (at for at in places if start <= at < start + len(keys)):
            near = range(max(start, at - OVERLAP), min(start + len(keys), at + OVERLAP + 1))
            # Line ends and abbreviations' periods are no part of the path.
            seen = [each for each in near if each == at or reader.chooser[keys[each - start]][1][0][0]]
            readings = _readings(reader.chooser, [keys[each - start] for each in seen], seen.index(at))
            found.append(WordInContext(choices[at][0], seen.index(at), readings))
        start += len(keys)
    return found


def _readings(chooser: Chooser, keys: list[Key], at: int) -> list[ReadingInContext]:
    """Each is searched for with the word held to it. A word with no neighbours pays its own costs alone."""
    words, rows = [chooser[key] for key in keys], []
    for candidate, traits, symbols in chooser.weighed(keys[at]):
        words[at] = pack(0, symbols), (candidate[:2],)
        path = tuple(lemma + tags for lemma, tags in chooser.search.best(words) or ())
        if (rest := chooser.search.cost(words)) != inf:
            rows.append((candidate, traits, rest, path) if len(keys) > 1 else (candidate, 0.0, 0.0, path))
    least_traits, least_rest = (
        min((row[1] for row in rows), default=0),
        min((row[2] for row in rows), default=0),
    )
    readings = [
        ReadingInContext(lemma, tags, source == BORROWED, own, traits - least_traits, rest - least_rest, path)
        for (lemma, tags, own, source), traits, rest, path in rows
    ]
    return sorted(readings, key=lambda reading: reading.cost)
