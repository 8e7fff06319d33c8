"""The fast path for a new word of running text: the C module picks the candidates of a word in lower case.

Their features are still scored by emissions.py, once for each combination.
"""

from collections.abc import Callable, Sequence
from functools import partial
from typing import Any

from lemmatizer._archive.stored_fst import WithFallback
from lemmatizer._engine import FIRST_FEATURE_LABEL, UNITS_PER_WEIGHT
from lemmatizer._engine.viterbi import Column
from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.caching import Cache
from lemmatizer._runtime.compiled_grammar import View
from lemmatizer._runtime.context.candidates import GAPS, GUESSED, KNOWN, LOWER, NO_RIVAL, Candidate
from lemmatizer._runtime.context.emissions import EmissionScorer

_CACHED_SCORES = 1 << 15

ColumnFunction = Callable[[Any], Column[tuple[str, str]]]


def fast_for_lower_case(column: ColumnFunction, scorer: EmissionScorer, analyzer: Analyzer) -> ColumnFunction:
    """A function that gives the same as `column`."""
    grammar = analyzer.grammar
    readings, known = grammar.search(View.READINGS), grammar.search(View.KNOWN)
    if analyzer.user_lexicon or not isinstance(readings, WithFallback) or not isinstance(known, WithFallback):
        return column
    from lemmatizer._engine import _native

    names = tuple(name for name, _ in grammar.features)
    score = Cache(partial(_score, scorer, names), _CACHED_SCORES).__getitem__
    searches = readings.search, known.search, scorer.listed_features, scorer.symbols
    if not all(isinstance(each, _native.Search) for each in searches[2:]):  # Pynini searches them
        return column
    return _native.ColumnBuilder(*searches, names, GAPS, score, column).column


def _score(
    scorer: EmissionScorer, names: Sequence[str], features: tuple[str | None, int, int, int, int]
) -> tuple[int, bytes]:
    lemma, tag, is_known, gap, rival = features
    candidate = Candidate(lemma or "", names[tag - FIRST_FEATURE_LABEL], 0, KNOWN if is_known else GUESSED)
    rival_tags = names[rival - FIRST_FEATURE_LABEL] if rival else NO_RIVAL
    _, cost, symbols = scorer.emission(candidate, (candidate.source, LOWER, gap, rival_tags))
    return round(cost * UNITS_PER_WEIGHT), symbols
