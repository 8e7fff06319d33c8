"""Every way in which the affix tables and the allomorphy rules could have built each word of the lexicon."""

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
from lemmatizer._archive.marks import MARK_LABELS
from lemmatizer.toolkit import PLAIN, Entry, Sources

MARKS = (PLAIN, *EXCEPTION_MARKS, *ALTERNATION_MARKS)  # the likeliest first
SHORTEST_BASE = 2
SHORTEST_COMPOUND_PART = 3
PREFIX, SUFFIX, COMPOUND, COMBINING = "prefix", "suffix", "compound", "combining"
_MARK_NAMES = {byte: name for name, byte in SPELLING_MARKS.items()}

Classes = Mapping[str, float]  # a word's classes, each with its rarity


class Candidate(NamedTuple):
    word: str
    kind: str
    base: str
    affix: str  # for a compound, its first part
    mark: str = PLAIN
    joins: tuple[str, ...] = ()  # the classes that the affix wants of the base, if it has a say
    makes: tuple[str, ...] = ()  # and those that it gives the word

    @property
    def parts(self) -> tuple[str, ...]:
        """The words in it."""
        return (self.affix, self.base) if self.kind == COMPOUND else (self.base,)

    @property
    def step(self) -> Step:
        written = {SUFFIX: "-{}", COMPOUND: "{}+"}.get(self.kind, "{}-")
        return Step(self.base, written.format(self.affix), self.mark)


class Speller:
    def __init__(self, sources: Sources) -> None:
        self._rules = lemma_spelling(sources).relabel_pairs(ipairs=[(mark, 0) for mark in MARK_LABELS])
        self._rules.optimize().arcsort("ilabel")

    def suffixings(self, bases: Iterable[str], endings: Iterable[str], words: Fst) -> Iterator[Candidate]:
        """Those that spell one of `words`, each under the likeliest mark that does."""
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
        """Empty if the rules give it no spelling."""
        lattice = morphemic @ self._rules
        return str(shortestpath(lattice).string()) if lattice.num_states() else ""


def participles(entries: Iterable[Entry], speller: Speller) -> dict[str, Candidate]:
    """The lexicon does not list them, yet words are built on them: unformulated, crunchingly."""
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
    """Both mappings have their keys in lower case."""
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
    """Of two parts that are no words: odyno=phagia."""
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
    """The lexicon files a word of unknown class as a noun or a name."""
    return bool(base.keys() & joins and word.keys() & {*makes, "N", "PropN"})
