"""Build a study's warehouse, in committed batches if it is a library."""

from collections.abc import Sequence

from python_udfs.errors import AlludeError
from python_udfs.fingerprints import study_fingerprint
from python_udfs.paid.estimates import estimate_file
from python_udfs.paid.preflight import check_paid_settings, has_pending_calls
from python_udfs.settings import Settings, load_settings
from python_udfs.statistics.preflight import check_statistics_settings
from python_udfs.study import Study, visible_files
from warehouse.locking import study_lock
from warehouse.snapshot import fetch_rows, open_marts
from warehouse.stages import StageReport


def build(
    study: Study,
    select: Sequence[str] = (),
    exclude: Sequence[str] = (),
    cluster: str | None = None,
) -> None:
    """Build every model and seed, or those that dbt's selectors name, such as `+findings`."""
    from warehouse.batches import run_batches
    from warehouse.dbt_runs import run_dbt

    settings = load_settings(study)
    report = StageReport(settings, estimate_file(study).exists())
    with study_lock(study):
        for draft in study.root.glob(f"{study.snapshot_file.name}.*.draft*"):
            draft.unlink()  # left by a run that was killed
        if cluster:
            from warehouse.cluster.coordinator import search_on_cluster

            search_on_cluster(study, settings, cluster, report)
        elif _may_need_batches(study, settings) and not select:
            for batch in run_batches(study, report, "searched_works"):
                report.batch_saved(*batch)
        run_dbt(study, report, select, exclude)


def check_settings(study: Study, settings: Settings) -> None:
    """Refuse settings that would stop the build half-way."""
    check_paid_settings(study, settings)
    check_statistics_settings(study, settings)


def is_up_to_date(study: Study) -> bool:
    """Would a build give the marts that the study already has?"""
    settings = load_settings(study)
    if not study.warehouse_file.exists() or has_pending_calls(study, settings):
        return False
    try:
        with open_marts(study) as marts:
            built = fetch_rows(marts, "from provenance where name = 'study_fingerprint'")
    except AlludeError:
        return False
    return [row["value"] for row in built] == [study_fingerprint(study, settings)]


def _may_need_batches(study: Study, settings: Settings) -> bool:
    """No format packs a word into less than a byte."""
    size = sum(file.stat().st_size for file in visible_files(study.books_dir))
    return size > settings["batch_words"]
