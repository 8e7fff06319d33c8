"""Draws FSTs and word lattices with Graphviz.

Start with `lattice.py`, which draws one word's n-best paths. `state_diagram.py` draws a whole FST, with
labels from `arc_labels.py`. Both write DOT through `dot.py`.
"""
