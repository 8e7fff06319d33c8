"""The spelling rules, from the morphemic level to the surface. There are none until you write some."""

from collections.abc import Iterable

from pynini import Fst, closure
from pynini.lib.pynutil import delete

from lemmatizer.toolkit import Sources

from .symbols import CHARACTER, SIGMA_STAR


def spelling_rules(sources: Sources) -> dict[str, Fst]:
    """By name, in the order in which they apply. This one would turn bus^s into bus^es:

    costs, consonant = sources.costs, one_of(sources.language.alphabet.group("consonant"))
    change = insert("e", weight=costs.e_insertion) | accep("", weight=costs.skip_e_insertion)
    return {"e_insertion": cdrewrite(change, consonant + "^", "s", SIGMA_STAR)}
    """
    return {}


def cascade(rules: Iterable[Fst]) -> Fst:
    """The rules in one FST. It ends by removing the boundaries, and lets no {symbol} through."""
    spelling = SIGMA_STAR
    for rule in rules:
        spelling = (spelling @ rule).optimize()
    return (spelling @ closure(CHARACTER | delete("^"))).optimize()
