import gzip

import pytest

from lemmatizer.errors import DataError, UsageError
from lemmatizer.workbench import GoldRow, read_gold

UNTAGGED = [GoldRow("foxes", None, "fox"), GoldRow("mice", None, "mouse")]
TAGGED = [GoldRow("foxes", "NOUN", "fox"), GoldRow("mice", "NOUN", "mouse")]
VERBS = [GoldRow("gave", "VERB VBD", "give", "VBD"), GoldRow("giving", "VERB VBG", "give", "VBG")]
TREEBANK = """\
# text = Foxes don't sya
1\tFoxes\tfox\tNOUN\tNNS\t_\t0\troot\t_\t_
2-3\tdon't\t_\t_\t_\t_\t_\t_\t_\t_
2\tdo\tdo\tAUX\t_\t_\t1\taux\t_\t_
3\tn't\t_\tPART\tRB\t_\t1\tadvmod\t_\t_
4\tsya\tsay\tVERB\tVB\tTypo=Yes|VerbForm=Inf\t1\tdep\t_\t_
"""


@pytest.fixture
def read(tmp_path):
    def read(content, **options):
        (tmp_path / "gold").write_bytes(content.encode() if isinstance(content, str) else content)
        return read_gold(tmp_path / "gold", **options)

    return read


@pytest.mark.parametrize(
    ("content", "rows"),
    [
        ("foxes\tfox\nmice\tmouse\n", UNTAGGED),
        ("# a comment\nfoxes,fox\n\nmice,mouse", UNTAGGED),
        ("My words\nLemma;Word;Note\nfox;foxes;easy\nmouse;mice;\n", UNTAGGED),
        ("foxes\tfox\t12\nmice\tmouse\t3\n", UNTAGGED),
        ("foxes\tNOUN\tfox\nmice\tNOUN\tmouse\n", TAGGED),
        ("foxes\tfox\tNOUN\r\nmice\tmouse\tNOUN\r\n".encode("utf-16"), TAGGED),
        (gzip.compress(b"NOUN,foxes,fox\nNOUN,mice,mouse\n"), TAGGED),
        ("foxes\tNOUN\tfox\nmice\t\tmouse\nmice\t_\tmouse\n", [TAGGED[0], UNTAGGED[1], UNTAGGED[1]]),
        ("#\tSYM\t#\n,\tPUNCT\t,\n", [GoldRow("#", "SYM", "#"), GoldRow(",", "PUNCT", ",")]),
        ("in\tADP\tin\na\tDET\ta\n", [GoldRow("in", "ADP", "in"), GoldRow("a", "DET", "a")]),
        ("form,upos,xpos,lemma\ngave,VERB,VBD,give\ngiving,VERB,VBG,give\n", VERBS),
        ("give,gave,Past,\ngive,giving,Pres Part.,\n", VERBS),
        ("give\tgave\tV;PST\n\ngive\tgiving\tV;V.PTCP;PRS\n", VERBS),
        (TREEBANK, [GoldRow("Foxes", "NOUN NNS", "fox", "NNS"), GoldRow("do", "AUX", "do")]),
    ],
)
def test_each_format_gives_its_rows(read, content, rows):
    assert read(content) == rows


@pytest.mark.parametrize(
    ("content", "message"),
    [
        ("fox\tfoxes\nmouse\tmice\n", ":1: the lemmas seem to come before the words"),
        ("fox\tNOUN\tfoxes\n", ":1: the lemmas seem to come before the words"),
        ("foxes\tfox\tvixen\n", ":1: cannot tell which columns"),
        ("foxes\nmice\n", ":1: cannot tell which columns"),
        ("foxes\tfox\nhens\then\nmice\n", ":3: the row has no lemma"),
        ("foxes\tNOUN\tfox\nhens\tNOUN\then\nmice\tNUON\tmouse\n", ":3: unknown tag 'NUON'"),
        ("word,lemma\nfoxes,fox,x\n", ":2: 3 cells"),
        ("word,lemma\n", "holds no word"),
        ("", "holds no word"),
    ],
)
def test_an_ambiguous_file_gets_a_message(read, content, message):
    with pytest.raises(DataError, match=message):
        read(content)


def test_columns_settle_the_order(read):
    assert read("fox\tx\tfoxes\nmouse\ty\tmice\n", columns="lemma,-,word") == UNTAGGED
    with pytest.raises(UsageError, match="once each"):
        read("fox\tfoxes\n", columns="lemma,lemma")
