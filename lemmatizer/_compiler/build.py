"""Compiles the parts of a grammar that have changed, and writes them all to one archive."""

import warnings
from collections.abc import Collection, Iterator, Mapping
from functools import partial
from pathlib import Path

from lemmatizer._archive import Archive, names
from lemmatizer._archive.far import is_far
from lemmatizer._archive.feature_labels import RUN_TIME_COSTS
from lemmatizer._archive.manifest import FORMAT_VERSION, HEADER_ENTRY, PACKED_ENTRY, write_archive
from lemmatizer._archive.records import Manifest, is_tabular
from lemmatizer._archive.stored_fst import Encoded
from lemmatizer._compiler.folder.definitions import find_cost
from lemmatizer._compiler.folder.files import costs_file_of, source_digests
from lemmatizer._compiler.folder.loading import load_grammar
from lemmatizer._compiler.incremental.parts import earlier_archives, unchanged_part
from lemmatizer._compiler.job import CompiledPart, Job, Report
from lemmatizer._compiler.optimizing.derived import derive
from lemmatizer._compiler.parallel import run_all
from lemmatizer._compiler.parts import compile_part
from lemmatizer._sources.costs import change_costs, read_costs
from lemmatizer._streams.destinations import check_name, check_not_input, check_replaceable
from lemmatizer._streams.lines import read_lines
from lemmatizer._streams.writing import atomic_output
from lemmatizer.errors import GrammarError, GrammarWarning, UsageError

_COSTS_REPORTED = 5


def build_archive(
    output: Path,
    folder: Path,
    changed_costs: Mapping[str, float],
    lexicons: list[Path],
    progress: Report,
    untraced: Collection[str] | None = None,
    *,
    compact: bool = False,
    draft: bool = False,
    force: bool = False,
) -> None:
    """`untraced` is for recompiling with new costs, as `tune` does: those that the first compile left as
    ordinary weights. The grammar has been verified and linted then, and is not again."""
    _check_output(output, lexicons)
    grammar, costs_file = load_grammar(folder), costs_file_of(folder)
    job = Job(folder, grammar, change_costs(read_costs(costs_file), changed_costs), lexicons, untraced)
    compact = compact or grammar.conventions.is_compact
    manifest = Manifest(
        format=FORMAT_VERSION,
        costs=dict(job.costs),
        costs_file="\n".join(read_lines(costs_file)),
        fsts={},
        parts={},
        has_added_words=bool(lexicons),
    )
    with atomic_output(output) as file:  # first, so that a bad path fails before the work is done
        parts = _compile_parts(job, [] if force else [*earlier_archives(output)], progress, compact, draft)
        fsts: dict[str, Encoded] = {}
        for part_name, part in sorted(parts.items()):
            manifest["parts"][part_name] = part.record
            for name, fst in part.fsts.items():
                is_reserved = name in names.DERIVED and part_name != names.INFLECTION
                if is_reserved or name in (*fsts, HEADER_ENTRY, PACKED_ENTRY):
                    raise GrammarError(f"the FST name {name!r} is taken", folder)
                fsts[name] = fst
                manifest["fsts"][name] = {
                    "part": part_name,
                    "crc32": 0,  # `write_archive` fills it in
                    "is_reversed": name == names.ANALYZER,
                }
        manifest["suffix_edit_starts"] = dict(parts[names.INFLECTION].suffix_edit_starts)
        manifest["sources"] = source_digests(folder, manifest)
        write_archive(file, manifest, fsts)
    if untraced is None:
        for fault in [*grammar.faults, *_faults(manifest, folder)]:
            warnings.warn(str(fault), GrammarWarning, stacklevel=3)


def _compile_parts(
    job: Job, earlier: list[Archive], progress: Report, compact: bool, draft: bool
) -> dict[str, CompiledPart]:
    parts = {name: part for name in job.grammar.parts if (part := unchanged_part(name, job, earlier))}
    for name in parts:
        progress(f"{name}: unchanged")

    def finish(name: str, report: Report) -> CompiledPart:
        part = parts.get(name) or compile_part(name, job, earlier, report)
        if name != names.INFLECTION:
            return part
        derived = derive(part, job, earlier, report, compact=compact, draft=draft)
        return CompiledPart(part.record, {**part.fsts, **derived.fsts}, derived.suffix_edit_starts)

    unfinished = [name for name in job.grammar.parts if name not in parts or name == names.INFLECTION]
    finished = run_all([partial(finish, name) for name in unfinished], progress)
    return parts | dict(zip(unfinished, finished, strict=True))


def _faults(manifest: Manifest, folder: Path) -> Iterator[GrammarError]:
    """From the records, so that a part which was not rebuilt has its warnings again."""
    paid = set(RUN_TIME_COSTS)
    for record in manifest["parts"].values():
        yield from (
            GrammarError(cause, folder / file, line) for cause, file, line in record.get("warnings", ())
        )
        paid |= set(record["costs"]).difference(record.get("unpaid_costs", ()))
    if is_tabular(manifest["parts"][names.INFLECTION]["facts"]):
        return  # it starts with a cost for every kind of row, used or not
    unpaid = [name for name in manifest["costs"] if name not in paid]
    if len(unpaid) > _COSTS_REPORTED:
        cause = f"no path pays {len(unpaid)} of the costs: {', '.join(unpaid)}"
        yield GrammarError(cause, costs_file_of(folder))
    else:
        yield from (
            GrammarError(f"no path pays the cost {name}", *find_cost(folder, name)) for name in unpaid
        )


def _check_output(output: Path, lexicons: list[Path]) -> None:
    check_not_input(output, lexicons, "a lexicon")
    check_replaceable(output, "an archive", _is_archive)
    check_name(output, "an archive", (".far", ".fst"), ".far")
    if output.suffix.lower() == ".gz":
        raise UsageError("an archive cannot be compressed; end the name in .far", output)


def _is_archive(path: Path) -> bool:
    """One that is too damaged to know by its first bytes is known by its name."""
    with path.open("rb") as file:
        return is_far(memoryview(file.read(4))) or path.resolve().suffix.lower() == ".far"
