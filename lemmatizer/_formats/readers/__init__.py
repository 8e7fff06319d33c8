"""A reader for each input format. It yields `Batch`es, which can write themselves back with their lemmas.

Start with `detection.py`, which chooses the reader. `hunspell.py` is a short example of one.
"""
