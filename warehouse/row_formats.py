"""Print a query's rows as a table for reading, or as CSV or JSON for other programs."""

import csv
import json
import math
import re
import shutil
import textwrap
from collections.abc import Iterator, Sequence
from decimal import Decimal
from itertools import zip_longest
from typing import Any, TextIO

from duckdb import DuckDBPyConnection

_GAP = "  "
_NARROWEST_COLUMN = 12
_SPACE_OR_CONTROL = re.compile(r"[\s\x00-\x1f\x7f-\x9f]+")


def one_line(text: str) -> str:
    """Text with no line breaks, nor characters that a terminal would act on."""
    return _SPACE_OR_CONTROL.sub(" ", text).strip()


def write_table(result: DuckDBPyConnection, out: TextIO) -> None:
    """On a screen, long cells wrap to fit. In a pipe, each row is one line."""
    header = _names(result)
    rows = [[_cell(value) for value in row] for row in _rows(result)]
    widths = [max(map(len, column)) for column in zip(header, *rows, strict=True)]
    if out.isatty():
        widths = _fitted(widths, shutil.get_terminal_size().columns)
    for row in (header, ["-" * width for width in widths], *rows):
        cells = [
            textwrap.wrap(cell, width) if len(cell) > width else [cell]
            for cell, width in zip(row, widths, strict=True)
        ]
        for line in zip_longest(*cells, fillvalue=""):
            out.write(_GAP.join(map(str.ljust, line, widths)).rstrip() + "\n")
    out.write(f"({len(rows):,} row{'s' * (len(rows) != 1)})\n")


def write_csv(result: DuckDBPyConnection, out: TextIO) -> None:
    writer = csv.writer(out, lineterminator="\n")
    writer.writerow(_names(result))
    for row in _rows(result):
        writer.writerow([_flat(value) for value in row])


def write_json(result: DuckDBPyConnection, out: TextIO) -> None:
    keys: list[str] = []
    for name in _names(result):
        while name in keys:
            name += "_"
        keys.append(name)
    out.write("[")
    for number, row in enumerate(_rows(result)):
        out.write(",\n " * (number > 0) + _json(dict(zip(keys, row, strict=True))))
    out.write("]\n")


WRITERS = {"table": write_table, "csv": write_csv, "json": write_json}


def _names(result: DuckDBPyConnection) -> list[str]:
    return [column[0] for column in result.description]


def _rows(result: DuckDBPyConnection) -> Iterator[tuple[Any, ...]]:
    while rows := result.fetchmany(10_000):
        yield from rows


def _fitted(widths: Sequence[int], screen: int) -> list[int]:
    """Narrow the widest columns until the table fits."""
    room = screen - len(_GAP) * (len(widths) - 1)
    for widest in range(screen, _NARROWEST_COLUMN - 1, -1):
        fitted = [min(width, widest) for width in widths]
        if sum(fitted) <= room:
            return fitted
    return list(widths)


def _cell(value: Any) -> str:
    if isinstance(value, float):
        return f"{value:.3g}" if 0 < abs(value) < 0.001 else str(round(value, 4))
    return "" if value is None else one_line(str(_flat(value)))


def _flat(value: Any) -> Any:
    return _json(value) if isinstance(value, bool | list | tuple | dict) else value


def _json(value: Any) -> str:
    return json.dumps(_plain(value), ensure_ascii=False, default=str)


def _plain(value: Any) -> Any:
    if isinstance(value, dict):
        return {str(key): _plain(item) for key, item in value.items()}
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if isinstance(value, float | Decimal):
        return float(value) if math.isfinite(value) else None
    return value
