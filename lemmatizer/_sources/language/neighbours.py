"""neighbours.tsv: what two readings pay for standing side by side in a sentence."""

from collections.abc import Collection
from pathlib import Path

from lemmatizer._sources.costs import MAX_COST
from lemmatizer._sources.language.classes import check_known
from lemmatizer._sources.tables import read_table

BREAK = "."  # a token with no letter, or the edge of a sentence
_MOST_SYMBOLS = 255  # they are bytes


def read_neighbours(path: Path, parts_of_speech: Collection[str]) -> dict[tuple[str, str], float]:
    costs, symbols = {}, {BREAK, *parts_of_speech}
    for row in read_table(path, ("left", "right", "cost"), required=("left", "right", "cost")):
        left, right, cost = row.cells
        for name in {left, right} - symbols:
            check_known(
                name.rpartition("+")[2], parts_of_speech, "part of speech", "parts_of_speech.tsv", row
            )
            symbols.add(name)
        if len(symbols) > _MOST_SYMBOLS:
            raise row.error(f"with this row, it names over {_MOST_SYMBOLS} parts of speech and words")
        try:
            costs[left, right] = float(cost)
        except ValueError:
            raise row.error(f"the cost {cost!r} is not a number") from None
        if not abs(costs[left, right]) <= MAX_COST:
            raise row.error(f"a cost is from -{MAX_COST} to {MAX_COST}, not {cost}")
    return costs
