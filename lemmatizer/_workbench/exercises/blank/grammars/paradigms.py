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

from lemmatizer.toolkit import Sources, minimal

from .symbols import CHARACTER, SIGMA_STAR, any_of

ANY = closure(CHARACTER).optimize()


def braced(name: object) -> str:
    """In Pynini's string syntax."""
    return str(escape(f"{{{name}}}"))


def paradigms(sources: Sources, classes: Mapping[str, Iterable[Any]], number_of: Mapping[str, int]) -> Fst:
    """`classes` has the rows of each, and `number_of` each cell's number."""
    costs = sources.costs

    @cache
    def price(rarity: float, is_changed: bool) -> Fst:
        return costs("cell_rarity", rarity) + costs("inflected", is_changed)

    def paradigm(name: str, rows: Iterable[Any]) -> Fst:
        # Most rows differ only after the last wildcard, so they share the loop that comes before it.
        endings: dict[tuple[str, str], dict[Any, list[tuple[str, str]]]] = defaultdict(
            lambda: defaultdict(list)
        )
        for row in rows:
            lemma, form = change_of(row)
            removed, suffix = row.lemma.removeprefix(lemma), row.form.removeprefix(form)
            added = escape(f"^{suffix.removeprefix('^')}" if suffix else "")
            ending = escape(removed) + braced(number_of[row.tags])
            endings[lemma, form][row.rarity, row.lemma != row.form, added].append(ending)
        return delete(braced(name)) + any_of(
            stem_change(lemma, form)
            + sources.class_label(name)
            + any_of(
                delete(string_map(read)) + price(rarity, is_changed) + insert(added)
                for (rarity, is_changed, added), read in own.items()
            )
            for (lemma, form), own in endings.items()
        )

    return minimal(any_of(paradigm(name, rows) for name, rows in classes.items()))


def change_of(row: Any) -> tuple[str, str]:
    """The row's patterns up to their last wildcard: *en → ge*t has * → ge*."""
    lemma, form = (each[: max(each.rfind("*"), each.rfind("?")) + 1] for each in (row.lemma, row.form))
    return lemma, form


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
