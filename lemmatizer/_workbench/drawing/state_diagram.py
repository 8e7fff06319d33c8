"""A picture of a machine, with its parallel arcs merged into letter classes."""

from collections import Counter, defaultdict
from collections.abc import Iterator
from itertools import groupby
from math import inf
from typing import NamedTuple

from lemmatizer._archive import Archive
from lemmatizer._archive.machines import PLAIN
from lemmatizer._streams.reading import StrPath
from lemmatizer._workbench.drawing.arc_labels import ReadableMachine
from lemmatizer._workbench.drawing.dot import HIGHLIGHT, graph, statement
from lemmatizer.errors import UsageError

MOST_STATES = 60
_LONGEST_LIST = 12  # characters; a longer class is named, and spelt out in the caption
_SMALLEST_OTHER = 8
_MOST_EDGES = 30
_MOST_STATES_A_LETTER = 8  # of a machine over bytes, for each that is drawn
_SHADING = "a shaded state treats any symbol that it has no arc for as state 0 does"
_COPY = -1  # as an output: whatever was read

Labels = frozenset[int]


class _Bundle(NamedTuple):
    """Arcs that differ only in what they read."""

    source: int
    target: int
    output: int
    weight: float


def draw_machine(name: str, far: StrPath | None = None, *, max_states: int = MOST_STATES) -> str:
    """One machine of an archive, as DOT."""
    archive = Archive(far)
    if name in PLAIN and name not in archive.names and not archive.is_foreign:
        cause = f"{name} is left out of this archive, and is too large to draw"
        raise UsageError(f"{cause}; {_alternatives(archive, max_states)}")
    size = archive.arrays(name).state_count
    if not size:
        raise UsageError(f"{name} has no states")
    if size <= max_states * _MOST_STATES_A_LETTER:
        archive.check(name)
        machine = ReadableMachine(archive, name)
        size, finals, bundles = _read(machine)
    if size > max_states:
        cause = f"{name} has {size:,} states, too many to draw (--max-states is {max_states})"
        raise UsageError(f"{cause}; {_alternatives(archive, max_states)}")
    labeller = _Labeller(bundles, machine.names)
    is_dense = len({(bundle.source, bundle.target) for bundle in bundles}) > _MOST_EDGES
    bundles, shaded = _without_restarts(bundles) if is_dense else (bundles, {})

    statements = []
    for state in sorted({*finals, *shaded}):
        look = {"label": f"{state}{_weight(finals.get(state, 0))}"}
        look |= {"shape": "doublecircle"} if state in finals else {}
        look |= {"style": "filled", "fillcolor": "grey88"} if state in shaded else {}
        statements.append(statement(str(state), **look))
    edges = defaultdict(list)
    for bundle, inputs in sorted(bundles.items()):
        edges[bundle.source, bundle.target, bundle.output != _COPY].append(labeller.label(bundle, inputs))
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
    return graph("\n".join(["", name, *labeller.key(), *notes]), 0, statements)


def _alternatives(archive: Archive, max_states: int) -> str:
    small = [name for name in archive.names if archive.arrays(name).state_count <= max_states]
    return ", ".join(["try --word WORD", *small])


def _without_restarts(bundles: dict[_Bundle, Labels]) -> tuple[dict[_Bundle, Labels], dict[int, Labels]]:
    """Most arcs of a rewrite rule only start looking for its context anew, just as state 0 does.

    Returns the other arcs; and the states that lost some, with the labels that only state 0 can read.
    """
    moves: dict[int, dict[int, set[_Bundle]]] = defaultdict(lambda: defaultdict(set))
    for bundle, inputs in bundles.items():
        for label in inputs - {0}:
            moves[bundle.source][label].add(bundle._replace(source=0))
    home = moves.pop(0, {})
    alike = {state: {label for label in own if own[label] == home.get(label)} for state, own in moves.items()}
    alike = {state: labels for state, labels in alike.items() if len(labels) > len(home) / 2}
    kept = {
        bundle: rest
        for bundle, inputs in bundles.items()
        if (rest := inputs.difference(alike.get(bundle.source, ())))
    }
    return kept, {state: frozenset(home.keys() - moves[state].keys()) for state in alike}


def _read(machine: ReadableMachine) -> tuple[int, dict[int, float], dict[_Bundle, Labels]]:
    """The number of states, the final weights and the arcs. States are numbered from the start outwards."""
    order, finals = [machine.start], {}
    bundles: dict[_Bundle, set[int]] = defaultdict(set)
    for source, state in enumerate(order):
        if machine.final_weights[state] != inf:
            finals[source] = machine.final_weights[state]
        for read, written, weight, target in machine.arcs(state):
            if target not in order:
                order.append(target)
            output = _COPY if read == written else written
            bundles[_Bundle(source, order.index(target), output, weight)].add(read)
    return len(order), finals, {bundle: frozenset(inputs) for bundle, inputs in bundles.items()}


def _weight(weight: float) -> str:
    return f"/{round(weight, 2):g}" if round(weight, 2) else ""


class _Labeller:
    def __init__(self, bundles: dict[_Bundle, Labels], symbols: dict[int, str]) -> None:
        self._symbols = symbols
        self._alphabet = frozenset().union(*bundles.values()) - {0}
        self._readers: dict[int, Counter[int]] = defaultdict(Counter)
        for bundle, inputs in bundles.items():
            self._readers[bundle.source].update(inputs)
        self._classes: dict[str, str] = {}
        self._notes: dict[str, None] = {}

    def label(self, bundle: _Bundle, inputs: Labels) -> str:
        text = self._inputs(bundle.source, inputs)
        if bundle.output != _COPY:
            text = f"{f'[{text}]' if len(inputs) > 1 else text}:{self._symbol(bundle.output)}"
        return text + _weight(bundle.weight)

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
        for _, group in groupby(
            enumerate(sorted(labels)), lambda pair: (pair[1] - pair[0], self._kind(pair[1]))
        ):
            run = [self._symbol(label) for _, label in group]
            yield from [f"{run[0]}–{run[-1]}"] if len(run) > 3 else run

    def _kind(self, label: int) -> object:
        if label in self._symbols:
            return label
        return "byte" if not 32 < label < 127 else "letter" if chr(label).isalnum() else label

    def _symbol(self, label: int) -> str:
        return self._symbols.get(label) or (chr(label) if 32 < label < 127 else f"0x{label:02X}")
