"""A student writes Pynini as its manual teaches, and either it works or they are told where it does not."""

import pytest

from lemmatizer import Lemmatizer, compile_archive
from lemmatizer.errors import UsageError
from lemmatizer.workbench import explain

SPELLING = "grammars/spelling.py"
CONTEXT = 'VOWEL + "c", "^" + VOWEL, SIGMA_STAR'
ONE_COST = "k_insertion = 0.5\n"


def best(far, word, **costs):
    (reading,) = Lemmatizer(far, costs=costs).analyze(word, 1)
    return reading.lemma, reading.cost


def test_the_exercise_compiles_without_a_warning(draft):
    assert draft.compile() == (0, [])


@pytest.mark.parametrize(
    "body",
    [
        f'return cdrewrite(insert("k") + costs.k_insertion, {CONTEXT})',
        f'return pynini.cdrewrite(add_weight(insert("k"), costs.k_insertion), {CONTEXT}, direction="rtl")',
        f'return cdrewrite(pynini.accep("", costs.k_insertion) + insert("k"), {CONTEXT}, mode="opt")',
        f'k = SIGMA_STAR\nk @= cdrewrite(string_map([("", "k", costs.k_insertion)]), {CONTEXT})\nreturn k',
    ],
)
def test_a_named_cost_stands_wherever_a_weight_does(draft, body):
    draft.add_rule(body, ONE_COST)
    assert draft.compile() == (0, [])
    assert best(draft.far, "panicked") == ("panic", 0.5)
    assert best(draft.far, "panicked", k_insertion=2) == ("panic", 2)
    reading = explain(Lemmatizer(draft.far), "panicked").readings[0]
    assert (reading.rules, reading.payments["k_insertion"]) == ((("k_insertion", "fired"),), (1, 0.5))


@pytest.mark.parametrize(
    "change", ['insert("k", weight=2)', 'add_weight(insert("k"), 2)', 'insert("k") + accep("", weight=2)']
)
@pytest.mark.slow
def test_a_bare_number_as_a_weight_is_paid(draft, change):
    draft.add_rule(f"return cdrewrite({change}, {CONTEXT})", costs="")
    assert draft.compile() == (0, [])
    assert best(draft.far, "panicked") == ("panic", 2)


@pytest.mark.parametrize(
    "change",
    [
        'delete("k", weight=costs.k_insertion).invert()',
        'cross("", accep("k", weight=costs.k_insertion))',
        'insert("k", weight=float(costs.k_insertion))',
        'pynini.shortestpath(insert("k", weight=costs.k_insertion) | insert("q", weight=1))',
    ],
)
@pytest.mark.slow
def test_a_cost_that_no_feature_label_can_follow_stays_a_weight(draft, change):
    draft.add_rule(f"return cdrewrite({change}, {CONTEXT})", ONE_COST)
    assert draft.compile() == (0, [])
    assert best(draft.far, "panicked", no_suffix=1, skip_doubling=1) == ("panic", 0.5)
    assert Lemmatizer(draft.far)._grammar.untraced_costs == ["k_insertion"]
    with pytest.raises(UsageError, match="k_insertion is built in as a weight"):
        Lemmatizer(draft.far, costs={"k_insertion": 1})
    compile_archive(draft.far, grammar=draft.folder, costs={"k_insertion": 0.75})
    assert best(draft.far, "panicked") == ("panic", 0.75)


def in_format_1(folder):
    entry = folder / "grammars" / "__init__.py"
    entry.write_text(entry.read_text().replace("GRAMMAR_FORMAT = 2\nVERIFY = False", "GRAMMAR_FORMAT = 1"))
    assert "GRAMMAR_FORMAT = 1" in entry.read_text()
    return folder


@pytest.mark.slow
def test_the_at_sign_keeps_the_costs_in_format_1_too(make_small_grammar, small_far, tmp_path):
    in_format_1(make_small_grammar(tmp_path))
    ours, expected = Lemmatizer(compile_archive(tmp_path / "at.far", grammar=tmp_path)), Lemmatizer(small_far)
    for word in ["hugging", "hoping", "foxes"]:
        assert ours.analyze(word) == expected.analyze(word)


@pytest.mark.slow
def test_loops_of_different_weights_compile(draft):
    loops = "closure(add_weight(LETTER, 1), 1) + last | closure(add_weight(LETTER, 2), 1) + 'zz'"
    draft.edit("grammars/inflection.py", "closure(LETTER, 1) + last", loops)
    assert draft.compile() == (0, [])
    assert best(draft.far, "wugged") == ("wug", 11)


@pytest.mark.slow
def test_a_generated_symbol_can_be_a_boundary(draft):
    draft.edit(SPELLING, 'union("^", "#")', 'union("^", "#", "[Verb]")')
    draft.edit(
        "grammars/inflection.py",
        "word = lemma + ending(cell)",
        'word = cross("", "[Verb]") + lemma + ending(cell)',
    )
    assert draft.compile() == (0, [])
    assert explain(Lemmatizer(draft.far), "baked").readings[0].morphemic == "[Verb]bake^ed#"


HELPER = f"def rule(change, cost): return cdrewrite({{}}, {CONTEXT})\nreturn rule(insert('k'),\ncost={{}})"


@pytest.mark.parametrize(
    ("body", "culprit", "cause"),
    [
        (f'return cdrewrite(insert("k", weight=-2), {CONTEXT})', "-2", "the weight -2 would break"),
        (f'return cdrewrite(string_map([("", "k", "-2")]), {CONTEXT})', "-2", "the weight -2 would break"),
        (HELPER.format("add_weight(change, cost)", -2), "cost=-2", "the weight -2 would break"),
        (HELPER.format("change + cost", 0.5), "cost=0.5", "0.5 is a number, where an FST"),
        (
            f'return cdrewrite(insert("k").set_final(1, -2), {CONTEXT})',
            "def k_ins",
            "k_insertion has the weight",
        ),
        ('return accep("ı", token_type="utf8")', "utf8", "a grammar's labels are bytes"),
    ],
)
@pytest.mark.slow
def test_an_error_is_at_the_students_own_line(draft, body, culprit, cause):
    draft.add_rule(body, costs="")
    status, (said,) = draft.compile()
    assert (status, draft.far.exists()) == (1, False)
    assert said.startswith(draft.place_of(SPELLING, culprit) + cause)


@pytest.mark.slow
def test_format_1_compiles_a_negative_weight_with_a_warning(make_small_grammar, run, tmp_path):
    file = in_format_1(make_small_grammar(tmp_path)) / "grammars" / "inflection" / "spelling.py"
    text = file.read_text(encoding="utf-8")
    file.write_text(text.replace('insert("k")', 'insert("k", weight=-2)'), encoding="utf-8")
    line = text[: text.index('insert("k")')].count("\n") + 1
    result = run("compile", "--grammar", tmp_path)
    assert (result.exit_code, f"spelling.py:{line}: the weight -2" in result.stderr) == (0, True)


@pytest.mark.parametrize("weight", ["costs.k_insertion", "None"])
@pytest.mark.parametrize(
    ("inserted", "left", "culprit", "cause"),
    [
        (
            "k",
            "[aeiou]c",
            "[aeiou]",
            'to Pynini, [aeiou] is one symbol; for any one of its letters, write union(*"aeiou")',
        ),
        ("K", "ic", '"K"', "no word of the grammar has 'K'"),
        ("k", "c#", "def k_ins", "its context is never met, or a later rule rejects what it writes"),
    ],
)
@pytest.mark.slow
def test_a_rule_that_can_never_fire_gets_a_warning(draft, weight, inserted, left, culprit, cause):
    body = (
        f'change = insert("{inserted}", weight={weight})\nreturn cdrewrite(change, "{left}", "^", SIGMA_STAR)'
    )
    draft.add_rule(body, "" if weight == "None" else ONE_COST)
    expected = [f"{draft.place_of(SPELLING, culprit)}the rule k_insertion can never fire: {cause}"]
    if weight != "None":
        expected.append(f"{draft.place_of(SPELLING, weight)}no path pays the cost k_insertion")
    assert draft.compile() == (0, expected)
    assert draft.compile() == (0, expected)  # though nothing is rebuilt


@pytest.mark.parametrize("item", ["k_rule(costs)", "K_RULE", 'cdrewrite(insert("K"), "c", "^", SIGMA_STAR)'])
@pytest.mark.slow
def test_a_dead_rule_is_found_however_it_is_listed(draft, item):
    draft.edit(SPELLING, '"doubling": ', f'"k_insertion": {item},\n"doubling": ')
    rule = 'cdrewrite(insert("K"), "c", "^", SIGMA_STAR)'
    definitions = {
        "k_rule(costs)": f"def k_rule(costs):\n    return {rule}\n",
        "K_RULE": f"K_RULE = {rule}\n",
    }
    draft.append(SPELLING, definitions.get(item, ""))
    _, (said,) = draft.compile()
    assert said.startswith(draft.place_of(SPELLING, '"K"') + "the rule k_insertion can never fire")


def test_a_cost_that_the_grammar_never_names_gets_a_warning(draft):
    draft.append("data/costs.toml", "idle = 1\n")
    assert draft.compile() == (
        0,
        [f"{draft.place_of('data/costs.toml', 'idle')}no path pays the cost idle"],
    )


@pytest.mark.parametrize("size", [5000, 10])
@pytest.mark.parametrize(("row", "word"), [("niño\tV", "niño"), ("wend\tV\tPast=wéñt", "wéñt")])
@pytest.mark.slow
def test_an_entry_that_can_be_no_word_gets_a_warning(draft, monkeypatch, size, row, word):
    monkeypatch.setattr("lemmatizer._compiler.running.checks._SMALL_LEXICON", size)
    draft.append(table := "data/lexicon/verbs.tsv", f"{row}\n")
    letter = next(letter for letter in word if not letter.isascii())
    expected = f"{draft.place_of(table, word)}{word} can be no word: the alphabet lacks {letter!r}"
    assert draft.compile() == (0, [expected])


@pytest.mark.parametrize(
    ("file", "old", "new", "cause"),
    [
        ("grammars/inflection.py", "cross(cell.tags,", "cross(cell.tags + 'x',", "does not end in the tags"),
        (SPELLING, "closure(LETTER | BOUNDARY)", "closure(LETTER)", "the rule doubling lets no word through"),
        (SPELLING, "return cdrewrite(double", "cdrewrite(double", "does a function lack its `return`?"),
        (
            "grammars/inflection.py",
            "stem + endings",
            "stem + closure(cross('a', '')) + endings",
            "endless outputs",
        ),
        (SPELLING, '"doubling": ', '"generate": ', "a rule cannot be named 'generate'"),
    ],
)
def test_a_grammar_that_could_not_be_used_is_refused(draft, file, old, new, cause):
    draft.edit(file, old, new)
    status, (said,) = draft.compile()
    assert (status, cause in said) == (1, True)


def test_an_epsilon_cycle_is_refused_in_a_grammar_that_is_not_verified(draft):
    draft.append("grammars/__init__.py", "VERIFY = False\n")
    draft.edit("grammars/inflection.py", "stem + endings", "stem + closure(cross('a', '')) + endings")
    status, (said,) = draft.compile()
    assert (status, "the analyzer gives one input endless outputs" in said) == (1, True)
