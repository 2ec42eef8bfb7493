"""Choose the chapters among headings that a book's markup declares."""

import re
from collections import Counter
from typing import NamedTuple

from python_udfs.books.headings import Kind, join_titles, parse_heading

_CONTENTS = re.compile(r"(?:(?:brief |table of )?contents|(?:list of )?illustrations)\W*", re.I)
_NOT_SPACE = re.compile(r"\S")


class MarkedHeading(NamedTuple):
    level: int
    title: str
    start: int
    end: int


def chapter_starts(text: str, headings: list[MarkedHeading]) -> list[tuple[int, str]]:
    """The (offset, title) of each chapter. Headings with no text between them make one."""
    headings = [heading for heading in headings if heading.title]
    depth = _chapter_level(headings)
    stacks: list[list[MarkedHeading]] = []
    for heading in headings:
        if stacks and not _NOT_SPACE.search(text, stacks[-1][-1].end, heading.start):
            stacks[-1].append(heading)
        elif heading.level <= depth and not _CONTENTS.fullmatch(heading.title):
            stacks.append([heading])
    named = [_name(stack) for stack in stacks]
    repeats = sum(number == 1 for _, _, number in named) > 1
    starts, part = [], ""
    for stack, (part_label, title, number) in zip(stacks, named, strict=True):
        part = part_label or part
        starts.append(
            (stack[0].start, f"{part}, {title}" if repeats and part and number else title)
        )
    return starts


def _chapter_level(headings: list[MarkedHeading]) -> int:
    """The level whose headings say "Chapter", or else the busiest of the top three."""
    labelled = Counter(h.level for h in headings if _kind(h.title) is Kind.CHAPTER)
    counts = labelled or Counter(heading.level for heading in headings)
    return max(sorted(counts)[:3], key=lambda level: counts[level], default=0)


def _kind(title: str) -> Kind | None:
    heading = parse_heading(title[:200])
    return heading.kind if heading else None


def _name(stack: list[MarkedHeading]) -> tuple[str, str, int]:
    """The part that a stack of headings opens, its chapter's title, and that chapter's number."""
    titles = [h.title for h in stack if not _CONTENTS.fullmatch(h.title)] or [""]
    part, first, number = "", max(0, len(titles) - 2), 0
    for position, title in enumerate(titles):
        heading = parse_heading(title[:200])
        if heading and heading.kind is Kind.PART:
            part, first = heading.label, position
        elif heading and heading.kind is not Kind.CAPITALS:
            first, number = position, heading.number
            if heading.kind is Kind.CHAPTER:
                break
    chosen = titles[first : first + 2]
    return part, join_titles(*chosen) if len(chosen) == 2 else chosen[0], number
