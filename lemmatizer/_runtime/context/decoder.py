"""Viterbi decoding: a reading for each word of a sentence, by one shortest path through them all."""

from collections.abc import Sequence
from functools import partial

from lemmatizer._archive import Archive, names
from lemmatizer._archive.stored_fst import reporting_damage
from lemmatizer._engine.viterbi import MAX_NATIVE_ACCEPTORS, Column, LatticeSearch, pack_reading
from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.caching import Cache
from lemmatizer._runtime.context.candidates import in_case
from lemmatizer._runtime.context.emissions import Emission, EmissionScorer
from lemmatizer._runtime.context.native_columns import fast_for_lower_case

CACHED_WORDS = 1 << 16
# A longer sentence is searched in windows, each of which also reads this far into its neighbours.
WINDOW, OVERLAP = 1000, 100

Choice = tuple[str, str]  # a lemma and its tags
# A word, its tag, and whether it is in a headline; or the word alone. The automata skip the word "".
Token = str | tuple[str, str | None, bool]


class Decoder:
    def __init__(self, analyzer: Analyzer, case: str) -> None:
        archive = analyzer.grammar.archive
        automata = sorted(name for name in archive.names if name.startswith(names.CONTEXT_AUTOMATON))
        self.search = _lattice_search(archive, automata)
        self.scorer = EmissionScorer(analyzer, len(automata))
        self.emissions = partial(_emissions, self.scorer, case)
        self.columns = Cache(
            fast_for_lower_case(partial(_column, self.scorer, case), self.scorer, analyzer), CACHED_WORDS
        )

    def decode(self, tokens: Sequence[Token]) -> list[Choice]:
        if len(tokens) <= WINDOW + OVERLAP:
            path, _ = self.search.shortest_path(map(self.columns.__getitem__, tokens))
            return path or [*map(self.cheapest, tokens)]
        choices = []
        for start in range(0, len(tokens), WINDOW - OVERLAP):
            before = min(start, OVERLAP)
            choices += self.decode(tokens[start - before : start + WINDOW])[
                before : before + WINDOW - OVERLAP
            ]
        return choices

    def cheapest(self, token: Token) -> Choice:
        """The reading that the word has with no neighbours."""
        return self.columns[token][1][0]


def _emissions(scorer: EmissionScorer, case: str, token: Token) -> list[Emission]:
    word, pos, is_headline = (token, None, False) if isinstance(token, str) else token
    emissions = scorer.emissions(word, pos, is_headline)
    if case == "auto":
        return emissions
    return [
        (each._replace(lemma=in_case(each.lemma, word, case)), cost, symbols)
        for each, cost, symbols in emissions
    ]


def _column(scorer: EmissionScorer, case: str, token: Token) -> Column[Choice]:
    packed, choices = b"", []
    for (lemma, tags, cost, _), feature_cost, symbols in _emissions(scorer, case, token):
        packed += pack_reading(cost + feature_cost, symbols)
        choices.append((lemma, tags))
    return packed, tuple(choices)


def _lattice_search(archive: Archive, automata: list[str]) -> LatticeSearch:
    acceptors = [native for name in automata if (native := archive.stored(name).native)]
    if not 0 < len(acceptors) == len(automata) <= MAX_NATIVE_ACCEPTORS:
        from lemmatizer._engine.openfst import OpenFstLatticeSearch

        return OpenFstLatticeSearch(*map(archive.fst, automata))
    from lemmatizer._engine import _native

    with reporting_damage("an automaton of its context is unusable", archive.path):
        return _native.Viterbi(*acceptors)
