"""Runs a part's function, with as many of its costs written as marks as leave its meaning unchanged.

In grammar format 2 a cost is a weight, and the run with plain weights is the truth. A run with marks is
kept only if it agrees with that one, both at the costs given and at others. A cost that cannot be a mark
stays a weight: it is *untraced*, and changing it takes a compile. Format 1 has only the run with marks.
"""

import random
from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from lemmatizer._archive.machines import INFLECTION
from lemmatizer._compiler.agreement import Relation
from lemmatizer._compiler.blame import blaming_grammar
from lemmatizer.errors import GrammarError
from lemmatizer.toolkit import Inflection, Sources
from lemmatizer.toolkit._costs import Ledger
from lemmatizer.toolkit._operations import without_flags
from lemmatizer.toolkit._sources import Reuse


@dataclass(frozen=True)
class Job:
    folder: Path
    costs: Mapping[str, float]
    lexicons: list[Path]
    costs_are_weights: bool
    untraced: Collection[str] | None = None  # if an earlier compile of these sources has found them


class Run(NamedTuple):
    built: Any
    sources: Sources
    faults: list[GrammarError]

    @property
    def ledger(self) -> Ledger:
        return self.sources._ledger

    @property
    def untraced(self) -> set[str]:
        return self.ledger.read | self.ledger.used.intersection(self.ledger.as_weights)


class Runner:
    def __init__(self, name: str, build: Callable[[Sources], Any], job: Job, reuser: Reuse | None) -> None:
        self._name, self._build, self._job, self._reuser = name, build, job, reuser

    def run(self) -> Run:
        job = self._job
        if not job.costs_are_weights:
            return self._run(job.costs, as_weights=())
        if self._name != INFLECTION:  # nothing traces the other parts
            return self._run(job.costs, as_weights=job.costs)
        if job.untraced is not None:
            return self._run(job.costs, as_weights=job.untraced)
        names = sorted(self._truth.ledger.used - self._truth.ledger.read)
        run = self._trace(names) or self._trace_most_of(names)
        if run is None:
            raise GrammarError(
                "a flag() changes what the grammar accepts; put it on the lexical side, beside a stem",
                job.folder,
            )
        return run

    @cached_property
    def _truth(self) -> Run:
        return self._plain(self._job.costs)

    @cached_property
    def _true_relations(self) -> list[Relation]:
        return self._relations(self._truth, self._job.costs)

    def _plain(self, costs: Mapping[str, float]) -> Run:
        with without_flags():
            return self._run(costs, as_weights=costs)

    def _trace_most_of(self, names: list[str]) -> Run | None:
        """Halves each group of costs that cannot be traced beside those found so far."""
        traced: list[str] = []
        best, failed = self._trace([]), [names]
        while best and failed:
            group = failed.pop()
            for half in (group[: len(group) // 2], group[len(group) // 2 :]) if len(group) > 1 else ():
                if run := self._trace(traced + half):
                    best, traced = run, traced + half
                else:
                    failed.append(half)
        return best

    def _trace(self, names: list[str]) -> Run | None:
        """The run with these costs as marks, if it agrees with plain weights."""
        costs, truth = self._job.costs, self._true_relations
        # Costs that are all zero would hide a lost mark.
        chance = random.Random(0)
        others = {**costs, **{name: chance.randint(16, 160) / 16 for name in names}}
        try:
            run = self._run(costs, as_weights=costs.keys() - names)
            agrees = self._relations(run, costs) == truth and (
                self._relations(run, others) == self._relations(self._plain(others), others)
            )
        except GrammarError:
            return None
        return run if agrees else None

    def _relations(self, run: Run, costs: Mapping[str, float]) -> list[Relation]:
        with blaming_grammar(self._job.folder):
            return [
                Relation("analyzer", run.built.analyzer, run.ledger.labels, costs),
                Relation("inflector", run.built.inflector, run.ledger.labels, costs, marks_on_input=True),
            ]

    def _run(self, costs: Mapping[str, float], as_weights: Collection[str]) -> Run:
        job = self._job
        sources = Sources(job.folder / "data", costs, job.lexicons)
        sources._ledger.as_weights, sources._ledger.flags_skips = as_weights, job.costs_are_weights
        sources._reuser = self._reuser
        faults: list[GrammarError] = []
        with blaming_grammar(job.folder, None if job.costs_are_weights else faults):
            built = self._build(sources)
            expected = Inflection.__name__ if self._name == INFLECTION else "dict"
            if type(built).__name__ != expected:
                raise TypeError(f"the part {self._name!r} must return {expected}, not {type(built).__name__}")
        return Run(built, sources, faults)
