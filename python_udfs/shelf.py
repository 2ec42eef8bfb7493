"""The books of a study: which files they are, the work id of each, and their text."""

import hashlib
import itertools
import json
import re
import unicodedata
from collections.abc import Collection, Iterator
from pathlib import Path
from typing import Any, TypedDict

import pyarrow as pa

from python_udfs.books import Book, read_book, read_collection
from python_udfs.errors import AlludeError
from python_udfs.fingerprints import digest, file_digest, reader_fingerprint
from python_udfs.progress import progress, raise_if_stopped, warn
from python_udfs.settings import Settings
from python_udfs.study import Study

COLLECTION_SUFFIX = ".parquet"
_LEDGER_FORMAT = 1
_SYSTEM_FILES = ("thumbs.db", "desktop.ini")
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


class Entry(TypedDict):
    work_id: str
    origin: str | None  # where `allude run` copied it from


def visible_files(folder: Path) -> list[Path]:
    """The files in and below a folder, less those that systems and editors leave about."""
    return [
        path
        for path in sorted(folder.rglob("*"))
        if path.is_file()
        and path.name.lower() not in _SYSTEM_FILES
        and not any(
            part.startswith((".", "~$", "__MACOSX")) for part in path.relative_to(folder).parts
        )
    ]


def free_work_id(name: str, taken: Collection[str]) -> str:
    """The name, or it with the first suffix that no file system confuses with another's."""
    name = unicodedata.normalize("NFC", name)
    used = {work_id.casefold() for work_id in taken}
    choices = itertools.chain([name], (f"{name}-{number}" for number in itertools.count(2)))
    return next(choice for choice in choices if choice.casefold() not in used)


def read_ledger(study: Study) -> dict[str, Entry]:
    """File name to work id. An id is given for good, since reviews and tables cite it."""
    ledger: dict[str, Entry] = {}
    if study.ledger_file.exists():
        try:
            saved = json.loads(study.ledger_file.read_bytes())
            ledger, newer = saved["books"], saved["format"] > _LEDGER_FORMAT
        except (ValueError, KeyError, TypeError):
            raise AlludeError(f"{study.ledger_file}: damaged. Restore or delete it.") from None
        if newer:
            raise AlludeError(f"{study.ledger_file}: made by a newer allude. Upgrade to open it.")
    gave_suffix = False
    for path in visible_files(study.books_dir):
        file_name = path.relative_to(study.books_dir).as_posix()
        if file_name not in ledger:
            work_id = free_work_id(path.stem, [entry["work_id"] for entry in ledger.values()])
            ledger[file_name] = Entry(work_id=work_id, origin=None)
            gave_suffix |= work_id != path.stem
    if gave_suffix:
        write_ledger(study, ledger)
    return ledger


def write_ledger(study: Study, ledger: dict[str, Entry]) -> None:
    draft = study.ledger_file.with_suffix(".draft")
    draft.write_text(json.dumps({"format": _LEDGER_FORMAT, "books": ledger}, indent=1), "utf-8")
    draft.replace(study.ledger_file)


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
