"""Threads, pickles, the cache, and what gets imported."""

import operator
import pickle
import shutil
import subprocess
import sys
from concurrent.futures import ThreadPoolExecutor
from threading import Barrier

import pytest

from lemmatizer import Lemmatizer
from lemmatizer._runtime import lemma_functions


def test_threads_agree_from_the_first_use(english):
    words = [
        f"{stem}{n}{suffix}" for n in "abcdefgh" for stem in ("wug", "Walk", "é") for suffix in ("s", "ed")
    ]
    fresh, start = Lemmatizer(), Barrier(8)

    def work(lemmatizer):
        return [
            (lemmatizer.lemmatize(w, "VERB"), lemmatizer.analyze(w, 2), lemmatizer.generate(w)) for w in words
        ]

    with ThreadPoolExecutor(8) as pool:
        results = list(pool.map(lambda _: (start.wait(), work(fresh))[1], range(8)))
    assert results == [work(english)] * 8


@pytest.mark.parametrize("pos", [None, "NOUN"])
def test_the_cache_is_bounded(monkeypatch, pos):
    monkeypatch.setattr(lemma_functions, "CACHED_WORDS", 50)
    monkeypatch.setattr(lemma_functions, "CACHED_WORDS_PER_TAG", 50)
    english, words = Lemmatizer(), [f"{n}-cats" for n in range(500)] + ["x" * 101 + str(n) for n in range(99)]
    before = sum(map(sys.getrefcount, words))
    assert english.lemmatize_many(words[:500] * 2, pos) == [f"{n}-cat" for n in range(500)] * 2
    english.lemmatize_many(words, pos)
    held = sum(map(sys.getrefcount, words)) - before
    assert 0 < held <= 50


def test_the_cache_grows_to_hold_what_it_is_given():
    english, words = Lemmatizer(), [f"{n}-cats" for n in range(5000)]
    first, again = english.lemmatize_many(words), english.lemmatize_many(words)
    assert first == again == [f"{n}-cat" for n in range(5000)]
    assert sum(map(operator.is_, first, again)) > 4500


def test_a_pickle_needs_none_of_its_files(small_far, tmp_path):
    far = shutil.copy(small_far, tmp_path / "copy.far")
    (lexicon := tmp_path / "mine.tsv").write_text("blick\tV\tPast=blought\n")
    pickled = pickle.dumps(Lemmatizer(far, lexicon=lexicon, case="keep"))
    far.unlink()
    lexicon.unlink()
    assert pickle.loads(pickled).lemmatize_many(["Blought", "geese"]) == ["Blick", "goose"]


def test_the_built_in_archive_is_not_pickled(english):
    assert len(pickle.dumps(english)) < 20_000


def test_looking_up_imports_nothing_heavy():
    script = """
import sys, lemmatizer
english = lemmatizer.Lemmatizer()
print(english.lemmatize("Geese"), english.analyze("geese")[0], english.generate("goose+N+Pl"))
print({"pynini", "pywrapfst", "rich", "numpy", "click"} & sys.modules.keys())
"""
    done = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True)
    assert done.stdout == "goose goose+N+Pl ['geese']\nset()\n"
