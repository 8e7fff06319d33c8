"""The command `make segment-costs`: fits the derivation classifier, and then the derivation costs.

It rewrites data/make_lexicon/classifier_weights.tsv, the derived tables of data/derivation/, and the
derivation costs of data/costs.toml. The costs start from their current values, so each run moves them.
"""

from pathlib import Path

import click

from lemmatizer import Lemmatizer
from lemmatizer._sources.costs import read_costs
from lemmatizer._workbench.scoring.segmentations import read_segments
from lemmatizer.toolkit import Sources

from ..make_lexicon.derivatives import Derivatives, write_derivation_tables
from ..make_lexicon.scowl import Scowl
from ..make_lexicon.wordnet_relations import WordNetRelations
from .classifier_weights import fit_classifier_weights
from .costs import fit_costs

DATA = Path(__file__).parent.parent
_PATH = click.Path(exists=True, path_type=Path)


@click.command()
@click.argument("gold", type=_PATH)
@click.option("--only", type=click.Choice(["classifier", "costs"]), help="Leave the other as it is.")
@click.option("--words", type=click.IntRange(min=100), default=10_000, help="How many to fit the costs to.")
@click.option("--rounds", type=click.IntRange(min=1), default=2, help="How many searches share those words.")
@click.option("--wordnet", type=_PATH, default="/usr/share/wordnet", help="From Debian's wordnet-base.")
@click.option("--scowl", type=_PATH, default="/usr/share/dict/scowl", help="From Debian's scowl.")
def main(gold: Path, only: str | None, words: int, rounds: int, wordnet: Path, scowl: Path) -> None:
    """GOLD is in the format of SIGMORPHON 2022. Its odd rows are fitted to, and its even rows held out."""
    rows = [row for row in read_segments(gold)[::2] if " " not in row[0]]
    english = Lemmatizer()
    if only != "costs":
        sources = Sources(DATA, read_costs(DATA / "costs.toml"))
        derivatives = Derivatives(sources, WordNetRelations(wordnet), Scowl(scowl))
        fit_classifier_weights(derivatives, english, rows)
        write_derivation_tables(derivatives, DATA / "derivation")
    if only != "classifier":
        fit_costs(DATA, english, rows[-words:], rounds)


if __name__ == "__main__":
    main()
