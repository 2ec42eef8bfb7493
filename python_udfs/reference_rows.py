"""Read the two halves of a reference: where its passage stands, and which verses it cites."""

import re
from bisect import bisect_left, bisect_right
from collections.abc import Sequence
from functools import cached_property
from typing import Any

from python_udfs.errors import AlludeError
from python_udfs.quotations import QuotationIndex
from python_udfs.sources import Source

Span = tuple[int, int]

_PLACES_SHOWN = 5


class RowProblem(Exception):
    """Why one row cannot be used. The other rows are not affected."""

    def __init__(self, kind: str, message: str) -> None:
        super().__init__(message)
        self.kind = kind
        self.message = message


class PassageFinder:
    def __init__(self, work_id: str, text: str) -> None:
        self.work_id = work_id
        self.text = text

    @cached_property
    def _index(self) -> QuotationIndex:
        return QuotationIndex(self.text)

    def place(self, passage: str, char_start: str = "", char_end: str = "") -> Span:
        """Offsets choose among the places that hold the words, and are otherwise ignored."""
        if not any(character.isalnum() for character in passage):
            raise RowProblem("incomplete", "It quotes no passage.")
        start, end = _offset(char_start), _offset(char_end)
        if start is not None and end is not None and self.text[start:end] == passage:
            return start, start + len(passage)

        places = self._index.locate(passage)
        if start is not None and len(places) > 1:
            stop = start + len(passage) if end is None else end
            places = [(s, e) for s, e in places if s < stop and e > start] or places
        if not places:
            raise RowProblem("passage not found", f"The passage is not in {self.work_id}.")
        if len(places) > 1:
            starts = ", ".join(str(s) for s, _ in places[:_PLACES_SHOWN])
            more = ", ..." if len(places) > _PLACES_SHOWN else ""
            raise RowProblem(
                "ambiguous",
                f"The passage stands {len(places)} times in {self.work_id}. "
                f"Quote more of it, or give its char_start ({starts}{more}).",
            )
        return places[0]


def _offset(cell: str) -> int | None:
    """A spreadsheet may have saved 1200 as 1200.0, 1200,0, 1,200 or 1.200."""
    ungrouped = re.sub(r"[.,'’\s](?=\d{3}(?!\d))", "", cell)
    number = re.fullmatch(r"(\d{1,10})(?:[.,]0+)?", ungrouped)
    return int(number[1]) if number else None


class CitedVerses:
    def __init__(self, sources: Sequence[Source]) -> None:
        self._sources = sources
        self._verse_ids = {s.source_id: s.verses["verse_id"].to_pylist() for s in sources}

    def read(self, verses: str, source_name: str = "") -> tuple[dict[str, Any], list[Span]]:
        """The columns of stg_references that describe the verses, and their ranges."""
        if not verses:
            raise RowProblem("incomplete", "It names no verses.")
        sources = self._named(source_name) if source_name else self._sources
        readings, refusals = [], []
        for source in sources:
            try:
                readings.append((source, source.parse_reference(verses)))
            except AlludeError as refusal:
                refusals.append(str(refusal))
        if not readings:
            raise RowProblem("no such verse", refusals[0])

        # A chapter and verse is the same place in any Bible, but line 12 is not in any text.
        bibles = [reading for reading in readings if reading[0].is_bible]
        if not bibles and len(readings) > 1:
            names = " or ".join(source.source_id for source, _ in readings)
            raise RowProblem("ambiguous", f"'{verses}' could be in {names}. Give its source.")
        source, ranges = (bibles or readings)[0]
        source_ids = [source.source_id for source, _ in bibles or readings]
        return self._described(source, ranges) | {"source_ids": source_ids}, ranges

    def _named(self, name: str) -> Sequence[Source]:
        wanted = name.casefold()
        named = [s for s in self._sources if wanted in (s.source_id.casefold(), s.title.casefold())]
        if not named:
            known = ", ".join(source.source_id for source in self._sources)
            raise RowProblem(
                "unknown source",
                f"The study searches {known}, not '{name}'. "
                "If that is who noted the allusion, head its column 'citation'.",
            )
        return named

    def _described(self, source: Source, ranges: Sequence[Span]) -> dict[str, Any]:
        ids = self._verse_ids[source.source_id]
        rows = sorted(
            {row for a, b in ranges for row in range(bisect_left(ids, a), bisect_right(ids, b))}
        )
        books = source.verses.select(["book_number", "book", "testament"]).take(rows).to_pylist()
        return {
            "source_id": source.source_id,
            "verse_ref": "; ".join(source.format_range(*each) for each in ranges),
            "verse_start": ranges[0][0],
            "verse_end": ranges[0][1],
            "verse_ids": [ids[row] for row in rows],
            "books": list({book["book"]: book for book in books}.values()),
        }
