"""The machines read lower case. This folds a word for them, and gives a lemma its capitals back."""

from functools import cache
from os.path import commonprefix
from unicodedata import normalize

TYPE_CHECKING = False  # importing `typing` would slow every start
if TYPE_CHECKING:
    from re import Pattern

SHAPES = ("lower", "capitalized", "title", "capitals", "tailed", "mixed")
LOWER, CAPITALIZED, TITLE, CAPITALS, TAILED, MIXED = SHAPES
PLAIN_SHAPES = (LOWER, CAPITALIZED, CAPITALS)  # as _engine/searching/casing.h numbers them
# What typesetting leaves in text that is copied from a PDF: ligatures, and the soft hyphen.
_TYPESET = {code: normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)} | {0xAD: ""}
_TYPESET_LETTERS = frozenset(map(chr, _TYPESET))
_STAND_INS = frozenset("`´‘′")  # for an apostrophe
_SMALL_TAIL = "abcdefghijklmnopqrstuvwxyz'’"
_SEPARATORS = "([- _])"
_LAST_WORD_OF_IDENTIFIER = r"(?<=[A-Za-z\d])[A-Z][a-z]{2,}(?:['’]s?)?$"


@cache
def _pattern(pattern: str) -> "Pattern[str]":
    import re

    return re.compile(pattern)


def plain(word: str) -> str:
    """As it would be typed: composed, with no ligature or soft hyphen, and no accent for an apostrophe."""
    if word.isascii() and "`" not in word:
        return word
    composed = normalize("NFC", word if _TYPESET_LETTERS.isdisjoint(word) else word.translate(_TYPESET))
    if _STAND_INS.isdisjoint(composed):
        return composed or word
    return "".join(
        "'" if letter in _STAND_INS and _is_in_word(before) and _is_in_word(after) else letter
        for before, letter, after in zip(f" {composed[:-1]}", composed, f"{composed[1:]} ", strict=True)
    )


def _is_in_word(character: str) -> bool:
    return character.isalnum() or character == "_"


def fold(word: str) -> str:
    """In lower case and with straight apostrophes; letter for letter with `plain(word)`."""
    if word.isascii() and "`" not in word:
        return word.lower()
    composed = plain(word).replace("’", "'").replace("ʼ", "'")
    if composed == composed.lower():
        return composed
    return "".join(lower if len(lower := letter.lower()) == 1 else letter for letter in composed)


def shape_of(word: str) -> str:
    """How the word is written. In a phrase, capitals that cannot be the head's do not count: TV series."""
    if word == word.lower():
        return LOWER
    if word[1:] == word[1:].lower():
        return CAPITALIZED
    if word.isupper():
        return CAPITALS
    if word.istitle() and "_" not in word:
        return TITLE if " " in word else CAPITALIZED
    parts = [word] if word.isalpha() else parts_of(word)
    first, last = parts[0], parts[-1]
    if last.islower() or ("_" in word and last.istitle()):
        return LOWER
    head = last.rstrip(_SMALL_TAIL)
    if head and head != last and ((head.isupper() and not last.istitle()) or len(last) - len(head) == 1):
        return TAILED
    if " " in word and last.istitle():
        return LOWER if first.islower() else TITLE
    return MIXED


def parts_of(word: str) -> list[str]:
    """The words of a phrase, with the separators between them."""
    return _pattern(_SEPARATORS).split(word)


def identifier_break(word: str) -> int | None:
    """Where the last word of UserMovies starts."""
    last = None if word[1:] == word[1:].lower() else _pattern(_LAST_WORD_OF_IDENTIFIER).search(word)
    return last.start() if last else None


def recase(folded: str, model: str) -> str:
    """`folded`, written as `model` is wherever the two begin or end alike: (go, Went) → Go."""
    model = plain(model)
    folded_model = fold(model)
    if folded_model.startswith(folded):
        return model[: len(folded)]
    start = len(commonprefix([folded, folded_model]))  # noqa: RUF071
    end = len(commonprefix([folded[start:][::-1], folded_model[start:][::-1]]))  # noqa: RUF071
    middle = folded[start : len(folded) - end]
    if shape_of(model) == CAPITALS:
        middle = middle.upper()
    text = model[:start] + middle + (model[-end:] if start and end else folded[len(folded) - end :])
    if not start and model[:1].isupper():
        return text.upper() if shape_of(model) == CAPITALS else text[:1].upper() + text[1:]
    return text


def recase_form(form: str, lemma: str) -> str:
    """As `recase`, but a suffix on an acronym stays small: (cds, CD) → CDs, and not CDS."""
    if form.startswith(fold(lemma)):
        return plain(lemma) + form[len(fold(lemma)) :]
    return recase(form, lemma)
