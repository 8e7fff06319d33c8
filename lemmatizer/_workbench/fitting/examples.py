"""Turns sets of gold rows into weighted training examples."""

from collections import defaultdict
from collections.abc import Mapping
from math import sqrt
from typing import NamedTuple

from lemmatizer._workbench.scoring.gold import GoldRow


class Example(NamedTuple):
    word: str
    pos: str | None
    lemma: str
    is_hidden: bool  # whether to act as if the lexicon lacked the word


def pos_settings(rows: list[GoldRow], use_pos: bool | None) -> list[bool]:
    """Whether to use the rows with their tags ([True]), without them ([False]) or both ways."""
    if not any(row.pos for row in rows):
        return [False]
    return [True, False] if use_pos is None else [use_pos]


def weighted(
    sets: Mapping[str, list[GoldRow]], use_pos: bool | None, weights: Mapping[str, float], hide: float
) -> dict[Example, float]:
    """The examples, each with its weight in the loss.

    A set counts as its weight times the square root of its size, so that neither a large set nor a tiny one
    dominates. Hidden copies aside, the weights add up to the number of rows.
    """
    shares = {name: weights.get(name, 1) * sqrt(len(rows)) for name, rows in sets.items()}
    scale = sum(map(len, sets.values())) / sum(shares.values())
    examples: dict[Example, float] = defaultdict(float)
    for name, rows in sets.items():
        used = pos_settings(rows, use_pos)
        for row in rows:
            for with_pos in used:
                example = Example(row.word, row.pos if with_pos else None, row.lemma, is_hidden=False)
                weight = scale * shares[name] / len(rows) / len(used)
                examples[example] += weight
                if hide:
                    examples[example._replace(is_hidden=True)] += weight * hide
    return examples
