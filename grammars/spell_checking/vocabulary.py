"""The spell checker's vocabulary: an acceptor of every correctly spelt word, weighted by its rarity."""

import re
from collections.abc import Iterable, Iterator
from fnmatch import translate

from pynini import Fst, escape, string_map, union

from lemmatizer.toolkit import PLAIN, Entry, Sources, fold, minimal

from ..derivation.allomorphy import lemma_spelling
from ..derivation.stems import Stems
from ..derivation.word_building import productive_words
from ..inflection.endings import Endings
from ..inflection.lexicon import InflectionClass, RegularCell, listed_forms, regular_stems
from ..inflection.spelling import cascade, spelling_rules
from ..symbols.alphabet import END, SPELLING_MARKS, one_of
from ..symbols.labels import outputs_of

_SUFFIXES_OF_A_NAME = ("", "s", "'s", "s'")


def build(sources: Sources) -> dict[str, Fst]:
    entries = [
        each for each in sources.lexicon(SPELLING_MARKS) if " " not in each.lemma and not each.doubtful
    ]
    patterns = [translate(pattern) for (pattern,) in sources.table("spell_checking/offensive.tsv", "lemma")]
    is_offensive = re.compile("|".join(patterns)).match
    polite = [entry for entry in entries if not is_offensive(fold(entry.lemma))]
    offensive = [entry for entry in entries if is_offensive(fold(entry.lemma))]
    endings = Endings(sources)
    spelling = cascade(spelling_rules(sources, standard_only=True).values())
    derived = unlisted_words(sources, Stems(sources, polite), endings)
    return {
        "_vocabulary": spelt([*inflected_words(sources, polite, endings), *derived], spelling),
        "_never_suggested": spelt(inflected_words(sources, offensive, endings), spelling),
        "_capitals": capitals(entries),
    }


def spelt(all_words: Iterable[Fst], spelling: Fst) -> Fst:
    morphemic = minimal(outputs_of(union(Fst(), *all_words)).concat(END))
    return outputs_of(morphemic @ spelling, showing=("@name", "@acronym"))


def capitals(entries: list[Entry]) -> Fst:
    """For the words whose capitals are not just the first letter: iphone → iPhone, cds → CDs, i'm → I'm."""
    commonest: dict[str, str] = {}
    contractions = []
    for entry in sorted(entries, key=lambda entry: entry.rarity):
        if not entry.lemma.islower():
            commonest.setdefault(fold(entry.lemma), entry.lemma)
            forms = (
                form for _, forms in entry.forms for form in forms if form.startswith(f"{fold(entry.lemma)}'")
            )
            contractions += [(form, entry.lemma + form[len(entry.lemma) :]) for form in forms]
    unusual = [
        (folded, lemma) for folded, lemma in commonest.items() if not lemma[1:].islower() and len(lemma) > 1
    ]
    stems, whole = (string_map((escape(a), escape(b)) for a, b in pairs) for pairs in (unusual, contractions))
    return union(stems + one_of(_SUFFIXES_OF_A_NAME), whole).optimize()


def inflected_words(sources: Sources, entries: list[Entry], endings: Endings) -> Iterator[Fst]:
    for inflection, stems in regular_stems(sources, entries):
        standard = tuple(each for each in inflection.regular if each.is_standard)
        yield stems.concat(endings.regular(inflection._replace(regular=standard)))
    for cell, forms in listed_forms(sources, entries):
        yield forms + endings.listed(cell, with_tail=False)


def unlisted_words(sources: Sources, stems: Stems, endings: Endings) -> Iterator[Fst]:
    """What strict derivation adds to the lexicon. Being long, its adjectives take no -er."""
    speller = lemma_spelling(sources)
    for pos, derived in productive_words(sources, stems).items():
        cells = [s for s in sources.slots if s.pos == pos and s.suffix is not None and not s.builds_on]
        regular = tuple(
            RegularCell(cell) for cell in cells if cell.is_standard and (pos in ("N", "V") or not cell.suffix)
        )
        inflection = InflectionClass(pos, PLAIN, regular)
        lemmas = minimal(derived) @ speller
        yield sources.costs.unlisted_suggestion + lemmas + endings.regular(inflection)
