"""Read plain text and Markdown. The text stays as it is, but for a Gutenberg wrapper."""

import re

from python_udfs.books.book import Book, Chapter, check_length, tile_chapters
from python_udfs.books.chapters import find_chapters
from python_udfs.books.gutenberg_wrapper import unwrap
from python_udfs.books.outline import MarkedHeading, chapter_starts

_MARKDOWN_HEADING = re.compile(
    r"^(?:(?P<hashes>#{1,6}) +(?P<title>\S.{0,199})|"
    r"(?<![^\n]\n)(?P<underlined>\w.{0,199})\n(?P<rule>={3,200}|-{3,200}) {0,20})$",
    re.MULTILINE,
)


def read_plain_text(text: str, name: str, is_markdown: bool = False) -> Book:
    check_length(len(text), name)
    text, title, author, _ = unwrap(text)
    chapters = _markdown_chapters(text) if is_markdown or text.startswith("# ") else None
    return Book(text, title, author, chapters or find_chapters(text))


def _markdown_chapters(text: str) -> tuple[Chapter, ...] | None:
    headings = [
        MarkedHeading(
            level=len(found["hashes"] or "") or (1 if found["rule"][0] == "=" else 2),
            title=(found["title"] or found["underlined"]).strip("#*_ "),
            start=found.start(),
            end=found.end(),
        )
        for found in _MARKDOWN_HEADING.finditer(text)
    ]
    starts = chapter_starts(text, headings)
    return tile_chapters(text, starts) if len(starts) > 1 else None
