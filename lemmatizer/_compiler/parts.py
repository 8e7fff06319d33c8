"""Compiles one part of a grammar."""

from collections.abc import Callable, Iterable, Mapping
from functools import partial
from pathlib import Path
from typing import Any, NamedTuple

from pynini import Fst

from lemmatizer._archive import Archive
from lemmatizer._archive.machines import INFLECTION, TRACED
from lemmatizer._archive.marks import Mark, is_cost
from lemmatizer._archive.pricing import price
from lemmatizer._archive.records import PartRecord
from lemmatizer._compiler.blame import blaming_grammar
from lemmatizer._compiler.checks import InflectionChecker, negative_weights, why_empty
from lemmatizer._compiler.conventions import with_marks
from lemmatizer._compiler.fingerprints import fingerprint
from lemmatizer._compiler.inflection import InflectionShaper, gather_facts
from lemmatizer._compiler.parallel import Report, run_all
from lemmatizer._compiler.reuse import Reuser
from lemmatizer._compiler.runs import Job, Run, Runner
from lemmatizer._compiler.shaping import as_packed, as_plain, weigh, without_fences
from lemmatizer._engine import FIRST_MARK, can_build
from lemmatizer.errors import GrammarError
from lemmatizer.toolkit import Sources
from lemmatizer.toolkit._arrays import arrays_of, inverted
from lemmatizer.toolkit._costs import SKIP
from lemmatizer.toolkit._operations import is_weighted, marks_on_input

_Shapers = Mapping[str, Callable[[], dict[str, bytes]]]


class CompiledPart(NamedTuple):
    record: PartRecord
    machines: Mapping[str, bytes]
    backwards: Iterable[str]
    shortcuts: dict[str, list[int]] | None = None  # as the manifest has them


def compile_part(
    name: str, build: Callable[[Sources], Any], job: Job, earlier: list[Archive], report: Report
) -> CompiledPart:
    report(f"{name}: composing the grammar")
    reuser = Reuser(job, earlier, report) if name == INFLECTION and not job.costs_are_weights else None
    run = Runner(name, build, job, reuser).run()

    def shape(shapers: _Shapers) -> dict[str, bytes]:
        report(f"{name}: optimizing {' and '.join(shapers)}")
        shaped = run_all([partial(_shape, name, *shaper) for shaper in shapers.items()], report)
        return {key: machine for machines in shaped for key, machine in machines.items()}

    record = PartRecord(fingerprint="", costs=[], tables=[], marks=[])
    with blaming_grammar(job.folder):
        machines = (_inflection if name == INFLECTION else _other_part)(run, job, record, shape)
    if reuser:
        reuser.finish(run, record, machines)
    record["marks"] = list(run.ledger.labels)
    record["tables"] = sorted(run.sources._tables_read)
    record["fingerprint"] = fingerprint(job, build, record["costs"], record["tables"])
    record["warnings"] = list(dict.fromkeys(_portable(fault, job.folder) for fault in run.faults))
    return CompiledPart(record, machines, [TRACED] if name == INFLECTION else ())


def _inflection(
    run: Run, job: Job, record: PartRecord, shape: Callable[[_Shapers], dict[str, bytes]]
) -> dict[str, bytes]:
    inflection, sources = run.built, run.sources
    if not run.faults:
        run.faults.extend(negative_weights(inflection, sources))
    if job.costs_are_weights:
        if run.faults:
            raise run.faults[0]
        if not inflection.analyzer.copy().connect().num_states():
            raise why_empty(inflection, sources)
        inflection = with_marks(inflection, sources)
    record["untraced_costs"] = sorted(run.untraced)
    run.ledger.as_weights = ()  # what the tables name is priced at run time
    facts = gather_facts(inflection, sources)
    shaper = InflectionShaper(inflection, facts, list(run.ledger.labels), job.costs)
    machines = shape(shaper.jobs())
    checker = InflectionChecker(inflection, sources, machines, facts)
    if job.untraced is None:
        run.faults.extend([*checker.dead_rules(), *checker.lost_entries()])
    in_tables = {row[2] for rows in facts["selectors"].values() for row in rows}
    in_tables |= {cost for costs in facts["case_costs"].values() for cost in costs.values()}
    paid = {*checker.paid_costs, *record["untraced_costs"], *in_tables, inflection.guess_in_generation}
    record["costs"] = sorted(run.ledger.used)
    record["unpaid_costs"] = sorted(run.ledger.used - paid)
    record["has_weights"] = is_weighted(inflection.analyzer)
    record["untraced_rules"] = [
        name
        for name, costs in facts["rules"]
        if all(cost.startswith(SKIP) for cost in costs) or is_weighted(inflection.rules[name])
    ]
    record["facts"] = facts
    return machines


def _other_part(
    run: Run, job: Job, record: PartRecord, shape: Callable[[_Shapers], dict[str, bytes]]
) -> dict[str, bytes]:
    marks = list(run.ledger.labels)
    machines = shape({"its machines": partial(_weigh_all, run.built, marks, job)})
    # A cost whose paths the grammar has pruned cannot change the part.
    paid = {marks[label - FIRST_MARK][0] for fst in run.built.values() for label in marks_on_input(fst)}
    record["costs"] = sorted({*filter(is_cost, paid), *run.untraced})
    return machines


def _portable(fault: GrammarError, folder: Path) -> tuple[str, str, int | None]:
    """The archive does not record where the folder was."""
    file, folder = Path(fault.file or folder).resolve(), folder.resolve()
    return (
        fault.cause,
        file.relative_to(folder).as_posix() if file.is_relative_to(folder) else str(file),
        fault.line,
    )


def _shape(part: str, what: str, shaper: Callable[[], dict[str, bytes]], report: Report) -> dict[str, bytes]:
    machines = shaper()
    report(f"{part}: finished {what}")
    return machines


def _weigh_all(machines: Mapping[str, Fst], marks: list[Mark], job: Job) -> dict[str, bytes]:
    prices = {label: price(mark, job.costs, {}) for label, mark in enumerate(marks, FIRST_MARK)}
    is_tame, shaped = not job.costs_are_weights, {}
    for name, fst in machines.items():
        arrays = inverted(without_fences(weigh(inverted(arrays_of(fst)), prices, is_tame=is_tame)))
        is_plain = not name.startswith("_")
        shaped[name] = (as_plain if is_plain else as_packed)(arrays, is_tame and can_build())
    return shaped
