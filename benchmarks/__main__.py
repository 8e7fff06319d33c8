from pathlib import Path

import click

from benchmarks.accuracy import print_generation_accuracy, print_lemma_accuracy
from benchmarks.context import print_context
from benchmarks.corpus import running_text
from benchmarks.installed import Words, installation, print_installed
from benchmarks.inventions import print_inventions
from benchmarks.jobs import print_jobs
from benchmarks.peers import DEBIAN_WORDNET
from benchmarks.rescoring import print_rescoring
from benchmarks.speed import print_speed
from benchmarks.tags import print_tag_coverage
from lemmatizer._commands.failures import reporting_failures
from lemmatizer._streams.lines import read_lines
from lemmatizer._workbench.scoring.gold import read_gold


@click.command()
@click.argument("gold_files", metavar="[GOLD]...", nargs=-1, type=Path)
@click.option("--only", type=click.Choice(["accuracy", "context", "installed", "rescoring", "speed"]))
@click.option(
    "--environment", type=Path, help="A venv that has the package, lemmagen3 and simplemma already."
)
def main(gold_files: tuple[Path, ...], only: str | None, environment: Path | None) -> None:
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
    if only in (None, "installed"):
        lists: dict[str, Words] = {name: [(row.word, row.pos) for row in rows] for name, rows in gold.items()}
        for file in word_lists:
            lists[file.stem] = [(line.split()[0], None) for line in read_lines(file) if line.strip()]
        lists = lists or {"the text": [(token, None) for token in running_text()]}
        with installation(environment) as installed:
            print_installed(
                installed, lists, [(row.lemma, row.pos) for rows in gold.values() for row in rows]
            )
            print_jobs([installed.environment])
    if only in (None, "rescoring"):
        print_rescoring(next(iter(gold.values()), []))
    if only in (None, "speed"):
        print_speed({name: [row.word for row in rows] for name, rows in gold.items()})


if __name__ == "__main__":
    main()
