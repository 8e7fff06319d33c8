"""The weighted automata that a sentence's lattice of readings is composed with.

She lives here: a pronoun makes live+V+3Sg cheap and life+N+Pl dear, by more than the word's own costs differ.
"""

from collections import defaultdict
from collections.abc import Mapping
from math import isfinite

from pynini import Arc, Fst, escape, string_map, union
from pynini.lib.pynutil import delete, insert

from lemmatizer.toolkit import Sources

from .memories import END, MEMORIES, Layout, Memory, Pair, lay_out
from .readings import Reading, all_readings, listed_traits

WEIGHTS = "context/weights.tsv"
COLUMNS = ("automaton", "given", "reading", "weight")
TRAITS = "traits"  # the rows for what is known of a reading alone
MOST_SYMBOLS = 255  # they are bytes


def build(sources: Sources) -> dict[str, Fst]:
    weights: dict[str, dict[Pair, float]] = defaultdict(dict)
    for automaton, given, reading, weight in sources.table(WEIGHTS, *COLUMNS):
        if automaton not in (*MEMORIES, TRAITS) or not isfinite(float(weight)):
            raise ValueError(f"{WEIGHTS} has an unknown automaton or weight: {automaton} {weight}")
        weights[automaton][given, reading] = float(weight)
    readings = [*all_readings(sources, {name for pair in weights["words"] for name in pair})]
    layouts = {name: lay_out(MEMORIES[name], readings) for name in sorted(MEMORIES)}
    return {
        "_context_symbols": symbols(readings, layouts),
        "_context_listed": listed(listed_traits(sources), weights[TRAITS]),
        "_context_traits": traits(weights[TRAITS]),
        **{
            f"_context_automaton_{name}": acceptor(MEMORIES[name], layout, weights[name])
            for name, layout in layouts.items()
        },
    }


def acceptor(memory: Memory, layout: Layout, weights: Mapping[Pair, float]) -> Fst:
    """All paths through a sentence are as long, so one amount can lift every weight to zero or more."""
    if len(layout.symbols) > MOST_SYMBOLS:
        raise ValueError(f"{WEIGHTS} names more than {MOST_SYMBOLS} tags and words")
    costs = [
        [
            sum(weights.get(pair, 0) for pair in memory.pays(state, symbol))
            for symbol in (*layout.symbols, END)
        ]
        for state in layout.states
    ]
    lift = -min(map(min, costs))
    fst = Fst()
    fst.add_states(len(layout.states))
    for state, (targets, (*arc_costs, final)) in enumerate(zip(layout.targets, costs, strict=True)):
        fst.set_final(state, final + lift)
        for label, (target, cost) in enumerate(zip(targets, arc_costs, strict=True), 1):
            fst.add_arc(state, Arc(label, label, cost + lift, target))
    return fst.set_start(0)


def symbols(readings: list[Reading], layouts: Mapping[str, Layout]) -> Fst:
    """`be+Aux+3Sg lower`, or `+N+Pl capitalized` for any other lemma → a byte for each automaton."""

    def labels(reading: Reading) -> str:
        seen = (layout.symbols.index(MEMORIES[name].sees(reading)) for name, layout in layouts.items())
        return "".join(f"[{index + 1}]" for index in seen)

    return _look_up({f"{each.lemma}{each.tags} {each.shape}": labels(each) for each in readings})


def listed(traits_of: Mapping[str, tuple[str, ...]], weights: Mapping[Pair, float]) -> Fst:
    """annoyed+Adj → those of its traits that have a weight, with tabs between them."""
    weighed = {trait for trait, _ in weights}
    kept = {reading: [each for each in own if each in weighed] for reading, own in traits_of.items()}
    return _look_up({reading: escape("\t".join(own)) for reading, own in kept.items() if own})


def _look_up(outputs: Mapping[str, str]) -> Fst:
    """Writes only once it has read all, so that the inputs with one output share their endings."""
    inputs = defaultdict(list)
    for text, output in outputs.items():
        inputs[output].append(escape(text))
    return union(Fst(), *(delete(string_map(texts)) + insert(output) for output, texts in inputs.items()))


def traits(weights: Mapping[Pair, float]) -> Fst:
    """Weighs `+Adj against +V+Prog`. What it does not accept weighs as much as the empty string."""
    texts = {"": 0.0} | {escape(f"{tags} {trait}"): weight for (trait, tags), weight in weights.items()}
    lift = -min(texts.values())
    return string_map((text, text, str(weight + lift)) for text, weight in texts.items())
