"""What each mark costs for one word: the named costs, plus what its tag and its letter case add."""

from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase
from typing import NamedTuple, NotRequired, TypedDict

from lemmatizer._archive.marks import Mark, is_cost, is_tag
from lemmatizer._engine import FORBIDDEN, on_grid


class Selector(NamedTuple):
    """A row of data/tags.tsv, for one tag."""

    readings: str
    otherwise: str
    cost: str
    case: str


class InflectionFacts(TypedDict):
    """What the run time knows of the grammar beyond its machines."""

    slots: list[Sequence[str | None]]
    selectors: dict[str, list[Sequence[str]]]
    case_costs: dict[str, dict[str, str]]  # shape → mark → cost
    rules: list[tuple[str, list[str]]]  # in order, each with the costs that it can pay
    spelling_marks: dict[str, int]
    symbols: dict[str, str]  # byte → how to show it
    word_tags: NotRequired[list[Sequence[str]]]  # as `Inflection` has them
    guess_in_generation: NotRequired[str]  # likewise
    lexicon_size: int


# For each mark that a word's tag or case bears on: the costs that it adds, or None if it is ruled out.
Surcharges = dict[str, tuple[str, ...] | None]


def surcharges(facts: InflectionFacts, marks: Sequence[Mark], pos: tuple[str, ...], shape: str) -> Surcharges:
    tags = [name for name, _ in marks if is_tag(name)]
    selected = dict.fromkeys(tags, "")
    for rank, name in enumerate(pos):
        narrower = _select(_selectors(facts, name), list(selected))
        # A fine tag that contradicts the coarse one is ignored.
        if not rank or any(not selected[tag] for tag in narrower):
            selected = {tag: cost if rank else selected[tag] or cost for tag, cost in narrower.items()}
    added: Surcharges = {tag: (selected[tag],) if selected[tag] else () for tag in selected}
    added |= {tag: None for tag in tags if tag not in selected}
    for mark, cost in facts["case_costs"].get(shape, {}).items():
        if (paid := added.get(mark, ())) is not None:
            added[mark] = (*paid, cost)
    return added


def keeps_case(facts: InflectionFacts, pos: tuple[str, ...]) -> bool:
    return any(selector.case == "keep" for name in pos for selector in _selectors(facts, name))


def price(mark: Mark, costs: Mapping[str, float], added: Surcharges) -> float:
    name, amount = mark
    if is_cost(name):
        return on_grid(amount * costs[name])
    names = added.get(name, ())
    return FORBIDDEN if names is None else sum(on_grid(costs[name]) for name in names)


def _selectors(facts: InflectionFacts, pos: str) -> list[Selector]:
    return [Selector(*row) for row in facts["selectors"].get(pos, [])]


def _select(selectors: list[Selector], tags: list[str]) -> dict[str, str]:
    """The tags that the selectors allow, each with the name of what it costs, if anything."""
    selected: dict[str, str] = {}
    for selector in selectors:
        for patterns, cost in ((selector.otherwise, selector.cost), (selector.readings, "")):
            selected |= {tag: cost for tag in tags if any(fnmatchcase(tag, p) for p in patterns.split())}
    return selected
