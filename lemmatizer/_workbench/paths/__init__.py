"""Lists a word's paths through the FST with feature labels, and reads what each one records.

Start with `inspector.py`. `derivations.py` recovers the morphemic form and the spelling rules of a path,
with `cascade.py`, which applies the rules one at a time. `trellis.py` finds any FST's paths arc by arc.
"""
