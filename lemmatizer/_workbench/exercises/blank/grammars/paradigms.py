"""The inflection classes of classes.tsv, as one transducer.

It reads a class, a lemma and a cell, and writes the morphemic form: {wug}wug{1} → wug^s. A cell is read as
its number, which is shorter than its tags.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from pynini import Fst, accep, closure, escape
from pynini.lib.pynutil import delete, insert

from lemmatizer.toolkit import Sources, flag, minimal

from .symbols import CHARACTER, SIGMA_STAR, any_of, one_of

ANY = closure(CHARACTER).optimize()

Pair = tuple[str, str]


def braced(name: object) -> str:
    """In Pynini's string syntax."""
    return str(escape(f"{{{name}}}"))


def paradigms(sources: Sources, classes: Mapping[str, Iterable[Any]], number_of: Mapping[str, int]) -> Fst:
    """`classes` has the rows of each, and `number_of` each cell's number."""
    costs = sources.costs

    @cache
    def cell_cost(rarity: float, is_changed: bool, is_guess: bool) -> Fst:
        return (
            costs("cell_rarity", rarity)
            + costs("inflected", is_changed)
            + (flag("@guess") if is_guess else "")
        )

    def paradigm(name: str, rows: Iterable[Any]) -> Fst:
        # Most rows differ only after the last wildcard, so they share the loop that comes before it.
        endings: dict[Pair, dict[Any, list[str]]] = defaultdict(lambda: defaultdict(list))
        for row in rows:
            (lemma, removed), (form, suffix) = split(row.lemma), split(row.form)
            paid = row.rarity, row.lemma != row.form, row.is_guess
            endings[lemma, form][paid, suffix.removeprefix("^")].append(f"{removed}{{{number_of[row.tags]}}}")
        # The search starts at the word's end. So it meets the suffix, then the class, and then the cells.
        label = sources.class_label(name)
        written = cache(lambda suffix: label + insert(escape(suffix and f"^{suffix}")))
        return delete(braced(name)) + any_of(
            stem_change(*change)
            + any_of(
                delete(one_of(read)) + cell_cost(*paid) + written(suffix)
                for (paid, suffix), read in own.items()
            )
            for change, own in endings.items()
        )

    return minimal(any_of(paradigm(name, rows) for name, rows in classes.items()))


@cache
def split(pattern: str) -> Pair:
    """After its last wildcard: ge*t → ge*, t."""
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
