"""Takes the morphotactics from an earlier archive. They are half of a compile, and no rule bears on them.

Their costs are feature labels, so a cost's value does not bear on them either.
"""

import zlib
from collections.abc import Sequence
from pathlib import Path

from pynini import Fst

from lemmatizer._archive import Archive
from lemmatizer._archive.far import after_header
from lemmatizer._archive.feature_labels import FEATURE_LABELS, FLAGS
from lemmatizer._archive.names import INFLECTION, MORPHOTACTICS
from lemmatizer._archive.records import PartRecord, ReuseRecord
from lemmatizer._archive.stored_fst import Encoded
from lemmatizer._compiler.folder.file_access import recording_reads
from lemmatizer._compiler.incremental.fingerprints import dependencies, is_unchanged
from lemmatizer._compiler.job import Job, Report
from lemmatizer.errors import ArchiveError
from lemmatizer.toolkit import Sources
from lemmatizer.toolkit._algorithms import fst_of, is_weighted
from lemmatizer.toolkit._sources import LEXICON, Step


class MorphotacticsCache:
    """Stands behind `Sources.reuse`, for the one run of a grammar that is not verified."""

    def __init__(self, job: Job, earlier: Sequence[Archive], report: Report) -> None:
        self._job, self._earlier, self._report = job, earlier, report
        self._record: ReuseRecord | None = None
        self._checksum = 0
        self._encoded: Encoded | None = None
        self.files_read: set[Path] = set()  # by the step, whether or not it was run

    def __call__(self, step: Step, sources: Sources) -> Fst:
        tracer = sources._tracer
        if self._record or len(tracer.labels) > len(FLAGS):  # its features would have other labels
            return step(sources)
        restored = (self._restore(archive, step, sources) for archive in self._earlier)
        if (words := next((each for each in restored if each is not None), None)) is None:
            with recording_reads() as self.files_read:
                words = step(sources)
        if not tracer.read_as_numbers and not is_weighted(words):
            self._checksum = _checksum(words)
            self._record = ReuseRecord(
                **dependencies(self._job, step, (), sources._tables_read, self.files_read),
                cost_names=sorted(tracer.used),
                feature_count=len(tracer.labels),
                spelling_marks=sources._spelling_marks,
            )
        return words

    def encoded(self, morphotactics: Fst) -> Encoded | None:
        """As the earlier archive has them, if they came from there and the grammar has not changed them."""
        return self._encoded if self._record and _checksum(morphotactics) == self._checksum else None

    def offer(self, morphotactics: Fst, record: PartRecord) -> None:
        """Lets the next compile take them, if they are just what the step gave."""
        # Pynini numbers a symbol such as [Pl] anew in each process, and a warning is to be given again.
        has_generated = any(int(label) >= FEATURE_LABELS.stop for label in record["facts"]["symbols"])
        is_as_built = _checksum(morphotactics) == self._checksum
        if self._record and is_as_built and not has_generated and not record["warnings"]:
            record["reuse"] = self._record

    def _restore(self, archive: Archive, step: Step, sources: Sources) -> Fst | None:
        """Leaves `sources` as the step would have."""
        part = archive.manifest["parts"][INFLECTION]
        record = part.get("reuse")
        if not record or not self._job.costs.keys() >= {*record["cost_names"]}:
            return None
        if not is_unchanged(self._job, step, record):
            return None
        try:
            archive.check(MORPHOTACTICS)
        except ArchiveError:
            return None
        self._report(f"{INFLECTION}: reusing the morphotactics")
        self._encoded = archive.encoded(MORPHOTACTICS)
        self.files_read = {self._job.folder / file for file in record["files"]}
        for name, count in part["features"][: record["feature_count"]]:
            sources._tracer.label((name, count))
        sources._tracer.used.update(record["cost_names"])
        sources._tables_read.update(record["tables"])
        if LEXICON in record["tables"]:  # the checks look for each entry
            sources.lexicon(record["spelling_marks"])
        return fst_of(archive.arrays(MORPHOTACTICS))


def _checksum(fst: Fst) -> int:
    return zlib.crc32(after_header(memoryview(fst.write_to_string())), fst.start() + 1)
