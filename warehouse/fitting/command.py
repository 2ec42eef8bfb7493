"""Fit on a study's reference table, and save the weights into the study."""

import csv
from collections.abc import Mapping, Sequence
from pathlib import Path

import numpy as np
from scipy.special import logit

from python_udfs.errors import AlludeError
from python_udfs.seeds import read_seed
from python_udfs.settings import load_settings
from python_udfs.study import Study
from warehouse.files import replacing
from warehouse.fitting.examples import Examples, shortlisted_examples
from warehouse.fitting.regression import fit, log_odds

LEAST_REFERENCES = 20
FIXED_CHANNEL = "fixed"

Seed = Sequence[Mapping[str, str]]


def fit_weights(study: Study, fresh: bool) -> str:
    seed = read_seed(study, "score_weights")
    current = seed_weights(seed)
    free = free_evidence(seed)
    examples = shortlisted_examples(study)
    keys = examples.reference_keys
    if len(examples.references) < LEAST_REFERENCES:
        raise AlludeError(
            f"The search shortlists {len(examples.references)} rows of the reference table, "
            f"and a fit needs {LEAST_REFERENCES}. The weights are unchanged."
        )
    start = current | dict.fromkeys(free, 0.0) if fresh else current
    least = logit(load_settings(study)["moderate_score"])
    weights = as_strict_as(current, fit(examples, start, free), examples, least)
    earlier = [] if fresh else read_seed(study, "fitted_references")
    fitted_keys = sorted(keys | {row["reference_key"] for row in earlier})

    _write(study.seeds_dir / "fitted_references.csv", [{"reference_key": k} for k in fitted_keys])
    write_weights(study, seed, weights)
    return (
        f"Fitted {len(free)} weights on {len(examples.references):,} of the table's "
        f"{len(keys):,} usable rows; the search never shortlists the rest.\n"
        f"They are in {study.seeds_dir / 'score_weights.csv'}, and the next run uses them.\n"
        "Recall on these rows will now flatter the search, so the recall marts flag them."
    )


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
    _write(study.seeds_dir / "score_weights.csv", rows)


def _write(path: Path, rows: Seed) -> None:
    with replacing(path) as draft, draft.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, list(rows[0]), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
