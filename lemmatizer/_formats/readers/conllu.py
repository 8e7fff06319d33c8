"""Reads CoNLL-U and CoNLL-U Plus, the treebank formats of Universal Dependencies, and fills in LEMMA.

See https://universaldependencies.org/format.html.
"""

import re
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from operator import itemgetter
from typing import NamedTuple

from lemmatizer._archive.pos import combine_pos
from lemmatizer._formats.batch import Batch, Content
from lemmatizer._streams.destinations import TREEBANKS
from lemmatizer._streams.reading import StrPath
from lemmatizer._streams.textfile import TextFile, clean, clean_all, lines_with_endings
from lemmatizer.errors import DataError

_STANDARD_COLUMNS = "ID FORM LEMMA UPOS XPOS FEATS HEAD DEPREL DEPS MISC"
_DECLARATION = re.compile(r"\ufeff?# *global\.columns *=(.*)")
# UD English writes the lemmas of punctuation in ASCII.
_ASCII_PUNCTUATION = str.maketrans("“”„‘’–—…", '"""\'\'--.')
_MULTI_WORD = re.compile(r"\d+-\d+\t([^\t]+)")
_GROUPED_NUMBER = re.compile(r"[-+]?\d{1,3}(,\d{3})+(\.\d+)?")


class Token(NamedTuple):
    """A syntactic word: not a comment, a multi-word token or an empty node. Cells are as written."""

    form: str
    lemma: str
    upos: str
    xpos: str
    feats: str
    deprel: str
    misc: str

    @property
    def pos(self) -> str | None:
        return _pos(self.upos, self.xpos, self.feats)

    @property
    def spelling(self) -> str:
        """The form that UD English lemmatizes: typos corrected, ASCII punctuation, 5000 for 5,000."""
        form = self.form
        if "CorrectForm=" in self.misc and (found := re.search(r"(?:^|\|)CorrectForm=([^|]*)", self.misc)):
            form = found[1] if clean(found[1]) not in ("", "_") else form
        if form.isascii() and form.isalpha():
            return form
        form = clean(form)
        if _GROUPED_NUMBER.fullmatch(form):
            return form.replace(",", "")
        return form if any(map(str.isalpha, form)) else form.translate(_ASCII_PUNCTUATION)


class _Columns:
    """The order of a file's columns. One with no LEMMA gains it at the end."""

    def __init__(self, declared: str, file: str, line: int) -> None:
        names = declared.upper().split()
        if "FORM" not in names:
            raise DataError("global.columns names no FORM column", file, line)
        self._file = file
        self._count = len(names)
        self._id = names.index("ID") if "ID" in names else None
        self.lemma = names.index("LEMMA") if "LEMMA" in names else None
        # A column that is not there is read from a blank cell, set after the others.
        self._fields = itemgetter(
            *(names.index(f) if f in names else -1 for f in map(str.upper, Token._fields))
        )

    def token(self, line: str, number: int) -> Token | None:
        cells = line.rstrip("\r\n").split("\t")
        is_simple_row = len(cells) == self._count and self._id == 0 and cells[0].isdecimal()
        return (
            Token(*self._fields([*cells, "_"]))
            if is_simple_row or self._is_word(line, cells, number)
            else None
        )

    def with_lemma(self, line: str, token: Token | None, lemma: str) -> str:
        if token is None and self.lemma is not None:
            return line
        text = line.rstrip("\r\n")
        cells = text.split("\t")
        if self.lemma is not None:
            cells[self.lemma] = lemma
        elif _DECLARATION.match(text):
            cells = [f"{text.rstrip()} LEMMA"]
        elif token or not _is_comment_or_blank(text):
            cells.insert(self._count, lemma)
        return "\t".join(cells) + line[len(text) :]

    def _is_word(self, line: str, cells: list[str], number: int) -> bool:
        # Where ID does not come first, a row may begin with the word #.
        may_be_row = self._id != 0 and len(cells) == self._count > 1 and not line.startswith("# ")
        if not clean(line) or (_is_comment_or_blank(line) and not may_be_row):
            return False
        if len(cells) < self._count or clean("".join(cells[self._count :])):
            cause = f"a CoNLL-U row has {self._count} columns between tabs, not {len(cells)}"
            raise DataError(cause, self._file, number)
        if self._id is None:
            return True
        if not re.fullmatch(r"\d+([-.]\d+)?", identifier := clean(cells[self._id])):
            raise DataError(f"{identifier[:40]!r} is not a CoNLL-U word number", self._file, number)
        return identifier.isdecimal()


class ConlluBatch(Batch):
    suffixes = TREEBANKS
    keeps_encoding = True
    content = Content.SENTENCES

    def __init__(self, first: int, lines: list[str], columns: _Columns) -> None:
        self._first = first
        self._lines = lines
        self._columns = columns
        # One for each line: None if the line is not a word.
        self.tokens = [columns.token(line, number) for number, line in enumerate(lines, first)]
        self.words = clean_all([token.form if token else "" for token in self.tokens])
        self.tags = [token.pos if token else None for token in self.tokens]

    def line_numbers(self) -> Sequence[int]:
        return range(self._first, self._first + len(self._lines))

    def spellings(self) -> list[str]:
        return [token.spelling if token else "" for token in self.tokens]

    def contractions(self) -> list[str]:
        """The forms of the multi-word tokens, such as French du."""
        rows = (
            _MULTI_WORD.match(line) for line, token in zip(self._lines, self.tokens, strict=True) if not token
        )
        return [clean(row[1]) for row in rows if row]

    def places(self) -> Sequence[int]:
        """The indices of the words, and of the blank lines that end their sentences."""
        rows = enumerate(zip(self.words, self._lines, strict=True))
        return [at for at, (word, line) in rows if word or not clean(line)]

    def is_kept_whole(self, lemmas: list[str], *, as_cells: bool) -> bool:
        pairs = zip(self.tokens, self._lemma_cells(lemmas), strict=True)
        return not as_cells and all(clean(token.lemma) in ("", "_", cell) for token, cell in pairs if token)

    def fits_tsv(self) -> bool:
        return True

    def annotated(self, lemmas: list[str]) -> str:
        return "".join(map(self._columns.with_lemma, self._lines, self.tokens, self._lemma_cells(lemmas)))

    def annotated_with_file(self, lemmas: list[str], file: str) -> str:
        """The format has no room for another column, so a comment names the file."""
        text = self.annotated(lemmas)
        if self._first > 1:
            return text
        at = len(text) - len(text.lstrip())
        if _DECLARATION.match(text):  # It must stay first.
            at = len(lines_with_endings(text)[0])
        return f"{text[:at]}# file = {' '.join(file.splitlines())}\n{text[at:]}"

    def _lemma_cells(self, lemmas: list[str]) -> list[str]:
        """UD gives the lemma of a wrongly split word to its first part alone."""
        pairs = zip(self.tokens, lemmas, strict=True)
        return [lemma if lemma and token and token.deprel != "goeswith" else "_" for token, lemma in pairs]


def looks_like_conllu(lines: Iterable[str]) -> bool:
    for line in lines:
        if re.match(r"# *(sent_id|newdoc id|text|global\.columns) *=", line):
            return True
        if line.strip() and not line.startswith("#"):
            return bool(
                re.fullmatch(r"\d+([-.]\d+)?(\t[^\t]*){4}\t(_|[^\t]*=[^\t]*)\t(_|\d+)(\t[^\t]*){3}\s*", line)
            )
    return False


def read_conllu(blocks: Iterable[tuple[int, str]], file: str) -> Iterator[ConlluBatch]:
    columns = _Columns(_STANDARD_COLUMNS, file, 1)
    for first, block in blocks:
        lines, start = lines_with_endings(block), 0
        # Files that were joined end to end may each declare their columns.
        for at, line in enumerate(lines if "global.columns" in block else ()):
            if declared := _DECLARATION.match(line):
                if at > start:
                    yield ConlluBatch(first + start, lines[start:at], columns)
                columns, start = _Columns(declared[1], file, first + at), at
        yield ConlluBatch(first + start, lines[start:], columns)


def sentences_of(batches: Iterable[ConlluBatch]) -> Iterator[list[Token]]:
    sentence: list[Token] = []
    for batch in batches:
        for token in map(batch.tokens.__getitem__, batch.places()):
            if token:
                sentence.append(token)
            elif sentence:
                yield sentence
                sentence = []
    if sentence:
        yield sentence


def read_sentences(path: StrPath) -> Iterator[list[Token]]:
    file = TextFile(path)
    return sentences_of(read_conllu(file.blocks(), file.name))


@lru_cache(maxsize=4096)
def _pos(upos: str, xpos: str, feats: str) -> str | None:
    return combine_pos(clean(upos), clean(xpos), clean(feats))


def _is_comment_or_blank(line: str) -> bool:
    return clean(line)[:1] in ("", "#")
