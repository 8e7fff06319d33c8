"""What each mark costs for one word: the named costs, plus what its tag and its letter case add."""

from collections.abc import Mapping, Sequence

from lemmatizer._archive.marks import Mark, is_cost, is_tag
from lemmatizer._engine import FORBIDDEN, on_grid

TYPE_CHECKING = False  # importing `typing` would slow every start
if TYPE_CHECKING:
    from lemmatizer._archive.records import InflectionFacts

# For each mark that a word's tag or case bears on: the costs that it adds, or None if it is ruled out.
Surcharges = dict[str, tuple[str, ...] | None]


def surcharges(
    facts: "InflectionFacts", marks: Sequence[Mark], pos: tuple[str, ...], shape: str
) -> Surcharges:
    return with_case(facts, for_tag(facts, marks, pos), shape)


def for_tag(facts: "InflectionFacts", marks: Sequence[Mark], pos: tuple[str, ...]) -> Surcharges:
    tags = [name for name, _ in marks if is_tag(name)]
    selected = dict.fromkeys(tags, "")
    for rank, name in enumerate(pos):
        narrower = _select(facts["selectors"].get(name, []), list(selected))
        # A fine tag that contradicts the coarse one is ignored.
        if not rank or any(not selected[tag] for tag in narrower):
            selected = {tag: cost if rank else selected[tag] or cost for tag, cost in narrower.items()}
    added: Surcharges = {tag: (selected[tag],) if selected[tag] else () for tag in selected}
    return added | {tag: None for tag in tags if tag not in selected}


def with_case(facts: "InflectionFacts", tagged: Surcharges, shape: str) -> Surcharges:
    added = dict(tagged)
    for mark, cost in facts["case_costs"].get(shape, {}).items():
        if (paid := added.get(mark, ())) is not None:
            added[mark] = (*paid, cost)
    return added


def keeps_case(facts: "InflectionFacts", pos: tuple[str, ...]) -> bool:
    return any(case == "keep" for name in pos for *_, case in facts["selectors"].get(name, []))


def price(mark: Mark, costs: Mapping[str, float], added: Surcharges) -> float:
    name, amount = mark
    if is_cost(name):
        return on_grid(amount * costs[name])
    names = added.get(name, ())
    return FORBIDDEN if names is None else sum(on_grid(costs[name]) for name in names)


def _select(selectors: list[Sequence[str]], tags: list[str]) -> dict[str, str]:
    """The tags that the selectors allow, each with the name of what it costs, if anything."""
    from fnmatch import fnmatchcase

    selected: dict[str, str] = {}
    for readings, otherwise, other_cost, _case in selectors:
        for patterns, cost in ((otherwise.split(), other_cost), (readings.split(), "")):
            selected |= {tag: cost for tag in tags if any(fnmatchcase(tag, each) for each in patterns)}
    return selected
