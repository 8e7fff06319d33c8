"""Reads SubRip and WebVTT subtitles as running text. Cue numbers, times and markup are left alone."""

import re
import unicodedata
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING

from lemmatizer._formats.batch import Batch, Content
from lemmatizer._streams.delimited import tab_line
from lemmatizer._streams.textfile import clean, split_lines

if TYPE_CHECKING:
    from lemmatizer._runtime.context.tokenizer import Tokenizer

_TIMES = re.compile(r"\s*(\d+:)?\d+:\d+[,.:]\d+ *--> *\d+:\d+")
# <i>, <v Ann>, <00:01.500>, {\an8} and &amp;.
_MARKUP = re.compile(r"(</?\w[^<>]*>|\{\\[^{}]*\}|&#?\w+;)")
_ENTITY = re.compile(r"&#?\w+;")
_WITHIN_WORDS = "'’\xad"  # the apostrophes, and the soft hyphen


def looks_like_subtitles(lines: list[str]) -> bool:
    return any(line.startswith("WEBVTT") for line in lines[:1]) or any(map(_TIMES.match, lines[:2]))


class SubtitleBatch(Batch):
    """Whole lines, as `pieces`: each is a word, or else has "" in `words` and is written as it stands."""

    content = Content.TEXT

    def __init__(self, suffix: str) -> None:
        self.suffixes = (suffix,)
        self.words = []
        self.tags = None
        self._pieces: list[str] = []
        self._lines: list[int] = []
        self._places: list[int] = []

    def add(self, line: int, piece: str, *, is_word: bool = False, ends_speech: bool = False) -> None:
        if is_word or ends_speech:  # the sentence splitter reads the words, and the ends of spoken lines
            self._places.append(len(self.words))
        self.words.append(piece if is_word else "")
        self._pieces.append(piece)
        self._lines.append(line)

    def line_numbers(self) -> Sequence[int]:
        return self._lines

    def places(self) -> Sequence[int]:
        return self._places

    def annotated(self, lemmas: list[str]) -> str:
        return "".join("\t".join(row) + "\n" for row in self.table(lemmas))

    def annotated_with_file(self, lemmas: list[str], file: str) -> str:
        return "".join("\t".join(row) + "\n" for row in self.table_with_file(lemmas, tab_line([file])))

    def table(self, lemmas: list[str]) -> Iterable[list[str]]:
        rows = zip(self.words, lemmas, map(str.strip, self._pieces), strict=True)
        return ([word, lemma] if word else [piece] for word, lemma, piece in rows if piece)

    def lemma_lines(self, lemmas: list[str]) -> str:
        rows = zip(self.words, lemmas, self._pieces, ["", *self.words], strict=False)
        return "".join(
            f"{' ' * bool(before)}{lemma}" if word else piece for word, lemma, piece, before in rows
        )


def read_subtitles(blocks: Iterable[tuple[int, str]], tokenizer: "Tokenizer") -> Iterator[Batch]:
    suffix, is_in_cue = "", False
    for first, block in blocks:
        suffix = suffix or (".vtt" if clean(block).startswith("WEBVTT") else ".srt")
        batch = SubtitleBatch(suffix)
        for number, line in enumerate(split_lines(block), first):
            is_blank = not (line.strip() if suffix == ".srt" else line)  # in WebVTT, a space keeps a cue open
            if is_blank or _TIMES.match(line):
                is_in_cue, is_spoken = not is_blank, False
            else:
                # WebVTT has names, notes and styles between its cues, and SubRip only their numbers.
                is_spoken = is_in_cue or (suffix == ".srt" and not clean(line).isdecimal())
            if is_spoken := is_spoken and bool(line.strip()):
                _add_spoken(batch, number, line, tokenizer)
                line = ""
            batch.add(number, f"{line}\n", ends_speech=is_spoken)
        yield batch


def _add_spoken(batch: SubtitleBatch, number: int, line: str, tokenizer: "Tokenizer") -> None:
    parts = _MARKUP.split(_ENTITY.sub(_as_part_of_word, line.strip()))
    for text, markup in zip(parts[::2], [*parts[1::2], ""], strict=True):
        if text[:1].isspace():
            batch.add(number, " ")
        for token in tokenizer.split(text):
            batch.add(number, token, is_word=True)
        if markup:
            batch.add(number, f" {markup}" if text.strip() and text[-1].isspace() else markup)


def _as_part_of_word(entity: re.Match[str]) -> str:
    """The entity's character, if it is a letter, an accent or within a word. Any other is left as markup."""
    from html import unescape

    character, line = unescape(entity[0]), entity.string
    if len(character) != 1:
        return entity[0]
    before, after = line[: entity.start()][-1:], line[entity.end() :][:1]
    is_within_word = character in _WITHIN_WORDS and (before.isalnum() or before == ";") and after.isalnum()
    if is_within_word or unicodedata.category(character)[0] in "LM":
        return character.replace("’", "'")
    return entity[0]
