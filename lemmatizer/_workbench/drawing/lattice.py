"""A picture of the paths that compete for one word."""

from collections import defaultdict
from collections.abc import Iterator

from lemmatizer._archive.pricing import Surcharges
from lemmatizer._engine import from_labels, on_grid
from lemmatizer._runtime.lemmatizer import Lemmatizer
from lemmatizer._workbench.drawing.dot import HIGHLIGHT, graph, statement
from lemmatizer._workbench.paths.inspector import GUESS_LABEL, Tracer
from lemmatizer.errors import UsageError

# A state is known by the ways on from it, so equal endings of paths become one.
_State = frozenset[tuple[str, ...]]


def draw_word(lemmatizer: Lemmatizer, word: str, n: int = 6, *, pos: str | None = None) -> str:
    """The lattice of the word's `n` cheapest paths, as DOT. The best one is red."""
    if n < 1:
        raise UsageError(f"n must be at least 1, but is {n}")
    tracer = Tracer(lemmatizer)
    answer, found, added = tracer.answer(word, pos), tracer.paths(word, pos), tracer.surcharges(word, pos)
    if not found:
        raise UsageError(f"{word!r} has no reading, so there is no lattice to draw")
    lemmas = tracer.lemmas(found, word, pos)
    ranked = sorted(range(len(found)), key=lambda at: (found[at][1], lemmas[at] != answer))[:n]
    paths = [tuple(_arcs(tracer, found[at][0], added)) for at in ranked]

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
    trace, cost = found[ranked[0]]
    caption = (
        f"{word}: the {len(paths)} cheapest of {len(found)} paths. "
        f"The best, in red, is {answer}{tracer.tags(trace)} at {cost:.2f}."
    )
    return graph(caption, 0, statements)


def _after(state: _State, labels: tuple[str, ...]) -> _State:
    return frozenset(path[len(labels) :] for path in state if path[: len(labels)] == labels)


def _arcs(tracer: Tracer, trace: str, added: Surcharges) -> Iterator[str]:
    """An arc for the lemma, each cost and each tag. One in pieces is whole, where the first was."""
    letters = [label for label in trace if label not in tracer.marks]
    start = trace.index(letters[0]) if letters else None
    totals: dict[str, float] = defaultdict(float)
    for name, amount in tracer.payments(trace, added):
        totals[name] += on_grid(amount * tracer.grammar.costs[name])
    for at, label in enumerate(trace):
        if at == start:
            yield f"“{from_labels(''.join(letters))}”"
        for name, _ in tracer.payments(label, added):
            if name in totals:
                yield f"{name}/{round(totals.pop(name), 2):g}"
        if label == GUESS_LABEL:
            yield "Guess"
        elif tags := tracer.tags(label):
            yield tags
