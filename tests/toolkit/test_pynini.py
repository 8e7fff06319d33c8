"""The functions that carry marks, against Pynini's own with plain weights."""

import random

import pynini
import pytest
from lemmatizer._compiler.agreement import Relation

from lemmatizer.toolkit import Costs, _pynini
from lemmatizer.toolkit._costs import Ledger

VALUES = {"one": 1.0, "two": 2.5, "three": 0.25}
SIGMA_STAR = pynini.union(*"abc").closure().optimize()


def relation(fst, ledger):
    return Relation("rule", fst, ledger.labels, VALUES, labels_on_input=True)


def random_rule(chance, functions, weight_of):
    def text():
        return "".join(chance.choices("abc", k=chance.choice([0, 1, 1, 2])))

    read = text()
    change = functions.string_map(
        [(read, text(), weight_of(chance.choice(list(VALUES)))) for _ in range(chance.randint(1, 2))]
    )
    left, right = chance.choice(["", "", "[BOS]"]) + text(), text() + chance.choice(["", "", "[EOS]"])
    direction, mode = chance.choice(["ltr", "rtl", "sim"]), chance.choice(["obl", "opt"])
    return functions.cdrewrite(change, left, right, SIGMA_STAR, direction, mode)


def test_random_cascades_of_rules():
    ledger, differing = Ledger(VALUES), 0
    for seed in range(60):
        built = []
        for functions, weight_of in [
            (_pynini, Costs(VALUES, ledger)),
            (pynini, lambda name: str(VALUES[name])),
        ]:
            chance = random.Random(seed)
            rules = [random_rule(chance, functions, weight_of) for _ in range(2)]
            built.append(relation(functions.compose(*rules), ledger))
        assert built[0] == built[1], seed
        differing += built[0] != relation(SIGMA_STAR, ledger)
    assert differing > 50


@pytest.mark.parametrize(
    ("weight", "value", "read_as_numbers"),
    [
        ("costs.two", 2.5, ""),
        ("costs.one + costs.two + 1", 4.5, ""),
        ("3 * costs.three + costs.two / 2", 2, ""),
        ("sum([costs.one, costs.two])", 3.5, ""),
        ("costs.two - costs.one", 1.5, "one two"),
        ("costs.two * costs.two", 6.25, "two"),
        ("f'{costs.three:.2f}'", 0.25, "three"),
        ("pynini.Weight('tropical', costs.one)", 1, "one"),
        ("1 if costs.two > 2 else 0", 1, "two"),
    ],
)
def test_arithmetic_on_costs(weight, value, read_as_numbers):
    ledger = Ledger(VALUES)
    weighted = _pynini.accep("a", weight=eval(weight, {"costs": Costs(VALUES, ledger), "pynini": pynini}))
    assert relation(weighted, ledger) == relation(pynini.accep("a", weight=value), ledger)
    assert ledger.read == set(read_as_numbers.split())


def test_a_cost_can_be_used_twice():
    ledger = Ledger(VALUES)
    cost, add_weight = Costs(VALUES, ledger).two, _pynini.stand_in_for(pynini.lib.pynutil).add_weight
    both = add_weight("a", cost) | add_weight("b", cost)
    assert relation(both, ledger) == relation(pynini.union("a", "b") + pynini.accep("", weight=2.5), ledger)
