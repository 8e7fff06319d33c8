"""Acronyms that are inflected: OKed, DM'ing, llms. No spelling rule applies to them, so LOLed is LOL."""

from pynini import Fst, closure, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import Entry, Sources, flag, fold

from ..symbols.alphabet import CONSONANT, DIGIT, LETTER, kept_apart, one_of
from .endings import Endings

_NO_VOWEL = (CONSONANT - "y").optimize()
_LONGEST = 5


def _is_acronym(entry: Entry) -> bool:
    is_abbreviation = entry.pos == "N" and not entry.doubtful and not set(fold(entry.lemma)) & set("aeiouy")
    return entry.case == "@acronym" or is_abbreviation


def inflected_acronyms(sources: Sources, entries: list[Entry], endings: Endings) -> Fst:
    """Where capitals show the stem, it may be anything. In lower case it must be a known acronym; or, for a
    plural, three or more letters with no vowel."""
    costs = sources.costs
    acronyms = {fold(entry.lemma) for entry in entries if _is_acronym(entry)}
    listed = one_of(sorted(each for each in acronyms if each.isalpha() and 1 < len(each) <= _LONGEST))
    # Nearly any two letters are some acronym, so those with a vowel prove nothing: las, doed.
    known = kept_apart((listed @ (closure(LETTER, 3) | _NO_VOWEL**2).optimize()).optimize())
    unknown = costs.unknown_acronym + kept_apart(closure(_NO_VOWEL, 3).optimize())
    anything = kept_apart(closure(LETTER | DIGIT, 2).optimize())

    past = endings.of("+V+Past") | endings.of("+V+PastPart")
    attached = (insert("ed") + past) | (insert("ing") + endings.of("+V+Prog"))
    after_apostrophe = insert("'") + (attached | (insert("d") + past))
    in_lower_case = union(
        (known | unknown) + costs.acronym_plural + insert("s") + endings.of("+N+Pl"),
        known + costs.acronym_as_verb + attached,
        kept_apart(listed) + costs.acronym_as_verb + after_apostrophe,
    )
    verb = union(attached, after_apostrophe, insert("s") + endings.of("+V+3Sg"))
    # A word that is not written like DMed pays for this flag, by data/letter_case.tsv.
    in_capitals = flag("@tailed") + anything + costs.tailed_verb + verb
    # Twice a guess, so that `generate` prefers the forms that follow the rules.
    return (
        flag("@guess") + flag("@guess") + (flag("@common") + in_lower_case | flag("@acronym") + in_capitals)
    )
