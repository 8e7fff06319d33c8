"""Chooses values for the grammar's named costs from gold data.

Start with `tuning.py`. It weights the rows (`examples.py`), collects each word's n-best list (`nbest.py`),
trains a log-linear model on the lists (`log_linear.py`) and saves the result (`cost_file.py`).
`sweeping.py` is a grid search over one cost. Both apply new costs through `recompiling.py`.
`rescoring.py` scores rows again after a change, and searches only for the words that `payers.py` finds.
"""
