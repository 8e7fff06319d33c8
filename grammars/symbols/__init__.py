"""The letters, boundaries and auxiliary symbols that all the grammars are written in."""
