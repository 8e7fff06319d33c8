"""Reads running text as a stream, and tokenizes it into batches."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import accumulate, compress

from lemmatizer._formats.batch import Batch, Content, paste
from lemmatizer._runtime.orthography import ENGLISH, Orthography
from lemmatizer._streams.textfile import unix_endings
from lemmatizer.errors import DataError

_LONGEST_TOKEN = 16_000_000


class TextBatch(Batch):
    """Text that may begin and end in the middle of a line, but not of a token."""

    content = Content.TEXT

    def __init__(self, first: int, words: list[str], follows_a_token: bool) -> None:
        self._first = first
        self._follows_a_token = follows_a_token
        self.words = words
        self.tags = None

    def line_numbers(self) -> Sequence[int]:
        return [*accumulate((not word for word in self.words), initial=self._first)][:-1]

    def annotated(self, lemmas: list[str]) -> str:
        return paste([*filter(None, self.words)], "\t", [*compress(lemmas, self.words)])

    def lemma_lines(self, lemmas: list[str]) -> str:
        tokens = [lemma if word else "\n" for word, lemma in zip(self.words, lemmas, strict=True)]
        text = " ".join(["", *tokens] if self._follows_a_token else tokens)
        return text.replace(" \n", "\n").replace("\n ", "\n")


def read_text(
    pieces: Iterable[str], file: str, orthography: Orthography = ENGLISH, *, is_for_counting: bool = False
) -> Iterator[Batch]:
    tokenizer, line, follows_a_token = orthography.tokenizer, 1, False
    texts = _whole_runs(_whole_lines(pieces) if is_for_counting else pieces, file)
    if is_for_counting:
        from lemmatizer._formats.readers.books import body_of

        texts = body_of(texts, file)
    for text in texts:
        if words := tokenizer.split(text):
            yield TextBatch(line, words, follows_a_token)
            line += text.count("\n")
            follows_a_token = bool(words[-1])


def _whole_lines(pieces: Iterable[str]) -> Iterator[str]:
    """The text in pieces that end at a line end, if there is one in them."""
    rest = ""
    for piece in pieces:
        end = piece.rfind("\n") + 1 or len(piece)
        yield rest + piece[:end]
        rest = piece[end:]
    if rest:
        yield rest


def _whole_runs(pieces: Iterable[str], file: str) -> Iterator[str]:
    """The text in pieces that end at a space, the last of them at a line end."""
    held: list[str] = []
    piece = "\n"
    for piece in map(unix_endings, pieces):
        last_run = "" if piece[-1].isspace() else piece.rsplit(None, 1)[-1]
        if len(last_run) < len(piece):
            yield "".join([*held, piece[: len(piece) - len(last_run)]])
            held.clear()
        held.append(last_run)
        if sum(map(len, held)) > _LONGEST_TOKEN:
            raise DataError("over 16 million characters with no space between them", file)
    if not piece.endswith("\n"):
        yield "".join([*held, "\n"])
