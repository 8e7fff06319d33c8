"""What the compiler is given, and what it makes of each part of a grammar."""

from collections.abc import Callable, Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import NamedTuple

from lemmatizer._archive.records import PartRecord
from lemmatizer._archive.stored_fst import Encoded
from lemmatizer._compiler.folder.loading import Grammar

Report = Callable[[str], object]  # called with the name of each step as it starts


@dataclass(frozen=True)
class Job:
    folder: Path
    grammar: Grammar
    costs: Mapping[str, float]
    lexicons: list[Path]  # the user's
    untraced: Collection[str] | None = None  # if an earlier compile of these sources has found them


class CompiledPart(NamedTuple):
    record: PartRecord
    fsts: Mapping[str, Encoded]
    suffix_edit_starts: Mapping[str, list[int]] = {}  # of inflection, as the manifest has them
