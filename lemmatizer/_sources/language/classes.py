"""classes.tsv and suffixes.tsv: the inflection classes, with each sequence of suffixes written out."""

from collections.abc import Collection, Iterator, Mapping
from pathlib import Path
from typing import NamedTuple
from unicodedata import normalize

from lemmatizer._hints import did_you_mean
from lemmatizer._sources.language.alphabet import Alphabet
from lemmatizer._sources.language.cells import PartOfSpeech, check_tags, is_yes
from lemmatizer._sources.language.patterns import SYMBOL, WILDCARDS
from lemmatizer._sources.lexicon import is_mark_name, parse_rarity
from lemmatizer._sources.tables import Row, read_table

MAX_CELLS = 5000  # each takes a feature label


class ClassRow(NamedTuple):
    """One way to fill a paradigm cell."""

    tags: str  # +N+Dat+Pl
    lemma: str  # a pattern: *a*
    form: str  # a pattern, with a ^ before each later suffix: *ä*er^n
    rarity: float
    is_guess: bool


class InflectionClass(NamedTuple):
    pos: str
    rows: list[ClassRow]
    symbols: dict[str, Row]  # its abstract symbols, each with a row that has it


class _Suffix(NamedTuple):
    tags: str
    text: str
    next: str
    rarity: float
    row: Row


def read_classes(
    path: Path, suffixes_path: Path, parts_of_speech: Mapping[str, PartOfSpeech], alphabet: Alphabet
) -> dict[str, InflectionClass]:
    suffixes = _read_suffixes(suffixes_path, alphabet)
    classes: dict[str, InflectionClass] = {}
    cells: set[str] = set()
    columns = ("class", "pos", "tags", "lemma", "form", "next", "rarity", "guess")
    for row in read_table(path, columns, ("class", "pos", "lemma", "form"), optional=columns[5:]):
        name, pos, tags, lemma, form, following, rarity, guess = (
            normalize("NFC", cell) for cell in row.cells
        )
        if not is_mark_name(name):
            raise row.error(f"{name!r} cannot name a class; use a word, such as a typical member")
        check_known(pos, parts_of_speech, "part of speech", "parts_of_speech.tsv", row)
        own = classes.setdefault(name, InflectionClass(pos, [], {}))
        if own.pos != pos:
            raise row.error(f"{name} is a class of {own.pos}; give the class of {pos} a name of its own")
        check_tags(tags, row)
        _check_patterns(lemma, form, alphabet, row)
        for sequence in _sequences(
            _Suffix(f"+{pos}{tags}", form, following, rarity_in(rarity, row), row), suffixes
        ):
            all_tags = "".join(each.tags for each in sequence)
            text = "^".join(each.text for each in sequence if each.text)
            own.rows.append(
                ClassRow(all_tags, lemma, text, sum(each.rarity for each in sequence), is_yes(guess, row))
            )
            own.symbols.update(
                {symbol: each.row for each in sequence for symbol in SYMBOL.findall(each.text)}
            )
            cells.add(all_tags)
            if len(cells) > MAX_CELLS:
                raise row.error(f"with this row, the grammar has over {MAX_CELLS:,} combinations of tags")
    for pos, part in parts_of_speech.items():
        if all(each.pos != pos for each in classes.values()):
            raise part.row.error(f"{pos} has no class; give it one in classes.tsv")
    return classes


def check_known(name: str, names: Collection[str], what: str, table: str, row: Row) -> None:
    if name not in names:
        raise row.error(f"{table} has no {what} {name!r}{did_you_mean(name, names)}")


def check_letters(text: str, alphabet: Alphabet, row: Row) -> None:
    try:
        alphabet.check(text)
    except ValueError as error:
        raise row.error(str(error)) from None


def rarity_in(cell: str, row: Row) -> float:
    try:
        return parse_rarity(cell or "0")
    except ValueError as error:
        raise row.error(str(error)) from None


def _check_patterns(lemma: str, form: str, alphabet: Alphabet, row: Row) -> None:
    wildcards = WILDCARDS.findall(lemma)
    if not wildcards or WILDCARDS.findall(form) != wildcards:
        raise row.error(f"{lemma} and {form} must have the same * and ?, in order: a suffix is * and *s")
    if "**" in lemma.replace("?", ""):
        raise row.error(f"in {lemma}, no letter says where the first * ends")
    check_letters(lemma, alphabet, row)
    check_letters(SYMBOL.sub("", form), alphabet, row)


def _read_suffixes(path: Path, alphabet: Alphabet) -> dict[str, list[_Suffix]]:
    sets: dict[str, list[_Suffix]] = {}
    for row in read_table(
        path, ("set", "tags", "suffix", "next", "rarity"), ("set",), optional=("next", "rarity")
    ):
        name, tags, text, following, rarity = (normalize("NFC", cell) for cell in row.cells)
        if " " in name:
            raise row.error("cells are separated by tabs, not spaces")
        if WILDCARDS.search(text):
            raise row.error(f"a suffix has no * or ?; write {WILDCARDS.sub('', text)}")
        check_tags(tags, row)
        check_letters(SYMBOL.sub("", text), alphabet, row)
        sets.setdefault(name, []).append(_Suffix(tags, text, following, rarity_in(rarity, row), row))
    return sets


def _sequences(
    first: _Suffix, sets: Mapping[str, list[_Suffix]], taken: tuple[str, ...] = ()
) -> Iterator[tuple[_Suffix, ...]]:
    """`first`, and each run of suffixes that may follow it. `taken` are the sets that came before."""
    if not first.next:
        yield (first,)
        return
    check_known(first.next, sets, "set", "suffixes.tsv", first.row)
    if first.next in taken:
        raise first.row.error(f"the set {first.next} follows itself, so its tags would have no end")
    for suffix in sets[first.next]:
        yield from ((first, *rest) for rest in _sequences(suffix, sets, (*taken, first.next)))
