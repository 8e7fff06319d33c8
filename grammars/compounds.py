"""Words that inflect as a known head does: rewon, babysat, ice creams, gave up, passers-by."""

from pynini import Fst, closure, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import Entry, Sources, flag

from .alphabet import CHARACTER, JOINT, LETTER, SEPARATOR, fenced, one_of

NO_HEAD, RARE_HEAD = 0, 1
# Short or rare words end many others by chance: ol=ives, f=lour, speci=men.
_SHORTEST_HEAD, _SAFE_HEAD, _RAREST_HEAD = 3, 6, 12.0


def head_size(entry: Entry, is_open_class: bool) -> int:
    """Sorts entries by how far they can be trusted as the last part of a longer word."""
    if not is_open_class:
        return NO_HEAD
    if len(entry.lemma) < _SHORTEST_HEAD or entry.rarity > _RAREST_HEAD or not entry.lemma.islower():
        return RARE_HEAD
    return min(len(entry.lemma), _SAFE_HEAD)


def modifiers(sources: Sources, size: int) -> Fst:
    """What may stand before a head of this `head_size`."""
    costs = sources.costs
    choices = [Fst()]
    if size >= RARE_HEAD:
        prefixes = sources.table("prefixes.tsv", "prefix", "cost")
        choices += [costs(cost) + prefix + insert(JOINT) for prefix, cost in prefixes]
        choices.append(costs.hyphenated + fenced(closure(CHARACTER, 1)) + SEPARATOR)
    if size >= _SHORTEST_HEAD:
        paid = costs.compound + costs("short_head", _SAFE_HEAD - size)
        choices.append(paid + fenced(LETTER + closure(LETTER, 1)) + insert(JOINT))
    return fenced(union(*choices).optimize()) + flag("@guess")


def tails(sources: Sources) -> dict[str, Fst]:
    """What may follow the head, by its part of speech: gave up, mothers-in-law."""
    choices: dict[str, list[Fst]] = {}
    for pos, word, continues in sources.table("tails.tsv", "pos", "word", "continues"):
        tail = SEPARATOR + one_of([word])
        if continues:
            tail += SEPARATOR + fenced(closure(CHARACTER, 1))
        choices.setdefault(pos, []).append(tail)
    return {
        pos: flag("@guess") + sources.costs.head_first + fenced(union(*words).optimize())
        for pos, words in choices.items()
    }
