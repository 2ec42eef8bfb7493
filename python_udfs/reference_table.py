"""The reference table: allusions that scholarship has noted, placed in the study's books."""

import hashlib
import re
import unicodedata
from collections import Counter, defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.errors import AlludeError
from python_udfs.folding import fold
from python_udfs.reference_rows import CitedVerses, PassageFinder, RowProblem
from python_udfs.seeds import seed_file
from python_udfs.settings import load_settings
from python_udfs.sources import Source, load_source
from python_udfs.study import Study
from python_udfs.tables import TableRow, parse_flag, read_table
from python_udfs.work_details import WorkNames

COLUMNS: dict[str, list[str]] = {
    "work": ["work_id", "novel", "work_title", "title", "file", "file_name"],
    "passage": ["quotation", "quote", "quoted_passage", "novel_passage", "excerpt"],
    "verses": [
        *("verse", "verse_ref", "kjv_verses", "kjv_verse", "bible_verses", "bible_verse"),
        *("bible_reference", "biblical_reference", "kjv_reference", "scripture", "kjv", "bible"),
    ],
    "char_start": [],
    "char_end": [],
    "source": ["source_id"],
    "connection_type": ["type", "kind"],
    "textual": ["is_textual"],
    "signposted": ["is_signposted"],
    "allusion_type": [],
    "citation": ["citations", "noted_by"],
    "origin": [],
}
REQUIRED = ("work", "passage", "verses")

_BOOK = pa.struct({"book_number": pa.int32(), "book": pa.string(), "testament": pa.string()})
SCHEMA = pa.schema(
    {
        "reference_id": pa.string(),
        "table_name": pa.string(),
        "row_number": pa.int32(),
        "work": pa.string(),
        "work_id": pa.string(),
        "char_start": pa.int32(),
        "char_end": pa.int32(),
        "passage": pa.string(),
        "verses": pa.string(),
        "source_id": pa.string(),
        "source_ids": pa.list_(pa.string()),
        "verse_ref": pa.string(),
        "verse_start": pa.int32(),
        "verse_end": pa.int32(),
        "verse_ids": pa.list_(pa.int32()),
        "books": pa.list_(_BOOK),
        "connection_type": pa.string(),
        "is_textual": pa.bool_(),
        "is_signposted": pa.bool_(),
        "citation": pa.string(),
        "origin": pa.string(),
        "reference_key": pa.string(),
        "is_repeat": pa.bool_(),
        "problem_kind": pa.string(),
        "problem": pa.string(),
    }
)

Reference = dict[str, Any]


def check_reference_table(path: Path) -> int:
    """The number of rows. Raises if the file is no reference table; a bad row is no fault here."""
    return len(read_reference_rows(path))


def read_reference_rows(path: Path) -> list[TableRow]:
    return read_table(path, COLUMNS, required=REQUIRED)


def reference_key(passage: str, verse_ranges: Sequence[tuple[int, int]]) -> str:
    """The same for a row whatever its work is called and wherever its passage stands."""
    words = re.findall(r"[^\W_]+", fold(passage).replace("'", ""))
    ranges = [f"{first}-{last}" for first, last in sorted(set(verse_ranges))]
    return _short_hash(*words, *ranges)


def study_references(study: Study, works: DuckDBPyRelation, books: DuckDBPyRelation) -> pa.Table:
    """The rows of the seed and of the study's own table, each placed or given its problem."""
    paths = [seed_file(study, "reference_table"), study.table_file("references")]
    tables = {path.name: read_reference_rows(path) for path in paths if path}
    if not any(tables.values()):
        return SCHEMA.empty_table()

    def text_of(work_id: str) -> str:
        quoted = work_id.replace("'", "''")
        return books.filter(f"work_id = '{quoted}'").select("text").fetchall()[0][0]

    titles = {work_id: [title] for work_id, title in works.select("work_id, title").fetchall()}
    sources = [load_source(spec, study.root) for spec in load_settings(study)["source"]]
    return place_references(tables, titles, text_of, sources)


def place_references(
    tables: Mapping[str, Sequence[TableRow]],
    titles: Mapping[str, Sequence[str]],
    text_of: Callable[[str], str],
    sources: Sequence[Source],
) -> pa.Table:
    verses = CitedVerses(sources)
    names = WorkNames(titles)
    references = []
    to_place = defaultdict(list)
    for table_name, rows in tables.items():
        for row in rows:
            cells = row.values
            reference = _as_written(cells) | {"table_name": table_name, "row_number": row.number}
            references.append(reference)
            with _problem_noted(reference):
                reference["work_id"] = _work_named(cells["work"], names)
                to_place[reference["work_id"]].append((reference, cells))
            with _problem_noted(reference):
                cited, ranges = verses.read(cells["verses"], cells["source"])
                reference |= cited | {"reference_key": reference_key(cells["passage"], ranges)}
            with _problem_noted(reference):
                reference["is_textual"] = _flag(cells, "textual", default=True)
            with _problem_noted(reference):
                is_reference = cells["allusion_type"].lower() == "reference"
                reference["is_signposted"] = _flag(cells, "signposted", default=is_reference)

    # One text at a time, since a library's texts together may not fit in memory.
    for work_id, pending in to_place.items():
        finder = PassageFinder(work_id, text_of(work_id))
        for reference, cells in pending:
            with _problem_noted(reference):
                start, end = finder.place(cells["passage"], cells["char_start"], cells["char_end"])
                reference.update(char_start=start, char_end=end, passage=finder.text[start:end])

    _identify(references)
    return pa.Table.from_pylist(references, SCHEMA)


def _as_written(cells: Mapping[str, str]) -> Reference:
    connection_type = cells["connection_type"].lower().replace("_", " ")
    return {
        "work": cells["work"],
        "passage": cells["passage"],
        "verses": cells["verses"],
        "connection_type": " ".join(connection_type.split()) or None,
        "is_textual": True,
        "is_signposted": False,
        "citation": unicodedata.normalize("NFC", cells["citation"]) or None,
        "origin": cells["origin"].lower() or None,
        "problem": None,
    }


@contextmanager
def _problem_noted(reference: Reference) -> Iterator[None]:
    """Collect all of a row's problems, so that one round of mending is enough."""
    try:
        yield
    except RowProblem as problem:
        reference.setdefault("problem_kind", problem.kind)
        reference["problem"] = " ".join(filter(None, [reference["problem"], problem.message]))


def _work_named(name: str, names: WorkNames) -> str:
    if not name:
        raise RowProblem("incomplete", "It names no work.")
    try:
        work_id = names.match(name)
    except AlludeError as error:
        raise RowProblem("ambiguous", str(error)) from None
    if work_id is None:
        raise RowProblem("unknown work", f"No readable book in the study is called '{name}'.")
    return work_id


def _flag(cells: Mapping[str, str], column: str, default: bool) -> bool:
    flag = parse_flag(cells[column])
    if flag is None and cells[column]:
        raise RowProblem("bad value", f"Write yes or no under {column}, not '{cells[column]}'.")
    return default if flag is None else flag


def _identify(references: Sequence[Reference]) -> None:
    """Give ids that survive the sorting of a table, and mark rows that repeat another."""
    copies: Counter[str] = Counter()
    attested = set()
    for reference in references:
        name = _short_hash(
            reference.get("work_id") or reference["work"],
            reference.get("reference_key") or reference["passage"],
            reference.get("source_id"),
            reference.get("char_start"),
        )
        copies[name] += 1
        reference["reference_id"] = f"r{name}" + (f"-{copies[name]}" if copies[name] > 1 else "")
        reference["is_repeat"] = False
        if reference["problem"] is None and reference["origin"] != "allude":
            place = [reference[key] for key in ("work_id", "char_start", "char_end", "source_id")]
            allusion = (*place, *reference["verse_ids"])
            reference["is_repeat"] = allusion in attested
            attested.add(allusion)


def _short_hash(*parts: object) -> str:
    return hashlib.sha256("\n".join(map(str, parts)).encode()).hexdigest()[:12]
