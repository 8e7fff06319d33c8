"""The lexicon's tables as FSTs: stems that inflect by rule, and forms that have to be listed."""

from collections import defaultdict
from collections.abc import Iterator
from os.path import commonprefix
from typing import NamedTuple

from pynini import Fst, cross, escape, string_map, union
from pynini.lib.pynutil import delete, insert

from lemmatizer.toolkit import REGULAR, Costs, Entry, Slot, Sources, flag, fold

from .alphabet import morphemic, spelling_mark

_TELLING_LETTERS = 3


class InflectionClass(NamedTuple):
    """Stems that take the same endings."""

    pos: str
    spelling: str
    slots: tuple[str, ...]
    variant_slots: tuple[str, ...]  # where the regular form is not the first choice
    seldom_inflected: bool


class _Price(NamedTuple):
    """What an entry pays before its first letter, and the letter case that it expects."""

    case: str
    rarity: float
    costs: tuple[str, ...]


_Words = dict[_Price, list[tuple[str, str]]]


def regular_stems(sources: Sources, entries: list[Entry]) -> Iterator[tuple[InflectionClass, Fst]]:
    classes: dict[InflectionClass, _Words] = defaultdict(lambda: defaultdict(list))
    slots = _slots_by_pos(sources)
    for entry in entries:
        forms = {slot.name: entry.forms_of(slot) for slot in slots[entry.pos]}
        regular = tuple(name for name in forms if REGULAR in forms[name])
        variants = tuple(name for name in regular if forms[name][0] != REGULAR)
        stem = fold(entry.lemma)
        for rank, spelling in enumerate(entry.spellings):
            inflection = InflectionClass(entry.pos, spelling, regular, variants, entry.seldom_inflected)
            classes[inflection][_price(entry, is_variant=rank > 0)].append((stem, stem))
    for inflection, words in classes.items():
        if inflection.slots:
            yield inflection, _compile(sources.costs, words) + insert(spelling_mark(inflection.spelling))


def listed_forms(sources: Sources, entries: list[Entry]) -> Iterator[tuple[Slot, Fst]]:
    """goose → geese, for each slot that has such forms."""
    listed: dict[Slot, _Words] = defaultdict(lambda: defaultdict(list))
    slots = _slots_by_pos(sources)
    for entry in filter(lambda entry: entry.forms, entries):
        lemma = entry.lemma if _spells_its_own_lemma(entry, slots[entry.pos][0]) else fold(entry.lemma)
        for slot in slots[entry.pos]:
            for rank, form in enumerate(entry.forms_of(slot)):
                if form != REGULAR:
                    price = _price(entry, is_variant=rank > 0, is_common=lemma == entry.lemma)
                    listed[slot][price].append((lemma, fold(form)))
    for slot, words in listed.items():
        yield slot, _compile(sources.costs, words) + sources.costs.irregular


def _spells_its_own_lemma(entry: Entry, base: Slot) -> bool:
    """True of `I`, whose capital does not come from the word as it was written."""
    return REGULAR not in entry.forms_of(base) and not base.guess_cost


def _slots_by_pos(sources: Sources) -> dict[str, list[Slot]]:
    slots = defaultdict(list)
    for slot in sources.slots:
        if not slot.builds_on:
            slots[slot.pos].append(slot)
    return slots


def _price(entry: Entry, is_variant: bool, is_common: bool = False) -> _Price:
    case = "@common" if is_common else entry.case
    return _Price(case, entry.rarity, entry.extra_costs + ("variant",) * is_variant)


def _compile(costs: Costs, words: _Words) -> Fst:
    groups = []
    for price, pairs in words.items():
        paid = flag(price.case) + costs("frequency", price.rarity)
        for name in price.costs:
            paid += costs(name)
        unchanged = string_map((escape(lemma), morphemic(lemma)) for lemma, form in pairs if lemma == form)
        groups.append(
            paid + union(unchanged, *(_change(lemma, form) for lemma, form in pairs if lemma != form))
        )
    return union(*groups)


def _change(lemma: str, form: str) -> Fst:
    """The search reads from the end. Here it reads some of the form before it writes any of the lemma,
    or else it would start on many listed forms for every word."""
    shared = len(commonprefix([lemma, form[:-_TELLING_LETTERS]]))  # noqa: RUF071
    kept = cross(escape(lemma[:shared]), morphemic(lemma[:shared]))
    return kept + delete(escape(lemma[shared:])) + insert(morphemic(form[shared:]))
