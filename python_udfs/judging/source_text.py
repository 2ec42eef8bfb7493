"""A source as a judge is shown it, and the way from a judge's reference back to its verses."""

from bisect import bisect_left, bisect_right
from collections.abc import Iterable, Sequence
from functools import cached_property, lru_cache
from itertools import accumulate, groupby

from python_udfs.errors import AlludeError
from python_udfs.judging.readings import VerseRange
from python_udfs.paid.prompt_text import most_tokens
from python_udfs.quotations import QuotationIndex
from python_udfs.sources import Source

_MOST_CITED_VERSES = 180  # above the longest psalm: more than this names no passage
_FEW_VERSES = 5
_LAST_OF_JOB = 18_999_999
_LEAST_REMEMBERED_WORDS = 3


class SourceText:
    def __init__(self, source: Source) -> None:
        self.source = source
        self.ids: list[int] = source.verses["verse_id"].to_pylist()
        self.references: list[str] = source.verses["verse_ref"].to_pylist()
        self.texts = [" ".join(text.split()) for text in source.verses["verse_text"].to_pylist()]
        self.by_chapter = lru_cache(maxsize=2)(self._by_chapter)  # each work reads the same halves

    def rows(self, verses: VerseRange) -> range:
        return range(bisect_left(self.ids, verses[0]), bisect_right(self.ids, verses[1]))

    def verses(self, rows: Sequence[int]) -> VerseRange:
        return self.ids[rows[0]], self.ids[rows[-1]]

    def halves(self) -> list[range]:
        """Genesis to Job, then Psalms to Revelation. Any other source is one part."""
        middle = bisect_right(self.ids, _LAST_OF_JOB) if self.source.is_bible else 0
        return [rows for rows in (range(middle), range(middle, len(self.ids))) if rows]

    def name(self) -> str:
        """For a reader who has no copy."""
        return f"{self.source.title}, cited like this: {self.references[0]}"

    def prose(self, ranges: Iterable[VerseRange]) -> str:
        """A line for each range, with no references: the cheapest form."""
        passages = (" ".join(self.texts[row] for row in self.rows(verses)) for verses in ranges)
        return "\n".join([f"{self.source.title}:", *passages])

    def cited(self, rows: Iterable[int]) -> str:
        """A line for each verse, after its reference."""
        lines = (f"[{self.references[row]}] {self.texts[row]}" for row in rows)
        return "\n".join([self.name(), *lines])

    def _by_chapter(self, rows: range) -> str:
        """As `cited`, but with a chapter named only once, which saves a Bible 100,000 tokens."""
        if not self.source.is_bible:
            return self.cited(rows)
        lines = [self.name()]
        for chapter, in_chapter in groupby(rows, lambda row: self.references[row].split(":")[0]):
            lines.append(f"# {chapter}")
            lines += (f"{self.ids[row] % 1000} {self.texts[row]}" for row in in_chapter)
        return "\n".join(lines)

    @cached_property
    def shown_bytes(self) -> list[int]:
        """The size of each verse in `by_chapter`, where only a Bible goes without references."""
        return [
            most_tokens(text) + (0 if self.source.is_bible else most_tokens(reference))
            for text, reference in zip(self.texts, self.references, strict=True)
        ]

    def with_neighbours(self, ranges: Iterable[VerseRange]) -> list[int]:
        """The rows of these ranges, and one more on each side of a short one."""
        shown: set[int] = set()
        for rows in map(self.rows, ranges):
            margin = len(rows) <= _FEW_VERSES
            shown.update(range(max(rows.start - margin, 0), min(rows.stop + margin, len(self.ids))))
        return sorted(shown)

    def resolve(self, reference: str, quotation: str = "") -> list[VerseRange]:
        """What a reference names, the range with the quotation first. Empty if it is not there."""
        try:
            ranges = self.source.parse_reference(reference.strip().strip("[]"))
        except AlludeError:
            return []
        if quotation and (len(ranges) > 1 or len(self.rows(ranges[0])) > _FEW_VERSES):
            for verses in ranges:
                if found := self._find(quotation, self.rows(verses)):
                    ranges = [found, *(other for other in ranges if other != verses)]
                    break
        return [verses for verses in ranges if len(self.rows(verses)) <= _MOST_CITED_VERSES]

    def recall(self, words: str) -> VerseRange | None:
        """The first place of some remembered words."""
        if len(words.split()) < _LEAST_REMEMBERED_WORDS:
            return None
        return self._find(words, range(len(self.ids)), self._whole_index)

    @cached_property
    def _whole_index(self) -> QuotationIndex:
        return QuotationIndex(" ".join(self.texts))

    def _find(
        self, words: str, rows: range, index: QuotationIndex | None = None
    ) -> VerseRange | None:
        texts = self.texts[rows.start : rows.stop]
        places = (index or QuotationIndex(" ".join(texts))).locate(words)
        if not places:
            return None
        ends = list(accumulate(len(text) + 1 for text in texts))
        first, last = (bisect_right(ends, offset) for offset in places[0])
        return self.verses(rows[first : last + 1])
