"""Find the chapters of a text that has no markup."""

import re
from dataclasses import dataclass
from itertools import groupby, pairwise
from statistics import median_low

from python_udfs.books.book import Chapter, tile_chapters
from python_udfs.books.headings import Heading, Kind, is_title, join_titles, parse_heading

_LINE = r"[^\S\n]{0,80}+(?P<line>[^\s\"“‘'].{0,139}+)"
# A short line that opens a paragraph of at most three lines, or a very short one opening any.
_AFTER_BLANK_LINE = re.compile(
    rf"\n[^\S\n]{{0,80}}+\n(?={_LINE}"
    r"(?:(?P<more>(?:\n[^\S\n]{0,80}+\S.{0,99}+){0,2})\n[^\S\n]{0,80}+\n|\n))"
)
_ANY_SHORT_LINE = re.compile(rf"\n(?={_LINE}(?P<more>)\n)")
_NEXT_SHORT_PARAGRAPH = re.compile(r"\s{1,200}+(\S.{0,99}+(?:\n *+\S.{0,79}+)?)\n *+\n")
_NEXT_SHORT_LINE = re.compile(r"\s{1,200}+(\S.{0,79}+)\n")
_PADDING = "\n\n"

_RUN_IN_LENGTH = 45  # The longest heading that may stand directly above its text.
_SUMMARY_LENGTH = 1_500  # The most that a table of contents says of one chapter.
_CAPTION_LENGTH = 120
_STANZA_LENGTH = 600
_PAGE_LENGTH = 4_000
_LONGEST_PREFACE = 30_000  # Unless it is less than half the book.


@dataclass
class _Found:
    heading: Heading
    title: str
    start: int
    end: int
    stands_apart: bool  # Two blank lines or more are above it.
    body_length: int = 0


def find_chapters(text: str) -> tuple[Chapter, ...]:
    padded = _PADDING + text + _PADDING
    has_blank_lines = len(text) < 5_000 * len(re.findall(r"\n[^\S\n]{0,80}+\n", text))
    candidates = _candidates(padded, _AFTER_BLANK_LINE if has_blank_lines else _ANY_SHORT_LINE)

    def of_kind(kind: Kind) -> list[_Found]:
        return _measured([found for found in candidates if found.heading.kind is kind], padded)

    chapters = _without_contents(of_kind(Kind.CHAPTER))
    if _are_all_in_front_matter(chapters, text):
        chapters = []
    if len(chapters) < 2:
        counted = (_in_sequence(_without_contents(of_kind(k))) for k in (Kind.ROMAN, Kind.ARABIC))
        chapters = max(chapters, *counted, key=len)
    parts = _without_contents(of_kind(Kind.PART))
    if not chapters and not parts:
        titled = [found for found in of_kind(Kind.CAPITALS) if found.stands_apart]
        chapters = [f for f in _measured(titled, padded) if f.body_length > _SUMMARY_LENGTH]
        chapters = chapters if len(chapters) > 2 else []
    _add_captions(chapters, padded, _NEXT_SHORT_PARAGRAPH if has_blank_lines else _NEXT_SHORT_LINE)
    numbers = [found.heading.number for found in chapters]
    headings = sorted([*chapters, *parts, *of_kind(Kind.NAMED)], key=lambda found: found.start)
    headings = _without_captions(_measured(headings, padded))
    for found in _measured(headings, padded)[:]:
        if found.heading.kind is Kind.NAMED and found.body_length > max(
            _LONGEST_PREFACE, len(text) / 2
        ):
            headings = _with_preface_ended(headings, found, of_kind(Kind.CAPITALS))
    starts = _starts(_measured(headings, padded), name_parts=numbers.count(1) > 1)
    return tile_chapters(text, ((start - len(_PADDING), title) for start, title in starts))


def _candidates(text: str, lines: re.Pattern[str]) -> list[_Found]:
    candidates = []
    for match in lines.finditer(text):
        line, more = match["line"], match["more"]
        if more is None and len(line) > _RUN_IN_LENGTH:
            continue
        if not (heading := parse_heading(line)):
            continue
        start, end = match.end(), match.end("line")
        is_labelled = heading.kind in (Kind.PART, Kind.CHAPTER)
        if more and parse_heading(more.split("\n")[1]) is None:
            if is_title(more.strip()) or (heading.caption and is_title(heading.caption)):
                line = f"{line} {more}" if heading.caption else join_titles(line.strip(), more)
                heading, end = heading._replace(caption=more), match.end("more")
            elif heading.caption:
                continue
        elif more is None and not is_labelled and (heading.caption or not line.isupper()):
            continue
        elif more != "" and heading.kind is Kind.PART:
            candidates.append(_Found(heading, _tidy(line), start, end, False))
            below = _ANY_SHORT_LINE.match(text, end)
            if not below or not (heading := parse_heading(below["line"])):
                continue
            line, start, end = below["line"], below.end(), below.end("line")
        stands_apart = text.count("\n", max(0, start - 3), start) == 3 and more == ""
        candidates.append(_Found(heading, _tidy(line), start, end, stands_apart))
    return candidates


def _tidy(title: str) -> str:
    return " ".join(title.split()).strip("_*= ")


def _measured(headings: list[_Found], text: str) -> list[_Found]:
    """Note how much text stands between each heading and the next of these."""
    ends = [*(found.start for found in headings[1:]), len(text)]
    for found, end in zip(headings, ends, strict=False):
        length = end - found.end
        is_short = length < _SUMMARY_LENGTH
        found.body_length = len(text[found.end : end].strip()) if is_short else length
    return headings


def _without_contents(headings: list[_Found]) -> list[_Found]:
    """Drop runs of rising numbers that have far less text under them than other runs have."""
    runs: list[list[_Found]] = [headings[:1]] if headings else []
    for previous, found in pairwise(headings):
        if found.heading.number <= previous.heading.number:
            runs.append([])
        runs[-1].append(found)
    lengths = [median_low(found.body_length for found in run) for run in runs]
    longest = max(lengths, default=0)

    def is_contents(run: list[_Found], length: int) -> bool:
        return len(run) > 1 and (length == 0 or length < min(_SUMMARY_LENGTH, longest / 8))

    kept = (run for run, n in zip(runs, lengths, strict=True) if not is_contents(run, n))
    return [found for run in kept for found in run if found.body_length]


def _are_all_in_front_matter(headings: list[_Found], text: str) -> bool:
    """True of a table of contents that says "Chapter" where the book itself does not."""
    *others, last = [found.body_length for found in headings] or [0]
    is_list = len(others) > 1 and median_low(others) < _SUMMARY_LENGTH
    return is_list and last > max(_LONGEST_PREFACE, len(text) * 0.9)


def _without_captions(headings: list[_Found]) -> list[_Found]:
    """A "Postscript" directly under "CHAPTER 25" is that chapter's name."""
    return headings[:1] + [
        found
        for above, found in pairwise(headings)
        if found.heading.kind is not Kind.NAMED
        or above.heading.kind in (Kind.PART, Kind.NAMED)
        or above.body_length
    ]


def _with_preface_ended(
    headings: list[_Found], preface: _Found, capitals: list[_Found]
) -> list[_Found]:
    """A book without chapters is not all preface. Its own title ends that, or it goes unnamed."""
    within = range(preface.end, preface.end + _LONGEST_PREFACE)
    title = next((f for f in capitals if f.start in within and f.body_length > _PAGE_LENGTH), None)
    if title is None:
        preface.title = ""
    return sorted([*headings, title], key=lambda found: found.start) if title else headings


def _in_sequence(headings: list[_Found]) -> list[_Found]:
    """Bare numbers head chapters only if they count up, and are not of stanzas or pages."""
    runs: list[list[_Found]] = []
    for found in headings:
        if found.heading.number == 1:
            runs.append([found])
        elif runs and 0 < found.heading.number - runs[-1][-1].heading.number <= 2:
            runs[-1].append(found)
    counted = [found for run in runs if len(run) > 1 for found in run]
    if len(counted) > 20:
        may_be_pages = counted[0].heading.kind is Kind.ARABIC and not counted[0].heading.caption
        shortest = _PAGE_LENGTH if may_be_pages else _STANZA_LENGTH
        if median_low(found.body_length for found in counted) < shortest:
            return []
    return counted


def _add_captions(chapters: list[_Found], text: str, following: re.Pattern[str]) -> None:
    """Where most chapters have their name under their number, make it part of the title."""
    captions = [
        (found, caption)
        for found in chapters
        if not found.heading.caption and found.heading.kind is not Kind.CAPITALS
        if (below := following.match(text, found.end))
        if len(caption := _tidy(below[1])) * 2 < found.body_length
    ]
    if sum(is_title(caption) for _, caption in captions) > len(chapters) * 0.6:
        for found, caption in captions:
            found.title = join_titles(found.title, caption)


def _starts(headings: list[_Found], name_parts: bool) -> list[tuple[int, str]]:
    """One start for each heading with text of its own. A part opens its first chapter."""
    starts: list[tuple[int, str]] = []
    part: _Found | None = None
    opening: int | None = None
    for kind, group in groupby(headings, key=lambda found: found.heading.kind):
        for found in group:
            title = found.title
            if kind is Kind.PART:
                part = found
            elif part and name_parts and kind is not Kind.NAMED:
                title = f"{part.heading.label}, {title}"
            is_last = found is headings[-1]
            if kind is Kind.PART and found.body_length < _CAPTION_LENGTH and not is_last:
                opening = found.start if opening is None else opening
            elif found.body_length or is_last:
                starts.append((found.start if opening is None else opening, title))
                opening = None
    return starts
