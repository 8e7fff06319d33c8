"""Gold segmentations as SIGMORPHON 2022 wrote them: `word<TAB>un @@happy @@ness<TAB>010`."""

import re
from contextlib import suppress
from itertools import islice
from pathlib import Path

from lemmatizer._streams.lines import read_rows
from lemmatizer._streams.reading import StrPath, display_name
from lemmatizer.errors import DataError

_BREAK = re.compile(r"\s*@@")
_CATEGORY = re.compile("[01]{3}")
_ROWS_SNIFFED = 200

GoldSegments = tuple[str, tuple[str, ...]]


def holds_segments(path: StrPath, encoding: str | None = None) -> bool:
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
        # Above the first sure row may stand a title or a header, but also words that are one morpheme.
        if (at < first and word != segments) or word.startswith("# "):
            continue
        if not word or not segments or " @@" in word or (_CATEGORY.fullmatch(word) and word != segments):
            raise DataError("expected a word, a tab and its morphemes", display_name(path), line)
        gold.append((word, tuple(_BREAK.split(segments))))
    return gold


def _is_segmented(cells: list[str]) -> bool:
    has_category = len(cells) > 2 and _CATEGORY.fullmatch(cells[2]) is not None
    return len(cells) > 1 and (" @@" in cells[1] or has_category)
