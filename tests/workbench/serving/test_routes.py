"""What the server answers, and what it does to the user's files."""

import tomllib
from pathlib import Path

import pytest

from lemmatizer import compile_archive
from lemmatizer._workbench.serving.app import create_app
from lemmatizer._workbench.serving.cost_notes import cost_notes
from lemmatizer._workbench.serving.scores import Gold
from lemmatizer._workbench.serving.workspace import Workspace
from lemmatizer.workbench import init, read_gold

TREEBANK = """\
She she PRON|lives live VERB|here here ADV
Their their PRON|lives life NOUN|changed change VERB
The the DET|saw saw NOUN|leaves leave _|marks mark NOUN
Wugs wug NOUN|saw see VERB|the the DET|leaves leaf NOUN"""


class Server:
    def __init__(self, scratch, gold=None, *, far=None, grammar=None, costs=None, context=True):
        self.workspace = Workspace(scratch, far, grammar, costs, [])
        rows = Gold({"gold": read_gold(gold) if gold else []}, True, False, context)
        self.client = create_app(self.workspace, rows, {}).test_client()

    def __call__(self, route, **body):
        return self.client.post(f"/api/{route}", json=body).json

    def status(self):
        self.workspace.refresh()
        return self.client.get("/api/status").json


@pytest.fixture
def server(folder, tmp_path):
    return lambda *arguments, **options: Server(tmp_path, *arguments, **options)


@pytest.fixture
def assert_as_evaluate(evaluated):
    def check(ask, changes, *arguments):
        found = ask("compare", costs=changes, before={}, use_pos="--no-pos" not in arguments)
        assert ask("save", changes=changes) == {}
        report = evaluated(*arguments, "--costs", ask.workspace.costs_file)
        assert (found["correct"], found["total"]) == (report["correct"], report["total"])
        assert report["fixed"] or report["broken"]
        for kind in ("fixed", "broken"):
            listed = [
                (row["word"], row["answer"]) for row in found[kind]["words"] for _ in range(row["rows"])
            ]
            assert sorted(listed) == sorted((row["word"], row["after"]) for row in report[kind])

    return check


@pytest.mark.parametrize("flags", [[], ["--no-pos"]])
def test_the_figures_are_those_of_evaluate(server, assert_as_evaluate, flags):
    ask = server("practice.csv", far="english.far", costs="new.toml")
    changes = {"skip_doubling": 2, "guessed_final_i": 0.0004, "e_deletion": 0.0006}
    assert_as_evaluate(ask, changes, "practice.csv", "--far", "english.far", *flags)


@pytest.mark.parametrize("flags", [[], ["--no-pos"], ["--no-pos", "--no-context"]])
def test_so_are_those_of_a_treebank(server, assert_as_evaluate, flags):
    with Path("gold.conllu").open("w") as file:
        for sentence in TREEBANK.splitlines():
            for number, token in enumerate(sentence.split("|"), 1):
                print(number, *token.split(), *"______", sep="\t", file=file)
            print(file=file)
    ask = server("gold.conllu", costs="new.toml", context="--no-context" not in flags)
    assert_as_evaluate(ask, {"plural_in_ves": 60, "third_singular": 9, "past": 30}, "gold.conllu", *flags)


def test_so_are_those_of_the_lemmas_of_analyses(server, assert_as_evaluate):
    Path("gold.tsv").write_text("hoping\thope+V+Prog\ntaped\ttape+V+Past\n")
    ask = server("gold.tsv", far="english.far", costs="new.toml")
    assert_as_evaluate(ask, {"skip_doubling": 1}, "gold.tsv", "--far", "english.far", "--compare", "lemma")


@pytest.mark.slow
def test_so_are_those_of_a_compact_archive_of_turkish(server, assert_as_evaluate):
    init("harmony", exercise=True, language="turkish")
    far = compile_archive("turkish.far", grammar="harmony", compact=True)
    ask = server("harmony/practice.tsv", far=far, costs="new.toml")
    assert_as_evaluate(ask, {"guess": 0, "guessed_letter": 0}, "harmony/practice.tsv", "--far", far)
    assert ask("explain", text="evlerde", n=1)["readings"][0]["morphemic"] == "ev^lAr^DA"
    assert "tokens" in ask("explain", text="evlerde kitaplar")["sentence"]
    assert ask("tune")["costs"].keys() == ask.status()["saved"].keys()


@pytest.mark.slow
@pytest.mark.filterwarnings("ignore:.*each new value compiles")
def test_so_are_those_of_a_cost_that_is_not_linear(server, assert_as_evaluate, draft):
    change = 'insert("k", weight=costs.k_insertion * costs.k_insertion)'
    draft.add_rule(f'return cdrewrite({change}, VOWEL + "c", "^" + VOWEL, SIGMA_STAR)', "k_insertion = 4\n")
    assert draft.compile() == (0, [])
    Path("away.far").write_bytes(draft.far.read_bytes())
    refusal = server(far="away.far")("explain", costs={"k_insertion": 2})["error"]
    assert "a new value for k_insertion takes a compile, but" in refusal

    ask = server("practice.csv", grammar=draft.folder, costs="new.toml")
    assert ask.client.get("/api/grammar").json["untraced"] == ["k_insertion"]
    assert_as_evaluate(ask, {"k_insertion": 2.5}, "practice.csv", "--far", draft.far)


def test_a_losing_reading_gets_its_remedy(server):
    found = server(far="english.far")("explain", text=" hoping", n=1, want="hope+V+Prog", costs={"guess": 5})
    shown = [(each["lexical"], each["morphemic"], each["rank"], each["wanted"]) for each in found["readings"]]
    assert shown == [("hop+V+Prog", "hop^ing#", 1, False), ("hope+V+Prog", "hope^ing#", 2, True)]
    assert found["remedies"] == [{"name": "skip_doubling", "current": 0, "value": 0.1}]


def test_each_use_of_a_word_is_explained_in_its_place(server):
    ask, text = server(), "She lives where lives matter."
    uses = [ask("explain", text=text, word="lives", nth=nth)["sentence"] for nth in (0, 1)]
    assert [(use["at"], use["in_context"][0]["lemma"]) for use in uses] == [
        (at, uses[0]["tokens"][at][1]) for at in (1, 3)
    ]
    assert ask("explain", text="ice creams", word="ice creams")["lemma"] == "ice cream"


@pytest.mark.parametrize("text", ["", "a" * 5000, "\0", "\ud800", "+V", "a\n\nb", ". .", "كتب الولد", "​ ​"])
def test_odd_text_is_answered(server, text):
    for ask in (server(), server(far="english.far")):
        assert ask("explain", text=text, want=text)["readings"] is not None


@pytest.mark.parametrize(
    ("route", "body", "cause"),
    [
        ("explain", {"text": "a", "pos": "NOPE"}, "unknown part of speech"),
        ("explain", {"text": 3}, "text must be of type str"),
        ("explain", {"costs": {"guess": -1}}, "from 0 to 100"),
        ("explain", {"costs": {"guess": float("nan")}}, "from 0 to 100"),
        ("explain", {"costs": {"guess": [1]}}, "must be a number"),
        ("compare", {}, "there are no gold rows"),
        ("tune", {}, "no row"),
        ("draw", {"word": ""}, "has no reading"),
        ("download", {"changes": {"gues": 1}}, "did you mean 'guess'"),
        ("save", {"changes": {}, "path": "other.toml"}, "no cost file to save to"),
    ],
)
def test_a_bad_request_gets_its_cause(server, route, body, cause):
    assert cause in server(far="english.far")(route, **body)["error"]


def test_saving_keeps_comments_and_an_editors_changes(server):
    (file := Path("mine.toml")).write_text("# Mine\nguess = 1  # my note\n")
    ask = server(far="english.far", costs=file)
    file.write_text("# Mine\nguess = 1  # my note\nirregular = 7  # added meanwhile\n")
    assert ask.status()["saved"]["irregular"] == 7
    offered = ask("download", changes={"guess": 2.5})["text"]
    ask("save", changes={"guess": 2.5})
    assert file.read_text() == offered
    assert offered.startswith("# Mine\nguess = 2.5  # my note\nirregular = 7  # added meanwhile\n")
    assert tomllib.loads(offered) == ask.status()["saved"]


@pytest.mark.parametrize("text", ["guess = \n", "gues = 1\n", "guess = 101\n"])
def test_a_faulty_cost_file_is_reported_and_left_alone(server, text):
    ask = server(far="english.far", costs="mine.toml")
    Path("mine.toml").write_text(text)
    assert ask.status()["error"].startswith("mine.toml:1: ")
    assert ask("save", changes={"guess": 1})["error"].startswith("mine.toml:1: ")
    assert Path("mine.toml").read_text() == text


@pytest.mark.slow
def test_only_an_edit_that_needs_it_compiles(server, draft):
    ask = server(grammar=draft.folder)
    first = ask.status()["version"]
    ask("save", changes={"guess": 3})
    (draft.folder / "grammars" / ".spelling.py.swp").write_text("an editor's")
    assert (ask.status()["version"], ask.status()["saved"]["guess"]) == (first, 3)

    draft.add_rule("import os; os._exit(3)")
    assert (ask.status()["version"], ask.status()["error"]) == (
        first,
        "the compiler was killed, perhaps for want of memory",
    )
    ask("save", changes={"guess": 4})
    assert "\nk_insertion = 0.5\n" in (draft.folder / "data" / "costs.toml").read_text()

    draft.edit("grammars/spelling.py", "import os; os._exit(3)", "return SIGMA_STAR")
    assert (ask.status()["error"], ask.status()["saved"]["k_insertion"]) == ("", 0.5)
    assert "no path pays the cost k_insertion" in " ".join(ask.client.get("/api/grammar").json["notes"])
    draft.append("data/lexicon/verbs.tsv", "zorbe\tV\n")
    ask.status()
    assert ask("explain", text="zorbed")["lemma"] == "zorbe"


def test_comments_give_each_cost_its_note_and_group():
    text = (
        "# costs format 1\na = 1\n\n# Stray.\n\n# Stems. Raise\n# one.\nb = 1 # Bee.\n'c' = 2\n# Next\nd = 0"
    )
    assert cost_notes(text) == [
        ("a", "", "", ""),
        ("b", "Bee.", "Stems", "Raise one."),
        ("c", "", "Stems", "Raise one."),
        ("d", "", "Next", ""),
    ]
