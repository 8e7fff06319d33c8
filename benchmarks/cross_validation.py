"""Cross-validated lemma accuracy: each word is scored with costs that were fitted without its lemma.

Its options are those of `tune`. `make cross-validation GOLD=FOLDER` gives it the same as `make costs` does.
"""

from collections import Counter
from pathlib import Path
from zlib import crc32

import click

from benchmarks.table import print_table
from lemmatizer import Lemmatizer
from lemmatizer._commands.failures import reporting_failures
from lemmatizer._sources.bounds import read_bounds
from lemmatizer._sources.costs import parse_settings, read_costs
from lemmatizer.workbench import GoldRow, read_gold, tune


def _fold_of(row: GoldRow, folds: int) -> int:
    """By lemma, across all the files. The salt is needed because some were sampled by this checksum."""
    return crc32(f"fold {row.lemma.lower()}".encode()) % folds


@click.command()
@click.argument("files", nargs=-1, required=True)
@click.option("--weight", "settings", metavar="GOLD=N", multiple=True, help="Count this file N times.")
@click.option("--hide", type=float, default=0.0, help="Also train as if the lexicon lacked the rare words.")
@click.option("--costs", type=Path, required=True, help="The initial costs.")
@click.option("--bounds", type=Path, required=True)
@click.option("--folds", type=click.IntRange(2), default=3, show_default=True)
def main(
    files: tuple[str, ...], settings: tuple[str, ...], hide: float, costs: Path, bounds: Path, folds: int
) -> None:
    """Print the cross-validated accuracy on each of the gold FILES."""
    with reporting_failures():
        gold = {name: read_gold(name) for name in files}
        start = Lemmatizer(costs=read_costs(costs))
        limits, weights = read_bounds(bounds), parse_settings(settings)
        right: Counter[tuple[str, bool]] = Counter()
        for fold in range(folds):
            training = {name: [row for row in gold[name] if _fold_of(row, folds) != fold] for name in gold}
            fitted = tune(start, training, held_out=0, bounds=limits, weights=weights, hide=hide)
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
    print_table(title, ["", *(Path(name).stem for name in gold)], [["wfst-lemmatizer", *cells]])


if __name__ == "__main__":
    main()
