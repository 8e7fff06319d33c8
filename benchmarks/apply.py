"""`apply` beside hfst-optimized-lookup, as whole commands, on the Spanish analyzer of apertium-eng-spa.

python -m benchmarks.apply
"""

import random
import subprocess
import sys
import time
from collections import defaultdict
from pathlib import Path
from statistics import median
from tempfile import TemporaryDirectory

from benchmarks.table import print_table
from lemmatizer import Transducer
from lemmatizer._archive import Archive
from lemmatizer._archive.building import arcs_of, finals_of

SPANISH = Path("/usr/share/apertium/apertium-eng-spa/spa-eng.automorf.bin")
_LONGEST_WALK = 30
_ROUNDS = 5


def random_words(fst: Path, walks: int) -> list[str]:
    """The distinct words that seeded random walks spell, over arcs that read a small letter or nothing."""
    archive = Archive(fst)
    arrays = archive.arrays(archive.names[0])
    leaving, finals = defaultdict(list), finals_of(arrays)
    for source, label, _, _, target in arcs_of(arrays):
        if not label or chr(label).islower():
            leaving[source].append((chr(label) if label else "", target))
    chance, words = random.Random(0), dict[str, None]()
    for _ in range(walks):
        state, word = arrays.start, ""
        for _ in range(_LONGEST_WALK):
            if not leaving[state]:
                break
            letter, state = chance.choice(leaving[state])
            word += letter
            if word and state in finals:
                words[word] = None
    return [*words]


def _seconds(command: list[str | Path], words: Path) -> float:
    with words.open("rb") as stdin, words.with_suffix(".out").open("wb") as stdout:
        start = time.perf_counter()
        subprocess.run(command, stdin=stdin, stdout=stdout, check=True)
        return time.perf_counter() - start


def main() -> None:
    with TemporaryDirectory() as scratch:
        fst, att, hfst, optimized = (Path(scratch, f"spa.{end}") for end in ("fst", "att", "hfst", "hfstol"))
        analyzer = Transducer(SPANISH)
        analyzer.write(fst)
        analyzer.write(att)
        subprocess.run(["hfst-txt2fst", att, "-o", hfst], check=True)
        subprocess.run(["hfst-fst2fst", "-w", hfst, "-o", optimized], check=True)
        words = random_words(fst, 1_000_000)
        zipf = [1 / rank for rank in range(1, len(words) + 1)]
        lists = {
            "one word": words[:1],
            f"{len(words):,} distinct words": words,
            "a million words, by Zipf's law": random.Random(0).choices(words, zipf, k=1_000_000),
        }
        commands: list[list[str | Path]] = [
            [Path(sys.executable).with_name("lemmatizer"), "apply", fst],
            ["hfst-optimized-lookup", optimized],
        ]
        rows, file = [], Path(scratch, "words.txt")
        for name, lines in lists.items():
            file.write_text("\n".join(lines) + "\n", "utf-8")
            rounds = [[_seconds(command, file) for command in commands] for _ in range(_ROUNDS)]
            rows.append([name, *(f"{median(times):.2f}" for times in zip(*rounds, strict=True))])
        print_table(
            f"Seconds, the median of {_ROUNDS} runs", ["input", "apply", "hfst-optimized-lookup"], rows
        )


if __name__ == "__main__":
    main()
