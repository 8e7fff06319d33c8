"""Whether two runs of a grammar built the same weighted relation.

That cannot be decided for transducers at large, so they are compared on an input through each arc of each.
"""

import random
from collections import defaultdict
from collections.abc import Mapping
from math import inf, isclose

import pynini
from pynini import Fst

from lemmatizer._archive.marks import Mark, is_tag
from lemmatizer._archive.pricing import price
from lemmatizer._compiler.shaping import replace_marks, serialize, stored
from lemmatizer._engine import EPSILON_CYCLE, choose_engine
from lemmatizer.errors import ArchiveError

_MOST_INPUTS = {"native": 20_000, "openfst": 500}
_MOST_OUTPUTS = 100
_ROUNDING = 0.03  # weights are put on the grid arc by arc

_Steps = dict[int, list[tuple[str, int]]]  # for each state: what an arc reads, and where it leads


class Relation:
    def __init__(
        self,
        name: str,
        fst: Fst,
        labels: Mapping[Mark, int],
        costs: Mapping[str, float],
        marks_on_input: bool = False,
    ) -> None:
        replacements = {
            label: (list(mark[0].encode()) if is_tag(mark[0]) else [], price(mark, costs, {}))
            for mark, label in labels.items()
        }
        plain = replace_marks(pynini.invert(fst) if marks_on_input else fst, replacements)
        self._fst = (plain.invert() if marks_on_input else plain).rmepsilon()
        try:
            self._search = stored(name, serialize(self._fst)).search()
        except ArchiveError as error:
            if not error.cause.endswith(EPSILON_CYCLE):
                raise
            raise ValueError(
                f"the {name} gives one input endless outputs: it can write for ever without reading"
            ) from None
        self._inputs = _inputs_through_arcs(self._fst)

    def __eq__(self, other: object) -> bool:
        return isinstance(other, Relation) and all(
            _are_alike(self._search.paths(text, _MOST_OUTPUTS), other._search.paths(text, _MOST_OUTPUTS))
            for text in self._inputs | other._inputs
        )


def _are_alike(ours: list[tuple[str, float]], theirs: list[tuple[str, float]]) -> bool:
    if ours == theirs or len(ours) != len(theirs):
        return ours == theirs
    # Where the lists are cut short, rounding may decide which outputs are in them.
    is_whole = len(ours) < _MOST_OUTPUTS
    pairs = zip(sorted(ours), sorted(theirs), strict=True) if is_whole else zip(ours, theirs, strict=True)
    return all((a == b or not is_whole) and isclose(x, y, abs_tol=_ROUNDING) for (a, x), (b, y) in pairs)


def _inputs_through_arcs(fst: Fst) -> set[str]:
    forwards: _Steps = defaultdict(list)
    backwards: _Steps = defaultdict(list)
    for state in fst.states():
        for arc in fst.arcs(state):
            label = chr(arc.ilabel) if arc.ilabel else ""
            forwards[state].append((label, arc.nextstate))
            backwards[arc.nextstate].append((label, state))
    before = _ways_from([fst.start()], forwards)
    after = _ways_from([state for state in fst.states() if float(fst.final(state)) != inf], backwards)
    inputs = {before[at] + label + after[to][::-1] for at in before for label, to in forwards[at]}
    most = _MOST_INPUTS[choose_engine("auto")]
    return inputs if len(inputs) <= most else set(random.Random(0).sample(sorted(inputs), most))


def _ways_from(states: list[int], steps: _Steps) -> dict[int, str]:
    """What a path of the fewest arcs to each state reads."""
    ways = dict.fromkeys(states, "")
    for state in states:
        for label, following in steps[state]:
            if following not in ways:
                ways[following] = ways[state] + label
                states.append(following)
    return ways
