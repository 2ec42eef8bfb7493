"""Read a column of numbers as spreadsheets in different countries write them."""

import re
from collections.abc import Mapping

from python_udfs.errors import AlludeError


def with_plain_numbers(column: str, cells: Mapping[str, str]) -> dict[str, str]:
    """The cells, with 1.234,5 and 1,234.5 as 1234.5. One decimal mark holds for the column."""
    by_point = {work: _read(cell, decimal=".", group=",") for work, cell in cells.items()}
    by_comma = {work: _read(cell, decimal=",", group=".") for work, cell in cells.items()}
    need_point = any(by_point[work] and not by_comma[work] for work in cells)
    need_comma = any(by_comma[work] and not by_point[work] for work in cells)
    if need_point == need_comma:
        for work, cell in cells.items():
            if "," in cell and by_comma[work]:
                raise AlludeError(
                    f"works.csv: in the column '{column}', {work} has '{cell}', where the comma "
                    "may mark decimals or thousands. Write the column's numbers without commas."
                )
    numbers = by_comma if need_comma else by_point
    return {work: numbers[work] or cell for work, cell in cells.items()}


def _read(cell: str, decimal: str, group: str) -> str | None:
    whole = rf"[1-9]\d{{0,2}}(?:[{group} '’]\d{{3}})+|\d*"
    match = re.fullmatch(rf"([-+−]?)({whole})(?:[{decimal}](\d+))? ?%?", cell)
    if not match or not (match[2] or match[3]):
        return None
    digits = re.sub(r"\D", "", match[2])
    return match[1].replace("−", "-") + digits + (f".{match[3]}" if match[3] else "")
