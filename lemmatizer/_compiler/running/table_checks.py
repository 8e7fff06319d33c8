"""Lints a grammar against its tables. It finds rows that compile, but do not do what they say."""

from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from itertools import islice, permutations

import pynini

from lemmatizer._archive import names
from lemmatizer._archive.casing import fold
from lemmatizer._archive.exported import ExportedSearches
from lemmatizer._archive.feature_labels import CASE_CLASSES, COMMON, GUESS, is_tag
from lemmatizer._archive.records import InflectionFacts
from lemmatizer._archive.slots import Slot
from lemmatizer._archive.stored_fst import Encoded
from lemmatizer._compiler.folder.definitions import find_entries
from lemmatizer._compiler.optimizing.encoding import unarchived
from lemmatizer._compiler.running.checks import any_string_of, unweighted
from lemmatizer._engine import FIRST_FEATURE_LABEL, FORBIDDEN, Search, from_labels, to_labels
from lemmatizer._sources.language import Language
from lemmatizer._sources.lexicon import REGULAR, Entry
from lemmatizer._sources.tables import TABS, Row
from lemmatizer.errors import ArchiveError, GrammarError
from lemmatizer.toolkit import Inflection, Sources
from lemmatizer.toolkit._algorithms import arrays_of
from lemmatizer.toolkit._sources import lexicon_tables

_BLANK = "`lemmatizer init --blank` writes a grammar that"
_STEMS_TRIED = 5
_ENTRIES_TRIED = 50
_FORMS_TRIED = 4


def table_faults(
    inflection: Inflection, sources: Sources, analyzer: Encoded, facts: InflectionFacts
) -> list[GrammarError]:
    if sources._language:
        return [*_unwritten_symbols(inflection, sources._language)]
    faults = [*_spaces_for_tabs(sources._slot_rows), *_lost_suffixes(inflection, sources._slot_rows)]
    checker = _LexiconChecker(sources, analyzer, facts)
    try:
        return [*faults, *checker.shared_endings(), *checker.ignored_forms(), *checker.lost_capitals()]
    except ArchiveError:
        return faults  # whoever uses the analyzer is told what is wrong with it


def _unwritten_symbols(inflection: Inflection, language: Language) -> Iterator[GrammarError]:
    rows: dict[str, Row] = {}
    for each in language.classes.values():
        rows = each.symbols | rows
    for symbol, row in sorted(rows.items()):
        if _is_rejected(symbol, inflection):
            cause = f"no rule rewrites {symbol}, so this row gives no word; add one to grammars/spelling.py"
            yield GrammarError(cause, row.file, row.line)


def _spaces_for_tabs(rows: list[Row]) -> Iterator[GrammarError]:
    for row in rows:
        cell = Slot._make(row.cells)
        # A suffix may be several words, but then the columns after it are in their places.
        checked = cell._replace(suffix="") if cell.upos else cell
        if spaced := next((text for text in checked if text and " " in text), None):
            yield GrammarError(f"{spaced!r} is read as one cell; {TABS}", row.file, row.line)


def _lost_suffixes(inflection: Inflection, rows: list[Row]) -> Iterator[GrammarError]:
    """Those with a letter that the morphotactics write, and the spelling rules never let through."""
    read = set(arrays_of(inflection.spelling).input_labels)
    suffixes = [(Slot._make(row.cells).suffix or "", row) for row in rows]
    letters = {letter for suffix, _ in suffixes if suffix != "(listed)" for letter in suffix}
    doubtful = [letter for letter in letters if not (letter.isascii() and ord(letter) in read)]
    written = set(arrays_of(inflection.morphotactics).output_labels) if doubtful else set()
    lost = {each for each in doubtful if written.issuperset(each.encode()) and _is_rejected(each, inflection)}
    for suffix, row in suffixes:
        if " " not in suffix and (letter := next(filter(lost.__contains__, suffix), None)):
            cause = f"the suffix {suffix} gives no word: the alphabet of the spelling rules lacks {letter!r}"
            yield GrammarError(cause, row.file, row.line)


def _is_rejected(text: str, inflection: Inflection) -> bool:
    """Whether the spelling rules accept no string that holds it."""
    spelling = unweighted(inflection.spelling)
    anything = any_string_of(set(arrays_of(spelling).input_labels))
    return not ((anything + pynini.escape(text) + anything) @ spelling).num_states()


class _LexiconChecker:
    """Tries a few entries on the analyzer. Each fault is one of the morphotactics, so few suffice."""

    def __init__(self, sources: Sources, encoded: Encoded, facts: InflectionFacts) -> None:
        self._sources, self._facts = sources, facts
        self._analyzer = unarchived(names.ANALYZER, encoded, is_reversed=True)
        features = list(sources._tracer.labels)
        self._exported = ExportedSearches(self._analyzer, facts, features, sources._tracer.values)
        self._name_of = {chr(at): name for at, (name, _) in enumerate(features, FIRST_FEATURE_LABEL)}

    def shared_endings(self) -> Iterator[GrammarError]:
        """A part of speech whose endings the known stems of another one take."""
        firsts: dict[str, tuple[Slot, Row]] = {}
        for cell, row in zip(self._sources.slots, self._sources._slot_rows, strict=False):
            if cell.suffix is not None:
                firsts.setdefault(cell.pos, (cell, row))
        stems = self._stems_of_one_pos()
        for own, other in permutations(firsts, 2):
            (cell, row), lemmas = firsts[other], stems[own]
            if lemmas and all(self._is_known(lemma, cell) for lemma in lemmas):
                if self._is_known(lemmas[0] * 2, cell):
                    continue  # so does a made-up stem: this is a guesser with no @guess flag
                cause = (
                    f"every {own} of the lexicon takes the endings of {other} too, "
                    f"as in {lemmas[0]}{cell.tags}; join a stem only to cells of its `pos`. {_BLANK} does"
                )
                yield GrammarError(cause, row.file, row.line)

    def ignored_forms(self) -> Iterator[GrammarError]:
        """A listed form that is a word, but not one of its lemma. If it is no word, another check says so."""
        tags_of = {(cell.pos, cell.name): cell.tags for cell in self._sources.slots}
        ignored = [
            (entry, f"{name}={form}")
            for entry in islice((entry for entry in self._sources._entries if entry.forms), _ENTRIES_TRIED)
            for name, forms in entry.forms
            for form in forms
            if REGULAR not in form
            and (
                readings := {(fold(lemma), tags) for lemma, tags, _ in self._readings(fold(form), self._any)}
            )
            and (fold(entry.lemma), tags_of.get((entry.pos, name))) not in readings
        ]
        if ignored:
            (entry, text), more = ignored[0], ", and other listed forms" * (len(ignored) > 1)
            cause = f"the grammar ignores {text}{more}; it must read each entry's `forms_of`. {_BLANK} does"
            yield self._at(entry, cause)

    def lost_capitals(self) -> Iterator[GrammarError]:
        """An entry with a capital that is written in lower case and flagged @common, so no word gives it."""
        if any(case == "keep" for rows in self._facts["selectors"].values() for *_, case in rows):
            return  # by tags.tsv, some tag keeps a word's capitals
        entries = (entry for entry in self._sources._entries if entry.case != COMMON)
        for entry in islice(entries, _ENTRIES_TRIED):
            folded = fold(entry.lemma)
            own = {
                (lemma, case) for lemma, _, case in self._readings(folded, self._any) if fold(lemma) == folded
            }
            if own == {(folded, COMMON)}:
                yield self._at(
                    entry, f"{entry.lemma} loses its capital: its lemma is {folded}. {_BLANK} keeps it"
                )
                return

    def _stems_of_one_pos(self) -> dict[str, list[str]]:
        entries = self._sources._entries
        stems: dict[str, list[str]] = defaultdict(list)
        for entry in entries:
            if len(stems[entry.pos]) < _ENTRIES_TRIED:
                stems[entry.pos].append(fold(entry.lemma))
        tried = {lemma for own in stems.values() for lemma in own}
        listed = {(lemma, entry.pos) for entry in entries if (lemma := fold(entry.lemma)) in tried}
        for pos, own in stems.items():
            others = stems.keys() - {pos}
            own[:] = [each for each in own if all((each, other) not in listed for other in others)][
                :_STEMS_TRIED
            ]
        return stems

    def _is_known(self, lemma: str, cell: Slot) -> bool:
        forms = self._exported.generator(cell.tags).paths(to_labels(lemma), _FORMS_TRIED)
        readings = (each for form, _ in forms for each in self._readings(from_labels(form), self._known))
        return any((own, tags) == (lemma, cell.tags) for own, tags, _ in readings)

    def _readings(self, word: str, search: Search) -> Iterator[tuple[str, str, str]]:
        """The lemma, tags and case class of each."""
        for output, _ in search.paths(to_labels(word)):
            own = [self._name_of[label] for label in output if label in self._name_of]
            lemma = from_labels("".join(label for label in output if label not in self._name_of))
            yield lemma, "".join(filter(is_tag, own)), "".join(filter(CASE_CLASSES.__contains__, own))

    @cached_property
    def _any(self) -> Search:
        return self._search(guess_cost=0)

    @cached_property
    def _known(self) -> Search:
        return self._search(guess_cost=FORBIDDEN)

    def _search(self, guess_cost: float) -> Search:
        """It writes only the lemma, the tags and the case class."""
        features = self._name_of.values()
        costs = (guess_cost if name == GUESS else 0 for name in features)
        are_hidden = (not (is_tag(name) or name in CASE_CLASSES) for name in features)
        return self._analyzer.search(tuple(zip(costs, are_hidden, strict=True)))

    def _at(self, entry: Entry, cause: str) -> GrammarError:
        tables = [*lexicon_tables(self._sources._data), *self._sources._lexicons]
        return GrammarError(
            cause, *find_entries(tables, {entry.lemma}).get(entry.lemma, (self._sources._data,))
        )
