"""The morphotactics of derivation: a network whose states are word classes.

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
    kept_apart,
    one_of,
    spelling_mark,
)
from ..symbols.labels import auxiliary_symbol, hidden, written_flag
from .affixes import ALTERNATION_MARKS, BOUND, EXCEPTION_MARKS, Suffix, joined, prefixes, suffixed, suffixes
from .stems import Stem, Stems

_START, _STEM, _END = "start", "stem", "end"
_PREFIXED, _COMBINED, _COMPOUNDED = "after a prefix", "after a combining form", "after a word"
_UNKNOWN, _UNKNOWN_READ = "unknown root", "after an unknown root"
_FINAL_FORM, _FINAL_FORM_READ = "final form", "after a final form"
_FIRST_NONTERMINAL = 1 << 16
_UNSEEN_COINAGES = 30  # granted to every affix, since word lists leave out the most predictable words
_UNSEEN_LOOKALIKES = 3
_SAFE_STEM, _SAFE_AFFIX = 5, 3  # shorter ones turn up by chance
_LONG_STEM = 8  # longer ones are seldom roots
_FAMILIES = (1, 4, 16)  # a stem pays `lone_stem` for each of these sizes that its family does not reach
_GUESS = written_flag("@guess")
_OPEN_CLASSES = ("N", "V", "Adj", "Adv", "PropN")

_Edge = tuple[str, Fst, str]


def build(sources: Sources) -> dict[str, Fst]:
    return {"_derivation": network(steps(sources))}


def steps(sources: Sources) -> Iterator[_Edge]:
    stems = Stems(sources, sources.lexicon(SPELLING_MARKS))
    yield from known_stems(sources, stems)
    yield from ((_STEM, words, pos) for pos, words in productive_words(sources, stems).items())
    yield from unknown_stems(sources)
    yield from combining_forms(sources)
    yield from new_prefixes(sources, stems)
    yield from new_suffixes(sources, stems)
    yield from new_compounds(sources)
    yield from uses(sources)


def known_stems(sources: Sources, stems: Stems) -> Iterator[_Edge]:
    by_class = defaultdict(list)
    for stem in stems.all():
        by_class[stem.pos].append(stem)
    for pos, members in by_class.items():
        yield _STEM, _weighted_stems(sources, members), pos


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
                extend(_weighted_stems(sources, members), suffix, may_prefix=not is_prefixed)
    return {pos: union(*choices) for pos, choices in words.items()}


def unknown_stems(sources: Sources) -> Iterator[_Edge]:
    """A root that the lexicon lacks pays by its length, and by what stands on either side of it."""
    costs = sources.costs
    character = (project(CHARACTER, "output") - SEPARATOR).optimize()
    letter = character + costs.unknown_letter
    root = closure(character + costs.long_unknown_letter)
    for length in range(_LONG_STEM, 0, -1):
        too_short = costs("short_unknown_root", max(0, _SAFE_STEM + 1 - length))
        root = letter + (root if length == _LONG_STEM else union(too_short, root))
    yield _START, _GUESS, _UNKNOWN
    yield _PREFIXED, costs.unknown_after_prefix, _UNKNOWN
    yield _COMBINED, costs.unknown_after_form, _UNKNOWN
    yield _COMPOUNDED, costs.unknown_after_word, _UNKNOWN
    yield _UNKNOWN, kept_apart(root), _UNKNOWN_READ
    for pos, tags in _tags(sources).items():
        paid = costs.unknown_name if pos == "PropN" else costs.unknown_root
        yield _UNKNOWN_READ, paid + END + tags, _END
        if pos in _OPEN_CLASSES:
            yield _UNKNOWN_READ, paid + costs.unknown_before_suffix, _as(pos)
    yield _UNKNOWN_READ, costs.unknown_root + costs.unknown_before_word + JOINT, _COMPOUNDED
    yield _UNKNOWN_READ, costs.unknown_root + SEPARATOR, _START


def combining_forms(sources: Sources) -> Iterator[_Edge]:
    """neuro and hepato begin words, and phagia ends them."""
    costs = sources.costs
    first = _by_count(sources, sources.table("derivation/combining_forms.tsv", "form", "heads"))
    yield _STEM, _GUESS + costs.combining_form + first, BOUND
    unlisted = closure(LETTER + costs.combining_letter, 3) + "o"
    yield _STEM, _GUESS + costs.unknown_combining_form + kept_apart(unlisted), BOUND
    final = _by_count(sources, sources.table("derivation/final_forms.tsv", "form", "modifiers"))
    yield _COMBINED, accep(""), _FINAL_FORM
    yield _PREFIXED, costs.final_form_after_prefix, _FINAL_FORM
    yield _FINAL_FORM, costs.final_form + final, _FINAL_FORM_READ
    yield from ((_FINAL_FORM_READ, accep(""), pos) for pos in ("N", "Adj"))


def new_prefixes(sources: Sources, stems: Stems) -> Iterator[_Edge]:
    costs, table = sources.costs, prefixes(sources)
    lookalikes = stems.lookalikes({f"{prefix.letters}-" for prefix in table})
    choices = []
    for prefix in table:
        written = prefix.gloss + prefix.letters
        coinages = stems.coinages[f"{written}-"].total()
        paid = costs(f"{prefix.kind}_prefix") + costs("prefix_rarity", _rarity(stems, coinages))
        paid += costs("chance_prefix", _chance(coinages, lookalikes[f"{prefix.letters}-"]))
        choices.append(
            written + (paid + costs("short_prefix_letter", max(0, _SAFE_AFFIX - len(prefix.letters))))
        )
    joint = closure(hidden(spelling_mark("single")) + costs.spelling_exception, 0, 1) + JOINT | SEPARATOR
    yield _STEM, _GUESS + costs.new_prefix + union(*choices).optimize() + joint, _PREFIXED


def new_suffixes(sources: Sources, stems: Stems) -> Iterator[_Edge]:
    costs, table = sources.costs, suffixes(sources)
    lookalikes = stems.lookalikes({f"-{suffix.letters}" for suffix in table})
    mark = union(
        "",
        *(hidden(spelling_mark(name)) + costs.spelling_exception for name in EXCEPTION_MARKS),
        *(hidden(spelling_mark(name)) + costs.stem_alternation for name in ALTERNATION_MARKS),
    ).optimize()
    choices = defaultdict(list)
    for suffix in table:
        coinages = stems.coinages[f"-{suffix.letters}"]
        paid = costs(f"{suffix.kind}_suffix") + costs("affix_rarity", _rarity(stems, coinages[suffix.makes]))
        paid += costs("chance_suffix", _chance(coinages.total(), lookalikes[f"-{suffix.letters}"]))
        paid += costs("short_affix", max(0, _SAFE_AFFIX - len(suffix.letters)))
        for pos in suffix.joins:
            is_usual = pos in (suffix.joins[0], BOUND)
            choices[pos, suffix.makes].append(suffix.letters + (paid + costs("unusual_base", not is_usual)))
    for (pos, makes), endings in choices.items():
        yield (
            _as(pos),
            _GUESS + costs.new_suffix + mark + BOUNDARY + union(*endings).optimize(),
            _suffixed(makes),
        )
    for pos, tags in _tags(sources).items():
        if any(suffix.makes == pos for suffix in table):
            yield _suffixed(pos), END + tags, _END
            yield _suffixed(pos), costs.further_affix, pos


def new_compounds(sources: Sources) -> Iterator[_Edge]:
    costs = sources.costs
    yield BOUND, JOINT, _COMBINED
    yield from ((state, accep(""), _STEM) for state in (_START, _PREFIXED, _COMBINED, _COMPOUNDED))
    firsts = {
        "N": "new_compound",
        "V": "verb_compound",
        "Adj": "adjective_compound",
        "PropN": "name_compound",
    }
    for pos in _tags(sources):
        yield pos, _GUESS + SEPARATOR, _START
        yield pos, _GUESS + costs(firsts.get(pos, "other_compound")) + JOINT, _COMPOUNDED


def uses(sources: Sources) -> Iterator[_Edge]:
    """A word takes the suffixes and tags of its own class or, at a cost, those of another."""
    yield BOUND, accep(""), _as(BOUND)
    for pos, tags in _tags(sources).items():
        yield pos, accep(""), _as(pos)
        yield _as(pos), END + tags, _END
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
    replacements = [(_FIRST_NONTERMINAL, graph)]
    for label, (source, fst, target) in enumerate(edges, _FIRST_NONTERMINAL + 1):
        graph.add_arc(states[source], Arc(label, label, 0, states[target]))
        replacements.append((label, fst + auxiliary_symbol(states[target])))
    return replace(replacements, call_arc_labeling="neither", return_arc_labeling="neither")


def _as(pos: str) -> str:
    return f"used as {pos}"


def _suffixed(pos: str) -> str:
    return f"made {pos} by a guessed suffix"


def _tags(sources: Sources) -> dict[str, Fst]:
    tags = defaultdict(list)
    for cell in sources.slots:
        tags[cell.pos].append(cell.tags)
    return {pos: one_of(own) for pos, own in tags.items()}


def _weighted_stems(sources: Sources, stems: list[Stem]) -> Fst:
    by_counts = defaultdict(list)
    for stem in stems:
        by_counts[_feature_counts(stem)].append(stem.text)
    # The texts come first, so that they share a trie even where the costs are feature labels.
    groups = (
        string_map(texts) + sum((sources.costs(*item) for item in counts if item[1]), sources.costs(""))
        for counts, texts in by_counts.items()
    )
    return minimal(union(*groups))


def _feature_counts(stem: Stem) -> tuple[tuple[str, float], ...]:
    is_root = not (stem.suffix or stem.is_prefixed)
    return (
        ("known_stem", 1),
        ("stem_rarity", round(stem.rarity)),
        ("short_stem", max(0, _SAFE_STEM - stem.letters)),
        ("tiny_stem", stem.letters <= 2),
        ("long_root", is_root and stem.letters > _LONG_STEM),
        ("suffixed_stem", bool(stem.suffix)),
        ("prefixed_stem", stem.is_prefixed),
        ("lone_stem", sum(stem.family < size for size in _FAMILIES)),
        ("doubtful_stem", stem.doubtful),
        ("name_stem", stem.pos == "PropN"),
    )


def _by_count(sources: Sources, rows: list[tuple[str, ...]]) -> Fst:
    most = max((int(count) for _, count in rows), default=1)
    return union(
        Fst(), *(form + sources.costs("form_rarity", log(most / int(count))) for form, count in rows)
    ).optimize()


def _chance(coinages: int, lookalikes: int) -> float:
    """The log of how many rare words look as if they had an affix, for each that does."""
    return max(0, log((lookalikes + _UNSEEN_LOOKALIKES) / (coinages + _UNSEEN_LOOKALIKES)))


def _rarity(stems: Stems, coinages: int) -> float:
    most = max((counts.total() for counts in stems.coinages.values()), default=0)
    return log((most + _UNSEEN_COINAGES) / (coinages + _UNSEEN_COINAGES))
