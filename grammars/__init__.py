"""English, as transducers. Start with inflection.py.

The compiler's one entry point is `PARTS`: functions that each take the folder's data and return machines.
"""

from . import inflection, porter

GRAMMAR_FORMAT = 1

PARTS = {
    "inflection": inflection.build,
    "porter": porter.build,
}
