"""Tools for a course: handing out an editable grammar, and grading what comes back.

Start with `folders.py`, which copies a grammar or an exercise. `grading.py` compiles and scores a submission.
"""
