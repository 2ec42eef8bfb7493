"""Read a library of books from one Parquet file, a few rows at a time."""

import re
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path
from typing import Any

from python_udfs.books.book import Book, with_warnings
from python_udfs.books.plain_text import read_plain_text
from python_udfs.decoding import decode, with_lf_line_ends
from python_udfs.errors import AlludeError
from python_udfs.folding import fold

_COLUMNS = ("text", "work_id", "title", "author")
_ROWS_AT_A_TIME = 16
_MAX_ID_BYTES = 100
_UNSAFE_IN_FILE_NAMES = re.compile(r'[<>:"/\\|?*\x00-\x1f]+')
_WINDOWS_DEVICE = re.compile(r"(?:con|prn|aux|nul|com\d|lpt\d)(?:\..*)?", re.IGNORECASE)


def read_collection(path: Path | str) -> Iterator[tuple[str, Book | AlludeError]]:
    """Yield (work id, book) for each row, or (work id, error) for a row that cannot be read.

    The id is the row's `work_id`, else its author and title, else the file's stem and the row's
    number. A repeated id gets a suffix, so ids are unique within the file.
    """
    path = Path(path)
    taken: dict[str, int] = {}
    for number, row in enumerate(_rows(path), start=1):
        title, author = _label(row.get("title")), _label(row.get("author"))
        from_title = _slug(f"{author or ''} {title}") if title else ""
        work_id = _file_name_safe(_label(row.get("work_id")) or from_title)
        work_id = _unique(work_id or f"{_file_name_safe(path.stem)}-{number}", taken)
        try:
            book = _book(row["text"], f"{path.name}, row {number} ({work_id})")
        except AlludeError as error:
            yield work_id, error
        else:
            yield work_id, replace(book, title=title or book.title, author=author or book.author)


def _rows(path: Path) -> Iterator[dict[str, object]]:
    import pyarrow as pa
    import pyarrow.parquet as pq

    try:
        with path.open("rb") as stream:
            file = pq.ParquetFile(stream, buffer_size=1 << 20, pre_buffer=False)
            present = {name.strip().lower(): name for name in file.schema_arrow.names}
            if "text" not in present:
                raise AlludeError(
                    f"{path.name} has no `text` column. It has: {', '.join(present.values())}."
                )
            wanted = {key: present[key] for key in _COLUMNS if key in present}
            for batch in file.iter_batches(_ROWS_AT_A_TIME, columns=list(wanted.values())):
                for row in range(batch.num_rows):
                    yield {key: _value(batch[name][row]) for key, name in wanted.items()}
    except (OSError, pa.ArrowException) as error:
        raise AlludeError(f"{path.name} cannot be read as Parquet: {error}") from error


def _value(scalar: Any) -> object:
    try:
        return scalar.as_py()
    except UnicodeDecodeError as error:
        return error.object  # Parquet's writers do not all check that a string is UTF-8.


def _book(value: object, name: str) -> Book:
    if isinstance(value, bytes):
        text, warnings = decode(value, name)
    elif isinstance(value, str):
        text, warnings = with_lf_line_ends(value.removeprefix("\ufeff")), ()
    else:
        raise AlludeError(f"{name} has no text.")
    return with_warnings(read_plain_text(text, name), name, warnings)


def _label(value: object) -> str | None:
    if isinstance(value, bytes):
        value = value.decode("utf-8", "replace")
    if isinstance(value, list):
        value = "; ".join(str(item) for item in value if item)
    return None if value is None else " ".join(str(value).split()) or None


def _slug(words: str) -> str:
    return "-".join(re.findall(r"[^\W_]+", fold(words).replace("'", "")))


def _file_name_safe(name: str) -> str:
    name = (
        _UNSAFE_IN_FILE_NAMES.sub("-", name)
        .encode(errors="replace")[:_MAX_ID_BYTES]
        .decode(errors="ignore")
    )
    name = name.strip(". -")
    return f"_{name}" if _WINDOWS_DEVICE.fullmatch(name) else name


def _unique(work_id: str, taken: dict[str, int]) -> str:
    """Case is ignored, as it is in file names on Windows and macOS."""
    unique, key = work_id, work_id.casefold()
    while unique.casefold() in taken:
        taken[key] += 1
        unique = f"{work_id}-{taken[key]}"
    taken[unique.casefold()] = 1
    return unique
