"""The inflection classes of classes.tsv, as one transducer.

It reads a class, a lemma and a cell, and writes the morphemic form: {wug}wug{1} → wug^s. A cell is read as
its number, which is shorter than its tags.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from pynini import Fst, accep, closure, escape, string_map
from pynini.lib.pynutil import delete, insert

from lemmatizer.toolkit import Sources, flag, minimal

from .symbols import CHARACTER, SIGMA_STAR, any_of

ANY = closure(CHARACTER).optimize()

Pair = tuple[str, str]


def braced(name: object) -> str:
    """In Pynini's string syntax."""
    return str(escape(f"{{{name}}}"))


def paradigms(sources: Sources, classes: Mapping[str, Iterable[Any]], number_of: Mapping[str, int]) -> Fst:
    """`classes` has the rows of each, and `number_of` each cell's number."""
    costs = sources.costs

    @cache
    def price(rarity: float, is_changed: bool, is_guess: bool) -> Fst:
        paid = costs("cell_rarity", rarity) + costs("inflected", is_changed)
        return paid + flag("@guess") if is_guess else paid

    def paradigm(name: str, rows: Iterable[Any]) -> Fst:
        # Most rows differ only after the last wildcard, so they share the loop that comes before it.
        endings: dict[tuple[str, str], dict[Any, list[Pair]]] = defaultdict(lambda: defaultdict(list))
        for row in rows:
            paid = row.rarity, row.lemma != row.form, row.is_guess
            endings[change_of(row)][paid].append(ending_of(row, number_of[row.tags]))
        return delete(braced(name)) + any_of(
            stem_change(*change)
            + sources.class_label(name)
            + any_of(price(*paid) + string_map(pairs) for paid, pairs in own.items())
            for change, own in endings.items()
        )

    return minimal(any_of(paradigm(name, rows) for name, rows in classes.items()))


def change_of(row: Any) -> Pair:
    """The row's patterns up to their last wildcard: *en → ge*t has * → ge*."""
    return split(row.lemma)[0], split(row.form)[0]


def ending_of(row: Any, cell: int) -> Pair:
    """The rest: en{1} → ^t. It writes only once it has read, so that a search from the word's end meets the
    suffix first; [0] is Pynini's epsilon."""
    read, suffix = f"{split(row.lemma)[1]}{{{cell}}}", split(row.form)[1].removeprefix("^")
    return escape(read), "[0]" * len(read.encode()) + escape(suffix and f"^{suffix}")


@cache
def split(pattern: str) -> Pair:
    end = max(pattern.rfind("*"), pattern.rfind("?")) + 1
    return pattern[:end], pattern[end:]


@cache
def stem_change(lemma: str, form: str) -> Fst:
    """For patterns that end in a wildcard: * → ge* writes ge^, and *a* → *ä* changes the last a."""
    wildcards, removed, added = re.findall("[*?]", lemma), re.split("[*?]", lemma), re.split("[*?]", form)
    added[0] += "^" * bool(added[0])
    change = accep("")
    for at, wildcard in enumerate(wildcards):
        copied = CHARACTER if wildcard == "?" else ANY
        if wildcard == "*" and "*" in wildcards[:at] and removed[at]:
            copied = ANY - (SIGMA_STAR + escape(removed[at]) + SIGMA_STAR).optimize()
        change += delete(escape(removed[at])) + insert(escape(added[at])) + copied
    return change.optimize()
