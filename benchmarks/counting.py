"""The time and memory of `count`, beside those of `lemmatize` on the same text.

python -m benchmarks.counting .venv
"""

import os
import subprocess
import time
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

import click

from benchmarks.corpus import MILLION
from benchmarks.jobs import write_inputs
from benchmarks.table import print_table

_KILOBYTES_A_MEGABYTE = 1024  # Linux gives peak memory in kilobytes


def timed_run(*command: str | Path) -> tuple[float, float]:
    """Its seconds, and its peak memory in megabytes."""
    start = time.perf_counter()
    with subprocess.Popen(command, stdout=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise click.ClickException(f"{command[0]} {command[1]} failed")
    return time.perf_counter() - start, usage.ru_maxrss / _KILOBYTES_A_MEGABYTE


def _row(program: Path, text: Path, millions: int, rounds: int) -> list[str]:
    """The text is repeated, so that its vocabulary stays the same. The two commands take turns."""
    repeated = text.with_name("repeated.txt")
    with repeated.open("wb") as file:
        file.writelines([text.read_bytes()] * millions)
    runs = [
        (timed_run(program, "lemmatize", "--from", "text", repeated), timed_run(program, "count", repeated))
        for _ in range(rounds)
    ]
    best = (min(own) for own in zip(*runs, strict=True))
    ratio = median(counting[0] / lemmatizing[0] for lemmatizing, counting in runs)
    return [
        f"{millions * MILLION:,}",
        *(f"{seconds:.3g} s, {size:.0f} MB" for seconds, size in best),
        f"{ratio:.2f}",
    ]


@click.command()
@click.argument("environment", metavar="VENV", type=Path)
@click.option("--rounds", type=click.IntRange(min=1), default=5)
def main(environment: Path, rounds: int) -> None:
    """Time both commands on one and on ten million tokens."""
    with TemporaryDirectory() as name:
        with ProcessPoolExecutor(1) as other:  # A command's peak memory starts from that of this process.
            other.submit(write_inputs, Path(name)).result()
        program, text = environment / "bin" / "lemmatizer", Path(name, "text.txt")
        rows = (_row(program, text, millions, rounds) for millions in (1, 10))
        print_table("Counting", ["tokens", "`lemmatize`", "`count`", "ratio of times"], rows)


if __name__ == "__main__":
    main()
