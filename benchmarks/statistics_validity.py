"""Test the statistics on simulated corpora with known truth.

    python -m benchmarks.statistics_validity [coverage] [order]

Each fit is one chain of the product's own sampler. The exit status is 1 if a claim fails.
"""

import sys
from collections import Counter, defaultdict
from collections.abc import Sequence

import numpy as np

from benchmarks.simulated_corpora import SERMONIC, TREND, Scenario, after_steps, simulate
from python_udfs.settings import default_settings
from python_udfs.statistics.corpus import Corpus
from python_udfs.statistics.information import Draws, Step, possible_steps
from python_udfs.statistics.preflight import COST_SETTINGS
from python_udfs.statistics.sampling import sample_chain

COVERAGE_CORPORA = 400  # so that chance moves a coverage by 1.5 points, in a band of ten
TREND_CORPORA, EASY_FIRST_CORPORA, ORDER_CORPORA = 20, 10, 10
COSTS = {action: default_settings()[setting] for action, setting in COST_SETTINGS.items()}


def fit(corpus: Corpus, seed: int, corrected: bool = True, draws: int = 600) -> Draws:
    return sample_chain(corpus, misses=corrected, false_alarms=corrected, draws=draws, seed=seed)


def interval(draws: np.ndarray) -> np.ndarray:
    return np.quantile(draws, [0.05, 0.5, 0.95], axis=0)


def rate_ratios(corpus: Corpus, draws: Draws) -> np.ndarray:
    """The low end, median and high end of each effect."""
    return interval(np.exp(draws["effects"] * [term.step for term in corpus.covariates]))


def covers(bounds: np.ndarray, truth: np.ndarray | float) -> np.ndarray:
    return (bounds[0] <= truth) & (truth <= bounds[2])


def coverage() -> bool:
    covered: dict[str, list[bool]] = defaultdict(list)
    trends: dict[str, list[np.ndarray]] = defaultdict(list)
    for seed in range(COVERAGE_CORPORA):
        truth = simulate(Scenario(), seed)
        corpus, is_studied = truth.corpus, ~truth.corpus.is_control
        draws = fit(corpus, seed)
        effects = rate_ratios(corpus, draws)
        covered["trend"].append(bool(covers(effects[:, 0], TREND)))
        covered["genre effect"].append(bool(covers(effects[:, 1], SERMONIC)))
        for name, values in (("rate", truth.rate), ("sensitivity", truth.sensitivity)):
            covered[f"{name} of a work"].extend(covers(interval(draws[name]), values)[is_studied])
        if seed < TREND_CORPORA:
            trends["corrected"].append(effects[:, 0])
            trends["raw"].append(rate_ratios(corpus, fit(corpus, seed, corrected=False))[:, 0])
    for seed in range(EASY_FIRST_CORPORA):
        truth = simulate(Scenario(easy_first=2), seed)
        corpus, draws = truth.corpus, fit(truth.corpus, seed)
        trends["corrected, easy ones noted twice as often"].append(rate_ratios(corpus, draws)[:, 0])
        is_covered = covers(interval(draws["rate"]), truth.rate)[~corpus.is_control]
        covered["rate, easy ones noted twice as often"].extend(is_covered)

    print("Coverage of 90% intervals")
    for name, hits in covered.items():
        print(f"  {name}: {np.mean(hits):.1%} of {len(hits)}")
    print(f"Trend per decade (truth {TREND - 1:+.1%})")
    for name, found in trends.items():
        bounds = np.array(found).T
        print(
            f"  {name}: mean {bounds[1].mean() - 1:+.1%}; of {len(found)} intervals "
            f"{covers(bounds, TREND).sum()} hold the truth, {(bounds[2] < 1).sum()} show a fall"
        )
    errors = {name: abs(np.mean(found, axis=0)[1] - TREND) for name, found in trends.items()}
    is_calibrated = [0.85 <= np.mean(h) <= 0.95 for n, h in covered.items() if "easy" not in n]
    return all(is_calibrated) and errors["corrected"] < errors["raw"] / 4


def order() -> bool:
    unreviewed = Scenario(("year",), controls=0, false_alarms=2, noted_share=0.8, reviewed_share=0)
    uncalibrated = Scenario(("year",), controls=0, noted_share=0.02, reviewed_share=0)
    print("Mean width of the trend's 90% interval, in points per decade")
    return all(
        [
            compare_orders(unreviewed, ["review"], budgets=[40, 160]),
            compare_orders(uncalibrated, list(COSTS), budgets=[2000]),
        ]
    )


def compare_orders(scenario: Scenario, actions: Sequence[str], budgets: Sequence[int]) -> bool:
    def width(corpus: Corpus, draws: Draws) -> float:
        return float(np.ptp(rate_ratios(corpus, draws)[:, 0]) * 100)

    at_start, widths = [], defaultdict(list)
    for seed in range(ORDER_CORPORA):
        truth = simulate(scenario, seed)
        draws = fit(truth.corpus, seed, draws=1000)
        at_start.append(width(truth.corpus, draws))
        steps = [step for step in possible_steps(truth.corpus, draws) if step.action in actions]
        ranked = sorted(steps, key=lambda step: -step.gain / COSTS[step.action])
        for name, listed in (("ranked", ranked), ("random", shuffled(steps, seed))):
            for budget in budgets:
                corpus = after_steps(truth, affordable(listed, budget), seed)
                widths[name, budget].append(width(corpus, fit(corpus, seed, draws=1000)))

    print(f"  {', '.join(actions)}: {np.mean(at_start):.2f} at the start")
    for budget in budgets:
        by_rank, by_chance = np.array(widths["ranked", budget]), np.array(widths["random", budget])
        error = (by_chance - by_rank).std(ddof=1) / np.sqrt(ORDER_CORPORA)
        print(
            f"    at a cost of {budget}: ranked {by_rank.mean():.2f}, random {by_chance.mean():.2f}"
            f" (standard error of the gap {error:.2f}); "
            f"narrower in {(by_rank < by_chance).sum()} of {ORDER_CORPORA}"
        )
    return all(np.mean(widths["ranked", b]) < np.mean(widths["random", b]) for b in budgets)


def shuffled(steps: Sequence[Step], seed: int) -> list[Step]:
    """A random order in which each action is as likely as another to come next."""
    sizes = Counter(step.action for step in steps)
    waits = np.random.default_rng(seed).exponential([sizes[step.action] for step in steps])
    return [steps[index] for index in waits.argsort()]


def affordable(steps: Sequence[Step], budget: float) -> list[Step]:
    taken = []
    for step in steps:
        if COSTS[step.action] <= budget:
            budget -= COSTS[step.action]
            taken.append(step)
    return taken


if __name__ == "__main__":
    parts = {"coverage": coverage, "order": order}
    claims_hold = [parts[name]() for name in sys.argv[1:] or parts]
    sys.exit(not all(claims_hold))
