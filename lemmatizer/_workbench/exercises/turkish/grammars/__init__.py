"""The exercise: Turkish nouns, as transducers. Start with inflection.py."""

from . import inflection

GRAMMAR_FORMAT = 2

PARTS = {"inflection": inflection.build}
