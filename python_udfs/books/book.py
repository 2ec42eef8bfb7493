"""A book as the pipeline sees it, whatever format it came in."""

import re
from collections.abc import Iterable
from dataclasses import dataclass, replace

from python_udfs.errors import AlludeError
from python_udfs.input_files import MAX_TEXT_CHARACTERS

_LETTER = re.compile(r"[^\W\d_]")


@dataclass(frozen=True)
class Chapter:
    """A stretch of the text. Front matter, or a book without headings, has the title ""."""

    title: str
    char_start: int
    char_end: int


@dataclass(frozen=True)
class Book:
    """The text that offsets point into. Its chapters cover it with no gap or overlap."""

    text: str
    title: str | None
    author: str | None
    chapters: tuple[Chapter, ...]
    warnings: tuple[str, ...] = ()


def tile_chapters(text: str, starts: Iterable[tuple[int, str]]) -> tuple[Chapter, ...]:
    """Cut `text` at each (offset, title)."""
    titles = dict(sorted(starts))
    if titles and not text[: min(titles)].strip():
        titles[0] = titles.pop(min(titles))
    titles.setdefault(0, "")
    offsets = sorted(titles)
    ends = [*offsets[1:], len(text)]
    return tuple(Chapter(titles[a], a, b) for a, b in zip(offsets, ends, strict=True))


def check_length(characters: int, name: str) -> None:
    if characters > MAX_TEXT_CHARACTERS:
        raise AlludeError(
            f"{name} is over the limit of {MAX_TEXT_CHARACTERS:,} characters for one book. "
            "Split it."
        )


def with_warnings(book: Book, name: str, earlier: tuple[str, ...] = ()) -> Book:
    """Add the warnings of decoding, and one for a book with no words."""
    wordless = () if _LETTER.search(book.text) else (f"{name} holds no words.",)
    return replace(book, warnings=tuple(dict.fromkeys((*earlier, *book.warnings, *wordless))))
