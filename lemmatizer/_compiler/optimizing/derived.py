"""The FSTs derived from the stored analyzer: the three exported ones, and the suffix-edit transducer.

They come out the same whether or not inflection has just been compiled.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import NamedTuple

import pynini

from lemmatizer._archive import Archive, names
from lemmatizer._archive.casing import CAPITALIZED, LOWER
from lemmatizer._archive.exported import exported_costs
from lemmatizer._archive.feature_labels import CASE_CLASSES, COMMON, flag_label, is_tag
from lemmatizer._archive.label_costs import keeps_case, label_cost, penalties
from lemmatizer._archive.records import PartRecord
from lemmatizer._archive.stored_fst import SUFFIX_EDITS, Encoded, StoredFst
from lemmatizer._compiler.job import CompiledPart, Job, Report
from lemmatizer._compiler.optimizing.encoding import as_openfst, unarchived
from lemmatizer._compiler.optimizing.weights import replace_labels
from lemmatizer._compiler.parallel import run_all
from lemmatizer._engine import FIRST_FEATURE_LABEL, LabelCosts, has_native
from lemmatizer.errors import ArchiveError
from lemmatizer.toolkit import minimal
from lemmatizer.toolkit._algorithms import fst_of

# One way to search the analyzer: the label costs, and the label of a common word if that matters.
_Setting = tuple[LabelCosts, int]


class Derived(NamedTuple):
    fsts: Mapping[str, Encoded]
    suffix_edit_starts: dict[str, list[int]]  # as the manifest has them


def derive(
    part: CompiledPart, job: Job, earlier: list[Archive], report: Report, *, compact: bool, draft: bool
) -> Derived:
    """Those that are asked for. Each is copied from an earlier archive if one has it."""
    analyzer = unarchived(names.ANALYZER, part.fsts[names.ANALYZER], is_reversed=True)
    steps: dict[str, tuple[tuple[str, ...], Callable[[], Derived]]] = {}
    # The suffix edits know the letters a to z, and capitals as English has them.
    if not draft and has_native() and "case_folding" not in part.record["facts"]:
        steps["the suffix edits"] = (names.SUFFIX_EDITS,), partial(_suffix_edits, analyzer, part.record, job)
    if not draft and not compact:
        steps["the exported FSTs"] = names.EXPORTED, partial(_exported, analyzer, part.record, job)
    copies = {what: _copied(own, part.record, earlier) for what, (own, _) in steps.items()}
    jobs = [partial(_announced, what, work) for what, (_, work) in steps.items() if not copies[what]]
    found = [*filter(None, copies.values()), *run_all(jobs, report)]
    return Derived(
        {name: fst for each in found for name, fst in each.fsts.items()},
        {tag: starts for each in found for tag, starts in each.suffix_edit_starts.items()},
    )


def _announced(what: str, work: Callable[[], Derived], report: Report) -> Derived:
    report(f"{names.INFLECTION}: deriving {what}")
    return work()


def _copied(own: tuple[str, ...], record: PartRecord, earlier: list[Archive]) -> Derived | None:
    for archive in earlier:
        if archive.manifest["parts"][names.INFLECTION]["fingerprint"] == record["fingerprint"]:
            starts = archive.manifest.get("suffix_edit_starts", {}) if names.SUFFIX_EDITS in own else {}
            with suppress(ArchiveError):  # it lacks them, or they are damaged
                return Derived({name: archive.encoded(name) for name in own}, starts)
    return None


def _exported(analyzer: StoredFst, record: PartRecord, job: Job) -> Derived:
    """They are determinized before their labels become weights, which keeps them half the size."""
    forwards = minimal(pynini.reverse(fst_of(analyzer.arrays)))
    features = enumerate(record["features"], FIRST_FEATURE_LABEL)
    tags = {label: list(name.encode()) for label, (name, _) in features if is_tag(name)}
    exported = {}
    for name in names.EXPORTED:
        spelt = {} if name == names.LEMMATIZE else tags
        costs = exported_costs(name, record["facts"], record["features"], job.costs)
        fst = replace_labels(forwards, {label: (spelt.get(label, []), cost) for label, cost in costs.items()})
        exported[name] = as_openfst(fst.invert() if name == names.GENERATE else fst)
    return Derived(exported, {})


def _suffix_edits(analyzer: StoredFst, record: PartRecord, job: Job) -> Derived:
    from lemmatizer._engine import _native

    wanted = {tag: _settings(tag, record, job) for tag in ["", *sorted(record["facts"]["selectors"])]}
    settings = tuple(dict.fromkeys(setting for own in wanted.values() for setting in own))
    if analyzer.native:
        with suppress(OverflowError, ValueError):  # whoever uses the analyzer is told what is wrong with it
            data, starts = _native.suffix_edits(analyzer.native, settings)
            start_of = dict(zip(settings, starts, strict=True))
            return Derived(
                {names.SUFFIX_EDITS: Encoded(SUFFIX_EDITS, data)},
                {tag: [start_of[setting] for setting in own] for tag, own in wanted.items()},
            )
    return Derived({}, {})


def _settings(tag: str, record: PartRecord, job: Job) -> list[_Setting]:
    """For words in lower case, and perhaps for capitalized ones. Whether a capital stays depends on whether
    the word is known, which would take a copy of the lexicon for each tag. So only untagged words get it."""
    pos, facts, features = (tag,) if tag else (), record["facts"], record["features"]
    keeps_capital = keeps_case(facts, pos)
    settings = []
    for shape in (LOWER, CAPITALIZED) if not tag or keeps_capital else (LOWER,):
        added, shown = penalties(facts, features, pos, shape), () if shape == LOWER else CASE_CLASSES
        costs = tuple((label_cost(each, job.costs, added), each[0] not in shown) for each in features)
        settings.append((costs, flag_label(COMMON) if shown and not keeps_capital else 0))
    return settings
