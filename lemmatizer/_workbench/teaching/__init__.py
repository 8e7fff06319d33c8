"""Tools for a course: handing out an editable grammar, and grading what comes back.

`folders.py` copies a grammar or an exercise. For grading, start with `grading.py`. It finds the work with
`submissions.py` and `zips.py`, has `worker.py` compile and score each in a process that `processes.py`
limits, and flags copies with `copies.py`.
"""
