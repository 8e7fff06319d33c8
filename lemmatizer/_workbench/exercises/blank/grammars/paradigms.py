"""The inflection classes of classes.tsv, as one transducer.

It reads a class, a lemma and a cell, and writes the morphemic form: {wug}wug{1} → wug^s. A cell is read as
its number, which is shorter than its tags.
"""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import cache
from typing import Any

from pynini import Fst, accep, closure, cross, escape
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
    def ending(rarity: float, is_changed: bool, is_guess: bool, suffix: str) -> Fst:
        """The suffix comes last, so that a search from the word's end meets it first."""
        paid = costs("cell_rarity", rarity) + costs("inflected", is_changed)
        return paid + (flag("@guess") if is_guess else "") + insert(escape(suffix and f"^{suffix}"))

    def paradigm(name: str, rows: Iterable[Any]) -> Fst:
        # Most rows differ only after the last wildcard, so they share the loop that comes before it.
        endings: dict[Pair, dict[Any, list[str]]] = defaultdict(lambda: defaultdict(list))
        for row in rows:
            (lemma, removed), (form, suffix) = split(row.lemma), split(row.form)
            written = row.rarity, row.lemma != row.form, row.is_guess, suffix.removeprefix("^")
            endings[lemma, form][written].append(f"{removed}{{{number_of[row.tags]}}}")
        return delete(braced(name)) + any_of(
            stem_change(*change)
            + sources.class_label(name)
            + any_of(cross(one_of(read), "") + ending(*written) for written, read in own.items())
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
