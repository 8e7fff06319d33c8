"""The emission scorer: what each candidate of a word costs by its features, and the symbol that each of the
context automata reads for it. Both come from FSTs of the archive."""

from functools import cache, partial

from lemmatizer._archive import names
from lemmatizer._archive.casing import fold
from lemmatizer._archive.pos import parse_pos
from lemmatizer._engine import Search, from_labels, to_labels
from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.context.candidates import (
    BORROWED,
    LOWER,
    Candidate,
    Candidates,
    Features,
    feature_names,
    features_of,
    shape_of,
)
from lemmatizer.errors import ArchiveError

Emission = tuple[Candidate, float, bytes]  # a candidate, what its features cost, and its symbols


class EmissionScorer:
    def __init__(self, analyzer: Analyzer, automaton_count: int) -> None:
        archive = analyzer.grammar.archive
        self.candidates = Candidates(analyzer)
        self._name_tags = {tags for tags, cell in analyzer.grammar.cells.items() if cell.upos == "PROPN"}
        self._path = archive.path
        self._no_symbols = bytes(automaton_count)  # every automaton skips these
        self.symbols = archive.search(names.CONTEXT_SYMBOLS)
        self._symbols_of_tags = cache(self.symbols.best)
        self.listed_features = archive.search(names.CONTEXT_LISTED_FEATURES)
        weights = archive.search(names.CONTEXT_FEATURE_WEIGHTS)
        self._cost_of_names = cache(partial(_total_weight, weights))
        self._cost = cache(lambda tags, features: _total_weight(weights, tags, *feature_names(features)))

    def emissions(self, word: str, pos: str | None, is_headline: bool) -> list[Emission]:
        """The cheapest reading comes first. In a headline, a capital does not make a word a name."""
        if not word:
            return [(Candidate("", "", 0, ""), 0, self._no_symbols)]
        found, shape = self.candidates.of(word, parse_pos(pos) if pos else ()), shape_of(word)
        shapes = [shape] * len(found)
        if is_headline:
            found = [each for each in found if each.source != BORROWED]
            shapes = [shape if each.tags in self._name_tags else LOWER for each in found]
        return [*map(self.emission, found, features_of(found, shapes))]

    def emission(self, candidate: Candidate, features: Features) -> Emission:
        tags, shape = candidate.tags, features[1]
        reading, cost = to_labels(fold(candidate.lemma) + tags), self._cost(tags, features)
        if listed := self.listed_features.best(reading):
            cost += self._cost_of_names(tags, *from_labels(listed).split("\t"))
        # A function word has symbols of its own; any other lemma has those of its tags.
        symbols = self.symbols.best(f"{reading} {shape}") or self._symbols_of_tags(
            to_labels(f"{tags} {shape}")
        )
        if symbols and (len(symbols) != len(self._no_symbols) or max(symbols) > "\xff"):
            raise ArchiveError(
                f"{names.CONTEXT_SYMBOLS!r} must write one byte for each automaton", self._path
            )
        return candidate, cost, symbols.encode("latin-1") if symbols else self._no_symbols


def _total_weight(weights: Search, tags: str, *features: str) -> float:
    """The FST's weights are raised by that of the empty string, so that none is negative."""
    offset = next((cost for _, cost in weights.paths("", 1)), 0)
    return sum(
        cost - offset for each in features for _, cost in weights.paths(to_labels(f"{tags} {each}"), 1)
    )
