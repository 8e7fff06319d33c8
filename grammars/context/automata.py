"""The weighted automata that a sentence's lattice of readings is composed with.

She lives here: a pronoun makes live+V+3Sg cheap and life+N+Pl costly, by more than their own costs differ.
"""

from collections import defaultdict
from collections.abc import Mapping
from math import isfinite

from pynini import Arc, Fst, escape, string_map, union
from pynini.lib.pynutil import delete, insert

from lemmatizer.toolkit import Sources

from .feature_automata import END, FEATURE_AUTOMATA, FeatureAutomaton, Pair, TransitionTable, transition_table
from .readings import Reading, all_readings, listed_features

WEIGHTS = "context/weights.tsv"
COLUMNS = ("automaton", "given", "reading", "weight")
EMISSIONS = "traits"  # the rows for the features of a reading by itself
MOST_SYMBOLS = 255  # they are bytes


def build(sources: Sources) -> dict[str, Fst]:
    weights: dict[str, dict[Pair, float]] = defaultdict(dict)
    for automaton, given, reading, weight in sources.table(WEIGHTS, *COLUMNS):
        if automaton not in (*FEATURE_AUTOMATA, EMISSIONS) or not isfinite(float(weight)):
            raise ValueError(f"{WEIGHTS} has an unknown automaton or weight: {automaton} {weight}")
        weights[automaton][given, reading] = float(weight)
    readings = [*all_readings(sources, {name for pair in weights["words"] for name in pair})]
    tables = {name: transition_table(FEATURE_AUTOMATA[name], readings) for name in sorted(FEATURE_AUTOMATA)}
    return {
        "_context_symbols": symbols(readings, tables),
        "_context_listed": listed(listed_features(sources), weights[EMISSIONS]),
        "_context_traits": feature_weights(weights[EMISSIONS]),
        **{
            f"_context_automaton_{name}": acceptor(FEATURE_AUTOMATA[name], table, weights[name])
            for name, table in tables.items()
        },
    }


def acceptor(automaton: FeatureAutomaton, table: TransitionTable, weights: Mapping[Pair, float]) -> Fst:
    """A sentence's paths are equally long, so one offset can be added to leave no weight negative."""
    if len(table.symbols) > MOST_SYMBOLS:
        raise ValueError(f"{WEIGHTS} names more than {MOST_SYMBOLS} tags and words")
    costs = [
        [
            sum(weights.get(pair, 0) for pair in automaton.features(state, symbol))
            for symbol in (*table.symbols, END)
        ]
        for state in table.states
    ]
    offset = -min(map(min, costs))
    fst = Fst()
    fst.add_states(len(table.states))
    for state, (targets, (*arc_costs, final)) in enumerate(zip(table.targets, costs, strict=True)):
        fst.set_final(state, final + offset)
        for label, (target, cost) in enumerate(zip(targets, arc_costs, strict=True), 1):
            fst.add_arc(state, Arc(label, label, cost + offset, target))
    return fst.set_start(0)


def symbols(readings: list[Reading], tables: Mapping[str, TransitionTable]) -> Fst:
    """`be+Aux+3Sg lower`, or `+N+Pl capitalized` for any other lemma → a byte for each automaton."""

    def labels(reading: Reading) -> str:
        seen = (
            table.symbols.index(FEATURE_AUTOMATA[name].symbol_of(reading)) for name, table in tables.items()
        )
        return "".join(f"[{index + 1}]" for index in seen)

    return _look_up({f"{each.lemma}{each.tags} {each.shape}": labels(each) for each in readings})


def listed(features_of: Mapping[str, tuple[str, ...]], weights: Mapping[Pair, float]) -> Fst:
    """annoyed+Adj → those of its features that have a weight, with tabs between them."""
    weighted = {feature for feature, _ in weights}
    kept = {reading: [each for each in own if each in weighted] for reading, own in features_of.items()}
    return _look_up({reading: escape("\t".join(own)) for reading, own in kept.items() if own})


def _look_up(outputs: Mapping[str, str]) -> Fst:
    """Writes only once it has read all, so that the inputs with one output share their endings."""
    inputs = defaultdict(list)
    for text, output in outputs.items():
        inputs[output].append(escape(text))
    return union(Fst(), *(delete(string_map(texts)) + insert(output) for output, texts in inputs.items()))


def feature_weights(weights: Mapping[Pair, float]) -> Fst:
    """A weighted acceptor of `+Adj against +V+Prog` and the like. The empty string's weight is the offset."""
    texts = {"": 0.0} | {escape(f"{tags} {feature}"): weight for (feature, tags), weight in weights.items()}
    offset = -min(texts.values())
    return string_map((text, text, str(weight + offset)) for text, weight in texts.items())
