"""Fits data/context/weights.tsv to treebanks. See docs/context.md."""
