"""`learn` and `compile` on a training file: their time and memory, and the accuracy and speed of the result.

python -m benchmarks.learning train.conllu --test test.conllu --simplemma fi
"""

import sys
import time
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import click

from benchmarks.baseline import Baseline
from benchmarks.counting import timed_run
from benchmarks.table import print_table
from lemmatizer import Lemmatizer
from lemmatizer._formats.readers.conllu import read_sentences
from lemmatizer._workbench.scoring.gold import GoldRow

_ROUNDS = 5

Sentences = Sequence[Sequence[GoldRow]]


def _sentences(treebank: Path) -> Sentences:
    """With UD's tag alone, and the words as they are written."""
    return [[GoldRow(each.form, each.upos, each.lemma) for each in own] for own in read_sentences(treebank)]


def _is_scored(row: GoldRow) -> bool:
    return any(map(str.isalpha, row.word)) and row.lemma != "_"


def _print_accuracy(far: Path, training: Sentences, test: Sentences, language: str | None) -> None:
    taught = [row for sentence in training for row in sentence if _is_scored(row)]
    rows, seen = [row for sentence in test for row in sentence], {row.word.lower() for row in taught}
    ours, baseline = Lemmatizer(far), Baseline(taught)
    answers = {
        "ours, with the tag": [ours.lemmatize(row.word, row.pos) for row in rows],
        "baseline, with the tag": [baseline.lemmatize(row.word, row.pos) for row in rows],
        "ours, in sentences": [
            lemma for sentence in test for lemma in ours.lemmatize_sentence(row.word for row in sentence)
        ],
        "ours, each word alone": [ours.lemmatize(row.word) for row in rows],
        "baseline": [baseline.lemmatize(row.word) for row in rows],
    }
    if language:
        answers["simplemma"] = [*map(_simplemma(language), (row.word for row in rows))]

    def scores(lemmas: list[str]) -> list[str]:
        marks = [
            (row.word.lower() in seen, lemma.lower() == row.lemma.lower())
            for row, lemma in zip(rows, lemmas, strict=True)
            if _is_scored(row)
        ]
        groups = ([right for was_seen, right in marks if was_seen in kept] for kept in ({0, 1}, {1}, {0}))
        return [
            *(f"{100 * sum(own) / max(len(own), 1):.2f}" for own in groups),
            str(sum(not each for _, each in marks)),
        ]

    header = ["", "all", "seen", "unseen", "errors"]
    print_table("Accuracy, %", header, ([name, *scores(lemmas)] for name, lemmas in answers.items()))


def _simplemma(language: str) -> Callable[[str], str]:
    """A new one, which has read no dictionary yet."""
    from simplemma import Lemmatizer as Simplemma
    from simplemma.strategies import DefaultStrategy
    from simplemma.strategies.dictionaries import DefaultDictionaryFactory

    strategy = DefaultStrategy(dictionary_factory=DefaultDictionaryFactory())
    return partial(Simplemma(lemmatization_strategy=strategy).lemmatize, lang=language)


def _seconds(load: Callable[[], Callable[[str], str]], words: list[str]) -> tuple[float, float]:
    """To load and answer once; and then for all the words."""
    start = time.perf_counter()
    (lemmatize := load())(words[0])
    loaded = time.perf_counter()
    for word in words:
        lemmatize(word)
    return loaded - start, time.perf_counter() - loaded


def _print_speed(far: Path, words: list[str], language: str) -> None:
    rounds = [
        (_seconds(lambda: Lemmatizer(far).lemmatize, words), _seconds(partial(_simplemma, language), words))
        for _ in range(_ROUNDS)
    ]
    parts: dict[str, Callable[[tuple[float, float]], float]] = {
        "with loading": sum,
        "without": lambda own: own[1],
    }
    rows = (
        [
            name,
            *(f"{min(map(part, own)):.2f} s" for own in zip(*rounds, strict=True)),
            f"{median(part(b) / part(a) for a, b in rounds):.2f}",
        ]
        for name, part in parts.items()
    )
    print_table(f"Speed on {len(words):,} tokens", ["", "ours", "simplemma", "our speed over its"], rows)


@click.command()
@click.argument("training", type=Path)
@click.option("--test", type=Path, help="A treebank to score on; TRAINING must then be one too.")
@click.option("--simplemma", "language", metavar="CODE", help="simplemma's code for the language.")
def main(training: Path, test: Path | None, language: str | None) -> None:
    """Learn from TRAINING, a treebank or a table."""
    program = Path(sys.executable).with_name("lemmatizer")
    with TemporaryDirectory() as scratch:
        folder, far = Path(scratch, "grammar"), Path(scratch, "grammar.far")
        runs = (
            timed_run(program, "learn", training, "-o", folder),
            timed_run(program, "compile", "--grammar", folder, "-o", far),
        )
        cells = [
            *(f"{seconds:.0f} s, {size:.0f} MB" for seconds, size in runs),
            f"{far.stat().st_size / 1e6:.1f} MB",
        ]
        print_table(training.name, ["`learn`", "`compile`", "archive"], [cells])
        if test:
            sentences = _sentences(test)
            _print_accuracy(far, _sentences(training), sentences, language)
            if language:
                _print_speed(far, [row.word for sentence in sentences for row in sentence], language)


if __name__ == "__main__":
    main()
