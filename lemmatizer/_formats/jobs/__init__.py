"""Runs a job: opens the inputs, processes their words in batches, and writes the output.

There are three whole jobs, each a public function:

    files.py        `lemmatize_file`, which writes with `outputs.py`
    counting.py     `count_lemmas`, which adds up with `tally.py` and `headwords.py`
    form_lists.py   `write_forms`, which writes with `word_rows.py` or `dictionaries.py`

All open their inputs with `inputs.py`, and `sources.py` for a folder. `lemmatizing.py` finds each batch's
lemmas, and `output_folder.py` runs a job once for each input.
"""
