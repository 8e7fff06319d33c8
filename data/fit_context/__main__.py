"""Fits the context model to treebanks. learning.py has the method."""

from pathlib import Path

import click

from data.fit_context.examples import read_examples
from data.fit_context.learning import fit
from data.fit_context.model import Model
from data.fit_context.participles import DATA, headwords
from grammars.context.automata import COLUMNS, WEIGHTS
from lemmatizer import Lemmatizer
from lemmatizer._archive.casing import fold
from lemmatizer._commands.failures import reporting_failures
from lemmatizer._streams.writing import atomic_output
from lemmatizer.toolkit import Sources

_FUNCTION_WORDS = "lexicon/closed_classes.tsv"
_LEAST_WEIGHT = 0.15
_HEAD = """\
# What a reading pays for its neighbours. See docs/context.md. `make context` writes this file.
# Fitted to {treebanks}.
"""


@click.command()
@click.argument("treebanks", metavar="CONLLU...", nargs=-1, required=True, type=Path)
@click.option("--far", type=Path, help="Take the readings from this archive, not the built-in one.")
@click.option("--data", type=Path, default=DATA, help="The data folder of that archive's grammar.")
def main(treebanks: tuple[Path, ...], far: Path | None, data: Path) -> None:
    """Fit the weights between neighbouring tags to treebanks, and write them to context/weights.tsv."""
    with reporting_failures():
        sentences = [*read_examples(Lemmatizer(far), treebanks)]
        if not sentences:
            raise click.ClickException("the treebanks hold no sentence")
        function_words = {*map(fold, headwords(data / _FUNCTION_WORDS))}
        weights = fit(Model(Sources(data, ()), function_words, sentences), sentences)
        # A row for `any` word before it says that a tag or function word has a state of its own.
        kept = [row for row in weights if abs(weights[row]) >= _LEAST_WEIGHT or row[:2] == ("words", "any")]
        rows = [(*row, f"{weights[row]:z.1f}") for row in kept]
        head = _HEAD.format(
            treebanks=", ".join(path.name for path in treebanks), words=sum(map(len, sentences))
        )
        with atomic_output(data / WEIGHTS) as file:
            file.write((head + "".join("\t".join(row) + "\n" for row in [COLUMNS, *sorted(rows)])).encode())
    click.echo(f"wrote {len(rows):,} weights to {data / WEIGHTS}")


if __name__ == "__main__":
    main()
