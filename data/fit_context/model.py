"""The automata of grammars/context/ as arrays, with a parameter for each row that the table may have."""

from collections import Counter
from collections.abc import Collection, Iterable, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from data.fit_context.examples import Example, Option
from grammars.context.automata import EMISSIONS
from grammars.context.feature_automata import END, FEATURE_AUTOMATA, transition_table
from grammars.context.readings import all_readings, listed_features
from lemmatizer.toolkit import Sources

Numbers = NDArray[np.intp]
Amounts = NDArray[np.float64]
Row = tuple[str, str, str]  # of the table, less its weight

MOST_NAMES = 160  # the automaton `words` has an arc for each pair of them
_AMBIGUITY_WEIGHT = 4  # in uses: a reading whose lemma is in doubt has more need of a state
OWN_COSTS = 0  # the parameter that scales the readings' own costs


class Model:
    """Options are numbered, and one more after the last stands for the end of a sentence."""

    def __init__(self, sources: Sources, function_words: Collection[str], sentences: Sequence[list[Example]]):
        names = _commonest_names(sentences, function_words)
        readings = {each[:3]: each for each in all_readings(sources, names)}
        options = dict.fromkeys(
            option for sentence in sentences for word in sentence for option in word.options
        )
        self.number_of = {option: number for number, option in enumerate(options)}
        self.rows: dict[Row, int] = {("", "", ""): OWN_COSTS}
        seen = [readings.get(each[:3]) or readings["", each.tags, each.shape] for each in options]
        # For each automaton: each option's symbol, and each arc's target and parameters.
        self.symbols: list[Numbers] = []
        self.targets: list[Numbers] = []
        paid = []
        for name, automaton in FEATURE_AUTOMATA.items():
            table = transition_table(automaton, readings.values())
            index = {symbol: at for at, symbol in enumerate([*table.symbols, END])}
            self.symbols.append(np.array([*(index[automaton.symbol_of(each)] for each in seen), index[END]]))
            self.targets.append(np.array([[*targets, 0] for targets in table.targets]))
            pairs = (automaton.features(state, symbol) for state in table.states for symbol in index)
            paid.append([self._parameters((name, *pair) for pair in each) for each in pairs])
        listed = listed_features(sources)
        paid.append(
            [*(self._emission_features(each, listed.get(each.lemma + each.tags, ())) for each in options), {}]
        )
        # From parameters to the costs of each automaton's arcs, and last to those of the options.
        self.to_costs: list[Any] = [_matrix(each, len(self.rows)) for each in paid]

    def _parameters(self, rows: Iterable[Row]) -> dict[int, float]:
        return {self.rows.setdefault(row, len(self.rows)): 1.0 for row in rows}

    def _emission_features(self, option: Option, listed: tuple[str, ...]) -> dict[int, float]:
        rows = [(EMISSIONS, name, option.tags) for name in option.features + listed if option.tags]
        return self._parameters(rows) | {OWN_COSTS: option.gap}


def _commonest_names(sentences: Sequence[list[Example]], function_words: Collection[str]) -> set[str]:
    """The tags, and the function words with their tags, that are to have states of their own."""
    counts: Counter[str] = Counter()
    for word, uses in Counter(word for sentence in sentences for word in sentence).items():
        lemma, tags, *_ = word.options[word.is_right.index(True)]
        is_ambiguous = any(option.lemma != lemma for option in word.options)
        counts[tags] += uses * _AMBIGUITY_WEIGHT
        if tags and lemma in function_words:
            counts[lemma + tags] += uses * (_AMBIGUITY_WEIGHT if is_ambiguous else 1)
    return {name for name, _ in counts.most_common(MOST_NAMES) if name}


def _matrix(rows: list[dict[int, float]], width: int) -> Any:
    amounts, columns = [x for row in rows for x in row.values()], [x for row in rows for x in row]
    return csr_array((amounts, columns, np.cumsum([0, *map(len, rows)])), shape=(len(rows), width))
