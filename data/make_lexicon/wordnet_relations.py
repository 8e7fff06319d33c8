"""Evidence from WordNet that one word is derived from another: its lexical links, and gloss overlap."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

from lemmatizer.toolkit import REGULAR, Entry

from .wordnet import FILES

_BETWEEN_WORDS = ("+", "\\", "<", "!")  # derived from, pertains to, participle of, opposite of
_HYPERNYM, _ATTRIBUTE = "@", "="  # beauty is the attribute that beautiful is a value of
_FILE_OF = {"n": "noun", "v": "verb", "a": "adj", "s": "adj", "r": "adv"}
_WORD = re.compile(r"[a-z]+")
_SHORTEST_STEM, _LONGEST_ENDING = 4, 4


class Sense(NamedTuple):
    pos: str
    is_first: bool  # the commonest of its part of speech
    linked: set[str]
    described_by: frozenset[str]  # the words of its definition, its synonyms and its hypernyms


class WordNetRelations:
    def __init__(self, folder: Path) -> None:
        synsets = {}
        for name in FILES.values():
            for line in (folder / f"data.{name}").read_text().splitlines():
                if not line.startswith(" "):  # the licence
                    head, _, gloss = line.partition(" | ")
                    fields = head.split()
                    end = 4 + 2 * int(fields[3], 16)
                    words = [word.partition("(")[0].lower() for word in fields[4:end:2]]
                    pointers = [
                        fields[at : at + 4] for at in range(end + 1, end + 1 + 4 * int(fields[end]), 4)
                    ]
                    synsets[name, fields[0]] = words, pointers, gloss.partition('"')[0].lower()
        self._linked: set[tuple[str, str]] = set()
        self._senses: dict[str, list[Sense]] = defaultdict(list)
        firsts = dict(_first_senses(folder))
        classes = {name: pos for pos, name in FILES.items()}
        for (name, own_offset), (words, pointers, definition) in synsets.items():
            description, linked = [definition, *words], defaultdict(set)
            for kind, offset, pos, ends in pointers:
                others = synsets[_FILE_OF[pos], offset][0]
                if kind in _BETWEEN_WORDS and ends != "0000":
                    word, other = words[int(ends[:2], 16) - 1], others[int(ends[2:], 16) - 1]
                    self._linked |= {(word, other), (other, word)}
                    linked[word].add(other)
                elif kind in (_HYPERNYM, _ATTRIBUTE):
                    description += others
            described_by = frozenset(_WORD.findall(" ".join(description)))
            for word in set(words):
                is_first = firsts.get((name, word)) == own_offset
                clipped = {
                    other for other in words if word.startswith(other) and len(other) <= _SHORTEST_STEM
                }  # thou(sand)
                own = described_by - clipped if clipped else described_by
                self._senses[word].append(Sense(classes[name], is_first, linked[word], own))

    def link_verbs(self, entries: Iterable[Entry]) -> None:
        """Links verbs that share an irregular past: undo to do, since undid ends in did."""
        pasts = {
            (e.lemma, form) for e in entries for form in dict(e.forms).get("Past", ()) if form != REGULAR
        }
        for verb, past in pasts:
            bases = (verb[split:] for split in range(1, len(verb)) if (verb[split:], past[split:]) in pasts)
            self._linked.update((verb, base) for base in bases)

    def knows(self, word: str) -> bool:
        return word.lower() in self._senses

    def are_linked(self, word: str, base: str) -> bool:
        return (word.lower(), base.lower()) in self._linked

    def mentions(self, word: str, base: str) -> bool:
        return any(_mentions(sense, word, base) for sense in self._senses.get(word, ()))

    def share_built_on(self, word: str, base: str) -> float:
        """The share of the word's senses that are linked to the base, or mention it."""
        senses = self._senses.get(word, ())
        return sum(_supports(sense, word, base) for sense in senses) / (len(senses) or 1)

    def is_mainly_built_on(self, word: str, base: str, pos: str) -> bool:
        """Whether its first sense in `pos` refers to the base. That of letter does not refer to let."""
        firsts = [sense for sense in self._senses.get(word, ()) if sense.is_first]
        return any(_supports(sense, word, base) for sense in [s for s in firsts if s.pos == pos] or firsts)


def _supports(sense: Sense, word: str, base: str) -> bool:
    return base in sense.linked or _mentions(sense, word, base)


def _mentions(sense: Sense, word: str, base: str) -> bool:
    """Whether the sense's description contains the base, or a word with nearly the same stem."""
    start = base[: max(_SHORTEST_STEM, len(base) - 1)]
    own_start = word[: len(start) + 1]  # possibly is no mention of posse
    longest = len(base) + (1 if len(base) == _SHORTEST_STEM else _LONGEST_ENDING)  # nor central of cent
    return base in sense.described_by or (
        len(base) >= _SHORTEST_STEM
        and any(
            other.startswith(start) and not other.startswith(own_start) and len(other) <= longest
            for other in sense.described_by
        )
    )


def _first_senses(folder: Path) -> Iterator[tuple[tuple[str, str], str]]:
    for name in FILES.values():
        for line in (folder / f"index.{name}").read_text().splitlines():
            if not line.startswith(" "):
                word, _, senses, *rest = line.split()
                yield (name, word), rest[-int(senses)]
