"""What is read by its shape, and not from the lexicon: numbers, runs of punctuation, and web addresses."""

from string import punctuation

from pynini import Fst, closure, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import PLAIN, Sources, flag

from ..symbols.alphabet import CHARACTER, DIGIT, LETTER, any_but, kept_apart, one_of
from .endings import Endings
from .lexicon import InflectionClass, RegularCell, cells_by_pos
from .phrases import words_before

_DIGITS = closure(DIGIT, 1)


def tokens(sources: Sources, endings: Endings) -> Fst:
    costs = sources.costs
    number = closure(one_of("+-."), 0, 1) + _DIGITS + closure(one_of(".,:/-") + _DIGITS)
    ordinal = _DIGITS + one_of(["st", "nd", "rd", "th"])
    signs = closure(one_of(punctuation) @ CHARACTER, 2)
    shapes = [
        (number, "+Num"),
        (ordinal, "+Adj"),
        (ordinal, "+N+Sg"),
        (closure(one_of(".?!"), 2), "+Punct+End"),
        (signs, "+Punct"),
    ]
    return union(
        *(_token(shape) + costs.token + endings.of(tags) for shape, tags in shapes),
        words_before(sources, "N") + _token(decades()) + costs.token + endings.of("+N+Pl"),
        words_before(sources, "N") + codes() + costs.code + endings.regular(_every_cell_of(sources, "N")),
        codes() + costs.code + costs.noun_as_verb + endings.regular(_every_cell_of(sources, "V")),
        addresses() + costs.address + union(endings.of("+PropN+Sg+Addr"), endings.of("+PropN+Sg")),
    )


def decades() -> Fst:
    """The 1970s is no plural of 1970. It may be written 1970's."""
    year = union(closure("'", 0, 1) + DIGIT, one_of("12") + DIGIT + DIGIT) + "0"
    return year + closure(insert("'"), 0, 1) + "s"


def codes() -> Fst:
    """MP3s, 747s: a stem that ends in a digit is a noun, and the guesser knows only letters."""
    return flag("@unknown") + kept_apart((closure(LETTER | DIGIT) + DIGIT).optimize()) + flag("@guess")


def _every_cell_of(sources: Sources, pos: str) -> InflectionClass:
    return InflectionClass(
        pos, PLAIN, tuple(RegularCell(cell) for cell in cells_by_pos(sources)[pos] if cell.guess_cost)
    )


def addresses() -> Fst:
    """example.org/news and node.js are nobody's plurals. A guessed stem would pay for its punctuation."""
    anything = closure(any_but(" "))
    address = kept_apart((anything + union(one_of("/@"), "." + LETTER) + anything).optimize())
    case = flag("@acronym")  # before and after, to keep this loop apart from the guesser's
    return case + address + case + flag("@guess")


def _token(shape: Fst) -> Fst:
    return flag("@common") + kept_apart(shape.optimize()) + flag("@guess")
