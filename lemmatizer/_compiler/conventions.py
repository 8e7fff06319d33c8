"""Gives a grammar in plain Pynini the marks that the run time looks for: one for each tag, and a case."""

from collections.abc import Mapping
from dataclasses import replace

import pynini
from pynini import Arc, Fst

from lemmatizer._archive.marks import CASE_CLASSES, COMMON, flag_label, is_tag
from lemmatizer._engine import FIRST_MARK, from_labels
from lemmatizer.toolkit import Inflection, Sources, flag
from lemmatizer.toolkit._operations import marks_on_input, marks_on_output

_BYTES = range(1, FIRST_MARK)


def with_marks(inflection: Inflection, sources: Sources) -> Inflection:
    analyzer, words = inflection.analyzer, pynini.invert(inflection.morphotactics).rmepsilon()
    marks = marks_on_output(analyzer)
    if not any(is_tag(name) for name, _ in sources._ledger.labels):
        tags = {slot.tags: marks_on_input(sources.tag(slot.tags)).pop() for slot in sources.slots}
        reader = _tag_reader(tags, marks | marks_on_output(words))
        _check_tags(analyzer, reader)
        analyzer, words = analyzer @ reader, words @ reader
    if marks.isdisjoint(map(flag_label, CASE_CLASSES)):
        analyzer, words = (pynini.invert(flag(COMMON)) + fst for fst in (analyzer, words))
    return replace(inflection, analyzer=analyzer, morphotactics=words.invert().rmepsilon())


def _tag_reader(tags: Mapping[str, int], marks: set[int]) -> Fst:
    """Copies a lemma, and writes a mark for the tags that end it. Other marks pass through, anywhere."""
    reader = Fst()
    reader.set_start(in_lemma := reader.add_state())
    reader.set_final(done := reader.add_state())
    # With both +N+Pl and +Pl, a plus sign in the lemma would let a reading be cut in two ways.
    is_ambiguous = any(long != short and long.endswith(short) for long in tags for short in tags)
    for byte in _BYTES:
        if byte != ord("+") or not is_ambiguous:
            reader.add_arc(in_lemma, Arc(byte, byte, 0, in_lemma))
    for text, label in tags.items():
        state, (*first, last) = in_lemma, text.encode()
        for byte in first:
            reader.add_arc(state, Arc(byte, 0, 0, state := reader.add_state()))
        reader.add_arc(state, Arc(last, label, 0, done))
    for state in reader.states():
        for label in sorted(marks):
            reader.add_arc(state, Arc(label, label, 0, state))
    return reader.arcsort("ilabel")


def _check_tags(analyzer: Fst, reader: Fst) -> None:
    readings = pynini.arcmap(pynini.project(analyzer, "output"), map_type="rmweight")
    stray = pynini.shortestpath(readings - pynini.project(reader, "input").optimize()).paths()
    if not stray.done():
        reading = from_labels("".join(chr(label) for label in stray.olabels() if label in _BYTES))
        raise ValueError(f"the reading {reading!r} does not end in the tags of a row of data/paradigms.tsv")
