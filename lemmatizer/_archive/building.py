"""Turns an FST's arrays into a list of arcs, and back, without Pynini, which the run time may lack."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from math import inf

from lemmatizer._archive.far import Arrays
from lemmatizer._engine import ARC, STATE

Arc = tuple[int, int, int, float, int]  # source, input, output, weight, target


def arcs_of(arrays: Arrays) -> Iterator[Arc]:
    for source, (_, first, count, _, _) in enumerate(STATE.iter_unpack(arrays.states)):
        own = arrays.arcs[first * ARC.size : (first + count) * ARC.size]
        yield from ((source, a, b, weight, target) for a, b, weight, target in ARC.iter_unpack(own))


def finals_of(arrays: Arrays) -> dict[int, float]:
    return {state: weight for state, weight in enumerate(arrays.final_weights) if weight != inf}


def arrays_of(state_count: int, start: int, arcs: Iterable[Arc], finals: Mapping[int, float]) -> Arrays:
    """The arcs of each state come out sorted by input label."""
    counts, input_epsilons, output_epsilons = ([0] * state_count for _ in range(3))
    packed, states, first = bytearray(), bytearray(), 0
    for source, read, written, weight, target in sorted(arcs):
        packed += ARC.pack(read, written, weight, target)
        counts[source] += 1
        input_epsilons[source] += not read
        output_epsilons[source] += not written
    for state, count in enumerate(counts):
        states += STATE.pack(
            finals.get(state, inf), first, count, input_epsilons[state], output_epsilons[state]
        )
        first += count
    return Arrays(memoryview(states), memoryview(packed), start)


def relabelled(arrays: Arrays, new_labels: Callable[[int, int], tuple[int, int]]) -> Arrays:
    """With each arc's input and output label replaced."""
    arcs = [(source, *new_labels(a, b), weight, target) for source, a, b, weight, target in arcs_of(arrays)]
    return arrays_of(arrays.state_count, arrays.start, arcs, finals_of(arrays))
