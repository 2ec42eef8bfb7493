"""The expected information gain of each step that a scholar could take next.

A step yields an outcome, such as a verdict or a count, whose mean depends on the parameters.
Taking outcomes and targets as jointly normal, with the moments of the posterior draws, the gain
is -log2(1 - R²) / 2 bits, where R² is the share of the outcome's variance that the targets explain.
"""

from collections.abc import Iterator, Mapping
from typing import NamedTuple

import numpy as np

from python_udfs.statistics.corpus import TIERS, Corpus

Draws = Mapping[str, np.ndarray]

RESEARCH_YIELD = 20  # the most references that research on one work is expected to add
# Beyond this many steps of a kind, the draws are too few to tell how works inform each other.
JOINTLY_PLANNED_STEPS = 300


class Step(NamedTuple):
    action: str
    work: int
    tier: str | None
    turn: int  # 1 for the first such step on this work and tier
    gain: float


def possible_steps(corpus: Corpus, draws: Draws) -> Iterator[Step]:
    """Every open step, with its gain given the better steps of the same action."""
    targets = _targets(corpus, draws)
    is_studied = ~corpus.is_control
    allusions = draws["rate"] * corpus.exposure

    precision = draws["precision"].reshape(len(targets), -1)
    # A look-up settles a finding only when it is real and someone has written about it.
    true_findings = (draws["precision"].mean(axis=0) * corpus.findings)[is_studied].sum()
    noted_share = min((corpus.found[is_studied].sum() + 1) / (true_findings + 2), 1.0)
    for action, chance, open_findings in (
        ("review", precision, corpus.to_review),
        ("look up", precision * noted_share, corpus.to_look_up),
    ):
        noise = (chance * (1 - chance)).mean(axis=0)
        turns = (open_findings * is_studied[:, None]).ravel()
        for cell, turn, gain in planned_gains(targets, chance, noise, turns):
            work, tier = divmod(cell, len(TIERS))
            yield Step(action, work, TIERS[tier], turn, gain)

    scan_finds = draws["scan_rate"] * corpus.exposure
    sensitivity = draws["sensitivity"]
    new_references = np.clip(np.median(allusions, axis=0) - corpus.attested, 0.1, RESEARCH_YIELD)
    recall_noise = (sensitivity * (1 - sensitivity)).mean(axis=0) / new_references
    # Counts are skewed. Their root is nearer normal, with a Poisson variance of a quarter.
    scan_outcome, scan_noise = np.sqrt(scan_finds + 3 / 8), np.full(len(is_studied), 1 / 4)
    for action, outcome, noise, is_open in (
        ("scan in full", scan_outcome, scan_noise, is_studied & ~corpus.is_scanned),
        ("research", sensitivity, recall_noise, is_studied),
    ):
        for work, turn, gain in planned_gains(targets, outcome, noise, is_open.astype(int)):
            yield Step(action, work, None, turn, gain)


def planned_gains(
    targets: np.ndarray, means: np.ndarray, noise: np.ndarray, turns: np.ndarray
) -> Iterator[tuple[int, int, float]]:
    """(outcome, turn, bits) for outcomes that can each be observed `turns` times.

    `targets` and `means` have a row for each draw; `noise` is the variance of an observation
    about its mean. The best is taken first, and the rest are weighed as if it had been seen.
    """
    is_open = np.flatnonzero(turns)
    if not len(is_open):
        return
    noise, turns = np.maximum(noise[is_open], 1e-12), turns[is_open]
    centred = (means[:, is_open] - means[:, is_open].mean(axis=0)) / np.sqrt(len(means))
    basis = np.linalg.qr(targets - targets.mean(axis=0)).Q
    residual = centred - basis @ (basis.T @ centred)
    # An outcome's variance, and its variance were the targets known: the gain is their log ratio.
    overall, given_targets = _Variances(centred), _Variances(residual)
    taken = np.zeros_like(turns)

    def bits(variance: np.ndarray, least: np.ndarray, noise: np.ndarray) -> np.ndarray:
        return np.maximum(np.log2((variance + noise) / (least + noise)) / 2, 0.0)

    for _ in range(min(JOINTLY_PLANNED_STEPS, turns.sum())):
        gains = np.where(taken < turns, bits(overall.left, given_targets.left, noise), -1.0)
        best = int(gains.argmax())
        taken[best] += 1
        yield int(is_open[best]), int(taken[best]), float(gains[best])
        overall.observe(best, noise[best])
        given_targets.observe(best, noise[best])

    for index in np.flatnonzero(taken < turns):
        earlier = np.arange(turns[index] - taken[index]) / noise[index]
        variance, least = overall.left[index], given_targets.left[index]
        gains = bits(
            variance / (1 + earlier * variance), least / (1 + earlier * least), noise[index]
        )
        for turn, gain in enumerate(gains, start=taken[index] + 1):
            yield int(is_open[index]), turn, float(gain)


class _Variances:
    """What is left of each outcome's variance as noisy observations come in."""

    def __init__(self, centred: np.ndarray) -> None:
        self._covariance = centred.T @ centred
        self._updates = np.zeros((JOINTLY_PLANNED_STEPS, centred.shape[1]))
        self._seen = 0
        self.left = self._covariance.diagonal().copy()

    def observe(self, index: int, noise: float) -> None:
        earlier = self._updates[: self._seen]
        covariance = self._covariance[index] - earlier[:, index] @ earlier
        self._updates[self._seen] = covariance / np.sqrt(self.left[index] + noise)
        self.left = np.maximum(self.left - self._updates[self._seen] ** 2, 0.0)
        self._seen += 1


def _targets(corpus: Corpus, draws: Draws) -> np.ndarray:
    """What the study asks: its effects, or with no covariates the rate over all its works."""
    reported = [index for index, term in enumerate(corpus.covariates) if term.is_reported]
    if reported:
        return draws["effects"][:, reported]
    return np.log(draws["rate"] @ (corpus.exposure * ~corpus.is_control))[:, None]
