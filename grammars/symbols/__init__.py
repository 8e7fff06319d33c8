"""The letters, boundaries and marks that all the grammars are written in."""
