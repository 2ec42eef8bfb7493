"""The columns of works.csv that the statistics read."""

import difflib
import re
import unicodedata
from collections.abc import Collection, Iterable

from python_udfs.errors import AlludeError
from python_udfs.folding import fold
from python_udfs.tables import parse_flag
from python_udfs.work_details import WORK_COLUMNS

CONTROL_COLUMNS = ("negative_control", "is_negative_control", "negative_controls")
# How R, pandas and spreadsheets write an empty cell.
_NO_VALUE = {"na", "n/a", "#n/a", "nan", "null", "?", "-", "–", "—"}


def column_key(heading: str) -> str:
    """A heading as the works mart names it, whatever its case and however its words are joined."""
    key = folded_name(heading.replace("(s)", "s"))
    return next((name for name in ("author", "year") if key in WORK_COLUMNS[name]), key)


def folded_name(text: str) -> str:
    return "_".join(re.findall(r"[^\W_]+", fold(text)))


def tidied(cell: object) -> str:
    """The cell's text, or "" if it has no value."""
    text = "" if cell is None else " ".join(unicodedata.normalize("NFKC", str(cell)).split())
    return "" if text.casefold() in _NO_VALUE else text


def marks_a_control(cell: str, place: str) -> bool:
    flag = parse_flag(cell)
    if flag is None and tidied(cell):
        raise AlludeError(f"{place}: negative_control must be yes, no or blank, not '{cell}'.")
    return bool(flag)


def check_named(names: Iterable[str], filled: Collection[str], setting: str) -> None:
    """Refuse a name that is not among the columns with values in them."""
    for name in names:
        if column_key(name) not in filled:
            close = difflib.get_close_matches(column_key(name), sorted(filled), n=1)
            hint = f"Did you mean '{close[0]}'?" if close else "Add it, with a row for each work."
            raise AlludeError(
                f"{setting}: works.csv has no column '{name}' with values in it. {hint}"
            )
