"""Reads gold morpheme segmentations, and scores `segment` as the SIGMORPHON 2022 shared task did.

A row is `word<TAB>un @@happy @@ness<TAB>010`. Precision and recall count the morphemes in the longest common
subsequence of the answer and the gold segmentation.
"""

import re
from collections.abc import Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import islice
from pathlib import Path
from typing import NamedTuple

from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._streams.lines import read_rows
from lemmatizer._streams.progress import Progress
from lemmatizer._streams.reading import StrPath, display_name
from lemmatizer.errors import DataError

_BREAK = re.compile(r"\s*@@")
_CATEGORY = re.compile("[01]{3}")
_ROWS_SNIFFED = 200

GoldSegments = tuple[str, tuple[str, ...]]


def holds_segments(path: StrPath, encoding: str | None = None) -> bool:
    """Whether the file's first rows look like segmentations."""
    if Path(path).is_file():  # a pipe can be read only once
        with suppress(DataError):  # whoever reads the file reports it
            return any(_is_segmented(cells) for _, cells in islice(read_rows(path, encoding), _ROWS_SNIFFED))
    return False


def read_segments(path: StrPath, encoding: str | None = None) -> list[GoldSegments]:
    rows = list(read_rows(path, encoding))
    first = next((at for at, (_, cells) in enumerate(rows) if _is_segmented(cells)), 0)
    gold = []
    for at, (line, cells) in enumerate(rows):
        word, segments, *_ = *cells, ""
        # Rows above the first clearly segmented one are titles or a header, unless they are one morpheme.
        if (at < first and word != segments) or word.startswith("# "):
            continue
        if not word or not segments or " @@" in word or (_CATEGORY.fullmatch(word) and word != segments):
            raise DataError("expected a word, a tab and its morphemes", display_name(path), line)
        gold.append((word, tuple(_BREAK.split(segments))))
    return gold


def _is_segmented(cells: list[str]) -> bool:
    has_category = len(cells) > 2 and _CATEGORY.fullmatch(cells[2]) is not None
    return len(cells) > 1 and (" @@" in cells[1] or has_category)


class Miss(NamedTuple):
    word: str
    gold: tuple[str, ...]
    answer: tuple[str, ...]


@dataclass(frozen=True)
class SegmentationScore:
    """Shares run from 0 to 1. Precision, recall and F1 count morphemes; accuracy counts whole words."""

    precision: float
    recall: float
    f1: float
    accuracy: float
    total: int
    skipped: int  # entries with a space
    errors: list[Miss]


def evaluate_segments(
    english: Lemmatizer, *gold: StrPath, encoding: str | None = None, progress: bool = False
) -> SegmentationScore:
    """Scores `english.segment` against files in the format of SIGMORPHON 2022."""
    rows = [row for path in gold for row in read_segments(path, encoding)]
    words = [(word, morphemes) for word, morphemes in rows if " " not in word]
    matched = answered = expected = 0
    errors = []
    with Progress("Segmenting", len(words), delay=1, enabled=progress) as bar:
        for word, morphemes in words:
            answer = english.segment(word)[0].morphemes
            matched += common_subsequence(answer, morphemes)
            answered += len(answer)
            expected += len(morphemes)
            if answer != morphemes:
                errors.append(Miss(word, morphemes, answer))
            bar.advance()
    total = len(words)
    return SegmentationScore(
        precision=matched / (answered or 1),
        recall=matched / (expected or 1),
        f1=2 * matched / (answered + expected or 1),
        accuracy=(total - len(errors)) / (total or 1),
        total=total,
        skipped=len(rows) - total,
        errors=errors,
    )


def common_subsequence(first: Sequence[str], second: Sequence[str]) -> int:
    """The length of the longest common subsequence, by dynamic programming."""
    lengths = [0] * (len(second) + 1)
    for item in first:
        above = lengths.copy()
        for at, other in enumerate(second):
            lengths[at + 1] = above[at] + 1 if item == other else max(above[at + 1], lengths[at])
    return lengths[-1]
