"""The functions that carry feature labels, against Pynini's own with numbers as weights."""

import random

import pynini
import pytest

from lemmatizer._compiler.running.equivalence import Relation
from lemmatizer.toolkit import Costs
from lemmatizer.toolkit._tracing import wrappers
from lemmatizer.toolkit._tracing.tracer import Tracer

VALUES = {"one": 1.0, "two": 2.5, "three": 0.25}
SIGMA_STAR = pynini.union(*"abc").closure().optimize()


def tracing_all():
    tracer = Tracer(VALUES)
    tracer.traced_costs = VALUES
    return tracer


def relation(fst, tracer):
    return Relation("rule", fst, tracer.labels, VALUES, labels_on_input=True)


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


@pytest.mark.slow
def test_random_cascades_of_rules():
    tracer, differing = tracing_all(), 0
    for seed in range(60):
        built = []
        for functions, weight_of in [
            (wrappers, Costs(VALUES, tracer)),
            (pynini, lambda name: str(VALUES[name])),
        ]:
            chance = random.Random(seed)
            rules = [random_rule(chance, functions, weight_of) for _ in range(2)]
            built.append(relation(functions.compose(*rules), tracer))
        assert built[0] == built[1], seed
        differing += built[0] != relation(SIGMA_STAR, tracer)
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
    tracer = tracing_all()
    weighted = wrappers.accep("a", weight=eval(weight, {"costs": Costs(VALUES, tracer), "pynini": pynini}))
    assert relation(weighted, tracer) == relation(pynini.accep("a", weight=value), tracer)
    assert tracer.read_as_numbers == set(read_as_numbers.split())


def test_a_cost_can_be_used_twice():
    tracer = tracing_all()
    cost, add_weight = Costs(VALUES, tracer).two, wrappers.wrapped_module(pynini.lib.pynutil).add_weight
    both = add_weight("a", cost) | add_weight("b", cost)
    assert relation(both, tracer) == relation(pynini.union("a", "b") + pynini.accep("", weight=2.5), tracer)
