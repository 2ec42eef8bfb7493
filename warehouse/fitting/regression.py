"""Logistic regression for a table that notes only some of the real allusions."""

from collections.abc import Collection, Mapping

import numpy as np
from scipy.optimize import minimize
from scipy.special import expit

from warehouse.fitting.examples import Examples

# An unnoted pair is often a real allusion, and a noted one is sometimes a slip.
_SHARE_NOTED = 0.2
_SHARE_OF_SLIPS = 1e-4
_PENALTY = 15.0
_LEAST_SPREAD = 0.3  # or rare evidence would escape the penalty
_ROUNDS = 3
_FULL_WEIGHT_REFERENCES = 80


def fit(
    examples: Examples,
    weights: Mapping[str, float],
    free: Collection[str],
    held_out: Collection[int] = (),
) -> dict[str, float]:
    """Refit the `free` weights, which stay at 0 or more and are drawn to their old values.

    Each work has its own intercept, since editors differ in how much they note. The other
    weights take no part: they correct for what editors leave unnoted, such as a set phrase.
    """
    is_free = np.array([name in free for name in examples.names])
    old = np.array([weights.get(name, 0.0) for name in examples.names])
    values = examples.values[:, is_free]
    spread = np.maximum(values.std(axis=0), _LEAST_SPREAD)
    scaled = (values - values.mean(axis=0)) / spread
    references = [rows for rows in examples.references if examples.works[rows[0]] not in held_out]
    is_unnoted = np.isin(examples.works, [examples.works[rows[0]] for rows in references])
    is_unnoted[np.concatenate(references)] = False
    unnoted = np.flatnonzero(is_unnoted)

    anchor = old[is_free] * spread
    fitted = anchor if anchor.any() else np.full_like(anchor, 0.2)
    for _ in range(_ROUNDS):
        # A reference may cover several pairs, and its best one stands for it.
        scores = scaled @ fitted
        noted = np.array([rows[np.argmax(scores[rows])] for rows in references])
        rows = np.concatenate([noted, unnoted])
        fitted = _maximise(scaled[rows], examples.works[rows], len(noted), anchor, fitted)
    names = [name for name in examples.names if name in free]
    return {**weights, **dict(zip(names, (fitted / spread).tolist(), strict=True))}


def log_odds(examples: Examples, weights: Mapping[str, float]) -> np.ndarray:
    return examples.values @ np.array([weights.get(name, 0.0) for name in examples.names])


def _maximise(
    values: np.ndarray,
    work_numbers: np.ndarray,
    noted_count: int,
    anchor: np.ndarray,
    start: np.ndarray,
) -> np.ndarray:
    """The first `noted_count` rows are the noted pairs."""
    works = np.unique(work_numbers, return_inverse=True)[1]
    width, work_count = len(anchor), works.max() + 1
    is_noted = np.arange(len(values)) < noted_count
    # One closely annotated work must not outvote the rest.
    noted_in_work = np.bincount(works[:noted_count])[works]
    votes = np.where(is_noted, np.minimum((_FULL_WEIGHT_REFERENCES / noted_in_work) ** 0.5, 2.5), 1)

    def loss(point: np.ndarray) -> tuple[float, np.ndarray]:
        drift = point[:width] - anchor
        real = expit(values @ point[:width] + point[width:][works])
        noted = _SHARE_OF_SLIPS + _SHARE_NOTED * real
        likelihood = np.where(is_noted, noted, 1 - noted)
        slope = np.where(is_noted, -1, 1) * votes * _SHARE_NOTED * real * (1 - real) / likelihood
        gradient = [values.T @ slope + _PENALTY * drift, np.bincount(works, slope)]
        return _PENALTY * drift @ drift / 2 - votes @ np.log(likelihood), np.concatenate(gradient)

    first = np.concatenate([start, np.full(work_count, -np.quantile(values @ start, 0.99))])
    bounds = [(0, None)] * width + [(-60, 10)] * work_count
    return minimize(loss, first, jac=True, method="L-BFGS-B", bounds=bounds).x[:width]
