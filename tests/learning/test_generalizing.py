import random

import pytest

from lemmatizer._learning.alignment import Rule, choose_rules
from lemmatizer._learning.analogy import inferred_rows
from lemmatizer._learning.tags import parse_tags


@pytest.mark.parametrize(
    ("pairs", "rule"),
    [
        ("talo talossa", ("*", "*ssa")),
        ("nainen naisessa", ("*nen", "*sessa")),
        ("machen gemacht, sagen gesagt", ("*en", "ge*t")),
        ("wald wälder, mann männer, haus häuser, blatt blätter", ("*a*", "*ä*er")),
        ("sulat sumulat, basa bumasa, kain kumain, takbo tumakbo, lakad lumakad", ("?*", "?um*")),
        ("tulis menulis, tari menari", ("t*", "men*")),
        ("gehen ging", None),
        ("sein war", None),
    ],
)
def test_pairs_take_the_rule_that_they_share(pairs, rule):
    pairs = [tuple(pair.split()) for pair in pairs.split(", ")]
    assert [*map(choose_rules(pairs).get, pairs)] == [rule] * len(pairs)


def test_a_rule_gives_back_its_form():
    chance = random.Random(0)
    pairs = {
        tuple("".join(chance.choices("abä?", k=chance.randint(1, 6))) for _ in "lf") for _ in range(3000)
    }
    rules = choose_rules(pairs)
    assert len(rules) > 100
    assert [(lemma, rule.apply(lemma)) for (lemma, _), rule in rules.items()] == [*rules]


def test_a_class_gains_a_cell_by_analogy():
    full = {("+Ine", Rule("*", "*ssa")): 1.0, ("+Ade", Rule("*", "*lla")): 1.0}
    gained = inferred_rows([full, {("+Ine", Rule("*nen", "*sessa")): 1.0}], [10, 2], most=5)
    assert [[*each] for each in gained] == [[], [("+Ade", ("*nen", "*sella"))]]


@pytest.mark.parametrize(
    ("text", "pos", "upos", "features"),
    [
        ("NOUN Case=Dat|Number=Plur", "NOUN", "NOUN", ["Case=Dat", "Number=Plur"]),
        ("ADP _", "ADP", "ADP", []),
        ("DAT;N;PL", "N", "NOUN", ["DAT", "PL"]),
        ("V.PTCP;PST", "V", "VERB", ["V.PTCP", "PST"]),
        ("NNS", "NOUN", "NOUN NNS", ["NNS"]),
        ("subst:sg:nom", "SUBST", "*", ["sg", "nom"]),
        ("noun", "NOUN", "NOUN", []),
        ("_", "Word", "*", []),
    ],
)
def test_tags_of_any_set_are_read(text, pos, upos, features):
    tags = parse_tags(text)
    assert (tags.pos, tags.upos, [each.text for each in tags.features]) == (pos, upos, features)
