"""guesser.tsv: which endings of a lemma go with which class."""

from collections.abc import Collection
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

from lemmatizer._sources.language.alphabet import Alphabet
from lemmatizer._sources.language.classes import check_known, check_letters, rarity_in
from lemmatizer._sources.language.patterns import WILDCARDS
from lemmatizer._sources.tables import read_table


class Guess(NamedTuple):
    ending: str  # empty for any lemma
    inflection_class: str
    rarity: float


def read_guesses(path: Path, classes: Collection[str], alphabet: Alphabet) -> list[Guess]:
    guesses = []
    for row in read_table(path, ("lemma", "class", "rarity"), ("lemma", "class"), optional=("rarity",)):
        lemma, name, rarity = (normalize("NFC", cell) for cell in row.cells)
        if not lemma.startswith("*") or WILDCARDS.search(lemma, 1):
            raise row.error(f"write a * and then the lemma's ending, not {lemma!r}")
        check_letters(lemma, alphabet, row)
        check_known(name, classes, "class", "classes.tsv", row)
        guesses.append(Guess(lemma[1:], name, rarity_in(rarity, row)))
    return guesses
