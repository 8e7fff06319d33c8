"""Scores segmentations as the SIGMORPHON 2022 shared task did."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import NamedTuple

from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._streams.progress import Progress
from lemmatizer._streams.reading import StrPath
from lemmatizer._workbench.gold_segments import read_segments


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
    """The length of the longest."""
    lengths = [0] * (len(second) + 1)
    for item in first:
        above = lengths.copy()
        for at, other in enumerate(second):
            lengths[at + 1] = above[at] + 1 if item == other else max(above[at + 1], lengths[at])
    return lengths[-1]
