"""The catalogue as one CSV file that Excel opens without changing it."""

import csv
import re
from collections.abc import Iterable, Sequence
from pathlib import Path
from typing import Any

from python_udfs.study import Study
from warehouse.exports.characters import writable
from warehouse.exports.selection import chosen_works, entries_of
from warehouse.files import replacing
from warehouse.snapshot import open_marts

COLUMNS = """
    work_id title chapter passage verse_ref verse_text shared_words connection_type rating score
    detection attestation is_textual allusion_type citations is_verified verification_problem
    status is_counted duplicate_of duplicate_reason notes judge_notes objections alternative_refs
    tracks judge_models standing_verdict standing_reviewer standing_verse_ref
    standing_connection_type standing_note chapter_number work_chunk char_start char_end source_id
    book testament verse_start verse_end source_chunk source_char_start source_char_end origin
    finding_id entry_id
""".split()  # noqa: SIM905

FORMULA_START = re.compile(r"\s*[=+\-@＝＋－＠]")
_MONTH = r"(?:jan|feb|mar(?!k)|apr|may|jun|jul|aug|sep|oct|nov|dec)[a-z]*"
# What a spreadsheet would turn into a date, a time or another number: 1:15, 007, 12e45, May 3.
_CONVERTIBLE = re.compile(
    rf"(?=.*\d)(?:[\d\s.,:/%$£€()-]|(?<=\d)e(?=[\d-])|[ap]m\b|{_MONTH}){{1,40}}+|true|false",
    re.IGNORECASE,
)
_HARMLESS_NUMBER = re.compile(r"0|[1-9][0-9]{0,8}")


def export_csv(
    study: Study, path: Path, works: Sequence[str] = (), semicolons: bool = False
) -> None:
    with open_marts(study) as marts:
        entries = (
            entry | {"title": work["title"]}
            for work in chosen_works(marts, works)
            for entry in entries_of(marts, work["work_id"])
        )
        rows = ([entry[name] for name in COLUMNS] for entry in entries)
        write_csv(path, COLUMNS, rows, semicolons)


def write_csv(
    path: Path, header: Sequence[str], rows: Iterable[Sequence[Any]], semicolons: bool = False
) -> None:
    """With a byte-order mark, without which Excel reads UTF-8 as the local code page."""
    with replacing(path) as draft, draft.open("w", encoding="utf-8-sig", newline="") as file:
        writer = csv.writer(file, delimiter=";" if semicolons else ",", quoting=csv.QUOTE_ALL)
        writer.writerow(header)
        writer.writerows([_cell(value, semicolons) for value in row] for row in rows)


def _cell(value: Any, decimal_comma: bool) -> str:
    if value is None:
        return ""
    if isinstance(value, bool):
        return str(value).upper()
    if isinstance(value, int | float):
        return str(round(value, 6)).replace(".", "," if decimal_comma else ".")
    text = writable("; ".join(value) if isinstance(value, list) else str(value))
    if FORMULA_START.match(text):
        return f"'{text}"
    if _CONVERTIBLE.fullmatch(text) and not _HARMLESS_NUMBER.fullmatch(text):
        return f"\t{text}"
    return text
