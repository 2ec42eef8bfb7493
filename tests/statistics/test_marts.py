"""The statistics of the sample study, through the command line and the real sampler."""

import pytest

from tests.support import query, run_allude
from warehouse.reviews import Verdict, record_verdicts

MARTS = (
    "calibration_counts",
    "corrected_rates",
    "covariate_effects",
    "sensitivity_by_stratum",
    "convergence_checks",
    "next_steps",
)


@pytest.mark.parametrize("mart", MARTS)
def test_with_the_statistics_off_a_mart_is_empty(sample_study, mart):
    assert query(sample_study, f"from {mart}") == []


def test_references_and_reviews_correct_the_rates(study_copy, tmp_path):
    pytest.importorskip("numpyro")
    allusions = query(
        study_copy,
        "select finding_id from findings where is_counted and is_textual "
        "and allusion_type is distinct from 'reference' order by finding_id",
    )
    reviewed = [row["finding_id"] for row in allusions[::2]]
    record_verdicts(study_copy, "tester", [Verdict(found, "accept") for found in reviewed])
    with (study_copy.root / "references.csv").open("a", encoding="utf-8") as table:
        # No finding names these verses, so they bring recall down to about a half.
        for verse in range(1, 16):
            table.write(f"dry-year,The meek shall inherit the dirt,Ezra 2:{verse},,,,Test\n")

    settings = ("--set", "statistics=true", "--set", "covariates=year")
    result = run_allude("run", "--study", study_copy.root, *settings)
    assert result.exit_code == 0, result.output
    assert "year, per 10 (rate ratio)" in result.stdout

    rates = {rate["work_id"]: rate for rate in query(study_copy, "from corrected_rates")}
    assert sum(rate["findings"] for rate in rates.values()) == len(allusions)
    assert {rate["correction"] for rate in rates.values()} == {"misses and false alarms"}
    missed_most = rates["dry-year"]
    assert missed_most["corrected_rate"] > 1.2 * missed_most["raw_rate"]
    assert all(row["is_converged"] for row in query(study_copy, "from convergence_checks"))

    (overall,) = query(study_copy, "from sensitivity_by_stratum where stratum = 'all works'")
    recall = overall["found"] / overall["attested"]
    assert overall["sensitivity_low"] < recall < overall["sensitivity_high"]

    steps = query(study_copy, "from next_steps order by step_rank")
    assert {step["action"] for step in steps} >= {"review", "scan in full", "research"}
    to_review = sorted(step["finding_id"] for step in steps if step["action"] == "review")
    assert to_review == [row["finding_id"] for row in allusions[1::2]]

    plot = tmp_path / "plot.svg"
    assert run_allude("export", plot, "--study", study_copy.root).exit_code == 0
    assert "Dry Year (1936)" in plot.read_text(encoding="utf-8")
