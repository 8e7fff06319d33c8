"""Operations on an FST that leave its marks where the compiler looks for them, on the input side."""

from collections.abc import Callable, Iterable

from pynini import Arc, Fst
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import flag

_FIRST_MARK = 256
_SIGNPOSTS = range(384, 512)


def standard_only(fst: Fst) -> Fst:
    """Without the paths that guess, or break a rule."""
    ruled_out = {label_of(flag("@guess")), label_of(flag("@nonstandard"))}
    pruned = fst.copy()
    dead_end = pruned.add_state()

    def cut(arc: Arc) -> None:
        if arc.ilabel in ruled_out:
            arc.nextstate = dead_end

    return _edit_arcs(pruned, cut).connect()


def inverted(fst: Fst) -> Fst:
    def swap(arc: Arc) -> None:
        if arc.ilabel < _FIRST_MARK:
            arc.ilabel, arc.olabel = arc.olabel, arc.ilabel

    return _edit_arcs(fst.copy(), swap)


def outputs_of(fst: Fst, showing: Iterable[str] = ()) -> Fst:
    """Accepts what `fst` writes. The flags in `showing` become `shown` ones."""
    to_show = {label_of(flag(name)) for name in showing}

    def copy_output(arc: Arc) -> None:
        if arc.ilabel < _FIRST_MARK:
            arc.ilabel = arc.olabel
        elif arc.ilabel in to_show:
            arc.ilabel, arc.olabel = 0, arc.ilabel

    return _edit_arcs(fst.copy(), copy_output)


def shown(name: str) -> Fst:
    """Writes a flag. The compiler leaves it there, for the run time to read, price or forbid."""
    return flag(name).invert()


def signpost(number: int) -> Fst:
    """Writes a label that the run time hides. Paths with different signposts are never merged, whereas
    the compiler would try for ever to merge two loops that read the same letters at different costs."""
    return insert(f"[{_SIGNPOSTS[number]}]")


def label_of(symbol: Fst) -> int:
    """The label that a one-symbol FST reads."""
    label: int = next(arc.ilabel for state in symbol.states() for arc in symbol.arcs(state) if arc.ilabel)
    return label


def _edit_arcs(fst: Fst, edit: Callable[[Arc], None]) -> Fst:
    for state in fst.states():
        arcs = fst.mutable_arcs(state)
        for arc in arcs:
            edit(arc)
            arcs.set_value(arc)
    return fst
