import pytest

from data.fit_segments.choices import Option, fit, gain


def test_a_right_answer_gains_most():
    gold = ("un", "happy", "ness")
    assert gain(gold, gold) > gain(("unhappy", "ness"), gold) > gain(("unhappiness",), gold)


@pytest.mark.parametrize(("right", "wrong"), [("cut", "whole"), ("whole", "cut")])
def test_the_cost_of_the_better_option_falls_but_not_below_the_least(right, wrong):
    words = [[Option({right: 1}, 1.0), Option({wrong: 1}, -1.0)]] * 20
    costs = fit(words, {"cut": 0.5, "whole": 0.5, "unpaid": 2.0}, [-1.0], stiffness=0.5, least=0)
    assert (costs[right], costs["unpaid"]) == (0, 2) and costs[wrong] > 1
