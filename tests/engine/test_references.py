"""The C types that call back into Python: their errors, and their part in garbage collection."""

import gc
import weakref

import pynini
import pytest

from lemmatizer._engine import _native
from tests.engine.random_fsts import native

NOTHING = _native.Search(native(pynini.Fst()), False, ())
TAGGER = _native.Search(native(pynini.cross("a", "a[256]")), False, ())


def column_function(score, fallback, tags=("+N",), gaps=(0, 1), readings=TAGGER):
    return _native.ColumnBuilder(readings, readings, NOTHING, NOTHING, tags, gaps, score, fallback).column


def lemma_function(fallback):
    data, (start,) = _native.suffix_edits(native(pynini.accep("a")), (((), 0),))
    return _native.SuffixEditor(data, start, start, fallback).lemma


@pytest.mark.parametrize(
    "make", [lemma_function, lambda own: column_function(own, None), lambda own: column_function(None, own)]
)
def test_a_cycle_through_a_callback_is_collected(make):
    class Owner:
        def callback(self, word):
            return word

    owner = Owner()
    owner.function = make(owner.callback)
    watched = weakref.ref(owner)
    del owner
    gc.collect()
    assert watched() is None


@pytest.mark.parametrize(
    ("options", "score", "error"),
    [
        ({}, lambda _: 1 / 0, ZeroDivisionError),
        ({}, lambda _: None, TypeError),
        ({}, lambda _: (0, "not bytes"), TypeError),
        ({"tags": ()}, None, IndexError),
        ({"tags": (1,)}, None, TypeError),
        ({"gaps": ()}, None, ValueError),
        ({"gaps": (-1,)}, None, ValueError),
        ({"readings": "no search"}, None, TypeError),
    ],
)
def test_a_column_builder_raises_what_went_wrong(options, score, error):
    with pytest.raises(error):
        column_function(score, str, **options)("a")


def test_a_cost_that_does_not_fit_in_a_column_goes_to_the_fallback_and_does_not_wrap_round():
    costly = _native.Search(native(pynini.cross("a", "a[256]") + pynini.accep("", weight=1)), False, ())
    assert column_function(lambda _: (2**31 - 1, b""), str.upper, readings=costly)("a") == "A"
