"""Compiles one part of a grammar."""

import hashlib
import json
from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

import pynini
from pynini import Fst

from lemmatizer._archive.machines import INFLECTION
from lemmatizer._archive.manifest import PartRecord
from lemmatizer._archive.marks import Mark, is_cost
from lemmatizer._archive.pricing import price
from lemmatizer._compiler.inflection import BACKWARDS, InflectionShaper, gather_facts
from lemmatizer._compiler.loading import blaming_grammar, modules_of
from lemmatizer._compiler.parallel import Report, run_all
from lemmatizer._compiler.shaping import serialize, weigh
from lemmatizer._engine import FIRST_MARK
from lemmatizer.toolkit import Inflection, Sources
from lemmatizer.toolkit._operations import marks_on_input
from lemmatizer.toolkit._sources import LEXICON, lexicon_tables

_PACKAGE = Path(__file__).parent.parent
_COMPILER_SOURCES = (
    "_compiler/*.py",
    "toolkit/*.py",
    "_sources/*.py",
    "_archive/pricing.py",
    "_archive/marks.py",
)


class CompiledPart(NamedTuple):
    record: PartRecord
    machines: Mapping[str, bytes | memoryview]
    backwards: Iterable[str]


@dataclass(frozen=True)
class Job:
    folder: Path
    costs: Mapping[str, float]
    lexicons: list[Path]

    def fingerprint(self, build: Callable[..., Any], costs: list[str], tables: list[str]) -> str:
        """Changes with anything that a part which uses these costs and tables was built from."""
        data = self.folder / "data"
        files = modules_of(build, self.folder)
        files += [file for pattern in _COMPILER_SOURCES for file in sorted(_PACKAGE.glob(pattern))]
        for table in tables:
            files += [*lexicon_tables(data), *self.lexicons] if table == LEXICON else [data / table]
        digests = [
            hashlib.sha256(file.read_bytes()).hexdigest() if file.is_file() else None for file in files
        ]
        return hashlib.sha256(
            json.dumps([digests, [self.costs.get(name) for name in costs]]).encode()
        ).hexdigest()


def compile_part(name: str, build: Callable[[Sources], Any], job: Job, report: Report) -> CompiledPart:
    sources = Sources(job.folder / "data", job.costs, job.lexicons)
    report(f"{name}: composing the grammar")
    with blaming_grammar(job.folder):
        built = build(sources)
        if type(built).__name__ != (expected := Inflection.__name__ if name == INFLECTION else "dict"):
            raise TypeError(f"the part {name!r} must return {expected}, not {type(built).__name__}")
        facts = gather_facts(built, sources) if name == INFLECTION else None
        marks = list(sources._marks.labels)
        if facts:
            shapers = InflectionShaper(built, facts, marks, job.costs).jobs()
        else:
            shapers = {"its machines": partial(_weigh_all, built, marks, job.costs)}
        report(f"{name}: optimizing {' and '.join(shapers)}")
        machines = {}
        for shaped in run_all([partial(_shape, name, *shaper) for shaper in shapers.items()], report):
            machines.update(shaped)
    # A cost whose paths the grammar has pruned cannot change the part.
    paid = marks if facts else [marks[m - FIRST_MARK] for fst in built.values() for m in marks_on_input(fst)]
    costs = sorted({name for name, _ in paid if is_cost(name)})
    tables = sorted(sources._tables_read)
    record = PartRecord(
        fingerprint=job.fingerprint(build, costs, tables), costs=costs, tables=tables, marks=marks
    )
    if facts:
        record["facts"] = dict(facts)
    return CompiledPart(record, machines, BACKWARDS if facts else ())


def _shape(part: str, what: str, shaper: Callable[[], dict[str, bytes]], report: Report) -> dict[str, bytes]:
    machines = shaper()
    report(f"{part}: finished {what}")
    return machines


def _weigh_all(
    machines: Mapping[str, Fst], marks: list[Mark], costs: Mapping[str, float]
) -> dict[str, bytes]:
    prices = {label: price(mark, costs, {}) for label, mark in enumerate(marks, FIRST_MARK)}
    return {name: serialize(weigh(pynini.invert(fst), prices).invert()) for name, fst in machines.items()}
