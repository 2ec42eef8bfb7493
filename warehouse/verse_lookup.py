"""Read a reference that a person has typed, against the sources as the study was built."""

from dataclasses import dataclass
from typing import TYPE_CHECKING

from duckdb import DuckDBPyConnection

from python_udfs.errors import AlludeError

if TYPE_CHECKING:
    from python_udfs.sources import Source


@dataclass(frozen=True)
class VerseRange:
    source_id: str
    verse_start: int
    verse_end: int
    verse_ref: str


class VerseLookup:
    def __init__(self, marts: DuckDBPyConnection) -> None:
        self._marts = marts
        self._loaded: dict[str, Source] = {}

    def find(self, reference: str, likely_source: str | None = None) -> VerseRange:
        """The one run of verses cited, in the likely source or else the first that has it."""
        if not reference.strip():
            raise AlludeError("Name the verse or passage that is alluded to.")
        sources = self._marts.execute("select source_id, title, is_bible from sources").fetchall()
        refusals = []
        for row in sorted(sources, key=lambda row: row[0] != likely_source):
            source = self._source(*row)
            try:
                (first, last), *others = source.parse_reference(reference)
            except AlludeError as refusal:
                refusals.append(refusal)
                continue
            if others:
                raise AlludeError("Name one verse or one run of verses. Put others in the note.")
            return VerseRange(source.source_id, first, last, source.format_range(first, last))
        raise refusals[0]

    def _source(self, source_id: str, title: str, is_bible: bool) -> "Source":
        from python_udfs.sources.source import VERSE_SCHEMA, BibleSource, TextSource

        if source_id not in self._loaded:
            verses = self._marts.sql(
                f"select {', '.join(VERSE_SCHEMA.names)} from verses"
                " where source_id = ? order by verse_id",
                params=[source_id],
            ).to_arrow_table()
            kind = BibleSource if is_bible else TextSource
            self._loaded[source_id] = kind(source_id, title, verses)
        return self._loaded[source_id]
