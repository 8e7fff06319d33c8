"""Finds which inflected forms of each stem are attested in the word lists.

Every stem, with every suffix and spelling mark, is composed with the grammar's spelling rules and then with
an acceptor of the word lists. The paths that survive are the attested forms.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Sequence
from pathlib import Path

import pynini
from pynini.lib.pynutil import insert

from grammars.inflection.spelling import cascade, spelling_rules
from grammars.symbols.alphabet import SPELLING_MARKS, SYMBOL, one_of, spelling_mark
from lemmatizer._archive.casing import recase_form
from lemmatizer._sources.costs import read_costs
from lemmatizer.toolkit import PLAIN, Sources

from .corpora import Corpora
from .scowl import UNLISTED, Scowl
from .usage import Usage
from .wordnet import WordNet

SUFFIXES = ("s", "ed", "ing", "er", "est")
_LEVEL_OF_AN_EXCEPTION = 70
_MARK_NAMES = {byte: name for name, byte in SPELLING_MARKS.items()}
# The stems on which each mark makes sense. The plural patterns check their own.
_ENDINGS = {
    "doubles": "bcdfgklmnprstvz",
    "single": "bcdfgklmnprstvz",
    "keeps-e": "e",
    "keeps-y": "y",
    "takes-es": "oi",
    "hard-ch": ["ch"],
}


class Evidence:
    """The sources, and the attested forms of each stem."""

    def __init__(self, wordnet: WordNet, scowl: Scowl, corpora: Corpora, data: Path) -> None:
        self.wordnet = wordnet
        self.scowl = scowl
        self.corpora = corpora
        self.usage = Usage(wordnet, scowl, corpora)
        self.sources = Sources(data, read_costs(data / "costs.toml"))
        self._exceptions = {form for forms in wordnet.exceptions.values() for form in forms}
        words = {word.lower() for word in (*scowl.levels, *self._exceptions) if not word.endswith("'s")}
        stems = words | {lemma.lower() for lemma in wordnet.spellings if " " not in lemma}
        stems |= {lemma for lemma, _ in wordnet.exceptions}
        self._forms: dict[tuple[str, str], dict[str, str]] = defaultdict(dict)
        for stem, mark, suffix, form in _inflections(stems, words, self.sources):
            self._forms[stem, suffix][mark] = form
        for forms in self._forms.values():  # drop the marks that give the regular spelling
            for mark in [mark for mark in forms if mark != PLAIN and forms[mark] == forms.get(PLAIN)]:
                del forms[mark]

    def level(self, form: str) -> int:
        """The form's SCOWL level. A form in WordNet's exception lists counts as a dictionary word."""
        return min(self.scowl.level(form), _LEVEL_OF_AN_EXCEPTION if form in self._exceptions else UNLISTED)

    def preference(self, form: str) -> tuple[float, ...]:
        """A sort key for competing forms: by corpus frequency if they have one, and then by SCOWL's rank."""
        rate = self.usage.of_word(form)
        return -rate if self.usage.is_in_corpora(form) else 0, *self.scowl.preference(form)

    def forms(self, stem: str, suffix: str, marks: Collection[str]) -> dict[str, str]:
        """The attested forms of a stem, in its own letter case, by spelling mark."""
        found = {
            mark: form for mark, form in self._forms.get((stem.lower(), suffix), {}).items() if mark in marks
        }
        if stem != stem.lower():
            found = {mark: recase_form(form, stem) for mark, form in found.items()}
        return {mark: form for mark, form in found.items() if self.level(form) < UNLISTED}

    def spelt(self, stem: str, suffix: str, marks: Sequence[str]) -> list[str]:
        """The attested forms of a stem that has these marks, in their order."""
        forms = self.forms(stem, suffix, [PLAIN, *marks])
        return [*dict.fromkeys(filter(None, (forms.get(mark, forms.get(PLAIN)) for mark in marks)))]

    def has_possessive(self, word: str) -> bool:
        """SCOWL gives one to nouns, and to nothing else."""
        return f"{word}'s" in self.scowl.levels


def _inflections(stems: set[str], words: set[str], sources: Sources) -> Iterable[tuple[str, str, str, str]]:
    """Every (stem, mark, suffix, form) such that the rules, none skipped, spell one of the words."""
    spelling = cascade(spelling_rules(sources, standard_only=True).values())
    marked = [
        pynini.closure(SYMBOL)
        + one_of(_ENDINGS.get(mark, [""]))
        + insert(spelling_mark(mark) + f"^{suffix}#")
        for suffix in SUFFIXES
        for mark in (PLAIN, *SPELLING_MARKS)
        if mark in _ENDINGS or mark == PLAIN or suffix == "s"
    ]
    morphemic = (one_of(sorted(stems)) @ pynini.union(*marked).optimize()).project("output").optimize()
    inflected = morphemic @ spelling
    paths = (inflected @ one_of(sorted(words))).paths()
    while not paths.done():
        stem, _, suffix = bytes(filter(None, paths.ilabels()))[:-1].partition(b"^")
        mark = _MARK_NAMES.get(stem[-1])
        yield (stem[:-1] if mark else stem).decode(), mark or PLAIN, suffix.decode(), paths.ostring()
        paths.next()
