"""Explains why a reading won, by breaking the cost of each reading into its named parts.

Start with `explanation.py`, for a word alone. `in_context.py` adds the costs from its sentence.
"""
