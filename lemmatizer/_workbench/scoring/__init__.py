"""Reads gold data, and scores a lemmatizer against it.

Start with `evaluation.py`, which scores lemmas against the rows that `gold.py` reads. `segmentations.py`
reads and scores morpheme segmentations. Another metric is a module beside these.
"""
