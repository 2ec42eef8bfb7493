"""Read the verdicts that a person has typed into an exported workbook or CSV file."""

import re
import sys
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from python_udfs.errors import AlludeError
from python_udfs.folding import fold
from python_udfs.reviews import events_in_force
from python_udfs.spreadsheets import Grid, read_grids
from python_udfs.store import open_store
from python_udfs.study import Study
from python_udfs.tables import parse_flag

_TYPED = ("verdict", "corrected_verses", "corrected_type", "review_note")
_FIELDS_BY_HEADER = {
    header: field
    for field, headers in {
        "verdict": "verdict",
        "corrected_verses": "correctedverses correctedverse correctedverseref",
        "corrected_type": "correctedtype correctedconnectiontype",
        "review_note": "reviewnote reviewnotes",
        "entry_id": "entryid",
        "finding_id": "findingid",
        "status": "status",
        "work_id": "workid",
        "passage": "passage",
        "char_start": "passagestart charstart",
        "source_id": "sourceid",
        "verse_ref": "kjvverses sourceverses verseref",
        "connection_type": "connectiontype",
    }.items()
    for header in headers.split()
}
_SPELLINGS = {
    spelling: verdict
    for verdict, spellings in {
        "accept": ("a", "accept", "accepted", "ok"),
        "reject": ("r", "reject", "rejected"),
        "unsure": ("u", "unsure", "not sure", "uncertain", "maybe", "?"),
    }.items()
    for spelling in spellings
}
_HEADER_SEARCH_ROWS = 50
_FORMULA_GUARD = re.compile(r"^'(?=\s*[=+\-@])")


@dataclass(frozen=True)
class TypedRow:
    """A row in which someone has typed. An empty or absent cell is ""."""

    place: str
    cells: dict[str, str]

    @property
    def entry_id(self) -> str:
        return self.cells["entry_id"] or self.cells["finding_id"]

    @property
    def verdict(self) -> str:
        """accept, reject or unsure however it was spelled; anything else as it was typed."""
        typed = self.cells["verdict"]
        word = typed.casefold().rstrip(".!")
        # An x is a tick to some and a cross to others.
        if word != "x" and (flag := parse_flag(word)) is not None:
            return "accept" if flag else "reject"
        return _SPELLINGS.get(word, typed)


def read_typed_rows(path: Path) -> list[TypedRow]:
    rows: list[TypedRow] = []
    has_table = False
    for grid in read_grids(path):
        if (header := _header_position(grid)) is None:
            continue
        has_table = True
        if grid.problem:
            raise AlludeError(f"{path.name}: {grid.problem}.")
        for warning in grid.warnings:
            print(f"Warning: {warning}", file=sys.stderr)
        rows += _typed_rows(grid, header, path.name)
        if grid.separator:  # The other grids are the same text, split at other separators.
            break
    if not has_table:
        raise AlludeError(
            f"{path.name} has no table with the columns Verdict and Entry ID. "
            "Type the verdicts into a workbook made by `allude export FILE.xlsx`."
        )
    return rows


def unsaved_rows(study: Study, path: Path) -> list[TypedRow]:
    """The file's typed rows that were never imported. None, if it is not such a file."""
    try:
        rows = read_typed_rows(path)
    except AlludeError:
        return []
    with open_store(study, create=False) as store:
        saved = {
            (body.get("reviewed_finding_id"), body.get("verdict"), note)
            for body in (event.body for event in events_in_force(store))
            for note in (body.get("note"), "")
        }
    return [
        row for row in rows if (row.entry_id, row.verdict, row.cells["review_note"]) not in saved
    ]


def _fields(cells: list[str]) -> list[str | None]:
    return [_FIELDS_BY_HEADER.get(re.sub("[^a-z0-9]", "", fold(cell[:100]))) for cell in cells]


def _header_position(grid: Grid) -> int | None:
    filled = [position for position, cells in enumerate(grid.rows) if any(cells)]
    for position in filled[:_HEADER_SEARCH_ROWS]:
        fields = _fields(grid.rows[position])
        if "verdict" in fields and len(set(fields) - {None}) > 1:
            return position
    return None


def _typed_rows(grid: Grid, header: int, file_name: str) -> Iterator[TypedRow]:
    headings = grid.rows[header]
    fields = _fields(headings)
    sheet = f"sheet '{grid.name}', " if grid.name else ""
    for heading, field in zip(headings, fields, strict=True):
        if field and fields.count(field) > 1:
            raise AlludeError(
                f"{file_name}: {sheet}two columns are headed '{heading}'. Rename one."
            )
    for number, cells in enumerate(grid.rows[header + 1 :], start=header + 2):
        if grid.separator and any(cells[len(headings) :]):
            raise AlludeError(f"{file_name}: row {number} has more cells than the header.")
        values = dict.fromkeys(_FIELDS_BY_HEADER.values(), "")
        for field, text in zip(fields, cells, strict=False):
            if field:
                values[field] = _FORMULA_GUARD.sub("", text) if grid.separator else text
        if cells != headings and any(values[field] for field in _TYPED):
            yield TypedRow(f"{sheet}row {number}", values)
