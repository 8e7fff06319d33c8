"""Compiles one part of a grammar: runs its function, checks the result, and optimizes its FSTs."""

from collections.abc import Callable, Iterator, Mapping
from functools import partial
from pathlib import Path

from pynini import Fst

from lemmatizer._archive import Archive, names
from lemmatizer._archive.feature_labels import is_cost
from lemmatizer._archive.label_costs import label_cost
from lemmatizer._archive.records import PartRecord
from lemmatizer._archive.stored_fst import Encoded
from lemmatizer._compiler.folder.errors import locating_errors
from lemmatizer._compiler.incremental.fingerprints import dependencies
from lemmatizer._compiler.incremental.morphotactics import MorphotacticsCache
from lemmatizer._compiler.job import CompiledPart, Job, Report
from lemmatizer._compiler.optimizing.encoding import as_openfst, as_packed, checked_search
from lemmatizer._compiler.optimizing.inflection import encode_analyzer, encode_rules, gather_facts
from lemmatizer._compiler.optimizing.weights import minimal_weighted
from lemmatizer._compiler.parallel import run_all
from lemmatizer._compiler.running.checks import InflectionChecker, negative_weights, why_empty
from lemmatizer._compiler.running.default_labels import with_default_labels
from lemmatizer._compiler.running.runs import PartBuilder, Run
from lemmatizer._compiler.running.table_checks import table_faults
from lemmatizer.errors import GrammarError
from lemmatizer.toolkit import Inflection
from lemmatizer.toolkit._algorithms import connected, is_weighted
from lemmatizer.toolkit._tracing.labels import labels_on_input
from lemmatizer.toolkit._tracing.tracer import SKIP, writing_flags

_Encoder = Callable[[], dict[str, Encoded]]


def compile_part(name: str, job: Job, earlier: list[Archive], report: Report) -> CompiledPart:
    report(f"{name}: composing the grammar")
    if name == names.INFLECTION:
        return _compile_inflection(job, earlier, report)
    builder = PartBuilder(name, job, None)
    run = builder.run()
    with locating_errors(job.folder):
        fsts = _optimize(name, {"its FSTs": partial(_encode_all, run, job)}, report)
        # A cost whose paths the grammar has pruned cannot change the part.
        labels = {label for fst in run.built.values() for label in labels_on_input(fst)}
    paid = {cost for (cost, _), label in run.tracer.labels.items() if label in labels and is_cost(cost)}
    return CompiledPart(_record(name, job, run, paid | run.tracer.untraced, builder.files_read), fsts)


def _compile_inflection(job: Job, earlier: list[Archive], report: Report) -> CompiledPart:
    cache = MorphotacticsCache(job, earlier, report)
    builder = PartBuilder(names.INFLECTION, job, None if job.grammar.conventions.verifies else cache)
    run = builder.run()
    untraced = sorted(run.tracer.untraced)
    with locating_errors(job.folder), writing_flags():
        inflection = _usable_inflection(run, job)
        run.tracer.traced_costs = job.costs  # what the tables name is paid at run time
        facts = gather_facts(inflection, run.sources)
        features = {label: feature for feature, label in run.tracer.labels.items()}

        def analyzer() -> dict[str, Encoded]:
            return {names.ANALYZER: encode_analyzer(inflection.analyzer, features, job.costs)}

        def rules() -> dict[str, Encoded]:
            words = cache.encoded(inflection.morphotactics) or as_packed(inflection.morphotactics)
            return encode_rules(inflection, facts, features, job.costs) | {names.MORPHOTACTICS: words}

        fsts = _optimize(names.INFLECTION, {"the analyzer": analyzer, "the rules": rules}, report)
        run.faults.extend(_epsilon_cycles(fsts, job))
        checker = InflectionChecker(inflection, run.sources, fsts[names.ANALYZER], facts)
        if job.untraced is None:
            run.faults.extend([*checker.dead_rules(), *checker.lost_entries()])
            run.faults.extend(table_faults(inflection, run.sources, fsts[names.ANALYZER], facts))

    in_tables = {row[2] for rows in facts["selectors"].values() for row in rows}
    in_tables |= {cost for costs in facts["case_costs"].values() for cost in costs.values()}
    paid = {*checker.paid_costs, *untraced, *in_tables, inflection.guess_in_generation}
    record = _record(names.INFLECTION, job, run, run.tracer.used, builder.files_read | cache.files_read)
    record["facts"] = facts
    record["unpaid_costs"] = sorted(run.tracer.used - paid)
    record["has_weights"] = is_weighted(inflection.analyzer)
    record["untraced_costs"] = untraced
    record["untraced_rules"] = [
        name
        for name, costs in facts["rules"]
        if all(cost.startswith(SKIP) for cost in costs) or is_weighted(inflection.rules[name])
    ]
    cache.offer(inflection.morphotactics, record)
    return CompiledPart(record, fsts)


def _usable_inflection(run: Run, job: Job) -> Inflection:
    """What the run built, with the labels that the run time needs. Raises GrammarError if it cannot serve."""
    inflection: Inflection = run.built
    conventions = job.grammar.conventions
    if not run.faults:
        run.faults.extend(negative_weights(inflection, run.sources))
    if not conventions.tolerates_faults:
        if run.faults:
            raise run.faults[0]
        if not connected(inflection.analyzer).num_states():
            raise why_empty(inflection, run.sources)
    return with_default_labels(inflection, run.sources) if conventions.adds_default_labels else inflection


def _epsilon_cycles(fsts: Mapping[str, Encoded], job: Job) -> Iterator[GrammarError]:
    """Raises the first, unless the grammar's format tolerates faults."""
    for what, name in (("analyzer", names.ANALYZER), ("inflector", names.INFLECTOR)):
        try:
            checked_search(what, fsts[name])
        except ValueError as error:
            if not job.grammar.conventions.tolerates_faults:
                raise
            yield GrammarError(str(error), job.folder)


def _encode_all(run: Run, job: Job) -> dict[str, Encoded]:
    costs = {label: label_cost(feature, job.costs, {}) for feature, label in run.tracer.labels.items()}
    fsts: Mapping[str, Fst] = run.built
    is_determinizable = not job.grammar.conventions.verifies
    return {
        name: (as_packed if name.startswith("_") else as_openfst)(
            minimal_weighted(fst, costs, is_determinizable=is_determinizable)
        )
        for name, fst in fsts.items()
    }


def _optimize(part: str, encoders: Mapping[str, _Encoder], report: Report) -> dict[str, Encoded]:
    """Side by side; the longest should come first."""

    def encode(what: str, report: Report) -> dict[str, Encoded]:
        fsts = encoders[what]()
        report(f"{part}: finished {what}")
        return fsts

    report(f"{part}: optimizing {' and '.join(encoders)}")
    results = run_all([partial(encode, what) for what in encoders], report)
    return {name: fst for fsts in results for name, fst in fsts.items()}


def _record(name: str, job: Job, run: Run, costs: set[str], files_read: set[Path]) -> PartRecord:
    used = dependencies(job, job.grammar.parts[name], costs, run.sources._tables_read, files_read)
    return PartRecord(
        fingerprint=used["fingerprint"],
        costs=used["costs"],
        tables=used["tables"],
        files=used["files"],
        features=list(run.tracer.labels),
        warnings=list(dict.fromkeys(_portable(fault, job.folder) for fault in run.faults)),
    )


def _portable(fault: GrammarError, folder: Path) -> tuple[str, str, int | None]:
    """The archive does not record where the folder was."""
    file, folder = Path(fault.file or folder).resolve(), folder.resolve()
    name = file.relative_to(folder).as_posix() if file.is_relative_to(folder) else str(file)
    return fault.cause, name, fault.line
