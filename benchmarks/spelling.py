"""First-suggestion accuracy and speed, beside hunspell, on misspellings from the `codespell` package."""

import os
import random
import shutil
import subprocess
import time
from collections import Counter
from collections.abc import Iterable, Sequence
from importlib.resources import files
from importlib.util import find_spec
from pathlib import Path

import click

from benchmarks.tags import count_tokens
from lemmatizer import Lemmatizer

_SUGGESTIONS = 5

# For each word: its suggestions, or None if it was accepted.
Answers = list[list[str] | None]


def misspellings(size: int, seed: int) -> list[tuple[str, str]]:
    """A sample of the entries that have one correction, both being lower-case ASCII words."""
    lines = (files("codespell_lib") / "data" / "dictionary.txt").read_text(encoding="utf-8").splitlines()
    pairs = [(typed, meant) for typed, _, meant in (line.partition("->") for line in lines)]
    usable = [pair for pair in pairs if all(w.isascii() and w.isalpha() and w.islower() for w in pair)]
    return random.Random(seed).sample(usable, min(size, len(usable)))


def ours(words: Sequence[str]) -> tuple[Answers, float]:
    """With the CPU seconds taken, loading included."""
    start = time.process_time()
    english = Lemmatizer()
    answers = [None if english.check(word) else english.suggest(word, _SUGGESTIONS) for word in words]
    return answers, time.process_time() - start


def hunspell(words: Sequence[str]) -> tuple[Answers, float]:
    start = os.times()
    text = "".join(f"^{word}\n" for word in words)
    done = subprocess.run(["hunspell", "-a", "-d", "en_US"], input=text, capture_output=True, text=True)
    if done.returncode:
        raise click.ClickException(f"hunspell failed: {done.stderr.strip()}")
    end = os.times()
    # After a banner, a line a word: & and suggestions, # for none, anything else for a correct word.
    answers: Answers = [
        line.partition(": ")[2].split(", ") if line[0] == "&" else [] if line[0] == "#" else None
        for line in done.stdout.splitlines()[1:]
        if line
    ]
    return answers, end.children_user + end.children_system - start.children_user - start.children_system


def hunspell_list(words: Iterable[str]) -> list[str]:
    """The words that hunspell flags, without the cost of suggestions."""
    command = ["hunspell", "-L", "-d", "en_US"]
    return subprocess.run(
        command, input="\n".join(words), capture_output=True, text=True, check=True
    ).stdout.split()


def correct_words(treebank: Path) -> Counter[str]:
    """Its tokens of ASCII letters alone, less typos, abbreviations and halves of words (the wo of won't)."""
    words: Counter[str] = Counter()
    for token, count in count_tokens(treebank).items():
        is_marked = (
            any(note in token.feats for note in ("Typo", "Abbr", "Style", "Foreign")) or token.upos == "X"
        )
        is_half = token.upos == "AUX" and token.form.lower() in ("ai", "ca", "sha", "wo")
        if token.form.isascii() and token.form.isalpha() and not is_marked and not is_half:
            words[token.form] += count
    return words


def shares(answers: Answers, meant: Sequence[str]) -> tuple[float, float, float]:
    """Of all the misspellings: those flagged, those with the right word first, and in the first five."""
    pairs = list(zip(answers, meant, strict=True))
    flagged = sum(answer is not None for answer in answers)
    first, listed = (sum(word in (answer or [])[:n] for answer, word in pairs) for n in (1, _SUGGESTIONS))
    return flagged / len(pairs), first / len(pairs), listed / len(pairs)


@click.command()
@click.option("--size", type=click.IntRange(min=1), default=2000, help="How many misspellings.")
@click.option("--seed", default=0, help="Which sample.")
@click.option("--treebank", type=Path, help="A CoNLL-U file, on which to count false alarms.")
def main(size: int, seed: int, treebank: Path | None) -> None:
    """Example: python -m benchmarks.spelling --size 500"""
    if not find_spec("codespell_lib") or not shutil.which("hunspell"):
        raise click.ClickException(
            "this needs `pip install codespell`, and hunspell with its en_US dictionary"
        )
    typed, meant = zip(*misspellings(size, seed), strict=True)
    click.echo(
        "| checker | flagged | right first | in first five | corrections accepted | ms a misspelling |"
    )
    click.echo("| --- | --- | --- | --- | --- | --- |")
    for name, checker in (("lemmatizer", ours), ("hunspell", hunspell)):
        answers, seconds = checker(typed)
        accepted = checker(meant)[0].count(None) / len(meant)
        cells = [f"{share:.1%}" for share in (*shares(answers, meant), accepted)]
        click.echo(f"| {name} | {' | '.join(cells)} | {1000 * seconds / len(typed):.1f} |")
    if treebank:
        correct = correct_words(treebank)
        english, listed = Lemmatizer(), set(hunspell_list(correct))
        click.echo(f"\n| false alarms | of {correct.total():,} tokens | of {len(correct):,} distinct words |")
        click.echo("| --- | --- | --- |")
        for name, passes in (("lemmatizer", english.check), ("hunspell", lambda word: word not in listed)):
            flagged = Counter({word: count for word, count in correct.items() if not passes(word)})
            click.echo(
                f"| {name} | {flagged.total() / correct.total():.2%} | {len(flagged) / len(correct):.2%} |"
            )


if __name__ == "__main__":
    main()
