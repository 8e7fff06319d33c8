"""Finds the words whose lemma a change of costs can move.

A word's paths are the same whatever the costs. So its lemma can change only if its paths have several
lemmas, and one of those paths pays a cost that changed.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Set

from lemmatizer._archive.casing import LOWER
from lemmatizer._archive.feature_labels import without_case_class
from lemmatizer._archive.pos import parse_pos
from lemmatizer._engine import from_labels
from lemmatizer._runtime.compiled_grammar import View
from lemmatizer._workbench.paths.inspector import PathInspector

Query = tuple[str, str | None]  # a word and its tag


class Payers:
    def __init__(self, inspector: PathInspector, queries: Iterable[Query]) -> None:
        self._inspector, self._queries = inspector, list(queries)
        # Each word of a capitalized phrase keeps its capitals or not by a search of its own.
        self._phrases: list[Query] = []
        # By tag and letter case, which decide what a tag label costs: the outputs of a word's paths, joined.
        self._outputs: dict[tuple[str | None, str], dict[Query, str]] = defaultdict(dict)
        for word, pos in self._queries:
            shape = inspector.analyzer.query(word)[1]
            if shape != LOWER and not all(map(str.isalpha, _lemmas(inspector, word, pos))):
                self._phrases.append((word, pos))
            elif is_ambiguous(inspector, word, pos):
                outputs = "".join([output for output, _ in inspector.paths(word, pos)])
                self._outputs[pos, shape][word, pos] = outputs

    def of(self, names: Set[str]) -> Iterator[Query]:
        """The words that these costs can move."""
        grammar, features = self._inspector.grammar, self._inspector.feature_of.items()
        if not names.isdisjoint(grammar.untraced_costs):  # no label shows which paths pay those
            yield from self._queries
            return
        yield from self._phrases
        for (pos, shape), words in self._outputs.items():
            penalties = grammar.penalties(parse_pos(pos or ""), shape).items()
            paying = {*names, *(tag for tag, paid in penalties if paid and not names.isdisjoint(paid))}
            labels = [label for label, (name, _) in features if name in paying]
            yield from (query for query, outputs in words.items() if any(map(outputs.__contains__, labels)))


def is_ambiguous(inspector: PathInspector, word: str, pos: str | None) -> bool:
    """Whether the word may have several lemmas. That is quicker to find out than its paths."""
    return inspector.analyzer.user_lexicon is not None or len(_lemmas(inspector, word, pos)) > 1


def _lemmas(inspector: PathInspector, word: str, pos: str | None) -> list[str]:
    """Those of the archive, folded, and once for each letter case that they expect."""
    labels, shape = inspector.analyzer.query(word)
    search = inspector.analyzer.grammar.search(View.LEMMA, parse_pos(pos or ""), shape)
    return [from_labels(without_case_class(output)) for output, _ in search.paths(labels)]
