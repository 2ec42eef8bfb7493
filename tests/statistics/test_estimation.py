"""What is reported from given draws. The sampler itself runs in test_marts.py."""

import subprocess
import sys

import numpy as np
import pyarrow as pa
import pytest

from python_udfs.statistics.fit import fit_statistics
from python_udfs.study import PROJECT_DIR, Study
from tests.statistics.counts import tier, work


@pytest.fixture
def estimation(monkeypatch):
    """The module, with independent draws in place of the sampler, and a list of its fits."""
    pytest.importorskip("numpyro")
    from python_udfs.statistics import estimation

    def sample_chain(corpus, *, misses, false_alarms, draws, seed, chain):
        estimation.fits.append((misses, false_alarms))
        random, works = np.random.default_rng(chain), (len(corpus.work_ids),)
        shapes = dict.fromkeys(["typical_rate", "author_spread", "work_spread"], ())
        shapes |= dict.fromkeys(["rate", "sensitivity", "false_alarm_rate", "scan_rate"], works)
        shapes["precision"] = (*works, 3)
        sites = {name: random.random((draws, *shape)) for name, shape in shapes.items()}
        sites["rate"] += chain * estimation.drift
        return sites | {"diverging": np.zeros(draws, dtype=bool)}

    monkeypatch.setattr(estimation, "sample_chain", sample_chain)
    monkeypatch.setattr(estimation, "fits", [], raising=False)
    monkeypatch.setattr(estimation, "drift", 0, raising=False)
    return estimation


def fit(folder, *rows, settings=""):
    (folder / "works.csv").write_text("work,year\nonly,1851\n", encoding="utf-8")
    (folder / "study.yml").write_text(f"statistics: true\n{settings}", encoding="utf-8")
    attributes = pa.array([row["attributes"] for row in rows], pa.map_(pa.string(), pa.string()))
    counts = pa.Table.from_pylist(list(rows)).drop_columns("attributes")
    (result,) = fit_statistics(
        Study(folder), counts.append_column("attributes", attributes)
    ).to_pylist()
    return result


def test_without_calibration_data_it_says_that_it_cannot_correct(estimation, tmp_path, capsys):
    result = fit(tmp_path, work("only", strong=tier(10)))
    (rate,) = result["rates"]
    assert result["correction"] == "none"
    assert "Cannot correct the rates" in capsys.readouterr().err
    assert rate["corrected_rate"] is None and result["effects"][0]["corrected_effect"] is None
    # The tabled 90% limits of a Poisson count of 10 are 5.43 and 16.96.
    raw = [rate["raw_rate_low"], rate["raw_rate"], rate["raw_rate_high"]]
    assert raw == pytest.approx([5.43 / 5, 2, 16.96 / 5], abs=0.002)
    assert sum(step["action"] == "review" for step in result["steps"]) == 10


@pytest.mark.parametrize(
    ("calibration", "correction", "switches", "unknown"),
    [
        ({"attested": 4, "found": 2}, "misses only", (True, False), "false_alarm_rate"),
        ({"strong": tier(5, rejected=1)}, "false alarms only", (False, True), "sensitivity"),
    ],
)
def test_only_the_measured_error_is_corrected(
    estimation, tmp_path, calibration, correction, switches, unknown
):
    result = fit(tmp_path, work("only", **calibration))
    assert result["correction"] == correction and switches in estimation.fits
    assert result["note"].startswith("Cannot correct for")
    assert result["rates"][0][unknown] is None and result["rates"][0]["corrected_rate"] > 0


def test_sensitivity_is_split_by_connection_type(estimation, tmp_path):
    types = [
        {"connection_type": "direct quotation", "attested": 100, "found": 90},
        {"connection_type": "transformed imagery", "attested": 100, "found": 10},
    ]
    result = fit(tmp_path, work("only", attested=200, found=100, references_by_type=types))
    medians = {row["stratum"]: row["sensitivity"] for row in result["strata"]}
    expected = {"all works": 0.5, "direct quotation": 0.9, "transformed imagery": 0.1}
    assert medians == pytest.approx(expected, abs=0.03)


def test_references_that_the_scores_were_fitted_on_are_declared(estimation, tmp_path):
    result = fit(tmp_path, work("only", attested=9, found=5, fitted_references=7))
    assert "fitted on 7 of the references" in result["note"]


def test_chains_that_disagree_are_reported(estimation, tmp_path):
    estimation.drift = 1
    result = fit(tmp_path, work("only"))
    assert {check["parameter"] for check in result["checks"] if not check["is_converged"]} == {
        "rate"
    }
    assert "has not converged" in result["note"]


def test_a_fit_is_reused_until_a_count_or_setting_changes(estimation, tmp_path):
    first = fit(tmp_path, work("only"))
    sampled = len(estimation.fits)
    assert fit(tmp_path, work("only")) == first and len(estimation.fits) == sampled
    fit(tmp_path, work("only"), settings="statistics_seed: 2")
    fit(tmp_path, work("only", strong=tier(1)), settings="statistics_seed: 2")
    assert len(estimation.fits) == 3 * sampled


def test_a_covariate_that_never_varies_is_named(estimation, tmp_path, capsys):
    result = fit(tmp_path, work("only", year=1851), settings="covariates: [year]")
    assert "do not differ in 'year'" in capsys.readouterr().err
    assert [effect["term"] for effect in result["effects"]] == ["baseline"]


def test_the_extra_is_not_imported_until_a_fit_needs_it():
    code = "import sys, python_udfs.statistics.fit; print(*sys.modules)"
    loaded = subprocess.check_output([sys.executable, "-c", code], cwd=PROJECT_DIR, text=True)
    assert not {"jax", "numpyro", "scipy", "matplotlib"} & set(loaded.split())
