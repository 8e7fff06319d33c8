"""A variable-order letter n-gram model of the ends of stems, estimated from the lexicon.

A stem is read from its last letter back, each letter predicted from those after it. At any point the model
may back off, and take the rest as uniform letters. So *frape* is a likelier verb than *frap* as far as more
verbs end in -rape than in -rap, and a stem's spelling mark is guessed along with its ending.
"""

from collections import Counter, defaultdict
from math import log

from lemmatizer.toolkit import PLAIN

STEM_START = "\0"
_LONGEST_ENDING = 5
_FEWEST_EXAMPLES = 2
# The surprisal of a letter that nothing predicts. Every reading of a word pays it for nearly every letter,
# so it is taken off the endings instead of being put on the rest, where it would slow the search. The
# cost `stem_letter` makes up for readings whose stems differ in length.
_UNIFORM_LETTER_SURPRISAL = 4.0

Ending = tuple[str, str]  # the last letters of a stem, and its spelling mark


def surprisals(stems: list[Ending]) -> dict[Ending, float]:
    """The cost of reading each ending and then backing off: its negative log probability, less
    `_UNIFORM_LETTER_SURPRISAL` for each of its letters. So it may be negative.

    The smoothing is Witten-Bell's. After an ending that was seen n times, with t distinct letters before it,
    a letter that was seen there k times has the probability k / (n + t). Backing off has what is left.
    """
    counts = _ending_counts(stems)
    extensions: dict[Ending, list[Ending]] = defaultdict(list)  # by one letter: -ape → -rape, -cape
    for letters, mark in counts:
        if letters:
            extensions[letters[1:], mark].append((letters, mark))

    costs = {}
    pending = [(ending, -log(count / (len(stems) + 1))) for ending, count in counts.items() if not ending[0]]
    while pending:
        ending, surprisal = pending.pop()
        letters, mark = ending
        frequent = [longer for longer in extensions[ending] if counts[longer] >= _FEWEST_EXAMPLES]
        total = counts[ending] + len(extensions[ending])
        if letters or mark == PLAIN:  # a spelling mark is guessed only from some letters
            costs[ending] = surprisal - log(1 - sum(counts[longer] for longer in frequent) / total)
        pending += [
            (longer, surprisal - log(counts[longer] / total) - _UNIFORM_LETTER_SURPRISAL)
            for longer in frequent
        ]
    return costs


def _ending_counts(stems: list[Ending]) -> Counter[Ending]:
    """How many stems have each ending. The empty one gets one more, so that any stem can be guessed."""
    counts = Counter({("", PLAIN): 1})
    # Each length is counted from the next, since there are far fewer endings than stems.
    level = Counter(((STEM_START + stem)[-_LONGEST_ENDING:], mark) for stem, mark in stems)
    for length in range(_LONGEST_ENDING, -1, -1):
        shorter: Counter[Ending] = Counter()
        for (letters, mark), count in level.items():
            if len(letters) == length:
                counts[letters, mark] += count
            shorter[letters[1:] if len(letters) == length else letters, mark] += count
        level = shorter
    return counts
