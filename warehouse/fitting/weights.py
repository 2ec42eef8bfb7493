"""The seed score_weights, read and written."""

import csv
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np

from python_udfs.errors import AlludeError
from python_udfs.study import Study
from warehouse.files import replacing
from warehouse.fitting.examples import Examples
from warehouse.fitting.regression import log_odds

FIXED_CHANNEL = "fixed"

Seed = Sequence[Mapping[str, str]]


def seed_weights(seed: Seed) -> dict[str, float]:
    try:
        return {row["evidence"]: float(row["weight"]) for row in seed}
    except ValueError as error:
        raise AlludeError(f"score_weights.csv: a weight is not a number ({error}).") from None


def free_evidence(seed: Seed) -> set[str]:
    return {row["evidence"] for row in seed if row["channel"] != FIXED_CHANNEL}


def as_strict_as(
    former: Mapping[str, float], weights: Mapping[str, float], examples: Examples, threshold: float
) -> dict[str, float]:
    """`weights` with a baseline that lets as many pairs over the threshold as `former` did.

    A reference table is never complete, so it cannot say how common allusions are.
    """
    passed = int((log_odds(examples, former) >= threshold).sum())
    last_to_pass = np.sort(log_odds(examples, weights))[-max(passed, 1)]
    return {**weights, "baseline": weights.get("baseline", 0.0) + threshold - last_to_pass}


def write_weights(study: Study, seed: Seed, weights: Mapping[str, float]) -> None:
    rows = [{**row, "weight": f"{weights[row['evidence']]:.3f}"} for row in seed]
    write_seed(study.seeds_dir / "score_weights.csv", rows)


def write_seed(path: Path, rows: Seed) -> None:
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
