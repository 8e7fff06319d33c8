"""Lexicon tables, in the project's format or the course's. See docs/lexicon.md."""

import re
import warnings
from collections.abc import Collection, Iterable, Mapping, Sequence
from os import PathLike
from typing import Any, NamedTuple

from lemmatizer._archive.marks import ACRONYM, COMMON, NAME
from lemmatizer._archive.pos import is_pos, meaning, parse_pos
from lemmatizer._archive.slots import Slot
from lemmatizer._hints import did_you_mean
from lemmatizer._sources.costs import MAX_COST
from lemmatizer._sources.versions import check_format_comment
from lemmatizer._streams.lines import read_rows
from lemmatizer._streams.textfile import InputWarning
from lemmatizer.errors import DataError

REGULAR = "*"
PLAIN = "plain"
SELDOM_INFLECTED = "seldom-inflected"
DOUBTFUL = "doubtful"
NEVER_A_HEAD = "never-a-head"
_OWN_RARITY = re.compile(r"(.+)@(\d+(?:\.\d+)?)")
_MOST_CHOICES = 20
_MOST_TITLE_ROWS = 20
COURSE_SLOTS = {
    "infinitive": "Inf",
    "3sg non-past": "3Sg",
    "past": "Past",
    "past part.": "PastPart",
    "pres part.": "Prog",
}

Bill = tuple[tuple[str, float], ...]  # named costs, each with how many times it is paid


class Entry(NamedTuple):
    lemma: str
    pos: str
    rarity: float = 0.0  # what the cost `frequency` multiplies
    spellings: tuple[str, ...] = (PLAIN,)  # the standard one first
    forms: tuple[tuple[str, tuple[str, ...]], ...] = ()  # for each slot, the standard one first
    extra_costs: tuple[str, ...] = ()
    seldom_inflected: bool = False
    doubtful: bool = False  # it serves lemmatizing, but counts as a guess
    never_a_head: bool = False  # of a compound: behave is no kind of have
    form_rarities: tuple[tuple[str, str, float], ...] = ()  # a slot, a form, and what it pays for `rarity`

    @property
    def case(self) -> str:
        """The mark for the letter case that the lemma is written in."""
        if self.lemma == self.lemma.lower():
            return COMMON
        return ACRONYM if self.lemma == self.lemma.upper() else NAME

    def forms_of(self, slot: Slot) -> tuple[str, ...]:
        for name, forms in self.forms:
            if name == slot.name:
                return forms
        return () if slot.suffix is None else (REGULAR,)

    def spelt(self, form: str) -> str:
        """A listed form in full: `more *` is more beautiful."""
        return form.removesuffix(REGULAR) + self.lemma if is_periphrastic(form) else form

    # What an entry pays, for the grammar and for a lexicon given at run time alike.

    def stem_bill(self, slot: Slot, form: str, spelling: str | None = None) -> Bill:
        """The part that many stems share, for one of `forms_of(slot)`; if regular, under one of its marks."""
        rarity = next((own for *cell, own in self.form_rarities if cell == [slot.name, form]), self.rarity)
        is_variant = spelling not in (None, self.spellings[0])
        costs = _once(*self.extra_costs, self.doubtful and "doubtful", is_variant and "variant")
        return (("frequency", rarity), *costs)

    def form_bill(self, slot: Slot, form: str) -> Bill:
        """On top of that, and of the slot's own cost."""
        return _once(
            form != self.forms_of(slot)[0] and "variant",
            form != REGULAR and not is_periphrastic(form) and "irregular",
            self.seldom_inflected and not self.is_standard(slot, form) and slot.unattested_cost,
        )

    def is_standard(self, slot: Slot, form: str) -> bool:
        return not (form == REGULAR and slot.suffix and (self.seldom_inflected or not slot.is_standard))


def is_periphrastic(form: str) -> bool:
    return form.endswith(f" {REGULAR}")


def _once(*costs: str | bool) -> Bill:
    return tuple((name, 1.0) for name in costs if name and isinstance(name, str))


class LexiconReader:
    """Reads entries, and checks them against one grammar's slots, spelling marks and costs."""

    def __init__(self, slots: Sequence[Slot], spellings: Collection[str], costs: Collection[str]) -> None:
        self._slots: dict[str, list[str]] = {}
        for slot in slots:
            if not slot.builds_on:
                self._slots.setdefault(slot.pos, []).append(slot.name)
        self._pos_names = {name.upper(): slot.pos for slot in slots[::-1] for name in (slot.upos, slot.pos)}
        self._spellings = [PLAIN, *spellings]
        self._costs = costs
        self._parsed: dict[tuple[str, ...], tuple[Any, ...]] = {}  # most rows are alike but for the lemma

    def read(self, paths: Iterable[str | PathLike[str]]) -> list[Entry]:
        return [entry for path in paths for entry in self._read_file(path)]

    def _read_file(self, path: str | PathLike[str]) -> list[Entry]:
        entries = []
        course_verbs: dict[str, dict[str, list[str]]] = {}
        rows = [(line, [cell for cell in row if cell]) for line, row in read_rows(path)]
        header_line = next((line for line, cells in rows[:_MOST_TITLE_ROWS] if _is_header(cells)), 0)
        for line, cells in rows:
            if cells[0].startswith("# ") or (cells[0].startswith("#") and len(cells) == 1):
                check_format_comment(cells[0], path, line)
            elif len(cells) == 3 and (slot := COURSE_SLOTS.get(cells[2].lower())) and "V" in self._slots:
                course_verbs.setdefault(cells[0], {}).setdefault(slot, []).append(cells[1])
            elif not _is_header(cells):
                try:
                    entries.append(self._parse(cells))
                except ValueError as error:
                    is_at_top = not (entries or course_verbs)
                    if is_at_top and line < header_line:
                        continue
                    if not (is_at_top and line < rows[-1][0] and _may_be_title(cells)):
                        raise DataError(str(error), path, line) from None
                    warnings.warn(f"{path}:{line}: taken as a title", InputWarning, stacklevel=1)
        return entries + [_course_entry(lemma, forms) for lemma, forms in course_verbs.items()]

    def _parse(self, cells: list[str]) -> Entry:
        if len(cells) < 2:
            raise ValueError(f"expected a lemma, a tab and a part of speech, but found only {cells[0]!r}")
        if (rest := tuple(cells[1:])) not in self._parsed:
            self._parsed[rest] = self._parse_anew(cells)[1:]
        return Entry(cells[0], *self._parsed[rest])

    def _parse_anew(self, cells: list[str]) -> Entry:
        entry = Entry(cells[0], self._pos(cells[1]))
        for cell in cells[2:]:
            if "=" in cell:
                entry = self._with_forms(entry, cell)
            elif cell == SELDOM_INFLECTED:
                entry = entry._replace(seldom_inflected=True)
            elif cell == DOUBTFUL:
                entry = entry._replace(doubtful=True)
            elif cell == NEVER_A_HEAD:
                entry = entry._replace(never_a_head=True)
            elif cell[0].isalpha():
                marks = tuple(_one_of(mark.strip(), self._spellings, "mark") for mark in cell.split("|"))
                entry = entry._replace(spellings=marks)
            elif cell[0] == "$":
                cost = _one_of(cell[1:], self._costs, "cost")
                entry = entry._replace(extra_costs=(*entry.extra_costs, cost))
            else:
                entry = entry._replace(rarity=_rarity(cell))
        return entry

    def _pos(self, name: str) -> str:
        pos = self._pos_names.get(name.upper()) or (meaning(name) and self._pos_names.get(parse_pos(name)[0]))
        return pos or _one_of(name, self._slots, "part of speech")

    def _with_forms(self, entry: Entry, cell: str) -> Entry:
        slot, _, listed = (part.strip() for part in cell.partition("="))
        if slot in dict(entry.forms):
            raise ValueError(f"{slot} is given twice; write {slot}=first|second")
        _one_of(slot, self._slots[entry.pos], f"{entry.pos} slot")
        forms, rarities = [], []
        for form in filter(None, map(str.strip, listed.split("|"))):
            if priced := "@" in form and _OWN_RARITY.fullmatch(form):
                rarities.append((slot, priced[1], _rarity(priced[2])))
            forms.append(priced[1] if priced else form)
        return entry._replace(
            forms=(*entry.forms, (slot, tuple(forms))), form_rarities=(*entry.form_rarities, *rarities)
        )


def override(entries: list[Entry], overrides: list[Entry]) -> list[Entry]:
    if not overrides:
        return entries
    replaced = {(entry.lemma.lower(), entry.pos) for entry in overrides}
    return [entry for entry in entries if (entry.lemma.lower(), entry.pos) not in replaced] + overrides


def _is_header(cells: list[str]) -> bool:
    return len(cells) > 1 and cells[0].lower() in ("lemma", "word") and cells[1].lower() in _HEADINGS


def _may_be_title(cells: list[str]) -> bool:
    """Not `frape` or `frape VERB`, which are entries gone wrong."""
    words = cells[0].split()
    return len(cells) == 1 and len(words) > 1 and not is_pos(words[1]) and not is_pos(words[-1])


_HEADINGS = ("pos", "upos", "tag", "part of speech", "form")


def _course_entry(lemma: str, forms: Mapping[str, list[str]]) -> Entry:
    return Entry(lemma, "V", forms=tuple((slot, tuple(dict.fromkeys(forms[slot]))) for slot in forms))


def _one_of(name: str, names: Collection[str], what: str) -> str:
    if name not in names:
        choices = f"; use {', '.join(names)}" if len(names) <= _MOST_CHOICES else ""
        raise ValueError(f"unknown {what} {name!r}{did_you_mean(name, names) or choices}")
    return name


def _rarity(cell: str) -> float:
    try:
        if 0 <= (rarity := float(cell)) <= MAX_COST:
            return rarity
    except ValueError:
        pass
    raise ValueError(f"the frequency cost {cell!r} is not a number from 0 to {MAX_COST}")
