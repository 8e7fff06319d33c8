"""The rules that turn a suffix's capitals into letters. Some rules of Turkish are missing.

Pynini writes ı as its two bytes of UTF-8. That changes nothing here, so long as each class is a union of
whole letters.
"""

from collections.abc import Iterable

from pynini import Fst, cdrewrite, closure, cross, union
from pynini.lib.pynutil import add_weight, delete

from lemmatizer.toolkit import Costs

BACK = union(*"aıou")
FRONT = union(*"eiöü")
VOWEL = BACK | FRONT
VOICELESS = union(*"çfhkpsşt")
CONSONANT = VOICELESS | union(*"bcdgğjlmnrvyz")
LETTER = (VOWEL | CONSONANT).optimize()
SIGMA_STAR = closure(union(LETTER, *"^AIDY")).optimize()
NO_VOWEL = closure(union(CONSONANT, *"^D")).optimize()  # what harmony reaches across


def spelling_rules(costs: Costs) -> dict[str, Fst]:
    """In the order in which they apply. A comes before I, which may follow it: ev^lAr^YI."""
    return {
        "buffer": buffer(),
        "a_harmony": a_harmony(costs),
        "i_harmony": i_harmony(costs),
        "devoicing": devoicing(),
    }


def buffer() -> Fst:
    """kedi^YA → kedi^yA, ev^YA → ev^A."""
    after_vowel = cdrewrite(cross("Y", "y"), VOWEL + "^", "", SIGMA_STAR)
    return after_vowel @ cdrewrite(delete("Y"), "", "", SIGMA_STAR)


def a_harmony(costs: Costs) -> Fst:
    """kız^lAr^DA → kız^lar^Da. It works left to right, so each A sees the vowel that the last one became."""
    change = cross("A", "a") | add_weight(cross("A", "e"), costs.skip_a_harmony)
    after_back = cdrewrite(change, BACK + NO_VOWEL, "", SIGMA_STAR)
    return after_back @ cdrewrite(cross("A", "e"), "", "", SIGMA_STAR)


def i_harmony(costs: Costs) -> Fst:
    """kız^I → kız^ı, ev^I → ev^i."""
    change = cross("I", "ı") | add_weight(cross("I", "i"), costs.skip_i_harmony)
    after_back = cdrewrite(change, BACK + NO_VOWEL, "", SIGMA_STAR)
    return after_back @ cdrewrite(cross("I", "i"), "", "", SIGMA_STAR)


def devoicing() -> Fst:
    """kitap^Da → kitap^ta, ev^De → ev^de."""
    after_voiceless = cdrewrite(cross("D", "t"), VOICELESS + "^", "", SIGMA_STAR)
    return after_voiceless @ cdrewrite(cross("D", "d"), "", "", SIGMA_STAR)


def cascade(rules: Iterable[Fst]) -> Fst:
    """The rules in one FST, which ends by removing the boundaries."""
    spelling = SIGMA_STAR
    for rule in rules:
        spelling = (spelling @ rule).optimize()
    return (spelling @ cdrewrite(delete("^"), "", "", SIGMA_STAR)).optimize()
