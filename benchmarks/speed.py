"""Time and memory, as ratios to peers in the same run."""

import random
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from pathlib import Path
from typing import NamedTuple

from benchmarks.corpus import running_text
from benchmarks.peers import OURS, PEERS
from benchmarks.table import print_table

_ROUNDS = 7
_SLOW_ROUND = 2.5  # seconds; a peer this far behind is not run again
_FEW_WORDS = 15_000  # a shorter list is too quick to time
_COMMAND = [sys.executable, "cli.py"]
_WORKER = [sys.executable, "-m", "benchmarks.worker"]
# A child's peak memory starts from its parent's, so a small process in between does the measuring.
_METER = """
import os, sys, time
started = time.perf_counter()
_, status, usage = os.wait4(os.posix_spawnp(sys.argv[1], sys.argv[1:], os.environ), 0)
print(time.perf_counter() - started, usage.ru_maxrss, file=sys.stderr)
sys.exit(bool(status))
"""


class Usage(NamedTuple):
    seconds: float
    megabytes: float


def print_speed(gold_words: Mapping[str, Sequence[str]]) -> None:
    """Distinct words come from the running text and from the gold files."""
    tokens = running_text()
    lists = {
        name: words
        for name, words in {**gold_words, "the text": tokens}.items()
        if len(set(words)) > _FEW_WORDS
    }
    distinct = {name: _shuffled(set(words)) for name, words in lists.items()}
    with tempfile.TemporaryDirectory() as name:
        folder = Path(name)
        text = _write(folder / "text.txt", tokens)
        _print_calls(folder, distinct)
        _print_throughput(text)
        _print_scaling(text, _write(folder / "long.txt", tokens * 10))


def _shuffled(words: set[str]) -> list[str]:
    return random.Random(0).sample(sorted(words), len(words))


def _print_calls(folder: Path, distinct: Mapping[str, list[str]]) -> None:
    columns = {}
    for name, words in distinct.items():
        seconds = _fastest(partial(_timed, "each", file=_write(folder / "words.txt", words)))
        columns[f"{name} ({len(words):,})"] = {
            peer: 1e6 * took / len(words) for peer, took in seconds.items()
        }
    _print_ratios("One call for each distinct word, cache cold", columns, "µs")


def _print_throughput(text: Path) -> None:
    def whole_process(name: str) -> float:
        return _run(
            [*_COMMAND, "lemmatize", text] if name == OURS else [*_WORKER, "filter", name, text]
        ).seconds

    columns = {
        "in Python": _fastest(partial(_timed, "many", file=text)),
        "whole process": _fastest(whole_process),
    }
    _print_ratios("A million tokens of running text", columns, "s")


def _print_ratios(title: str, columns: Mapping[str, Mapping[str, float]], unit: str) -> None:
    rows = [
        [
            name,
            *(f"{times[name]:.2f} {unit} ({times[name] / times[OURS]:.1f}×)" for times in columns.values()),
        ]
        for name in PEERS
    ]
    print_table(title, ["", *columns], rows)


def _print_scaling(text: Path, long_text: Path) -> None:
    files = {"1 million tokens": text, "10 million tokens": long_text}
    _print_usage(
        "The command at scale", {name: _best([*_COMMAND, "lemmatize", file]) for name, file in files.items()}
    )


def _print_usage(title: str, usages: Mapping[str, Usage]) -> None:
    first = next(iter(usages.values())).seconds
    rows = [
        [name, f"{took:.3f} s ({took / first:.1f}×)", f"{memory:.0f} MB"]
        for name, (took, memory) in usages.items()
    ]
    print_table(title, ["", "time", "peak memory"], rows)


def _fastest(measure: Callable[[str], float]) -> dict[str, float]:
    """Peers take turns, so that a busy spell falls on all alike."""
    times = dict.fromkeys(PEERS, float("inf"))
    slow = set()
    for _ in range(_ROUNDS):
        for name in [name for name in PEERS if name not in slow]:
            started = time.perf_counter()
            times[name] = min(times[name], measure(name))
            if time.perf_counter() - started > _SLOW_ROUND:
                slow.add(name)
    return times


def _timed(task: str, name: str, file: Path) -> float:
    return float(subprocess.run([*_WORKER, task, name, file], check=True, stdout=subprocess.PIPE).stdout)


def _best(command: Sequence[str | Path], rounds: int = 3) -> Usage:
    return min(_run(command) for _ in range(rounds))


def _run(command: Sequence[str | Path]) -> Usage:
    metered = [sys.executable, "-S", "-c", _METER, *command]
    done = subprocess.run(metered, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, check=True)
    seconds, kilobytes = done.stderr.split()[-2:]
    return Usage(float(seconds), int(kilobytes) / 1024)


def _write(path: Path, words: Sequence[str]) -> Path:
    path.write_text("\n".join(words) + "\n", encoding="utf-8")
    return path
