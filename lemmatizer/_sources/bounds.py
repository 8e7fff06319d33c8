"""Files of bounds for tuning: `name = [least, most]` lines of TOML."""

import tomllib
from os import PathLike

from lemmatizer._streams.lines import read_lines
from lemmatizer.errors import DataError


def read_bounds(path: str | PathLike[str]) -> dict[str, tuple[float, float]]:
    try:
        table = tomllib.loads("\n".join([*read_lines(path), ""]))
    except tomllib.TOMLDecodeError as error:
        raise DataError(f"{error}; write `name = [least, most]`", path) from error
    for name, pair in table.items():
        if not isinstance(pair, list) or [type(end) in (int, float) for end in pair] != [True, True]:
            raise DataError(f"the bounds of {name} must be two numbers, [least, most], not {pair!r}", path)
    return {name: (float(least), float(most)) for name, (least, most) in table.items()}
