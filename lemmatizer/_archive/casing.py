"""Case folding for the FSTs, which read lower case, and giving a lemma its capitals back."""

import re
from os.path import commonprefix
from unicodedata import normalize

# How a word is written: cat, Cat, Big Cat, CAT, CATs, caT. data/letter_case.tsv names them.
SHAPES = ("lower", "capitalized", "title", "capitals", "tailed", "mixed")
LOWER, CAPITALIZED, TITLE, CAPITALS, TAILED, MIXED = SHAPES
# What typesetting leaves in text that is copied from a PDF: ligatures, and the soft hyphen.
_TYPESET = {code: normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)} | {0xAD: ""}
_TYPESET_LETTERS = frozenset(map(chr, _TYPESET))
_APOSTROPHE_LOOKALIKES = frozenset("`´‘′")
_SMALL_TAIL = "abcdefghijklmnopqrstuvwxyz'’"
_SEPARATORS = re.compile("([- _])")
# After capitals, a short tail is no word of its own: HTTPCookies, but DMing.
_LAST_WORD_OF_IDENTIFIER = re.compile(r"(?:(?<=[a-z\d])[A-Z][a-z]{2,}|(?<=[A-Z])[A-Z][a-z]{4,})(?:['’]s?)?$")


def normalized(word: str) -> str:
    """In NFC, with no ligature or soft hyphen, and no accent for an apostrophe."""
    if word.isascii() and "`" not in word:
        return word
    composed = normalize("NFC", word if _TYPESET_LETTERS.isdisjoint(word) else word.translate(_TYPESET))
    if _APOSTROPHE_LOOKALIKES.isdisjoint(composed):
        return composed or word
    return "".join(
        "'" if letter in _APOSTROPHE_LOOKALIKES and _is_in_word(before) and _is_in_word(after) else letter
        for before, letter, after in zip(f" {composed[:-1]}", composed, f"{composed[1:]} ", strict=True)
    )


def _is_in_word(character: str) -> bool:
    return character.isalnum() or character == "_"


def fold(word: str) -> str:
    """In lower case and with straight apostrophes; letter for letter with `normalized(word)`."""
    if word.isascii() and "`" not in word:
        return word.lower()
    composed = normalized(word).replace("’", "'").replace("ʼ", "'")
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
    return _SEPARATORS.split(word)


def identifier_break(word: str) -> int | None:
    """Where the last word of UserMovies starts."""
    last = None if word[1:] == word[1:].lower() else _LAST_WORD_OF_IDENTIFIER.search(word)
    return last.start() if last else None


def recase(folded: str, model: str) -> str:
    """`folded`, written as `model` is wherever the two begin or end alike: (go, Went) → Go."""
    model = normalized(model)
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
        return normalized(lemma) + form[len(fold(lemma)) :]
    return recase(form, lemma)
