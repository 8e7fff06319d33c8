"""Lints a grammar. It finds what compiles but can do nothing: a rule that never fires, a cost that no path
pays, and an entry that is no word."""

import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property, reduce
from string import ascii_uppercase

import pynini
from pynini import Arc, Fst

from lemmatizer._archive import names
from lemmatizer._archive.casing import fold
from lemmatizer._archive.exported import ExportedSearches
from lemmatizer._archive.feature_labels import FEATURE_LABELS, is_cost
from lemmatizer._archive.records import InflectionFacts
from lemmatizer._archive.stored_fst import Encoded
from lemmatizer._compiler.folder.definitions import Place, find_entries, find_rule
from lemmatizer._compiler.optimizing.encoding import unarchived
from lemmatizer._engine import FIRST_FEATURE_LABEL, UNITS_PER_WEIGHT, Search, to_labels
from lemmatizer._sources.lexicon import REGULAR, Entry
from lemmatizer.errors import ArchiveError, GrammarError
from lemmatizer.toolkit import Inflection, Sources
from lemmatizer.toolkit._algorithms import arrays_of, is_weighted
from lemmatizer.toolkit._sources import lexicon_tables
from lemmatizer.toolkit._tracing.labels import labels_on_input, labels_on_output
from lemmatizer.toolkit._tracing.tracer import SKIP

_CAPITALS = frozenset(ascii_uppercase.encode())  # words are folded, so the analyzer never reads one
_SMALL_LEXICON = 5000  # of a larger one, a sample is checked
_ENTRIES_A_LETTER = 20
_ENTRIES_REPORTED = 10
_SYMBOL = re.compile(r"(?<!\\)\[(?!BOS]|EOS]|\d)[^]]+]")


def negative_weights(inflection: Inflection, sources: Sources) -> Iterator[GrammarError]:
    """Those that came in by a way which toolkit/_tracing/wrappers.py does not watch, such as `Arc`."""
    folder = sources._data.parent
    for name, fst in {**inflection.rules, "the analyzer": inflection.analyzer}.items():
        if is_weighted(fst):
            arrays = arrays_of(fst)
            if (least := min((*arrays.weights, *arrays.final_weights))) < -1 / UNITS_PER_WEIGHT:
                cause = f"{name} has the weight {least:g}, which would break the shortest-path search"
                yield GrammarError(cause, *find_rule(folder, name)[0])
                return


def why_empty(inflection: Inflection, sources: Sources) -> GrammarError:
    """For an analyzer that accepts nothing: the first step that lets no word through."""
    folder, words = sources._data.parent, inflection.morphotactics.copy().connect()
    if not words.num_states():
        return GrammarError("the morphotactics accept no word", folder)
    for name, rule in inflection.rules.items():
        if not (words := words @ unweighted(rule)).num_states():
            cause = (
                f"the rule {name} lets no word through; make it a cdrewrite over a closure of every symbol"
            )
            return GrammarError(cause, *find_rule(folder, name)[0])
    return GrammarError("the analyzer accepts no word, though each rule lets some through", folder)


class InflectionChecker:
    def __init__(
        self, inflection: Inflection, sources: Sources, encoded: Encoded, facts: InflectionFacts
    ) -> None:
        self._inflection, self._sources = inflection, sources
        self._folder = sources._data.parent
        self._names = {label: name for (name, _), label in sources._tracer.labels.items() if is_cost(name)}
        analyzer = unarchived(names.ANALYZER, encoded, is_reversed=True)
        self._searches = ExportedSearches(
            analyzer, facts, list(sources._tracer.labels), sources._tracer.values
        )
        arrays = analyzer.arrays
        self._surface, labels = set(arrays.input_labels), set(arrays.output_labels)
        if self._surface & _CAPITALS:
            self._surface -= _CAPITALS
            labels = labels_on_output(any_string_of(self._surface) @ inflection.analyzer)
        self.paid_costs = {self._names[label] for label in labels if label in self._names}

    def dead_rules(self) -> Iterator[GrammarError]:
        costs_of = {
            name: {self._names[label] for label in labels_on_input(rule) if label in self._names}
            for name, rule in self._inflection.rules.items()
        }
        for name, costs in costs_of.items():
            own = costs.difference(*(costs_of[other] for other in costs_of if other != name))
            if all(cost.startswith(SKIP) for cost in own & self.paid_costs) and not self._can_fire(name):
                yield self._dead_rule(name)

    def _can_fire(self, name: str) -> bool:
        """Whether the rule changes some word of the grammar into one that the later rules let through."""
        cascade = [
            _changing(unweighted(rule)) if each == name else unweighted(rule)
            for each, rule in self._inflection.rules.items()
        ]
        # The step that removes boundaries is no rule, so any symbol but a letter may be one that it removes.
        written = set(arrays_of(cascade[-1]).output_labels)
        allowed = {label for label in written if label in self._alphabet or not _is_letter(label)}
        spelling = reduce(lambda upper, lower: (upper @ lower).optimize(), [*cascade, any_string_of(allowed)])
        return bool((self._inflection.morphotactics @ spelling).num_states())

    @cached_property
    def _alphabet(self) -> set[int]:
        return self._surface | set(arrays_of(self._inflection.morphotactics).output_labels)

    def _dead_rule(self, name: str) -> GrammarError:
        place, strings = find_rule(self._folder, name)
        cause = f"the rule {name} can never fire"
        generated = pynini.generated_symbols()
        for text, line in strings:
            for symbol in _SYMBOL.findall(text):
                if generated.find(symbol[1:-1]) not in self._alphabet:
                    hint = f'for any one of its letters, write union(*"{symbol[1:-1]}")'
                    return GrammarError(
                        f"{cause}: to Pynini, {symbol} is one symbol; {hint}", place.file, line
                    )
            if "[" not in text and (letter := self._stray_letter(text, self._alphabet)):
                return GrammarError(f"{cause}: no word of the grammar has {letter!r}", place.file, line)
        return GrammarError(
            f"{cause}: its context is never met, or a later rule rejects what it writes", *place
        )

    @staticmethod
    def _stray_letter(text: str, alphabet: set[int]) -> str | None:
        return next((letter for letter in text if not alphabet.issuperset(map(ord, to_labels(letter)))), None)

    def lost_entries(self) -> Iterator[GrammarError]:
        if self._sources._language:
            return  # Reading its lexicon has checked each entry against the alphabet.
        try:
            analyzer = self._searches.search(names.LEMMATIZE)
            lost = {
                entry.lemma: text
                for entry in _sample(self._sources._entries)
                if (text := self._lost_text(entry, analyzer))
            }
        except ArchiveError:
            return  # whoever uses the analyzer is told what is wrong with it
        if not lost:
            return
        places = find_entries([*lexicon_tables(self._sources._data), *self._sources._lexicons], set(lost))
        for lemma, text in list(lost.items())[:_ENTRIES_REPORTED]:
            letter = self._stray_letter(fold(text), self._surface)
            why = f"the alphabet lacks {letter!r}" if letter else "the alphabet or a rule rejects it"
            yield GrammarError(f"{text} can be no word: {why}", *places.get(lemma, Place(self._folder, None)))
        if len(lost) > _ENTRIES_REPORTED:
            cause = f"at least {len(lost) - _ENTRIES_REPORTED:,} more entries can be no word"
            yield GrammarError(cause, self._sources._data / "lexicon")

    def _lost_text(self, entry: Entry, analyzer: Search) -> str | None:
        """The lemma if it has no form at all, or else a listed form that has no reading."""
        tags = [cell.tags for cell in self._sources.slots if cell.pos == entry.pos and entry.forms_of(cell)]
        lemmas = dict.fromkeys((fold(entry.lemma), entry.lemma))
        forms = (self._searches.generator(tag).best(to_labels(lemma)) for lemma in lemmas for tag in tags)
        if tags and all(form is None for form in forms):
            return entry.lemma
        unread = (form for form in _listed(entry) if analyzer.best(to_labels(fold(form))) is None)
        return next(unread, None)


def _listed(entry: Entry) -> list[str]:
    return [form for _, forms in entry.forms for form in forms if form != REGULAR]


def _sample(entries: list[Entry]) -> list[Entry]:
    """Some entries for each character, since a missing one is what loses a word."""
    if len(entries) <= _SMALL_LEXICON:
        return entries
    counts: dict[str, int] = defaultdict(int)
    covered: set[str] = set()
    sample = []
    for entry in entries:
        text = entry.lemma + "".join(_listed(entry)) if entry.forms else entry.lemma
        if not covered.issuperset(text):
            sample.append(entry)
            for letter in set(text):
                counts[letter] += 1
                if counts[letter] == _ENTRIES_A_LETTER:
                    covered.add(letter)
    return sample


def _is_letter(label: int) -> bool:
    return chr(label).isalnum() if label < 0x80 else label < FIRST_FEATURE_LABEL


def unweighted(fst: Fst) -> Fst:
    """Without its weights and feature labels."""
    free = pynini.arcmap(fst, map_type="rmweight")
    return free.relabel_pairs(ipairs=[(label, 0) for label in FEATURE_LABELS])


def _changing(rule: Fst) -> Fst:
    """The paths that have an arc which writes something other than it reads."""
    size, changing = rule.num_states(), Fst()
    changing.add_states(2 * size)  # a second copy, for after the change
    for state in rule.states():
        changing.set_final(size + state, rule.final(state))
        for arc in rule.arcs(state):
            target = arc.nextstate + size * (arc.ilabel != arc.olabel)
            changing.add_arc(state, Arc(arc.ilabel, arc.olabel, 0, target))
            changing.add_arc(size + state, Arc(arc.ilabel, arc.olabel, 0, size + arc.nextstate))
    return changing.set_start(rule.start()) if size else changing


def any_string_of(labels: set[int]) -> Fst:
    loop = pynini.accep("")
    for label in sorted(labels - {0}):
        loop.add_arc(0, Arc(label, label, 0, 0))
    return loop
