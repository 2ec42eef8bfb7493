"""The page's resources for works in copyright: no texts, and only short quotations."""

import json
import re
from collections import defaultdict
from collections.abc import Iterator
from functools import cached_property
from typing import Any

from duckdb import DuckDBPyConnection

from python_udfs.folding import fold
from warehouse.reader.resources import read_resource

EXCERPT_WORDS = 25
QUOTED_RUN_WORDS = 12  # of the work, in a judge's or a reviewer's note
# Excerpts side by side would add up to the book, so together they get a share of it.
SHARE_OF_WORK = 0.05
LEAST_ALLOWANCE_WORDS = 250

_CONTEXT_VERSES = 2
_WORD = re.compile(r"[^\W_]+(?:['’][^\W_]+)*")
_NOTES = ("judge_notes", "objections", "claimed_quote", "verification_problem", "miss_reason")

Row = dict[str, Any]


def excerpted_resources(marts: DuckDBPyConnection) -> Iterator[tuple[str, str]]:
    def read(name: str) -> Any:
        return json.loads(read_resource(marts, name))

    study, reviews = read("study"), read("reviews")
    everything: Row = {"columns": [], "rows": [], "verse_texts": {}}
    cited = list(reviews["rows"])
    reviews_of = defaultdict(list)
    for review in reviews["rows"]:
        reviews_of[review["work_id"]].append(review)

    for about in study["works"]:
        work_id = about["work_id"]
        work, details = read(f"work/{work_id}"), read(f"details/{work_id}")
        table = work["entries"]
        entries = [dict(zip(table["columns"], row, strict=True)) for row in table["rows"]]
        Excerpter(work["text"]).cut(entries, details, reviews_of.pop(work_id, []))
        table["rows"] = [list(entry.values()) for entry in entries]
        everything["columns"] = table["columns"]
        everything["rows"] += table["rows"]
        everything["verse_texts"] |= table["verse_texts"]
        cited += entries + _alternatives(entries, details)
        yield f"work/{work_id}", json.dumps(work | {"text": None})
        yield f"details/{work_id}", json.dumps(details)

    # With its work gone from the study, nothing says how much of a review is quotation.
    for review in (review for rest in reviews_of.values() for review in rest):
        review.update(passage="", note=review["note"] and shorten(review["note"], [])[0])

    yield from (("study", json.dumps(study)), ("reviews", json.dumps(reviews)))
    yield "review_order", read_resource(marts, "review_order")
    yield "entries", json.dumps(everything)
    wanted = {(row["source_id"], row["verse_start"], row["verse_end"]) for row in cited}
    for book in study["books"]:
        name = f"book/{book['book_number']}/{book['source_id']}"
        yield name, json.dumps(_verses_near(read(name), book, wanted))


class Excerpter:
    """Cuts all that the page would show of one work."""

    def __init__(self, text: str) -> None:
        self._words = [fold(word) for word in _WORD.findall(text)]
        self._allowance = max(LEAST_ALLOWANCE_WORDS, SHARE_OF_WORK * len(self._words))

    def cut(self, entries: list[Row], details: Row, reviews: list[Row]) -> None:
        # A person's choice comes first, then the best scores.
        endorsed = {row["finding_id"] for row in reviews if row["verdict"] == "accept"}
        for review in reviews:
            if review["verdict"] == "added":
                review["passage"] = self._excerpt(review["passage"], [])[0]
        for entry in sorted(entries, key=lambda e: (e["id"] not in endorsed, -(e["score"] or 0))):
            shortened = self._excerpt(entry["passage"], entry["passage_marks"])
            entry["passage"], entry["passage_marks"] = shortened
        shown = {entry["id"]: entry["passage"] for entry in entries}
        for review in reviews:
            if review["verdict"] != "added":
                same = shown.get(review["finding_id"])
                review["passage"] = (
                    self._excerpt(review["passage"], [])[0] if same is None else same
                )

        noted = [
            *((row, name) for row in details["entries"] for name in _NOTES),
            *((row, "description") for row in details["evidence_kinds"]),
            *((row, "supporting_words") for row in details["papers"]),
            *((row, "note") for row in reviews),
        ]
        for row, name in noted:
            row[name] = row[name] and self._without_long_quotations(row[name])

    def _excerpt(self, passage: str | None, marks: list[int]) -> tuple[str, list[int]]:
        excerpt, marks = shorten(passage or "", marks)
        length = len(_WORD.findall(excerpt))
        if length > self._allowance:
            return "", []
        self._allowance -= length
        return excerpt, marks

    @cached_property
    def _long_runs(self) -> set[int]:
        return set(map(hash, _runs(self._words)))

    def _without_long_quotations(self, note: str) -> str:
        words = list(_WORD.finditer(note))
        kept, position = [], 0
        for first, run in enumerate(_runs([fold(word[0]) for word in words])):
            if hash(run) in self._long_runs:
                before, surplus = words[first + QUOTED_RUN_WORDS - 1 : first + QUOTED_RUN_WORDS + 1]
                if position < before.end():
                    kept.append(note[position : before.end()] + " […]")
                position = surplus.end()
        return "".join(kept) + note[position:]


def shorten(passage: str, marks: list[int]) -> tuple[str, list[int]]:
    """The stretch with the most marked words. `marks` are starts and ends by turns."""
    words = list(_WORD.finditer(passage))
    if len(words) <= EXCERPT_WORDS:
        return passage, marks
    spans = list(zip(marks[::2], marks[1::2], strict=True))
    starts = {start for start, _ in spans}
    counts = [
        sum(word.start() in starts for word in words[first : first + EXCERPT_WORDS])
        for first in range(len(words) - EXCERPT_WORDS + 1)
    ]
    most = max(counts)
    best = [first for first, count in enumerate(counts) if count == most]
    first = best[len(best) // 2] if most else 0
    start, end = words[first].start(), words[first + EXCERPT_WORDS - 1].end()
    opening = "… " if first else ""
    closing = " …" if first + EXCERPT_WORDS < len(words) else ""
    inside = [edge for span in spans if start <= span[0] and span[1] <= end for edge in span]
    return opening + passage[start:end] + closing, [e - start + len(opening) for e in inside]


def _runs(words: list[str]) -> Iterator[tuple[str, ...]]:
    """Every run that is one word too long to quote."""
    return zip(*(words[shift:] for shift in range(QUOTED_RUN_WORDS + 1)), strict=False)


def _alternatives(entries: list[Row], details: Row) -> list[Row]:
    sources = {entry["id"]: entry["source_id"] for entry in entries}
    return [
        {"source_id": sources[row["id"]], "verse_start": verse, "verse_end": verse}
        for row in details["entries"]
        for verse in row["alternative_verses"] or []
    ]


def _verses_near(verses: list[Row], book: Row, cited: set[tuple[str, int, int]]) -> list[Row]:
    """A source may be in copyright too, so only its cited verses and their neighbours go."""
    near = {
        verse_id
        for source_id, start, end in cited
        if source_id == book["source_id"] and start is not None and end is not None
        for verse_id in range(
            max(start - _CONTEXT_VERSES, book["verse_start"]),
            min(end + _CONTEXT_VERSES, book["verse_end"]) + 1,
        )
    }
    return [verse for verse in verses if verse["verse_id"] in near]
