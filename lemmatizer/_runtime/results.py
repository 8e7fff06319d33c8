"""What `analyze` returns. It is apart because dataclasses are slow to import, and lemmatizing needs none."""

from collections.abc import Callable
from dataclasses import dataclass
from functools import partial

from lemmatizer._runtime.analysis import Reading


@dataclass(frozen=True, slots=True)
class Analysis:
    """One reading of a word. `str()` of it is its lexical form, which `generate` takes."""

    lemma: str
    pos: str  # UD's name: NOUN
    tags: str  # +N+Pl
    cost: float
    known: bool  # False for a guess

    def __str__(self) -> str:
        return self.lemma + self.tags


def analysis_maker(engine: str) -> Callable[[list[Reading]], list[Analysis]]:
    if engine != "native":
        return lambda readings: [Analysis(*reading) for reading in readings]
    from lemmatizer._engine import _native

    return partial(_native.records, Analysis, Analysis.__match_args__)
