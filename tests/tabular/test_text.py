import pickle
from pathlib import Path

import pytest

from lemmatizer import Lemmatizer, count_lemmas
from lemmatizer.integrations.sklearn import LemmaTokenizer

TREEBANK = """\
1	Häuser	Haus	NOUN	NN	Number=Plur	0	root	_	CorrectForm=Tage
2	1,500	1,500	NUM	CARD	_	1	dep	_	_
3	„	„	PUNCT	$(	_	1	punct	_	_

"""


@pytest.fixture(autouse=True)
def in_tmp_path(tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("L'homme, dit-il.", "L' homme , dit -il ."),
        ("qu’a-t-il l'arc-en-ciel?", "qu’ a -t-il l' arc-en-ciel ?"),
        ("aujourd'hui rendez-vous porte-clés d'or", "aujourd'hui rendez-vous porte-clés d'or"),
        ("l'«homme» (M. Mr. etc.) etc...", "l' « homme » ( M. Mr . etc. ) etc ..."),
        ("don't cannot gonna dog's", "don't cannot gonna dog's"),
        (
            "3,5 12:30 a@b.fr http://b.fr/x. EU:n col·lecció",
            "3,5 12:30 a@b.fr http://b.fr/x . EU:n col·lecció",
        ),
        ("Столы, т.е. кто-то.", "Столы , т.е. кто-то ."),
        ("Οδοί· οδός;", "Οδοί · οδός ;"),
        ("किताबें, हिन्दी। क्\u200dष", "किताबें , हिन्दी । क्\u200dष"),
        ('"סְפָרִים" צה"ל ג׳ון בית־ספר.', '" סְפָרִים " צה"ל ג׳ון בית־ספר .'),
        ("کتاب\u200cها، كِتَابٌ؟\u200f", "کتاب\u200cها ، كِتَابٌ ؟"),
        ("학교에, 갔다.", "학교에 , 갔다 ."),
    ],
)
def test_the_tokenizer_takes_its_exceptions_from_the_lexicon(french, text, tokens):
    assert [token for token, _ in french.lemmatize_text(text)] == tokens.split()


def test_a_suffix_after_an_apostrophe_stays_on_its_word(turkish):
    assert turkish.lemmatize_text("Ankara'da, Van'da") == [
        ("Ankara'da", "Ankara"),
        (",", ","),
        ("Van'da", "Van"),
    ]


def test_a_lexicon_given_at_run_time_bears_on_the_tokens(fars):
    Path("more.tsv").write_text("de\tX\tet\tBase=de|d'\n")
    assert Lemmatizer(fars["french"], lexicon="more.tsv").lemmatize_text("d'homme")[0] == ("d'", "de")


@pytest.mark.parametrize(
    ("file", "text", "options", "lemmas"),
    [
        ("a.txt", "L'homme dit-il\n", ["--from", "text"], "le homme dire il\n"),
        ("a.csv", "n,avis\n1,L'homme dit-il\n", ["--from", "text", "--column", "avis"], "le homme dire il\n"),
        ("a.jsonl", '{"t": "L\'homme"}\n', ["--from", "text", "--column", "t"], "le homme\n"),
        ("a.srt", "1\n00:01,0 --> 00:02,0\nL'homme\n", [], "le homme\n"),
    ],
)
def test_every_kind_of_text_is_split_so(run, fars, file, text, options, lemmas):
    Path(file).write_text(text)
    assert run("lemmatize", file, "--far", fars["french"], "--to", "lemmas", *options).stdout.endswith(lemmas)
    for command in ("analyze", "forms", "count"):
        output = run(command, file, "--far", fars["french"], *options).stdout
        assert "homme" in output.split()
        assert "'homme" not in output


def test_a_treebank_is_not_respelt(run, fars):
    Path("a.conllu").write_text(TREEBANK, encoding="utf-8")
    assert run("lemmatize", "a.conllu", "--far", fars["german"]).stdout == TREEBANK
    assert '"correct": 3' in run("evaluate", "a.conllu", "--far", fars["german"], "--json").stdout


def test_a_blank_line_has_no_lemma(run, fars, german):
    assert (
        run("lemmatize", "--far", fars["german"], "--to", "lemmas", input="Tage\n\nisst\n").stdout
        == "Tag\n\nessen\n"
    )
    assert german.analyze("") == []


def test_a_list_in_any_script_gets_no_warning(run, fars):
    words = "столы\nοδοί\nकिताबें\nספרים\nکتاب\u200cها\n학교에\n"
    result = run("lemmatize", "--far", fars["french"], "--to", "lemmas", input=words)
    assert (result.stdout.split(), result.stderr) == (["стол", "οδός", "किताब", "ספר", "کتاب", "학교"], "")
    assert "like sentences" in run("lemmatize", "--far", fars["french"], input="это не столы\n").stderr


@pytest.mark.parametrize(
    ("file", "text", "first"),
    [
        ("a.csv", "Text\nHäuser\n", "Text"),
        ("a.csv", "Term\nHäuser\n", "Term"),
        ("a.txt", "Form\tshape\nHäuser\thouses\n", "Form"),
        ("a.txt", "Text\ttext\nHäuser\thouses\n", "Text"),
        ("a.txt", "Tag\tday\nHäuser\thouses\n", "Tag"),
        ("a.csv", "word\nHäuser\n", "lemma"),
        ("a.csv", "form,pos\nHäuser,NOUN\n", "lemma"),
        ("a.csv", "Wort,Zahl\nHäuser,3\n", "lemma"),
    ],
)
def test_a_first_row_of_words_is_no_header(run, fars, file, text, first):
    Path(file).write_text(text, encoding="utf-8")
    rows = run("lemmatize", file, "--far", fars["german"]).stdout.replace(",", "\t").splitlines()
    assert [row.split("\t")[-1] for row in rows] == [first, "Haus"]


def test_counts_are_by_the_lemmas_of_the_lexicon(german, turkish):
    Path("a.txt").write_text("Äpfel, ÄPFEL und Essen: z.B. isst VI 3rd 12.\n", encoding="utf-8")
    rows = {row.lemma: row.forms for row in count_lemmas("a.txt", lemmatizer=german)}
    assert {lemma: rows[lemma] for lemma in ("Apfel", "Essen", "essen", "z.B.", "VI")} == {
        "Apfel": {"Äpfel": 2},
        "Essen": {"Essen": 1},
        "essen": {"isst": 1},
        "z.B.": {"z.B.": 1},
        "VI": {"VI": 1},
    }
    assert len(rows) == 7
    Path("a.txt").write_text("Irmaklar ve ırmaklar, İZMİR'DE.\n", encoding="utf-8")
    rows = {row.lemma: row.forms for row in count_lemmas("a.txt", lemmatizer=turkish)}
    assert (rows["ırmak"], rows["İzmir"]) == ({"ırmaklar": 2}, {"İzmir'de": 1})


def test_a_pickled_tokenizer_splits_as_its_language_does(french):
    assert pickle.loads(pickle.dumps(LemmaTokenizer(french)))("L'homme, dit-il") == [
        "le",
        "homme",
        "dire",
        "il",
    ]
