"""A lexicon whose entries name their inflection classes."""

from collections.abc import Collection, Mapping, Sequence

from lemmatizer._archive.slots import Slot
from lemmatizer._sources.language.alphabet import Alphabet
from lemmatizer._sources.language.cells import BARE_CELL, PartOfSpeech, bare_cell
from lemmatizer._sources.language.classes import InflectionClass
from lemmatizer._sources.language.patterns import matcher
from lemmatizer._sources.lexicon import PLAIN, REGULAR, Entry, LexiconReader

_CLASSES_NAMED = 10


class ClassLexiconReader(LexiconReader):
    """An entry has its class where an English one has its spelling mark. `classes` gives each one's `pos`."""

    _MARK = "class"

    def __init__(self, cells: Sequence[Slot], classes: Mapping[str, str], costs: Collection[str]) -> None:
        super().__init__(cells, classes, costs)
        self._pos_of_class = classes
        # A part of speech's own name wins over a UD tag that is spelt so.
        self._pos_names |= {pos.upper(): pos for pos in classes.values()}

    def _parse(self, fields: list[str]) -> Entry:
        entry = super()._parse(fields)
        for name in entry.spellings:
            if self._pos_of_class.get(name) != entry.pos:
                own = [each for each, pos in self._pos_of_class.items() if pos == entry.pos]
                cause = "no class" if name == PLAIN else f"{name}, a class of {self._pos_of_class[name]}"
                choices = ", ".join(own[:_CLASSES_NAMED]) + ", ..." * (len(own) > _CLASSES_NAMED)
                raise ValueError(f"{entry.lemma} has {cause}; those of {entry.pos} are {choices}")
        return entry


class CheckedLexiconReader(ClassLexiconReader):
    """For the compiler, which also has the alphabet and the classes' patterns."""

    def __init__(
        self,
        parts_of_speech: Mapping[str, PartOfSpeech],
        classes: Mapping[str, InflectionClass],
        alphabet: Alphabet,
        named_tags: Collection[str],
        costs: Collection[str],
    ) -> None:
        # Each cell's part of speech and tags. It gains those that only listed forms fill.
        self.used = used = dict.fromkeys(
            (each.pos, row.tags) for each in classes.values() for row in each.rows
        )
        self._named_tags = named_tags
        cells = [bare_cell(pos, tags, parts_of_speech[pos].upos[0]) for pos, tags in used]
        super().__init__(cells, {name: each.pos for name, each in classes.items()}, costs)
        self._alphabet = alphabet
        self._patterns = {name: sorted({row.lemma for row in each.rows}) for name, each in classes.items()}

    def _parse(self, fields: list[str]) -> Entry:
        entry = super()._parse(fields)
        for text in (entry.lemma, *(form for _, forms in entry.forms for form in forms)):
            self._alphabet.check(self._alphabet.fold(text))
        if any(form == REGULAR for _, form, _ in entry.form_rarities):
            raise ValueError("to give a form a rarity of its own, write it in full")
        for name in entry.spellings:
            if not any(
                matcher(each).fullmatch(self._alphabet.fold(entry.lemma)) for each in self._patterns[name]
            ):
                raise ValueError(
                    f"the class {name} is for {' or '.join(self._patterns[name])}, not {entry.lemma}"
                )
        return entry

    def _check_cell(self, pos: str, cell: str) -> None:
        """It may be new, if features.tsv has its tags and it is no other cell in the wrong order."""
        tags, known = [] if cell == BARE_CELL else cell.split("."), self._cell_names[pos]
        if cell not in known and all(tag in self._named_tags for tag in tags):
            if other := next((each for each in known if sorted(each.split(".")) == sorted(tags)), None):
                raise ValueError(f"write {other}, not {cell}: the tags are in the order of classes.tsv")
            known.append(cell)
            self.used[pos, "+".join(["", pos, *tags])] = None
        super()._check_cell(pos, cell)
