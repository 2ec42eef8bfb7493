"""`allude probe`: run a round of the contamination probe, and publish its tables."""

import io
from collections.abc import Mapping
from functools import partial
from pathlib import Path

from duckdb import DuckDBPyConnection

from python_udfs.errors import AlludeError
from python_udfs.probe.rounds import run_round
from python_udfs.settings import checked, load_settings
from python_udfs.study import Study
from warehouse.build import build
from warehouse.locking import open_warehouse, study_lock
from warehouse.probe_material import draw_material
from warehouse.row_formats import write_table
from warehouse.saved_settings import save_settings
from warehouse.snapshot import open_marts

_STAGED_FINGERPRINT = "select study_fingerprint from stg_settings"
_SUMMARY = """
    select
        model,
        format('{:g} of {}', attested_points, attested_items) as attested,
        format('{:g} of {}', unattested_points, unattested_items) as unattested,
        format('{:g} of {}', synthetic_points, synthetic_items) as synthetic,
        format('{} of {} ({} hedged)', false_positives, null_items, hedged_false_positives)
            as "false positives",
        unanswered_items as "no reply"
    from probe_summary
    where probe_round = ?
    order by model
"""


def probe_study(
    study: Study,
    changes: Mapping[str, str],
    items_file: Path | None = None,
    fresh: bool = False,
    estimate_only: bool = False,
) -> str:
    new_settings = checked(changes, "--set")
    if "source" in new_settings:
        raise AlludeError("The probe uses the study's own source. Change that with `allude run`.")
    settings = load_settings(study, new_settings)
    with open_marts(study) as marts, study_lock(study):
        if not estimate_only:
            _require_finished_build(study, marts)
        material = partial(draw_material, marts, settings["probe_items_per_kind"])
        number, estimate = run_round(study, settings, material, items_file, fresh, estimate_only)
        if estimate_only:
            marts.register("estimate", estimate.table())
            return _table(marts.execute("from estimate")) + "Nothing was sent."
        marts.close()  # Windows cannot replace a file that is open
        save_settings(study, new_settings)
        build(study, select=["probe_answers+"])
    with open_marts(study) as marts:
        return (
            f"Round {number} of the probe. A hit scores 1 and a hedged hit 0.5.\n\n"
            + _table(marts.execute(_SUMMARY, [number]))
            + f'\nItem by item: allude sql "from probe_results" --study "{study.root}"'
        )


def _require_finished_build(study: Study, marts: DuckDBPyConnection) -> None:
    """Publishing the probe copies every mart, so none may be left over from a stopped run."""
    published = marts.sql(
        "select value from provenance where name = 'study_fingerprint'"
    ).fetchall()
    with open_warehouse(study) as warehouse:
        is_staged = ("stg_settings",) in warehouse.sql("show tables").fetchall()
        if is_staged and warehouse.sql(_STAGED_FINGERPRINT).fetchall() == published:
            return
    raise AlludeError(f'The last build is not whole. First: allude run --study "{study.root}"')


def _table(result: DuckDBPyConnection) -> str:
    out = io.StringIO()
    write_table(result, out)
    return out.getvalue()
