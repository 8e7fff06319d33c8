"""English, as transducers. Start with inflection.py.

The compiler's one entry point is `PARTS`: functions that each take the folder's data and return machines.
"""

from . import allomorphy, derivation, edits, inflection, porter, vocabulary

GRAMMAR_FORMAT = 1

PARTS = {
    "inflection": inflection.build,
    "allomorphy": allomorphy.build,
    "derivation": derivation.build,
    "vocabulary": vocabulary.build,
    "edits": edits.build,
    "porter": porter.build,
}
