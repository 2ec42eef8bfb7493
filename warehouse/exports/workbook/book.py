"""Put the workbook together, one work at a time so that a library fits in memory."""

from collections.abc import Sequence
from pathlib import Path

from openpyxl import Workbook

from python_udfs.study import Study
from warehouse.exports.selection import Row, chosen_works, entries_of
from warehouse.exports.workbook.cells import Sheet, add_row, cell, set_table, sheet_names
from warehouse.exports.workbook.styles import named_styles
from warehouse.exports.workbook.summary_sheet import write_summary
from warehouse.exports.workbook.work_sheet import write_work_sheet
from warehouse.files import replacing
from warehouse.snapshot import fetch_rows, open_marts

_SUMMARY = "Summary"
_REVIEWS = "Reviews"
# No header is "Verdict", so that `allude import` does not take these for newly typed ones.
_REVIEW_COLUMNS = {
    "work_id": ("Work ID", 22),
    "passage": ("Passage", 48),
    "verse_ref": ("Verse(s)", 19),
    "connection_type": ("Connection Type", 17),
    "verdict": ("Saved Verdict", 11),
    "reviewer": ("Reviewer", 16),
    "time": ("Time (UTC)", 18),
    "note": ("Note", 40),
    "is_current": ("Latest?", 10),
    "orphan_reason": ("Unmatched Because", 28),
    "finding_id": ("Finding ID", 16),
}


def export_workbook(study: Study, path: Path, works: Sequence[str] = ()) -> None:
    with open_marts(study) as marts, replacing(path) as draft, draft.open("wb") as file:
        chosen = chosen_works(marts, works)
        titles = sheet_names((work["title"] for work in chosen), reserved=(_SUMMARY, _REVIEWS))
        names = {work["work_id"]: title for work, title in zip(chosen, titles, strict=True)}
        is_kjv = marts.execute("select source_id from sources").fetchall() == [("kjv",)]
        workbook = Workbook(write_only=True)
        workbook.properties.creator = "allude"
        for style in named_styles():
            workbook.add_named_style(style)
        write_summary(workbook.create_sheet(_SUMMARY), marts, chosen, names)
        for work_id, name in names.items():
            sheet = workbook.create_sheet(name)
            write_work_sheet(sheet, entries_of(marts, work_id), "KJV" if is_kjv else "Source")
            sheet.close()  # Each open sheet holds a file.
        reviews = fetch_rows(
            marts,
            "select *, strftime(reviewed_at, '%Y-%m-%d %H:%M') as time from reviews"
            " order by work_id, char_start, event_id",
        )
        if reviews := [row for row in reviews if not works or row["work_id"] in names]:
            _write_reviews(workbook.create_sheet(_REVIEWS), reviews)
        workbook.save(file)


def _write_reviews(sheet: Sheet, reviews: list[Row]) -> None:
    set_table(sheet, [width for _, width in _REVIEW_COLUMNS.values()], len(reviews))
    add_row(sheet, [cell(sheet, header, "header") for header, _ in _REVIEW_COLUMNS.values()])
    for review in reviews:
        add_row(sheet, [cell(sheet, review[name]) for name in _REVIEW_COLUMNS])
