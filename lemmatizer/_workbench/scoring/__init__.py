"""Reads gold data, and scores a lemmatizer or a transducer against it.

Start with `evaluation.py`, which scores answers against the rows that `gold.py` reads. `tasks.py` decides
what is asked and what is compared. `paradigm_tests.py` runs GiellaLT's YAML tests, and `segmentations.py`
reads and scores morpheme segmentations. Another metric is a module beside these.
"""
