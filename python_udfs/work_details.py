"""Tell which work a table's row means, and read works.csv."""

import re
from collections import defaultdict
from collections.abc import Iterable, Mapping
from functools import lru_cache
from pathlib import Path

import pyarrow as pa

from python_udfs.books import BOOK_SUFFIXES
from python_udfs.errors import AlludeError
from python_udfs.folding import fold
from python_udfs.progress import warn
from python_udfs.tables import TableRow, read_table

Works = Mapping[str, Iterable[str | None]]

SCHEMA = pa.schema(
    [
        ("work_id", pa.string()),
        ("title", pa.string()),
        ("author", pa.string()),
        ("year", pa.int32()),
        ("attributes", pa.map_(pa.string(), pa.string())),
    ]
)
WORK_COLUMNS = {
    "work": ["work_id", "file", "file_name", "book", "novel", "text", "id"],
    "title": ["work_title", "book_title"],
    "author": ["writer", "author_name"],
    "year": ["publication_year", "year_published", "year_of_publication", "published", "date"],
}
_NO_VALUE = {"", "na", "nd", "null", "none", "nan", "unknown"}
_SUBTITLE = re.compile(r"[:;(]|, or\b| [-–—] ")
_ARTICLE = re.compile(r"^\W*(?:the|an?)[\W_]+|, *(?:the|an?)\W*$")


class WorkNames:
    """The names of a study's works, indexed once for many look-ups."""

    def __init__(self, works: Works) -> None:
        self._ids = set(works)
        self._by_id: dict[str, set[str]] = defaultdict(set)
        self._by_title: dict[str, set[str]] = defaultdict(set)
        self._by_short_title: dict[str, set[str]] = defaultdict(set)
        for work_id, titles in works.items():
            self._by_id[_key(work_id)].add(work_id)
            for title in filter(
                None, [work_id, *([titles] if isinstance(titles, str) else titles)]
            ):
                self._by_title[_title_key(title)].add(work_id)
                self._by_short_title[_short_title_key(title)].add(work_id)

    def match(self, name: str) -> str | None:
        """The work with this id, file name or title. The closest kind of match decides."""
        name = name.strip()
        stem = _without_folder_and_suffix(name)
        if exact := next((n for n in (name, stem) if n in self._ids), None):
            return exact
        for index, key in (
            (self._by_id, _key(stem)),
            (self._by_title, _title_key(stem)),
            # One side may lack the subtitle. Two different subtitles are two works.
            (self._by_short_title, _title_key(stem)),
            (self._by_title, _short_title_key(stem)),
        ):
            found = sorted(index.get(key, ())) if key else []
            if len(found) > 1:
                raise AlludeError(
                    f"'{name}' could be any of these works: {', '.join(found)}. "
                    "Use one of those names."
                )
            if found:
                return found[0]
        return None


def match_work(name: str, works: Works) -> str | None:
    """The id of the work that `name` means. `works` maps each id to its known titles."""
    return name if name in works else WorkNames(works).match(name)


def read_work_details(path: Path | None, works: Works) -> pa.Table:
    """One row for each work that the table at `path` describes."""
    if path is None:
        return SCHEMA.empty_table()
    names = WorkNames(works)
    details: dict[str, dict[str, object]] = {}
    for row in read_table(path, WORK_COLUMNS, required=()):
        place = f"{path.name}, row {row.number}"
        work_id = _work_of(row, names, place)
        if work_id is None:
            continue
        # A no-break space must not make two authors, or two genres, of one.
        values = {name: " ".join(value.split()) for name, value in row.values.items()}
        detail: dict[str, object] = {
            "work_id": work_id,
            "title": values["title"] or None,
            "author": values["author"] or None,
            "year": _year(values["year"], place),
            "attributes": [(k, v) for k, v in values.items() if v and k not in WORK_COLUMNS],
        }
        if details.setdefault(work_id, detail) != detail:
            raise AlludeError(f"{place}: an earlier row already describes {work_id}. Keep one.")
    return pa.Table.from_pylist(list(details.values()), SCHEMA)


def _work_of(row: TableRow, names: WorkNames, place: str) -> str | None:
    name, title = row.values["work"], row.values["title"]
    try:
        # A running number under "id" names no work, but the title beside it does.
        work_id = names.match(name) or (names.match(title) if not name or name.isdigit() else None)
    except AlludeError as error:
        raise AlludeError(f"{place}: {error}") from error
    if work_id is None:
        warn(f"{place}: no book in the study is called '{name or title}'. The row is not used.")
    return work_id


def _year(text: str, place: str) -> int | None:
    """The first year in "1851", "c. 1851", "1851-52", "1,851" or "18 October 1851"."""
    digits = re.sub(r"^([12])[,.'’\s](\d{3})$", r"\1\2", text)
    if found := re.search(r"(?<!\d)[12]\d{3}(?!\d)|^-?\d{1,3}$", digits):
        return int(found[0])
    if _key(text) not in _NO_VALUE:
        warn(f"{place}: '{text}' is not a year, and is left blank.")
    return None


def _without_folder_and_suffix(name: str) -> str:
    stem, dot, suffix = re.split(r"[/\\]", name)[-1].rpartition(".")
    return stem if dot + suffix.lower() in BOOK_SUFFIXES else name


@lru_cache(maxsize=1 << 16)
def _key(name: str) -> str:
    return "".join(re.findall(r"[^\W_]+", fold(name).replace("&", "and")))


@lru_cache(maxsize=1 << 16)
def _title_key(title: str) -> str:
    return _key(_ARTICLE.sub("", fold(title)))


@lru_cache(maxsize=1 << 16)
def _short_title_key(title: str) -> str:
    return _title_key(_SUBTITLE.split(fold(title))[0])
