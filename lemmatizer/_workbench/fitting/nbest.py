"""The paths that compete for each word, as arrays from which costs can be learned.

The traced machine gives every path whatever the costs, and a path's weight is linear in them. So the
words are searched once, and learning is arithmetic.
"""

from collections import Counter
from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass
from functools import lru_cache
from itertools import compress

import numpy as np
from numpy.typing import NDArray
from scipy.sparse import csr_array

from lemmatizer._archive.marks import is_cost
from lemmatizer._archive.pricing import Surcharges
from lemmatizer._engine import FIRST_MARK, from_labels
from lemmatizer._workbench.fitting.examples import Example
from lemmatizer._workbench.paths.inspector import GUESS_LABEL, NONSTANDARD_LABEL, Tracer, comparable

Floats = NDArray[np.float64]

_BYTES = dict.fromkeys(range(FIRST_MARK))
_FORMS_COMPARED = 4
_SAMPLES_OF_A_KIND = 5
_RARE = 12  # the frequency cost from which a word is like those that a lexicon lacks
_SAFE_LEAD, _LEAST_LEAD = 1.0, 0.1


@dataclass(frozen=True)
class Contests:
    """The paths of each word that has both right and wrong ones: first the right, then the wrong."""

    bills: csr_array  # each distinct bill: how many times it pays each cost
    bill_of: NDArray[np.intp]  # for each path
    starts: NDArray[np.intp]  # the first right path and the first wrong one, for each word in turn
    weights: Floats  # for each word


@dataclass(frozen=True)
class Leads:
    """What generation needs: `differences @ costs` must stay at `least` or above."""

    differences: Floats
    least: Floats


class Collector:
    def __init__(self, tracer: Tracer) -> None:
        self._tracer = tracer
        self._column = {name: column for column, name in enumerate(tracer.grammar.costs)}
        self._marks = tracer.no_marks
        self._doubtful = next(
            (label for label, (name, _) in tracer.marks.items() if name == "doubtful"), "\0"
        )
        self._known_traces: dict[str, str] = {}  # one for each bill of a known word

    def contests(
        self, examples: Mapping[Example, float], exact_case: bool, advance: Callable[[], None]
    ) -> Contests:
        tracer = self._tracer
        numbers: dict[tuple[str | None, str], dict[str, int]] = {}
        bills: list[dict[int, float]] = []
        bill_of: list[int] = []
        starts, weights = [], []
        paths_of = lru_cache(1)(tracer.paths)  # a hidden example follows its twin
        for (word, pos, lemma, is_hidden), weight in examples.items():
            advance()
            paths, wanted = paths_of(word, pos), comparable(lemma, exact_case)
            if is_hidden:
                paths = self._without_rare_entries(paths)
            is_right = [comparable(found, exact_case) == wanted for found in tracer.lemmas(paths, word, pos)]
            if all(is_right) or not any(is_right):
                continue
            number_of = numbers.setdefault((pos, tracer.analyzer.query(word)[1]), {})
            sides: dict[bool, set[int]] = {True: set(), False: set()}
            added = None
            for (trace, _), side in zip(paths, is_right, strict=True):
                if (marks := trace.translate(_BYTES)) not in number_of:
                    added = tracer.surcharges(word, pos) if added is None else added
                    number_of[marks] = len(bills)
                    bills.append(self._bill(marks, added))
                    if GUESS_LABEL not in marks:
                        self._known_traces.setdefault(marks, trace)
                sides[side].add(number_of[marks])
            for side_bills in sides.values():
                starts.append(len(bill_of))
                bill_of += sorted(side_bills)
            weights.append(weight)
        return Contests(
            self._matrix(bills), np.array(bill_of, np.intp), np.array(starts, np.intp), np.array(weights)
        )

    def _without_rare_entries(self, paths: list[tuple[str, float]]) -> list[tuple[str, float]]:
        """The paths that the word would have if the lexicon lacked it; none if it is common, or lacks it."""
        marks = self._tracer.marks
        is_own = [GUESS_LABEL not in trace or self._doubtful in trace for trace, _ in paths]
        bills = (
            dict(map(marks.__getitem__, trace.translate(_BYTES))) for trace, _ in compress(paths, is_own)
        )
        if min((bill.get("frequency", 0) for bill in bills), default=0) < _RARE:
            return []
        return [path for path, own in zip(paths, is_own, strict=True) if not own]

    def leads(self, costs: Floats) -> Leads:
        """For a sample of the known words met so far, how far each one's form leads its misspellings.

        Lemmas alone would let `skip_doubling` fall to nothing, and then `generate` would write huging.
        """
        rows = [row for lemma, tags in self._sample() for row in self._lead_of_best_form(lemma, tags, costs)]
        differences = np.unique(np.array(rows).reshape(-1, len(costs)), axis=0)
        return Leads(differences, np.minimum(differences @ costs, _SAFE_LEAD))

    def _sample(self) -> list[tuple[str, str]]:
        taken: Counter[frozenset[str]] = Counter()
        sample = []
        for marks, trace in self._known_traces.items():
            kind = frozenset(filter(is_cost, (self._tracer.marks[label][0] for label in marks)))
            taken[kind] += 1
            if taken[kind] <= _SAMPLES_OF_A_KIND:
                sample.append(self._lexical(trace))
        return list(dict.fromkeys(sample))

    def _lead_of_best_form(self, lemma: str, tags: str, costs: Floats) -> Iterator[Floats]:
        forms = dict(self._tracer.grammar.archive.generator(tags).paths(lemma, _FORMS_COMPARED))
        paths = [
            (form, trace)
            for form in forms
            for trace, _ in self._tracer.paths(from_labels(form), None)
            if trace.translate(self._marks) == lemma and self._tracer.tags(trace) == tags
        ]
        if len(forms) < 2 or not paths:
            return
        bills = self._matrix([self._bill(trace, {}) for _, trace in paths]).toarray()
        best = int(np.argmin(bills @ costs))
        form, trace = paths[best]
        # Poor starting costs may prefer a wrong form, or a guess, and that is not worth keeping.
        if {NONSTANDARD_LABEL, GUESS_LABEL}.isdisjoint(trace) and forms[form] == min(forms.values()):
            for (rival, _), bill in zip(paths, bills, strict=True):
                if rival != form and (bill - bills[best]) @ costs >= _LEAST_LEAD:
                    yield bill - bills[best]

    def _lexical(self, trace: str) -> tuple[str, str]:
        return trace.translate(self._marks), self._tracer.tags(trace)

    def _bill(self, trace: str, added: Surcharges) -> dict[int, float]:
        bill: dict[int, float] = {}
        for name, amount in self._tracer.payments(trace, added):
            bill[self._column[name]] = bill.get(self._column[name], 0) + amount
        return bill

    def _matrix(self, bills: list[dict[int, float]]) -> csr_array:
        amounts = [amount for bill in bills for amount in bill.values()]
        columns = np.array([column for bill in bills for column in bill], np.intp)
        ends = np.cumsum([0, *map(len, bills)])
        return csr_array((np.array(amounts), columns, ends), shape=(len(bills), len(self._column)))
