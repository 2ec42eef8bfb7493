"""A text that works may allude to: its verses, and how they are cited."""

import re
from abc import ABC, abstractmethod
from bisect import bisect_left, bisect_right
from dataclasses import dataclass
from functools import cached_property
from typing import ClassVar

import pyarrow as pa

from python_udfs.errors import AlludeError
from python_udfs.folding import fold
from python_udfs.numerals import is_roman, numeral_value
from python_udfs.sources.bible_books import bible_books
from python_udfs.sources.verse_references import Place, parse_passages

VERSE_SCHEMA = pa.schema(
    [
        ("verse_id", pa.int32()),
        ("book_number", pa.int32()),
        ("book", pa.string()),
        ("testament", pa.string()),
        ("chapter", pa.int32()),
        ("verse", pa.int32()),
        ("verse_ref", pa.string()),
        ("verse_text", pa.string()),
    ]
)
# "Book ii, lines 1-2" is 2.1-2.
_DIVISION_WORDS = {"book", "bk", "canto", "chapter", "ch", "act", "scene", "line", "lines", "ll"}
_COMMA_BEFORE_LINE = re.compile(r"(?:, ?)?\bll?\.(?=\s*\d)|,(?=\s*(?i:lines?|scene)\b)")


@dataclass(frozen=True, eq=False)
class Source(ABC):
    source_id: str
    title: str
    verses: pa.Table  # In VERSE_SCHEMA, ordered by verse_id.
    warnings: tuple[str, ...] = ()
    is_bible: ClassVar[bool]

    @abstractmethod
    def parse_reference(self, text: str) -> list[tuple[int, int]]:
        """The inclusive ranges of verse ids that `text` cites. Both ends of each range exist."""

    @abstractmethod
    def format_range(self, first: int, last: int) -> str:
        """The reference to these verses, in a form that `parse_reference` reads."""


class BibleSource(Source):
    """Verse ids are BBCCCVVV: book, chapter, verse."""

    is_bible = True

    def parse_reference(self, text: str) -> list[tuple[int, int]]:
        ranges = []
        for first, last in parse_passages(text):
            start, end = self._extent(first)[0], self._extent(last)[1]
            if start > end:
                raise AlludeError(f"The reference '{text.strip()}' ends before it begins.")
            ranges.append((start, end))
        return list(dict.fromkeys(ranges))

    def format_range(self, first: int, last: int) -> str:
        start, end = place_of(first), place_of(last)
        if start.book != end.book:
            return f"{start}-{end}"
        if start.chapter != end.chapter:
            return f"{start}-{end.chapter}:{end.verse}"
        return str(start) if first == last else f"{start}-{end.verse}"

    @cached_property
    def _ids(self) -> list[int]:
        return self.verses["verse_id"].to_pylist()

    def _within(self, place: Place) -> tuple[int, int] | None:
        lowest = verse_id(place.book.number, place.chapter or 0, place.verse or 0)
        width = 999_999 if place.chapter is None else 999 if place.verse is None else 0
        start, end = bisect_left(self._ids, lowest), bisect_right(self._ids, lowest + width)
        return (self._ids[start], self._ids[end - 1]) if start < end else None

    def _extent(self, place: Place) -> tuple[int, int]:
        if extent := self._within(place):
            return extent
        if place.chapter and (chapter := self._within(Place(place.book, place.chapter))):
            hint = f"that chapter ends at verse {place_of(chapter[1]).verse}"
            if (place.verse or 0) < chapter[1] % 1_000:
                hint = "this edition omits it"
        elif book := self._within(Place(place.book)):
            hint = f"{place.book.name} ends at chapter {place_of(book[1]).chapter}"
        else:
            hint = f"it lacks {place.book.name}"
        raise AlludeError(f"No such verse as {place} in the {self.title}: {hint}.")


class TextSource(Source):
    """Verse ids count the lines or passages from 1."""

    is_bible = False

    def parse_reference(self, text: str) -> list[tuple[int, int]]:
        text = _COMMA_BEFORE_LINE.sub(" ", text)
        if whole := self._range(text):
            return [whole]
        ranges = []
        for group in filter(str.strip, re.split(r"[;\n]", text)):
            previous = None
            for item in [group] if self._range(group) else group.split(","):
                found = self._range(item, previous)
                if found is None:
                    raise AlludeError(
                        f"No such passage as '{item.strip()[:80]}' in {self.title}, whose "
                        f"references look like '{self._references[0]}'."
                    )
                ranges.append(found)
                previous = found[1]
        if not ranges:
            raise AlludeError(f"The reference to {self.title} is empty.")
        return list(dict.fromkeys(ranges))

    def format_range(self, first: int, last: int) -> str:
        start, end = self._references[first - 1], self._references[last - 1]
        if start == end:
            return start
        stem = start.rstrip("0123456789")
        return f"{start}-{end.removeprefix(stem) if stem == end.rstrip('0123456789') else end}"

    @cached_property
    def _references(self) -> list[str]:
        return self.verses["verse_ref"].to_pylist()

    @cached_property
    def _extents(self) -> dict[tuple[str, ...], tuple[int, int]]:
        """The verses under each reference, and under each beginning of one ("4" of "4.32")."""
        exact: dict[tuple[str, ...], tuple[int, int]] = {}
        beginnings: dict[tuple[str, ...], tuple[int, int]] = {}
        for number, reference in enumerate(self._references, start=1):
            key = self._key(reference)
            exact[key] = (exact.get(key, (number,))[0], number)
            for beginning in (key[:length] for length in range(1, len(key))):
                beginnings[beginning] = (beginnings.get(beginning, (number,))[0], number)
        return beginnings | exact

    def _key(self, reference: str) -> tuple[str, ...]:
        """The words and numbers of a reference, without the source's own name."""
        key = _words(_COMMA_BEFORE_LINE.sub(" ", reference))
        for name in (_words(self.title), _words(self.source_id)):
            if key[: len(name)] == name and len(key) > len(name):
                key = key[len(name) :]
        words = [word for word in key if word not in _DIVISION_WORDS]
        return tuple(str(numeral_value(w)) if is_roman(w) else w for w in words) or key

    def _extent(self, text: str, previous: int | None) -> tuple[int, int] | None:
        key = self._key(text)
        if previous and key:  # The 40 of "4.32-40" continues 4.32.
            continued = self._key(self._references[previous - 1])[: -len(key)] + key
            if continued in self._extents:
                return self._extents[continued]
        if key in self._extents:
            return self._extents[key]
        if len(key) == 1 and re.fullmatch("[0-9]{1,9}", key[0]) and not self._has_own_numbers:
            number = int(key[0])
            return (number, number) if 1 <= number <= len(self._references) else None
        return None

    @cached_property
    def _has_own_numbers(self) -> bool:
        return any(len(key) == 1 and key[0].isdigit() for key in self._extents)

    def _range(self, text: str, previous: int | None = None) -> tuple[int, int] | None:
        dashes = list(re.finditer(r"[-‐-―−]", text))[:10]
        if not dashes and "," not in text:
            return self._extent(text, previous)
        whole = self._extents.get(self._key(text))
        if whole and fold(self._references[whole[0] - 1]) == fold(text.strip()):
            return whole
        for dash in dashes:
            first = self._extent(text[: dash.start()], previous)
            last = first and self._extent(text[dash.end() :], first[1])
            if first and last and first[0] <= last[1]:
                return first[0], last[1]
        return None if re.search(r"\d\s*[-‐-―−]\s*\d", text) else whole


def verse_id(book: int, chapter: int, verse: int) -> int:
    return book * 1_000_000 + chapter * 1_000 + verse


def place_of(verse: int) -> Place:
    return Place(bible_books()[verse // 1_000_000], verse // 1_000 % 1_000, verse % 1_000)


def bible_verses(texts: dict[int, str]) -> pa.Table:
    """The table of verses for texts keyed by BBCCCVVV."""
    rows = []
    for number, text in sorted(texts.items()):
        place = place_of(number)
        book = place.book
        where = (book.number, book.name, book.testament, place.chapter, place.verse)
        rows.append((number, *where, str(place), text))
    return verse_table(rows)


def verse_table(rows: list[tuple]) -> pa.Table:
    return pa.table(list(map(list, zip(*rows, strict=True))), schema=VERSE_SCHEMA)


def _words(text: str) -> tuple[str, ...]:
    return tuple(re.findall(r"\d+|[^\W\d_]+", fold(text)))
