"""Fit on a study's reference table, and save the weights into the study."""

from scipy.special import logit

from python_udfs.errors import AlludeError
from python_udfs.seeds import read_seed
from python_udfs.settings import load_settings
from python_udfs.study import Study
from warehouse.fitting.examples import shortlisted_examples
from warehouse.fitting.regression import fit
from warehouse.fitting.weights import (
    as_strict_as,
    free_evidence,
    seed_weights,
    write_seed,
    write_weights,
)

LEAST_REFERENCES = 20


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

    write_seed(
        study.seeds_dir / "fitted_references.csv", [{"reference_key": k} for k in fitted_keys]
    )
    write_weights(study, seed, weights)
    return (
        f"Fitted {len(free)} weights on {len(examples.references):,} of the table's "
        f"{len(keys):,} usable rows; the search never shortlists the rest.\n"
        f"They are in {study.seeds_dir / 'score_weights.csv'}, and the next run uses them.\n"
        "Recall on these rows will now flatter the search, so the recall marts flag them."
    )
