"""Read a study's books, skipping the files that have not changed."""

import hashlib
import re
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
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


@dataclass(frozen=True)
class ShelvedFile:
    path: Path
    file_name: str  # under books/
    work_id: str
    reading_key: str  # changes when reading the file again might give other rows


def shelved_files(study: Study, settings: Settings) -> list[ShelvedFile]:
    reader = reader_fingerprint(settings)
    files = []
    for file_name, entry in read_ledger(study).items():
        if (path := study.books_dir / file_name).is_file():
            key = digest(file_name, entry["work_id"], file_digest(path), reader)
            files.append(ShelvedFile(path, _printable(file_name), entry["work_id"], key))
    return files


def read_files(files: Sequence[ShelvedFile], settings: Settings) -> pa.RecordBatchReader:
    """A row for each work, read as it is asked for, so that a library need not fit in memory."""

    def batches() -> Iterator[pa.RecordBatch]:
        for file in progress(files, description="Reading", unit="files"):
            for work_id, book in works_in(file.path, file.work_id, settings):
                raise_if_stopped()
                row = {"work_id": work_id, "file_name": file.file_name} | _columns(book)
                row["reading_key"] = file.reading_key
                yield pa.RecordBatch.from_pylist([row], BOOKS_SCHEMA)

    return pa.RecordBatchReader.from_batches(BOOKS_SCHEMA, batches())


def works_in(
    path: Path, work_id: str, settings: Settings
) -> Iterator[tuple[str, Book | AlludeError]]:
    encoding = None if settings["encoding"] == "auto" else settings["encoding"]
    try:
        if path.suffix.lower() == COLLECTION_SUFFIX:
            yield from read_collection(path)
        else:
            yield work_id, read_book(path, encoding)
    except AlludeError as error:
        yield work_id, error
    except Exception as error:  # A file that trips a parser must not stop a library.
        yield work_id, AlludeError(f"{path.name} cannot be read ({error!r}).")


def _printable(name: str) -> str:
    """A file's name need not be valid Unicode."""
    return name.encode(errors="replace").decode()


def _columns(book: Book | AlludeError) -> dict[str, Any]:
    if isinstance(book, AlludeError):
        warn(f"{book} It was skipped.")
        return {"problem": _printable(str(book))}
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
