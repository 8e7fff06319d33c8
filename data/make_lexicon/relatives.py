"""What WordNet says of whether one word is built on another."""

import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from lemmatizer.toolkit import REGULAR, Entry

from .wordnet import FILES

_BETWEEN_WORDS = ("+", "\\", "<", "!")  # derived from, pertains to, participle of, opposite of
_HYPERNYM = "@"
_FILE_OF = {"n": "noun", "v": "verb", "a": "adj", "s": "adj", "r": "adv"}
_WORD = re.compile(r"[a-z]+")
_SHORTEST_STEM = 4


class Relatives:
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
        self._described_by: dict[str, set[str]] = defaultdict(set)
        for words, pointers, definition in synsets.values():
            description = [definition, *words]
            for kind, offset, pos, ends in pointers:
                others = synsets[_FILE_OF[pos], offset][0]
                if kind in _BETWEEN_WORDS and ends != "0000":
                    word, other = words[int(ends[:2], 16) - 1], others[int(ends[2:], 16) - 1]
                    self._linked |= {(word, other), (other, word)}
                elif kind == _HYPERNYM:
                    description += others
            for word in words:
                self._described_by[word].update(_WORD.findall(" ".join(description)))

    def link_verbs(self, entries: Iterable[Entry]) -> None:
        """undo is built on do, since undid is on did."""
        pasts = {
            (e.lemma, form) for e in entries for form in dict(e.forms).get("Past", ()) if form != REGULAR
        }
        for verb, past in pasts:
            bases = (verb[cut:] for cut in range(1, len(verb)) if (verb[cut:], past[cut:]) in pasts)
            self._linked.update((verb, base) for base in bases)

    def knows(self, word: str) -> bool:
        return word.lower() in self._described_by

    def are_linked(self, word: str, base: str) -> bool:
        return (word.lower(), base.lower()) in self._linked

    def mentions(self, word: str, base: str) -> bool:
        """Whether the word's definitions, synonyms or hypernyms hold the base, or a word that starts so."""
        word, base = word.lower(), base.lower()
        described_by = self._described_by.get(word, set())
        start = base[: max(_SHORTEST_STEM, len(base) - 1)]
        own_start = word[: len(start) + 1]  # possibly is no mention of posse
        return base in described_by or (
            len(base) >= _SHORTEST_STEM
            and any(other.startswith(start) and not other.startswith(own_start) for other in described_by)
        )
