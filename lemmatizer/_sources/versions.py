"""The `# lexicon format 1` comment that opens a stored table. A file without one is in format 1."""

import re
from os import PathLike

from lemmatizer.errors import DataError

_TABLES = ("alphabet", "parts-of-speech", "features", "classes", "suffixes", "guesser", "neighbours")
_NEWEST = {"lexicon": 2, "costs": 1} | dict.fromkeys(_TABLES, 1)


def check_format_comment(comment: str, file: str | PathLike[str], line: int) -> None:
    stated = re.match(r"#\s*([a-z-]+) format (\d{1,9})\b", comment)
    if stated and stated[1] in _NEWEST and int(stated[2]) > _NEWEST[stated[1]]:
        cause = f"{stated[1]} format {stated[2]} is newer than this release reads; upgrade wfst-lemmatizer"
        raise DataError(cause, file, line)
