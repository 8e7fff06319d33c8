"""Infers the layout of a list or table from its first rows: the header, the word column and the tag column.

Start with `find_layout` in `columns.py`. `tag_columns.py` recognizes part-of-speech tags,
`count_columns.py` reads counts, and `input_warnings.py` warns when a column does not seem to hold words.
"""
