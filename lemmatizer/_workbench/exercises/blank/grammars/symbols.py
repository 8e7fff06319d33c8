"""Characters and strings, as acceptors over bytes of UTF-8."""

from collections.abc import Iterable

from pynini import Fst, closure, escape, string_map, union
from pynini.lib.byte import BYTE, UPPER
from pynini.lib.utf8 import VALID_UTF8_CHAR


def one_of(strings: Iterable[str]) -> Fst:
    return string_map([escape(text) for text in strings])


def any_of(fsts: Iterable[Fst]) -> Fst:
    """Their union, of which there may be none."""
    return union(Fst(), *fsts)


SIGMA_STAR = closure(BYTE).optimize()
# Words are read in lower case. A ^ is a boundary, and braces enclose a symbol that is no letter.
CHARACTER = (VALID_UTF8_CHAR - (UPPER | one_of("^{}"))).optimize()
