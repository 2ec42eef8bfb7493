"""Run the tracks that a study has switched on."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass

import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.errors import AlludeError
from python_udfs.judging.cascade import read_cascade
from python_udfs.judging.long_context import Hint, placed_claims, read_long_context
from python_udfs.judging.panel import Panel
from python_udfs.judging.readings import READING_SCHEMA, Passage, Reading, readings_table
from python_udfs.judging.register import read_register
from python_udfs.judging.source_text import SourceText
from python_udfs.paid.preflight import check_paid_settings
from python_udfs.paid.session import open_session
from python_udfs.settings import Settings
from python_udfs.sources import load_source
from python_udfs.study import Study


@dataclass(frozen=True)
class Tables:
    books: DuckDBPyRelation
    passages: DuckDBPyRelation
    hints: DuckDBPyRelation
    local_claims: DuckDBPyRelation
    queue: DuckDBPyRelation


def run_tracks(study: Study, settings: Settings, tables: Tables) -> pa.Table:
    # Until a library's last batch is searched, its best candidates are not known.
    if tables.queue.filter("state = 'waiting'").limit(1).fetchall():
        return READING_SCHEMA.empty_table()
    check_paid_settings(study, settings)
    books = tables.books.filter("problem is null").select("work_id, text").order("work_id")
    works = dict(books.fetchall())
    if "cascade" in settings["judges"]:
        _check_full_scans(settings, works)
    sources = [load_source(spec, study.root) for spec in settings["source"]]
    readings: list[Reading] = []
    with open_session(study, settings) as session:
        panel = Panel(session, works, {source.source_id: SourceText(source) for source in sources})
        if "cascade" in settings["judges"]:
            readings += read_cascade(panel, _passages(tables, "cascade"))
        if "register" in settings["judges"]:
            readings += read_register(panel, _passages(tables, "register"))
        if "long_context" in settings["judges"]:
            readings += list(_read_whole_works(panel, tables, readings))
    return readings_table(readings, panel.labels)


def _check_full_scans(settings: Settings, works: Mapping[str, str]) -> None:
    for work_id in settings["full_scan_works"]:
        if work_id not in works:
            raise AlludeError(
                f"full_scan_works: the study has no work '{work_id}'. A work's name is its "
                f"file's without the extension, such as '{next(iter(works), 'novel')}'."
            )


def _passages(tables: Tables, track: str) -> list[Passage]:
    ordered = tables.passages.filter(f"track = '{track}'").order("priority")
    rows = ordered.select("work_id, char_start, char_end, source_id, verse_ranges").fetchall()
    return [
        Passage(work_id, (start, end), source_id, tuple(map(tuple, ranges)))
        for work_id, start, end, source_id, ranges in rows
    ]


def _read_whole_works(panel: Panel, tables: Tables, earlier: list[Reading]) -> Iterator[Reading]:
    hints = defaultdict(list)
    ordered = tables.hints.order("hint_rank")
    for work_id, source_id, *hint in ordered.select(
        "work_id, source_id, word, char_starts, verse_ids"
    ).fetchall():
        hints[work_id, source_id].append(Hint(*hint))
    findings = defaultdict(list)
    for found in [*_local_findings(tables), *placed_claims(earlier)]:
        findings[found.work_id, found.source_id].append(found)
    for work_id, text in panel.works.items():
        for source_id in panel.sources:
            whole, key = Passage(work_id, (0, len(text)), source_id), (work_id, source_id)
            yield from read_long_context(panel, whole, hints[key], findings[key])


def _local_findings(tables: Tables) -> list[Passage]:
    counted = tables.local_claims.filter("rating != 'Weak'")
    rows = counted.select("work_id, char_start, char_end, source_id, verse_start, verse_end")
    return [
        Passage(work_id, (start, end), source_id, ((first, last),))
        for work_id, start, end, source_id, first, last in rows.fetchall()
    ]
