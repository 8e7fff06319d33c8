"""Builds the tables of data/derivation/: the base and affix of each derived word, and the combining forms.

It generates candidates (candidates.py), scores them (classifier.py), and keeps for each word the best
accepted one that the allomorphy rules spell correctly. A word with none is a root.
"""

from collections import defaultdict
from collections.abc import Iterable
from math import inf, log
from pathlib import Path

from grammars.derivation.affixes import BOUND
from grammars.derivation.stems import Step, written
from grammars.symbols.alphabet import SPELLING_MARKS
from lemmatizer._archive.feature_labels import ACRONYM
from lemmatizer._sources.costs import read_costs
from lemmatizer._streams.writing import atomic_output
from lemmatizer.toolkit import PLAIN, Sources

from .candidates import MARKS, Candidate, Speller, candidates, neoclassical_compounds, participles
from .classifier import DerivationClassifier
from .combining import combining_forms, final_forms, initial_forms
from .features import FeatureExtractor
from .scowl import Scowl
from .wordnet_relations import WordNetRelations

_HEADER = """\
# Derived from WordNet 3.0 (Princeton University) and SCOWL (Kevin Atkinson); see ../licences/.
# `make lexicon` rewrites this file.
"""
_OPEN_CLASSES = {"N", "V", "Adj", "Adv", "PropN"}
_PARTICIPLE_RARITY = 2.0  # added to its verb's frequency cost
_COMBINING_FORM_RARITY = 14.0  # less the log of its number of heads


class Derivatives:
    """The candidate analyses of every lexicon word, and the classifier that chooses among them."""

    def __init__(self, sources: Sources, relations: WordNetRelations, scowl: Scowl) -> None:
        entries = sources.lexicon(SPELLING_MARKS)
        self.words: dict[str, dict[str, float]] = {}
        for entry in entries:
            if _is_lower_ascii(word := entry.lemma.lower()) and entry.case != ACRONYM:
                uses = self.words.setdefault(word, {})
                uses[entry.pos] = min(entry.rarity, uses.get(entry.pos, inf))
        self._speller = Speller(sources)
        self.participles = participles(entries, self._speller)
        heads = {word for word, uses in self.words.items() if uses.keys() - {"PropN"}}
        self.combining_forms = combining_forms(
            {*filter(_is_lower_ascii, scowl.levels), *self.words}, heads, sources
        )

        bases = defaultdict(dict, {word: dict(uses) for word, uses in self.words.items()})
        for form, participle in self.participles.items():
            bases[form].setdefault("Adj", self.words[participle.base]["V"] + _PARTICIPLE_RARITY)
        for form, count in self.combining_forms.items():
            bases[form][BOUND] = _COMBINING_FORM_RARITY - log(count)
        found = list(candidates(self.words, bases, sources, self._speller))
        modifiers = initial_forms(self.combining_forms, sources)
        self.final_forms = final_forms(self.words, modifiers, sources)
        for form, count in self.final_forms.items():
            bases[form].setdefault(BOUND, _COMBINING_FORM_RARITY - log(count))
        found += neoclassical_compounds(self.words, modifiers, self.final_forms)
        relations.link_verbs(entries)
        self.classifier = DerivationClassifier(FeatureExtractor(bases, relations, scowl, sources, found))
        self.candidates: dict[str, list[Candidate]] = defaultdict(list)
        for candidate in found:
            is_open_class = self.words[candidate.word].keys() & _OPEN_CLASSES
            if is_open_class and self._size(candidate.base) < self._size(candidate.word):
                self.candidates[candidate.word].append(candidate)

    def steps(self) -> dict[str, Step]:
        """Each derived word's last step of word formation: the best candidate that spells the word."""
        steps = {form: found.step for form, found in self.participles.items() if form not in self.words}
        for word in sorted([*self.candidates, *steps], key=self._size):
            if word in steps:
                options = [steps[word]]
            else:
                ranked = sorted((-self.classifier.score(found), found) for found in self.candidates[word])
                options = [found.step for cost, found in ranked if cost < 0]
            # Segmenting the base can change which rules apply: the fit of re=fit^er is one syllable.
            for step in (option._replace(mark=mark) for option in options for mark in MARKS):
                steps[word] = step
                if self._speller.spell(written(word, steps)) == word:
                    break
            else:
                steps.pop(word, None)
        used = {part for step in steps.values() for part in (step.base, step.affix.removesuffix("+"))}
        return {word: step for word, step in steps.items() if word in self.words or word in used}

    def _size(self, word: str) -> tuple[int, float]:
        """An order in which a base must precede its derivative, so that derivations have no cycles."""
        return len(word), self.classifier.extractor.rarity(word)


def derive_derivatives(data: Path, wordnet: Path, scowl: Path) -> None:
    """Rewrites the derivation tables from the lexicon in `data`."""
    sources = Sources(data, read_costs(data / "costs.toml"))
    derivatives = Derivatives(sources, WordNetRelations(wordnet), Scowl(scowl))
    write_derivation_tables(derivatives, data / "derivation")


def write_derivation_tables(derivatives: Derivatives, folder: Path) -> None:
    steps = derivatives.steps().items()
    rows = sorted((base, affix, word, "" if mark == PLAIN else mark) for word, (base, affix, mark) in steps)
    _write(folder / "derivatives.tsv", [("base", "takes", "word", "mark"), *rows])
    for name, column, forms in (
        ("combining_forms", "heads", derivatives.combining_forms),
        ("final_forms", "modifiers", derivatives.final_forms),
    ):
        _write(folder / f"{name}.tsv", [("form", column), *((form, str(n)) for form, n in forms.items())])


def _write(path: Path, rows: Iterable[tuple[str, ...]]) -> None:
    with atomic_output(path) as file:
        file.write((_HEADER + "".join("\t".join(row).rstrip() + "\n" for row in rows)).encode())


def _is_lower_ascii(word: str) -> bool:
    return word.isascii() and word.isalpha() and word.islower()
