import pytest

from data.fit_segments.minimum_risk import Hypothesis, fit, gain


def test_a_right_answer_gains_most():
    gold = ("un", "happy", "ness")
    assert gain(gold, gold) > gain(("unhappy", "ness"), gold) > gain(("unhappiness",), gold)


@pytest.mark.parametrize(("right", "wrong"), [("split", "whole"), ("whole", "split")])
def test_the_cost_of_the_better_hypothesis_falls_to_its_lower_bound(right, wrong):
    words = [[Hypothesis({right: 1}, 1.0), Hypothesis({wrong: 1}, -1.0)]] * 20
    costs = fit(words, {"split": 0.5, "whole": 0.5, "unused": 2.0}, [-1.0], l2=0.5, lower_bound=0)
    assert (costs[right], costs["unused"]) == (0, 2) and costs[wrong] > 1
