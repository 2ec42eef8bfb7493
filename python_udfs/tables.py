"""Read a table as a scholar saves it: find its header, and name its columns."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path

from python_udfs.errors import AlludeError
from python_udfs.folding import fold
from python_udfs.progress import warn
from python_udfs.spreadsheets import Grid, read_grids

TABLE_SUFFIXES = frozenset({".csv", ".tsv", ".xlsx"})

_HEADER_SEARCH_ROWS = 50
_YES = {"yes", "y", "true", "t", "1", "x", "on", "✓", "✔", "☑", "wahr", "vrai", "verdadero"}
_NO = {"no", "n", "false", "f", "0", "off", "✗", "✘", "☐", "falsch", "faux", "falso"}


@dataclass(frozen=True)
class TableRow:
    """`number` is the row as a spreadsheet shows it. An empty or absent cell is ""."""

    number: int
    values: dict[str, str]


@dataclass(frozen=True)
class _Header:
    grid: Grid
    position: int
    places: dict[str, int]  # Where each known column stands.


def read_table(
    path: Path, columns: Mapping[str, Sequence[str]], required: Sequence[str]
) -> list[TableRow]:
    """The rows of a CSV, TSV or xlsx file.

    `columns` maps each column's name to the other headers it may have, the preferred first.
    Further columns are kept under their headers in snake_case.
    """
    spellings = {name: [_key(h) for h in (name, *others)] for name, others in columns.items()}
    grids = list(read_grids(path))
    headers = [header for grid in grids for header in _possible_headers(grid, spellings)]
    if not headers and not any(grid.problem for grid in grids):
        return []
    if not headers:
        raise AlludeError(f"{path.name}: {grids[0].problem}.")
    header = max(headers, key=lambda header: _merit(header, required))
    missing = [name for name in required if name not in header.places]
    if missing or not header.places:
        found = [cell[:30] for cell in header.grid.rows[header.position] if cell]
        raise AlludeError(
            f"{path.name} has no column headed {' or '.join(repr(m) for m in missing or columns)}. "
            f"Row {header.position + 1} has: {', '.join(found[:12])}."
        )
    if header.grid.problem:
        raise AlludeError(f"{path.name}: {header.grid.problem}.")
    for warning in header.grid.warnings:
        warn(warning)
    return _rows(header, _column_names(header, columns, path.name), columns, path.name)


def parse_flag(text: str) -> bool | None:
    """True for yes, true, x or 1; False for no, false or 0; None for blank or anything else."""
    word = text.strip().rstrip(".\ufe0f").casefold()
    return True if word in _YES else False if word in _NO else None


def _snake_case(header: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", fold(header).replace("(s)", "s")))


def _key(header: str) -> str:
    return _snake_case(header).replace("_", "")


def _possible_headers(grid: Grid, spellings: Mapping[str, list[str]]) -> list[_Header]:
    filled = [position for position, row in enumerate(grid.rows) if any(row)]
    headers = []
    for position in filled[:_HEADER_SEARCH_ROWS]:
        keys = [_key(cell[:100]) for cell in grid.rows[position]]
        places: dict[str, int] = {}
        # A column's own name outranks another column's alias.
        for rank in range(max(map(len, spellings.values()), default=0)):
            for name, accepted in spellings.items():
                if name not in places and rank < len(accepted) and accepted[rank] in keys:
                    place = keys.index(accepted[rank])
                    if place not in places.values():
                        places[name] = place
        headers.append(_Header(grid, position, places))
    return headers


def _merit(header: _Header, required: Sequence[str]) -> tuple[int, int, int]:
    width = sum(map(bool, header.grid.rows[header.position]))
    return sum(name in header.places for name in required), len(header.places), min(width, 2)


def _column_names(
    header: _Header, columns: Mapping[str, Sequence[str]], file_name: str
) -> dict[int, str]:
    cells = header.grid.rows[header.position]
    names = {place: name for name, place in header.places.items()}
    known = {_key(cells[place]) for place in names}
    for place, cell in enumerate(cells):
        if place in names or not (name := _snake_case(cell)):
            continue
        if _key(cell) in known:
            raise AlludeError(f"{file_name} has two columns headed '{cell}'. Rename one.")
        is_taken = name in columns or name in names.values()
        names[place] = f"{name}_{place + 1}" if is_taken else name
    return names


def _rows(
    header: _Header, names: dict[int, str], columns: Mapping[str, Sequence[str]], file_name: str
) -> list[TableRow]:
    headings = header.grid.rows[header.position]
    rows = []
    for number, cells in enumerate(header.grid.rows, start=1):
        if number <= header.position + 1 or cells == headings:
            continue
        if header.grid.separator and any(cells[len(headings) :]):
            raise AlludeError(
                f"{file_name}, row {number}, has more cells than the header. Put quotation marks "
                f"round a cell that holds {header.grid.separator!r}."
            )
        values = dict.fromkeys([*columns, *names.values()], "")
        values.update((name, cells[place]) for place, name in names.items() if place < len(cells))
        if any(values.values()):
            rows.append(TableRow(number, values))
    return rows
