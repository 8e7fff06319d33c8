"""Lexicon tables, in the project's format or the course's. See docs/lexicon.md."""

import re
import warnings
from collections.abc import Callable, Collection, Iterable, Mapping, Sequence
from os import PathLike
from typing import Any, NamedTuple

from lemmatizer._archive.feature_labels import ACRONYM, COMMON, NAME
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
COURSE_CELLS = {
    "infinitive": "Inf",
    "3sg non-past": "3Sg",
    "past": "Past",
    "past part.": "PastPart",
    "pres part.": "Prog",
}

Bill = tuple[tuple[str, float], ...]  # feature counts: named costs, each with how many times it is paid


class Entry(NamedTuple):
    lemma: str
    pos: str
    rarity: float = 0.0  # what the cost `frequency` multiplies
    spellings: tuple[str, ...] = (PLAIN,)  # the standard one first
    forms: tuple[tuple[str, tuple[str, ...]], ...] = ()  # for each paradigm cell, the standard one first
    extra_costs: tuple[str, ...] = ()
    seldom_inflected: bool = False
    doubtful: bool = False  # it serves lemmatizing, but counts as a guess
    never_a_head: bool = False  # of a compound: behave is no kind of have
    form_rarities: tuple[
        tuple[str, str, float], ...
    ] = ()  # a cell's name, a form, and what it pays for `rarity`

    @property
    def case(self) -> str:
        """The flag for the letter case that the lemma is written in."""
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
        """What many stems share, for one of `forms_of(slot)`; if regular, with one of its spelling marks."""
        rarity = next((own for *cell, own in self.form_rarities if cell == [slot.name, form]), self.rarity)
        is_variant = spelling not in (None, self.spellings[0])
        costs = _once(*self.extra_costs, self.doubtful and "doubtful", is_variant and "variant")
        return (("frequency", rarity), *costs)

    def form_bill(self, slot: Slot, form: str) -> Bill:
        """On top of that, and of the cell's own cost."""
        return _once(
            form != self.forms_of(slot)[0] and "variant",
            form != REGULAR and not is_periphrastic(form) and "irregular",
            self.seldom_inflected and not self.is_standard(slot, form) and slot.unattested_cost,
        )

    def is_standard(self, slot: Slot, form: str) -> bool:
        return not (form == REGULAR and slot.suffix and (self.seldom_inflected or not slot.is_standard))


def is_mark_name(name: str) -> bool:
    """Whether a lexicon row would read it as a spelling mark, or a class."""
    is_keyword = name in (PLAIN, SELDOM_INFLECTED, DOUBTFUL, NEVER_A_HEAD) or name.lower() in COURSE_CELLS
    return name[:1].isalpha() and not is_keyword and not re.search(r"[\s=|^{}]", name)


def is_periphrastic(form: str) -> bool:
    return form.endswith(f" {REGULAR}")


def _once(*costs: str | bool) -> Bill:
    return tuple((name, 1.0) for name in costs if name and isinstance(name, str))


class LexiconReader:
    """Reads entries, and checks them against one grammar's paradigm cells, spelling marks and costs."""

    _MARK = "mark"  # what a message calls one of `spellings`

    def __init__(self, cells: Sequence[Slot], spellings: Collection[str], costs: Collection[str]) -> None:
        self._cell_names: dict[str, list[str]] = {}
        for cell in cells:
            if not cell.builds_on:
                self._cell_names.setdefault(cell.pos, []).append(cell.name)
        self._pos_names = {name.upper(): cell.pos for cell in cells[::-1] for name in (cell.upos, cell.pos)}
        self._spellings = [PLAIN, *spellings]
        self._costs = costs
        self._parsed: dict[tuple[str, ...], tuple[Any, ...]] = {}  # most rows are alike but for the lemma

    def read(self, paths: Iterable[str | PathLike[str]]) -> list[Entry]:
        return [entry for path in paths for entry in self._read_file(path)]

    def _read_file(self, path: str | PathLike[str]) -> list[Entry]:
        entries = []
        course_verbs: dict[str, dict[str, list[str]]] = {}
        rows = [(line, [field for field in row if field]) for line, row in read_rows(path)]
        header_line = next((line for line, fields in rows[:_MOST_TITLE_ROWS] if _is_header(fields)), 0)
        for line, fields in rows:
            if fields[0].startswith("# ") or (fields[0].startswith("#") and len(fields) == 1):
                check_format_comment(fields[0], path, line)
            elif (
                len(fields) == 3 and (cell := COURSE_CELLS.get(fields[2].lower())) and "V" in self._cell_names
            ):
                course_verbs.setdefault(fields[0], {}).setdefault(cell, []).append(fields[1])
            elif not _is_header(fields):
                try:
                    entries.append(self._parse(fields))
                except ValueError as error:
                    is_at_top = not (entries or course_verbs)
                    if is_at_top and line < header_line:
                        continue
                    if not (is_at_top and line < rows[-1][0] and _may_be_title(fields)):
                        raise DataError(str(error), path, line) from None
                    warnings.warn(f"{path}:{line}: taken as a title", InputWarning, stacklevel=1)
        return entries + [_course_entry(lemma, forms) for lemma, forms in course_verbs.items()]

    def _parse(self, fields: list[str]) -> Entry:
        if len(fields) < 2:
            raise ValueError(f"expected a lemma, a tab and a part of speech, but found only {fields[0]!r}")
        if (rest := tuple(fields[1:])) not in self._parsed:
            self._parsed[rest] = self._parse_anew(fields)[1:]
        return Entry(fields[0], *self._parsed[rest])

    def _parse_anew(self, fields: list[str]) -> Entry:
        entry = Entry(fields[0], self._pos(fields[1]))
        for field in fields[2:]:
            if "=" in field:
                entry = self._with_forms(entry, field)
            elif field == SELDOM_INFLECTED:
                entry = entry._replace(seldom_inflected=True)
            elif field == DOUBTFUL:
                entry = entry._replace(doubtful=True)
            elif field == NEVER_A_HEAD:
                entry = entry._replace(never_a_head=True)
            elif field[0].isalpha():
                marks = tuple(_one_of(mark.strip(), self._spellings, self._MARK) for mark in field.split("|"))
                entry = entry._replace(spellings=marks)
            elif field[0] == "$":
                cost = _one_of(field[1:], self._costs, "cost")
                entry = entry._replace(extra_costs=(*entry.extra_costs, cost))
            else:
                entry = entry._replace(rarity=parse_rarity(field))
        return entry

    def _pos(self, name: str) -> str:
        pos = self._pos_names.get(name.upper()) or (meaning(name) and self._pos_names.get(parse_pos(name)[0]))
        return pos or _one_of(name, self._cell_names, "part of speech")

    def _check_cell(self, pos: str, cell: str) -> None:
        _one_of(cell, self._cell_names[pos], f"{pos} paradigm cell")

    def _with_forms(self, entry: Entry, field: str) -> Entry:
        cell, _, listed = (part.strip() for part in field.partition("="))
        if cell in dict(entry.forms):
            raise ValueError(f"{cell} is given twice; write {cell}=first|second")
        self._check_cell(entry.pos, cell)
        forms, rarities = [], []
        for form in filter(None, map(str.strip, listed.split("|"))):
            if with_rarity := "@" in form and _OWN_RARITY.fullmatch(form):
                rarities.append((cell, with_rarity[1], parse_rarity(with_rarity[2])))
            forms.append(with_rarity[1] if with_rarity else form)
        return entry._replace(
            forms=(*entry.forms, (cell, tuple(forms))), form_rarities=(*entry.form_rarities, *rarities)
        )


def override(
    entries: list[Entry], overrides: list[Entry], fold: Callable[[str], str] = str.lower
) -> list[Entry]:
    if not overrides:
        return entries
    replaced = {(fold(entry.lemma), entry.pos) for entry in overrides}
    return [entry for entry in entries if (fold(entry.lemma), entry.pos) not in replaced] + overrides


def _is_header(fields: list[str]) -> bool:
    return len(fields) > 1 and fields[0].lower() in ("lemma", "word") and fields[1].lower() in _HEADINGS


def _may_be_title(fields: list[str]) -> bool:
    """Not `frape` or `frape VERB`, which are entries gone wrong."""
    words = fields[0].split()
    return len(fields) == 1 and len(words) > 1 and not is_pos(words[1]) and not is_pos(words[-1])


_HEADINGS = ("pos", "upos", "tag", "part of speech", "form")


def _course_entry(lemma: str, forms: Mapping[str, list[str]]) -> Entry:
    return Entry(lemma, "V", forms=tuple((cell, tuple(dict.fromkeys(forms[cell]))) for cell in forms))


def _one_of(name: str, names: Collection[str], what: str) -> str:
    if name not in names:
        choices = f"; use {', '.join(names)}" if len(names) <= _MOST_CHOICES else ""
        raise ValueError(f"unknown {what} {name!r}{did_you_mean(name, names) or choices}")
    return name


def parse_rarity(field: str) -> float:
    try:
        if 0 <= (rarity := float(field)) <= MAX_COST:
            return rarity
    except ValueError:
        pass
    raise ValueError(f"the frequency cost {field!r} is not a number from 0 to {MAX_COST}")
