"""Cross-validated lemma accuracy: each word is scored with costs that were fitted without its lemma.

The fit is that of `make costs`. Run it as `make cross-validation GOLD=FOLDER`.
"""

from collections import Counter
from pathlib import Path
from zlib import crc32

import click

from benchmarks.table import print_table
from lemmatizer import Lemmatizer
from lemmatizer._commands.failures import reporting_failures
from lemmatizer._sources.bounds import read_bounds
from lemmatizer._sources.costs import read_costs
from lemmatizer.workbench import GoldRow, read_gold, tune

_TUNING = Path(__file__).parent.parent / "data" / "tuning"
_WEIGHTS = {"vocabulary": 5, "agid": 1, "unimorph": 1, "novel": 1, "ewt": 4}
_HIDE = 0.2


def _fold_of(row: GoldRow, folds: int) -> int:
    """By lemma, across all the files. The salt is needed because some were sampled by this checksum."""
    return crc32(f"fold {row.lemma.lower()}".encode()) % folds


@click.command()
@click.argument("folder", type=Path)
@click.option("--folds", type=click.IntRange(2), default=3, show_default=True)
def main(folder: Path, folds: int) -> None:
    """Print the cross-validated accuracy on each of FOLDER's gold files."""
    with reporting_failures():
        gold = {name: read_gold(folder / f"{name}-dev.tsv") for name in _WEIGHTS}
        start = Lemmatizer(costs=read_costs(_TUNING / "start.toml"))
        bounds = read_bounds(_TUNING / "bounds.toml")
        right: Counter[tuple[str, bool]] = Counter()
        for fold in range(folds):
            training = {name: [row for row in gold[name] if _fold_of(row, folds) != fold] for name in gold}
            fitted = tune(start, training, held_out=0, bounds=bounds, weights=_WEIGHTS, hide=_HIDE)
            english = Lemmatizer(costs=fitted.costs)
            for name, rows in gold.items():
                for row in (row for row in rows if _fold_of(row, folds) == fold):
                    for is_tagged in (True, False):
                        lemma = english.lemmatize(row.word, row.pos if is_tagged else None)
                        right[name, is_tagged] += lemma.lower() == row.lemma.lower()
    cells = [
        " / ".join(f"{100 * right[name, is_tagged] / len(rows):.1f}" for is_tagged in (True, False))
        for name, rows in gold.items()
    ]
    title = f"Lemma accuracy, %, in {folds} folds, letter case ignored: with the UD tag / without it"
    print_table(title, ["", *(f"{name}-dev" for name in gold)], [["wfst-lemmatizer", *cells]])


if __name__ == "__main__":
    main()
