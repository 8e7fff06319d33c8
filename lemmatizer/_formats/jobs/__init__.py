"""Runs a job: opens the inputs, processes their words in batches, and writes the output.

Start with `files.py`, whose `lemmatize_file` is one whole job. It opens files with `inputs.py` and writes
with `outputs.py`, which gets each batch's lemmas from `lemmatizing.py`. Another kind of job, or a writer
for another tool's format, is a module beside these.
"""
