"""Candidate generation for derivation: every way to analyze a lexicon word as affix + base, or as a compound.

Suffixed words are found by composing all (base, suffix) pairs with the allomorphy FST and an acceptor of the
words; prefixed words and compounds by trying each split point. This overgenerates (corner as corn + er), and
classifier.py filters the result.
"""

from collections import defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping
from string import ascii_lowercase
from typing import NamedTuple

from pynini import Fst, closure, shortestpath, string_map

from grammars.derivation.affixes import (
    ALTERNATION_MARKS,
    BOUND,
    EXCEPTION_MARKS,
    joined,
    prefixes,
    suffixed,
    suffixes,
)
from grammars.derivation.allomorphy import lemma_spelling
from grammars.derivation.stems import Step
from grammars.symbols.alphabet import LETTER, SPELLING_MARKS, one_of
from lemmatizer.toolkit import PLAIN, Entry, Sources

MARKS = (PLAIN, *EXCEPTION_MARKS, *ALTERNATION_MARKS)  # the likeliest first
SHORTEST_BASE = 2
SHORTEST_COMPOUND_PART = 3
PREFIX, SUFFIX, COMPOUND, COMBINING = "prefix", "suffix", "compound", "combining"
_MARK_NAMES = {byte: name for name, byte in SPELLING_MARKS.items()}

Classes = Mapping[str, float]  # a word's parts of speech, each with its frequency cost


class Candidate(NamedTuple):
    """One step of word formation that could give `word`."""

    word: str
    kind: str
    base: str
    affix: str  # for a compound, its first part
    mark: str = PLAIN
    joins: tuple[str, ...] = ()  # the word classes that the affix attaches to, if it selects any
    makes: tuple[str, ...] = ()  # the word classes of the result

    @property
    def parts(self) -> tuple[str, ...]:
        """The stems that it is built from: the base, and a compound's first part."""
        return (self.affix, self.base) if self.kind == COMPOUND else (self.base,)

    @property
    def step(self) -> Step:
        written = {SUFFIX: "-{}", COMPOUND: "{}+"}.get(self.kind, "{}-")
        return Step(self.base, written.format(self.affix), self.mark)


class Speller:
    """Applies the allomorphy rules, from the morphemic level to the spelling."""

    def __init__(self, sources: Sources) -> None:
        self._rules = lemma_spelling(sources).optimize().arcsort("ilabel")

    def suffixings(self, bases: Iterable[str], endings: Iterable[str], words: Fst) -> Iterator[Candidate]:
        """Each base + suffix that spells one of `words`, under the likeliest spelling mark that does."""
        marked = string_map(suffixed("", ending, mark) for ending in endings for mark in MARKS)
        rules = ((closure(LETTER) + marked).optimize() @ self._rules).optimize()
        paths = ((one_of(sorted(bases)) + marked).optimize() @ rules @ words).paths()
        found = defaultdict(list)
        while not paths.done():
            stem, _, suffix = bytes(filter(None, paths.ilabels())).partition(b"^")
            mark = _MARK_NAMES.get(stem[-1])
            found[paths.ostring(), (stem[:-1] if mark else stem).decode(), suffix.decode()].append(
                mark or PLAIN
            )
            paths.next()
        for (word, base, ending), marks in sorted(found.items()):
            yield Candidate(word, SUFFIX, base, ending, min(marks, key=MARKS.index))

    def spell(self, morphemic: str) -> str:
        """The spelling of a morphemic string, or empty if the rules give none."""
        lattice = morphemic @ self._rules
        return str(shortestpath(lattice).string()) if lattice.num_states() else ""


def participles(entries: Iterable[Entry], speller: Speller) -> dict[str, Candidate]:
    """The regular participles. The lexicon does not list them, but they serve as bases: crunchingly."""
    verbs = {(entry.lemma, mark) for entry in entries if entry.pos == "V" for mark in entry.spellings}
    regular = {entry.lemma for entry in entries if entry.pos == "V" and "PastPart" not in dict(entry.forms)}
    found = [
        Candidate(speller.spell(suffixed(verb, ending, mark)), SUFFIX, verb, ending, mark)
        for verb, own_mark in sorted(verbs)
        if verb.isascii() and verb.isalpha() and verb.islower()
        for mark in [own_mark if own_mark in EXCEPTION_MARKS else PLAIN]
        for ending in ("ing", "ed")[: 1 + (verb in regular)]
    ]
    return {candidate.word: candidate for candidate in found}


def candidates(
    words: Mapping[str, Classes], bases: Mapping[str, Classes], sources: Sources, speller: Speller
) -> Iterator[Candidate]:
    """The suffixed, prefixed and compound analyses of `words`. Both mappings have lower-case keys."""
    endings = defaultdict(list)
    for suffix in suffixes(sources):
        endings[suffix.letters].append(suffix)
    long_enough = [base for base in bases if len(base) >= SHORTEST_BASE]
    for found in speller.suffixings(long_enough, endings, one_of(sorted(words))):
        for suffix in endings[found.affix]:
            if _may_be(bases[found.base], suffix.joins, words[found.word], [suffix.makes]):
                yield found._replace(joins=suffix.joins, makes=(suffix.makes,))
    yield from _prefixings(words, bases, sources, speller)
    for word in words:
        for split in range(SHORTEST_COMPOUND_PART, len(word) - SHORTEST_COMPOUND_PART + 1):
            first, head = word[:split], word[split:]
            if first in bases and bases.get(head, {}).keys() - {BOUND, "PropN"}:
                yield Candidate(word, COMBINING if BOUND in bases[first] else COMPOUND, head, first)


def neoclassical_compounds(
    words: Iterable[str], modifiers: Collection[str], heads: Collection[str]
) -> Iterator[Candidate]:
    """Compounds of two combining forms, neither of which is a word: odyno=phagia."""
    for word in words:
        for split in range(1, len(word)):
            if word[:split] in modifiers and word[split:] in heads:
                yield Candidate(word, COMBINING, word[split:], word[:split])


def _prefixings(
    words: Mapping[str, Classes], bases: Mapping[str, Classes], sources: Sources, speller: Speller
) -> Iterator[Candidate]:
    spellings = defaultdict(list)  # a prefix and the letter after it, as they are spelt
    for prefix in prefixes(sources):
        for letter in ascii_lowercase:
            spelt = speller.spell(joined(prefix.letters, letter))
            spellings[spelt].append((prefix, PLAIN))
            if spelt != prefix.letters + letter:
                spellings[prefix.letters + letter].append((prefix, "single"))
    for word, classes in words.items():
        for split in range(1, len(word) - SHORTEST_BASE + 1):
            for prefix, mark in spellings.get(word[: split + 1], ()):
                base, written = word[split:], prefix.gloss + prefix.letters
                if _may_be(bases.get(base, {}), prefix.joins, classes, prefix.joins):
                    yield Candidate(word, PREFIX, base, written, mark, prefix.joins, prefix.joins)


def _may_be(base: Classes, joins: Iterable[str], word: Classes, makes: Iterable[str]) -> bool:
    """Whether the word classes fit the affix. A noun or name always does: its class may be a default."""
    return bool(base.keys() & joins and word.keys() & {*makes, "N", "PropN"})
