"""The lexicon's tables as FSTs: stems that inflect by rule, and forms that have to be listed."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from functools import cache
from os.path import commonprefix
from typing import NamedTuple

from pynini import Fst, accep, cross, escape, string_map, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import (
    REGULAR,
    Bill,
    Costs,
    Entry,
    Slot,
    Sources,
    flag,
    fold,
    is_periphrastic,
    minimal,
)

from ..symbols.alphabet import morphemic, spelling_mark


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


def regular_stems(sources: Sources, entries: list[Entry]) -> Iterator[tuple[InflectionClass, Fst]]:
    """A stem is in several classes if some of its forms have frequencies of their own."""
    classes: dict[InflectionClass, dict[_Price, list[str]]] = defaultdict(lambda: defaultdict(list))
    slots = slots_by_pos(sources)
    for entry, lemmas in alike(entries):
        stems = [*map(fold, lemmas)]
        cells = [
            Cell(slot, entry.form_bill(slot, REGULAR), entry.is_standard(slot, REGULAR))
            for slot in slots[entry.pos]
            if REGULAR in entry.forms_of(slot) and (slot.is_standard or not entry.doubtful)
        ]
        for spelling in entry.spellings:
            by_bill = defaultdict(list)
            for cell in cells:
                by_bill[entry.stem_bill(cell.slot, REGULAR, spelling)].append(cell)
            for bill, own in by_bill.items():
                inflection = InflectionClass(entry.pos, spelling, tuple(own))
                classes[inflection][_Price(entry.case, bill, entry.doubtful)] += stems
    for inflection, by_price in classes.items():
        words = (_head(sources.costs, price) + _spelt_alike(stems) for price, stems in by_price.items())
        yield inflection, union(*words).concat(insert(spelling_mark(inflection.spelling)))


def listed_forms(
    sources: Sources, entries: list[Entry], periphrastic: bool = False
) -> Iterator[tuple[Slot, Fst]]:
    """goose → geese, for each slot that has such forms; or else those like beautiful → more beautiful."""
    listed: dict[Slot, dict[tuple[_Price, str], list[str]]] = defaultdict(lambda: defaultdict(list))
    slots = slots_by_pos(sources)
    for entry, lemmas in alike(entry for entry in entries if entry.forms):
        keeps_capitals = _spells_its_own_lemma(entry, slots[entry.pos][0])
        case = "@common" if keeps_capitals else entry.case
        for slot in slots[entry.pos]:
            for form in entry.forms_of(slot):
                if form != REGULAR and is_periphrastic(form) == periphrastic:
                    bill = entry.stem_bill(slot, form) + entry.form_bill(slot, form)
                    price = _Price(case, bill, entry.doubtful)
                    listed[slot][price, fold(form)] += lemmas if keeps_capitals else map(fold, lemmas)
    for slot, groups in listed.items():
        words = (
            _head(sources.costs, price) + _changed(lemmas, form) for (price, form), lemmas in groups.items()
        )
        yield slot, union(*words)


def alike(entries: Iterable[Entry]) -> Iterator[tuple[Entry, list[str]]]:
    """Entries that differ only in their lemmas: one of them, and the lemmas. A lexicon has few kinds."""
    groups: dict[tuple[object, ...], list[Entry]] = defaultdict(list)
    for entry in entries:
        groups[entry.case, entry[1:]].append(entry)
    return ((group[0], [entry.lemma for entry in group]) for group in groups.values())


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


@cache
def _head(costs: Costs, price: _Price) -> Fst:
    return minimal(flag(price.case) + paid(costs, price.bill) + (flag("@guess") if price.is_guess else ""))


def _spelt_alike(stems: list[str]) -> Fst:
    """Each stem, from the lexical level to the morphemic."""
    texts = [(stem, stem) if stem.isalpha() else (escape(stem), morphemic(stem)) for stem in stems]
    words = string_map([lexical for lexical, spelt in texts if lexical == spelt])
    return words.union(*(cross(lexical, spelt) for lexical, spelt in texts if lexical != spelt))


def _changed(lemmas: list[str], form: str) -> Fst:
    if is_periphrastic(form) and all(lemma == fold(lemma) for lemma in lemmas):
        return insert(morphemic(form.removesuffix(REGULAR))) + _spelt_alike(lemmas)
    if is_periphrastic(form):
        return union(
            *(_letter_for_letter(lemma, form.removesuffix(REGULAR) + fold(lemma)) for lemma in lemmas)
        )
    return union(*(_letter_for_letter(lemma, form) for lemma in lemmas))


def _letter_for_letter(lemma: str, form: str) -> Fst:
    """Searches start from the end, of the form or of the lemma. Where the two differ, their last letters are
    paired, so that neither search starts on many listed forms for every word."""
    shared = len(commonprefix([lemma, form]))  # noqa: RUF071
    paired = min(len(lemma), len(form)) - shared
    lemma_end, form_end = len(lemma) - paired, len(form) - paired
    kept = cross(escape(lemma[:shared]), morphemic(lemma[:shared]))
    unpaired = cross(escape(lemma[shared:lemma_end]), morphemic(form[shared:form_end]))
    return kept.concat(unpaired).concat(cross(escape(lemma[lemma_end:]), morphemic(form[form_end:])))
