"""Composition and rewriting for FSTs that carry marks.

A mark is an arc `mark:ε`. An FST that is composed below another would need its marks fed to it from
above, so they are moved to its output side for the composition, and moved back afterwards.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, reduce

import pynini
from pynini import Fst, FstLike

from lemmatizer._archive.marks import FLAGS, MARK_LABELS, flag_label
from lemmatizer.toolkit._arrays import arrays_of, fst_of, minimized, native_composition

_writes_flags = ContextVar("writes_flags", default=True)


def mark(label: int) -> Fst:
    return pynini.cross(pynini.accep(f"[{label}]"), "")


def flag(name: str) -> Fst:
    """A mark that costs nothing and tells the compiler or the run time something, such as `@guess`."""
    if name not in FLAGS:
        raise ValueError(f"there is no flag {name!r}; use {', '.join(FLAGS)}")
    return mark(flag_label(name)) if _writes_flags.get() else pynini.accep("")


@contextmanager
def without_flags() -> Iterator[None]:
    token = _writes_flags.set(False)
    try:
        yield
    finally:
        _writes_flags.reset(token)


def compose(*fsts: FstLike) -> Fst:
    """`a @ b @ ...`, keeping the marks of them all."""
    first, *rest = (pynini.accep(fst) if isinstance(fst, str) else fst for fst in fsts)
    return reduce(_compose_two, rest, first)


def _compose_two(upper: Fst, lower: Fst) -> Fst:
    lower = lower_marks(lower).arcsort("ilabel")
    if _is_ordinary(upper) and _is_ordinary(lower):
        arrays = native_composition(arrays_of(upper), arrays_of(lower), len(MARK_LABELS))
        if arrays:
            return fst_of(arrays)
    return raise_marks(upper @ lower)


def minimal(fst: Fst) -> Fst:
    """`pynini.optimize`, but many times faster on a large FST that has no weights other than marks."""
    if not _is_ordinary(fst) or is_weighted(fst):
        return pynini.optimize(fst)
    return fst_of(minimized(arrays_of(fst)))


def _is_ordinary(fst: Fst) -> bool:
    """Arrays hold nothing else."""
    return fst.arc_type() == "standard" and fst.input_symbols() is None and fst.output_symbols() is None


def rewrite(change: Fst, after: FstLike, before: FstLike, alphabet: Fst) -> Fst:
    """`pynini.cdrewrite` for a change with marks. Both contexts are matched against the input."""
    # With [BOS] or [EOS] in a context, cdrewrite lets through only outputs that are in its alphabet.
    with_marks = pynini.union(alphabet, *(f"[{label}]" for label in sorted(marks_on_input(change))))
    rule = pynini.cdrewrite(
        lower_marks(change), after, before, with_marks.closure().optimize(), direction="sim"
    )
    return raise_marks(pynini.closure(alphabet).optimize() @ rule).optimize()


def marks_on_input(fst: Fst) -> set[int]:
    return set(filter(MARK_LABELS.__contains__, set(arrays_of(fst).input_labels)))


def marks_on_output(fst: Fst) -> set[int]:
    return set(filter(MARK_LABELS.__contains__, set(arrays_of(fst).output_labels)))


def is_weighted(fst: Fst) -> bool:
    return bool(fst.properties(pynini.WEIGHTED, True) == pynini.WEIGHTED)


def lower_marks(fst: Fst) -> Fst:
    return raise_marks(pynini.invert(fst)).invert()


def raise_marks(fst: Fst) -> Fst:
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
