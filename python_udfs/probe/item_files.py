"""A user's own items: a table of kind, passage and verses."""

from collections.abc import Sequence
from pathlib import Path

from python_udfs.errors import AlludeError
from python_udfs.probe.items import KINDS, Item
from python_udfs.sources import Source
from python_udfs.tables import TableRow, read_table

_COLUMNS = {
    "kind": ["type"],
    "passage": ["text", "quotation"],
    "verses": ["verse", "verse_ref", "expected"],
}
LONGEST_PASSAGE = 5000


def read_items(path: Path, sources: Sequence[Source]) -> list[Item]:
    rows = read_table(path, _COLUMNS, required=("kind", "passage"))
    if not rows:
        raise AlludeError(f"{path.name} holds no items. It needs the columns kind and passage.")
    items = []
    for row in rows:
        try:
            items.append(_item(row, path.name, sources))
        except AlludeError as error:
            raise AlludeError(f"{path.name}, row {row.number}: {error}") from None
    return items


def verses_in(source: Source, ranges: Sequence[tuple[int, int]]) -> list[int]:
    ids = source.verses["verse_id"].to_pylist()
    return [verse for verse in ids if any(first <= verse <= last for first, last in ranges)]


def _item(row: TableRow, file_name: str, sources: Sequence[Source]) -> Item:
    kind, passage, verses = (row.values[column] for column in _COLUMNS)
    item = Item(kind.lower(), file_name, passage)
    if item.kind not in KINDS:
        raise AlludeError(f"the kind must be one of {', '.join(KINDS)}, not '{kind[:40]}'.")
    if not 0 < len(passage) <= LONGEST_PASSAGE:
        raise AlludeError(f"a passage has from 1 to {LONGEST_PASSAGE:,} characters.")
    if item.kind == "null":
        if verses.strip("-–— "):
            raise AlludeError("a null item echoes nothing, so leave its verses empty.")
        return item
    if not verses:
        raise AlludeError("name the verses that it echoes.")
    errors = []
    for source in sources:
        try:
            item.expected_verses = verses_in(source, source.parse_reference(verses))
        except AlludeError as error:
            errors.append(error)
        else:
            item.source_id, item.expected_ref = source.source_id, verses
            return item
    raise errors[0]
