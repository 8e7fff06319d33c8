"""Builds the lexicon and the derivation tables from public word lists and corpora: `make lexicon`.

`__main__.py` lists the steps in order, and docs/lexicon.md describes them. Terms used throughout:

- level: SCOWL's frequency band of a word, from 10 (the commonest) to 95.
- rate: occurrences per million words.
- rarity: the frequency cost of an entry, a negative log rate.
- cell: a paradigm cell, such as a verb's past.
- mark: a spelling mark, the diacritic that selects a stem's spelling rules (`doubles`). `plain` is none.
- doubtful: the flag of a low-confidence entry.
"""
