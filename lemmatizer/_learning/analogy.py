"""Fills the gaps of a class by proportional analogy with other classes.

If other classes turn -ssa into -lla between two cells, then one that has *nen → *sessa gains *nen → *sella.
"""

from collections import Counter, defaultdict
from collections.abc import Iterable, Mapping, Sequence
from heapq import nlargest
from itertools import product
from math import exp, log
from os.path import commonprefix

from lemmatizer._learning.alignment import Rule
from lemmatizer._learning.classes import Row

_CELLS = 150  # only the commonest are filled, or are filled from
_SHORTEST_EVIDENCE = 2  # letters of an ending that an analogy must rest on
_CONTEXT = 2  # unchanged letters before a change, with which it is counted too
_MOST_EXPECTED = 0.2  # times that a class would have shown a form which it did not show

Rarities = Mapping[Row, float]
# For a cell and an ending of it: each other cell with what the ending becomes there, and in how many classes.
_Changes = Mapping[tuple[str, str], Counter[tuple[str, str]]]


def inferred_rows(classes: Sequence[Rarities], sizes: Sequence[int], most: int) -> Sequence[Rarities]:
    """For each class of one part of speech, given its rows and its count of words: the rows that it gains.

    The likeliest are kept, `most` in all.
    """
    uses: dict[str, float] = defaultdict(float)
    for rows, size in zip(classes, sizes, strict=True):
        for (cell, _), rarity in rows.items():
            uses[cell] += size * exp(-rarity)
    total, common = sum(uses.values()), {*sorted(uses, key=lambda cell: -uses[cell])[:_CELLS]}
    paradigms = [_endings(rows, common) for rows in classes]
    gaps = [common - {cell for cell, _ in rows} for rows in classes]
    changes = _changes((endings for _, endings in paradigms), set().union(*gaps))
    found = []
    for at, (lemma_ending, endings) in enumerate(paradigms):
        for cell, votes in _votes(endings, gaps[at], changes).items():
            ending, count = votes.most_common(1)[0]
            shared = len(commonprefix([lemma_ending, ending]))  # noqa: RUF071
            expected = min(sizes[at] * uses[cell] / total, _MOST_EXPECTED) * count / votes.total()
            found.append((expected, at, (cell, Rule(f"*{lemma_ending[shared:]}", f"*{ending[shared:]}"))))
    gained: list[dict[Row, float]] = [{} for _ in classes]
    for expected, at, row in sorted(nlargest(most, found), key=lambda each: each[2]):
        gained[at][row] = round(log(sizes[at] / expected))
    return gained


def _changes(paradigms: Iterable[Mapping[str, str]], wanted: set[str]) -> _Changes:
    changes: dict[tuple[str, str], Counter[tuple[str, str]]] = defaultdict(Counter)
    for endings in paradigms:
        targets = [(cell, ending) for cell, ending in endings.items() if cell in wanted]
        for (cell, ending), (other, changed) in product(endings.items(), targets):
            shared = len(commonprefix([ending, changed]))  # noqa: RUF071
            for start in range(max(0, shared - _CONTEXT), min(shared, len(ending) - _SHORTEST_EVIDENCE) + 1):
                changes[cell, ending[start:]][other, changed[start:]] += 1
    return changes


def _votes(endings: Mapping[str, str], gaps: set[str], changes: _Changes) -> dict[str, Counter[str]]:
    """For the endings that each gap might have. An analogy counts by the letters that it rests on."""
    votes: dict[str, Counter[str]] = defaultdict(Counter)
    for cell, ending in endings.items() if gaps else ():
        for start in range(len(ending)):
            for (other, changed), count in changes.get((cell, ending[start:]), {}).items():
                if other in gaps:
                    votes[other][ending[:start] + changed] += count * (len(ending) - start)
    return votes


def _endings(rows: Rarities, cells: set[str]) -> tuple[str, dict[str, str]]:
    """An ending that all the class's lemmas have, and what it becomes in each cell."""
    rules = {
        cell: rule for cell, rule in sorted(rows, key=lambda row: -rows[row]) if rule.changes_only_the_ending
    }
    ending = max((rule.lemma[1:] for rule in rules.values()), key=len, default="")
    return ending, {cell: rule.apply(ending) or "" for cell, rule in rules.items() if cell in cells}
