"""The alphabet: letters, boundaries and spelling marks. Labels are bytes of UTF-8, in lower case."""

from collections.abc import Iterable
from string import ascii_lowercase, ascii_uppercase, digits

from pynini import Fst, FstLike, accep, escape, string_map, union

from lemmatizer.toolkit import PLAIN, flag

# Symbols of the morphemic level borrow bytes that UTF-8 never uses, so no word can contain them.
SPELLING_MARKS = {
    "doubles": 0xF5,  # stressed on its last syllable: preferring, but offering
    "single": 0xF6,  # looks as if it should double, or take a k: bused, specing
    "keeps-e": 0xF7,  # singeing
    "keeps-y": 0xF8,  # standbys, shyer
    "takes-es": 0xF9,  # potatoes and chilies, but pianos
    "hard-ch": 0xFA,  # stomachs
    "classical": 0xFB,  # cacti, crises; the patterns are in data/plural_patterns.tsv
    "long-stem": 0xFC,  # stigmata, corpora
    "mutates": 0xFD,  # wolves, firemen
}
PATTERN_MARKS = ("classical", "long-stem", "mutates")
_JOINT_BYTE = 0xC0
_STAND_INS = {"^": 0xFE, "#": 0xFF}  # for a ^ or # that is part of the word
SYMBOLS = {
    _JOINT_BYTE: "=",
    **{byte: f"\\{character}" for character, byte in _STAND_INS.items()},
    **{byte: f"{{{name}}}" for name, byte in SPELLING_MARKS.items()},
}


def one_of(strings: Iterable[str]) -> Fst:
    return string_map(map(escape, strings)).optimize()


def _bytes(values: Iterable[int]) -> Fst:
    return string_map(f"[{value}]" for value in values).optimize()


def spelling_mark(name: str) -> Fst:
    return accep("") if name == PLAIN else _bytes([SPELLING_MARKS[name]])


def morphemic(text: str) -> str:
    """Text as the morphemic level writes it, in Pynini's string syntax."""
    escaped: str = escape(text)
    return escaped.replace("^", f"[{_STAND_INS['^']}]").replace("#", f"[{_STAND_INS['#']}]")


BOUNDARY = accep("^")  # before a suffix
END = accep("#")
JOINT = _bytes([_JOINT_BYTE])  # before the head of a compound: re=plan^ed#
SEPARATOR = one_of("- _")
MARK = _bytes(SPELLING_MARKS.values())
SYMBOL = _bytes(range(1, 256))

LETTER = one_of(ascii_lowercase)
DIGIT = one_of(digits)
VOWEL = one_of("aeiou")
CONSONANT = (LETTER - VOWEL).optimize()
SIBILANT = one_of(["s", "x", "z", "ch", "sh"])

_RESERVED = {*SYMBOLS, *map(ord, ascii_uppercase), *map(ord, _STAND_INS)}
_TEXT_BYTE = _bytes(byte for byte in range(1, 256) if byte not in _RESERVED)
# Any byte of any word: from the lexical level to the morphemic, and from there to the surface.
CHARACTER = union(_TEXT_BYTE, string_map((text, morphemic(text)) for text in _STAND_INS)).optimize()
SURFACE_CHARACTER = CHARACTER.copy().invert()


def kept_apart(fst: Fst) -> Fst:
    """Between auxiliary symbols, so that determinization does not merge it with other paths. A loop over any
    character, merged with the lexicon, would add an arc for each character to each of its states."""
    return flag("@fence") + fst + flag("@fence")


def any_but(characters: FstLike) -> Fst:
    """Any one character but these, from the lexical level to the morphemic."""
    return ((SYMBOL - characters) @ CHARACTER).optimize()
