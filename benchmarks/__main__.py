from pathlib import Path

import click

from benchmarks.accuracy import print_generation_accuracy, print_lemma_accuracy
from benchmarks.context import print_context
from benchmarks.inventions import print_inventions
from benchmarks.peers import DEBIAN_WORDNET
from benchmarks.speed import print_speed
from benchmarks.tags import print_tag_coverage
from lemmatizer._commands.failures import reporting_failures
from lemmatizer._workbench.gold import read_gold


@click.command()
@click.argument("gold_files", metavar="[GOLD]...", nargs=-1, type=Path)
@click.option("--only", type=click.Choice(["accuracy", "context", "speed"]))
def main(gold_files: tuple[Path, ...], only: str | None) -> None:
    """Print accuracy on the gold files, then speed and memory, beside other lemmatizers."""
    if not DEBIAN_WORDNET.is_dir():
        raise click.ClickException("install Debian's wordnet-base, which is NLTK's data and the running text")
    word_lists = [file for file in gold_files if file.suffix == ".txt"]  # these have no lemmas
    with reporting_failures():
        gold = {file.stem: read_gold(file) for file in gold_files if file not in word_lists}
    treebanks = [file for file in gold_files if ".conllu" in file.suffixes]
    if gold and only in (None, "accuracy"):
        print_lemma_accuracy(gold)
        print_generation_accuracy(gold)
        if treebanks:
            print_tag_coverage(treebanks)
    for word_list in word_lists if only in (None, "accuracy") else ():
        print_inventions(word_list)
    if treebanks and only in (None, "context"):
        print_context(treebanks)
    if only in (None, "speed"):
        print_speed({name: [row.word for row in rows] for name, rows in gold.items()})


if __name__ == "__main__":
    main()
