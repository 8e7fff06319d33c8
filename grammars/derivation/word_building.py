"""Which morphemes make a word: a network whose states are word classes.

    start ─stem→ V ─^able→ Adj ─^ity→ N ─#+N+Pl→ end

A path is *strict* if each step is on record for its stem, or is one that the suffix before it always takes.
Any other step writes `@guess`, and pays.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from math import log

from pynini import Arc, Fst, accep, closure, project, replace, string_map, union

from lemmatizer.toolkit import Sources, minimal

from ..symbols.alphabet import (
    BOUNDARY,
    CHARACTER,
    END,
    JOINT,
    LETTER,
    SEPARATOR,
    SPELLING_MARKS,
    fenced,
    one_of,
    spelling_mark,
)
from ..symbols.marks import shown, signpost
from .affixes import ALTERNATION, BOUND, EXCEPTION, Suffix, joined, prefixes, suffixed, suffixes
from .stems import Stem, Stems

_START, _END = "start", "end"
_FIRST_NONTERMINAL = 1 << 16
_UNSEEN_COINAGES = 30  # granted to every affix, since word lists leave out the most predictable words
_SAFE_STEM, _SAFE_AFFIX = 5, 3  # shorter ones turn up by chance
_GUESS = shown("@guess")
_OPEN_CLASSES = ("N", "V", "Adj", "Adv", "PropN")

_Edge = tuple[str, Fst, str]


def build(sources: Sources) -> dict[str, Fst]:
    return {"_derivation": network(steps(sources))}


def steps(sources: Sources) -> Iterator[_Edge]:
    stems = Stems(sources, sources.lexicon(SPELLING_MARKS))
    yield from known_stems(sources, stems)
    yield from ((_START, words, pos) for pos, words in productive_words(sources, stems).items())
    yield from unknown_stems(sources)
    yield from new_prefixes(sources, stems)
    yield from new_suffixes(sources, stems)
    yield from new_compounds(sources)
    yield from uses(sources)


def known_stems(sources: Sources, stems: Stems) -> Iterator[_Edge]:
    by_class = defaultdict(list)
    for stem in stems.all():
        by_class[stem.pos].append(stem)
    for pos, members in by_class.items():
        yield _START, _priced(sources, members), pos


def productive_words(sources: Sources, stems: Stems) -> dict[str, Fst]:
    """By class, what the `takes` column licenses: -ize verbs take -able, and -able adjectives take un-."""
    table = suffixes(sources)
    glosses = {(prefix.letters, pos): prefix.gloss for prefix in prefixes(sources) for pos in prefix.joins}
    words: dict[str, list[Fst]] = defaultdict(list)

    def extend(base: Fst, last: Suffix, may_prefix: bool) -> None:
        for affix in last.takes:
            if affix.startswith("-"):
                suffix = next(s for s in table if s.letters == affix[1:] and last.makes in s.joins)
                word = base + sources.costs.productive_affix + suffixed("", suffix.letters)
                words[suffix.makes].append(word)
                extend(word, suffix, may_prefix)
            elif may_prefix:
                prefix = joined(glosses[affix[:-1], last.makes] + affix[:-1])
                words[last.makes].append(sources.costs.productive_affix + prefix + base)

    ending_in = defaultdict(list)
    for stem in stems.ending_in({suffix.letters for suffix in table if suffix.takes}):
        ending_in[stem.suffix, stem.pos, stem.is_prefixed].append(stem)
    for suffix in table:
        for is_prefixed in (False, True):
            if suffix.takes and (members := ending_in[suffix.letters, suffix.makes, is_prefixed]):
                extend(_priced(sources, members), suffix, may_prefix=not is_prefixed)
    return {pos: union(*choices) for pos, choices in words.items()}


def unknown_stems(sources: Sources) -> Iterator[_Edge]:
    costs = sources.costs
    character = project(CHARACTER, "output") - SEPARATOR
    letters = fenced(closure(character.optimize() + costs.unknown_letter, 1))
    for pos in dict.fromkeys(slot.pos for slot in sources.slots):
        yield _START, _GUESS + letters + (costs.unknown_name if pos == "PropN" else costs.unknown_root), pos
    rows = sources.table("derivation/combining_forms.tsv", "form", "heads")
    most = max((int(heads) for _, heads in rows), default=1)
    listed = union(Fst(), *(form + costs("affix_rarity", log(most / int(heads))) for form, heads in rows))
    yield _START, _GUESS + costs.combining_form + listed, BOUND
    unlisted = LETTER + costs.unknown_letter
    yield _START, _GUESS + costs.unknown_combining_form + fenced(closure(unlisted, 3) + "o"), BOUND


def new_prefixes(sources: Sources, stems: Stems) -> Iterator[_Edge]:
    costs = sources.costs
    choices = []
    for prefix in prefixes(sources):
        written = prefix.gloss + prefix.letters
        rarity = _rarity(stems, stems.coinages[f"{written}-"].total())
        short = costs("short_affix", max(0, _SAFE_AFFIX - len(prefix.letters)))
        choices.append(written + costs("affix_rarity", rarity) + short)
    joint = closure(spelling_mark("single") + costs.spelling_exception, 0, 1) + JOINT | SEPARATOR
    yield _START, _GUESS + costs.new_prefix + union(*choices) + joint, _START


def new_suffixes(sources: Sources, stems: Stems) -> Iterator[_Edge]:
    costs = sources.costs
    mark = union("", EXCEPTION + costs.spelling_exception, ALTERNATION + costs.stem_alternation)
    choices = defaultdict(list)
    for suffix in suffixes(sources):
        rarity = _rarity(stems, stems.coinages[f"-{suffix.letters}"][suffix.makes])
        paid = costs("affix_rarity", rarity) + costs("short_affix", max(0, _SAFE_AFFIX - len(suffix.letters)))
        for pos in suffix.joins:
            choices[pos, suffix.makes].append(suffix.letters + paid)
    for (pos, makes), endings in choices.items():
        yield _as(pos), _GUESS + costs.new_suffix + mark + BOUNDARY + union(*endings), makes


def new_compounds(sources: Sources) -> Iterator[_Edge]:
    costs = sources.costs
    yield BOUND, JOINT, _START
    for pos in dict.fromkeys(slot.pos for slot in sources.slots):
        yield pos, _GUESS + SEPARATOR, _START
        paid = costs.new_compound if pos == "N" else costs.other_compound
        yield pos, _GUESS + paid + JOINT, _START


def uses(sources: Sources) -> Iterator[_Edge]:
    """A word takes the suffixes and tags of its own class or, at a cost, those of another."""
    tags = defaultdict(list)
    for slot in sources.slots:
        tags[slot.pos].append(slot.tags)
    yield BOUND, accep(""), _as(BOUND)
    for pos, own in tags.items():
        yield pos, accep(""), _as(pos)
        yield _as(pos), END + one_of(own), _END
    for pos in _OPEN_CLASSES:
        for other in _OPEN_CLASSES:
            if other != pos:
                paid = (
                    sources.costs.name_class_change if "PropN" in (pos, other) else sources.costs.class_change
                )
                yield pos, _GUESS + paid, _as(other)


def network(edges: Iterable[_Edge]) -> Fst:
    """Joins named states with whole FSTs, as lexc joins its continuation classes."""
    graph = Fst()
    states: dict[str, int] = defaultdict(graph.add_state)
    graph.set_start(states[_START])
    graph.set_final(states[_END])
    machines = [(_FIRST_NONTERMINAL, graph)]
    for label, (source, fst, target) in enumerate(edges, _FIRST_NONTERMINAL + 1):
        graph.add_arc(states[source], Arc(label, label, 0, states[target]))
        machines.append((label, fst + signpost(states[target])))
    return replace(machines, call_arc_labeling="neither", return_arc_labeling="neither")


def _as(pos: str) -> str:
    return f"used as {pos}"


def _priced(sources: Sources, stems: list[Stem]) -> Fst:
    by_rarity = defaultdict(list)
    for stem in stems:
        by_rarity[stem.rarity, max(0, _SAFE_STEM - len(stem.text))].append(stem.text)
    costs = sources.costs
    groups = (
        costs("stem_rarity", rarity) + costs("short_stem", lacks) + string_map(texts)
        for (rarity, lacks), texts in by_rarity.items()
    )
    return minimal(union(*groups))


def _rarity(stems: Stems, coinages: int) -> float:
    most = max((counts.total() for counts in stems.coinages.values()), default=0)
    return log((most + _UNSEEN_COINAGES) / (coinages + _UNSEEN_COINAGES))
