"""A grammar's view of its `data/` folder."""

from collections.abc import Collection, Mapping, Sequence
from functools import cached_property
from pathlib import Path

import pynini
from pynini import Fst

from lemmatizer._archive.marks import FLAGS, MARK_LABELS, Mark
from lemmatizer._archive.slots import Slot
from lemmatizer._hints import did_you_mean
from lemmatizer._sources.lexicon import Entry, LexiconReader, override
from lemmatizer._streams.lines import read_lines
from lemmatizer.errors import DataError
from lemmatizer.toolkit._operations import mark

# A mark stands for a cost times an amount; coarse amounts keep the marks, and so the machines, few.
_AMOUNT_STEP = 0.25
LEXICON = "lexicon"


class _Marks:
    def __init__(self) -> None:
        self.labels: dict[Mark, int] = {}
        for name in FLAGS:
            self.fst(name)

    def fst(self, name: str, amount: float = 1.0) -> Fst:
        if len(self.labels) == len(MARK_LABELS):
            raise ValueError(f"a part of a grammar can use at most {len(MARK_LABELS)} tags and cost amounts")
        return mark(self.labels.setdefault((name, amount), MARK_LABELS[len(self.labels)]))


class Costs:
    """`costs.doubling` is an FST that pays the cost of that name in costs.toml."""

    def __init__(self, names: Collection[str], marks: _Marks) -> None:
        self._names = names
        self._marks = marks

    def __getattr__(self, name: str) -> Fst:
        if name.startswith("__"):
            raise AttributeError(name)
        return self(name)

    def __call__(self, name: str, times: float = 1.0) -> Fst:
        """Pays a cost named in a table, `times` over (rounded to a quarter). An empty name is free."""
        if name and name not in self._names:
            raise ValueError(f"costs.toml has no cost named {name!r}{did_you_mean(name, self._names)}")
        if times < 0:
            raise ValueError(f"{name} cannot be paid a negative number of times")
        amount = round(times / _AMOUNT_STEP) * _AMOUNT_STEP
        return self._marks.fst(name, amount) if name and amount else pynini.accep("")


class Sources:
    """Read tables through this, so that the compiler knows when a part has to be rebuilt."""

    def __init__(self, data: Path, cost_names: Collection[str], lexicons: Sequence[Path] = ()) -> None:
        self._data = data
        self._cost_names = cost_names
        self._lexicons = lexicons
        self._marks = _Marks()
        self._tables_read: set[str] = set()
        self._lexicon_size = 0
        self.costs = Costs(cost_names, self._marks)

    def tag(self, tags: str) -> Fst:
        """Reads a whole tag string, such as `+V+Past`, and writes nothing."""
        return self._marks.fst(tags)

    def table(self, name: str, *columns: str) -> list[tuple[str, ...]]:
        """The given columns of a TSV file with a header row. A missing cell, or `-`, is empty."""
        self._tables_read.add(name)
        path = self._data / name
        lines = enumerate(read_lines(path), 1)
        rows = [(n, line.split("\t")) for n, line in lines if line.strip() and not line.startswith("# ")]
        header_line, header = rows[0] if rows else (1, [])
        header = [cell.strip() for cell in header]
        for column in columns:
            if column not in header:
                raise DataError(f"the header has no column {column!r}", path, header_line)
        table = []
        for line, cells in rows[1:]:
            if "".join(cells[len(header) :]).strip():
                raise DataError(f"{len(cells)} cells, but the header has {len(header)}", path, line)
            row = {key: cell.strip() for key, cell in zip(header, cells, strict=False) if cell.strip() != "-"}
            table.append(tuple(row.get(column, "") for column in columns))
        return table

    @cached_property
    def slots(self) -> list[Slot]:
        """The rows of paradigms.tsv."""
        slots = []
        for pos, name, tags, suffix, *rest in self.table("paradigms.tsv", *Slot._fields):
            slots.append(Slot(pos, name, tags, None if suffix == "(listed)" else suffix, *rest))
        return slots

    def lexicon(self, spelling_marks: Mapping[str, int]) -> list[Entry]:
        """Every table in `lexicon/`, with the user's own lexicons laid over them."""
        self._tables_read.add(LEXICON)
        reader = LexiconReader(self.slots, spelling_marks, self._cost_names)
        entries = override(reader.read(lexicon_tables(self._data)), reader.read(self._lexicons))
        self._lexicon_size = len({entry.lemma for entry in entries})
        return entries


def lexicon_tables(data: Path) -> list[Path]:
    return sorted((data / LEXICON).glob("*.tsv"))
