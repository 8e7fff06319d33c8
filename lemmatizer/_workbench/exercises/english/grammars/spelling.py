"""The spelling rules, from the morphemic level to the surface. Some rules of English are missing.

Each rule is `cdrewrite(change, left context, right context, SIGMA_STAR)`. Its change is a choice: make it
and pay one cost, or leave the letters as they are and pay another.
"""

from collections.abc import Iterable
from string import ascii_lowercase

from pynini import Fst, accep, cdrewrite, closure, cross, string_map, union
from pynini.lib.pynutil import add_weight, delete, insert

from lemmatizer.toolkit import Costs

LETTER = union(*ascii_lowercase).optimize()
VOWEL = union(*"aeiou").optimize()
CONSONANT = (LETTER - VOWEL).optimize()
BOUNDARY = union("^", "#")  # before a suffix, and at the end of the word
SIGMA_STAR = closure(LETTER | BOUNDARY).optimize()


def spelling_rules(costs: Costs) -> dict[str, Fst]:
    """In the order in which they apply. e_deletion is last, or hope^ed would double its p."""
    return {
        "doubling": doubling(costs),
        "y_replacement": y_replacement(costs),
        "e_insertion": e_insertion(costs),
        "e_deletion": e_deletion(costs),
    }


def doubling(costs: Costs) -> Fst:
    """hug^ing → hugging."""
    letters = "bdgmnpt"
    double = add_weight(string_map((letter, 2 * letter) for letter in letters), costs.doubling)
    skip = add_weight(union(*letters), costs.skip_doubling)
    return cdrewrite(double | skip, CONSONANT + VOWEL, "^" + VOWEL, SIGMA_STAR)


def y_replacement(costs: Costs) -> Fst:
    """try^ed → tried, try^s → tries."""
    replace = add_weight(cross("y^e", "i^e") | cross("y^s", "i^es"), costs.y_replacement)
    skip = add_weight(union("y^e", "y^s"), costs.skip_y_replacement)
    return cdrewrite(replace | skip, CONSONANT, "", SIGMA_STAR)


def e_insertion(costs: Costs) -> Fst:
    """fix^s → fixes."""
    change = insert("e", weight=costs.e_insertion) | accep("", weight=costs.skip_e_insertion)
    return cdrewrite(change, union("s", "x", "z", "ch", "sh") + "^", "s#", SIGMA_STAR)


def e_deletion(costs: Costs) -> Fst:
    """bake^ing → baking."""
    change = delete("e", weight=costs.e_deletion) | accep("e", weight=costs.skip_e_deletion)
    return cdrewrite(change, CONSONANT | "u", "^" + VOWEL, SIGMA_STAR)


def cascade(rules: Iterable[Fst]) -> Fst:
    """The rules in one FST, which ends by removing the boundaries."""
    spelling = SIGMA_STAR
    for rule in rules:
        spelling = (spelling @ rule).optimize()
    return (spelling @ cdrewrite(delete(BOUNDARY), "", "", SIGMA_STAR)).optimize()
