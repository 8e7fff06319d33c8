"""The edit transducer: from a word as it was typed to what may have been meant, at a cost for each edit."""

from itertools import pairwise, permutations
from string import ascii_lowercase

from pynini import Fst, closure, cross, string_map, union
from pynini.lib.pynutil import delete, insert

from lemmatizer.toolkit import Sources

from ..symbols.alphabet import LETTER, SYMBOL, VOWEL, kept_apart, one_of

_MOST_EDITS = 3
_KEYBOARD = ("qwertyuiop", "asdfghjkl", "zxcvbnm")
_TYPED = LETTER | one_of("'-")


def build(sources: Sources) -> dict[str, Fst]:
    edit = kept_apart(one_edit(sources))
    edited = edit + closure(SYMBOL)
    # The first letter is seldom wrong, and to trust it spares the search most of the lexicon.
    first = sources.costs.first_letter + edited | SYMBOL + closure(SYMBOL) + closure(edited, 0, 1)
    further = sources.costs.further_edit + edited
    return {"_edits": first + closure(further, 0, _MOST_EDITS - 1)}


def one_edit(sources: Sources) -> Fst:
    costs = sources.costs
    sound_alikes = sources.table("spell_checking/sound_alikes.tsv", "one", "other")
    doubled = [(letter, letter * 2) for letter in ascii_lowercase]
    neighbours = [pair for row in _KEYBOARD for pair in pairwise(row)]
    swapped = string_map((a + b, b + a) for a, b in permutations(ascii_lowercase, 2))
    return union(
        insert(_TYPED) + costs.missing_letter,  # goverment
        delete(_TYPED) + costs.extra_letter,  # arguement
        cross(_TYPED, _TYPED) + costs.wrong_letter,
        cross(VOWEL, VOWEL) + costs.wrong_vowel,  # seperate
        _either_way(neighbours) + costs.neighbouring_key,  # abiut
        _either_way(doubled) + costs.wrong_doubling,  # ocasion, untill
        _either_way(sound_alikes) + costs.sound_alike,  # elefant
        swapped + costs.swapped_letters,  # recieve
    ).optimize()


def _either_way(pairs: list[tuple[str, ...]] | list[tuple[str, str]]) -> Fst:
    one_way = string_map(pairs)
    return one_way | one_way.copy().invert()
