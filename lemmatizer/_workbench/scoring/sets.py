"""Precision, recall and F-beta over each input's whole set of outputs, micro-averaged."""

from collections.abc import Iterable
from typing import NamedTuple


class SetScore(NamedTuple):
    correct: int  # outputs that are gold
    given: int
    wanted: int

    @property
    def precision(self) -> float:
        return self.correct / self.given if self.given else 0.0

    @property
    def recall(self) -> float:
        return self.correct / self.wanted if self.wanted else 0.0

    def f(self, beta: float = 1.0) -> float:
        """Recall counts `beta` times as much as precision."""
        return (1 + beta**2) * self.correct / (beta**2 * self.wanted + self.given) if self.correct else 0.0

    def figures(self, beta: float = 1.0) -> dict[str, float]:
        """As JSON reports give them."""
        return {"precision": self.precision, "recall": self.recall, "f": self.f(beta), "beta": beta}


def score_sets(pairs: Iterable[tuple[set[str], set[str]]]) -> SetScore:
    """Each pair is one input's outputs and its gold outputs."""
    counts = [(len(given & wanted), len(given), len(wanted)) for given, wanted in pairs]
    return SetScore(*map(sum, zip((0, 0, 0), *counts, strict=True)))
