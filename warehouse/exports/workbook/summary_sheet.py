"""The first sheet: what each work holds, the recall tables, a legend and the settings."""

from collections.abc import Iterable, Mapping
from typing import Any

from duckdb import DuckDBPyConnection
from openpyxl.cell import Cell
from openpyxl.utils import quote_sheetname
from openpyxl.worksheet.hyperlink import Hyperlink

from python_udfs.settings import default_settings
from warehouse.exports.selection import Row, counted
from warehouse.exports.workbook.cells import Sheet, add_row, cell, set_page
from warehouse.exports.workbook.styles import COLOURED_VALUES
from warehouse.snapshot import fetch_rows

_COUNTS = """
select
    works.work_id,
    count(*) filter (where is_counted) as "Counted findings",
    count(*) filter (where is_counted and rating = 'Strong') as "Strong",
    count(*) filter (where is_counted and rating = 'Moderate') as "Moderate",
    count(*) filter (where status = 'Found' and is_verified and rating = 'Weak') as "Weak",
    count(*) filter (where status = 'Found' and not is_verified) as "Not verified",
    count(*) filter (where status = 'Duplicate') as "Duplicates",
    count(*) filter (where status = 'Missed') as "Missed",
    any_value(works.word_count) as "Words"
from works
left join catalogue on works.work_id = catalogue.work_id
group by works.work_id
"""
_RECALL = {
    "attested": "Attested",
    "found": "Found",
    "missed": "Missed",
    "recall": "Recall",
    "recall_low": "95% interval from",
    "recall_high": "95% interval to",
    "fitted": "Used to fit the score",
    "all_attested": "Attested, all kinds",
    "all_recall": "Recall, all kinds",
}
_PRECISION = {
    "findings": "Findings",
    "accepted": "Accepted",
    "rejected": "Rejected",
    "precision": "Precision",
    "precision_low": "95% interval from",
    "precision_high": "95% interval to",
    "unsure": "Unsure",
}
_LEGEND = {
    "Not checked": "Attestation: the study has no reference table, or the finding is not verified.",
    "Bold words": "Shared by the passage and the verse, in any inflection.",
    "Grey rows": "Kept but not counted: Weak findings, unverified claims and duplicates.",
    "Counted?": "Yes for a verified finding rated Strong or Moderate. Verdicts do not change it.",
    "Verified?": "The words stand in the work, and the verse exists and holds what is quoted.",
    "Textual": "The link lies in the wording, and not only in story or theme.",
    "Allusion Type": "Reference if the work signposts its source, otherwise Allusion.",
    "Start, End": "Characters from 0, end excluded: in the work as `allude read` prints it, and "
    "in the source at one verse a line.",
    "Chunk": "Which stretch of chunk_words words (see the settings) the passage starts in.",
    "Verdict": "Yours to fill in: accept, reject or unsure, with any correction or note beside "
    "it. `allude import` saves them.",
    "Standing Review": "The latest verdict that the study had when this workbook was made.",
}


def write_summary(
    sheet: Sheet, marts: DuckDBPyConnection, works: list[Row], names: Mapping[str, str]
) -> None:
    """`names` has the name of each work's sheet, by work_id."""
    set_page(sheet, [42, *[15] * 9])
    sheet.sheet_view.showGridLines = False
    sources = marts.execute("select title from sources order by source_number").fetchall()
    titles = ", ".join(title for (title,) in sources)
    add_row(sheet, [cell(sheet, f"Allusions in {counted(len(works), 'work')}", "sheet title")])
    _remark(sheet, f"Searched by allude for: {titles}. Each work has a sheet of its own.")

    def link(work: Row) -> Cell:
        made = cell(sheet, work["title"], "sheet link")
        made.hyperlink = Hyperlink("", location=f"{quote_sheetname(names[work['work_id']])}!A1")
        return made

    counts = {row.pop("work_id"): row for row in fetch_rows(marts, _COUNTS)}
    columns = {name: name for name in next(iter(counts.values()), {})}
    rows = [(link(work), counts[work["work_id"]]) for work in works]
    total = {name: sum(row[name] for _, row in rows) for name in columns}
    _section(sheet, "Findings by work")
    _table(sheet, "Work", columns, rows + [("Total", total)] * (len(rows) > 1))
    scope = "" if len(works) == len(counts) else ", in the whole study"
    _write_recall(sheet, marts, works, scope)
    precision = fetch_rows(marts, "select * from precision_by_rating")
    if any(row["reviewed"] for row in precision):
        _section(sheet, f"Precision by rating{scope}")
        _remark(sheet, "Accepted findings as a share of those accepted or rejected.")
        _table(sheet, "Rating", _PRECISION, [(row["rating"], row) for row in precision])
    _section(sheet, "Legend")
    for term, (_, meaning) in COLOURED_VALUES.items():
        add_row(sheet, [cell(sheet, term, term), cell(sheet, meaning, "remark")])
    for term, meaning in _LEGEND.items():
        add_row(sheet, [cell(sheet, term), cell(sheet, meaning, "remark")])
    _write_settings(sheet, marts, names)


def _write_recall(sheet: Sheet, marts: DuckDBPyConnection, works: list[Row], scope: str) -> None:
    [overall] = fetch_rows(marts, "select * from recall_overall")
    _section(sheet, "Recall by work")
    if problems := overall["problem_rows"]:
        left_out = f"{counted(problems, 'row')} of the reference table could not be used"
        _remark(sheet, f"{left_out}: the mart reference_problems says why.")
    if not overall["all_attested"]:
        _remark(sheet, "Not measured: that needs a reference table (`allude run --references`).")
        return
    _remark(
        sheet,
        "The share of the reference table's textual allusions that were found. "
        "“All kinds” adds those that are signposted or not textual.",
    )
    recall = {row["work_id"]: row for row in fetch_rows(marts, "select * from recall_by_work")}
    rows = [(work["title"], recall[work["work_id"]]) for work in works if work["work_id"] in recall]
    _table(sheet, "Work", _RECALL, [*rows, ("The whole study", overall)])
    _section(sheet, f"Recall by connection type{scope}")
    types = fetch_rows(marts, "select * from recall_by_type order by recall desc, connection_type")
    _table(sheet, "Connection type", _RECALL, [(row["connection_type"], row) for row in types])


def _write_settings(sheet: Sheet, marts: DuckDBPyConnection, names: Mapping[str, str]) -> None:
    places = {name: place for place, name in enumerate(default_settings())}
    provenance = fetch_rows(marts, "select * from provenance order by name")
    provenance.sort(key=lambda row: places.get(row["name"], len(places)))  # The chief ones first.
    for title, kinds in (
        ("Settings", ("setting", "model")),
        ("Versions and fingerprints", ("version", "source", "text", "fingerprint")),
    ):
        _section(sheet, title)
        for row in (row for kind in kinds for row in provenance if row["kind"] == kind):
            if row["kind"] != "text" or row["name"] in names:
                add_row(sheet, [cell(sheet, row["name"]), cell(sheet, row["value"], "remark")])


def _section(sheet: Sheet, title: str) -> None:
    add_row(sheet, [])
    add_row(sheet, [cell(sheet, title, "section")])


def _remark(sheet: Sheet, text: str) -> None:
    add_row(sheet, [cell(sheet, text, "remark")])


def _table(
    sheet: Sheet, first_header: str, columns: Mapping[str, str], rows: Iterable[tuple[Any, Row]]
) -> None:
    add_row(sheet, [cell(sheet, header, "header") for header in (first_header, *columns.values())])
    for label, row in rows:
        figures = [
            cell(sheet, row[name], "share" if isinstance(row[name], float) else "count")
            for name in columns
        ]
        add_row(sheet, [label if isinstance(label, Cell) else cell(sheet, label), *figures])
