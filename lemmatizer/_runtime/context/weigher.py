"""A word's part of a sentence's lattice: its candidates, each with its cost and its symbols."""

from collections.abc import Callable

from lemmatizer._archive.casing import fold
from lemmatizer._archive.pos import parse_pos
from lemmatizer._engine import UNITS_PER_COST, to_labels
from lemmatizer._engine.lattice import Word, pack
from lemmatizer._runtime.analysis import Analyzer
from lemmatizer._runtime.context import candidates
from lemmatizer._runtime.context.candidates import Candidate, Candidates, in_headline, shape_of, traits_of
from lemmatizer._runtime.context.scales import Scales

Choice = tuple[str, str]  # a lemma and its tags
# A candidate, what its traits cost, and its symbol in each automaton.
Weighed = tuple[Candidate, float, bytes]
_Compiled = Callable[[str, str, bool], Word[Choice] | None]


class Weigher:
    def __init__(self, analyzer: Analyzer, automata: int) -> None:
        self.candidates = Candidates(analyzer)
        self._scales = Scales(analyzer.grammar.archive, automata)
        self._slots = analyzer.grammar.slots
        self._compiled = self._in_compiled_module()

    def word(self, text: str, pos: str | None = None, is_headline: bool = False) -> Word[Choice]:
        """The cheapest reading comes first. In a headline, a capital is only the style of the line."""
        word = self._compiled(text, shape_of(text), is_headline) if self._compiled and not pos else None
        return word or self.in_python(text, pos, is_headline)

    def in_python(self, text: str, pos: str | None, is_headline: bool) -> Word[Choice]:
        """_engine/searching/weigher.h does the same for a plain word, and a test holds it to this."""
        weighed = self.weighed(text, pos, is_headline)
        packed = b"".join([pack(each.cost + traits_cost, symbols) for each, traits_cost, symbols in weighed])
        return packed, tuple([each[:2] for each, _, _ in weighed])

    def weighed(self, text: str, pos: str | None, is_headline: bool) -> list[Weighed]:
        if not text:
            return [(Candidate("", "", 0, ""), 0, self._scales.unseen)]
        found, shape = self.candidates.of(text, parse_pos(pos) if pos else ()), shape_of(text)
        shapes = [shape] * len(found)
        if is_headline:
            found = in_headline(found)
            shapes = [shape if self._is_name(each.tags) else candidates.LOWER for each in found]
        return [
            (each, *self._scales.weigh(to_labels(fold(each.lemma)), each.tags, shape, traits))
            for each, shape, traits in zip(found, shapes, traits_of(found, shapes), strict=True)
        ]

    def _is_name(self, tags: str) -> bool:
        return bool(tags) and self._slots[tags].upos == "PROPN"

    def _in_compiled_module(self) -> _Compiled | None:
        analyzer, scales, slots = self.candidates.analyzer, self._scales, [*self._slots]
        if not analyzer.is_direct:
            return None
        from lemmatizer._engine import _native

        if not isinstance(scales.own_symbols, _native.Search) or not isinstance(
            scales.listed, _native.Search
        ):
            return None
        number_of: dict[str | None, int] = {tags: number for number, tags in enumerate(slots)}
        choice = (
            candidates.MARGIN,
            candidates.MOST_READINGS,
            tuple(round(gap * UNITS_PER_COST) for gap in candidates.GAPS),
            tuple(number_of.get(self.candidates.as_name.get(tags), -1) for tags in slots),
            number_of.get(self.candidates.plain_name, -1),
            tuple(map(self._is_name, slots)),
        )
        traits = (
            *(
                candidates.source_trait(each, shape)
                for each in candidates.SOURCES
                for shape in candidates.SHAPES
            ),
            *map(candidates.gap_trait, candidates.GAPS),
            *map(candidates.rival_trait, [*slots, candidates.NO_RIVAL]),
        )
        return _native.Weigher(
            analyzer.compiled(()),
            choice,
            (scales.own_symbols, scales.listed, len(scales.unseen)),
            (candidates.SHAPES, tuple(map(to_labels, traits))),
            (scales.cost, scales.tag_symbols),
        ).weigh
