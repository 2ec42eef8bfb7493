"""Refuse settings under which the statistics could not run, before any work is done."""

from importlib.util import find_spec

from python_udfs.errors import AlludeError
from python_udfs.settings import Settings
from python_udfs.statistics.columns import CONTROL_COLUMNS, check_named, marks_a_control, tidied
from python_udfs.study import Study
from python_udfs.tables import read_table
from python_udfs.work_details import WORK_COLUMNS

COST_SETTINGS = {
    "review": "cost_of_review",
    "look up": "cost_of_lookup",
    "scan in full": "cost_of_full_scan",
    "research": "cost_of_research",
}
FEWEST_DRAWS, MOST_DRAWS = 20, 10_000


def check_statistics_settings(study: Study, settings: Settings) -> None:
    if not settings["statistics"]:
        return
    require_extra("numpyro", "The setting `statistics: true`")
    if not FEWEST_DRAWS <= settings["statistics_draws"] <= MOST_DRAWS:
        raise AlludeError(
            f"statistics_draws must be from {FEWEST_DRAWS} to {MOST_DRAWS}, "
            f"not {settings['statistics_draws']}."
        )
    for name in COST_SETTINGS.values():
        if settings[name] <= 0:
            raise AlludeError(f"{name} must be above 0, since gains are divided by it.")
    _check_works_table(study, settings)


def require_extra(module: str, needed_by: str) -> None:
    if find_spec(module) is None:
        raise AlludeError(
            f"{needed_by} needs the statistics extra. In allude's folder: "
            'pip install ".[statistics]"'
        )


def _check_works_table(study: Study, settings: Settings) -> None:
    path = study.table_file("works")
    filled = {"author"}  # a book may name its own
    for row in read_table(path, WORK_COLUMNS, required=()) if path else ():
        filled |= {column for column, cell in row.values.items() if tidied(cell)}
        for column in CONTROL_COLUMNS:
            marks_a_control(row.values.get(column, ""), f"works.csv, row {row.number}")
    for setting in ("covariates", "sensitivity_strata"):
        check_named(settings[setting], filled - {"work", "title"}, setting)
