"""Every correctly spelt word, weighted by how rare it is: what `check` accepts and suggests."""

from collections.abc import Iterator

from pynini import Fst

from lemmatizer.toolkit import PLAIN, Sources, compose

from ..derivation.allomorphy import lemma_spelling
from ..derivation.stems import Stems
from ..derivation.word_building import productive_words
from ..inflection.endings import Endings
from ..inflection.lexicon import Cell, InflectionClass, listed_forms, regular_stems
from ..inflection.spelling import cascade, spelling_rules
from ..symbols.alphabet import END, SPELLING_MARKS
from ..symbols.marks import outputs_of, standard_only


def build(sources: Sources) -> dict[str, Fst]:
    morphemic = Fst()
    for words in inflected_words(sources):
        morphemic.union(outputs_of(words.optimize()))
    morphemic.concat(END).optimize()
    spelling = standard_only(cascade(spelling_rules(sources).values()))
    return {"_vocabulary": outputs_of(compose(morphemic, spelling), showing=("@name", "@acronym"))}


def inflected_words(sources: Sources) -> Iterator[Fst]:
    entries = [entry for entry in sources.lexicon(SPELLING_MARKS) if " " not in entry.lemma]
    endings = Endings(sources)
    for inflection, stems in regular_stems(sources, entries):
        yield stems + standard_only(endings.regular(inflection))
    for slot, forms in listed_forms(sources, entries):
        yield forms + endings.listed(slot, with_tail=False)
    yield from unlisted_words(sources, Stems(sources, entries), endings)


def unlisted_words(sources: Sources, stems: Stems, endings: Endings) -> Iterator[Fst]:
    """What strict derivation adds to the lexicon. Being long, its adjectives take no -er."""
    speller = lemma_spelling(sources)
    for pos, derived in productive_words(sources, stems).items():
        slots = [s for s in sources.slots if s.pos == pos and s.suffix is not None and not s.builds_on]
        cells = tuple(Cell(slot) for slot in slots if pos in ("N", "V") or not slot.suffix)
        inflection = InflectionClass(pos, PLAIN, cells)
        lemmas = compose(derived.optimize(), speller)
        yield sources.costs.unlisted_suggestion + lemmas + standard_only(endings.regular(inflection))
