"""What is discarded is freed at once, with its file descriptor, and needs no garbage collector."""

import errno
import gc
import os
import pickle
import weakref
from contextlib import suppress
from pathlib import Path

import pynini
import pytest

from lemmatizer import Lemmatizer, LemmatizerError, Transducer, lemmatize_file, workbench
from lemmatizer.errors import ArchiveError
from lemmatizer.integrations.sklearn import LemmaTokenizer

DESCRIPTORS = Path("/proc/self/fd")
pytestmark = pytest.mark.skipif(not DESCRIPTORS.exists(), reason="needs Linux's list of open files")

CALLS = {
    "lemmatize": lambda it: [
        it.lemmatize(word, pos) for word in ("Geese", "x-cafés") for pos in (None, "VB")
    ],
    "lemmatize_many": lambda it: it.lemmatize_many(["blought", "NASA's"], ["VERB", None]),
    "lemmatize_sentence": lambda it: it.lemmatize_sentence(["She", "lives", "here"], [None, None, "ADV"]),
    "lemmatize_text": lambda it: it.lemmatize_text("Rising Prices Hurt Farmers\nin the United States."),
    "analyze": lambda it: (it.analyze("blought"), it.analyze("geese", 1, pos="NOUN", tags="ud")),
    "analyze_text": lambda it: it.analyze_text("She lives here."),
    "forms": lambda it: it.forms("mice"),
    "probabilities": lambda it: it.probabilities("saw"),
    "generate": lambda it: [*map(it.generate, ["blick+V+Past", "go+VBD", "NEG+possible+ity+N+Pl"])],
    "paradigm": lambda it: it.paradigm("fox"),
    "segment": lambda it: it.segment("unhappiness", 2),
    "check": lambda it: it.check("recieve"),
    "suggest": lambda it: it.suggest("recieve"),
    "stem": lambda it: it.stem("ponies"),
}
GOLD = [workbench.GoldRow("hoping", None, "hope"), workbench.GoldRow("foxes", "NOUN", "foxe")]


@pytest.fixture(autouse=True)
def no_garbage_collector():
    gc.disable()
    yield
    gc.enable()


def what_outlives(make, use):
    """Of the object itself, its archive and its descriptor: the names of those that dropping it leaves."""
    before = len([*DESCRIPTORS.iterdir()])
    made = make()
    use(made)
    archive = made._archive if isinstance(made, Transducer) else made._grammar.archive
    references = {"the object": weakref.ref(made), "its archive": weakref.ref(archive)}
    references |= {name: weakref.ref(stored) for name, stored in archive._stored.items()}
    del made, archive
    left = [name for name, reference in references.items() if reference() is not None]
    return left + ["a descriptor"] * (len([*DESCRIPTORS.iterdir()]) - before)


@pytest.fixture(params=["as it comes", "with a lexicon", "with other costs"])
def options(request, tmp_path):
    (lexicon := tmp_path / "own.tsv").write_text("blick\tV\tPast=blought\n")
    return {
        "as it comes": {},
        "with a lexicon": {"lexicon": lexicon},
        "with other costs": {"costs": {"irregular": 9}, "case": "keep"},
    }[request.param]


def test_every_public_method_is_tried():
    assert {name for name in vars(Lemmatizer) if not name.startswith("_")} == CALLS.keys()


def test_a_reference_cycle_would_be_noticed():
    left = what_outlives(Lemmatizer, lambda it: vars(it).update(cycle=it))
    assert left == ["the object", "its archive", "a descriptor"]


@pytest.mark.parametrize("method", CALLS)
def test_a_lemmatizer_is_freed(options, method):
    assert what_outlives(lambda: Lemmatizer(**options), CALLS[method]) == []


@pytest.mark.parametrize("method", ["lemmatize", "analyze", "generate", "paradigm"])
def test_one_that_searches_with_openfst_is_freed(small_far, method):
    use = CALLS[method] if method != "generate" else lambda it: it.generate("go+V+Past")
    assert what_outlives(lambda: Lemmatizer(small_far, engine="openfst"), use) == []


def test_an_unpickled_one_is_freed(options):
    pickled = pickle.dumps(Lemmatizer(**options))
    assert what_outlives(lambda: pickle.loads(pickled), CALLS["generate"]) == []


@pytest.mark.parametrize(
    "misuse",
    [
        lambda it: it.lemmatize("geese", "NOPE"),
        lambda it: it.generate("go+V+Pst"),
        lambda it: it.lemmatize_sentence(["a", "b"], [None, "NOPE"]),
        lambda it: it.lemmatize_many([3]),
    ],
)
def test_one_that_has_raised_is_freed(misuse):
    def use(lemmatizer):
        with suppress(LemmatizerError, TypeError):
            misuse(lemmatizer)
            pytest.fail("it raised nothing")

    assert what_outlives(Lemmatizer, use) == []


@pytest.mark.parametrize(
    "use",
    [
        lambda it: workbench.explain(it, "hoping", want="hop"),
        lambda it: workbench.explain_in(it, "lives", "She lives here"),
        lambda it: workbench.evaluate(it, GOLD).by_rule(),
        lambda it: workbench.sweep(it, "doubling", GOLD, [1]),
        lambda it: workbench.draw_word(it, "hoping"),
        lambda it: LemmaTokenizer(it)("She lives here"),
    ],
    ids=["explain", "explain_in", "evaluate", "sweep", "draw_word", "LemmaTokenizer"],
)
def test_one_that_was_lent_to_a_function_is_freed(use):
    assert what_outlives(Lemmatizer, use) == []


@pytest.mark.parametrize("format", ["words", "text"])
def test_one_that_has_lemmatized_a_file_is_freed(tmp_path, format):
    (source := tmp_path / "in.txt").write_text("geese\nlives\n")

    def use(lemmatizer):
        lemmatize_file(source, tmp_path / "out.txt", format=format, lemmatizer=lemmatizer)

    assert what_outlives(Lemmatizer, use) == []


@pytest.mark.parametrize("engine", ["auto", "openfst"])
@pytest.mark.parametrize("rule", ["lemmatize", "analyze", "generate", "spelling"])
def test_a_transducer_is_freed(small_far, rule, engine):
    def use(transducer):
        assert {*map(transducer.apply, ["went", "go+V+Past", "hope^ed#"])} != {
            "went",
            "go+V+Past",
            "hope^ed#",
        }

    assert what_outlives(lambda: Transducer(small_far, rule, engine=engine), use) == []


@pytest.mark.parametrize("engine", ["auto", "openfst"])
@pytest.mark.parametrize(
    "fst",
    [
        pynini.cross("a", "b"),
        pynini.cross("a", pynini.accep("b", weight=0.1)),
        pynini.cross("a", pynini.accep("b", weight=-1)),
        pynini.cross("a", "b").closure().closure(),
    ],
    ids=["unweighted", "weighted", "negative", "epsilon cycle"],
)
def test_a_transducer_of_another_tools_fst_is_freed(write_far, fst, engine):
    far = write_far(rule=fst)
    assert what_outlives(lambda: Transducer(far, engine=engine), lambda it: it.apply("a")) == []


def test_descriptors_run_out_only_if_held_and_the_error_says_so():
    import resource

    limits, held = resource.getrlimit(resource.RLIMIT_NOFILE), []
    resource.setrlimit(resource.RLIMIT_NOFILE, (len([*DESCRIPTORS.iterdir()]) + 10, limits[1]))
    try:
        assert [Lemmatizer().generate("go+V+Past") for _ in range(20)] == [["went"]] * 20
        with pytest.raises(ArchiveError) as raised:
            held.extend(Lemmatizer() for _ in range(50))
    finally:
        resource.setrlimit(resource.RLIMIT_NOFILE, limits)
    assert raised.value.cause == os.strerror(errno.EMFILE)


@pytest.mark.parametrize("step", ["pathlib.Path.open", "mmap.mmap"])
@pytest.mark.parametrize("code", ["EACCES", "EPERM", "ENFILE", "ENOMEM", "EIO", "ENODEV", "ESTALE"])
def test_no_other_failure_to_open_says_to_compile(monkeypatch, step, code):
    """Root can read any file, so the system's refusal is simulated."""
    number = getattr(errno, code)

    def refuse(*arguments, **options):
        raise OSError(number, os.strerror(number))

    with monkeypatch.context() as patch, pytest.raises(ArchiveError) as raised:
        patch.setattr(step, refuse)
        Lemmatizer()
    assert raised.value.cause == os.strerror(number)


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("absent.far", "No such file or directory; build it with `lemmatizer compile`"),
        (".", "Is a directory"),
        ("loop", "Too many levels of symbolic links"),
    ],
)
def test_only_a_missing_built_in_archive_says_to_compile(monkeypatch, tmp_path, name, cause):
    (tmp_path / "loop").symlink_to("loop")
    monkeypatch.setattr("lemmatizer._archive.archive.BUILT_IN_ARCHIVE", tmp_path / name)
    for far, expected in [(None, cause), (tmp_path / name, cause.partition(";")[0])]:
        with pytest.raises(ArchiveError) as raised:
            Lemmatizer(far)
        assert raised.value.cause == expected
