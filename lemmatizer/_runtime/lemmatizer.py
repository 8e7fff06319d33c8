"""The public face of the run time."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cache, cached_property
from itertools import compress
from math import exp
from os import PathLike

from lemmatizer._archive import Archive
from lemmatizer._archive.machines import CONTEXT_SYMBOLS
from lemmatizer._archive.pos import parse_pos
from lemmatizer._runtime.analysis import Analyzer, Reading
from lemmatizer._runtime.caching import Memos
from lemmatizer._runtime.compiled_grammar import CompiledGrammar
from lemmatizer.errors import UsageError

TYPE_CHECKING = False  # importing `typing` would slow every start
if TYPE_CHECKING:
    from typing import Any

    from lemmatizer._runtime.context.reader import Reader
    from lemmatizer._runtime.context.tokenizer import Tokenizer
    from lemmatizer._runtime.generation import Form, Generator
    from lemmatizer._runtime.results import Analysis
    from lemmatizer._runtime.segmenting import Deriver, Segmentation
    from lemmatizer._runtime.spell_checking import Speller
    from lemmatizer._runtime.stemming import Stemmer
    from lemmatizer._runtime.tag_sets import TagSets
    from lemmatizer._sources.lexicon import Entry

StrPath = str | PathLike[str]
TAG_SETS = ("native", "ud", "unimorph", "penn")


class Lemmatizer:
    """Lemmatizes, analyzes and generates by shortest path. It can be shared by threads, and pickled.

    far: an archive from `lemmatizer compile`; by default the built-in one.
    lexicon: tables of words to add or override.
    case: `auto` gives lower case but for names and acronyms; or `lower`; or `keep`.
    engine: `auto`, or `openfst` for the slow reference.
    costs: new values for some named costs. They bear on lemmatizing and analyzing, not on generating.
    """

    def __init__(
        self,
        far: StrPath | None = None,
        *,
        lexicon: StrPath | Sequence[StrPath] | None = None,
        case: str = "auto",
        engine: str = "auto",
        costs: Mapping[str, float] | None = None,
    ) -> None:
        grammar = CompiledGrammar(Archive(far, engine), costs)
        entries = []
        if lexicon:
            from lemmatizer._runtime.user_lexicon import read_entries

            entries = read_entries(grammar, [lexicon] if isinstance(lexicon, str | PathLike) else lexicon)
        self._set_up(grammar, entries, case)

    def _set_up(self, grammar: CompiledGrammar, entries: "list[Entry]", case: str) -> None:
        self._grammar, self._entries, self._case = grammar, entries, case
        user_lexicon = None
        if entries:
            from lemmatizer._runtime.user_lexicon import UserLexicon

            user_lexicon = UserLexicon(grammar, entries)
        self._analyzer = Analyzer(grammar, case, user_lexicon)
        self._memos = Memos(self._analyzer)
        self._made = self._memos.made

    def _with_costs(self, changes: Mapping[str, float]) -> "Lemmatizer":
        """A copy that shares the loaded archive."""
        copy = Lemmatizer.__new__(Lemmatizer)
        grammar = CompiledGrammar(self._grammar.archive, self._grammar.costs | dict(changes))
        copy._set_up(grammar, self._entries, self._case)
        return copy

    def __getstate__(self) -> "dict[str, Any]":
        from lemmatizer._runtime.pickling import to_state

        return to_state(self._grammar, self._entries, self._case)

    def __setstate__(self, state: "dict[str, Any]") -> None:
        from lemmatizer._runtime.pickling import from_state

        self._set_up(*from_state(state))

    def lemmatize(self, word: str, pos: str | None = None) -> str:
        """The lemma, or the word itself where nothing applies. `pos` is a UD, Penn or WordNet tag."""
        try:
            return self._made[pos](word)
        except KeyError:
            pass
        return self._memos[pos](word)

    def lemmatize_many(
        self, words: Iterable[str], pos: str | Iterable[str | None] | None = None
    ) -> list[str]:
        """`pos` is one tag for all the words, or a tag (or None) for each."""
        if isinstance(words, str):
            raise TypeError("lemmatize_many takes a list of words; for one word, use lemmatize")
        memos = self._memos
        if pos is None or isinstance(pos, str):
            return list(map(memos[pos], words))
        words, tags = list(words), list(pos)
        if len(words) != len(tags):
            raise UsageError(f"there are {len(words)} words, but {len(tags)} tags")
        return [memos[tag](word) for word, tag in zip(words, tags, strict=True)]

    def lemmatize_sentence(self, words: Iterable[str], pos: Iterable[str | None] | None = None) -> list[str]:
        """Each word's lemma, chosen by its neighbours. `pos` has a tag, which binds, or None for each."""
        if isinstance(words, str) or isinstance(pos, str):
            raise TypeError("lemmatize_sentence takes lists; for a string of text, use lemmatize_text")
        words, tags = list(words), None if pos is None else list(pos)
        if self._reader is None or (tags is not None and (len(tags) != len(words) or all(tags))):
            return self.lemmatize_many(words, tags)
        return [lemma for lemma, _ in self._reader.sentence(words, tags)]

    def lemmatize_text(self, text: str) -> list[tuple[str, str]]:
        """Each token of running text and its lemma, chosen by its neighbours in its sentence."""
        tokens = self._tokenizer.split(text)
        return list(compress(zip(tokens, self._lemmatize_tokens(tokens), strict=True), tokens))

    def _lemmatize_tokens(self, tokens: list[str], tags: list[str | None] | None = None) -> list[str]:
        """Of running text, with "" at each line end."""
        if self._reader is None:
            return self.lemmatize_many(tokens, tags)
        return [lemma for lemma, _ in self._reader.text(tokens, tags)]

    def analyze(
        self, word: str, n: int | None = None, *, pos: str | None = None, tags: str = "native"
    ) -> "list[Analysis]":
        """The `n` cheapest readings, or all of them. `tags` is `native`, `ud`, `unimorph` or `penn`."""
        return self._as_analyses(self._readings(word, n, pos, tags))

    def probabilities(
        self, word: str, *, pos: str | None = None, tags: str = "native"
    ) -> "dict[Analysis, float]":
        """Each reading's share of them all, with costs taken as negative log probabilities."""
        readings = self.analyze(word, pos=pos, tags=tags)
        weights = [exp(readings[0].cost - reading.cost) for reading in readings]
        total = sum(weights)
        return {reading: weight / total for reading, weight in zip(readings, weights, strict=True)}

    def _readings(self, word: str, n: int | None, pos: str | None, tags: str) -> list[Reading]:
        if tags not in TAG_SETS:
            raise UsageError(f"unknown tag set {tags!r}; use {', '.join(TAG_SETS)}")
        readings = self._analyzer.readings(word, parse_pos(pos) if pos else (), _count(n))
        if tags == "native":
            return readings
        slot = self._tag_sets.slot
        return [
            (lemma, upos, slot(lemma, own).written_in(tags), cost, known)
            for lemma, upos, own, cost, known in readings
        ]

    def generate(self, lexical: str, n: int | None = None) -> list[str]:
        """The standard forms of `fox+N+Pl`, cheapest first; with `n`, that many, standard or not.

        For a bare lemma, the forms of every cell of its paradigms. The lemma may be given in
        morphemes, as `segment` writes it: `NEG+possible+ity+N+Pl`.
        """
        cells = self._cells(lexical, None, n)
        return list(dict.fromkeys(form for forms in cells.values() for form, _ in forms))

    def paradigm(self, lemma: str, pos: str | None = None) -> dict[str, list[str]]:
        """The standard forms of each cell: `{"fox+N+Sg": ["fox"], "fox+N+Pl": ["foxes"], ...}`."""
        return {cell: [form for form, _ in forms] for cell, forms in self._cells(lemma, pos, None).items()}

    def _cells(self, lexical: str, pos: str | None, n: int | None) -> "dict[str, list[Form]]":
        generator = self._generator
        lemma, slots = generator.split(lexical)
        slot = slots[0] if slots else None
        if "+" in lemma and (cells := self._deriver.cells(lemma, slot, parse_pos(pos or ""), _count(n))):
            return cells
        if slot is None:
            return generator.paradigm(lemma, parse_pos(pos or ""), _count(n))
        return {lexical: generator.forms_of_any(lemma, slots, _count(n))}

    def segment(
        self, word: str, n: int = 1, *, pos: str | None = None, strict: bool = False
    ) -> "list[Segmentation]":
        """The `n` cheapest ways to cut the word into morphemes. With `strict`, no guesses: perhaps none.

        `n` is at most 1,000.
        """
        return self._deriver.segment(word, _count(n) or 0, parse_pos(pos or ""), strict)

    def check(self, word: str) -> bool:
        """Whether the word is spelt correctly. Numbers, punctuation and addresses always are."""
        return self._speller.check(word)

    def suggest(self, word: str, n: int = 5) -> list[str]:
        """Up to `n` corrections, the likeliest first; none for a word that `check` accepts."""
        return self._speller.suggest(word, _count(n) or 0)

    def stem(self, word: str) -> str:
        """The Porter stem, in lower case. It need not be a word: `ponies` gives `poni`."""
        return self._stemmer.stem(word)

    # Each of these is imported when it is first needed, so that lemmatizing starts no slower for it.

    @cached_property
    def _as_analyses(self) -> "Callable[[list[Reading]], list[Analysis]]":
        from lemmatizer._runtime.results import analysis_maker

        return analysis_maker(self._grammar.archive.engine)

    @cached_property
    def _tag_sets(self) -> "TagSets":
        from lemmatizer._runtime.tag_sets import TagSets

        return TagSets(self._grammar)

    @cached_property
    def _tokenizer(self) -> "Tokenizer":
        from lemmatizer._runtime.context.tokenizer import Tokenizer

        return Tokenizer()

    @cached_property
    def _reader(self) -> "Reader | None":
        """None for an archive that has no machines for context."""
        if CONTEXT_SYMBOLS not in self._grammar.archive.names:
            return None
        from lemmatizer._runtime.context.reader import Reader

        return Reader(self._analyzer, self._case)

    @cached_property
    def _generator(self) -> "Generator":
        from lemmatizer._runtime.generation import Generator

        return Generator(self._analyzer, self._tag_sets)

    @cached_property
    def _speller(self) -> "Speller":
        from lemmatizer._runtime.spell_checking import Speller

        return Speller(self._analyzer, self._generator)

    @cached_property
    def _deriver(self) -> "Deriver":
        from lemmatizer._runtime.segmenting import Deriver

        return Deriver(self._analyzer, self._generator, self._speller)

    @cached_property
    def _stemmer(self) -> "Stemmer":
        from lemmatizer._runtime.stemming import Stemmer

        return Stemmer(self._grammar)


def _count(n: int | None) -> int | None:
    if n is not None and n < 0:
        raise UsageError(f"n must not be negative, but is {n}")
    return n


@cache
def _built_in_memos() -> Memos:
    memos = Lemmatizer()._memos
    memos.made = _built_in_made
    return memos


_built_in_made: dict[str | None, Callable[[str], str]] = {}


def lemmatize(word: str, pos: str | None = None) -> str:
    """`Lemmatizer().lemmatize`, with one lemmatizer shared by all calls."""
    try:
        return _built_in_made[pos](word)
    except KeyError:
        pass
    return _built_in_memos()[pos](word)
