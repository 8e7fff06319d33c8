"""English, as transducers. Start with five_steps.py, which is the lemmatizer.

The compiler's one entry point is `PARTS`: functions that each take the folder's data and return FSTs.
"""

from . import five_steps
from .context import automata
from .derivation import allomorphy, word_building
from .spell_checking import edits, vocabulary
from .stemming import porter

GRAMMAR_FORMAT = 2
# Verifying runs the grammar three times, too slow at this size. The tests verify it on a small lexicon.
VERIFY = False

# Two are compiled at a time, so the slowest come first.
PARTS = {
    "inflection": five_steps.build,
    "vocabulary": vocabulary.build,
    "allomorphy": allomorphy.build,
    "derivation": word_building.build,
    "edits": edits.build,
    "porter": porter.build,
    "context": automata.build,
}
