"""Cells and sheets that hold any text as text."""

import re
import textwrap
from collections.abc import Iterable, Sequence
from functools import cache
from typing import Any

from openpyxl.cell import Cell, WriteOnlyCell
from openpyxl.cell.rich_text import CellRichText, TextBlock
from openpyxl.cell.text import InlineFont
from openpyxl.utils import get_column_letter

from warehouse.exports.characters import shortened, writable
from warehouse.exports.selection import Row
from warehouse.exports.workbook.styles import FONT, SIZE

Sheet = Any  # openpyxl's write-only worksheet, which has no public name.

MAX_CELL_CHARS = 32_767
_MAX_NAME_CHARS = 31
_MOST_LINES_SHOWN = 14
_POINTS_PER_LINE = 15
_ESCAPE_LIKE = re.compile(r"_(?=x[0-9A-Fa-f]{4}_)")  # Excel reads _x0041_ as A.
_NOT_IN_NAMES = re.compile(r"[\[\]:*?/\\\s]+")


def cell(sheet: Sheet, value: Any, style: str = "entry") -> Cell:
    if isinstance(value, bool):
        value = "Yes" if value else "No"
    elif isinstance(value, list) and not isinstance(value, CellRichText):
        value = "; ".join(value)
    if isinstance(value, str):
        made = WriteOnlyCell(sheet, _escaped(_fitted(value)) or None)
        if value:
            made.data_type = "s"  # Not the formula or error that openpyxl infers from = and #.
    else:
        made = WriteOnlyCell(sheet, value)
    made.style = style
    return made


def with_bold(text: str | None, marks: Sequence[Row], colour: str) -> CellRichText | str | None:
    """The text with each marked stretch in bold."""
    if not text or not marks:
        return text
    text = _fitted(text)
    stretches: list[list[int]] = []
    for start, end in sorted((mark["char_start"], mark["char_end"]) for mark in marks):
        if stretches and not text[stretches[-1][1] : start].strip():
            stretches[-1][1] = max(stretches[-1][1], end)
        else:
            stretches.append([start, end])
    cuts = [0, *(cut for stretch in stretches for cut in stretch), len(text)]
    return CellRichText(
        [
            TextBlock(_font(number % 2 == 1, colour), _escaped(piece))
            for number in range(len(cuts) - 1)
            if (piece := text[cuts[number] : cuts[number + 1]])
        ]
    )


def sheet_names(titles: Iterable[str], reserved: Iterable[str]) -> list[str]:
    """A name that Excel allows for each title, all distinct in any case."""
    taken = {name.casefold() for name in (*reserved, "History")}
    names = []
    for title in titles:
        plain = _NOT_IN_NAMES.sub(" ", _ESCAPE_LIKE.sub(" ", writable(title))).strip("' ")
        name, copy = shortened(plain or "Untitled", _MAX_NAME_CHARS), 1
        while name.casefold() in taken:
            copy += 1
            suffix = f" ({copy})"
            name = shortened(plain or "Untitled", _MAX_NAME_CHARS - len(suffix)) + suffix
        taken.add(name.casefold())
        names.append(name)
    return names


def set_page(sheet: Sheet, widths: Iterable[float]) -> None:
    """Call before the first row is written."""
    for number, width in enumerate(widths, start=1):
        sheet.column_dimensions[get_column_letter(number)].width = width
    sheet.page_setup.orientation = "landscape"
    sheet.sheet_properties.pageSetUpPr.fitToPage = True
    sheet.page_setup.fitToHeight = 0
    sheet.page_margins.left = sheet.page_margins.right = 0.4


def set_table(sheet: Sheet, widths: Sequence[float], rows: int) -> None:
    """Make the sheet one table, with its header and first two columns always in view."""
    set_page(sheet, widths)
    sheet.freeze_panes = "C2"
    sheet.print_title_rows = "1:1"
    sheet.auto_filter.ref = f"A1:{get_column_letter(len(widths))}{rows + 1}"


def add_row(sheet: Sheet, cells: Sequence[Cell]) -> None:
    """Append a row tall enough for its text. LibreOffice does not fit a streamed sheet's rows."""
    lines = [
        _line_count(str(made.value), sheet.column_dimensions[get_column_letter(number)].width)
        for number, made in enumerate(cells, start=1)
        if made.data_type == "s" and made.alignment.wrap_text
    ]
    height = _POINTS_PER_LINE * min(max(lines, default=1), _MOST_LINES_SHOWN) + 4
    sheet.row_dimensions[len(sheet.row_dimensions) + 1].height = height
    sheet.append(cells)


@cache
def _font(is_bold: bool, colour: str) -> InlineFont:
    return InlineFont(FONT, sz=SIZE, b=is_bold, color=colour)


def _line_count(text: str, width: float) -> int:
    room = int(width * 0.92)  # Bold letters are wider than the digit that widths are counted in.
    shown = text[: room * _MOST_LINES_SHOWN].split("\n")
    return sum(len(textwrap.wrap(line, room)) if len(line) > room else 1 for line in shown)


def _fitted(text: str) -> str:
    return shortened(writable(text), MAX_CELL_CHARS)


def _escaped(text: str) -> str:
    return _ESCAPE_LIKE.sub("_x005F_", text)
