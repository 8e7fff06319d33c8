"""Searches with very many paths."""

import signal

import pynini
import pytest

from lemmatizer._archive import Archive

EITHER = pynini.string_map([("a", "a", "1"), ("a", "b", "1")]).closure().optimize()


@pytest.mark.parametrize("then", [None, "second"])
def test_a_signal_interrupts_a_search(write_far, then):
    """Signals that arrive while no one looks come to one, so the third shows that the search looked."""
    far = write_far(first=EITHER, second=pynini.union("a", "b").closure().optimize())
    search, signals = Archive(far).search("first", (), then), []

    def interrupt(*_):
        signals.append(1)
        if len(signals) == 3:
            raise KeyboardInterrupt

    before = signal.signal(signal.SIGVTALRM, interrupt)
    try:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0.002, 0.002)
        with pytest.raises(KeyboardInterrupt):
            search.paths("a" * 60, 10_000)
    finally:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, before)
    assert search.paths("a") == [("a", 1.0), ("b", 1.0)]


@pytest.mark.parametrize("length", [5, 3000])
def test_the_backward_pass_of_a_cascade_takes_an_input_of_any_length(write_far, length):
    far = write_far(first=EITHER, second=(pynini.closure("a") + pynini.union("a", "b")).optimize())
    paths = Archive(far).search("first", (), "second").paths("a" * length, 3)
    assert paths == [("a" * length, length), ("a" * (length - 1) + "b", length)]
