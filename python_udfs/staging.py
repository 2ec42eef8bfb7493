"""A study's settings, books and sources as tables."""

import os
import platform
import re
from collections import Counter
from contextlib import suppress
from importlib.metadata import PackageNotFoundError, version

import pyarrow as pa
import pyarrow.compute as pc
from duckdb import DuckDBPyConnection

from python_udfs import fingerprints
from python_udfs.errors import AlludeError
from python_udfs.progress import warn
from python_udfs.settings import load_settings
from python_udfs.shelf import BOOKS_SCHEMA, read_files, shelved_files
from python_udfs.sources import Source, load_source, source_fingerprint
from python_udfs.study import Study

MOST_SOURCES = 20
_VERSES_PER_SOURCE = 100_000_000  # above any BBCCCVVV; twenty of these fit a 32-bit key
_PACKAGES = ("allude", "dbt-core", "dbt-duckdb", "duckdb", "onnxruntime", "simplemma")
_ARROW_TYPES = {
    bool: pa.bool_(),
    int: pa.int32(),
    float: pa.float64(),
    type(None): pa.float64(),
    str: pa.string(),
    list: pa.list_(pa.string()),
}


def settings_table(study: Study, session: DuckDBPyConnection) -> pa.Table:
    settings = load_settings(study)
    session.execute(f"set memory_limit = '{max(settings['memory_limit_gb'], 0.5)}GB'")
    row = settings | {
        "local_server_url": _without_secrets(settings["local_server_url"]),
        # Only `allude run` comes back for the next batch; plain dbt searches all at once.
        "words_per_batch": settings["batch_words"] if "ALLUDE_BATCHES" in os.environ else None,
        "index_fingerprint": fingerprints.index_fingerprint(study, settings),
        "search_fingerprint": fingerprints.search_fingerprint(study, settings),
        "study_fingerprint": fingerprints.study_fingerprint(study, settings),
    }
    columns = {name: pa.array([value], _ARROW_TYPES[type(value)]) for name, value in row.items()}
    return pa.table(columns | {"versions": [_versions()]})


def _without_secrets(url: str) -> str:
    """An address may hold a password before its host, or a key in its query."""
    return re.sub(r"[?#].*", "", re.sub(r"^(\w+://)?.*@", r"\1", url))


def _versions() -> dict[str, str]:
    versions = {"python": platform.python_version()}
    for package in _PACKAGES:
        with suppress(PackageNotFoundError):
            versions[package] = version(package)
    return versions


def new_books(study: Study, session: DuckDBPyConnection) -> pa.RecordBatchReader:
    """Delete the rows of files that have changed or gone, and read the files that have none."""
    settings = load_settings(study)
    files = {file.reading_key: file for file in shelved_files(study, settings)}
    has_table = session.sql("from duckdb_tables() where table_name = 'stg_book_files'").fetchall()
    known = session.sql("select reading_key from stg_book_files").fetchall() if has_table else []
    kept = files.keys() & {key for (key,) in known}
    if kept:
        stale = list({key for (key,) in known} - kept)
        session.execute("delete from stg_book_files where reading_key in ?", [stale]).fetchall()
    else:  # A new release may read other columns.
        session.execute("drop table if exists stg_book_files")
        session.from_arrow(BOOKS_SCHEMA.empty_table()).create("stg_book_files")
    return read_files([file for key, file in files.items() if key not in kept], settings)


def sources_table(study: Study) -> pa.Table:
    specs, sources = load_settings(study)["source"], _sources(study)
    for source in sources:
        for warning in source.warnings:
            warn(warning)
    rows = [
        {
            "source_id": source.source_id,
            "title": source.title,
            "is_bible": source.is_bible,
            "source_number": number,
            "fingerprint": source_fingerprint(specs[number], study.root),
        }
        for number, source in enumerate(sources)
    ]
    return pa.Table.from_pylist(rows)


def verses_table(study: Study) -> pa.Table:
    tables = []
    for number, source in enumerate(_sources(study)):
        verses = source.verses
        key = pc.add(verses["verse_id"], pa.scalar(number * _VERSES_PER_SOURCE, pa.int32()))
        source_id = pa.repeat(source.source_id, len(verses))
        tables.append(verses.add_column(0, "source_id", source_id).add_column(2, "verse_key", key))
    return pa.concat_tables(tables)


def _sources(study: Study) -> list[Source]:
    specs = load_settings(study)["source"]
    if len(specs) > MOST_SOURCES:
        raise AlludeError(f"A study searches at most {MOST_SOURCES} sources, not {len(specs)}.")
    sources = [load_source(spec, study.root) for spec in specs]
    name, uses = Counter(source.source_id for source in sources).most_common(1)[0]
    if uses > 1:
        raise AlludeError(f"Two sources are named '{name}'. Rename or remove one.")
    return sources
