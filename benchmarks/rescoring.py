"""From a cost's new value to the new score: on the exercise, and with the built-in grammar on a gold file.

python -m benchmarks.rescoring [GOLD]
"""

import random
import sys
import time
from collections.abc import Callable, Iterator
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.table import print_table
from lemmatizer import Lemmatizer, compile_archive
from lemmatizer._workbench.fitting.rescoring import lemma_rows
from lemmatizer._workbench.scoring.evaluation import quick_score
from lemmatizer._workbench.serving.app import create_app
from lemmatizer._workbench.serving.scores import Gold
from lemmatizer._workbench.serving.workspace import Workspace
from lemmatizer.workbench import GoldRow, evaluate, init, read_gold, sweep

_ROWS = 10_000
_COSTS_SWEPT = 5


def _seconds(task: Callable[[], object]) -> float:
    start = time.process_time()
    task()
    return time.process_time() - start


def _figures(workspace: Workspace, rows: list[GoldRow], use_pos: bool) -> Iterator[float]:
    lemmatizer, costs = workspace.loaded.lemmatizer, workspace.loaded.costs
    client = create_app(workspace, Gold({"gold": rows}, use_pos, False, True), {}).test_client()

    def move(changes: dict[str, float]) -> None:
        """The two requests that the page makes."""
        asked = {"costs": costs | changes, "before": costs, "use_pos": use_pos, "text": rows[0].word, "n": 4}
        for route in ("compare", "explain"):
            if (answer := client.post(f"/api/{route}", json=asked)).status_code != 200:
                raise RuntimeError(answer.text)

    def search_all(name: str, values: list[float]) -> None:
        for value in values:
            quick_score(lemmatizer._with_costs({name: value}), rows, use_pos, False)

    yield _seconds(partial(move, {}))
    moves = [_seconds(partial(move, {name: abs(cost - 1.5)})) for name, cost in costs.items()]
    yield from (median(moves), max(moves))
    name = next(iter(costs))
    yield _seconds(partial(evaluate, lemmatizer._with_costs({name: costs[name] + 1}), rows, use_pos=use_pos))
    swept, values = [*costs][:_COSTS_SWEPT], [*map(float, range(11))]
    yield median(_seconds(partial(sweep, lemmatizer, each, rows, values, use_pos=use_pos)) for each in swept)
    yield median(_seconds(partial(search_all, each, values)) for each in swept)


def print_rescoring(gold: list[GoldRow]) -> None:
    with TemporaryDirectory() as scratch:
        init(folder := Path(scratch), exercise=True)
        far = compile_archive(folder / "english.far", grammar=folder)
        cases: dict[str, tuple[Path | None, list[GoldRow]]] = {
            "exercise": (far, read_gold(folder / "practice.csv"))
        }
        if gold:
            cases["built-in"] = (
                None,
                lemma_rows(random.Random(0).sample(gold, min(_ROWS, len(gold))), Lemmatizer()),
            )
        print_table(
            "Rescoring, in CPU seconds",
            [
                *("grammar", "rows", "tags", "first score", "a move, median", "a move, slowest"),
                *("`evaluate`", "`sweep`", "`sweep`, searching all words"),
            ],
            (
                [name, f"{len(rows):,}", "with" if use_pos else "without"]
                + [
                    f"{each:.3f}"
                    for each in _figures(Workspace(folder, archive, None, None, []), rows, use_pos)
                ]
                for name, (archive, rows) in cases.items()
                for use_pos in (True, False)
            ),
        )


if __name__ == "__main__":
    print_rescoring([row for path in sys.argv[1:] for row in read_gold(path)])
