"""The morphotactics, which say which stems take which endings: from fox+N+Pl to fox^s#."""

from collections import defaultdict
from collections.abc import Iterator

from pynini import Fst, closure, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import Entry, Sources, minimal

from ..symbols.alphabet import CHARACTER, END, MARK, SPELLING_MARKS
from .acronyms import inflected_acronyms
from .compounds import FirstParts, head_class
from .conversions import converted
from .endings import Endings
from .guesser import guessed_periphrases, guessed_words
from .lexicon import listed_forms, regular_stems
from .look_alikes import look_alikes
from .phrases import compound_adjectives, with_tails, words_before
from .tokens import tokens


def morphotactics(sources: Sources) -> Fst:
    entries = sources.lexicon(SPELLING_MARKS)
    endings = Endings(sources)
    heads: dict[str, list[Fst]] = defaultdict(list)  # by part of speech: foxes, geese, rewon, blicked
    for pos, words in (*known_words(sources, entries, endings), *guessed_words(sources, entries, endings)):
        heads[pos].append(words)
    alone_or_in_phrases = (  # cookies, session cookies
        (words_before(sources, pos) if pos in endings.open_classes else "") + union(*words)
        for pos, words in heads.items()
    )
    periphrases = (  # more beautiful
        forms + endings.listed(cell, with_tail=False)
        for cell, forms in listed_forms(sources, entries, periphrastic=True)
    )
    everything = union(
        *alone_or_in_phrases,
        *periphrases,
        guessed_periphrases(sources, entries, endings),  # more blickish
        compound_adjectives(sources, entries) + endings.of("+Adj"),  # cloud-based
        look_alikes(sources, entries, endings),  # this, which is no plural of thi
        inflected_acronyms(sources, entries, endings),  # OKed
        tokens(sources, endings),  # 1970s, example.org/news
    )
    # A tail is what follows the head of a phrase: lines of code, gave up.
    return with_tails(sources, minimal(everything.concat(insert(END))))


def known_words(sources: Sources, entries: list[Entry], endings: Endings) -> Iterator[tuple[str, Fst]]:
    """The lexicon's words and their compounds, by part of speech."""
    first_parts, groups = FirstParts(sources, entries), defaultdict(list)
    for entry in (*entries, *converted(sources, entries)):
        groups[entry.pos, head_class(entry, entry.pos in endings.open_classes)].append(entry)
    for (pos, head), members in sorted(groups.items()):
        regular = [stems.concat(endings.regular(kind)) for kind, stems in regular_stems(sources, members)]
        irregular = [forms.concat(endings.listed(cell)) for cell, forms in listed_forms(sources, members)]
        yield pos, first_parts.before_regular(pos, head) + minimal(union(Fst(), *regular))
        yield pos, first_parts.before_irregular(pos, head) + minimal(union(Fst(), *irregular))


def any_stem_inflected(sources: Sources) -> Fst:
    """The regular paradigms of a stem that the lexicon lacks, given with its spelling mark."""
    return closure(CHARACTER, 1) + closure(MARK, 0, 1) + Endings(sources).unweighted() + insert(END)
