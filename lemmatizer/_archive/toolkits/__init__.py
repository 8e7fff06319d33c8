"""The transducers of foma, HFST and lttoolbox, turned into OpenFst's format as they are opened.

`programs.py` has the toolkit print a source or a binary as AT&T text, which `att.py` reads into a
`SymbolicFst`. `flags.py` compiles its flag diacritics away, and `symbolic.py` numbers its symbols.
`characters.py` serves the way back, from an FST over bytes.
"""
