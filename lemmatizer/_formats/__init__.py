"""Reads the words in users' lists, tables and text, and writes the results back in the same format.

Each part imports only from those below it:

    jobs/      runs a command over its inputs, and writes the output
    readers/   a reader for each file format, and format detection
    layout/    finds a table's header, word column and tag column
    batch.py   the types that they share

Start with `batch.py`, then `jobs/files.py`.
"""
