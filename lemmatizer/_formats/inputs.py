"""The words of a job, wherever they come from."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

from lemmatizer._formats.lines import clean, read_rows
from lemmatizer._formats.model import ReadOptions, Word
from lemmatizer._formats.source import StrPath, display_name
from lemmatizer._pos import is_pos


@dataclass(frozen=True)
class Inputs:
    files: Sequence[StrPath] = ()
    words: Sequence[str] = ()
    options: ReadOptions = field(default_factory=ReadOptions)

    def __iter__(self) -> Iterator[Word]:
        for word in self.words:
            yield Word(clean(word), None, None, None)
        for path in self.files:
            for line, (word, *rest) in read_rows(path, self.options.encoding):
                yield Word(word, rest[0] if rest and is_pos(rest[0]) else None, display_name(path), line)
