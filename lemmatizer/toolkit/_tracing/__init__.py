"""Tracing: building a grammar's FSTs with a feature label in the place of each named cost.

A feature label is an arc that reads a label of its own and writes nothing. Unlike a weight, it keeps its
name through composition and determinization. That is how `explain` can name what a path paid, and why a
changed cost needs no compile. Only the compiler traces: under an ordinary import a cost is a weight, a flag
is nothing, and a tag is text.

tracer.py numbers the labels, and labels.py moves them from side to side. wrappers.py has the Pynini functions
that carry them along, and import_hook.py makes a grammar's modules use those.
"""
