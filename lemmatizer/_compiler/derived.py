"""What an archive may hold besides its parts: the plain machines, and the shortcuts.

Both follow from the traced machine as it is stored, so they come out the same whether or not inflection has
just been compiled.
"""

from collections.abc import Callable, Mapping
from contextlib import suppress
from functools import partial
from typing import NamedTuple

from lemmatizer._archive import Archive, machines, packing
from lemmatizer._archive.casing import CAPITALIZED, LOWER
from lemmatizer._archive.marks import CASE_CLASSES, COMMON, flag_label, is_tag
from lemmatizer._archive.plain import plain_prices
from lemmatizer._archive.pricing import keeps_case, price, surcharges
from lemmatizer._archive.records import PartRecord
from lemmatizer._archive.slots import Slot
from lemmatizer._compiler.parallel import Report, run_all
from lemmatizer._compiler.parts import CompiledPart
from lemmatizer._compiler.runs import Job
from lemmatizer._compiler.shaping import as_plain, replaced, stored, weigh
from lemmatizer._engine import FIRST_MARK, Prices, can_build
from lemmatizer.errors import ArchiveError
from lemmatizer.toolkit._arrays import backwards_of, inverted

Setting = tuple[Prices, int, int]  # and the mark of a common word if that matters, and a sign if any


DERIVED = (*machines.PLAIN, machines.SHORTCUTS)


class Derived(NamedTuple):
    machines: Mapping[str, bytes]
    starts: dict[str, list[int]]  # as the manifest has them


def with_derived(
    part: CompiledPart, job: Job, earlier: list[Archive], report: Report, *, compact: bool, draft: bool
) -> CompiledPart:
    """Inflection with what is asked for, copied from an earlier archive where one has it."""
    deriver = Deriver(part.machines[machines.TRACED], part.record, job.costs)
    steps: dict[str, tuple[tuple[str, ...], Callable[[], Derived]]] = {}
    if not draft and can_build():
        steps["the shortcuts"] = (machines.SHORTCUTS,), deriver.shortcuts
    if not compact:
        steps["the plain machines"] = (
            machines.PLAIN,
            partial(deriver.plain_machines, not job.costs_are_weights, draft),
        )
    earlier = [archive for archive in earlier if archive.manifest.get("is_draft") == draft]
    copies = {what: _copied(names, part, earlier) for what, (names, _) in steps.items()}
    jobs = [partial(_announced, what, work) for what, (_, work) in steps.items() if not copies[what]]
    for derived in (*filter(None, copies.values()), *run_all(jobs, report)):
        part = part._replace(
            machines={**part.machines, **derived.machines}, shortcuts=derived.starts or part.shortcuts
        )
    return part


def _announced(what: str, work: Callable[[], Derived], report: Report) -> Derived:
    report(f"{machines.INFLECTION}: deriving {what}")
    return work()


def _copied(names: tuple[str, ...], part: CompiledPart, earlier: list[Archive]) -> Derived | None:
    for archive in earlier:
        if archive.manifest["parts"][machines.INFLECTION]["fingerprint"] == part.record["fingerprint"]:
            starts = archive.manifest.get("starts", {}) if machines.SHORTCUTS in names else {}
            with suppress(ArchiveError):  # it lacks them, or they are damaged
                return Derived({name: bytes(archive.serialized(name)) for name in names}, starts)
    return None


class Deriver:
    def __init__(self, traced: bytes, record: PartRecord, costs: Mapping[str, float]) -> None:
        self._traced = stored(machines.TRACED, traced, backwards=True)
        self._facts = record["facts"]
        self._marks, self._costs = record["marks"], costs

    def plain_machines(self, is_tame: bool, is_draft: bool) -> Derived:
        """A draft's are not determinized, which serves only to make them quick to search."""
        marks = dict(enumerate(self._marks, FIRST_MARK))
        tags = {label: list(name.encode()) for label, (name, _) in marks.items() if is_tag(name)}
        classes = map(flag_label, CASE_CLASSES)
        prices = {label: price(mark, self._costs, {}) for label, mark in marks.items()}
        if is_draft:
            analyzer = backwards_of(self._traced.arrays)
        else:
            kept = frozenset([*tags, *classes])
            analyzer = weigh(self._traced.arrays, prices, kept, is_tame=is_tame, backwards=True)
        plain = {}
        for name in machines.PLAIN:
            spelt = {} if name == machines.LEMMATIZE else tags
            paid = enumerate(plain_prices(name, self._facts, self._marks, self._costs), FIRST_MARK)
            arrays = replaced(analyzer, {label: (spelt.get(label, []), cost) for label, cost in paid})
            arrays = inverted(arrays) if name == machines.GENERATE else arrays
            plain[name] = as_plain(arrays, is_exact=is_tame and can_build())
        return Derived(plain, {})

    def shortcuts(self) -> Derived:
        from lemmatizer._engine import _builder

        wanted = {tag: self._settings(tag) for tag in ["", *sorted(self._facts["selectors"])]}
        settings = list(dict.fromkeys(setting for own in wanted.values() for setting in own if setting))
        try:
            data, places = _builder.shortcuts(self._traced.arrays, settings)
        except (NotImplementedError, ValueError):  # whoever uses the machine is told what is wrong with it
            return Derived({}, {})
        place_of = dict(zip(settings, places, strict=True))
        starts = {
            tag: [place_of[setting] if setting else machines.NO_SHORTCUT for setting in own]
            for tag, own in wanted.items()
        }
        return Derived({machines.SHORTCUTS: packing.wrap(packing.SHORTCUTS, data)}, starts)

    def _settings(self, tag: str) -> list[Setting | None]:
        """For each sign, in lower case and with a capital. Each takes room, so only the commoner get one.

        Whether a capital stays depends on whether the word is known, which takes the lexicon again: once
        for each tag, and once more for possessives.
        """
        pos, signs = (tag,) if tag else (), {LOWER: [machines.NO_SIGN], CAPITALIZED: []}
        if not tag:
            signs = {LOWER: [*machines.SIGNS], CAPITALIZED: [*machines.SIGNS]}
            signs[CAPITALIZED].remove(machines.APOSTROPHE)
        elif keeps_case(self._facts, pos):
            signs[CAPITALIZED] += [machines.NO_SIGN]
        elif any(slot.upos == tag and slot.suffix for slot in map(Slot._make, self._facts["slots"])):
            signs[LOWER] += [machines.HYPHEN, machines.NEUTRAL]
        return [
            self._setting(pos, shape, ord(sign)) if sign in own else None
            for sign in machines.SIGNS
            for shape, own in signs.items()
        ]

    def _setting(self, pos: tuple[str, ...], shape: str, sign: int) -> Setting:
        added = surcharges(self._facts, self._marks, pos, shape)
        shown = () if shape == LOWER else CASE_CLASSES
        prices = tuple((price(mark, self._costs, added), mark[0] not in shown) for mark in self._marks)
        return prices, flag_label(COMMON) if shown and not keeps_case(self._facts, pos) else 0, sign
