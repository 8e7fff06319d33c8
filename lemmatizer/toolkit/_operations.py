"""The toolkit's functions on FSTs. Each works the same whether or not the compiler is tracing costs."""

from functools import reduce

import pynini
from pynini import Fst, FstLike

from lemmatizer._archive.feature_labels import FLAGS
from lemmatizer.toolkit._algorithms import is_standard, is_weighted, minimized
from lemmatizer.toolkit._tracing.labels import (
    compose_traced,
    labels_on_either_side,
    move_labels_to_input,
    with_labels_on_output,
)
from lemmatizer.toolkit._tracing.tracer import flag_fst


def flag(name: str) -> Fst:
    """Tells the compiler or the run time something about a path, such as `@guess`, and costs nothing.

    Outside the compiler it is the empty string.
    """
    if name not in FLAGS:
        raise ValueError(f"there is no flag {name!r}; use {', '.join(FLAGS)}")
    return flag_fst(name)


def compose(*fsts: FstLike) -> Fst:
    """`a @ b @ ...`. It keeps the costs' names even in a module that the compiler did not import."""
    first, *rest = (pynini.accep(fst) if isinstance(fst, str) else fst for fst in fsts)
    return reduce(compose_traced, rest, first)


def minimal(fst: Fst) -> Fst:
    """`pynini.optimize`, but many times faster on a large FST that has no weights."""
    return minimized(fst) if is_standard(fst) and not is_weighted(fst) else pynini.optimize(fst)


def rewrite(change: Fst, after: FstLike, before: FstLike, alphabet: Fst) -> Fst:
    """`pynini.cdrewrite`, with both contexts matched against the input."""
    labels = labels_on_either_side(change)
    # With [BOS] or [EOS] in a context, cdrewrite lets through only outputs that are in its alphabet.
    sigma_star = pynini.union(alphabet, *(f"[{label}]" for label in sorted(labels))).closure().optimize()
    rule = pynini.cdrewrite(with_labels_on_output(change, labels), after, before, sigma_star, direction="sim")
    return move_labels_to_input(pynini.closure(alphabet).optimize() @ rule, labels).optimize()
