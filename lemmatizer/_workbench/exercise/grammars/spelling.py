"""The spelling rules, from the morphemic level to the surface. One rule of English is missing."""

from collections.abc import Iterable
from string import ascii_lowercase

from pynini import Fst, FstLike, accep, closure, cross, project, string_map, union
from pynini.lib.pynutil import delete, insert

from lemmatizer.toolkit import Costs, compose, flag, rewrite

BOUNDARY = accep("^")  # before a suffix
END = accep("#")
LETTER = union(*ascii_lowercase).optimize()
VOWEL = union(*"aeiou").optimize()
CONSONANT = (LETTER - VOWEL).optimize()
SYMBOL = union(LETTER, BOUNDARY, END).optimize()
VOWEL_SUFFIX = BOUNDARY + VOWEL


def spelling_rules(costs: Costs) -> dict[str, Fst]:
    """In the order in which they apply. e_deletion is last, or hope^ed would double its p."""
    return {
        "doubling": doubling(costs),
        "y_replacement": y_replacement(costs),
        "e_insertion": e_insertion(costs),
        "e_deletion": e_deletion(costs),
    }


def spelling_rule(change: Fst, *, after: FstLike, before: FstLike, cost: Fst, skip: Fst) -> Fst:
    """Wherever the context fits, the change is made for `cost`, or left out for `skip`."""
    left_out = project(change, "input") + skip + flag("@nonstandard")
    return rewrite(change + cost | left_out, after, before, SYMBOL)


def doubling(costs: Costs) -> Fst:
    """hug^ing → hugging."""
    return spelling_rule(
        string_map((letter, 2 * letter) for letter in "bdgmnpt"),
        after=CONSONANT + VOWEL,
        before=VOWEL_SUFFIX,
        cost=costs.doubling,
        skip=costs.skip_doubling,
    )


def y_replacement(costs: Costs) -> Fst:
    """try^ed → tried, try^s → tries."""
    return spelling_rule(
        cross("y^e", "i^e") | cross("y^s", "i^es"),
        after=CONSONANT,
        before="",
        cost=costs.y_replacement,
        skip=costs.skip_y_replacement,
    )


def e_insertion(costs: Costs) -> Fst:
    """fix^s → fixes."""
    return spelling_rule(
        insert("e"),
        after=union("s", "x", "z", "ch", "sh") + BOUNDARY,
        before="s" + END,
        cost=costs.e_insertion,
        skip=costs.skip_e_insertion,
    )


def e_deletion(costs: Costs) -> Fst:
    """bake^ing → baking."""
    return spelling_rule(
        delete("e"),
        after=CONSONANT | "u",
        before=VOWEL_SUFFIX,
        cost=costs.e_deletion,
        skip=costs.skip_e_deletion,
    )


def cascade(rules: Iterable[Fst]) -> Fst:
    """The rules in one FST, which ends by removing the boundaries."""
    return compose(*rules, closure(LETTER | delete(BOUNDARY | END))).optimize()
