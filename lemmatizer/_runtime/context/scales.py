"""What the archive's machines say of one reading: what its traits cost, and its symbol in each automaton."""

from functools import cache

from lemmatizer._archive import Archive, machines
from lemmatizer._engine import from_labels, to_labels
from lemmatizer.errors import ArchiveError


class Scales:
    def __init__(self, archive: Archive, automata: int) -> None:
        self._archive = archive
        self.unseen = bytes(automata)  # the symbols of what no automaton sees
        self.own_symbols = archive.search(machines.CONTEXT_SYMBOLS)
        self.listed = archive.search(machines.CONTEXT_LISTED)
        self._traits = archive.search(machines.CONTEXT_TRAITS)
        # The machine's weights are lifted by that of the empty string, so that none is negative.
        self._lift = self._weight_of("") or 0
        # These have few arguments: tags, shapes and traits.
        self.cost = cache(self._cost)
        self.tag_symbols = cache(self._tag_symbols)

    def weigh(self, lemma: str, tags: str, shape: str, traits: tuple[str, ...]) -> tuple[float, bytes]:
        """`lemma` is folded, and in labels."""
        cost = sum([self.cost(tags, to_labels(trait)) for trait in traits])
        if listed := self.listed.best(lemma + tags):
            cost += self.cost(tags, listed)
        own = self.own_symbols.best(f"{lemma}{tags} {shape}")
        return cost, self._checked(own) if own else self.tag_symbols(tags, shape)

    def _cost(self, tags: str, traits: str) -> float:
        """The traits are in labels, with tabs between them."""
        weights = (self._weight_of(f"{tags} {trait}") for trait in from_labels(traits).split("\t"))
        return sum(weight - self._lift for weight in weights if weight is not None)

    def _weight_of(self, text: str) -> float | None:
        return next((cost for _, cost in self._traits.paths(to_labels(text), 1)), None)

    def _tag_symbols(self, tags: str, shape: str) -> bytes:
        symbols = self.own_symbols.best(to_labels(f"{tags} {shape}"))
        return self._checked(symbols) if symbols else self.unseen

    def _checked(self, symbols: str) -> bytes:
        if len(symbols) != len(self.unseen) or max(symbols) > "\xff":
            cause = f"machine {machines.CONTEXT_SYMBOLS!r} must write one byte for each automaton"
            raise ArchiveError(cause, self._archive.path)
        return symbols.encode("latin-1")
