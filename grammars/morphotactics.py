"""Which stems take which endings: from fox+N+Pl to fox^s#."""

from collections import defaultdict

from pynini import Fst, closure, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import Entry, Sources, flag

from .alphabet import CHARACTER, END, MARK, SPELLING_MARKS
from .compounds import head_size, modifiers
from .endings import Endings
from .guesser import guessed_stems
from .lexicon import listed_forms, regular_stems

# A plural pattern belongs to the noun: as a verb, cactus would give cactuses.
_NOUN_ONLY_MARKS = {"classical", "long-stem", "mutates"}


def morphotactics(sources: Sources) -> Fst:
    entries = sources.lexicon(SPELLING_MARKS)
    endings = Endings(sources)
    by_head_size = defaultdict(list)
    for entry in entries:
        by_head_size[head_size(entry, endings.is_open_class(entry.pos))].append(entry)
    words = [
        closure(modifiers(sources, size), 0, 1) + known_words(sources, heads, endings)
        for size, heads in sorted(by_head_size.items())
    ]
    guesses = [
        stems + flag("@guess") + endings.guessed(pos)
        for pos, stems in guessed_stems(sources, entries).items()
    ]
    return (union(*words, *guesses) + insert(END)).optimize()


def known_words(sources: Sources, entries: list[Entry], endings: Endings) -> Fst:
    words = []
    for inflection, stems in regular_stems(sources, entries):
        choices = endings.regular(inflection)
        if inflection.spelling not in _NOUN_ONLY_MARKS:
            choices |= conversions(sources, inflection.pos, endings)
        words.append(stems + choices)
    words += [forms + endings.listed(slot) for slot, forms in listed_forms(sources, entries)]
    return union(*words).optimize()


def conversions(sources: Sources, pos: str, endings: Endings) -> Fst:
    """A known word used as another part of speech: they screenshotted it."""
    return union(
        Fst(),
        *(
            flag("@guess") + sources.costs(cost) + endings.guessed(new_pos)
            for old_pos, new_pos, cost in sources.table("conversions.tsv", "from", "to", "cost")
            if old_pos == pos
        ),
    )


def any_stem_inflected(sources: Sources) -> Fst:
    """The regular paradigms of a stem that the lexicon lacks, given with its spelling mark."""
    return closure(CHARACTER, 1) + closure(MARK, 0, 1) + Endings(sources).unpriced() + insert(END)
