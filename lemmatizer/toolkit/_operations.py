"""Composition and rewriting for FSTs that carry marks.

A mark is an arc `mark:ε`. An FST that is composed below another would need its marks fed to it from
above, so they are moved to its output side for the composition, and moved back afterwards.
"""

from functools import cache, reduce

import pynini
from pynini import Fst, FstLike

from lemmatizer._archive.marks import MARK_LABELS, flag_label


def mark(label: int) -> Fst:
    return pynini.cross(pynini.accep(f"[{label}]"), "")


def flag(name: str) -> Fst:
    """A mark that costs nothing and tells the compiler or the run time something, such as `@guess`."""
    return mark(flag_label(name))


def compose(*fsts: FstLike) -> Fst:
    """`a @ b @ ...`, keeping the marks of them all."""
    first, *rest = (pynini.accep(fst) if isinstance(fst, str) else fst for fst in fsts)
    return reduce(
        lambda upper, lower: _raise_marks(upper @ _lower_marks(lower).arcsort("ilabel")), rest, first
    )


def rewrite(change: Fst, after: FstLike, before: FstLike, alphabet: Fst) -> Fst:
    """`pynini.cdrewrite` for a change with marks. Both contexts are matched against the input."""
    # With [BOS] or [EOS] in a context, cdrewrite lets through only outputs that are in its alphabet.
    with_marks = pynini.union(alphabet, *(f"[{label}]" for label in sorted(marks_on_input(change))))
    rule = pynini.cdrewrite(
        _lower_marks(change), after, before, with_marks.closure().optimize(), direction="sim"
    )
    return _raise_marks(pynini.closure(alphabet).optimize() @ rule).optimize()


def marks_on_input(fst: Fst) -> set[int]:
    return {arc.ilabel for state in fst.states() for arc in fst.arcs(state) if arc.ilabel in MARK_LABELS}


def _lower_marks(fst: Fst) -> Fst:
    return _raise_marks(pynini.invert(fst)).invert()


def _raise_marks(fst: Fst) -> Fst:
    """Turns each `ε:mark` into `mark:ε`. An encoder numbers pairs as it meets them, so once it has met
    all of the first kind and then all of the second, the move is a relabelling."""
    encoder = pynini.EncodeMapper(fst.arc_type(), encode_labels=True)
    _mark_pairs().copy().encode(encoder)
    moves = [(code, code + len(MARK_LABELS)) for code in range(1, len(MARK_LABELS) + 1)]
    return fst.copy().encode(encoder).relabel_pairs(moves, moves).decode(encoder)


@cache
def _mark_pairs() -> Fst:
    pairs = Fst()
    pairs.set_start(state := pairs.add_state())
    for above, below in [(0, label) for label in MARK_LABELS] + [(label, 0) for label in MARK_LABELS]:
        pairs.add_arc(state, pynini.Arc(above, below, 0, state))
    return pairs
