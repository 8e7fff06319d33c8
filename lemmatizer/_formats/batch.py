"""What the readers are told, and what they give back."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from enum import Enum
from typing import NamedTuple

from lemmatizer.errors import UsageError

FORMATS = ("words", "table", "conllu", "text", "tagged", "subtitles", "hunspell", "anki")


@dataclass(frozen=True, kw_only=True)
class ReadOptions:
    """What the user has said about the input. Whatever is None is worked out from the file."""

    format: str | None = None
    encoding: str | None = None
    column: str | None = None
    pos_column: str | None = None
    delimiter: str | None = None
    header: bool | None = None
    sheet: str | None = None
    # False for a user's own transducer, which takes any strings, and takes them as they are written.
    is_english: bool = True

    def __post_init__(self) -> None:
        if self.format not in (None, *FORMATS):
            raise UsageError(f"unknown format {self.format!r}; use one of {', '.join(FORMATS)}")
        if self.delimiter in ("tab", "\\t"):
            object.__setattr__(self, "delimiter", "\t")
        if self.delimiter is not None and (len(self.delimiter) != 1 or self.delimiter in '"\r\n'):
            raise UsageError(f"the delimiter must be one character, or 'tab'; got {self.delimiter!r}")
        if self.format == "text" and self.pos_column not in (None, "0"):
            raise UsageError("--from text takes no --pos-column: a cell of text has many words")
        if not self.may_have_columns and (self.names_a_table or self.pos_column):
            raise UsageError(f"--from {self.format} takes no --column, --pos-column or --delimiter")

    @property
    def may_have_columns(self) -> bool:
        return self.format in (None, "words", "table", "anki", "text")

    @property
    def names_a_table(self) -> bool:
        return self.format == "table" or self.column is not None or self.delimiter is not None


class Word(NamedTuple):
    text: str
    pos: str | None
    # Both None for a word from the command line.
    file: str | None
    line: int | None


class Content(Enum):
    """What a batch's words are to each other."""

    WORDS = "each stands alone"
    TEXT = 'tokens of running text, with "" at each line end'
    SENTENCES = 'a treebank\'s words, with "" after each sentence'
    TEXTS = "each is a text of its own"


class Batch:
    """A block of input, held as columns because an object a row would cost more than its lemma.

    `words` has "" for a row with no word in it. Each format says how its lemmas are written back.
    """

    words: list[str]
    tags: list[str | None] | None
    # The cell separator of a batch that `annotated` writes as a delimited table.
    delimiter: str | None = None
    # The names of the batch's own format, for a container that can hold no other.
    suffixes: tuple[str, ...] = ()
    keeps_encoding = False
    content = Content.WORDS

    def line_numbers(self) -> Sequence[int]:
        raise NotImplementedError

    def spellings(self) -> list[str]:
        """The words as they are to be lemmatized, where the format has more to say than their letters."""
        return self.words

    def places(self) -> Sequence[int]:
        """Which of `words` belong to the text or the sentences, where markup or comments lie among them."""
        return range(len(self.words))

    def is_bare(self) -> bool:
        """Whether the input holds nothing but these words."""
        return False

    def is_kept_whole(self, lemmas: list[str], *, as_cells: bool) -> bool:
        """Whether all of the input is in `annotated`, or with `as_cells` in `table`."""
        return False

    def fits_tsv(self) -> bool:
        """Whether `annotated` gives a safe tab-separated file as it stands."""
        return False

    def annotated(self, lemmas: list[str]) -> str:
        """The input with its lemmas."""
        raise NotImplementedError

    def lemma_lines(self, lemmas: list[str]) -> str:
        """A line for each line of input."""
        return "\n".join(lemmas) + "\n" if lemmas else ""

    def table(self, lemmas: list[str]) -> Iterable[list[str]]:
        """The input with its lemmas, as cells."""
        return ([word, lemma] for word, lemma in zip(self.words, lemmas, strict=True) if word)

    def tagged_words(self, default: str | None = None) -> Iterator[tuple[str, str | None]]:
        tags = self.tags or [None] * len(self.words)
        return ((word, tag or default) for word, tag in zip(self.words, tags, strict=True))


def paste(left: list[str], separator: str, right: list[str]) -> str:
    """Lines of two columns, at a third of the cost of formatting each."""
    parts = ["", separator, "", "\n"] * len(left)
    parts[0::4] = left
    parts[2::4] = right
    return "".join(parts)
