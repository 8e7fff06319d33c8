"""Explains why a reading won, by breaking the cost of each reading into its named parts.

Start with `explanation.py`, for a word alone. `in_context.py` adds the costs from its sentence.
`steps.py` shows the string after each rule, and `losses.py` finds the rule that loses a wanted form.
`arc_by_arc.py` explains any other transducer. `reports.py` lays them all out.
"""
