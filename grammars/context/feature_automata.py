"""The feature automata: deterministic automata over readings, whose arcs fire the context model's features.

One automaton that remembered all this would have millions of arcs. Four small ones are composed with the
lattice in turn, which comes to the same.
"""

from collections.abc import Callable, Iterable
from typing import NamedTuple

from .readings import Reading

Symbol = tuple[str, ...]  # what an automaton sees of a reading
State = tuple[str, ...]
Pair = tuple[str, str]  # what came before and what comes next: a row of data/context/weights.tsv

START: State = ("start", "start")
END: Symbol = ("end", "end")
_AUXILIARIES = ("be", "have", "modal", "to")
_VERBS = (*_AUXILIARIES, "finite", "s-form", "infinitive")
_CLAUSE_OPENERS = ("subordinator", "relative", "stop")


class FeatureAutomaton(NamedTuple):
    symbol_of: Callable[[Reading], Symbol]
    next_state: Callable[[State, Symbol], State]
    features: Callable[[State, Symbol], list[Pair]]


def _word_pairs(state: State, symbol: Symbol) -> list[Pair]:
    """it 's, but John 's: the last reading and this one, each by its name and by its class."""
    pairs = [(before, after) for before in state for after in symbol]
    return [*dict.fromkeys([*pairs, ("any", symbol[0])])]


def _class_triples(state: State, symbol: Symbol) -> list[Pair]:
    """a broken window, but had broken windows: the last two classes, and this one."""
    return [(" ".join(state), symbol[0]), (f"{state[0]} any", symbol[0])]


def _last_verb(state: State, symbol: Symbol) -> State:
    """has not yet left; the dog that barked saw: the clause's last verb, and how far back it is."""
    (verb, distance), word_class = state, symbol[0]
    if word_class in _VERBS:
        return word_class if word_class in _AUXILIARIES else "verb", "near"
    if word_class in _CLAUSE_OPENERS:
        return "opener", "far"
    if verb in ("start", "opener"):
        return verb, "far"
    if word_class == "adverb" and distance != "far":
        return state
    if word_class == "pronoun" and distance == "near" and verb in _AUXILIARIES:
        return verb, "inverted"
    return verb, "far"


def _last_case(state: State, symbol: Symbol) -> State:
    """A capital says nothing at the start, nor after opening punctuation: "Lives were lost"."""
    if state[0] == "start":
        return ("start", "mark") if symbol[0] == "caseless" else (f"first-{symbol[0]}", symbol[1])
    return symbol


def _case_pairs(state: State, symbol: Symbol) -> list[Pair]:
    before, after = " ".join(state), " ".join(symbol)
    return [(state[0], after), (before, symbol[0]), (before, after), ("any", after)]


FEATURE_AUTOMATA = {
    "case": FeatureAutomaton(lambda reading: (reading.shape, reading.group), _last_case, _case_pairs),
    "classes": FeatureAutomaton(
        lambda reading: (reading.word_class,), lambda state, symbol: (state[1], *symbol), _class_triples
    ),
    "verbs": FeatureAutomaton(
        lambda reading: (reading.word_class,),
        _last_verb,
        lambda state, symbol: [(" ".join(state), symbol[0])],
    ),
    "words": FeatureAutomaton(
        lambda reading: (reading.name, reading.word_class), lambda _, symbol: symbol, _word_pairs
    ),
}


class TransitionTable(NamedTuple):
    """A feature automaton with its states and symbols numbered. The first state is the start."""

    symbols: list[Symbol]
    states: list[State]
    targets: list[list[int]]  # for each state and each symbol


def transition_table(automaton: FeatureAutomaton, readings: Iterable[Reading]) -> TransitionTable:
    symbols = sorted(set(map(automaton.symbol_of, readings)))
    states, numbers, targets = [START], {START: 0}, []
    for state in states:
        reached = [automaton.next_state(state, symbol) for symbol in symbols]
        for new in dict.fromkeys(each for each in reached if each not in numbers):
            numbers[new] = len(states)
            states.append(new)
        targets.append([numbers[each] for each in reached])
    return TransitionTable(symbols, states, targets)
