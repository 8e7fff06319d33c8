"""Reads Hunspell's .dic files: a count, then `word/FLAGS` on each line, perhaps with fields (`po:noun`)."""

import re
from collections.abc import Iterable, Iterator
from itertools import groupby

from lemmatizer._formats.batch import Batch, PassThroughBatch, RowBatch
from lemmatizer._streams.textfile import clean, clean_all, split_lines

# A slash within a word is written \/.
_WORD = re.compile(r".(?:\\/|(?! +\w\w:)[^/\t])*")
_SHARE_FLAGGED = 0.25


def looks_like_hunspell(lines: list[str]) -> bool:
    if len(lines) < 2 or not lines[0].strip().isdecimal():
        return False
    flagged = sum(bool(re.match(r"\S*[^\W\d]\S*/[^\s/]+(\t|\s*$| +\w\w:)", line)) for line in lines)
    return flagged > _SHARE_FLAGGED * len(lines)


def read_hunspell(blocks: Iterable[tuple[int, str]]) -> Iterator[Batch]:
    is_at_top = True
    for number, block in blocks:
        lines = split_lines(block)
        passes = [line.startswith(("#", "\t", "    ")) for line in lines]  # Comments.
        if is_at_top and block.strip():
            at = next(at for at, line in enumerate(lines) if line.strip())
            passes[at] |= bool(re.fullmatch(r"\d+(\s+#.*)?", clean(lines[at])))
            is_at_top = False
        start = 0
        for is_passed, run in groupby(passes):
            end = start + len([*run])
            if is_passed:
                yield PassThroughBatch([line.rstrip() for line in lines[start:end]])
            else:
                rows = clean_all(lines[start:end])
                yield RowBatch(rows, [*map(_word, rows)], None, range(number + start, number + end))
            start = end


def _word(row: str) -> str:
    found = _WORD.match(row)
    return found[0].replace("\\/", "/").rstrip() if found else ""
