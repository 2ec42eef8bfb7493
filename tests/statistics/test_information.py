import numpy as np
import pytest

from python_udfs.statistics.information import JOINTLY_PLANNED_STEPS, planned_gains

TARGET, OTHER = np.random.default_rng(0).normal(size=(2, 20_000))


def plan(means, turns, noise=1.0):
    noises = np.full(len(means), noise)
    return list(planned_gains(TARGET[:, None], np.column_stack(means), noises, np.array(turns)))


@pytest.mark.parametrize("turns", [1, 5, JOINTLY_PLANNED_STEPS + 50])
def test_gains_sum_to_the_mutual_information_of_a_normal_sample(turns):
    gains = [gain for _, _, gain in plan([TARGET], [turns], noise=4)]
    assert len(gains) == turns
    assert gains == sorted(gains, reverse=True)
    assert sum(gains) == pytest.approx(np.log2(1 + turns * TARGET.var() / 4) / 2)


def test_uncertainty_that_does_not_bear_on_the_target_is_worth_nothing():
    (first, _, gain), (_, _, idle_gain) = plan([10 * OTHER, TARGET], [1, 1])
    assert first == 1
    assert idle_gain < gain / 1000


def test_a_second_outcome_that_says_the_same_is_discounted():
    (_, _, first), (_, _, second) = plan([TARGET, TARGET], [1, 1], noise=0.01)
    assert second < first / 5


def test_closed_outcomes_are_not_offered():
    assert [outcome for outcome, _, _ in plan([TARGET, OTHER], [0, 1])] == [1]
    assert plan([TARGET], [0]) == []
