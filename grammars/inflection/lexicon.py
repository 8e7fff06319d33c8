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

_RAREST_VERNACULAR = 9.5


class RegularCell(NamedTuple):
    """A paradigm cell that a stem fills by rule, and what the form pays."""

    cell: Slot
    counts: Bill = ()
    is_standard: bool = True


class InflectionClass(NamedTuple):
    """Stems that take the same endings."""

    pos: str
    spelling: str
    regular: tuple[RegularCell, ...]


class _Start(NamedTuple):
    """What stands before an entry's first letter: the letter case that it expects, and what it pays."""

    case: str
    counts: Bill
    is_guess: bool


def regular_stems(sources: Sources, entries: list[Entry]) -> Iterator[tuple[InflectionClass, Fst]]:
    """A stem is in several classes if some of its forms have frequencies of their own."""
    classes: dict[InflectionClass, dict[_Start, list[str]]] = defaultdict(lambda: defaultdict(list))
    cells = cells_by_pos(sources)
    for entry, lemmas in alike(entries):
        stems = [*map(fold, lemmas)]
        regular = [
            RegularCell(cell, entry.form_bill(cell, REGULAR), entry.is_standard(cell, REGULAR))
            for cell in cells[entry.pos]
            if REGULAR in entry.forms_of(cell) and (cell.is_standard or _takes_nonstandard(entry, cell))
        ]
        for spelling in entry.spellings:
            by_counts = defaultdict(list)
            for each in regular:
                by_counts[entry.stem_bill(each.cell, REGULAR, spelling)].append(each)
            for counts, own in by_counts.items():
                inflection = InflectionClass(entry.pos, spelling, tuple(own))
                classes[inflection][_Start(entry.case, counts, entry.doubtful)] += stems
    for inflection, by_start in classes.items():
        words = (_start_fst(sources.costs, start) + _spelt_alike(stems) for start, stems in by_start.items())
        yield inflection, union(*words).concat(insert(spelling_mark(inflection.spelling)))


def _takes_nonstandard(entry: Entry, cell: Slot) -> bool:
    """Only an everyday verb drops its g with no apostrophe: talkin, but tintin is no form of tint."""
    return not entry.doubtful and (entry.rarity <= _RAREST_VERNACULAR or "Style=Vrnc" not in cell.features)


def listed_forms(
    sources: Sources, entries: list[Entry], periphrastic: bool = False
) -> Iterator[tuple[Slot, Fst]]:
    """goose → geese, for each cell that has such forms; or else those like beautiful → more beautiful."""
    listed: dict[Slot, dict[tuple[_Start, str], list[str]]] = defaultdict(lambda: defaultdict(list))
    cells = cells_by_pos(sources)
    for entry, lemmas in alike(entry for entry in entries if entry.forms):
        keeps_capitals = _spells_its_own_lemma(entry, cells[entry.pos][0])
        case = "@common" if keeps_capitals else entry.case
        for cell in cells[entry.pos]:
            for form in entry.forms_of(cell):
                if form != REGULAR and is_periphrastic(form) == periphrastic:
                    counts = entry.stem_bill(cell, form) + entry.form_bill(cell, form)
                    start = _Start(case, counts, entry.doubtful)
                    listed[cell][start, fold(form)] += lemmas if keeps_capitals else map(fold, lemmas)
    for cell, groups in listed.items():
        words = (
            _start_fst(sources.costs, start) + _changed(lemmas, form)
            for (start, form), lemmas in groups.items()
        )
        yield cell, union(*words)


def alike(entries: Iterable[Entry]) -> Iterator[tuple[Entry, list[str]]]:
    """Entries that differ only in their lemmas: one of them, and the lemmas. A lexicon has few kinds."""
    groups: dict[tuple[object, ...], list[Entry]] = defaultdict(list)
    for entry in entries:
        groups[entry.case, entry[1:]].append(entry)
    return ((group[0], [entry.lemma for entry in group]) for group in groups.values())


def paying(costs: Costs, counts: Bill) -> Fst:
    return sum((costs(name, times) for name, times in counts), accep(""))


def _spells_its_own_lemma(entry: Entry, base: Slot) -> bool:
    """True of `I`, whose capital does not come from the word as it was written."""
    return REGULAR not in entry.forms_of(base) and not base.guess_cost


def cells_by_pos(sources: Sources) -> dict[str, list[Slot]]:
    cells = defaultdict(list)
    for cell in sources.slots:
        if not cell.builds_on:
            cells[cell.pos].append(cell)
    return cells


@cache
def _start_fst(costs: Costs, start: _Start) -> Fst:
    return minimal(
        flag(start.case) + paying(costs, start.counts) + (flag("@guess") if start.is_guess else "")
    )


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
