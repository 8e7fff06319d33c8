"""alphabet.tsv: a language's letters, their capitals, and the groups that rules name."""

from collections import defaultdict
from dataclasses import dataclass
from functools import cached_property
from pathlib import Path
from unicodedata import category, normalize

from lemmatizer._archive.casing import AlphabetCasing, fold
from lemmatizer._hints import did_you_mean
from lemmatizer._sources.tables import read_table

RESERVED = "^{}"  # the morphemic level's own: a boundary, and the braces of an abstract symbol


@dataclass(frozen=True)
class Alphabet:
    letters: frozenset[str]
    case_folding: dict[str, str]  # the capitals that do not fold as Unicode says: I → ı
    groups: dict[str, list[str]]

    def fold(self, word: str) -> str:
        """As the run time folds a word for this grammar."""
        return self._casing.fold(word)

    def group(self, name: str) -> list[str]:
        if name not in self.groups:
            raise ValueError(f"alphabet.tsv has no group {name!r}{did_you_mean(name, self.groups)}")
        return self.groups[name]

    def check(self, text: str) -> None:
        """Raises ValueError for a letter that the alphabet lacks. Digits and punctuation need no row."""
        for character in sorted({*text} - self.letters):
            if character in RESERVED:
                raise ValueError(f"{text} has {character!r}, which the grammar keeps for itself")
            if is_letter(character):
                advice = "write it in lower case" if self.fold(character) in self.letters else "add it there"
                raise ValueError(f"{text} has {character!r}, which alphabet.tsv lacks; {advice}")

    @cached_property
    def _casing(self) -> AlphabetCasing:
        return AlphabetCasing(self.case_folding)


def is_letter(character: str) -> bool:
    """Combining marks count, since many scripts write their vowels so."""
    return category(character)[0] in "LM"


def read_alphabet(path: Path) -> Alphabet:
    letters: set[str] = set()
    pairs: list[tuple[str, str]] = []
    groups: dict[str, list[str]] = defaultdict(list)
    for row in read_table(path, ("letters", "capitals", "groups"), required=("letters",)):
        own, capitals, names = (normalize("NFC", cell).split() for cell in row.cells)
        if long := next((each for each in own + capitals if len(each) > 1), None):
            raise row.error(
                f"{long!r} is not one character; put spaces between letters, and tabs between cells"
            )
        if capitals and len(capitals) != len(own):
            raise row.error(f"{len(own)} letters, but {len(capitals)} capitals")
        if stray := next((each for each in own if fold(each) != each or each in RESERVED), None):
            raise row.error(f"{stray!r} cannot be a letter: words are read in lower case, with no {RESERVED}")
        letters.update(own)
        pairs += zip(capitals, own, strict=False)
        for name in names:
            groups[name] += own
    # A capital of two letters, as Σ is of σ and ς, is left to Unicode.
    case_folding = {big: small for big, small in pairs if (big, fold(big)) not in pairs}
    return Alphabet(frozenset(letters), case_folding, dict(groups))
