"""Adds the feature labels that the run time looks for, if a grammar wrote none: tags, and a case class."""

from collections.abc import Mapping
from dataclasses import replace

import pynini
from pynini import Arc, Fst

from lemmatizer._archive.feature_labels import CASE_CLASSES, COMMON, flag_label, is_tag
from lemmatizer._engine import FIRST_FEATURE_LABEL, from_labels
from lemmatizer.toolkit import Inflection, Sources, flag
from lemmatizer.toolkit._tracing.labels import labels_on_input, labels_on_output

_BYTES = range(1, FIRST_FEATURE_LABEL)
_CASE_CLASS_LABELS = frozenset(map(flag_label, CASE_CLASSES))


def with_default_labels(inflection: Inflection, sources: Sources) -> Inflection:
    has_tags = any(is_tag(name) for name, _ in sources._tracer.labels)
    if has_tags and _CASE_CLASS_LABELS & labels_on_input(inflection.morphotactics):
        return inflection
    analyzer, words = inflection.analyzer, pynini.invert(inflection.morphotactics).rmepsilon()
    labels = labels_on_output(analyzer)
    if not has_tags:
        tags = {cell.tags: sources._tracer.label((cell.tags, 1.0)) for cell in sources.slots}
        reader = _tag_reader(tags, labels | labels_on_output(words))
        _check_tags(analyzer, reader)
        analyzer, words = analyzer @ reader, words @ reader
    if labels.isdisjoint(_CASE_CLASS_LABELS):
        analyzer, words = (pynini.invert(flag(COMMON)) + fst for fst in (analyzer, words))
    return replace(inflection, analyzer=analyzer, morphotactics=words.invert().rmepsilon())


def _tag_reader(tags: Mapping[str, int], labels: set[int]) -> Fst:
    """Copies a lemma, and writes the label of the tags that end it. Other feature labels pass through."""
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
        for label in sorted(labels):
            reader.add_arc(state, Arc(label, label, 0, state))
    return reader.arcsort("ilabel")


def _check_tags(analyzer: Fst, reader: Fst) -> None:
    readings = pynini.arcmap(pynini.project(analyzer, "output"), map_type="rmweight")
    stray = pynini.shortestpath(readings - pynini.project(reader, "input").optimize()).paths()
    if not stray.done():
        reading = from_labels("".join(chr(label) for label in stray.olabels() if label in _BYTES))
        raise ValueError(f"the reading {reading!r} does not end in the tags of a row of data/paradigms.tsv")
