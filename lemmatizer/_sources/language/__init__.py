"""Reads and checks the tables of a grammar that `init --blank` or `learn` wrote. See docs/languages.md."""

from collections.abc import Collection, Sequence
from dataclasses import dataclass
from pathlib import Path

from lemmatizer._archive.slots import UNKNOWN_TAGS, Slot
from lemmatizer._sources.language.alphabet import Alphabet, read_alphabet
from lemmatizer._sources.language.cells import PartOfSpeech, make_cells, read_features, read_parts_of_speech
from lemmatizer._sources.language.classes import InflectionClass, read_classes
from lemmatizer._sources.language.entries import CheckedLexiconReader
from lemmatizer._sources.language.guesses import Guess, read_guesses
from lemmatizer._sources.language.neighbours import read_neighbours
from lemmatizer._sources.lexicon import Entry, override

TABLES = (
    "alphabet.tsv",
    "parts_of_speech.tsv",
    "features.tsv",
    "classes.tsv",
    "suffixes.tsv",
    "guesser.tsv",
    "neighbours.tsv",
)


@dataclass(frozen=True)
class Language:
    alphabet: Alphabet
    parts_of_speech: dict[str, PartOfSpeech]
    classes: dict[str, InflectionClass]
    cells: list[Slot]
    entries: list[Entry]  # an entry's `spellings` are its classes
    guesses: list[Guess]
    neighbours: dict[tuple[str, str], float]
    unknown_tags: str = UNKNOWN_TAGS  # of a word that is left as it is


def read_language(
    data: Path, lexicons: Sequence[Path], overrides: Sequence[Path], costs: Collection[str]
) -> Language:
    alphabet_file, pos_file, features_file, classes_file, suffixes_file, guesser_file, neighbours_file = map(
        data.joinpath, TABLES
    )
    alphabet = read_alphabet(alphabet_file)
    parts_of_speech = read_parts_of_speech(pos_file)
    classes = read_classes(classes_file, suffixes_file, parts_of_speech, alphabet)
    features = read_features(features_file)
    reader = CheckedLexiconReader(parts_of_speech, classes, alphabet, features, costs)
    entries = override(reader.read(lexicons), reader.read(overrides), alphabet.fold)
    guesses = read_guesses(guesser_file, classes, alphabet)
    guessed = {classes[guess.inflection_class].pos for guess in guesses}
    cells = make_cells(reader.used, features, parts_of_speech, guessed)
    neighbours = read_neighbours(neighbours_file, parts_of_speech)
    return Language(alphabet, parts_of_speech, classes, cells, entries, guesses, neighbours)
