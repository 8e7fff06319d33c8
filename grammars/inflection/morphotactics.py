"""Which stems take which endings: from fox+N+Pl to fox^s#."""

from collections import defaultdict

from pynini import Fst, closure, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import Entry, Sources

from ..symbols.alphabet import CHARACTER, END, MARK, SPELLING_MARKS
from .compounds import trust_as_head, with_modifiers, with_tails
from .endings import Endings
from .guesser import addresses, guessed_words
from .lexicon import listed_forms, regular_stems

# A plural pattern belongs to the noun: as a verb, cactus would give cactuses.
_NOUN_ONLY_MARKS = {"classical", "long-stem", "mutates"}


def morphotactics(sources: Sources) -> Fst:
    entries = sources.lexicon(SPELLING_MARKS)
    endings = Endings(sources)
    by_trust = defaultdict(list)
    for entry in entries:
        by_trust[trust_as_head(entry, endings.is_open_class(entry.pos))].append(entry)
    known = {trust: known_words(sources, heads, endings) for trust, heads in by_trust.items()}
    words = [with_modifiers(sources, known), guessed_words(sources, entries, endings), addresses(sources)]
    return with_tails(sources, (union(*words) + insert(END)).optimize())


def known_words(sources: Sources, entries: list[Entry], endings: Endings) -> Fst:
    words = []
    for inflection, stems in regular_stems(sources, entries):
        choices = endings.regular(inflection)
        if inflection.spelling not in _NOUN_ONLY_MARKS:
            choices |= endings.converted(inflection.pos)
        words.append(stems + choices)
    words += [forms + endings.listed(slot) for slot, forms in listed_forms(sources, entries)]
    return union(*words).optimize()


def any_stem_inflected(sources: Sources) -> Fst:
    """The regular paradigms of a stem that the lexicon lacks, given with its spelling mark."""
    return closure(CHARACTER, 1) + closure(MARK, 0, 1) + Endings(sources).unpriced() + insert(END)
