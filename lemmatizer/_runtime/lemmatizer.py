"""`Lemmatizer`, the public class. It checks its arguments, and hands the work to the modules beside it."""

from collections.abc import Iterable, Mapping, Sequence
from functools import cache, cached_property
from itertools import compress, starmap
from math import exp
from operator import itemgetter
from os import PathLike
from typing import TYPE_CHECKING, Any, cast

from lemmatizer._archive import Archive
from lemmatizer._archive.casing import fold
from lemmatizer._archive.names import CONTEXT_SYMBOLS
from lemmatizer._archive.pos import parse_pos
from lemmatizer._runtime.analysis import Analyzer, Reading
from lemmatizer._runtime.caching import Cache
from lemmatizer._runtime.compiled_grammar import CompiledGrammar
from lemmatizer._runtime.lemma_functions import LemmaFunction, lemma_functions
from lemmatizer._runtime.results import Analysis
from lemmatizer.errors import UsageError

if TYPE_CHECKING:
    from lemmatizer._runtime.context.decoder import Choice
    from lemmatizer._runtime.context.text import ContextLemmatizer
    from lemmatizer._runtime.context.tokenizer import Tokenizer
    from lemmatizer._runtime.families import Families, WordForm
    from lemmatizer._runtime.generation import Form, Generator
    from lemmatizer._runtime.orthography import Orthography
    from lemmatizer._runtime.segmenting import Segmentation, Segmenter
    from lemmatizer._runtime.spell_checking import Speller
    from lemmatizer._runtime.stemming import Stemmer
    from lemmatizer._runtime.tabular.context import TabularContext
    from lemmatizer._runtime.tabular.families import TabularFamilies
    from lemmatizer._runtime.tabular.generation import TabularGenerator
    from lemmatizer._runtime.tag_sets import TagSets
    from lemmatizer._runtime.user_lexicon import UserLexicon
    from lemmatizer._sources.lexicon import Entry

StrPath = str | PathLike[str]
TAG_SETS = ("native", "ud", "unimorph", "penn")


class Lemmatizer:
    """Lemmatizes, analyzes and generates by shortest path. It can be shared by threads, and pickled.

    far: an archive from `lemmatizer compile`; by default the built-in one.
    lexicon: tables of words to add or override.
    case: `auto` gives lower case but for names and acronyms, or as the lexicon has it; or `lower`; or `keep`.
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
        paths = [lexicon] if isinstance(lexicon, str | PathLike) else lexicon
        self._set_up(grammar, _lexicon_type(grammar).read(grammar, paths) if lexicon and paths else [], case)

    def _set_up(self, grammar: CompiledGrammar, entries: "list[Entry]", case: str) -> None:
        self._grammar, self._entries, self._case = grammar, entries, case
        user_lexicon = _lexicon_type(grammar)(grammar, entries) if entries else None
        self._analyzer = _analyzer_type(grammar)(grammar, case, user_lexicon)
        self._lemma_functions = lemma_functions(self._analyzer)

    def _with_costs(self, changes: Mapping[str, float]) -> "Lemmatizer":
        """A copy that shares the loaded archive."""
        copy = Lemmatizer.__new__(Lemmatizer)
        grammar = CompiledGrammar(self._grammar.archive, self._grammar.costs | dict(changes))
        copy._set_up(grammar, self._entries, self._case)
        return copy

    def __getstate__(self) -> dict[str, Any]:
        from lemmatizer._runtime.pickling import to_state

        return to_state(self._grammar, self._entries, self._case)

    def __setstate__(self, state: dict[str, Any]) -> None:
        from lemmatizer._runtime.pickling import from_state

        self._set_up(*from_state(state))

    def lemmatize(self, word: str, pos: str | None = None) -> str:
        """The lemma, or the word itself where nothing applies. `pos` is a UD, Penn or WordNet tag."""
        return self._lemma_functions[pos](word)

    def lemmatize_many(
        self, words: Iterable[str], pos: str | Iterable[str | None] | None = None
    ) -> list[str]:
        """`pos` is one tag for all the words, or a tag (or None) for each. None and NaN pass through."""
        if isinstance(words, str):
            raise TypeError("lemmatize_many takes a list of words; for one word, use lemmatize")
        functions, words = self._lemma_functions, words if isinstance(words, list) else list(words)
        if pos is None or isinstance(pos, str):
            lemma_of = functions[pos]
            try:
                return list(map(lemma_of, words))
            except TypeError:
                return [word if _is_missing(word) else lemma_of(word) for word in words]
        tags = list(pos)
        if len(words) != len(tags):
            raise UsageError(f"there are {len(words)} words, but {len(tags)} tags")
        try:
            return [functions[tag](word) for word, tag in zip(words, tags, strict=True)]
        except (TypeError, UsageError):
            pairs = zip(words, _without_gaps(tags), strict=True)
            return [word if _is_missing(word) else functions[tag](word) for word, tag in pairs]

    def lemmatize_sentence(self, words: Iterable[str], pos: Iterable[str | None] | None = None) -> list[str]:
        """Each word's lemma, chosen by its neighbours. `pos` has a tag, which binds, or None for each."""
        if isinstance(words, str) or isinstance(pos, str):
            raise TypeError("lemmatize_sentence takes lists; for a string of text, use lemmatize_text")
        words, tags = list(words), None if pos is None else _without_gaps(pos)
        if self._in_context is None or (tags is not None and (len(tags) != len(words) or all(tags))):
            return self.lemmatize_many(words, tags)
        choices = self._in_context.sentence(_without_gaps(words), tags)
        return [lemma or word for word, (lemma, _) in zip(words, choices, strict=True)]

    def lemmatize_text(self, text: str) -> list[tuple[str, str]]:
        """Each token of running text and its lemma, chosen by its neighbours in its sentence."""
        tokens = self._tokenizer.split(text)
        return list(compress(zip(tokens, self._lemmatize_tokens(tokens), strict=True), tokens))

    def _lemmatize_tokens(self, tokens: list[str], tags: list[str | None] | None = None) -> list[str]:
        """Of running text, with "" at each line end."""
        if self._in_context is None:
            return self.lemmatize_many(tokens, tags)
        return [*map(itemgetter(0), self._in_context.text(tokens, tags))]

    def analyze(
        self, word: str, n: int | None = None, *, pos: str | None = None, tags: str = "native"
    ) -> list[Analysis]:
        """The `n` cheapest readings, or all of them. `tags` is `native`, `ud`, `unimorph` or `penn`."""
        return [*starmap(Analysis, self._readings(word, n, pos, tags))]

    def analyze_text(
        self, text: str, n: int | None = None, *, tags: str = "native"
    ) -> list[tuple[str, list[Analysis]]]:
        """Each token of running text and its readings. The one that its sentence chooses comes first."""
        tokens = self._tokenizer.split(text)
        choices = self._in_context.text(tokens) if self._in_context else [None] * len(tokens)
        return [
            (token, [*starmap(Analysis, self._readings(token, n, None, tags, choice))])
            for token, choice in zip(tokens, choices, strict=True)
            if token
        ]

    def probabilities(
        self, word: str, *, pos: str | None = None, tags: str = "native"
    ) -> dict[Analysis, float]:
        """Each reading's share of them all, with costs taken as negative log probabilities."""
        readings = self.analyze(word, pos=pos, tags=tags)
        weights = [exp(readings[0].cost - reading.cost) for reading in readings]
        total = sum(weights)
        return {reading: weight / total for reading, weight in zip(readings, weights, strict=True)}

    def _readings(
        self, word: str, n: int | None, pos: str | None, tags: str, first: "Choice | None" = None
    ) -> list[Reading]:
        readings = self._analyzer.readings(word, parse_pos(pos) if pos else (), None if first else _count(n))
        if first and readings:
            readings = _led_by(first, readings)[: _count(n)]
        if _tag_set(tags) == "native":
            return readings
        cell = self._tag_sets.cell
        return [
            (lemma, upos, cell(lemma, own).written_in(tags), cost, known)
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

    def forms(self, word: str, pos: str | None = None, *, tags: str = "native") -> "list[WordForm]":
        """The whole family of any word, inflected or not: `mice` gives mouse and mice.

        Each form has `lemma`, `tag`, `form` and `guessed`. `tags` is as for `analyze`.
        """
        return self._with_tags(self._families.of(word, parse_pos(pos or "")), tags)

    def _all_forms(self, pos: str | None, tags: str = "native") -> "list[WordForm]":
        return self._with_tags(self._families.all(parse_pos(pos or "")), tags)

    def _with_tags(self, forms: "list[WordForm]", tags: str) -> "list[WordForm]":
        if _tag_set(tags) == "native":
            return forms
        cell = self._tag_sets.cell
        return [each._replace(tag=cell(each.lemma, each.tag).written_in(tags)) for each in forms]

    def _cells(self, lexical: str, pos: str | None, n: int | None) -> "dict[str, list[Form]]":
        generator = self._generator
        lemma, named = generator.split(lexical)
        cell = named[0] if named else None
        if "+" in lemma and (cells := self._segmenter.generate(lemma, cell, parse_pos(pos or ""), _count(n))):
            return cells
        if cell is None:
            return generator.paradigm(lemma, parse_pos(pos or ""), _count(n))
        return {lexical: generator.forms_of_any(lemma, named, _count(n))}

    def segment(
        self, word: str, n: int = 1, *, pos: str | None = None, strict: bool = False
    ) -> "list[Segmentation]":
        """The `n` cheapest ways to split the word into morphemes. With `strict`, no guesses: perhaps none.

        `n` is at most 1,000.
        """
        return self._segmenter.segment(word, _count(n) or 0, parse_pos(pos or ""), strict)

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
    def _tag_sets(self) -> "TagSets":
        from lemmatizer._runtime.tag_sets import TagSets

        return TagSets(self._grammar)

    @cached_property
    def _orthography(self) -> "Orthography":
        if self._grammar.is_tabular:
            from lemmatizer._runtime.tabular.orthography import TabularOrthography

            return TabularOrthography(self._analyzer)
        from lemmatizer._runtime.orthography import Orthography

        return Orthography()

    @property
    def _tokenizer(self) -> "Tokenizer":
        return self._orthography.tokenizer

    @cached_property
    def _in_context(self) -> "ContextLemmatizer | TabularContext | None":
        """None for an archive that has no FSTs for context."""
        if CONTEXT_SYMBOLS not in self._grammar.archive.names:
            return None
        if self._grammar.is_tabular:
            from lemmatizer._runtime.tabular.context import TabularContext

            return TabularContext(self._analyzer)
        from lemmatizer._runtime.context.text import ContextLemmatizer

        return ContextLemmatizer(self._analyzer, self._case)

    @cached_property
    def _generator(self) -> "Generator":
        if self._grammar.is_tabular:
            from lemmatizer._runtime.tabular.generation import TabularGenerator

            return TabularGenerator(self._analyzer, self._tag_sets)
        from lemmatizer._runtime.generation import Generator

        return Generator(self._analyzer, self._tag_sets)

    @cached_property
    def _families(self) -> "Families | TabularFamilies":
        generator, lemmas = self._generator, [entry.lemma for entry in self._entries]
        if self._grammar.is_tabular:
            from lemmatizer._runtime.tabular.families import TabularFamilies

            return TabularFamilies(self._analyzer, cast("TabularGenerator", generator), lemmas)
        from lemmatizer._runtime.families import Families

        return Families(self._analyzer, generator, lemmas)

    @cached_property
    def _speller(self) -> "Speller":
        from lemmatizer._runtime.spell_checking import Speller

        return Speller(self._analyzer, self._generator)

    @cached_property
    def _segmenter(self) -> "Segmenter":
        from lemmatizer._runtime.segmenting import Segmenter

        return Segmenter(self._analyzer, self._generator, self._speller)

    @cached_property
    def _stemmer(self) -> "Stemmer":
        from lemmatizer._runtime.stemming import Stemmer

        return Stemmer(self._grammar)


def _analyzer_type(grammar: CompiledGrammar) -> type[Analyzer]:
    if not grammar.is_tabular:
        return Analyzer
    from lemmatizer._runtime.tabular.analysis import TabularAnalyzer

    return TabularAnalyzer


def _lexicon_type(grammar: CompiledGrammar) -> "type[UserLexicon]":
    if grammar.is_tabular:
        from lemmatizer._runtime.tabular.user_lexicon import TabularLexicon

        return TabularLexicon
    from lemmatizer._runtime.user_lexicon import UserLexicon

    return UserLexicon


def _count(n: int | None) -> int | None:
    if n is not None and n < 0:
        raise UsageError(f"n must not be negative, but is {n}")
    return n


def _tag_set(tags: str) -> str:
    if tags not in TAG_SETS:
        raise UsageError(f"unknown tag set {tags!r}; use {', '.join(TAG_SETS)}")
    return tags


def _is_missing(value: object) -> bool:
    """Whether it is a gap in a column: None, NaN, or the NA of pandas."""
    return value is None or type(value).__name__ == "NAType" or value != value


def _without_gaps(values: Iterable[Any]) -> list[Any]:
    return [value if isinstance(value, str) or not _is_missing(value) else "" for value in values]


def _led_by(choice: "Choice", readings: list[Reading]) -> list[Reading]:
    """A sentence may take a word for a name that is no reading of it. Then the nearest one leads."""
    lemma, tags = choice
    first = max(readings, key=lambda each: (fold(each[0]) == fold(lemma), each[2] == tags, each[0] == lemma))
    return [first, *(each for each in readings if each is not first)]


@cache
def _built_in_functions() -> Cache[str | None, LemmaFunction]:
    return Lemmatizer()._lemma_functions


def lemmatize(word: str, pos: str | None = None) -> str:
    """`Lemmatizer().lemmatize`, with one lemmatizer shared by all calls."""
    return _built_in_functions()[pos](word)
