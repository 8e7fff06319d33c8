"""Words that inflect as a known head does: rewon, babysat, ice creams, gave up, passers-by."""

from collections import defaultdict
from functools import cache
from typing import NamedTuple

from pynini import Fst, closure, replace, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import Entry, Sources, flag

from ..symbols.alphabet import JOINT, LETTER, SEPARATOR, fenced, one_of, stem_text

# Short or rare words end many others by chance: ol=ives, f=lour, speci=men.
_SHORTEST_HEAD, _SAFE_HEAD, _RAREST_HEAD = 3, 6, 12
# A word's being common does little for its compounds: up=come must not outdo the listed upcoming.
_RARITY_OF_A_COMPOUND, _RARITY_STEP = 12, 3
_PLACEHOLDERS = 10_000  # labels from here up are neither bytes nor marks


class Trust(NamedTuple):
    """How far a word can be believed to be the last part of a longer one."""

    takes_prefixes: bool = False
    takes_any_letters: bool = False
    letters_short: int = 0
    head_start: float = 0  # the frequency cost that it saves by being common


def trust_as_head(entry: Entry, is_open_class: bool) -> Trust:
    if not is_open_class:
        return Trust()
    head_start = max(0, _RARITY_OF_A_COMPOUND - entry.rarity) // _RARITY_STEP * _RARITY_STEP
    if len(entry.lemma) < _SHORTEST_HEAD or entry.rarity > _RAREST_HEAD or not entry.lemma.islower():
        return Trust(True, False, 0, head_start)
    return Trust(True, True, max(0, _SAFE_HEAD - len(entry.lemma)), head_start)


def with_modifiers(sources: Sources, heads: dict[Trust, Fst]) -> Fst:
    """The words alone, and after whatever may stand before them."""
    costs = sources.costs
    prefixes = sources.table("prefixes.tsv", "prefix", "cost")
    prefix = union(Fst(), *(costs(cost) + one_of([prefix]) for prefix, cost in prefixes)) + insert(JOINT)
    prefix_or_word = fenced(prefix | costs.hyphenated + stem_text(costs) + SEPARATOR).optimize()
    any_letters = fenced(costs.compound + fenced(LETTER + closure(LETTER, 1)) + insert(JOINT))
    words = [Fst()]
    for trust, head in sorted(heads.items()):
        modifiers = union(
            prefix_or_word if trust.takes_prefixes else Fst(),
            any_letters + costs("short_head", trust.letters_short) if trust.takes_any_letters else Fst(),
        )
        words.append(
            closure(modifiers + costs("common_head", trust.head_start) + flag("@guess"), 0, 1) + head
        )
    return union(*words)


def tail(pos: str, sources: Sources) -> Fst:
    """Holds the place of what may follow a head. `with_tails` fills it in once, for all stems together."""
    return union("", *(insert(f"[{label}]") for label, (own, _) in _tails(sources).items() if own == pos))


def with_tails(sources: Sources, words: Fst) -> Fst:
    """gave up, mothers-in-law."""
    tails = [
        (label, flag("@guess") + sources.costs.head_first + one_of(phrases))
        for label, (_, phrases) in _tails(sources).items()
    ]
    return replace([(_PLACEHOLDERS - 1, words), *tails], call_arc_labeling="neither")


@cache
def _tails(sources: Sources) -> dict[int, tuple[str, list[str]]]:
    phrases: dict[str, list[str]] = defaultdict(list)
    for table in ("tails.tsv", "derived_tails.tsv"):
        for pos, words in sources.table(table, "pos", "words"):
            phrases[pos] += [f" {words}", f" {words}".replace(" ", "-")]
    return dict(enumerate(phrases.items(), _PLACEHOLDERS))
