"""Case folding for the FSTs, which read lower case, and giving a lemma its capitals back."""

import re
from collections.abc import Mapping
from os.path import commonprefix
from unicodedata import normalize

# How a word is written: cat, Cat, Big Cat, CAT, CATs, caT. data/letter_case.tsv names them.
SHAPES = ("lower", "capitalized", "title", "capitals", "tailed", "mixed")
LOWER, CAPITALIZED, TITLE, CAPITALS, TAILED, MIXED = SHAPES
# What typesetting leaves in text that is copied from a PDF: ligatures, and the soft hyphen.
_TYPESET = {code: normalize("NFKC", chr(code)) for code in range(0xFB00, 0xFB07)} | {0xAD: ""}
_TYPESET_LETTERS = frozenset(map(chr, _TYPESET))
_APOSTROPHE_LOOKALIKES = frozenset("`´‘′")
_DOTTED_I = "İ"  # the one capital whose lower case, in Unicode, is two characters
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


class Casing:
    """Letter case for a grammar that has no alphabet.tsv: Unicode's, with the habits of English."""

    def fold(self, word: str) -> str:
        return fold(word)

    def shape_of(self, word: str) -> str:
        return shape_of(word)

    def lower(self, text: str) -> str:
        return text.lower()

    def upper(self, text: str) -> str:
        return text.upper()

    def capitalized(self, text: str) -> str:
        return self.upper(text[:1]) + text[1:]

    def recase(self, folded: str, model: str) -> str:
        """`folded`, written as `model` is wherever the two begin or end alike: (go, Went) → Go."""
        model = normalized(model)
        folded_model = self.fold(model)
        if folded_model.startswith(folded):
            return model[: len(folded)]
        start = len(commonprefix([folded, folded_model]))  # noqa: RUF071
        end = len(commonprefix([folded[start:][::-1], folded_model[start:][::-1]]))  # noqa: RUF071
        middle = folded[start : len(folded) - end]
        if shape_of(model) == CAPITALS:
            middle = self.upper(middle)
        text = model[:start] + middle + (model[-end:] if start and end else folded[len(folded) - end :])
        if not start and model[:1].isupper():
            return self.upper(text) if shape_of(model) == CAPITALS else self.capitalized(text)
        return text

    def recase_form(self, form: str, lemma: str) -> str:
        """As `recase`, but a suffix on an acronym stays small: (cds, CD) → CDs, and not CDS."""
        if form.startswith(folded := self.fold(lemma)):
            return normalized(lemma) + form[len(folded) :]
        return self.recase(form, lemma)

    def form_of(self, form: str, lemma: str) -> str:
        """A form takes its lemma's capitals only if they begin alike: Frenchman → Frenchmen, but I → me."""
        return self.recase_form(form, lemma) if form[:1] == self.fold(lemma)[:1] else form


class AlphabetCasing(Casing):
    """Letter case as an alphabet.tsv has it. `case_folding` is where it departs from Unicode: I → ı."""

    def __init__(self, case_folding: Mapping[str, str]) -> None:
        self._to_lower = {ord(capital): letter for capital, letter in case_folding.items()}
        self._to_upper = {ord(letter): capital for capital, letter in case_folding.items()}

    def fold(self, word: str) -> str:
        return self.lower(normalized(word).replace("’", "'").replace("ʼ", "'"))

    def shape_of(self, word: str) -> str:
        """No word of a phrase is taken for its head."""
        shape = shape_of(word)
        return MIXED if shape == LOWER and word != word.lower() else shape

    def lower(self, text: str) -> str:
        """Letter for letter. A Σ at the end of a word is ς."""
        text = text.translate(self._to_lower) if self._to_lower else text
        return _DOTTED_I.join(map(str.lower, text.split(_DOTTED_I))) if _DOTTED_I in text else text.lower()

    def upper(self, text: str) -> str:
        return text.translate(self._to_upper).upper()

    def form_of(self, form: str, lemma: str) -> str:
        """Apfel → Äpfel."""
        return self.recase_form(form, lemma)


DEFAULT_CASING = Casing()
recase, recase_form = DEFAULT_CASING.recase, DEFAULT_CASING.recase_form
