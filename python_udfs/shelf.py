"""Read a study's books, skipping the files that have not changed."""

import hashlib
import re
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any

import pyarrow as pa

from python_udfs.books import Book, read_book, read_collection
from python_udfs.errors import AlludeError
from python_udfs.fingerprints import digest, file_digest, reader_fingerprint
from python_udfs.ledger import read_ledger
from python_udfs.progress import progress, raise_if_stopped, warn
from python_udfs.settings import Settings
from python_udfs.study import COLLECTION_SUFFIX, Study

_WORD = re.compile(r"[^\W\d_]+")
_CHAPTER = pa.struct([("title", pa.string()), ("char_start", pa.int32()), ("char_end", pa.int32())])
BOOKS_SCHEMA = pa.schema(
    [
        *((name, pa.string()) for name in ("work_id", "file_name", "reading_key")),
        *((name, pa.string()) for name in ("title", "author", "text", "text_hash", "problem")),
        ("word_count", pa.int32()),
        ("char_count", pa.int32()),
        ("chapters", pa.list_(_CHAPTER)),
    ]
)


def read_shelf(
    study: Study, settings: Settings, already_read: Collection[str]
) -> tuple[list[str], pa.Table]:
    """The reading keys that still hold, and a row for each work of the other files."""
    ledger = read_ledger(study)
    present = {name: entry for name, entry in ledger.items() if (study.books_dir / name).is_file()}
    encoding = None if settings["encoding"] == "auto" else settings["encoding"]
    kept, batches = [], []
    for file_name, entry in progress(present.items(), description="Reading", unit="files"):
        raise_if_stopped()
        path = study.books_dir / file_name
        key = digest(file_name, entry["work_id"], file_digest(path), reader_fingerprint(settings))
        if key in already_read:
            kept.append(key)
            continue
        rows = [
            {"work_id": work_id, "file_name": file_name, "reading_key": key} | _columns(book)
            for work_id, book in _works_in(path, entry["work_id"], encoding)
        ]
        batches.append(pa.RecordBatch.from_pylist(rows, BOOKS_SCHEMA))
    return kept, pa.Table.from_batches(batches, BOOKS_SCHEMA)


def _works_in(
    path: Path, work_id: str, encoding: str | None
) -> Iterator[tuple[str, Book | AlludeError]]:
    try:
        if path.suffix.lower() == COLLECTION_SUFFIX:
            yield from read_collection(path)
        else:
            yield work_id, read_book(path, encoding)
    except AlludeError as error:
        yield work_id, error


def _columns(book: Book | AlludeError) -> dict[str, Any]:
    if isinstance(book, AlludeError):
        warn(f"{book} It was skipped.")
        return {"problem": str(book)}
    for warning in book.warnings:
        warn(warning)
    return {
        "title": book.title,
        "author": book.author,
        "text": book.text,
        "text_hash": hashlib.sha256(book.text.encode()).hexdigest(),
        "word_count": _WORD.subn("", book.text)[1],
        "char_count": len(book.text),
        "chapters": [(each.title, each.char_start, each.char_end) for each in book.chapters],
    }
