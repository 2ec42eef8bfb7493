"""What the statistics_fit model calls."""

import hashlib
import json
from pathlib import Path

import pyarrow as pa

from python_udfs.progress import note, warn
from python_udfs.settings import Settings, load_settings
from python_udfs.statistics.columns import column_key
from python_udfs.statistics.corpus import Corpus, Row, read_corpus
from python_udfs.statistics.preflight import COST_SETTINGS, check_statistics_settings
from python_udfs.statistics.schema import FIT_SCHEMA
from python_udfs.study import Study

_FIT_SETTINGS = ("covariates", "sensitivity_strata", "statistics_draws", "statistics_seed")


def fit_statistics(study: Study, counts: pa.Table) -> pa.Table:
    """One row of FIT_SCHEMA from calibration_counts, or none with the statistics off."""
    settings = load_settings(study)
    if not settings["statistics"]:
        return FIT_SCHEMA.empty_table()
    check_statistics_settings(study, settings)
    rows = sorted(counts.to_pylist(), key=lambda row: row["work_id"])
    corpus = read_corpus(rows, settings["covariates"], settings["sensitivity_strata"])
    _warn_of_constant_covariates(corpus, settings)

    # Sampling takes minutes, and most builds change no count.
    saved_file, key = study.work_dir / "statistics.json", _digest(rows, settings)
    fit = _saved_fit(saved_file, key)
    if fit is None:
        from python_udfs.statistics.estimation import estimate

        note("Fitting the statistical model...")
        fit = pa.Table.from_pylist([estimate(corpus, settings)], FIT_SCHEMA)
        saved_file.parent.mkdir(exist_ok=True)
        saved_file.write_text(json.dumps({key: fit.to_pylist()}), encoding="utf-8")
    if caveat := fit["note"][0].as_py():
        warn(caveat)
    return fit


def _warn_of_constant_covariates(corpus: Corpus, settings: Settings) -> None:
    estimated = {term.column for term in corpus.covariates if term.is_reported}
    for name in settings["covariates"]:
        if column_key(name) not in estimated:
            warn(f"The works do not differ in '{name}', so it has no effect to estimate.")


def _digest(rows: list[Row], settings: Settings) -> str:
    """Names everything that a fit depends on, this package's code included."""
    chosen = [settings[name] for name in (*_FIT_SETTINGS, *COST_SETTINGS.values())]
    digest = hashlib.sha256(json.dumps([rows, chosen]).encode())
    for module in sorted(Path(__file__).parent.glob("*.py")):
        digest.update(module.read_bytes())
    return digest.hexdigest()


def _saved_fit(path: Path, key: str) -> pa.Table | None:
    try:
        return pa.Table.from_pylist(json.loads(path.read_bytes())[key], FIT_SCHEMA)
    except (OSError, ValueError, KeyError):
        return None
