"""Turn a CSV file or a workbook into grids of text cells."""

import csv
import datetime
import io
import re
import warnings
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from python_udfs.decoding import decode, with_lf_line_ends
from python_udfs.errors import AlludeError
from python_udfs.input_files import MAX_FILE_BYTES, Archive, read_bytes

_SEPARATORS = ",\t;|"
_SEPARATOR_LINE = re.compile(r'"?sep=(.)"?[,;\t ]*\n', re.IGNORECASE)
_OLD_OFFICE_FILE = b"\xd0\xcf\x11\xe0"
_WHOLE_NUMBER = re.compile(r"(\d+)\.0")
_PROTECTED_TEXT = re.compile(r'="([^"]*)"')  # How exports keep Excel from converting a value.
_PADDING = " \t\n\x0b\x0c\xa0\u2007\u2009\u202f\u200b\u3000\ufeff\x1a\x00"


@dataclass(frozen=True)
class Grid:
    """One reading of a file: a sheet, or the text split at one separator."""

    rows: list[list[str]]  # Row 1 of the spreadsheet comes first; blank rows are kept.
    separator: str | None = None
    problem: str | None = None  # Why the rows stop short.
    warnings: tuple[str, ...] = ()
    name: str | None = None  # Of the sheet.


def read_grids(path: Path) -> Iterator[Grid]:
    """Every plausible reading of the file, likeliest first."""
    data = read_bytes(path)
    if data.startswith(_OLD_OFFICE_FILE):
        raise AlludeError(
            f"{path.name} is an old .xls workbook or has a password. Save it as .xlsx or CSV."
        )
    if data.startswith(b"PK\x03\x04"):
        yield from _sheets(data, path.name)
        return
    text, guesses = decode(data, path.name)
    declared = _SEPARATOR_LINE.match(text)
    text = text[declared.end() :] if declared else text
    for separator in declared[1] if declared else _SEPARATORS:
        if separator in text or separator == _SEPARATORS[0] or declared:
            rows, problem = _split(text, separator)
            yield Grid(rows, separator, problem, guesses)


def _split(text: str, separator: str) -> tuple[list[list[str]], str | None]:
    csv.field_size_limit(MAX_FILE_BYTES)
    lines = io.StringIO(text).readlines()
    rows: list[list[str]] = []
    position = 0
    while position < len(lines):
        remaining = (lines[index] for index in range(position, len(lines)))
        reader = csv.reader(remaining, delimiter=separator, skipinitialspace=True, strict=True)
        first = position
        try:
            for cells in reader:
                rows.append([_clean(cell) for cell in cells])
                position = first + reader.line_num
        except csv.Error:
            cells_by_hand = _split_by_hand(lines[position], separator)
            if cells_by_hand is None:
                return rows, f"row {len(rows) + 1} opens a quotation mark that it does not close"
            rows.append([_clean(cell) for cell in cells_by_hand])
            position += 1
    return rows, None


def _split_by_hand(line: str, separator: str) -> list[str] | None:
    """A typed line, whose quotation marks belong to the text or are followed by padding."""
    if line.count('"') % 2:
        return None
    cells = [""]
    for piece in re.split(r'("[^"]*")', line):
        first, *others = [piece] if piece.startswith('"') else piece.split(separator)
        cells[-1] += first
        cells += others
    quoted = (re.fullmatch(r'\s*"((?:[^"]|"")*)"\s*', cell) for cell in cells)
    return [q[1].replace('""', '"') if q else cell for q, cell in zip(quoted, cells, strict=True)]


def _sheets(data: bytes, name: str) -> Iterator[Grid]:
    archive = Archive(data, name)
    if "xl/workbook.xml" not in archive:
        raise AlludeError(f"{name} is not an Excel workbook. Save it as .xlsx or CSV.")
    archive.reserve(archive.members)
    import openpyxl

    try:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # About styles and extensions, which are not read.
            workbook = openpyxl.load_workbook(io.BytesIO(data), data_only=True, keep_links=False)
    except Exception as error:  # openpyxl lets its parsers' many kinds of error through.
        raise AlludeError(f"{name} is damaged: Excel's format cannot be read in it.") from error
    for sheet in sorted(workbook.worksheets, key=lambda sheet: sheet.sheet_state != "visible"):
        yield Grid(_sheet_rows(sheet), name=sheet.title)


def _sheet_rows(sheet: Any) -> list[list[str]]:
    # iter_rows would make a cell for every place up to the last formatted one, perhaps billions.
    filled = {place: _cell_text(c) for place, c in sheet._cells.items() if c.value is not None}
    last_row = max((row for row, _ in filled), default=0)
    for merged in sheet.merged_cells.ranges:
        if value := filled.get((merged.min_row, merged.min_col)):
            for row in range(merged.min_row, min(merged.max_row, last_row) + 1):
                filled[row, merged.min_col] = value
    rows: list[list[str]] = [[] for _ in range(last_row)]
    for (row, column), value in sorted(filled.items()):
        rows[row - 1] += [""] * (column - 1 - len(rows[row - 1])) + [value]
    return rows


def _cell_text(cell: Any) -> str:
    """What the user typed, as near as Excel's conversions leave it."""
    from openpyxl.utils.escape import unescape

    value = cell.value
    if isinstance(value, datetime.datetime) and value.time() == datetime.time():
        return value.date().isoformat()
    if isinstance(value, datetime.time):  # 1:15 becomes a time of day,
        return f"{value.hour}:{value.minute:02}"
    if isinstance(value, datetime.timedelta):  # and 40:31 a duration.
        hours, minutes = divmod(round(value.total_seconds() / 60), 60)
        return f"{hours}:{minutes:02}"
    if isinstance(value, float):
        return f"{value:.15g}"
    return _clean(with_lf_line_ends(unescape(str(value))))


def _clean(cell: str) -> str:
    cell = cell.strip(_PADDING)
    found = _WHOLE_NUMBER.fullmatch(cell) or _PROTECTED_TEXT.fullmatch(cell)
    return found[1] if found else cell
