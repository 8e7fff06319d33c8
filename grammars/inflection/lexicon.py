"""The lexicon's tables as FSTs: stems that inflect by rule, and forms that have to be listed."""

from collections import defaultdict
from collections.abc import Iterator
from os.path import commonprefix
from typing import NamedTuple

from pynini import Fst, accep, cross, escape, string_map, union
from pynini.lib.pynutil import delete, insert

from lemmatizer.toolkit import REGULAR, Bill, Costs, Entry, Slot, Sources, flag, fold

from ..symbols.alphabet import morphemic, spelling_mark

_TELLING_LETTERS = 3


class Cell(NamedTuple):
    """A slot that a stem fills by rule."""

    slot: Slot
    bill: Bill = ()
    is_unattested: bool = False


class InflectionClass(NamedTuple):
    """Stems that take the same endings."""

    pos: str
    spelling: str
    cells: tuple[Cell, ...]


class _Price(NamedTuple):
    """The letter case that an entry expects, and what it pays before its first letter."""

    case: str
    bill: Bill


_Words = dict[_Price, list[tuple[str, str]]]


def regular_stems(sources: Sources, entries: list[Entry]) -> Iterator[tuple[InflectionClass, Fst]]:
    classes: dict[InflectionClass, _Words] = defaultdict(lambda: defaultdict(list))
    slots = _slots_by_pos(sources)
    for entry in entries:
        cells = tuple(
            Cell(slot, entry.form_bill(slot, REGULAR), entry.is_unattested(slot, REGULAR))
            for slot in slots[entry.pos]
            if REGULAR in entry.forms_of(slot)
        )
        stem = fold(entry.lemma)
        for spelling in entry.spellings:
            price = _Price(entry.case, entry.stem_bill(spelling))
            classes[InflectionClass(entry.pos, spelling, cells)][price].append((stem, stem))
    for inflection, words in classes.items():
        if inflection.cells:
            yield inflection, _compile(sources.costs, words) + insert(spelling_mark(inflection.spelling))


def listed_forms(sources: Sources, entries: list[Entry]) -> Iterator[tuple[Slot, Fst]]:
    """goose → geese, for each slot that has such forms."""
    listed: dict[Slot, _Words] = defaultdict(lambda: defaultdict(list))
    slots = _slots_by_pos(sources)
    for entry in filter(lambda entry: entry.forms, entries):
        lemma = entry.lemma if _spells_its_own_lemma(entry, slots[entry.pos][0]) else fold(entry.lemma)
        case = "@common" if lemma == entry.lemma else entry.case
        for slot in slots[entry.pos]:
            for form in entry.forms_of(slot):
                if form != REGULAR:
                    price = _Price(case, entry.stem_bill() + entry.form_bill(slot, form))
                    listed[slot][price].append((lemma, fold(form)))
    for slot, words in listed.items():
        yield slot, _compile(sources.costs, words)


def paid(costs: Costs, bill: Bill) -> Fst:
    return sum((costs(name, times) for name, times in bill), accep(""))


def _spells_its_own_lemma(entry: Entry, base: Slot) -> bool:
    """True of `I`, whose capital does not come from the word as it was written."""
    return REGULAR not in entry.forms_of(base) and not base.guess_cost


def _slots_by_pos(sources: Sources) -> dict[str, list[Slot]]:
    slots = defaultdict(list)
    for slot in sources.slots:
        if not slot.builds_on:
            slots[slot.pos].append(slot)
    return slots


def _compile(costs: Costs, words: _Words) -> Fst:
    groups = []
    for price, pairs in words.items():
        head = flag(price.case) + paid(costs, price.bill)
        unchanged = string_map((escape(lemma), morphemic(lemma)) for lemma, form in pairs if lemma == form)
        groups.append(
            head + union(unchanged, *(_change(lemma, form) for lemma, form in pairs if lemma != form))
        )
    return union(*groups)


def _change(lemma: str, form: str) -> Fst:
    """The search reads from the end. Here it reads some of the form before it writes any of the lemma,
    or else it would start on many listed forms for every word."""
    shared = len(commonprefix([lemma, form[:-_TELLING_LETTERS]]))  # noqa: RUF071
    kept = cross(escape(lemma[:shared]), morphemic(lemma[:shared]))
    return kept + delete(escape(lemma[shared:])) + insert(morphemic(form[shared:]))
