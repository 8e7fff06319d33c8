"""Draws an FST's state diagram, with parallel arcs merged into character classes.

In a dense FST, such as a compiled rewrite rule, arcs that repeat those of the start state are left out, as
if the state had a failure transition to the start.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby
from math import inf
from typing import NamedTuple

from lemmatizer._archive import Archive
from lemmatizer._archive.names import EXPORTED, MAIN
from lemmatizer._runtime.transducer import Transducer, chosen_rule
from lemmatizer._streams.reading import StrPath
from lemmatizer._workbench.drawing.arc_labels import ReadableFst
from lemmatizer._workbench.drawing.dot import HIGHLIGHT, graph, statement
from lemmatizer.errors import UsageError

MOST_STATES = 60
_LONGEST_LIST = 12  # characters; a longer class is named, and spelt out in the caption
_SMALLEST_OTHER = 8
_MOST_EDGES = 30
_MOST_STATES_A_LETTER = 8  # a byte FST may have this many states for each one that is drawn
_SHADING = "a shaded state treats any symbol that it has no arc for as state 0 does"
_COPY = -1  # an output label that stands for the input label

Labels = frozenset[int]


class _ArcGroup(NamedTuple):
    """Parallel arcs, which differ only in their input label."""

    source: int
    target: int
    output: int
    weight: float


def draw_machine(
    name: str | Transducer | None,
    far: StrPath | None = None,
    *,
    max_states: int = MOST_STATES,
    token_type: str | None = None,
) -> str:
    """A `Transducer`, or one FST of an archive, as DOT. A file with one FST needs no name."""
    if isinstance(name, Transducer):
        token_type = name._token_type
        archive, name = name._as_stored()
    else:
        archive = Archive(far)
        name = chosen_rule(archive, name)
    if name in EXPORTED and name not in archive.names and not archive.is_foreign:
        cause = f"{name} is left out of this archive, and is too large to draw"
        raise UsageError(f"{cause}; {_alternatives(archive, max_states)}")
    size = archive.arrays(name).state_count
    if not size:
        raise UsageError(f"{name} has no states")
    if size <= max_states * _MOST_STATES_A_LETTER:
        archive.check(name)
        fst = ReadableFst(archive, name, token_type)
        size, finals, groups = _read(fst)
    if size > max_states:
        cause = f"{name} has {size:,} states, too many to draw (--max-states is {max_states})"
        raise UsageError(f"{cause}; {_alternatives(archive, max_states)}")
    labeller = _Labeller(groups, fst.names)
    is_dense = len({(group.source, group.target) for group in groups}) > _MOST_EDGES
    groups, shaded = _without_default_arcs(groups) if is_dense else (groups, {})

    statements = []
    for state in sorted({*finals, *shaded}):
        look = {"label": f"{state}{_weight(finals.get(state, 0))}"}
        look |= {"shape": "doublecircle"} if state in finals else {}
        look |= {"style": "filled", "fillcolor": "grey88"} if state in shaded else {}
        statements.append(statement(str(state), **look))
    edges = defaultdict(list)
    for group, inputs in sorted(groups.items()):
        edges[group.source, group.target, group.output != _COPY].append(labeller.label(group, inputs))
    for (source, target, changes), labels in edges.items():
        look = HIGHLIGHT if changes else {}
        if changes and source == target:  # below the state, clear of the loop that copies
            look = look | {"tailport": "s", "headport": "s"}
            labels = [" ", *labels]
        statements.append(statement(f"{source} -> {target}", label="\n".join(labels), **look))
    notes = [_SHADING] if shaded else []
    notes += [
        f"but state {state} has no way on for {labeller.listed(dead)}"
        for state, dead in shaded.items()
        if dead
    ]
    title = archive.path.name if archive.is_foreign and name == MAIN else name
    return graph("\n".join(["", title, *labeller.key(), *notes]), 0, statements)


def _alternatives(archive: Archive, max_states: int) -> str:
    small = [name for name in archive.names if archive.arrays(name).state_count <= max_states]
    return ", ".join(["try --word WORD", *small])


def _without_default_arcs(
    groups: dict[_ArcGroup, Labels],
) -> tuple[dict[_ArcGroup, Labels], dict[int, Labels]]:
    """Drop the arcs that repeat those of state 0. Most arcs of a rewrite rule do: they restart its match.

    Returns the other arcs; and the states that lost some, with the labels that only state 0 can read.
    """
    moves: dict[int, dict[int, set[_ArcGroup]]] = defaultdict(lambda: defaultdict(set))
    for group, inputs in groups.items():
        for label in inputs - {0}:
            moves[group.source][label].add(group._replace(source=0))
    defaults = moves.pop(0, {})
    alike = {
        state: {label for label in own if own[label] == defaults.get(label)} for state, own in moves.items()
    }
    alike = {state: labels for state, labels in alike.items() if len(labels) > len(defaults) / 2}
    kept = {
        group: rest
        for group, inputs in groups.items()
        if (rest := inputs.difference(alike.get(group.source, ())))
    }
    return kept, {state: frozenset(defaults.keys() - moves[state].keys()) for state in alike}


def _read(fst: ReadableFst) -> tuple[int, dict[int, float], dict[_ArcGroup, Labels]]:
    """The number of states, the final weights and the arcs. States are numbered breadth first."""
    order, finals = [fst.start], {}
    groups: dict[_ArcGroup, set[int]] = defaultdict(set)
    for source, state in enumerate(order):
        if fst.final_weights[state] != inf:
            finals[source] = fst.final_weights[state]
        for ilabel, olabel, weight, target in fst.arcs(state):
            if target not in order:
                order.append(target)
            output = _COPY if ilabel == olabel else olabel
            groups[_ArcGroup(source, order.index(target), output, weight)].add(ilabel)
    return len(order), finals, {group: frozenset(inputs) for group, inputs in groups.items()}


def _weight(weight: float) -> str:
    return f"/{round(weight, 2):g}" if round(weight, 2) else ""


class _Labeller:
    """Writes the label of each group of arcs, and the key to the character classes that it names."""

    def __init__(self, groups: dict[_ArcGroup, Labels], symbols: dict[int, str]) -> None:
        self._symbols = symbols
        self._alphabet = frozenset().union(*groups.values()) - {0}
        self._readers: dict[int, Counter[int]] = defaultdict(Counter)
        for group, inputs in groups.items():
            self._readers[group.source].update(inputs)
        self._classes: dict[str, str] = {}
        self._notes: dict[str, None] = {}

    def label(self, group: _ArcGroup, inputs: Labels) -> str:
        text = self._inputs(group.source, inputs)
        if group.output != _COPY:
            text = f"{f'[{text}]' if len(inputs) > 1 else text}:{self._symbol(group.output)}"
        return text + _weight(group.weight)

    def key(self) -> Iterator[str]:
        yield from self._notes
        yield from (f"{name} = {members}" for members, name in self._classes.items())

    def _inputs(self, state: int, inputs: Labels) -> str:
        if len(inputs) < _SMALLEST_OTHER or len(inputs) <= len(self._alphabet) / 2:
            return self.listed(inputs)
        elsewhere = {label for label, count in self._readers[state].items() if count > (label in inputs)}
        self._notes["other = any symbol that no other arc from the state reads"] = None
        shared, barred = inputs & elsewhere, self._alphabet - inputs - elsewhere
        text = f"{self.listed(shared)} other".lstrip()
        return f"{text} but {self.listed(barred)}" if barred else text

    def listed(self, labels: Labels) -> str:
        text = " ".join(self._runs(labels))
        if len(text) <= _LONGEST_LIST or len(labels) == 1:
            return text
        return self._classes.setdefault(text, f"C{len(self._classes) + 1}")

    def _runs(self, labels: Labels) -> Iterator[str]:
        """Neighbouring letters, digits or nameless bytes as a range: a–f."""
        for _, members in groupby(
            enumerate(sorted(labels)), lambda pair: (pair[1] - pair[0], self._kind(pair[1]))
        ):
            run = [self._symbol(label) for _, label in members]
            yield from [f"{run[0]}–{run[-1]}"] if len(run) > 3 else run

    def _kind(self, label: int) -> object:
        if label in self._symbols:
            return label
        return "byte" if not 32 < label < 127 else "letter" if chr(label).isalnum() else label

    def _symbol(self, label: int) -> str:
        return self._symbols.get(label) or (chr(label) if 32 < label < 127 else f"0x{label:02X}")
