"""The four jobs by which a fast path is kept or deleted, each timed as a whole command.

python -m benchmarks.jobs .venv ../another-checkout/.venv
"""

import shutil
from collections.abc import Callable, Sequence
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import click

from benchmarks.corpus import MILLION, glosses, running_text, tokens_of
from benchmarks.installed import Installation
from benchmarks.table import print_table

_SHORT_LIST = 100
_RULES, _EDIT = "grammars/inflection/spelling.py", ('after=VOWEL + "c"', 'after=(VOWEL | "y") + "c"')


def _lemmatizing(file: str, *options: str) -> Callable[[Installation], float]:
    return lambda installed: installed.seconds("lemmatizer", "lemmatize", f"../{file}", *options)


def _draft_compile(installed: Installation) -> float:
    """Of a new copy of the English grammar, in which one spelling rule has been edited."""
    shutil.rmtree(installed.folder / "edited", ignore_errors=True)
    installed.run("lemmatizer", "init", "edited")
    rules = installed.folder / "edited" / _RULES
    text = rules.read_text(encoding="utf-8")
    if _EDIT[0] not in text:
        raise ValueError(f"{_RULES} no longer has {_EDIT[0]}; choose another edit")
    rules.write_text(text.replace(*_EDIT), encoding="utf-8")
    return installed.seconds("lemmatizer", "compile", "--grammar", "edited", "--draft")


# Each job's title, its measure, and its number of rounds.
JOBS = {
    "list": ("a list of a million words", _lemmatizing("million.txt"), 21),
    "text": ("a million tokens of text", _lemmatizing("text.txt", "--from", "text"), 7),
    "first": ("the first lemmas: a list of 100", _lemmatizing("list.txt", "--to", "lemmas"), 21),
    "draft": ("`compile --draft` after editing a rule", _draft_compile, 3),
}


def write_inputs(folder: Path) -> None:
    words = [token for token in running_text(2 * MILLION) if token[0].isalpha()][:MILLION]
    lines, count = [], 0
    for line in glosses():
        if (count := count + len(tokens_of(line))) > MILLION:
            break
        lines.append(line)
    for name, content in {"million": words, "list": words[:_SHORT_LIST], "text": lines}.items():
        (folder / f"{name}.txt").write_text("\n".join(content) + "\n", encoding="utf-8")


def print_jobs(environments: Sequence[Path], jobs: Sequence[str] = tuple(JOBS)) -> None:
    """The environments take turns. A ratio is to the first one: the median of the rounds' own."""
    with TemporaryDirectory() as name:
        write_inputs(Path(name))
        installations = [Installation(each, Path(name, str(at))) for at, each in enumerate(environments)]
        for installed in installations:
            installed.folder.mkdir()
        rows = (_row(installations, *JOBS[job]) for job in jobs)
        print_table("Whole commands", ["", *map(str, environments)], rows)


def _row(
    installations: list[Installation], title: str, measure: Callable[[Installation], float], rounds: int
) -> list[str]:
    first, *others = zip(*([*map(measure, installations)] for _ in range(rounds)), strict=True)
    cells = [
        f"{min(times):.3g} s ({median(a / b for a, b in zip(times, first, strict=True)):.2f}×)"
        for times in others
    ]
    return [title, f"{min(first):.3g} s", *cells]


@click.command()
@click.argument("environments", metavar="VENV...", nargs=-1, required=True, type=Path)
@click.option("--job", "jobs", multiple=True, type=click.Choice(list(JOBS)), help="Only this job.")
def main(environments: tuple[Path, ...], jobs: tuple[str, ...]) -> None:
    """Time the four jobs in each environment."""
    print_jobs(environments, jobs or tuple(JOBS))


if __name__ == "__main__":
    main()
