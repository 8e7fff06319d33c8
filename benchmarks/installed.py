"""Speed, start-up and size of the package as a user gets it: installed from its git URL."""

import json
import random
import subprocess
import sys
import time
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.table import print_table

Words = Sequence[tuple[str, str | None]]  # each with its tag

_ROOT = Path(__file__).parent.parent
_ROUNDS = 21
_FEW_WORDS = 10_000  # a shorter list is too quick to time
_WORDS_TO_ANALYZE = 5_000
_TAGS_TO_GENERATE = {"NOUN": "+N+Pl", "VERB": "+V+Past", "ADJ": "+Adj+Cmp"}
_ONE_WORD = {
    "ours": "import lemmatizer; print(lemmatizer.lemmatize('geese'))",
    "LemmaGen": "import lemmagen3; print(lemmagen3.Lemmatizer('en').lemmatize('geese'))",
    "simplemma": "import simplemma; print(simplemma.lemmatize('geese', 'en'))",
}


class Installation:
    """An environment with the package and two peers, and a folder to work in, away from the checkout."""

    def __init__(self, environment: Path, folder: Path) -> None:
        self.environment, self.folder = environment.absolute(), folder

    def run(self, program: str, *arguments: str | Path) -> str:
        command = [self.environment / "bin" / program, *arguments]
        return subprocess.run(command, cwd=self.folder, check=True, stdout=subprocess.PIPE, text=True).stdout

    def seconds(self, program: str, *arguments: str | Path) -> float:
        started = time.perf_counter()
        self.run(program, *arguments)
        return time.perf_counter() - started

    def microseconds(self, words: Words, *tasks: str) -> list[list[float]]:
        """For a call, in each round of each task. They take turns, so a busy spell falls on all alike."""
        (file := self.folder / "words.json").write_text(json.dumps(words))
        worker = _ROOT / "benchmarks" / "calls.py"
        rounds = [
            [float(self.run("python", "-I", worker, task, file)) for task in tasks] for _ in range(_ROUNDS)
        ]
        return [[1e6 * each / len(words) for each in seconds] for seconds in zip(*rounds, strict=True)]


@contextmanager
def installation(environment: Path | None) -> Iterator[Installation]:
    """With no environment given, a new one with the last commit."""
    with TemporaryDirectory() as name:
        installed = Installation(environment or Path(name, "venv"), Path(name))
        if environment is None:
            subprocess.run([sys.executable, "-m", "venv", Path(name, "venv")], check=True)
            installed.run("pip", "install", "--quiet", f"git+{_ROOT.as_uri()}", "lemmagen3", "simplemma")
        yield installed


def print_installed(installed: Installation, lists: Mapping[str, Words], lemmas: Words) -> None:
    rows = [*_calls(installed, lists), *_start_up(installed), *_readings(installed, lists, lemmas)]
    print_table(
        "The installed package",
        ["", "ours", "peer", "ratio"],
        [*rows, _size(installed)],
    )


def _ratio(times: list[float], others: list[float]) -> float:
    """The median of the rounds' own. Two best times may come from a quiet spell and a busy one."""
    return median(time / other for time, other in zip(times, others, strict=True))


def _distinct(words: Words, most: int | None = None) -> Words:
    ordered = sorted(set(words), key=str)
    return random.Random(0).sample(ordered, min(most or len(ordered), len(ordered)))


def _calls(installed: Installation, lists: Mapping[str, Words]) -> Iterator[list[str]]:
    lower = {
        name: [(word, tag) for word, tag in words if word == word.lower()] for name, words in lists.items()
    }
    kinds: dict[str, dict[str, Words]] = {
        "lower-case": {name: [(word, None) for word, _ in words] for name, words in lower.items()},
        "capitalized": {
            name: [(word.capitalize(), None) for word, _ in words] for name, words in lower.items()
        },
        "tagged": {name: [(word, tag) for word, tag in words if tag] for name, words in lists.items()},
    }
    for kind, own in kinds.items():
        for name, words in own.items():
            if len(words := _distinct(words)) > _FEW_WORDS:
                ours, peer = installed.microseconds(words, "lemmatize", "LemmaGen")
                ratio = f"{_ratio(peer, ours):.2f} of its speed"
                yield [
                    f"{kind} words: {name} ({len(words):,})",
                    f"{min(ours):.2f} µs",
                    f"LemmaGen {min(peer):.2f} µs",
                    ratio,
                ]


def _start_up(installed: Installation) -> Iterator[list[str]]:
    commands = {name: ["python", "-c", script] for name, script in _ONE_WORD.items()}
    (installed.folder / "list.txt").write_text("geese\n")
    commands["command"] = ["lemmatizer", "lemmatize", "list.txt", "--to", "lemmas"]
    rounds = [
        {name: installed.seconds(*command) for name, command in commands.items()} for _ in range(_ROUNDS)
    ]
    times = {name: [1000 * seconds[name] for seconds in rounds] for name in commands}
    for title, ours, peer in [
        ("`lemmatize list.txt --to lemmas`", "command", "simplemma"),
        ("`import` and one word", "ours", "LemmaGen"),
    ]:
        yield [
            title,
            f"{min(times[ours]):.0f} ms",
            f"{peer} {min(times[peer]):.0f} ms",
            f"{_ratio(times[ours], times[peer]):.2f} of its time",
        ]


def _readings(installed: Installation, lists: Mapping[str, Words], lemmas: Words) -> Iterator[list[str]]:
    words = [(word, None) for each in lists.values() for word, _ in each if word.islower()]
    lexical = [(lemma + _TAGS_TO_GENERATE[tag], None) for lemma, tag in lemmas if tag in _TAGS_TO_GENERATE]
    for task, inputs in (("generate", lexical), ("analyze", words)):
        if inputs:
            (ours,) = installed.microseconds(_distinct(inputs, _WORDS_TO_ANALYZE), task)
            yield [f"`{task}`", f"{min(ours):.1f} µs", "", ""]


def _size(installed: Installation) -> list[str]:
    script = "import importlib.metadata as m\n"
    script += "print(sum(f.locate().stat().st_size for f in m.files('wfst-lemmatizer')))"
    return [
        "the package, everything included",
        f"{int(installed.run('python', '-c', script)) / 1e6:.1f} MB",
        "",
        "",
    ]
