"""The Porter stemmer: rewrite rules composed into one transducer, with no lexicon and no costs.

generalizations → generalization → generalize → general → gener
"""

from collections import defaultdict
from functools import reduce

from pynini import Fst, FstLike, accep, cdrewrite, closure, cross, string_map, union
from pynini.lib import byte, utf8
from pynini.lib.pynutil import delete, insert

from lemmatizer.toolkit import Sources

from ..symbols.alphabet import LETTER, kept_apart, one_of

# Words arrive in lower case, which leaves the capitals free for the rules' own use.
_SUFFIX_START, _CUT, _CONSONANT_Y = "S", "C", "Y"
# Whatever is no letter counts as a consonant: the - of ill-fated, the é of cafés.
_OTHER = (utf8.VALID_UTF8_CHAR - byte.ALPHA).optimize()
_VOWEL = one_of("aeiouy")
_CONSONANT = union(LETTER - _VOWEL, _CONSONANT_Y, _OTHER).optimize()
_ANYTHING = closure(byte.BYTE).optimize()

_ONSET = closure(_CONSONANT)
_SYLLABLE = closure(_VOWEL, 1) + closure(_CONSONANT, 1)
_SHORT = _ANYTHING + _CONSONANT + _VOWEL + (_CONSONANT - one_of(["w", "x", _CONSONANT_Y]))  # hop, not bow
_MEASURE_1 = (_ONSET + _SYLLABLE + closure(_VOWEL)).optimize()
_MEASURE_2_UP = (_ONSET + closure(_SYLLABLE, 2) + closure(_VOWEL)).optimize()
_STEMS = {
    "any": _ANYTHING,
    "has vowel": _ANYTHING + _VOWEL + _ANYTHING,
    "m>0": _MEASURE_1 | _MEASURE_2_UP,
    "m>1": _MEASURE_2_UP,
    "m>1, ends in s or t": _MEASURE_2_UP @ (_ANYTHING + one_of("st")),
    "m>1, ends in l": _MEASURE_2_UP @ (_ANYTHING + "l"),
    "m>1, or m=1 and not short": _MEASURE_2_UP | (_MEASURE_1 - _SHORT.optimize()),
}

_Change = tuple[str, str, str]  # a suffix, what it becomes, and the kind of stem that it must follow


def build(sources: Sources) -> dict[str, Fst]:
    steps: dict[str, list[_Change]] = defaultdict(list)
    for step, suffix, becomes, stem in sources.table(
        "stemming/porter.tsv", "step", "suffix", "becomes", "stem"
    ):
        steps[step].append((suffix, becomes.replace("^", _CUT), stem))
    rules = [consonant_y()]
    for changes in steps.values():
        rules += longest_suffix(changes)
        if any(_CUT in becomes for _, becomes, _ in changes):
            rules += mend_stem()
    rules.append(cdrewrite(cross(_CONSONANT_Y, "y"), "", "", _ANYTHING))
    # No suffix holds anything but letters, so the rules need to follow the rest only for its measure.
    head = closure(closure(LETTER) + kept_apart(_OTHER))
    word = (head + closure(LETTER)).optimize()
    return {"stem": reduce(lambda so_far, rule: (so_far @ rule).optimize(), rules, word)}


def consonant_y() -> Fst:
    """toy → toY, yes → Yes; but the y of by and syzygy is a vowel."""
    return cdrewrite(cross("y", _CONSONANT_Y), union("[BOS]", _VOWEL), "", _ANYTHING)


def longest_suffix(changes: list[_Change]) -> list[Fst]:
    """feed stays: -eed needs a longer stem, and -ed is then not tried."""
    suffixes = one_of(suffix for suffix, _, _ in changes)
    rules = [_at_end(insert(_SUFFIX_START) + suffixes)]
    for stem in dict.fromkeys(stem for _, _, stem in changes):
        pairs = [(_SUFFIX_START + suffix, becomes) for suffix, becomes, own in changes if own == stem]
        rules.append(_at_end(string_map(pairs), after="[BOS]" + _STEMS[stem]))
    return [*rules, cdrewrite(delete(_SUFFIX_START), "", "", _ANYTHING)]


def mend_stem() -> list[Fst]:
    """Where -ed or -ing was cut: conflat → conflate, hopp → hop, fil → file."""
    return [
        _at_end(cross(_CUT, "e"), after=one_of(["at", "bl", "iz"])),
        _at_end(string_map((letter * 2 + _CUT, letter) for letter in "bdfgmnprt")),
        _at_end(cross(_CUT, "e"), after="[BOS]" + (_MEASURE_1 @ _SHORT)),
        _at_end(delete(accep(_CUT))),
    ]


def _at_end(change: Fst, after: FstLike = "") -> Fst:
    return cdrewrite(change, union(after).optimize(), "[EOS]", _ANYTHING)
