"""Takes the morphotactics from an earlier archive. They are half of a compile, and no rule bears on them.

Their costs are marks, so a cost's value does not bear on them either.
"""

import zlib
from collections.abc import Sequence

from pynini import Fst

from lemmatizer._archive import Archive
from lemmatizer._archive.far import after_header
from lemmatizer._archive.machines import INFLECTION, MORPHOTACTICS
from lemmatizer._archive.marks import FLAGS, MARK_LABELS
from lemmatizer._archive.records import PartRecord, ReuseRecord
from lemmatizer._compiler.fingerprints import fingerprint
from lemmatizer._compiler.parallel import Report
from lemmatizer._compiler.runs import Job, Run
from lemmatizer.errors import ArchiveError
from lemmatizer.toolkit import Sources
from lemmatizer.toolkit._arrays import fst_of
from lemmatizer.toolkit._operations import is_weighted
from lemmatizer.toolkit._sources import LEXICON, Step


class Reuser:
    """Stands behind `Sources.reuse`, for one run of a grammar whose costs are marks."""

    def __init__(self, job: Job, earlier: Sequence[Archive], report: Report) -> None:
        self._job, self._earlier, self._report = job, earlier, report
        self._record: ReuseRecord | None = None
        self._checksum = 0
        self._stored: bytes | None = None

    def __call__(self, step: Step, sources: Sources) -> Fst:
        ledger = sources._ledger
        if self._record or len(ledger.labels) > len(FLAGS):  # its marks would have other labels
            return step(sources)
        found = (self._restored(archive, step, sources) for archive in self._earlier)
        if (words := next((each for each in found if each is not None), None)) is None:
            words = step(sources)
        if not ledger.read and not is_weighted(words):
            tables = sorted(sources._tables_read)
            self._checksum = _checksum(words)
            self._record = ReuseRecord(
                fingerprint=fingerprint(self._job, step, [], tables),
                costs=sorted(ledger.used),
                tables=tables,
                mark_count=len(ledger.labels),
                spelling_marks=sources._spelling_marks,
            )
        return words

    def finish(self, run: Run, record: PartRecord, machines: dict[str, bytes]) -> None:
        """Offers the archive's morphotactics to the next compile, if they are just what the step gave."""
        if not self._record or _checksum(run.built.morphotactics) != self._checksum:
            return
        if self._stored:  # packing them again could number their states another way
            machines[MORPHOTACTICS] = self._stored
        # Pynini numbers a symbol such as [Pl] anew in each process, and a fault is to be reported again.
        has_generated = any(int(label) >= MARK_LABELS.stop for label in record["facts"]["symbols"])
        if not has_generated and not run.faults:
            record["reuse"] = self._record

    def _restored(self, archive: Archive, step: Step, sources: Sources) -> Fst | None:
        """Leaves `sources` as the step would have."""
        part = archive.manifest["parts"][INFLECTION]
        record = part.get("reuse")
        if not record or not self._job.costs.keys() >= {*record["costs"]}:
            return None
        if record["fingerprint"] != fingerprint(self._job, step, [], record["tables"]):
            return None
        try:
            archive.check(MORPHOTACTICS)
        except ArchiveError:
            return None
        self._report(f"{INFLECTION}: reusing the morphotactics")
        self._stored = bytes(archive.serialized(MORPHOTACTICS))
        for name, amount in part["marks"][: record["mark_count"]]:
            sources._ledger.mark(name, amount)
        sources._ledger.used.update(record["costs"])
        sources._tables_read.update(record["tables"])
        if LEXICON in record["tables"]:  # the checks look for each entry
            sources.lexicon(record["spelling_marks"])
        return fst_of(archive.arrays(MORPHOTACTICS))


def _checksum(fst: Fst) -> int:
    return zlib.crc32(after_header(memoryview(fst.write_to_string())), fst.start() + 1)
