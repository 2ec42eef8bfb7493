"""Take Project Gutenberg's header and licence off a text."""

import re
from typing import NamedTuple

_MARKER = r"\*{3} ?%s OF (?:THE|THIS) (?:COPYRIGHTED )?PROJECT GUTENBERG"
# A long title pushes the closing stars on to a later line.
_START = re.compile(_MARKER % "START" + r"(?:(?:[^*\n]|\n(?!\n)){0,400}\*{3}|.*)", re.IGNORECASE)
_END = re.compile(_MARKER % "END", re.IGNORECASE)
_SMALL_PRINT_END = re.compile(r"\*END\*? ?THE SMALL PRINT.*", re.IGNORECASE)
_CLOSING_LINE = re.compile(r"\n *End of (?:the |this )?Project Gutenberg", re.IGNORECASE)
_PRODUCER_CREDIT = re.compile(
    r"(?:Produced|(?:This )?e-?(?:text|book) (?:was )?(?:prepared|produced)"
    r"|Transcribed from .{,99}?) by\b(?:[^\n]|\n(?!\n)){0,400}\n\n+",
    re.IGNORECASE,
)
_HEADER_LENGTH = 30_000
_CLOSING_LENGTH = 1_000


class Unwrapped(NamedTuple):
    text: str
    title: str | None = None
    author: str | None = None
    offset: int = 0  # Where the text began in the file.


def unwrap(text: str) -> Unwrapped:
    """The text from the first start marker to the last end marker, with the header's details."""
    if "GUTENBERG" not in text and "Gutenberg" not in text:
        return Unwrapped(text)
    start = _START.search(text, 0, _HEADER_LENGTH) or _SMALL_PRINT_END.search(
        text, 0, _HEADER_LENGTH
    )
    first = start.end() if start else 0
    last = max((end.start() for end in _END.finditer(text, first)), default=None)
    if last is None and start:
        # Old files have no end marker, only a closing line.
        last = max((end.start() for end in _CLOSING_LINE.finditer(text, first)), default=len(text))
    if last is None:
        return Unwrapped(text)
    if closing := _CLOSING_LINE.search(text, max(first, last - _CLOSING_LENGTH), last):
        last = closing.start()
    body = text[first:last].lstrip(" ").lstrip("\n")
    if start and (credit := _PRODUCER_CREDIT.match(body)):
        body = body[credit.end() :]
    header = text[:first]
    title, author = _field(header, "Title"), _field(header, "Author")
    return Unwrapped(body.rstrip() + "\n", title, author, last - len(body))


def _field(header: str, label: str) -> str | None:
    found = re.search(rf"^{label} ?: *(\S.*)", header, re.MULTILINE)
    return found[1].strip() if found else None
