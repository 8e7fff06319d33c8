"""Composition and rewriting for FSTs that carry marks.

A mark is an arc `mark:ε`. An FST that is composed below another would need its marks fed to it from
above, so they are moved to its output side for the composition, and moved back afterwards.
"""

from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import cache, reduce

import pynini
import pywrapfst
from pynini import Fst, FstLike

from lemmatizer._archive.far import Arrays, read_arrays
from lemmatizer._archive.marks import FLAGS, MARK_LABELS, flag_label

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
    return reduce(lambda upper, lower: raise_marks(upper @ lower_marks(lower).arcsort("ilabel")), rest, first)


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


def arrays_of(fst: Fst | bytes) -> Arrays:
    """Of an FST, or of a serialized one. They are far quicker to scan than Pynini's arcs."""
    data = fst if isinstance(fst, bytes) else pywrapfst.convert(fst, "const").write_to_string()
    return read_arrays(memoryview(data), slice(0, len(data)), is_sorted=True)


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
