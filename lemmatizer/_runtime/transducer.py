"""Any one FST, whoever built it, applied to words in either direction."""

import warnings
from os import PathLike
from typing import Any, NamedTuple, Protocol

from lemmatizer._archive import Archive, names
from lemmatizer._engine import Paths
from lemmatizer.errors import ArchiveError, DataError, UsageError

_PICKLE_FORMAT = 2
_IN_MEMORY = "<FST>"
NO_PATH = "+?"  # as foma and HFST print it
CUT_OFF = 100  # outputs, of infinitely many


class _InMemory(Protocol):
    """A `pynini.Fst`, or one of pywrapfst's."""

    def write_to_string(self) -> bytes: ...


class Output(NamedTuple):
    text: str
    weight: float


class Transducer:
    """An FST of Pynini, Thrax, OpenFst, foma, HFST or lttoolbox. It reads its input (upper) side.

    far: a `pynini.Fst`; or a FAR, an FST file, AT&T text, or a source or binary of those toolkits.
    rule: the FST's name, which may be left out if there is only one.
    token_type: what its labels are: `byte`, `utf8` (code points) or `symbols` (of its symbol tables).
        By default that is worked out, and a word whose answer would depend on a guess is an error.
    """

    def __init__(
        self,
        far: str | PathLike[str] | _InMemory | None,
        rule: str | None = None,
        *,
        engine: str = "auto",
        token_type: str | None = None,
    ) -> None:
        if far is None or isinstance(far, str | PathLike):
            archive = Archive(far, engine)
        else:
            archive = Archive(_IN_MEMORY, engine, _serialized(far))
        self._set_up(archive, rule, token_type)

    @classmethod
    def _of(
        cls, archive: Archive, rule: str | None, token_type: str | None, is_inverse: bool = False
    ) -> "Transducer":
        transducer = cls.__new__(cls)
        transducer._set_up(archive, rule, token_type, is_inverse)
        return transducer

    def _set_up(
        self, archive: Archive, rule: str | None, token_type: str | None, is_inverse: bool = False
    ) -> None:
        from lemmatizer._runtime.lookup import lookup_of
        from lemmatizer._runtime.token_types import BYTE, TOKEN_TYPES

        if token_type not in (None, *TOKEN_TYPES):
            raise UsageError(f"unknown token type {token_type!r}; use {', '.join(TOKEN_TYPES)}")
        if not archive.is_foreign and token_type not in (None, BYTE):
            raise UsageError("the FSTs that `compile` writes have the token type byte", archive.path)
        self._archive, self._rule = archive, chosen_rule(archive, rule)
        self._token_type, self._is_inverse = token_type, is_inverse
        self._inverse: Transducer | None = None
        self._has_cut_off = False
        self._lookup = lookup_of(archive, self._rule, token_type, is_inverse)

    def __getstate__(self) -> dict[str, Any]:
        arguments = (self._archive, self._rule, self._token_type, self._is_inverse)
        return {"format": _PICKLE_FORMAT, "arguments": arguments}

    def __setstate__(self, state: dict[str, Any]) -> None:
        if (version := state["format"]) > _PICKLE_FORMAT:
            raise DataError(
                f"pickle format {version} is newer than this release reads; upgrade wfst-lemmatizer"
            )
        self._set_up(*state["arguments"])

    def apply(self, word: str) -> str:
        """The cheapest output, or the word itself if there is none."""
        output = self._output(word)
        return word if output is None else output

    def outputs(self, word: str, n: int | None = None) -> list[Output]:
        """Every output, or the `n` cheapest, cheapest first. It is empty if the word has no path.

        Of infinitely many outputs it gives the cheapest 100, with a warning the first time.
        """
        if n is not None and n < 1:
            raise UsageError(f"n must be at least 1, not {n}")
        return [Output(text, rounded(weight)) for text, weight in self._paths(word, n)]

    def inverse(self) -> "Transducer":
        """The same FST, from its output side to its input side: foma's `apply up`."""
        if self._inverse is None:
            inverse = Transducer._of(self._archive, self._rule, self._token_type, not self._is_inverse)
            self._inverse, inverse._inverse = inverse, self
        return self._inverse

    def analyzer(self) -> "Transducer":
        """Itself, or its inverse if its tags or boundaries (`+N`, `<n>`, `^`) are on the input side."""
        return self.inverse() if self._is_generator else self

    def generator(self) -> "Transducer":
        """The inverse of `analyzer()`."""
        return self if self._is_generator else self.inverse()

    @property
    def _is_generator(self) -> bool:
        from lemmatizer._runtime.lookup import reads_tags

        return reads_tags(self._archive, self._rule, self._token_type) != self._is_inverse

    def write(self, path: str | PathLike[str], rule: str | None = None) -> None:
        """As a `.far`, `.fst` or `.att` file, by its suffix. `rule` is its name in a FAR."""
        from lemmatizer._runtime.exporting import export

        export(self._archive, self._rule, self._token_type, self._is_inverse, path, rule or self._rule)

    def _as_stored(self) -> tuple[Archive, str]:
        """An archive that holds it, facing its way, and its name there."""
        from lemmatizer._runtime.lookup import inverted

        return inverted(self._archive, self._rule) if self._is_inverse else (self._archive, self._rule)

    @property
    def _arc_count(self) -> int:
        return self._archive.arrays(self._rule).arc_count

    def _output(self, word: str) -> str | None:
        paths = self._paths(word, 1)
        return paths[0][0] if paths else None

    def _paths(self, word: str, n: int | None) -> Paths:
        found: Paths = []
        for labels in self._lookup.inputs(word):
            paths = self._distinct(labels, word, n)
            if found and paths and (texts := dict(found).keys()) != dict(paths).keys():
                first, second = (", ".join(map(repr, [*each][:3])) for each in (texts, dict(paths)))
                raise UsageError(
                    f"the FST {self._rule!r} turns {word!r} into {first} if its labels are bytes, "
                    f"and into {second} if they are code points; give --token-type byte or utf8",
                    self._archive.path,
                )
            found = found or paths
        return found

    def _distinct(self, labels: str, word: str, n: int | None) -> Paths:
        """Two label strings may spell one text, so more than `n` of them may be needed."""
        n_best, text_of = self._lookup.n_best, self._lookup.text
        wanted = n
        while True:
            try:
                paths = n_best(labels, wanted)
            except OverflowError as error:
                raise ArchiveError(f"the FST {self._rule!r}: {error}", self._archive.path) from error
            if paths is None:
                self._note_cut_off(word)
                n = wanted = CUT_OFF
                continue
            weights: dict[str, float] = {}
            for output, weight in paths:
                weights.setdefault(text_of(output, word), weight)
            if n is None or wanted is None or len(weights) >= n or not len(paths) == wanted < n * CUT_OFF:
                return [*weights.items()][:n]
            wanted *= 4

    def _note_cut_off(self, word: str) -> None:
        if not self._has_cut_off:
            self._has_cut_off = True
            note = f"{word!r} has infinitely many outputs; for any such input they are cut off at {CUT_OFF}"
            warnings.warn(f"{self._archive.path}: {note}", stacklevel=1)


def rounded(weight: float) -> float:
    """Without the noise of single precision, in which 0.1 + 0.7 is 0.79999995."""
    return round(float(f"{weight:.7g}"), 7) + 0.0


def chosen_rule(archive: Archive, rule: str | None) -> str:
    """The name of the FST to use. A lone FST answers to any name."""
    if rule is not None and not archive.is_lone_fst:
        return rule
    if len(archive.names) == 1:
        return archive.names[0]
    if archive.is_foreign and names.MAIN in archive.names:
        return names.MAIN
    public = [name for name in archive.names if archive.is_foreign or not name.startswith("_")]
    public += archive.made_on_demand
    raise UsageError(f"name one of its FSTs: {', '.join(public)} (with --rule)", archive.path)


def _serialized(fst: _InMemory) -> bytes:
    """With the names of any generated symbols, such as [Noun], which only this process knows."""
    if not hasattr(fst, "write_to_string"):
        raise UsageError(f"expected a path or a pynini.Fst, not {type(fst).__name__}")
    import pynini

    copy = pynini.Fst.read_from_string(fst.write_to_string())
    if copy.input_symbols() is None and copy.output_symbols() is None:
        copy.set_output_symbols(pynini.generated_symbols())
    return bytes(copy.write_to_string())
