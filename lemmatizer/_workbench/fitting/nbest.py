"""Collects the data for training the costs: each word's n-best list, as a sparse matrix of feature counts.

The lists are exhaustive. The FST with feature labels has the same paths whatever the costs, and a path's
weight is linear in them, so each word is searched once and training needs only matrix products.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lemmatizer._archive.feature_labels import is_cost
from lemmatizer._archive.label_costs import Penalties
from lemmatizer._engine import FIRST_FEATURE_LABEL, from_labels
from lemmatizer._workbench.fitting.examples import Example
from lemmatizer._workbench.fitting.payers import is_ambiguous
from lemmatizer._workbench.paths.inspector import GUESS_LABEL, NONSTANDARD_LABEL, PathInspector
from lemmatizer._workbench.scoring.gold import comparable

Floats = NDArray[np.float64]

_BYTES = dict.fromkeys(range(FIRST_FEATURE_LABEL))  # for `str.translate`, to leave only the feature labels
_FORMS_COMPARED = 4
_SAMPLES_OF_A_KIND = 5
_RARE = 12  # the frequency cost from which a word is like those that a lexicon lacks
_SAFE_MARGIN = 1.0  # no margin is required to stay above this
_LEAST_MARGIN = 0.1  # a margin that starts below this is not protected


@dataclass(frozen=True)
class NBestLists:
    """The paths of each word that has both right and wrong ones: first the right, then the wrong."""

    feature_counts: csr_array  # a row for each distinct feature vector, and a column for each cost
    row_of: NDArray[np.intp]  # each path's row in `feature_counts`
    starts: NDArray[np.intp]  # for each word in turn, the index of its first right path and first wrong one
    weights: Floats  # each word's weight in the loss


@dataclass(frozen=True)
class Margins:
    """Constraints that keep generation right: `differences @ costs` should stay at or above `least`."""

    differences: Floats
    least: Floats


class Collector:
    """Builds the n-best lists, and then the margins for the lexicon words that it met in them."""

    def __init__(self, inspector: PathInspector) -> None:
        self._inspector = inspector
        self._column = {name: column for column, name in enumerate(inspector.grammar.costs)}
        self._strip_features = inspector.strip_features
        self._low_confidence = next(
            (label for label, (name, _) in inspector.feature_of.items() if name == "doubtful"), "\0"
        )
        self._known_outputs: dict[str, str] = {}  # an output for each feature sequence of a lexicon word

    def nbest_lists(
        self, examples: Mapping[Example, float], exact_case: bool, advance: Callable[[], object]
    ) -> NBestLists:
        inspector, casing = self._inspector, self._inspector.grammar.casing
        numbers: dict[tuple[str | None, str], dict[str, int]] = {}
        vectors: list[dict[int, float]] = []
        row_of: list[int] = []
        starts, weights = [], []

        @lru_cache(1)  # a hidden example comes straight after its visible copy
        def paths_of(word: str, pos: str | None) -> list[tuple[str, float]]:
            return inspector.paths(word, pos) if is_ambiguous(inspector, word, pos) else []

        for (word, pos, lemma, is_hidden), weight in examples.items():
            advance()
            paths, wanted = paths_of(word, pos), comparable(lemma, exact_case, casing)
            if not paths:
                continue
            if is_hidden:
                paths = self._without_rare_entries(paths)
            is_right = [
                comparable(found, exact_case, casing) == wanted
                for found in inspector.lemmas(paths, word, pos)
            ]
            if all(is_right) or not any(is_right):
                continue
            number_of = numbers.setdefault((pos, inspector.analyzer.query(word)[1]), {})
            sides: dict[bool, set[int]] = {True: set(), False: set()}
            extra = None
            for (output, _), side in zip(paths, is_right, strict=True):
                if (labels := output.translate(_BYTES)) not in number_of:
                    extra = inspector.extra_costs(word, pos) if extra is None else extra
                    number_of[labels] = len(vectors)
                    vectors.append(self._feature_vector(labels, extra))
                    if GUESS_LABEL not in labels:
                        self._known_outputs.setdefault(labels, output)
                sides[side].add(number_of[labels])
            for side_rows in sides.values():
                starts.append(len(row_of))
                row_of += sorted(side_rows)
            weights.append(weight)
        return NBestLists(
            self._matrix(vectors), np.array(row_of, np.intp), np.array(starts, np.intp), np.array(weights)
        )

    def _without_rare_entries(self, paths: list[tuple[str, float]]) -> list[tuple[str, float]]:
        """The paths that a rare word would have if the lexicon lacked it. [] if it is common or unknown."""
        feature_of = self._inspector.feature_of
        is_own = [GUESS_LABEL not in output or self._low_confidence in output for output, _ in paths]
        vectors = (
            dict(map(feature_of.__getitem__, output.translate(_BYTES)))
            for output, _ in compress(paths, is_own)
        )
        if min((vector.get("frequency", 0) for vector in vectors), default=0) < _RARE:
            return []
        return [path for path, own in zip(paths, is_own, strict=True) if not own]

    def margins(self, costs: Floats) -> Margins:
        """For a sample of the lexicon words met so far, the margin of the right form over its misspellings.

        Training on lemmas alone would let `skip_doubling` fall to 0, and `generate` would write huging.
        """
        rows = [
            row for lemma, tags in self._sample() for row in self._margins_of_best_form(lemma, tags, costs)
        ]
        differences = np.unique(np.array(rows).reshape(-1, len(costs)), axis=0)
        return Margins(differences, np.minimum(differences @ costs, _SAFE_MARGIN))

    def _sample(self) -> list[tuple[str, str]]:
        """A few (lemma, tags) pairs for each set of costs that occurs together on a path."""
        taken: Counter[frozenset[str]] = Counter()
        sample = []
        for labels, output in self._known_outputs.items():
            kind = frozenset(filter(is_cost, (self._inspector.feature_of[label][0] for label in labels)))
            taken[kind] += 1
            if taken[kind] <= _SAMPLES_OF_A_KIND:
                sample.append(self._lexical(output))
        return list(dict.fromkeys(sample))

    def _margins_of_best_form(self, lemma: str, tags: str, costs: Floats) -> Iterator[Floats]:
        """The feature vector of each competing form of this paradigm cell, minus that of the best form."""
        forms = dict(self._inspector.grammar.archive.generator(tags).paths(lemma, _FORMS_COMPARED))
        paths = [
            (form, output)
            for form in forms
            for output, _ in self._inspector.paths(from_labels(form), None)
            if output.translate(self._strip_features) == lemma and self._inspector.tags(output) == tags
        ]
        if len(forms) < 2 or not paths:
            return
        vectors = self._matrix([self._feature_vector(output, {}) for _, output in paths]).toarray()
        best = int(np.argmin(vectors @ costs))
        form, output = paths[best]
        # Poor starting costs may prefer a misspelling or a guess, whose margin should not be protected.
        if {NONSTANDARD_LABEL, GUESS_LABEL}.isdisjoint(output) and forms[form] == min(forms.values()):
            for (competitor, _), vector in zip(paths, vectors, strict=True):
                if competitor != form and (vector - vectors[best]) @ costs >= _LEAST_MARGIN:
                    yield vector - vectors[best]

    def _lexical(self, output: str) -> tuple[str, str]:
        return output.translate(self._strip_features), self._inspector.tags(output)

    def _feature_vector(self, output: str, extra: Penalties) -> dict[int, float]:
        vector: dict[int, float] = {}
        for name, amount in self._inspector.feature_counts(output, extra):
            vector[self._column[name]] = vector.get(self._column[name], 0) + amount
        return vector

    def _matrix(self, vectors: list[dict[int, float]]) -> csr_array:
        amounts = [amount for vector in vectors for amount in vector.values()]
        columns = np.array([column for vector in vectors for column in vector], np.intp)
        ends = np.cumsum([0, *map(len, vectors)])
        return csr_array((np.array(amounts), columns, ends), shape=(len(vectors), len(self._column)))
