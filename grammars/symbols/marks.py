"""Operations on an FST that leave its marks where the compiler looks for them, on the input side."""

from collections.abc import Callable, Iterable

from pynini import Arc, EncodeMapper, Fst, accep, cross
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import flag

_FIRST_MARK = 256
_SIGNPOSTS = range(384, 496)
_NO_LABEL = 1 << 30

_Pair = tuple[int, int]


def standard_only(fst: Fst) -> Fst:
    """Without the paths that guess, or break a rule."""
    ruled_out = {label_of(flag("@guess")), label_of(flag("@nonstandard"))}
    pruned = fst.copy()
    dead_end = pruned.add_state()
    for state in filter(pruned.num_output_epsilons, pruned.states()):
        arcs = pruned.mutable_arcs(state)
        for arc in arcs:
            if arc.ilabel in ruled_out:
                arc.nextstate = dead_end
                arcs.set_value(arc)
    return pruned.connect()


def inverted(fst: Fst) -> Fst:
    return _relabelled(fst, lambda read, written: (written, read) if read < _FIRST_MARK else (read, written))


def outputs_of(fst: Fst, showing: Iterable[str] = ()) -> Fst:
    """Accepts what `fst` writes. The flags in `showing` become `shown` ones."""
    to_show = {label_of(flag(name)) for name in showing}

    def copy_output(read: int, written: int) -> _Pair:
        if read < _FIRST_MARK:
            return written, written
        return (0, read) if read in to_show else (read, written)

    return _relabelled(fst, copy_output)


def shown(name: str) -> Fst:
    """Writes a flag. The compiler leaves it there, for the run time to read, price or forbid."""
    return flag(name).invert()


def signpost(number: int) -> Fst:
    """Writes a label that the run time hides. Paths with different signposts are never merged, whereas
    the compiler would try for ever to merge two loops that read the same letters at different costs."""
    return insert(f"[{_SIGNPOSTS[number]}]")


def tucked_away(symbol: Fst) -> Fst:
    """Reads a spelling mark, and writes it as a label above the signposts. The run time can hide that, so
    that paths which differ only in such marks come to one result."""
    return cross(symbol, f"[{_FIRST_MARK + label_of(symbol)}]")


def label_of(symbol: Fst) -> int:
    """The label that a one-symbol FST reads."""
    label: int = next(arc.ilabel for state in symbol.states() for arc in symbol.arcs(state) if arc.ilabel)
    return label


def _relabelled(fst: Fst, change: Callable[[int, int], _Pair]) -> Fst:
    """Asks `change` once for each pair of labels, and not for each arc. An encoder numbers the pairs."""
    encoder = EncodeMapper(fst.arc_type(), encode_labels=True)
    encoded = fst.copy().encode(encoder)
    unused = label_of(_loop([(_NO_LABEL, _NO_LABEL)]).encode(encoder))
    pairs = _loop((code, code) for code in range(1, unused)).decode(encoder)
    changed = _loop(change(arc.ilabel, arc.olabel) for arc in pairs.arcs(0)).encode(encoder)
    moves = [(code, arc.ilabel) for code, arc in enumerate(changed.arcs(0), 1)]
    return (encoded.relabel_pairs(moves, moves) if moves else encoded).decode(encoder)


def _loop(pairs: Iterable[_Pair]) -> Fst:
    loop = accep("")
    for read, written in pairs:
        loop.add_arc(0, Arc(read, written, 0, 0))
    return loop
