"""Each rule alone, as the archive holds it."""

import pytest

from lemmatizer._archive import Archive
from lemmatizer._runtime.compiled_grammar import CompiledGrammar

RULES = {
    "e_insertion": "fox^s#>fox^es# watch^s#>watch^es# try^s#>try^es# "
    "potato{takes-es}^s#>potato{takes-es}^es# cat^s# play^s# piano^s# stomach{hard-ch}^s#",
    "y_replacement": "try^ed#>tri^ed# try^es#>tri^es# happy^er#>happi^er# try^ing# play^ed# shy{keeps-y}^er#",
    "doubling": "hug^ing#>hugg^ing# quit^ed#>quitt^ed# gyp^ed#>gypp^ed# re=plan^ed#>re=plann^ed# "
    "prefer{doubles}^ed#>preferr{doubles}^ed# offer^ed# rain^ed# fix^ed# hug^s# gas^es# bus{single}^ed#",
    "k_insertion": "panic^ed#>panick^ed# picnic^ing#>picnick^ing# panic^s# sync^ed#",
    "ie_to_y": "lie^ing#>ly^ing# lie^ed# sortie{keeps-e}^ing#",
    "e_deletion": "make^ing#>mak^ing# agree^ed#>agre^ed# argue^ing#>argu^ing# agree^ing# hoe^ing# dye^ing# "
    "singe{keeps-e}^ing# singe{keeps-e}^ed#>sing{keeps-e}^ed# make^s#",
    "bare_apostrophe": "cat^s^'s#>cat^s^'# fox^es^'s#>fox^es^'# boss^'s# James^'s# men^'s#",
    "dropped_g": "talk^ing# nothing#",
    "plural_pattern": "cactus{classical}^s#>cacti# knife{mutates}^s#>knive^s# "
    "stigma{long-stem}^s#>stigmata# cat{classical}^s#>cat^s# cactus^s#",
}


@pytest.fixture(scope="module")
def apply(small_far):
    archive = Archive(small_far)

    def labels(text):
        for byte, shown in CompiledGrammar(archive).facts["symbols"].items():
            text = text.replace(shown, chr(int(byte)))
        return text

    return archive, labels


def test_every_rule_is_tested(apply):
    assert RULES.keys() == {name for name, _ in CompiledGrammar(apply[0]).facts["rules"]}


@pytest.mark.parametrize(("rule", "case"), [(rule, case) for rule in RULES for case in RULES[rule].split()])
def test_a_rule_applies_in_its_context_and_nowhere_else(apply, rule, case):
    archive, labels = apply
    given, _, changed = case.partition(">")
    assert archive.search(rule).best(labels(given)) == labels(changed or given)


def test_a_rule_can_be_skipped_at_its_cost(apply):
    archive, _ = apply
    costs = archive.manifest["costs"]
    assert archive.search("k_insertion").paths("panic^ed#") == [
        ("panick^ed#", pytest.approx(costs["k_insertion"], abs=1e-3)),
        ("panic^ed#", pytest.approx(costs["skip_k_insertion"], abs=1e-3)),
    ]
