import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest

from lemmatizer import Lemmatizer, compile_archive, learn_grammar
from lemmatizer._streams.textfile import InputWarning

pytestmark = pytest.mark.filterwarnings("error::lemmatizer.errors.GrammarWarning")
CLI = Path(__file__).parents[2] / "cli.py"


def files_in(folder):
    return {
        path.relative_to(folder): path.read_bytes() for path in folder.rglob("*.*") if path.suffix != ".pyc"
    }


@pytest.mark.parametrize(
    "source",
    [
        "train.conllu",
        "unimorph.tsv",
        *(pytest.param(name, marks=pytest.mark.slow) for name in ("tagged.csv", "pairs.tsv")),
    ],
)
def test_it_knows_what_it_was_taught_and_generalizes(learned, language, source):
    lemmatize = learned(source).lemmatizer.lemmatize
    for rows in language:
        assert rows
        for form, lemma, upos, *_ in rows:
            assert (lemmatize(form).lower(), lemmatize(form, upos).lower()) == (lemma.lower(),) * 2


def test_the_folder_has_classes_and_lists_only_what_is_irregular(learned):
    grammar = learned("unimorph.tsv")
    rows = {tuple(row[1:5]) for row in grammar.table("classes.tsv")}
    assert {("N", "+PL", "*a*", "*ä*er"), ("V", "+VPTCP+PST", "*en", "ge*t")} <= rows
    lexicon = grammar.table("lexicon/words.tsv")
    assert [row for row in lexicon if len(row) > 3] == [["sein", "V", "sein", "PST=war"]]
    classes = {row[2] for row in lexicon}
    assert len(classes) == 4
    assert classes <= {row[0] for row in lexicon}
    assert "*ung" in {row[0] for row in grammar.table("guesser.tsv")}


def test_it_generates_in_the_tags_of_its_source(learned, language):
    form, lemma, *_ = language[1][0]
    assert learned("unimorph.tsv").lemmatizer.generate(f"{lemma}+V.PTCP;PST;V") == [form]
    assert learned("train.conllu").lemmatizer.generate(f"{lemma}+VERB|VerbForm=Part") == [form]


def test_neighbours_choose_between_two_lemmas(learned, language, run):
    grammar = learned("train.conllu")
    noun, verb = (next(row for row in language[0] if row[2] == upos) for upos in ("NOUN", "VERB"))
    lemmas = grammar.lemmatizer.lemmatize_text(f"Bo {noun[0]}. Bo {verb[0]}.")
    assert [lemma for _, lemma in lemmas] == ["ba", noun[1], ".", "bu", verb[1], "."]
    assert grammar.lemmatizer.lemmatize_sentence(["bo", noun[0]], ["PRON", None]) == ["bu", noun[1]]
    explained = run("explain", "--far", grammar.far, "bo", "--in", f"bo {noun[0]}").stdout
    assert explained.startswith("bo → ba\n")


def test_it_reports_seen_and_unseen_words_apart(learned):
    seen, unseen, every = learned("train.conllu").accuracy
    assert [each.words for each in (seen, unseen, every)] == ["seen", "unseen", "all"]
    assert every.with_tag.total == seen.with_tag.total + unseen.with_tag.total
    assert (every.with_tag.accuracy, every.without_tag.accuracy) == (1, 1)


def test_one_row_mends_a_word(learned, tmp_path):
    folder = shutil.copytree(learned("train.conllu").folder, tmp_path / "copy")
    assert learned("train.conllu").lemmatizer.lemmatize("wäre") != "sein"
    lexicon = folder / "data" / "lexicon" / "words.tsv"
    lexicon.write_text(lexicon.read_text("utf-8").replace("Past=war", "Past=war|wäre"), "utf-8")
    assert Lemmatizer(compile_archive(tmp_path / "a.far", grammar=folder)).lemmatize("wäre") == "sein"


@pytest.mark.slow
@pytest.mark.parametrize("source", ["train.conllu", "pairs.tsv"])
def test_the_same_tables_give_the_same_folder(learned, tmp_path, source):
    for seed in "12":
        command = [sys.executable, CLI, "learn", learned(source).source, "-o", tmp_path / seed]
        result = subprocess.run(
            command, env=os.environ | {"PYTHONHASHSEED": seed}, capture_output=True, check=True
        )
        assert files_in(tmp_path / seed) == files_in(learned(source).folder)
    *_, unseen, _, last = result.stdout.decode().splitlines()
    assert unseen.startswith("unseen\t")
    assert last == f"Next: lemmatizer compile --grammar {tmp_path / seed} -o {tmp_path / seed / seed}.far"


def test_a_few_rows_in_any_script_are_learned_as_they_are(tmp_path):
    pairs = [
        ("ırmaklar", "ırmak"),
        ("İzmir'de", "İzmir"),
        ("столы", "стол"),
        ("किताबें", "किताब"),
        ('צה"ל', 'צה"ל'),
        ("학교에", "학교"),
        ("[a]s", "[a]"),
        ("w?s", "w?"),
        ("plains", "plain"),
        ("#tags", "#tag"),
        ("a\\bs", "a\\b"),
        ("ne olur", "olmak"),
    ]
    rows = "".join(f"{form}\t{lemma}\n" for form, lemma in [*pairs, ("=a()", "=a()"), ("a^b", "a")])
    (tmp_path / "rows.tsv").write_text(f"form\tlemma\n{rows}", "utf-8")
    with pytest.warns(InputWarning, match="left out 2 of its words"):
        learn_grammar(tmp_path / "rows.tsv", tmp_path / "g")
    lemmatizer = Lemmatizer(compile_archive(tmp_path / "g.far", grammar=tmp_path / "g"))
    assert [(form, lemmatizer.lemmatize(form)) for form, _ in pairs] == pairs
    assert lemmatizer.lemmatize("IRMAKLAR") == "ırmak"


def swapped(tags=""):
    return "".join(
        f"{stem}\t{stem}{ending}{tags}\n"
        for stem in ("kala", "talo", "sana", "auto")
        for ending in ("", "n", "ssa", "lla")
    )


@pytest.mark.parametrize(
    ("name", "text", "cause"),
    [
        ("a.tsv", "", "it is empty"),
        ("a.tsv", "form\tlemma\n", "it is empty"),
        ("a.conllu", "# sent_id = 1\n\n", "it is empty"),
        ("a.conllu", "1\tkalan\t_\tNOUN\t_\t_\t_\t_\t_\t_\n", "it has no lemmas"),
        ("a.tsv", "kalan\t_\ntalon\t_\n", "it has no lemmas"),
        ("a.tsv", "kalan\t_\tNOUN\ntalon\t_\tNOUN\n", "it has no lemmas"),
        ("a.tsv", "kalan\ntalon\n", "it has no lemmas"),
        ("a.tsv", swapped(), "the lemmas seem to come before the words"),
        ("a.tsv", "form\tlemma\n" + swapped(), "its columns seem swapped"),
        (
            "a.tsv",
            "".join("\t".join(line.split()[::-1]) + "\tN;SG\n" for line in swapped().splitlines()),
            "its columns seem swapped",
        ),
        ("a.tsv", "form\tlemma\n1\t1\n2\t2\n", "none of its forms is a word"),
    ],
)
def test_a_table_that_cannot_serve_is_refused(run, tmp_path, name, text, cause):
    (tmp_path / name).write_text(text)
    result = run("learn", tmp_path / name, "-o", tmp_path / "g")
    assert (result.exit_code, name in result.stderr, cause in result.stderr) == (1, True, True), result.stderr
    assert not (tmp_path / "g").exists()


def test_it_overwrites_nothing(learned, run):
    grammar = learned("unimorph.tsv")
    before = files_in(grammar.folder)
    result = run("learn", grammar.source, "-o", grammar.folder)
    assert (result.exit_code, "it exists already" in result.stderr) == (1, True)
    assert files_in(grammar.folder) == before


def test_the_searches_agree_in_another_script(language, tmp_path):
    cyrillic = str.maketrans("abcdefghiklmnoprstuwzä", "абцдефгхиклмнопрстувзя")
    taught, _, new = (
        [[cell.lower().translate(cyrillic) for cell in row[:2]] + [row[4]] for row in rows]
        for rows in language
    )
    (tmp_path / "a.tsv").write_text(
        "".join(f"{lemma}\t{form}\t{tags}\n" for form, lemma, tags in taught), "utf-8"
    )
    learn_grammar(tmp_path / "a.tsv", tmp_path / "g")
    far = compile_archive(tmp_path / "g.far", grammar=tmp_path / "g")
    fast, reference = Lemmatizer(far), Lemmatizer(far, engine="openfst")
    for form, lemma, _ in taught[::40] + new[::10]:
        assert fast.lemmatize(form) == reference.lemmatize(form) == lemma
        assert fast.analyze(form) == reference.analyze(form)


def test_a_file_is_no_folder(learned, run):
    source = learned("unimorph.tsv").source
    assert "it is a file, where a folder is needed" in run("learn", source, "-o", source).stderr


def test_unimorph_as_csv_with_two_kinds_of_determiner(tmp_path):
    rows = "Haus,Häuser,N;PL\nWald,Wälder,N;PL\nTag,Tage,N;PL\nein,eine,ART;FEM\ndies,diese,DET;FEM\n"
    (tmp_path / "a.csv").write_text(rows, "utf-8")
    learn_grammar(tmp_path / "a.csv", tmp_path / "g")
    lemmatizer = Lemmatizer(compile_archive(tmp_path / "g.far", grammar=tmp_path / "g"))
    readings = [str(lemmatizer.analyze(word)[0]) for word in ("Häuser", "eine", "diese")]
    assert readings == ["Haus+N+PL", "ein+ART+FEM", "dies+DET+FEM"]


def test_a_contraction_stays_as_it_is(tmp_path):
    rows = [("1-2", "aux", "_", "_"), ("1", "à", "à", "ADP"), ("2", "les", "le", "DET")]
    text = "".join(
        "".join(
            "\t".join([*row, *"______"]) + "\n" for row in [*rows, ("3", f"{stem}aux", f"{stem}al", "NOUN")]
        )
        + "\n"
        for stem in ("chev", "journ", "boc")
    )
    (tmp_path / "a.conllu").write_text(text, "utf-8")
    learn_grammar(tmp_path / "a.conllu", tmp_path / "g")
    lemmatizer = Lemmatizer(compile_archive(tmp_path / "g.far", grammar=tmp_path / "g"))
    assert [(each.lemma, each.known) for each in lemmatizer.analyze("aux", 1)] == [("aux", True)]
    assert lemmatizer.lemmatize("canaux") == "canal"
