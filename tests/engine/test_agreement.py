"""The C searches against Pynini's composition and shortest path."""

import random
from math import inf

import pynini
import pytest

from lemmatizer import Lemmatizer, Transducer
from lemmatizer._archive import Archive
from lemmatizer._installation import built_in_grammar
from lemmatizer.errors import MissingDependencyError


def random_transducer(chance, features=()):
    """Few labels and few weights make for many ties. Input epsilons only lead forwards."""
    fst = pynini.Fst()
    size = chance.randint(1, 6)
    fst.add_states(size)
    fst.set_start(0)
    for source in range(size):
        if chance.random() < 0.6:
            fst.set_final(source, chance.choice([0, 0.5]))
        for _ in range(chance.randint(2, 6)):
            target = chance.randrange(size)
            read = chance.choice([97, 98, *[0] * (target > source)])
            write, weight = chance.choice([0, 97, 98, *features]), chance.choice([0, 0, 1, 0.1, 0.2, 0.3])
            fst.add_arc(source, pynini.Arc(read, write, weight, target))
    return fst


def test_the_c_module_was_built():
    assert Archive().engine == "native"


@pytest.mark.parametrize("then", [None, "second"])
def test_random_transducers(write_far, then):
    chance, answered = random.Random(0), 0
    costs = ((0.25, True), (inf, False), (1.0, False))
    for _ in range(120):
        features = (256, 257, 258, 259)
        far = write_far(
            first=random_transducer(chance, () if then else features),
            second=random_transducer(chance, features),
        )
        native, reference = (
            Archive(far, engine).search("first", costs, then) for engine in ("auto", "openfst")
        )
        for _ in range(5):
            text = "".join(chance.choices("ab", k=chance.randint(0, 3 if then else 5)))
            n, bounds = chance.choice([1, 2, 7]), chance.choice([{}, {"margin": 0.2}, {"limit": 1.0}])
            assert native.paths(text, n, **bounds) == reference.paths(text, n, **bounds)
            assert native.best(text) == reference.best(text)
            answered += native.best(text) is not None
    assert answered > 200


@pytest.mark.slow
@pytest.mark.parametrize("costs", ["shipped", "all zero"])
def test_real_words_and_random_strings(english, costs):
    chance = random.Random(1)
    nouns = (built_in_grammar() / "data" / "lexicon" / "nouns.tsv").read_text().splitlines()[3:]
    words = [line.split("\t")[0] + chance.choice(["", "s", "ed", "ing"]) for line in chance.sample(nouns, 80)]
    words += ["".join(chance.choices("aeisdgnS'-é^[/", k=chance.randint(1, 9))) for _ in range(40)]
    changed = dict.fromkeys(english._grammar.costs, 0) if costs == "all zero" else None
    native, reference = Lemmatizer(costs=changed), Lemmatizer(costs=changed, engine="openfst")
    for word in words:
        pos = chance.choice([None, None, "NOUN", "VBD"])
        assert native.lemmatize(word, pos) == reference.lemmatize(word, pos)
        assert native.analyze(word, pos=pos) == reference.analyze(word, pos=pos)
    for word in words[:10]:
        assert native.generate(f"{word}+N+Pl", 3) == reference.generate(f"{word}+N+Pl", 3)


def test_exponentially_many_ties_take_no_time(write_far):
    either = pynini.union(pynini.cross("a", "x"), pynini.cross("a", "y")).closure().rmepsilon()
    assert Transducer(write_far(either=either), "either").apply("a" * 5000) == "x" * 5000


@pytest.mark.parametrize("engine", ["auto", "openfst"])
def test_fsts_that_others_built(write_far, engine):
    cheaper = pynini.union(pynini.cross("a", "b"), pynini.cross("a", "c") + pynini.accep("", weight=-1))
    with pynini.default_token_type("utf8"):
        code_points = pynini.cross("ж", "zh")
    labelled = pynini.cross("a", "é").set_input_symbols(pynini.generated_symbols())
    far = write_far(cheaper=cheaper, code_points=code_points, empty=pynini.Fst(), labelled=labelled)
    cases = [("cheaper", "a"), ("cheaper", "z"), ("code_points", "ж"), ("empty", "a"), ("labelled", "a")]
    assert [Transducer(far, rule, engine=engine).apply(word) for rule, word in cases] == [
        "c",
        "z",
        "zh",
        "a",
        "é",
    ]


def test_openfst_takes_over_where_the_c_module_is_missing(monkeypatch, small_far):
    def answers(english):
        words = ["geese", "Hugged", "wugs", "re-hoping", "cafés"]
        return [(english.lemmatize(word), english.analyze(word), english.paradigm(word)) for word in words]

    expected = answers(Lemmatizer(small_far))
    monkeypatch.setattr("lemmatizer._engine.has_native", lambda: False)
    monkeypatch.setattr("lemmatizer._archive.stored_fst.has_native", lambda: False)
    monkeypatch.delattr("lemmatizer._archive.stored_fst._native")
    english = Lemmatizer(small_far)
    assert (english._grammar.archive.engine, answers(english)) == ("openfst", expected)


def test_with_neither_engine_the_error_names_both(monkeypatch):
    monkeypatch.setattr("lemmatizer._engine.has_native", lambda: False)
    monkeypatch.setattr("lemmatizer._engine.has_pynini", lambda: False)
    with pytest.raises(MissingDependencyError, match="a C compiler, or add Pynini"):
        Lemmatizer()
