"""Split a work and a source so that each pair of parts fits a model's window. Nothing is cut."""

from collections.abc import Iterator, Sequence

from python_udfs.judging.source_text import SourceText
from python_udfs.judging.work_text import Excerpt
from python_udfs.paid.prompt_text import CAUTIOUS_BYTES_PER_TOKEN, most_tokens

_INSTRUCTION_TOKENS = 1200  # with the reply's schema
_LEAST_ROOM_BYTES = 2000
_LINE_LABEL_BYTES = 9
_VERSE_LABEL_BYTES = 6  # with a share of its chapter's heading
_MOST_SOURCE_SHARE = 0.75


def room_in_bytes(context_tokens: int, max_tokens: int) -> int:
    tokens = context_tokens - max_tokens - _INSTRUCTION_TOKENS
    return max(int(tokens * CAUTIOUS_BYTES_PER_TOKEN), _LEAST_ROOM_BYTES)


def work_parts(work: Excerpt, room: int) -> list[Excerpt]:
    """Parts share a line where they meet, so that an allusion on the join is seen whole."""
    runs = even_runs(_line_sizes(work), room, overlap=1)
    return [Excerpt(work.work_text, work.lines[run.start : run.stop]) for run in runs]


def paired_parts(
    work: Excerpt, source: SourceText, rows: range, room: int
) -> tuple[list[Excerpt], list[range]]:
    """Each part of the work is to be read against each part of `rows`."""
    sizes = [size + _VERSE_LABEL_BYTES for size in source.shown_bytes[rows.start : rows.stop]]
    source_room = sum(sizes)
    if source_room > _MOST_SOURCE_SHARE * room:
        source_room = max(room - sum(_line_sizes(work)), room // 2)
    runs = list(even_runs(sizes, source_room))
    largest = max(sum(sizes[run.start : run.stop]) for run in runs)
    parts = work_parts(work, max(room - largest, room // 4))
    return parts, [rows[run.start : run.stop] for run in runs]


def even_runs(sizes: Sequence[int], room: int, overlap: int = 0) -> Iterator[range]:
    """Runs of about one size that cover every item. An item larger than `room` stands alone."""
    total = sum(sizes)
    if total > room:
        count = -(-total // room)
        room = min(room, total // count + (1 + overlap) * max(sizes))
    start = 0
    while start < len(sizes):
        stop, used = start + 1, sizes[start]
        while stop < len(sizes) and used + sizes[stop] <= room:
            used += sizes[stop]
            stop += 1
        yield range(start, stop)
        can_overlap = stop < len(sizes) and sum(sizes[stop - overlap : stop + 1]) <= room
        start = max(stop - overlap * can_overlap, start + 1)


def _line_sizes(work: Excerpt) -> list[int]:
    return [most_tokens(work.work_text[a:b]) + _LINE_LABEL_BYTES for a, b in work.lines]
