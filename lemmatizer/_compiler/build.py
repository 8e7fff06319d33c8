"""Compiles the parts of a grammar that have changed, and writes them all to one archive."""

import warnings
import zlib
from collections.abc import Callable, Collection, Iterator, Mapping
from contextlib import suppress
from functools import partial
from pathlib import Path

from lemmatizer._archive import Archive
from lemmatizer._archive.far import is_far, write_far
from lemmatizer._archive.machines import INFLECTION
from lemmatizer._archive.manifest import FORMAT_VERSION, MANIFEST_ENTRIES, encode_manifest
from lemmatizer._archive.marks import RUN_TIME_COSTS
from lemmatizer._archive.records import Manifest
from lemmatizer._compiler.derived import DERIVED, with_derived
from lemmatizer._compiler.fingerprints import fingerprint
from lemmatizer._compiler.folder import costs_file_of, source_digests
from lemmatizer._compiler.loading import load_grammar
from lemmatizer._compiler.parallel import Report, run_all
from lemmatizer._compiler.parts import CompiledPart, compile_part
from lemmatizer._compiler.places import find_cost
from lemmatizer._compiler.runs import Job
from lemmatizer._installation import BUILT_IN_ARCHIVE
from lemmatizer._sources.costs import change_costs, read_costs
from lemmatizer._streams.destinations import check_name, check_not_input, check_replaceable
from lemmatizer._streams.lines import read_lines
from lemmatizer._streams.writing import atomic_output
from lemmatizer.errors import ArchiveError, GrammarError, GrammarWarning, UsageError

_COSTS_REPORTED = 5


def build_archive(
    output: Path,
    folder: Path,
    changed_costs: Mapping[str, float],
    lexicons: list[Path],
    progress: Callable[[str], object],
    untraced: Collection[str] | None = None,
    *,
    compact: bool = False,
    draft: bool = False,
) -> None:
    """`untraced`: the costs that a compile of the same sources left as weights. It skips the checks."""
    _check_output(output, lexicons)
    builders, costs_are_weights, faults = load_grammar(folder)
    costs_file = costs_file_of(folder)
    job = Job(
        folder, change_costs(read_costs(costs_file), changed_costs), lexicons, costs_are_weights, untraced
    )
    manifest = Manifest(
        format=FORMAT_VERSION,
        costs=dict(job.costs),
        costs_file="\n".join(read_lines(costs_file)),
        machines={},
        parts={},
        has_added_words=bool(lexicons),
        is_draft=draft,
    )
    with atomic_output(output) as file:  # first, so that a bad path fails before the work is done
        earlier = [*_earlier_archives(output)]
        parts = {name: part for name in builders if (part := _unchanged(name, builders[name], job, earlier))}
        for name in parts:
            progress(f"{name}: unchanged")

        def finish(name: str, report: Report) -> CompiledPart:
            part = parts.get(name) or compile_part(name, builders[name], job, earlier, report)
            if name != INFLECTION:
                return part
            return with_derived(part, job, earlier, report, compact=compact, draft=draft)

        unfinished = [name for name in builders if name not in parts or name == INFLECTION]
        parts.update(
            zip(unfinished, run_all([partial(finish, name) for name in unfinished], progress), strict=True)
        )
        manifest["starts"] = parts[INFLECTION].shortcuts or {}
        machines: dict[str, bytes] = {}
        for part_name, part in sorted(parts.items()):
            manifest["parts"][part_name] = part.record
            for name, data in part.machines.items():
                if (
                    name in machines
                    or name in MANIFEST_ENTRIES
                    or (name in DERIVED and part_name != INFLECTION)
                ):
                    raise GrammarError(f"the machine name {name!r} is taken", folder)
                machines[name] = data
                manifest["machines"][name] = {
                    "part": part_name,
                    "crc32": zlib.crc32(data),
                    "backwards": name in part.backwards,
                }
        manifest["sources"] = source_digests(folder, manifest)
        write_far(file, machines | encode_manifest(manifest))
    if untraced is None:
        for fault in [*faults, *_faults(manifest, folder)]:
            warnings.warn(str(fault), GrammarWarning, stacklevel=3)


def _faults(manifest: Manifest, folder: Path) -> Iterator[GrammarError]:
    """From the records, so that a part which was not rebuilt has its warnings again."""
    paid = set(RUN_TIME_COSTS)
    for record in manifest["parts"].values():
        yield from (
            GrammarError(cause, folder / file, line) for cause, file, line in record.get("warnings", ())
        )
        paid |= set(record["costs"]).difference(record.get("unpaid_costs", ()))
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


def _earlier_archives(output: Path) -> Iterator[Archive]:
    """They are read, not mapped, since one of them is about to be replaced."""
    for path in filter(Path.is_file, dict.fromkeys([output, Path(BUILT_IN_ARCHIVE)])):
        with suppress(ArchiveError, OSError):
            archive = Archive(path, content=path.read_bytes())
            if archive.manifest["format"] == FORMAT_VERSION:
                yield archive


def _unchanged(
    name: str, build: Callable[..., object], job: Job, earlier: list[Archive]
) -> CompiledPart | None:
    """The part as an earlier archive holds it, if that was built from the same sources and costs."""
    for archive in earlier:
        record = archive.manifest["parts"].get(name)
        if record and record["fingerprint"] == fingerprint(job, build, record["costs"], record["tables"]):
            own = {
                key: machine
                for key, machine in archive.manifest["machines"].items()
                if machine["part"] == name and key not in DERIVED
            }
            backwards = [key for key, machine in own.items() if machine["backwards"]]
            with suppress(ArchiveError):
                return CompiledPart(record, {key: bytes(archive.serialized(key)) for key in own}, backwards)
    return None
