"""A work's sheet: one row for each entry of its catalogue."""

import re
from dataclasses import dataclass

from openpyxl.cell import Cell
from openpyxl.utils import get_column_letter
from openpyxl.worksheet.datavalidation import DataValidation

from warehouse.exports.selection import Row
from warehouse.exports.workbook.cells import Sheet, add_row, cell, set_table, with_bold
from warehouse.exports.workbook.styles import COLOURED_VALUES, GREY_INK, INK
from warehouse.reviews import CONNECTION_TYPES, VERDICTS


@dataclass(frozen=True)
class Column:
    header: str  # {source} stands for KJV, or for Source in a study of other texts.
    width: float
    field: str | None = None  # None for a column that a reviewer fills in.
    choices: tuple[str, ...] = ()


COLUMNS = (
    Column("#", 6, "number"),
    Column("Passage", 48, "passage"),
    Column("{source} Verse(s)", 19, "verse_ref"),
    Column("Verse Text", 52, "verse_text"),
    Column("Connection Type", 19, "connection_type"),
    Column("Rating", 11, "rating"),
    Column("Detection", 18, "detection"),
    Column("Attestation", 14, "attestation"),
    Column("Textual", 10, "is_textual"),
    Column("Allusion Type", 11, "allusion_type"),
    Column("Citation(s)", 28, "citations"),
    Column("Verified?", 12, "is_verified"),
    Column("Notes", 48, "notes"),
    Column("Status", 11, "status"),
    Column("Counted?", 12, "is_counted"),
    Column("Verdict", 11, choices=VERDICTS),
    Column("Corrected Verse(s)", 17),
    Column("Corrected Type", 19, choices=CONNECTION_TYPES),
    Column("Review Note", 32),
    Column("Standing Review", 28, "standing_review"),
    Column("Chapter", 24, "chapter"),
    Column("Score", 9, "score"),
    Column("Shared Words", 28, "shared_words"),
    Column("Other Verses", 28, "alternative_refs"),
    Column("Work Chunk", 9, "work_chunk"),
    Column("Passage Start", 11, "char_start"),
    Column("Passage End", 11, "char_end"),
    Column("{source} Chunk", 9, "source_chunk"),
    Column("{source} Passage Start", 15, "source_char_start"),
    Column("{source} Passage End", 15, "source_char_end"),
    Column("Source ID", 12, "source_id"),
    Column("Work ID", 30, "work_id"),
    Column("Origin", 9, "origin"),
    Column("Entry ID", 24, "entry_id"),
)
_LAST_PRINTED_COLUMN = get_column_letter([c.header for c in COLUMNS].index("Verdict") + 1)
_LINE_WRAP = re.compile(r"(?<!\n)\n(?!\n)")
_MARKS = {"passage": "passage_marks", "verse_text": "verse_marks"}


def write_work_sheet(sheet: Sheet, entries: list[Row], source_label: str) -> None:
    set_table(sheet, [column.width for column in COLUMNS], len(entries))
    sheet.print_area = f"A1:{_LAST_PRINTED_COLUMN}{len(entries) + 1}"
    header = []
    for place, column in enumerate(COLUMNS, start=1):
        style = "header" if column.field else "header to fill in"
        header.append(cell(sheet, column.header.format(source=source_label), style))
        if column.choices and entries:
            letter = get_column_letter(place)
            menu = DataValidation(
                "list", formula1=f'"{",".join(column.choices)}"', allow_blank=True
            )
            menu.add(f"{letter}2:{letter}{len(entries) + 1}")
            sheet.data_validations.append(menu)
    add_row(sheet, header)
    numbers = {entry["entry_id"]: number for number, entry in enumerate(entries, start=1)}
    for entry in entries:
        shown = entry | {
            "number": numbers[entry["entry_id"]],
            "passage": _LINE_WRAP.sub(" ", entry["passage"] or ""),
            "allusion_type": (entry["allusion_type"] or "").capitalize(),
            "notes": _notes(entry, numbers),
            "standing_review": _standing_review(entry),
        }
        add_row(sheet, [_entry_cell(sheet, shown, column.field) for column in COLUMNS])


def _entry_cell(sheet: Sheet, entry: Row, field: str | None) -> Cell:
    is_grey = not entry["is_counted"] and entry["status"] != "Missed"
    style = "uncounted" if is_grey else "entry"
    if field is None:
        return cell(sheet, None, "to fill in" if entry["status"] == "Found" else style)
    value = entry[field]
    if field in _MARKS:
        value = with_bold(value, entry[_MARKS[field]], GREY_INK if is_grey else INK)
    elif field in ("detection", "attestation") and value in COLOURED_VALUES:
        style = value
    elif field == "score":
        style = "uncounted score" if is_grey else "score"
    return cell(sheet, value, style)


def _notes(entry: Row, numbers: dict[str, int]) -> str:
    original = entry["duplicate_of"]
    notes = [
        original and f"Duplicate of #{numbers[original]} ({entry['duplicate_reason']}).",
        entry["verification_problem"] and f"Not verified: {entry['verification_problem']}",
        entry["notes"],
        entry["judge_notes"],
        entry["objections"] and f"Objections: {entry['objections']}",
    ]
    return "\n".join(dict.fromkeys(filter(None, notes)))


def _standing_review(entry: Row) -> str | None:
    if not entry["standing_verdict"]:
        return None
    said = [entry[f"standing_{name}"] for name in ("verse_ref", "connection_type", "note")]
    verdict = f"{entry['standing_verdict']} ({entry['standing_reviewer']})"
    return "\n".join([verdict, *filter(None, said)])
