"""The run time of a grammar that is written in the tables of `init --blank`. No rule of English applies.

Each module stands for its namesake in the package above.
"""
