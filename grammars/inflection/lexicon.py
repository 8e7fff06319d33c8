"""The lexicon's tables as FSTs: stems that inflect by rule, and forms that have to be listed."""

from collections import defaultdict
from collections.abc import Iterator
from os.path import commonprefix
from typing import NamedTuple

from pynini import Fst, accep, cross, escape, string_map, union
from pynini.lib.pynutil import delete, insert

from lemmatizer.toolkit import REGULAR, Bill, Costs, Entry, Slot, Sources, flag, fold, is_periphrastic

from ..symbols.alphabet import morphemic, spelling_mark

_TELLING_LETTERS = 3


class Cell(NamedTuple):
    """A slot that a stem fills by rule."""

    slot: Slot
    bill: Bill = ()
    is_standard: bool = True


class InflectionClass(NamedTuple):
    """Stems that take the same endings."""

    pos: str
    spelling: str
    cells: tuple[Cell, ...]


class _Price(NamedTuple):
    """What stands before an entry's first letter: the letter case that it expects, and what it pays."""

    case: str
    bill: Bill
    is_guess: bool


_Words = dict[_Price, list[tuple[str, str]]]


def regular_stems(sources: Sources, entries: list[Entry]) -> Iterator[tuple[InflectionClass, Fst]]:
    """A stem is in several classes if some of its forms have frequencies of their own."""
    classes: dict[InflectionClass, _Words] = defaultdict(lambda: defaultdict(list))
    slots = slots_by_pos(sources)
    for entry in entries:
        stem = fold(entry.lemma)
        cells = [
            Cell(slot, entry.form_bill(slot, REGULAR), entry.is_standard(slot, REGULAR))
            for slot in slots[entry.pos]
            if REGULAR in entry.forms_of(slot)
        ]
        for spelling in entry.spellings:
            by_bill = defaultdict(list)
            for cell in cells:
                by_bill[entry.stem_bill(cell.slot, REGULAR, spelling)].append(cell)
            for bill, own in by_bill.items():
                inflection = InflectionClass(entry.pos, spelling, tuple(own))
                classes[inflection][_Price(entry.case, bill, entry.doubtful)].append((stem, stem))
    for inflection, words in classes.items():
        yield inflection, _compile(sources.costs, words) + insert(spelling_mark(inflection.spelling))


def listed_forms(
    sources: Sources, entries: list[Entry], periphrastic: bool = False
) -> Iterator[tuple[Slot, Fst]]:
    """goose → geese, for each slot that has such forms; or else those like beautiful → more beautiful."""
    listed: dict[Slot, _Words] = defaultdict(lambda: defaultdict(list))
    slots = slots_by_pos(sources)
    for entry in filter(lambda entry: entry.forms, entries):
        lemma = entry.lemma if _spells_its_own_lemma(entry, slots[entry.pos][0]) else fold(entry.lemma)
        case = "@common" if lemma == entry.lemma else entry.case
        for slot in slots[entry.pos]:
            for form in entry.forms_of(slot):
                if form != REGULAR and is_periphrastic(form) == periphrastic:
                    price = _Price(
                        case, entry.stem_bill(slot, form) + entry.form_bill(slot, form), entry.doubtful
                    )
                    listed[slot][price].append((lemma, fold(entry.spelt(form))))
    for slot, words in listed.items():
        yield slot, _compile(sources.costs, words)


def paid(costs: Costs, bill: Bill) -> Fst:
    return sum((costs(name, times) for name, times in bill), accep(""))


def _spells_its_own_lemma(entry: Entry, base: Slot) -> bool:
    """True of `I`, whose capital does not come from the word as it was written."""
    return REGULAR not in entry.forms_of(base) and not base.guess_cost


def slots_by_pos(sources: Sources) -> dict[str, list[Slot]]:
    slots = defaultdict(list)
    for slot in sources.slots:
        if not slot.builds_on:
            slots[slot.pos].append(slot)
    return slots


def _compile(costs: Costs, words: _Words) -> Fst:
    groups = []
    for price, pairs in words.items():
        head = flag(price.case) + paid(costs, price.bill) + (flag("@guess") if price.is_guess else "")
        unchanged = string_map((escape(lemma), morphemic(lemma)) for lemma, form in pairs if lemma == form)
        groups.append(
            head + union(unchanged, *(_change(lemma, form) for lemma, form in pairs if lemma != form))
        )
    return union(*groups)


def _change(lemma: str, form: str) -> Fst:
    """The search reads from the end. Here it reads some of the form before it writes any of the lemma,
    or else it would start on many listed forms for every word."""
    if form.endswith(f" {lemma}"):
        return insert(morphemic(form.removesuffix(lemma))) + string_map([(escape(lemma), morphemic(lemma))])
    shared = len(commonprefix([lemma, form[:-_TELLING_LETTERS]]))  # noqa: RUF071
    kept = cross(escape(lemma[:shared]), morphemic(lemma[:shared]))
    return kept + delete(escape(lemma[shared:])) + insert(morphemic(form[shared:]))
