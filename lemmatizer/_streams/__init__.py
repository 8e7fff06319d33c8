"""Gets bytes, text and cells out of files and pipes, and writes files atomically.

Input goes from `reading.py` (bytes) through `textfile.py` (text) to `delimited.py` or `workbook.py` (cells).
`folders.py` lists a folder's files, and `documents/` extracts the text of .docx, .epub and PDF.
Output goes through `writing.py`, after `destinations.py` has checked its name.
"""
