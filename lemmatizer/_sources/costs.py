"""Cost files: `name = number` lines of TOML."""

import re
from collections.abc import Collection, Iterable, Mapping
from os import PathLike

from lemmatizer._hints import did_you_mean
from lemmatizer._sources.versions import check_format_comment
from lemmatizer._streams.destinations import check_name, check_replaceable
from lemmatizer._streams.lines import read_lines
from lemmatizer._streams.reading import kind_suffix
from lemmatizer.errors import DataError, UsageError

# Well within the range where float32 adds multiples of 1/1024 exactly.
MAX_COST = 100


def read_costs(path: str | PathLike[str], names: Collection[str] | None = None) -> dict[str, float]:
    """If `names` is given, the file may set only those."""
    import tomllib

    lines = list(read_lines(path))
    for number, line in enumerate(lines, 1):
        check_format_comment(line, path, number)
    try:
        table = tomllib.loads("\n".join([*lines, ""]))
    except tomllib.TOMLDecodeError as error:
        cause, _, place = str(error).partition(" (at ")
        line_number = int(found[1]) if (found := re.match(r"line (\d+)", place)) else len(lines)
        raise DataError(f"{cause}; write `name = number`", path, line_number) from error
    for name, value in table.items():
        if fault := _fault(name, value, names):
            key = re.compile(rf"""[\s\["']*{re.escape(name)}(?!\w)""")
            raise DataError(
                fault, path, next((n for n, line in enumerate(lines, 1) if key.match(line)), None)
            )
    return {name: float(value) for name, value in table.items()}


def check_costs_output(path: str | PathLike[str]) -> None:
    """Costs replace only costs, and take no name that promises another format."""
    check_name(path, "costs", (".toml",), ".toml")
    check_replaceable(path, "a cost file", _holds_costs)


def _holds_costs(path: PathLike[str]) -> bool:
    try:
        return bool(read_costs(path)) or kind_suffix(path) == ".toml"
    except DataError:
        return False


def parse_settings(settings: Iterable[str]) -> dict[str, float]:
    """Reads `NAME=VALUE` arguments."""
    costs = {}
    for setting in settings:
        name, _, value = setting.partition("=")
        try:
            costs[name.strip()] = float(value)
        except ValueError:
            raise UsageError(f"{setting!r} is not NAME=NUMBER") from None
    return costs


def change_costs(costs: Mapping[str, float], changes: Mapping[str, float]) -> dict[str, float]:
    for name, value in changes.items():
        if fault := _fault(name, value, costs):
            raise UsageError(fault)
    return {name: float(changes.get(name, value)) for name, value in costs.items()}


def _fault(name: str, value: object, names: Collection[str] | None) -> str | None:
    if names is not None and name not in names:
        return f"there is no cost named {name!r}{did_you_mean(name, names)}"
    if not name.isidentifier():
        return f"{name!r} cannot name a cost; use letters, digits and underscores"
    if isinstance(value, bool) or not isinstance(value, int | float):
        return f"the cost {name} must be a number, not {value!r}"
    if not 0 <= value <= MAX_COST:
        return f"{name} = {value} would break the shortest-path search; a cost is from 0 to {MAX_COST}"
    return None
