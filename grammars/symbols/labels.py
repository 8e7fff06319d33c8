"""Inversion and projection that leave feature labels on the input side, where the compiler looks for them;
and the auxiliary symbols that a grammar writes for the run time."""

from collections.abc import Callable, Iterable

from pynini import Arc, EncodeMapper, Fst, accep, cross
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import flag

_FIRST_FEATURE_LABEL = 256
_AUXILIARY_SYMBOLS = range(384, 496)
_UNUSED_LABEL = 1 << 30

_Pair = tuple[int, int]


def inverted(fst: Fst) -> Fst:
    def swap(read: int, written: int) -> _Pair:
        return (written, read) if read < _FIRST_FEATURE_LABEL else (read, written)

    return _relabelled(fst, swap)


def outputs_of(fst: Fst, showing: Iterable[str] = ()) -> Fst:
    """The output projection. The flags in `showing` become `written_flag`s."""
    to_show = {label_of(flag(name)) for name in showing}

    def copy_output(read: int, written: int) -> _Pair:
        if read < _FIRST_FEATURE_LABEL:
            return written, written
        return (0, read) if read in to_show else (read, written)

    return _relabelled(fst, copy_output)


def written_flag(name: str) -> Fst:
    """A flag on the output side. The compiler leaves it there, for the run time to read, weight or forbid."""
    return flag(name).invert()


def auxiliary_symbol(number: int) -> Fst:
    """Writes a label that the run time hides. It makes an FST determinizable: two loops that read the same
    letters at different costs would otherwise be merged for ever."""
    return insert(f"[{_AUXILIARY_SYMBOLS[number]}]")


def hidden(spelling_mark: Fst) -> Fst:
    """Reads a spelling mark, and writes it as a label above the auxiliary symbols. The run time hides that,
    so that paths which differ only in their spelling marks come to one result."""
    return cross(spelling_mark, f"[{_FIRST_FEATURE_LABEL + label_of(spelling_mark)}]")


def label_of(symbol: Fst) -> int:
    """The label that a one-symbol FST reads, or 0."""
    label: int = max((arc.ilabel for state in symbol.states() for arc in symbol.arcs(state)), default=0)
    return label


def _relabelled(fst: Fst, change: Callable[[int, int], _Pair]) -> Fst:
    """Asks `change` once for each pair of labels, and not for each arc. An encoder numbers the pairs."""
    encoder = EncodeMapper(fst.arc_type(), encode_labels=True)
    encoded = fst.copy().encode(encoder)
    unused = label_of(_loop([(_UNUSED_LABEL, _UNUSED_LABEL)]).encode(encoder))
    pairs = _loop((code, code) for code in range(1, unused)).decode(encoder)
    changed = _loop(change(arc.ilabel, arc.olabel) for arc in pairs.arcs(0)).encode(encoder)
    moves = [(code, arc.ilabel) for code, arc in enumerate(changed.arcs(0), 1)]
    return (encoded.relabel_pairs(moves, moves) if moves else encoded).decode(encoder)


def _loop(pairs: Iterable[_Pair]) -> Fst:
    loop = accep("")
    for read, written in pairs:
        loop.add_arc(0, Arc(read, written, 0, 0))
    return loop
