"""parts_of_speech.tsv and features.tsv: what a reading's tags are called, and what selects them."""

import re
from collections.abc import Collection, Iterable, Mapping, Sequence
from pathlib import Path
from typing import NamedTuple

from lemmatizer._archive.pos import UD_TAGS, is_pos, parse_pos
from lemmatizer._archive.slots import UNKNOWN_TAGS, Slot
from lemmatizer._sources.tables import Row, read_table

ANY_TAG = "*"
BARE_CELL = "Base"  # the name of a cell whose only tag is its part of speech
_TAGS = re.compile(r"(\+\w+)*")


class PartOfSpeech(NamedTuple):
    upos: tuple[str, ...]  # the UD tags that select it; it is reported as the first
    is_capitalized: bool  # as names are, and German nouns
    row: Row


def check_tags(tags: str, row: Row) -> None:
    if not _TAGS.fullmatch(tags):
        raise row.error(f"{tags!r} is not tags such as +Nom+Pl, each of letters, digits and underscores")


def is_yes(cell: str, row: Row) -> bool:
    if cell not in ("", "yes", "no"):
        raise row.error(f"write yes or no, not {cell!r}")
    return cell == "yes"


def cell_name(tags: str) -> str:
    """What the lexicon calls the cell +N+Dat+Pl: Dat.Pl."""
    return ".".join(tags.split("+")[2:]) or BARE_CELL


def read_parts_of_speech(path: Path) -> dict[str, PartOfSpeech]:
    parts = {}
    for row in read_table(path, ("pos", "upos", "capitalized"), required=("pos", "upos")):
        name, upos, capitalized = row.cells
        if not name.isalnum() or f"+{name}" == UNKNOWN_TAGS or name in parts:
            raise row.error(f"{name!r} cannot name a part of speech: it is taken, or is not one word")
        if unknown := next((tag for tag in upos.split() if tag != ANY_TAG and not is_pos(tag)), None):
            raise row.error(f"{unknown!r} is no UD tag; use {', '.join(UD_TAGS)}, or {ANY_TAG} for any")
        tags = ("X", *UD_TAGS) if ANY_TAG in upos else parse_pos(upos)
        parts[name] = PartOfSpeech(tuple(dict.fromkeys(tags)), is_yes(capitalized, row), row)
    return parts


def read_features(path: Path) -> dict[str, tuple[str, ...]]:
    """The UD and UniMorph names of each tag, which is without its plus sign."""
    names = {}
    for row in read_table(path, ("tag", "ud", "unimorph"), required=("tag",)):
        check_tags(row.cells[0], row)
        names[row.cells[0][1:]] = row.cells[1:]
    return names


def make_cells(
    used: Iterable[tuple[str, str]],
    names: Mapping[str, tuple[str, ...]],
    parts_of_speech: Mapping[str, PartOfSpeech],
    guessed: Collection[str],
) -> list[Slot]:
    """A cell for each part of speech and tags in `used`. `guessed` are the parts that the guesser has."""
    cells = []
    for pos, tags in used:
        own = [names.get(tag, ("", "")) for tag in tags.split("+")[1:]]
        features = "|".join(sorted((ud for ud, _ in own if ud), key=str.lower))
        unimorph = ";".join(name for _, name in own if name)
        upos = parts_of_speech[pos].upos[0]
        cells.append(bare_cell(pos, tags, upos)._replace(features=features, unimorph=unimorph))
        if pos in guessed:
            cells[-1] = cells[-1]._replace(guess_cost="guess")
    return [*cells, bare_cell(UNKNOWN_TAGS[1:], UNKNOWN_TAGS, "X")]


def bare_cell(pos: str, tags: str, upos: str) -> Slot:
    return Slot(pos, cell_name(tags), tags, "", "", "", "", "", upos, "", "", "")


def selectors_of(parts_of_speech: Mapping[str, PartOfSpeech]) -> dict[str, list[Sequence[str]]]:
    """For each UD tag, the rows that tags.tsv would have."""
    rows: dict[str, list[Sequence[str]]] = {}
    for name, part in parts_of_speech.items():
        for tag in part.upos:
            rows.setdefault(tag, []).append((f"+{name} +{name}+*", UNKNOWN_TAGS, "", ""))
    return rows
