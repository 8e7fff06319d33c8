"""Viterbi decoding: a reading for each word of a sentence, by one shortest path through them all."""

from collections.abc import Callable, Sequence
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
# A word, its tag, and whether its capital says nothing; or the word alone. The automata skip the word "".
Token = str | tuple[str, str | None, bool]
Emissions = Callable[[Token], list[Emission]]


class LatticeDecoder:
    """Over the archive's context automata. `emissions` gives a token's readings, the cheapest first."""

    def __init__(self, archive: Archive, emissions: Emissions) -> None:
        self.search = _lattice_search(archive, _automata(archive))
        self.emissions = emissions
        self.columns = Cache(partial(_column, emissions), CACHED_WORDS)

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


class Decoder(LatticeDecoder):
    """With the emissions of English."""

    def __init__(self, analyzer: Analyzer, case: str) -> None:
        archive = analyzer.grammar.archive
        self.scorer = EmissionScorer(analyzer, len(_automata(archive)))
        super().__init__(archive, partial(_emissions, self.scorer, case))
        column = fast_for_lower_case(partial(_column, self.emissions), self.scorer, analyzer)
        self.columns = Cache(column, CACHED_WORDS)


def _automata(archive: Archive) -> list[str]:
    return sorted(name for name in archive.names if name.startswith(names.CONTEXT_AUTOMATON))


def _emissions(scorer: EmissionScorer, case: str, token: Token) -> list[Emission]:
    word, pos, is_headline = (token, None, False) if isinstance(token, str) else token
    emissions = scorer.emissions(word, pos, is_headline)
    if case == "auto":
        return emissions
    return [
        (each._replace(lemma=in_case(each.lemma, word, case)), cost, symbols)
        for each, cost, symbols in emissions
    ]


def _column(emissions: Emissions, token: Token) -> Column[Choice]:
    packed, choices = b"", []
    for (lemma, tags, cost, _), feature_cost, symbols in emissions(token):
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
