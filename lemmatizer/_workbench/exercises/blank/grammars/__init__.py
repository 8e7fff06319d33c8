"""A grammar that the tables in data/ drive. Start with five_steps.py."""

from . import context, five_steps

GRAMMAR_FORMAT = 2

PARTS = {"inflection": five_steps.build, "context": context.build}
