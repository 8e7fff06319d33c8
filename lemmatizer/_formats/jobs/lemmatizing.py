"""Lemmatizes a document's batches: each word alone, or in the context of its sentence.

A sentence may run across batches, so context is read through a sliding window.
"""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property, partial
from itertools import chain, groupby, islice, repeat
from operator import itemgetter
from typing import NamedTuple, Self

from lemmatizer._archive.pos import parse_pos, penn_tag
from lemmatizer._formats.batch import Batch, Content
from lemmatizer._formats.jobs.inputs import Document
from lemmatizer._runtime.caching import Cache
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._runtime.orthography import ENGLISH, Orthography
from lemmatizer._streams.reading import is_ready

_CONTEXT_TOKENS = 100  # how many tokens of the batches on each side are read with a batch
_CACHED_TAGS = 1 << 16

# A lemma, and its tags: the archive's own (+N+Pl) if the context chose them, or else as they were given.
Choice = tuple[str, str]
# Takes words, and one tag for all or a tag for each, and returns their lemmas.
Lemmatize = Callable[[list[str], str | list[str | None] | None], list[str]]


class _Tokens(NamedTuple):
    """Some of a text's tokens, without the markup or comments among them."""

    words: list[str]
    tags: list[str | None]


@dataclass
class BatchLemmatizer:
    """Finds the lemmas of a document's batches. `lemmatizer` is None where `alone` applies a bare FST."""

    alone: Lemmatize
    pos: str | None  # for words that have no tag
    lemmatizer: Lemmatizer | None = None
    reads_context: bool = True
    respells: bool = True  # as `ReadOptions` has it

    @classmethod
    def of(cls, lemmatizer: Lemmatizer, pos: str | None, *, context: bool) -> Self:
        parse_pos(pos or "")
        return cls(
            lemmatizer.lemmatize_many, pos, lemmatizer, context, lemmatizer._orthography.respells_treebanks
        )

    @property
    def orthography(self) -> Orthography:
        return self.lemmatizer._orthography if self.lemmatizer else ENGLISH

    def in_context(self, document: Document) -> Iterator[tuple[Batch, list[Choice] | None]]:
        """Each batch, with its words' lemmas and tags if their sentences chose them."""
        batches = document.batches
        for batch in batches:
            if batch.content in (Content.TEXT, Content.SENTENCES) and (
                lemmatizer := self._context_lemmatizer
            ):
                yield from _in_sentences(lemmatizer, chain([batch], batches), document)
            else:
                yield batch, None

    def lemmas(self, batch: Batch, choices: list[Choice] | None) -> list[str]:
        if choices is not None:
            return [*map(itemgetter(0), choices)]
        if batch.content is Content.TEXTS:
            return [
                " ".join(lemma for token, (lemma, _) in self.read_text(text) if token) for text in batch.words
            ]
        return self.alone(batch.spellings() if self.respells else batch.words, self._tags(batch))

    def choices_alone(self, batch: Batch) -> list[Choice]:
        """With no context: each word's lemma, and the tag that it came with or ""."""
        tags = (tag or "" for _, tag in batch.tagged_words(self.pos))
        return [*zip(self.lemmas(batch, None), tags, strict=True)]

    def read_text(self, text: str) -> Iterator[tuple[str, Choice]]:
        """The tokens of a whole text, with "" at each line end."""
        tokens = self.orthography.tokenizer.split(text)
        if self._context_lemmatizer:
            return zip(tokens, _read_window(self._context_lemmatizer, Content.TEXT, tokens, []), strict=True)
        return zip(tokens, zip(self.alone(tokens, self.pos), repeat(self.pos or "")), strict=True)

    def pos_of(self, word: str, choice: Choice) -> str | None:
        """The UD tag of a choice. If its own tag does not say, that of the word's best reading."""
        return self._pos_cache[word, choice] if self.lemmatizer else None

    @cached_property
    def _pos_cache(self) -> Cache[tuple[str, Choice], str | None]:
        assert self.lemmatizer
        return Cache(partial(_upos, self.lemmatizer), _CACHED_TAGS)

    @cached_property
    def _context_lemmatizer(self) -> Lemmatizer | None:
        """The lemmatizer to use in context. None if `pos` fixes every tag, or there is no context model."""
        lemmatizer = self.lemmatizer if self.reads_context and not self.pos else None
        return lemmatizer if lemmatizer and lemmatizer._in_context is not None else None

    def _tags(self, batch: Batch) -> str | list[str | None] | None:
        if batch.tags is None:
            return self.pos
        return [tag or self.pos for tag in batch.tags] if self.pos else batch.tags


def _upos(lemmatizer: Lemmatizer, token: tuple[str, Choice]) -> str | None:
    word, (_, tag) = token
    cells = lemmatizer._grammar.cells
    if tag in cells:
        return cells[tag].upos
    if (given := parse_pos(tag)) and (not penn_tag(given[0]) or given[0] == "SYM"):
        return given[0]
    return next((reading.pos for reading in lemmatizer.analyze(word, 1, pos=tag)), None)


def _in_sentences(
    lemmatizer: Lemmatizer, batches: Iterator[Batch], document: Document
) -> Iterator[tuple[Batch, list[Choice]]]:
    """Lemmatize each batch with the tokens on both sides of it. Only a few batches are held in memory."""
    before = _Tokens([], [])
    held = deque((batch, _tokens_of(batch)) for batch in islice(batches, 1))
    while held:
        while _needs_lookahead(held, document) and (batch := next(batches, None)):
            held.append((batch, _tokens_of(batch)))
        batch, own = held.popleft()
        words = [
            *before.words,
            *own.words,
            *islice(chain(*(each.words for _, each in held)), _CONTEXT_TOKENS),
        ]
        tags = [*before.tags, *own.tags, *islice(chain(*(each.tags for _, each in held)), _CONTEXT_TOKENS)]
        start, end = len(before.words), len(before.words) + len(own.words)
        yield batch, _aligned(batch, _read_window(lemmatizer, batch.content, words, tags)[start:end])
        kept = slice(max(0, end - _CONTEXT_TOKENS), end)
        before = _Tokens(words[kept], tags[kept])
        if not held:
            held.extend((batch, _tokens_of(batch)) for batch in islice(batches, 1))


def _needs_lookahead(held: deque[tuple[Batch, _Tokens]], document: Document) -> bool:
    """Whether to read another batch before lemmatizing the first. A pipe is answered at each line end."""
    if sum(len(batch.words) for batch, _ in islice(held, 1, None)) >= _CONTEXT_TOKENS:
        return False
    batch, last = held[-1]
    if last.words and last.words[-1]:
        return True
    return batch.content is Content.TEXT and (document.file is None or is_ready(document.file.path))


def _tokens_of(batch: Batch) -> _Tokens:
    words, places = batch.spellings(), batch.places()
    tags = batch.tags or [None] * len(words)
    if len(places) == len(words):
        return _Tokens(words, tags)
    return _Tokens([words[at] for at in places], [tags[at] for at in places])


def _read_window(
    lemmatizer: Lemmatizer, content: Content, words: list[str], tags: list[str | None]
) -> list[Choice]:
    """A word that came with a tag keeps it."""
    context = lemmatizer._in_context
    assert context
    if content is Content.TEXT:
        return context.text(words)
    choices: list[Choice] = []
    for _, group in groupby(words, bool):
        own = [*group]
        own_tags = tags[len(choices) : len(choices) + len(own)]
        if all(own_tags) or not own[0]:
            found = [*zip(lemmatizer.lemmatize_many(own, own_tags), repeat(""))]
        else:
            found = context.sentence(own, own_tags)
        choices += [(lemma, given or chosen) for (lemma, chosen), given in zip(found, own_tags, strict=True)]
    return choices


def _aligned(batch: Batch, choices: list[Choice]) -> list[Choice]:
    """Aligned with `batch.words`, with an empty one for each piece of markup or comment."""
    if len(choices) == len(batch.words):
        return choices
    spread = [("", "")] * len(batch.words)
    for at, choice in zip(batch.places(), choices, strict=True):
        spread[at] = choice
    return spread
