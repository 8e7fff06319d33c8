"""Stems that nobody listed, priced by how much they end like the stems that somebody did.

For each part of speech, a stem is read from its last letter back, each letter predicted from those after
it. At any point the model may give up, and take the rest of the stem as mere letters. So *frape* is a
likelier verb than *frap* only if more verbs end in -rape than in -rap, and a stem's spelling mark is
guessed along with its ending.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from math import log

from pynini import Fst, closure, escape, string_map, union
from pynini.lib.pynutil import insert

from lemmatizer.toolkit import PLAIN, Entry, Sources, flag, fold

from .alphabet import CHARACTER, fenced, morphemic, spelling_mark

_LONGEST_ENDING = 5
_FEWEST_EXAMPLES = 2
# The surprise of a letter that nothing predicts. Every reading of a word pays it for every letter, so
# it is taken off the endings instead of being put on the rest.
_MERE_LETTER = 2.6
_STEM_START = "\0"

_Ending = tuple[str, str]  # the last letters of a stem, and its spelling mark


def guessed_stems(sources: Sources, entries: list[Entry]) -> dict[str, Fst]:
    open_classes = dict.fromkeys(slot.pos for slot in sources.slots if slot.guess_cost)
    models = {pos: dict(_surprises([entry for entry in entries if entry.pos == pos])) for pos in open_classes}
    least = min(surprise for model in models.values() for surprise in model.values())
    stems = {}
    for pos, model in models.items():
        groups = defaultdict(list)
        for (ending, spelling), surprise in model.items():
            whole = ending.startswith(_STEM_START)
            groups[whole, round(2 * (surprise - least)) / 2, spelling].append(ending.lstrip(_STEM_START))
        endings = {True: [Fst()], False: [Fst()]}
        for (whole, surprise, spelling), letters in sorted(groups.items()):
            spelt = string_map((escape(ending), morphemic(ending)) for ending in letters)
            endings[whole].append(sources.costs("ending", surprise) + spelt + insert(spelling_mark(spelling)))
        any_stem = fenced(closure(CHARACTER, 1)) + union(*endings[False]) | union(*endings[True])
        stems[pos] = (flag("@name" if pos == "PropN" else "@unknown") + fenced(any_stem)).optimize()
    return stems


def _surprises(entries: list[Entry]) -> Iterator[tuple[_Ending, float]]:
    """Each ending's negative log probability, with Witten-Bell odds for giving up just before it."""
    counts: Counter[_Ending] = Counter()
    for entry in entries:
        stem = _STEM_START + fold(entry.lemma)
        for spelling in entry.spellings:
            counts.update(
                (stem[len(stem) - n :], spelling) for n in range(min(len(stem), _LONGEST_ENDING) + 1)
            )
    counts["", PLAIN] += 1
    longer: dict[_Ending, list[_Ending]] = defaultdict(list)
    for letters, spelling in counts:
        if letters:
            longer[letters[1:], spelling].append((letters, spelling))

    total = sum(count for (letters, _), count in counts.items() if not letters)
    pending = [(ending, -log(count / total)) for ending, count in counts.items() if not ending[0]]
    while pending:
        ending, surprise = pending.pop()
        kept = [next_ending for next_ending in longer[ending] if counts[next_ending] >= _FEWEST_EXAMPLES]
        mass = counts[ending] + len(longer[ending])
        if ending[0] or ending[1] == PLAIN:
            yield ending, surprise - log(1 - sum(map(counts.__getitem__, kept)) / mass)
        pending += [
            (next_ending, surprise - log(counts[next_ending] / mass) - _MERE_LETTER) for next_ending in kept
        ]
