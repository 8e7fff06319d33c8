"""Draws a word's n-best paths as a lattice: the minimal acyclic acceptor of their label sequences."""

import re
from collections import defaultdict
from collections.abc import Iterator

from lemmatizer._archive.label_costs import Penalties
from lemmatizer._engine import from_labels, quantize
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._runtime.transducer import Transducer
from lemmatizer._workbench.drawing.dot import HIGHLIGHT, graph, statement
from lemmatizer._workbench.paths.inspector import GUESS_LABEL, PathInspector
from lemmatizer.errors import UsageError

# A state is its set of suffixes (its right language), so paths that end alike share states.
_State = frozenset[tuple[str, ...]]
_SYMBOL = re.compile(r"[\s\S][^+<\[]*")  # a transducer's output is cut before each tag


def draw_word(lemmatizer: Lemmatizer | Transducer, word: str, n: int = 6, *, pos: str | None = None) -> str:
    """The lattice of the word's `n` cheapest paths, as DOT. The best one is red."""
    if n < 1:
        raise UsageError(f"n must be at least 1, but is {n}")
    if isinstance(lemmatizer, Transducer):
        return _draw_outputs(lemmatizer, word, n)
    inspector = PathInspector(lemmatizer)
    answer, found, penalties = (
        inspector.answer(word, pos),
        inspector.paths(word, pos),
        inspector.extra_costs(word, pos),
    )
    if not found:
        raise UsageError(f"{word!r} has no reading, so there is no lattice to draw")
    lemmas = inspector.lemmas(found, word, pos)
    ranked = sorted(range(len(found)), key=lambda at: (found[at][1], lemmas[at] != answer))[:n]
    paths = [tuple(_arcs(inspector, found[at][0], penalties)) for at in ranked]
    output, cost = found[ranked[0]]
    caption = (
        f"{word}: the {len(paths)} cheapest of {len(found)} paths. "
        f"The best, in red, is {lemmas[ranked[0]]}{inspector.tags(output)} at {cost:.2f}."
    )
    return _lattice(paths, caption)


def _draw_outputs(transducer: Transducer, word: str, n: int) -> str:
    """As an analyzer, or else in the other direction."""
    found = transducer.analyzer().outputs(word, n) or transducer.generator().outputs(word, n)
    if not found:
        raise UsageError(f"{word!r} has no path in either direction, so there is no lattice to draw")
    paths = []
    for text, weight in found:
        *labels, last = _SYMBOL.findall(text) or ["ε"]
        paths.append((*labels, f"{last}/{weight:g}" if weight else last))
    caption = f"{word}: its cheapest outputs. The best, in red, is {found[0].text} at {found[0].weight:g}."
    return _lattice(paths, caption)


def _lattice(paths: list[tuple[str, ...]], caption: str) -> str:
    """The first path is the best."""
    states = [frozenset(paths)]
    best = {(_after(states[0], paths[0][:at]), label) for at, label in enumerate(paths[0])}
    statements = []
    for number, state in enumerate(states):
        statements.append(statement(str(number), shape="doublecircle" if () in state else "circle"))
        for label in sorted({path[0] for path in state if path}):
            if (following := _after(state, (label,))) not in states:
                states.append(following)
            style = HIGHLIGHT if (state, label) in best else {}
            statements.append(statement(f"{number} -> {states.index(following)}", label=label, **style))
    return graph(caption, 0, statements)


def _after(state: _State, labels: tuple[str, ...]) -> _State:
    """The state that `labels` lead to."""
    return frozenset(path[len(labels) :] for path in state if path[: len(labels)] == labels)


def _arcs(inspector: PathInspector, output: str, penalties: Penalties) -> Iterator[str]:
    """A path's arcs as they are drawn: frequency/8.5, “hop”, doubling/0, progressive/1.3, +V+Prog.

    The letters make one arc, as do the payments of one cost. The word's tag and case add `penalties`.
    """
    letters = [label for label in output if label not in inspector.feature_of]
    start = output.index(letters[0]) if letters else None
    totals: dict[str, float] = defaultdict(float)
    for name, amount in inspector.feature_counts(output, penalties):
        totals[name] += quantize(amount * inspector.grammar.costs[name])
    for at, label in enumerate(output):
        if at == start:
            yield f"“{from_labels(''.join(letters))}”"
        for name, _ in inspector.feature_counts(label, penalties):
            if name in totals:
                yield f"{name}/{round(totals.pop(name), 2):g}"
        if label == GUESS_LABEL:
            yield "Guess"
        elif tags := inspector.tags(label):
            yield tags
