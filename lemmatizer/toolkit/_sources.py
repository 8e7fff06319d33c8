"""A grammar's view of its `data/` folder."""

from collections.abc import Callable, Collection, Mapping, Sequence
from functools import cached_property
from pathlib import Path

from pynini import Fst

from lemmatizer._archive.slots import Slot
from lemmatizer._sources.costs import read_costs
from lemmatizer._sources.language import TABLES, Language, read_language
from lemmatizer._sources.lexicon import Entry, LexiconReader, override
from lemmatizer._sources.tables import Row, read_table
from lemmatizer.toolkit._costs import Costs
from lemmatizer.toolkit._tracing.tracer import Tracer

LEXICON = "lexicon"

Step = Callable[["Sources"], Fst]
Reuse = Callable[[Step, "Sources"], Fst]


class Sources:
    """A grammar's costs and tables. `Sources("data")` lets you call a grammar's functions yourself."""

    def __init__(
        self, data: str | Path, cost_names: Collection[str] | None = None, lexicons: Sequence[Path] = ()
    ) -> None:
        """`cost_names` may map the names to their values. By default they are those of costs.toml."""
        self._data = Path(data)
        self._cost_names = names = read_costs(self._data / "costs.toml") if cost_names is None else cost_names
        self._lexicons = lexicons
        self._tracer = Tracer(names if isinstance(names, Mapping) else dict.fromkeys(names, 0.0))
        self._tables_read: set[str] = set()
        self._entries: list[Entry] = []
        self._spelling_marks: list[str] = []  # that the lexicon was read with
        self._slot_rows: list[Row] = []
        self._language: Language | None = None
        self._reuse: Reuse | None = None
        self.costs = Costs(names, self._tracer)

    def tag(self, tags: str) -> Fst:
        """Reads a whole tag string, such as `+V+Past`, and writes nothing."""
        return self._tracer.tag_fst(tags)

    def class_label(self, name: str) -> Fst:
        """Records that a path took this inflection class, and keeps its stems apart from those of others."""
        return self._tracer.class_fst(name)

    @property
    def language(self) -> Language:
        """The tables of `init --blank`, lexicon included. They stand for paradigms.tsv and tags.tsv."""
        if self._language is None:
            self._tables_read.update((*TABLES, LEXICON))
            tables = lexicon_tables(self._data)
            self._language = read_language(self._data, tables, self._lexicons, self._cost_names)
            self.slots, self._entries = self._language.cells, self._language.entries
        return self._language

    def table(self, name: str, *columns: str) -> list[tuple[str, ...]]:
        """The given columns of a TSV file with a header row. A missing cell, or `-`, is empty."""
        self._tables_read.add(name)
        return [row.cells for row in read_table(self._data / name, columns)]

    @cached_property
    def slots(self) -> list[Slot]:
        """The paradigm cells: the rows of paradigms.tsv."""
        cells = []
        self._tables_read.add("paradigms.tsv")
        self._slot_rows = read_table(self._data / "paradigms.tsv", Slot._fields, required=("tags",))
        for pos, name, tags, suffix, *rest in (row.cells for row in self._slot_rows):
            cells.append(Slot(pos, name, tags, None if suffix == "(listed)" else suffix, *rest))
        return cells

    def lexicon(self, spelling_marks: Collection[str] = ()) -> list[Entry]:
        """Every table in `lexicon/`, with the user's own lexicons laid over them."""
        self._tables_read.add(LEXICON)
        reader = LexiconReader(self.slots, spelling_marks, self._cost_names)
        entries = override(reader.read(lexicon_tables(self._data)), reader.read(self._lexicons))
        self._entries, self._spelling_marks = list(entries), list(spelling_marks)
        return entries

    def reuse(self, morphotactics: Step) -> Fst:
        """`morphotactics(self)`; or what it gave in the last compile, if its sources have not changed."""
        return self._reuse(morphotactics, self) if self._reuse else morphotactics(self)


def lexicon_tables(data: Path) -> list[Path]:
    return sorted((data / LEXICON).glob("*.tsv"))
