"""What each feature label costs for one word: its named cost, or what the word's tag and letter case add."""

from collections.abc import Mapping, Sequence
from fnmatch import fnmatchcase

from lemmatizer._archive.feature_labels import Feature, is_cost, is_tag
from lemmatizer._archive.records import InflectionFacts
from lemmatizer._engine import FORBIDDEN, quantize

# For each tag or flag that a word's tag or case bears on: the names of the costs that it then pays, or None
# if it is ruled out.
Penalties = dict[str, tuple[str, ...] | None]


def penalties(
    facts: InflectionFacts, features: Sequence[Feature], pos: tuple[str, ...], shape: str
) -> Penalties:
    return with_case_penalties(facts, tag_penalties(facts, features, pos), shape)


def tag_penalties(facts: InflectionFacts, features: Sequence[Feature], pos: tuple[str, ...]) -> Penalties:
    """Each tag's penalty, given the word's `pos` (the coarse tag first), by data/tags.tsv."""
    tags = [name for name, _ in features if is_tag(name)]
    selected = dict.fromkeys(tags, "")
    for rank, name in enumerate(pos):
        narrower = _select(facts["selectors"].get(name, []), list(selected))
        # A fine tag that contradicts the coarse one is ignored.
        if not rank or any(not selected[tag] for tag in narrower):
            selected = narrower
    allowed: Penalties = {tag: (selected[tag],) if selected[tag] else () for tag in selected}
    return allowed | {tag: None for tag in tags if tag not in selected}


def with_case_penalties(facts: InflectionFacts, for_tag: Penalties, shape: str) -> Penalties:
    """Adds the penalties for the word's capitalization, by data/letter_case.tsv."""
    combined = dict(for_tag)
    for name, cost in facts["case_costs"].get(shape, {}).items():
        if (paid := combined.get(name, ())) is not None:
            combined[name] = (*paid, cost)
    return combined


def keeps_case(facts: InflectionFacts, pos: tuple[str, ...]) -> bool:
    """Whether a word with this tag keeps its capitals, whatever its reading."""
    return any(case == "keep" for name in pos for *_, case in facts["selectors"].get(name, []))


def label_cost(feature: Feature, costs: Mapping[str, float], penalties: Penalties) -> float:
    name, count = feature
    if is_cost(name):
        return quantize(count * costs[name])
    names = penalties.get(name, ())
    return FORBIDDEN if names is None else sum(quantize(costs[name]) for name in names)


def _select(selectors: list[Sequence[str]], tags: list[str]) -> dict[str, str]:
    """The tags that the selectors allow, each with the name of what it costs, if anything."""
    selected: dict[str, str] = {}
    for readings, otherwise, other_cost, _case in selectors:
        for patterns, cost in ((otherwise.split(), other_cost), (readings.split(), "")):
            selected |= {tag: cost for tag in tags if any(fnmatchcase(tag, each) for each in patterns)}
    return selected
