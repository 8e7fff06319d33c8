"""Running text for the benchmarks: the glosses of Debian's WordNet."""

import re
from collections.abc import Iterator
from itertools import chain, islice

from benchmarks.peers import DEBIAN_WORDNET

MILLION = 1_000_000
tokens_of = re.compile(r"\w+(?:[-']\w+)*|\S").findall


def glosses() -> Iterator[str]:
    for file in sorted(DEBIAN_WORDNET.glob("data.*")):
        yield from filter(None, (line.partition(" | ")[2].strip() for line in file.read_text().splitlines()))


def running_text(count: int = MILLION) -> list[str]:
    return [*islice(chain.from_iterable(map(tokens_of, glosses())), count)]
