"""The weighted automaton that a sentence's readings pass through: a bigram model of their parts of speech."""

from itertools import product

from pynini import Arc, Fst, escape, string_map

from lemmatizer.toolkit import Sources


def build(sources: Sources) -> dict[str, Fst]:
    """Nothing, until neighbours.tsv has rows. A state is the last word's symbol; the start is that of `.`."""
    costs = sources.language.neighbours
    if not costs:
        return {}
    symbols = [
        *dict.fromkeys([".", *sources.language.parts_of_speech, *(name for pair in costs for name in pair)])
    ]

    def cost(left: str, right: str) -> float:
        """A word such as de+ADP pays its own rows, and those of ADP."""
        lefts, rights = (dict.fromkeys((name, name.rpartition("+")[2])) for name in (left, right))
        return sum(costs.get(pair, 0.0) for pair in product(lefts, rights))

    table = [[cost(left, right) for right in symbols] for left in symbols]
    offset = -min(map(min, table))  # a sentence's paths are equally long, so this changes no choice
    automaton = Fst()
    automaton.add_states(len(symbols))
    for state, row in enumerate(table):
        automaton.set_final(state, row[0] + offset)
        for target, weight in enumerate(row):
            automaton.add_arc(state, Arc(target + 1, target + 1, weight + offset, target))
    return {
        "_context_symbols": string_map((escape(name), f"[{at + 1}]") for at, name in enumerate(symbols)),
        "_context_automaton_bigrams": automaton.set_start(0),
    }
