"""Stems that nobody listed, priced by how much they end like the stems that somebody did."""

from collections import defaultdict

from pynini import Fst, closure, escape, string_map, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import PLAIN, Costs, Entry, Sources, flag, fold

from ..symbols.alphabet import CHARACTER, SLASH, fenced, morphemic, spelling_mark, stem_text
from .ending_model import STEM_START, Ending, surprises
from .endings import Endings, StemKind
from .spelling import ONE_SYLLABLE_STEM


def guessed_words(sources: Sources, entries: list[Entry], endings: Endings) -> Fst:
    costs = sources.costs
    open_classes = dict.fromkeys(slot.pos for slot in sources.slots if slot.guess_cost)
    models = {pos: surprises(_examples(entries, pos)) for pos in open_classes}
    least = min(min(model.values()) for model in models.values())
    words = []
    for pos, model in models.items():
        case = flag("@name" if pos == "PropN" else "@unknown")
        for kind, stems in _stems(costs, {ending: model[ending] - least for ending in model}).items():
            words.append(fenced(stems) + case + flag("@guess") + endings.guessed(pos, kind))
    return union(*words).optimize()


def addresses(sources: Sources) -> Fst:
    """example.org/news is nobody's plural. It gets this reading since `stem_text` charges the others."""
    anything = closure(CHARACTER)
    address = fenced((anything + SLASH + anything).optimize())
    case = flag("@acronym")  # on both sides, to keep this loop apart from the guesser's
    return case + address + case + flag("@guess") + sources.costs.address + sources.tag("+PropN+Sg")


def _examples(entries: list[Entry], pos: str) -> list[Ending]:
    """A stem that doubles by rule counts as marked, so that outslugged can learn from slugged."""
    stems = [(fold(entry.lemma), mark) for entry in entries if entry.pos == pos for mark in entry.spellings]
    if pos not in ("V", "Adj"):
        return stems
    short = set((string_map(escape(stem) for stem, _ in stems) @ ONE_SYLLABLE_STEM).paths().istrings())
    return [(stem, "doubles" if mark == PLAIN and stem in short else mark) for stem, mark in stems]


def _stems(costs: Costs, model: dict[Ending, float]) -> dict[StemKind, Fst]:
    groups = defaultdict(list)
    for (letters, mark), surprise in model.items():
        is_whole = letters.startswith(STEM_START)
        groups[_kind(letters, mark), is_whole, round(2 * surprise) / 2, mark].append(
            letters.lstrip(STEM_START)
        )
    whole: dict[StemKind, list[Fst]] = defaultdict(list)
    partial: dict[StemKind, list[Fst]] = defaultdict(list)
    for (kind, is_whole, surprise, mark), group in sorted(groups.items()):
        spelt = string_map((escape(letters), morphemic(letters)) for letters in group)
        (whole if is_whole else partial)[kind].append(
            costs("ending", surprise) + spelt + insert(spelling_mark(mark))
        )
    rest = stem_text(costs)
    return {kind: union(rest + union(*partial[kind]), *whole[kind]) for kind in partial}


def _kind(letters: str, mark: str) -> StemKind:
    if mark == "doubles":
        return StemKind.DOUBLING
    if mark == "takes-es" or (mark == PLAIN and letters.endswith(("s", "x", "z", "ch", "sh", "y"))):
        return StemKind.TAKING_ES
    return StemKind.SILENT_E if letters.endswith("e") else StemKind.OTHER
