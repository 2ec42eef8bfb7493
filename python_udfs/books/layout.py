"""Lay marked-up text out as plain paragraphs, and note where its headings fall."""

import re
from collections.abc import Sequence

from python_udfs.books.book import Book, check_length, tile_chapters
from python_udfs.books.chapters import find_chapters
from python_udfs.books.gutenberg_wrapper import unwrap
from python_udfs.books.outline import MarkedHeading, chapter_starts

_WHITE_SPACE = re.compile(r"[ \t\n\r\f]{2,}|[\t\n\r\f]")
_LONGEST_TITLE = 200
# Of the breaks that meet between two words, the strongest is kept.
_BREAKS = ("", " ", "\n", "\n\n")


class Layout:
    """A book's text so far. A blank line parts paragraphs, and a line end parts lines."""

    def __init__(self, name: str) -> None:
        self.name = name
        self.length = 0
        self.headings: list[MarkedHeading] = []
        self._pieces: list[str] = []
        self._break = ""
        self._is_joining = False
        self._open_heading: tuple[int, int, int] | None = None

    def write(self, text: str | None) -> None:
        if not text:
            return
        text = _WHITE_SPACE.sub(" ", text)
        if text.startswith(" "):
            self.space()
        if words := text.strip(" "):
            self._pieces.append((self._break if self._pieces else "") + words)
            self.length += len(self._pieces[-1])
            self._break, self._is_joining = "", False
            check_length(self.length, self.name)
        if text.endswith(" "):
            self.space()

    def write_lines(self, text: str) -> None:
        """Write preformatted text, whose line ends count."""
        first, *others = text.split("\n")
        self.write(first)
        for line in others:
            self.forced_line()
            self.write(line)

    def space(self) -> None:
        if not self._is_joining:
            self._strengthen(" ")

    def line(self) -> None:
        self._strengthen("\n")

    def forced_line(self) -> None:
        """A line break that the markup spells out. Two in a row part paragraphs."""
        self._strengthen("\n\n" if self._break == "\n" else "\n")

    def paragraph(self) -> None:
        self._strengthen("\n\n")

    def join(self) -> None:
        """The next letters finish the last word, whatever white space comes between."""
        if self._break in ("", " ") and self._pieces:
            self._break, self._is_joining = "", True
            if self._pieces[-1].endswith(("-", "\xad")):
                self.length -= 1
                self._pieces[-1] = self._pieces[-1][:-1]

    def open_heading(self, level: int) -> None:
        self.paragraph()
        self._open_heading = (level, len(self._pieces), self.length)

    def close_heading(self) -> None:
        self.paragraph()
        if self._open_heading:
            level, first_piece, start = self._open_heading
            title = " ".join("".join(self._pieces[first_piece:]).split())[:_LONGEST_TITLE]
            self.headings.append(MarkedHeading(level, title, start, self.length))
        self._open_heading = None

    def label(self, level: int, title: str) -> None:
        """Start a division here whose title is not part of the text."""
        self.headings.append(MarkedHeading(level, title, self.length, self.length))

    def book(
        self, title: str | None, author: str | None, contents: Sequence[tuple[int, str]] = ()
    ) -> Book:
        """The finished book. `contents` is the (offset, title) of each entry in its own table."""
        whole = "".join(self._pieces) + "\n" * bool(self._pieces)
        body = unwrap(whole)
        text, shift = body.text, body.offset

        def within_body(starts: Sequence[tuple[int, str]]) -> list[tuple[int, str]]:
            moved = ((_after_break(whole, start) - shift, name) for start, name in starts)
            return [(start, name) for start, name in moved if 0 <= start < len(text) - 1]

        headings = [h for h in self.headings if shift <= h.end <= shift + len(text)]
        marked = within_body(chapter_starts(whole, headings))
        listed = within_body(contents)
        chapters = tile_chapters(text, marked if len(marked) * 2 >= len(listed) else listed)
        if len(chapters) < 4:  # Headings are often only paragraphs in bold.
            chapters = max(chapters, find_chapters(text), key=len)
        return Book(text, _tidy(title) or body.title, _tidy(author) or body.author, chapters)

    def _strengthen(self, kind: str) -> None:
        if _BREAKS.index(kind) > _BREAKS.index(self._break):
            self._break = kind


def _after_break(text: str, offset: int) -> int:
    following = text[offset : offset + 2]
    return offset + len(following) - len(following.lstrip())


def _tidy(detail: str | None) -> str | None:
    return " ".join((detail or "").split()) or None
