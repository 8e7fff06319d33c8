import random

import pytest

from lemmatizer._installation import built_in_grammar
from lemmatizer.errors import UsageError

VERB = ("+V+Inf", "+V+3Sg", "+V+Prog", "+V+Past", "+V+PastPart")
NOUN = ("+N+Sg", "+N+Pl", "+N+Sg+Poss", "+N+Pl+Poss")
ADJECTIVE = ("+Adj", "+Adj+Cmp", "+Adj+Sup")
PARADIGMS = [
    (VERB, "go goes going went gone"),
    (VERB, "run runs running ran run"),
    (VERB, "quit quits quitting quit quit"),
    (VERB, "visit visits visiting visited visited"),
    (VERB, "prefer prefers preferring preferred preferred"),
    (VERB, "offer offers offering offered offered"),
    (VERB, "singe singes singeing singed singed"),
    (VERB, "agree agrees agreeing agreed agreed"),
    (VERB, "dye dyes dyeing dyed dyed"),
    (VERB, "die dies dying died died"),
    (VERB, "quiz quizzes quizzing quizzed quizzed"),
    (VERB, "stomach stomachs stomaching stomached stomached"),
    (VERB, "profit profits profiting profited profited"),
    (VERB, "undergo undergoes undergoing underwent undergone"),
    (VERB, "rewin rewins rewinning rewon rewon"),
    (VERB, "squig squigs squigging squigged squigged"),
    (NOUN, "fox foxes fox's foxes'"),
    (NOUN, "child children child's children's"),
    (NOUN, "potato potatoes potato's potatoes'"),
    (NOUN, "piano pianos piano's pianos'"),
    (NOUN, "radio radios radio's radios'"),
    (NOUN, "canvas canvases canvas's canvases'"),
    (NOUN, "wife wives wife's wives'"),
    (NOUN, "sheep sheep sheep's sheep's"),
    (NOUN, "CD CDs CD's CDs'"),
    (NOUN, "Frenchman Frenchmen Frenchman's Frenchmen's"),
    (ADJECTIVE, "big bigger biggest"),
    (ADJECTIVE, "happy happier happiest"),
    (ADJECTIVE, "good better best"),
    (("+Adv", "+Adv+Cmp", "+Adv+Sup"), "soon sooner soonest"),
]


@pytest.mark.parametrize(("tags", "forms"), PARADIGMS)
def test_paradigms_in_both_directions(english, tags, forms):
    forms = forms.split()
    cells = [forms[0] + tag for tag in tags]
    assert [english.generate(cell)[0] for cell in cells] == forms
    for cell, form in zip(cells, forms, strict=True):
        assert cell in map(str, english.analyze(form))


@pytest.mark.parametrize(
    ("lexical", "forms"),
    [
        ("fox+N+Pl", ["foxes"]),
        ("visit+V+Past", ["visited"]),
        ("dream+V+Past", ["dreamed", "dreamt"]),
        ("travel+V+Prog", ["traveling", "travelling"]),
        ("give up+V+Past", ["gave up"]),
        ("I+Pron+Acc", ["me"]),
        ("go+VBD", ["went"]),
        ("fox+NOUN|Number=Plur", ["foxes"]),
        ("Kennedy+PropN+Pl", ["Kennedys"]),
        ("earnings+N+Pl", ["earnings"]),
        ("c+++N+Sg", ["c++"]),
    ],
)
def test_only_standard_forms_by_default(english, lexical, forms):
    assert english.generate(lexical) == forms


def test_n_gives_the_costlier_forms_too(english):
    assert english.generate("visit+V+Past", n=2) == ["visited", "visitted"]


def test_a_bare_lemma_gives_its_paradigms(english):
    assert english.paradigm("eat") == {
        f"eat{tag}": [form] for tag, form in zip(VERB, ["eat", "eats", "eating", "ate", "eaten"], strict=True)
    } | {"eat+V+Pres": ["eat"]}
    assert [*english.paradigm("feasible").values()] == [["feasible"], ["more feasible"], ["most feasible"]]
    assert english.paradigm("go", "VBD") == {"go+V+Past": ["went"]}
    assert {"wugs", "wugging", "wugged"} <= set(english.generate("wug"))


def test_misspelt_tags_are_named(english):
    with pytest.raises(UsageError, match=r"unknown tags '\+N\+PL'; did you mean '\+N\+Pl'"):
        english.generate("fox+N+PL")


def test_whatever_is_generated_analyzes_back(english):
    chance = random.Random(0)
    lexicon = built_in_grammar() / "data" / "lexicon"
    lemmas = [line.split("\t")[0] for line in (lexicon / "verbs.tsv").read_text().splitlines()[3:]]
    lemmas = [lemma.lower() for lemma in chance.sample(lemmas, 150)]
    lemmas += [
        "".join(chance.choices("aeiouybcghmstxz-é^#[]\\1", k=chance.randint(1, 8))) for _ in range(150)
    ]
    for cell in [lemma + tag for lemma in lemmas for tag in (*VERB, *NOUN, *ADJECTIVE)]:
        forms = english.generate(cell, n=2)
        assert forms, cell
        for form in forms:
            assert cell in map(str, english.analyze(form))


@pytest.mark.parametrize("tags", ["native", "ud", "unimorph", "penn"])
def test_it_takes_back_whatever_analyze_prints(english, tags):
    closed = (built_in_grammar() / "data" / "lexicon" / "closed_classes.tsv").read_text().splitlines()[2:]
    words = [line.split("\t")[0] for line in closed]
    words += [
        "these",
        "me",
        "her",
        "is",
        "were",
        "n't",
        "'s",
        "don't",
        "I'm",
        "geese",
        "42",
        "1970s",
        "dog's",
    ]
    for word in words:
        for rank, reading in enumerate(english.analyze(word, 8, tags=tags)):
            assert english.generate(str(reading)), reading
            # A later reading may break a rule, and its form is then not among the standard ones.
            forms = english.generate(str(reading), 30 if rank else None)
            assert word.lower() in map(str.lower, forms), reading


@pytest.mark.parametrize(
    ("lexical", "forms"),
    [
        ("the+DT", ["the"]),
        ("this+DT", ["this", "these"]),
        ("run+VBZ", ["runs"]),
        ("go+VERB|VerbForm=Fin|Tense=Past", ["went"]),
        ("go+VERB|Mood=Ind|Number=Sing|Person=1|Tense=Past|VerbForm=Fin", ["went"]),
        ("fox+PL;N", ["foxes"]),
        ("I+PRON|Case=Acc", ["me"]),
        ("who+PRP", ["who"]),
        ("soon+ADV|Degree=Pos", ["soon"]),
    ],
)
def test_other_tag_sets_in_any_order(english, lexical, forms):
    assert english.generate(lexical) == forms


@pytest.mark.parametrize(
    ("lexical", "forms"),
    [
        ("misunderstand+V+Past", ["misunderstood"]),
        ("cheer+N+Pl", ["cheers"]),
        ("tie+V+Prog", ["tying"]),
        ("careful+Adj+Sup", ["most careful"]),
        ("quickly+Adv+Cmp", ["more quickly"]),
        ("zorbulous+Adj+Cmp", ["more zorbulous"]),
        ("zorp+Adj+Cmp", ["zorper"]),
        ("brenn+V+Prog", ["brenning"]),
        ("Japanese+N+Pl", ["Japanese"]),
        ("major general+N+Pl", ["major generals"]),
    ],
)
def test_the_forms_that_people_write(english, lexical, forms):
    assert english.generate(lexical) == forms


def test_a_paradigm_has_no_cell_that_is_not_in_use(english):
    assert [*english.paradigm("information")] == ["information+N+Sg", "information+N+Sg+Poss"]
    assert {cell.split("+")[1] for cell in english.paradigm("fry")} == {"N", "V"}
