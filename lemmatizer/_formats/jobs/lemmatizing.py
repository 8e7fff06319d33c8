"""Lemmatizes a document's batches: each word alone, or in the context of its sentence.

A sentence may run across batches, so context is read through a sliding window.
"""

from collections import deque
from collections.abc import Callable, Iterator
from dataclasses import dataclass
from functools import cached_property
from itertools import chain, compress, groupby, islice
from typing import TYPE_CHECKING, NamedTuple

from lemmatizer._formats.batch import Batch, Content
from lemmatizer._formats.jobs.inputs import Document
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._streams.reading import is_ready

if TYPE_CHECKING:
    from lemmatizer._runtime.context.tokenizer import Tokenizer

_CONTEXT_TOKENS = 100  # how many tokens of the batches on each side are read with a batch

# Takes words, and one tag for all or a tag for each, and returns their lemmas.
Lemmatize = Callable[[list[str], str | list[str | None] | None], list[str]]


class _Tokens(NamedTuple):
    """Some of a text's tokens, without the markup or comments among them."""

    words: list[str]
    tags: list[str | None]


@dataclass
class BatchLemmatizer:
    """Pairs each batch of a document with its lemmas. `context`, if given, reads words in sentences."""

    alone: Lemmatize
    pos: str | None  # for words that have no tag
    context: Lemmatizer | None
    is_english: bool

    def each(self, document: Document) -> Iterator[tuple[Batch, list[str]]]:
        batches = document.batches
        for batch in batches:
            if batch.content is Content.TEXTS:
                yield batch, [*map(self._of_text, batch.words)]
            elif batch.content is not Content.WORDS and (english := self._english):
                yield from _in_sentences(english, chain([batch], batches), document)
            else:
                yield (
                    batch,
                    self.alone(batch.spellings() if self.is_english else batch.words, self._tags(batch)),
                )

    @cached_property
    def _english(self) -> Lemmatizer | None:
        """The lemmatizer to use in context. None if `pos` fixes every tag, or there is no context model."""
        return (
            self.context if self.context and not self.pos and self.context._in_context is not None else None
        )

    @cached_property
    def _tokenizer(self) -> "Tokenizer":
        from lemmatizer._runtime.context.tokenizer import Tokenizer

        return Tokenizer()

    def _of_text(self, text: str) -> str:
        tokens = self._tokenizer.split(text)
        lemmas = self._english._lemmatize_tokens(tokens) if self._english else self.alone(tokens, self.pos)
        return " ".join(compress(lemmas, tokens))

    def _tags(self, batch: Batch) -> str | list[str | None] | None:
        if batch.tags is None:
            return self.pos
        return [tag or self.pos for tag in batch.tags] if self.pos else batch.tags


def _in_sentences(
    english: Lemmatizer, batches: Iterator[Batch], document: Document
) -> Iterator[tuple[Batch, list[str]]]:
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
        yield batch, _aligned(batch, _lemmatize_window(english, batch.content, words, tags)[start:end])
        before = _Tokens(words[:end][-_CONTEXT_TOKENS:], tags[:end][-_CONTEXT_TOKENS:])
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


def _lemmatize_window(
    english: Lemmatizer, content: Content, words: list[str], tags: list[str | None]
) -> list[str]:
    if content is Content.TEXT:
        return english._lemmatize_tokens(words)
    if all(compress(tags, words)):
        return english.lemmatize_many(words, tags)
    lemmas: list[str] = []
    for is_sentence, group in groupby(words, bool):
        own = [*group]
        own_tags = tags[len(lemmas) : len(lemmas) + len(own)]
        lemmas += english.lemmatize_sentence(own, own_tags) if is_sentence else own
    return lemmas


def _aligned(batch: Batch, lemmas: list[str]) -> list[str]:
    """The lemmas aligned with `batch.words`, with "" for each piece of markup or comment."""
    if len(lemmas) == len(batch.words):
        return lemmas
    spread = [""] * len(batch.words)
    for at, lemma in zip(batch.places(), lemmas, strict=True):
        spread[at] = lemma
    return spread
