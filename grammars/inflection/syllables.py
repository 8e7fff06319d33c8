"""The stems whose last consonant doubles. The spelling rules and the guesser both need to know them."""

from pynini import closure

from ..symbols.alphabet import CONSONANT, VOWEL, one_of

# The u of quit is no vowel, and the y of cypher no consonant.
ONSET = (CONSONANT | "qu") + closure(CONSONANT - "y" | "qu")
# Not c, which takes a k; not h, w, x or y, which never double.
DOUBLING_CONSONANTS = "bdfgklmnprstvz"
SHORT_SYLLABLE = closure(ONSET, 0, 1) + VOWEL | ONSET + "y"
ONE_SYLLABLE_STEM = (SHORT_SYLLABLE + one_of(DOUBLING_CONSONANTS)).optimize()
