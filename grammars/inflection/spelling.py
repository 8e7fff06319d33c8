"""The spelling rules, from the morphemic level to the surface.

Each may be skipped at a cost, so that `begining` and `tryed` still analyze, at a higher cost.

In re=plan^ed#, = is the JOINT before a compound's head, ^ the BOUNDARY before a suffix, and # the END. A
SEPARATOR is a hyphen, space or underscore of the word itself.
"""

from collections.abc import Iterable

from pynini import Fst, FstLike, closure, cross, project, string_map, union
from pynini.lib.pynutil import delete, insert

from lemmatizer.toolkit import Costs, Sources, flag, minimal, rewrite

from ..symbols.alphabet import (
    BOUNDARY,
    CONSONANT,
    END,
    JOINT,
    LETTER,
    MARK,
    SEPARATOR,
    SIBILANT,
    SURFACE_CHARACTER,
    SYMBOL,
    VOWEL,
    one_of,
    spelling_mark,
)
from .syllables import DOUBLING_CONSONANTS, SHORT_SYLLABLE

WORD_START = union("[BOS]", JOINT, SEPARATOR)
WORD_END = union(END, BOUNDARY, SEPARATOR)
SUFFIX_S = BOUNDARY + "s" + WORD_END  # for a rule of your own
VOWEL_SUFFIX = BOUNDARY + VOWEL
DOUBLING_SUFFIX = BOUNDARY + union(VOWEL - "e", "e" + (LETTER - "s"), "est")  # gassed, but gases


class StandardCosts(Costs):
    """The same costs, but that no path may break a rule: those costs are the empty FST."""

    def __init__(self, costs: Costs) -> None:
        self.lenient = costs

    def __call__(self, name: str, times: float = 1.0) -> Fst:
        is_nonstandard = name.startswith("skip_") or name in ("extra_doubling", "dropped_g")
        return Fst() if is_nonstandard else self.lenient(name, times)


def spelling_rules(sources: Sources, *, standard_only: bool = False) -> dict[str, Fst]:
    """The rules, in the order in which they apply."""
    costs = StandardCosts(sources.costs) if standard_only else sources.costs
    return {
        # First, since it uses up the ^s that the others would act on.
        "plural_pattern": plural_pattern(sources, costs),
        # It feeds the next two, which then see a vowel: try^es, quiz^es.
        "e_insertion": e_insertion(costs),
        "y_replacement": y_replacement(costs),
        # These two need the silent e still in place: hope^ed is not hopped, nor race^ed racked.
        "doubling": doubling(costs),
        "k_insertion": k_insertion(costs),
        "ie_to_y": ie_to_y(costs),
        "e_deletion": e_deletion(costs),
        "bare_apostrophe": bare_apostrophe(costs),
        "dropped_g": dropped_g(costs),
    }


def spelling_rule(change: Fst, *, after: FstLike = "", before: FstLike = "", cost: Fst, skip: Fst) -> Fst:
    """Wherever the context fits, makes the change and pays `cost`, or leaves it and pays `skip`."""
    skipped = project(change, "input") + skip
    return rewrite(change + cost | skipped, after, before, SYMBOL)


def e_insertion(costs: Costs) -> Fst:
    """fox^s → foxes, potato^s → potatoes; and try^s → try^es, on its way to tries."""
    needs_e = union(
        SIBILANT + closure(spelling_mark("doubles") | spelling_mark("single"), 0, 1),
        (CONSONANT | "qu") + "y",
        one_of("oi") + spelling_mark("takes-es"),
    )
    return spelling_rule(
        insert("e"),
        after=needs_e + BOUNDARY,
        before="s" + WORD_END,
        cost=costs.e_insertion,
        skip=costs.skip_e_insertion,
    )


def y_replacement(costs: Costs) -> Fst:
    """try^ed → tried, but trying and played."""
    return spelling_rule(
        cross("y", "i"),
        after=CONSONANT | "qu",
        before=BOUNDARY + "e",
        cost=costs.y_replacement,
        skip=costs.skip_y_replacement,
    )


def doubling(costs: Costs) -> Fst:
    """hug^ing → hugging. A longer stem doubles if the lexicon marks it: preferring, but offering."""
    double = string_map((letter, letter * 2) for letter in DOUBLING_CONSONANTS)
    paying = {"cost": costs.doubling, "skip": costs.skip_doubling}
    one_syllable = spelling_rule(
        double,
        after=WORD_START + SHORT_SYLLABLE,
        before=DOUBLING_SUFFIX,
        **paying,
    )
    marked = spelling_rule(
        double | cross("c", "cc"), after=VOWEL | "y", before=spelling_mark("doubles") + VOWEL_SUFFIX, **paying
    )
    # focussed and benefitted are common enough, and say nothing of the stress.
    unstressed = rewrite(
        double + costs.extra_doubling + flag("@nonstandard") | one_of(DOUBLING_CONSONANTS),
        VOWEL + closure(CONSONANT, 1) + VOWEL,
        VOWEL_SUFFIX,
        SYMBOL,
    )
    return (one_syllable @ marked @ unstressed).optimize()


def k_insertion(costs: Costs) -> Fst:
    """panic^ed → panicked: the k keeps the c hard."""
    return spelling_rule(
        insert("k"),
        after=VOWEL + "c",
        before=VOWEL_SUFFIX,
        cost=costs.k_insertion,
        skip=costs.skip_k_insertion,
    )


def ie_to_y(costs: Costs) -> Fst:
    """lie^ing → lying."""
    return spelling_rule(
        cross("ie", "y"), after=LETTER, before=BOUNDARY + "i", cost=costs.ie_to_y, skip=costs.skip_ie_to_y
    )


def e_deletion(costs: Costs) -> Fst:
    """make^ing → making, agree^ed → agreed; but agreeing, hoeing, dyeing."""
    before_e = spelling_rule(
        delete("e"),
        before=closure(MARK, 0, 1) + BOUNDARY + "e",
        cost=costs.e_deletion,
        skip=costs.skip_e_before_e,
    )
    silent = spelling_rule(
        delete("e"),
        after=(CONSONANT - "y") | "u",
        before=BOUNDARY + "i",
        cost=costs.e_deletion,
        skip=costs.skip_e_deletion,
    )
    return (before_e @ silent).optimize()


def bare_apostrophe(costs: Costs) -> Fst:
    """cat^s^'s → cats', but children's. James's may be James' as well."""
    plural = spelling_rule(
        delete("s"),
        after=BOUNDARY + closure("e", 0, 1) + "s" + BOUNDARY + "'",
        before=END,
        cost=costs.bare_apostrophe,
        skip=costs.skip_bare_apostrophe,
    )
    after_stem = (LETTER - "e") + "s" | LETTER + "es"  # and not after ^s or ^es
    singular = rewrite(delete("s") + costs.bare_singular | "s", after_stem + BOUNDARY + "'", END, SYMBOL)
    return (plural @ singular).optimize()


def dropped_g(costs: Costs) -> Fst:
    """talk^ing → talkin', nothing → nothin': never standard."""
    dropped = cross("g", "'") + costs.dropped_g + flag("@nonstandard")
    return rewrite(dropped | "g", (LETTER | BOUNDARY) + "in", END | SEPARATOR, SYMBOL)


def plural_pattern(sources: Sources, costs: Costs) -> Fst:
    """cactus{classical}^s → cacti, wolf{mutates}^s → wolves. Skipped, it leaves a regular plural."""
    patterns = sources.table("plural_patterns.tsv", "mark", "singular", "plural", "cost")
    changes = [Fst()]
    for mark, singular, plural, cost in patterns:
        marked = singular + spelling_mark(mark) + "^s"
        changes += [
            delete(marked) + insert(plural) + costs(cost),
            marked + costs.skip_plural_pattern,
        ]
    marks = union(Fst(), *(spelling_mark(mark) for mark, *_ in patterns))
    # What is still marked is regular after all, and the mark must not hide its ending from the next rules.
    return rewrite(union(*changes).optimize(), "", WORD_END, SYMBOL) @ rewrite(delete(marks), "", "", SYMBOL)


def cascade(rules: Iterable[Fst]) -> Fst:
    """The rules in one FST, which also removes boundaries and spelling marks."""
    tidy = closure(SURFACE_CHARACTER | delete(BOUNDARY | JOINT | MARK)) + delete(END)
    # Some 200 bytes are rare, and no rule tells them apart. A flag before each lets all the rules'
    # states share one set of arcs for them. The compiler's composition passes a flag through the rules.
    common = (LETTER | SEPARATOR | JOINT | "'").optimize()
    text = closure(common | flag("@fence") + (project(SURFACE_CHARACTER, "input") - common))
    # Without this shape the rules would have to be ready for any jumble of symbols.
    spelling = (text + closure(MARK, 0, 1) + closure(BOUNDARY + text, 0, 2) + END).optimize()
    for rule in [*rules, tidy]:
        spelling = minimal(spelling @ rule)
    return spelling
