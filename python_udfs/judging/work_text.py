"""A work as a judge is shown it, and the way from a judge's quotation back to its place."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from functools import lru_cache

from python_udfs.judging.readings import Span
from python_udfs.quotations import QuotationIndex

_SENTENCE_END = re.compile(r"[.!?…。][\"'”’)\]_]*\s+|\n\s*\n\s*")
_SPACE = re.compile(r"\s")
_LINE_LABEL = re.compile(r"\bW\d+:")
_LONGEST_LINE = 1500
_LONGEST_WORD = 40
_SHORT_EXCERPT = 20_000  # characters, which are quicker to index than the whole work


@dataclass(frozen=True)
class Excerpt:
    """Consecutive lines of a work, numbered from 1."""

    work_text: str
    lines: Sequence[Span]

    @property
    def span(self) -> Span:
        return self.lines[0][0], self.lines[-1][1]

    def numbered(self) -> str:
        return "\n".join(
            f"W{number}: {flowed(self.work_text, line)}"
            for number, line in enumerate(self.lines, start=1)
        )

    def line_of(self, offset: int) -> int:
        return bisect_right(self.lines, offset, key=lambda line: line[0])

    def locate(self, quotation: str, line_number: int) -> Span | None:
        """Where the words stand, if anywhere in the work: of several, the nearest to the line."""
        first, last = self.lines[min(max(line_number, 1), len(self.lines)) - 1]
        for words in dict.fromkeys((_LINE_LABEL.sub(" ", quotation), quotation)):
            if places := self._places(words, (first, last)):
                return min(places, key=lambda at: max(first - at[0], at[0] - last + 1, 0))
        return None

    def _places(self, words: str, line: Span) -> list[Span]:
        """Indexing is the cost, so look in the line, then the excerpt, then the work."""
        for start, end in (line, self.span):
            if end - start <= _SHORT_EXCERPT and (
                places := _index(self.work_text[start:end]).locate(words)
            ):
                return [(start + first, start + last) for first, last in places]
        return _whole_index(self.work_text).locate(words)


_index = lru_cache(maxsize=4)(QuotationIndex)
_whole_index = lru_cache(maxsize=12)(QuotationIndex)


def excerpt(text: str, span: Span, least_line_chars: int = 20) -> Excerpt:
    """A line is a sentence, or as many sentences as make up `least_line_chars`."""
    return Excerpt(text, list(_lines(text, span, least_line_chars)) or [span])


def flowed(text: str, span: Span) -> str:
    return " ".join(text[span[0] : span[1]].split())


def widened(text: str, span: Span, least_chars: int) -> Span:
    """The span amid enough whole words to make up about `least_chars`."""
    margin = (least_chars - (span[1] - span[0])) // 2
    if margin <= 0:
        return span
    start, end = max(span[0] - margin, 0), min(span[1] + margin, len(text))
    if start and (space := _SPACE.search(text, start - 1, span[0])):
        start = space.end()
    if space := _SPACE.search(text, end, end + _LONGEST_WORD):
        end = space.start()
    elif end + _LONGEST_WORD >= len(text):
        end = len(text)
    return start, end


def _lines(text: str, span: Span, least_chars: int) -> Iterator[Span]:
    start, end = span
    while start < end:
        limit = min(start + _LONGEST_LINE, end)
        cut = _SENTENCE_END.search(text, start + least_chars, limit)
        if not cut and limit < end:
            cut = _SPACE.search(text, limit - _LONGEST_WORD, limit)
        stop = cut.end() if cut else limit
        yield start, stop
        start = stop
