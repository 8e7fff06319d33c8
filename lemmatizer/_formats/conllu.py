"""CoNLL-U, as Universal Dependencies defines it: https://universaldependencies.org/format.html."""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from typing import NamedTuple

from lemmatizer._archive.pos import combine_pos
from lemmatizer._formats.batch import Batch
from lemmatizer._streams.destinations import TREEBANKS
from lemmatizer._streams.reading import StrPath
from lemmatizer._streams.textfile import TextFile, clean, clean_all, lines_with_endings
from lemmatizer.errors import DataError

ID, FORM, LEMMA, UPOS, XPOS, FEATS, HEAD, DEPREL, DEPS, MISC = range(10)
_COLUMNS = 10


class Token(NamedTuple):
    """A syntactic word: not a comment, a multi-word token or an empty node."""

    line: int
    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    misc: str

    @property
    def pos(self) -> str | None:
        return _pos(self.upos, self.xpos)


def looks_like_conllu(lines: Iterable[str]) -> bool:
    for line in lines:
        if re.match(r"# *(sent_id|newdoc id|text) *=", line):
            return True
        if line.strip() and not line.startswith("#"):
            return bool(
                re.fullmatch(r"\d+([-.]\d+)?(\t[^\t]*){4}\t(_|[^\t]*=[^\t]*)\t(_|\d+)(\t[^\t]*){3}\s*", line)
            )
    return False


def read_tokens(path: StrPath, encoding: str | None = None) -> Iterator[Token]:
    file = TextFile(path, encoding)
    for first, block in file.blocks():
        for number, line in enumerate(lines_with_endings(block), first):
            if cells := _word_cells(line, file.name, number):
                yield Token(number, *(clean(cells[at]) for at in (FORM, LEMMA, UPOS, XPOS, FEATS, MISC)))


class ConlluBatch(Batch):
    suffixes = TREEBANKS
    keeps_encoding = True

    def __init__(self, first: int, block: str, file: str) -> None:
        self._first = first
        self._lines = lines_with_endings(block)
        self._cells = [_word_cells(line, file, number) for number, line in enumerate(self._lines, first)]
        self.words = clean_all([cells[FORM] if cells else "" for cells in self._cells])
        self.tags = [_pos(cells[UPOS], cells[XPOS]) if cells else None for cells in self._cells]

    def line_numbers(self) -> Sequence[int]:
        return range(self._first, self._first + len(self._lines))

    def is_kept_whole(self, lemmas: list[str], *, as_cells: bool) -> bool:
        pairs = zip(self._cells, lemmas, strict=True)
        return not as_cells and all(cells[LEMMA] in ("", "_", lemma) for cells, lemma in pairs if cells)

    def fits_tsv(self) -> bool:
        return True

    def annotated(self, lemmas: list[str]) -> str:
        lines = []
        for line, cells, lemma in zip(self._lines, self._cells, lemmas, strict=True):
            if cells:
                # UD gives the lemma of a wrongly split word to its first part alone.
                cells[LEMMA] = lemma if lemma and cells[DEPREL] != "goeswith" else "_"
            lines.append("\t".join(cells) if cells else line)
        return "".join(lines)


@lru_cache(maxsize=1024)
def _pos(upos: str, xpos: str) -> str | None:
    return combine_pos(clean(upos), clean(xpos))


def _word_cells(line: str, file: str, number: int) -> list[str] | None:
    cells = line.split("\t")
    if len(cells) == _COLUMNS and cells[ID].isdecimal():
        return cells
    if clean(line)[:1] in ("", "#"):
        return None
    if len(cells) < _COLUMNS or clean("".join(cells[_COLUMNS:])):
        raise DataError(f"a CoNLL-U row has 10 columns between tabs, not {len(cells)}", file, number)
    if not re.fullmatch(r"\d+([-.]\d+)?", identifier := clean(cells[ID])):
        raise DataError(f"{identifier[:40]!r} is not a CoNLL-U word number", file, number)
    return cells if identifier.isdecimal() else None
