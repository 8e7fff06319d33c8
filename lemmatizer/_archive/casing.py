"""The machines read lower case. This folds a word for them, and gives a lemma its capitals back."""

from os.path import commonprefix
from string import ascii_lowercase
from unicodedata import normalize

SHAPES = ("lower", "capitalized", "title", "capitals", "tailed", "mixed")
LOWER, CAPITALIZED, TITLE, CAPITALS, TAILED, MIXED = SHAPES
_APOSTROPHES = str.maketrans("’ʼ", "''")


def fold(word: str) -> str:
    """Composed, in lower case and with straight apostrophes; letter for letter with the composed word."""
    if word.isascii():
        return word.lower()
    composed = normalize("NFC", word).translate(_APOSTROPHES)
    return "".join(lower if len(lower := letter.lower()) == 1 else letter for letter in composed)


def shape_of(word: str) -> str:
    if word == word.lower():
        return LOWER
    if word[1:] == word[1:].lower():
        return CAPITALIZED
    if word.isupper():
        return CAPITALS
    if word.istitle():
        return TITLE if " " in word else CAPITALIZED
    head = word.rstrip(ascii_lowercase + "'’")
    return TAILED if head != word and (head.isupper() or len(word) - len(head) == 1) else MIXED


def recase(folded: str, model: str) -> str:
    """`folded`, written as `model` is wherever the two begin or end alike: (go, Went) → Go."""
    model = normalize("NFC", model)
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
        return normalize("NFC", lemma) + form[len(fold(lemma)) :]
    return recase(form, lemma)
