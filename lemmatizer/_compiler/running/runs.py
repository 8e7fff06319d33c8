"""Runs a part's function, and traces as many of its costs as leave its meaning unchanged.

What a grammar means is what it builds with ordinary weights. So a traced run is kept only if it is equivalent
to that reference run, both at the costs given and at others. A cost that fails stays a weight: it is
*untraced*, and changing it takes a compile. A grammar that is not verified has only the traced run.
"""

import random
from collections.abc import Collection, Mapping
from functools import cached_property
from pathlib import Path
from typing import Any, NamedTuple

from lemmatizer._archive.names import INFLECTION
from lemmatizer._compiler.folder.errors import locating_errors
from lemmatizer._compiler.folder.file_access import recording_reads
from lemmatizer._compiler.job import Job
from lemmatizer._compiler.running.equivalence import Relation
from lemmatizer.errors import GrammarError
from lemmatizer.toolkit import Inflection, Sources
from lemmatizer.toolkit._sources import Reuse
from lemmatizer.toolkit._tracing.tracer import Tracer, writing_flags


class Run(NamedTuple):
    built: Any
    sources: Sources
    faults: list[GrammarError]

    @property
    def tracer(self) -> Tracer:
        return self.sources._tracer


class PartBuilder:
    def __init__(self, name: str, job: Job, reuse: Reuse | None) -> None:
        self._name, self._job, self._reuse = name, job, reuse
        self.files_read: set[Path] = set()  # by any run

    def run(self) -> Run:
        job = self._job
        if not job.grammar.conventions.verifies:
            return self._run(job.costs, traced=job.costs)
        if self._name != INFLECTION:  # the archive keeps the names of no other part's costs
            return self._run(job.costs, traced=())
        if job.untraced is not None:
            return self._run(job.costs, traced=job.costs.keys() - job.untraced)
        names = sorted(self._reference.tracer.used - self._reference.tracer.read_as_numbers)
        run = self._verified_run(names) or self._bisect(names)
        if run is None:
            raise GrammarError(
                "a flag() changes what the grammar accepts; put it on the lexical side, beside a stem",
                job.folder,
            )
        return run

    @cached_property
    def _reference(self) -> Run:
        return self._reference_run(self._job.costs)

    @cached_property
    def _reference_relations(self) -> list[Relation]:
        return self._relations(self._reference, self._job.costs)

    def _reference_run(self, costs: Mapping[str, float]) -> Run:
        return self._run(costs, traced=(), writes_flags=False)

    def _bisect(self, names: list[str]) -> Run | None:
        """Halves each group of costs that cannot be traced beside those found so far."""
        traced: list[str] = []
        best, failed = self._verified_run([]), [names]
        while best and failed:
            group = failed.pop()
            for half in (group[: len(group) // 2], group[len(group) // 2 :]) if len(group) > 1 else ():
                if run := self._verified_run(traced + half):
                    best, traced = run, traced + half
                else:
                    failed.append(half)
        return best

    def _verified_run(self, names: list[str]) -> Run | None:
        """The run with these costs traced, if it is equivalent to the reference."""
        costs, reference = self._job.costs, self._reference_relations
        # Costs that are all zero would hide a lost label.
        chance = random.Random(0)
        others = {**costs, **{name: chance.randint(16, 160) / 16 for name in names}}
        try:
            run = self._run(costs, traced={*names})
            is_equivalent = self._relations(run, costs) == reference and (
                self._relations(run, others) == self._relations(self._reference_run(others), others)
            )
        except GrammarError:
            return None
        return run if is_equivalent else None

    def _relations(self, run: Run, costs: Mapping[str, float]) -> list[Relation]:
        with locating_errors(self._job.folder):
            return [
                Relation("analyzer", run.built.analyzer, run.tracer.labels, costs),
                Relation("inflector", run.built.inflector, run.tracer.labels, costs, labels_on_input=True),
            ]

    def _run(self, costs: Mapping[str, float], traced: Collection[str], writes_flags: bool = True) -> Run:
        job, conventions = self._job, self._job.grammar.conventions
        sources = Sources(job.folder / "data", costs, job.lexicons)
        sources._reuse = self._reuse
        tracer = sources._tracer
        tracer.traced_costs, tracer.traces_tags = traced, True
        tracer.flags_skipped_rules = conventions.adds_default_labels
        faults: list[GrammarError] = []
        with (
            locating_errors(job.folder, faults if conventions.tolerates_faults else None),
            writing_flags(writes_flags),
            recording_reads() as files_read,
        ):
            built = job.grammar.parts[self._name](sources)
            expected = Inflection.__name__ if self._name == INFLECTION else "dict"
            if type(built).__name__ != expected:
                raise TypeError(f"the part {self._name!r} must return {expected}, not {type(built).__name__}")
        self.files_read |= files_read
        return Run(built, sources, faults)
