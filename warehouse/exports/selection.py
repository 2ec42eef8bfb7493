"""The works and catalogue entries that an export holds."""

import difflib
from collections.abc import Sequence
from typing import Any

from duckdb import DuckDBPyConnection

from python_udfs.errors import AlludeError
from python_udfs.folding import fold
from warehouse.snapshot import fetch_rows

Row = dict[str, Any]

# The origin keeps an export from attesting itself if it is later given as a reference table.
_ENTRIES = """
select
    catalogue.*,
    case when catalogue.status != 'Missed' then 'allude' end as origin,
    reviews.verdict as standing_verdict,
    reviews.reviewer as standing_reviewer,
    reviews.corrected_verse_ref as standing_verse_ref,
    reviews.corrected_connection_type as standing_connection_type,
    reviews.note as standing_note
from catalogue
left join reviews
    on catalogue.finding_id = reviews.finding_id
    and reviews.is_current and reviews.verdict != 'added'
where catalogue.work_id = ?
order by catalogue.char_start nulls last, catalogue.status = 'Duplicate', catalogue.entry_id
"""


def chosen_works(marts: DuckDBPyConnection, names: Sequence[str] = ()) -> list[Row]:
    """Rows of `works` by year and id: those named by id or title, or else all."""
    works = fetch_rows(marts, "select * from works order by year nulls last, work_id")
    if not names:
        return works
    wanted = {work_id for name in names for work_id in _ids_called(name, works)}
    return [work for work in works if work["work_id"] in wanted]


def entries_of(marts: DuckDBPyConnection, work_id: str) -> list[Row]:
    """A work's catalogue in reading order, with the verdict that stands on each finding."""
    return fetch_rows(marts, _ENTRIES, [work_id])


def counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"


def _ids_called(name: str, works: list[Row]) -> list[str]:
    ids = [work["work_id"] for work in works]
    if name in ids:
        return [name]
    for column in ("work_id", "file_name", "title"):
        if found := [w["work_id"] for w in works if fold(w[column] or "") == fold(name.strip())]:
            return found
    close = difflib.get_close_matches(name, ids, n=1)
    hint = f"Did you mean '{close[0]}'?" if close else "The `works` mart lists them."
    raise AlludeError(f"The study has no work '{name}'. {hint}")
