"""Warns when input can be read, but its cells do not look like words: numbers, markup or sentences, say."""

import re
import warnings
from collections.abc import Callable

from lemmatizer._formats.batch import ReadOptions
from lemmatizer._formats.layout.tag_columns import NO_VALUE, is_number
from lemmatizer._streams.textfile import InputWarning

# Latin letters, with their accents and ligatures.
_LETTERS = "A-Za-zÀ-ÖØ-öø-ɏḀ-ỿﬀ-ﬆ\u0300-\u036f\xad"
_PART = rf"[-'’.]?\d*[{_LETTERS}][{_LETTERS}\d'’`´ʼ.&‐‑-]*+"
# One word or two; or a lemma with its tags, as `generate` takes it.
_WORD = rf"{_PART}(?:\s{_PART})?(?:\+\S+)?"
# What the cells may be instead of words: a pattern, its name, and advice. The first match wins.
_SHAPES = (
    (r"[<{\[].*", "markup", "use --from text"),
    (r"\S+[/_][^\s/]+(?:\s+\S+[/_]\S+)*", "words with tags or flags", "use --from tagged or --from hunspell"),
    (r"(?:\S+\s+){2,}\S+", "sentences", "for running text, use --from text"),
    (r".+[,;:|].+", "several cells", "give --delimiter and --column, or --from text"),
    (r".*\d\S*\s.*|.*\s\d.*", "several cells", "give --delimiter ' ' and --column, or --from text"),
    (rf"(?=.*[^\W\d_])[^{_LETTERS}]+", "another script", "give the right --column or --encoding"),
)
_LONGEST_CHECKED = 200
_MANY = 10


def warn_if_not_words(cells: list[str], options: ReadOptions, file: str) -> None:
    """Warn if most of the first `cells` are not words, which would come back unchanged."""
    cells = [cell[:_LONGEST_CHECKED].strip() for cell in cells if cell.casefold() not in NO_VALUE]
    if options.format in ("words", "text") or options.is_for_counting or not options.are_words:
        return
    as_latin = options.orthography.as_latin
    odd = [
        cell
        for cell in cells
        if not (cell.isascii() and cell.isalpha()) and not re.fullmatch(_WORD, as_latin(cell))
    ]
    if len(odd) > len(cells) / 2:
        looks, example, advice = _diagnosis(odd, as_latin)
        warn(file, f"these look {looks} ({example[:40]!r}), but each is taken as one word; {advice}")
    elif len(cells) >= _MANY and all(" " in cell for cell in cells):
        warn(file, "every word holds a space; if those are columns, give --delimiter ' ' and --column")


def warn(file: str, text: str) -> None:
    warnings.warn(f"{file}: {text}", InputWarning, stacklevel=1)


def _diagnosis(cells: list[str], as_latin: Callable[[str], str]) -> tuple[str, str, str]:
    """What the cells look like, an example, and advice."""
    if len(numbers := [*filter(is_number, cells)]) > len(cells) / 2:
        return "like numbers", numbers[0], "give the --column that holds the words"
    for pattern, name, advice in _SHAPES:
        if len(fitting := [cell for cell in cells if re.fullmatch(pattern, as_latin(cell))]) > len(cells) / 2:
            return f"like {name}", fitting[0], advice
    return "unlike words", cells[0], "use --from text or --column, or --from words if they are"
