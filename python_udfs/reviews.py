"""Turn the store's review events into the rows of stg_reviews.

Events are only ever appended. `set` holds the whole state of a review, `withdraw` ends one,
`undo` cancels the earlier event that it names, and `redo` cancels the `undo` that it names.
"""

import json
import sqlite3
from collections.abc import Iterable, Mapping
from dataclasses import dataclass
from itertools import groupby
from typing import Any

from duckdb import DuckDBPyConnection

from python_udfs.store import open_store
from python_udfs.study import Study

Place = tuple[int | None, int | None, str]  # char_start, char_end and passage

COLUMN_TYPES = {
    "review_id": "varchar",
    "event_id": "bigint",
    "reviewer": "varchar",
    "reviewed_at": "varchar",
    "verdict": "varchar",
    "note": "varchar",
    "origin": "varchar",
    "work_id": "varchar",
    "is_work_present": "boolean",
    "char_start": "integer",
    "char_end": "integer",
    "passage": "varchar",
    "is_passage_lost": "boolean",
    "reviewed_finding_id": "varchar",
    "source_id": "varchar",
    "verse_start": "integer",
    "verse_end": "integer",
    "verse_ref": "varchar",
    "connection_type": "varchar",
    "corrected_source_id": "varchar",
    "corrected_verse_start": "integer",
    "corrected_verse_end": "integer",
    "corrected_verse_ref": "varchar",
    "corrected_connection_type": "varchar",
}


@dataclass(frozen=True)
class Event:
    event_id: int
    review_id: str
    created_at: str
    reviewer: str
    action: str
    body: dict[str, Any]


def events_in_force(store: sqlite3.Connection) -> list[Event]:
    """The events that no later one cancels, oldest first."""
    rows = store.execute(
        "select event_id, review_id, created_at, reviewer, action, body"
        " from reviews order by event_id"
    )
    events = [Event(row[0], row[1], row[2], row[3], row[4], json.loads(row[5])) for row in rows]
    cancelled, in_force = set(), []
    for event in reversed(events):
        if event.event_id not in cancelled:
            in_force.append(event)
            if event.action in ("undo", "redo"):
                cancelled.add(event.body["event_id"])
    return in_force[::-1]


def latest_event_id(study: Study) -> int | None:
    """It changes whenever any review does."""
    with open_store(study, create=False) as store:
        return store.execute("select max(event_id) from reviews").fetchone()[0]


def standing_reviews(study: Study) -> list[Event]:
    """The last word of each review that has not been withdrawn."""
    with open_store(study, create=False) as store:
        events = events_in_force(store)
    latest = {event.review_id: event for event in events if event.action in ("set", "withdraw")}
    return [event for event in latest.values() if event.action == "set"]


def staged_reviews_sql(
    connection: DuckDBPyConnection,
    reviews: Iterable[Event],
    books: str,
    known_places: Mapping[tuple[str, int], Place] | None = None,
) -> str:
    """A query for the reviews, placed in the texts as they now stand.

    `books` is a relation with work_id, text_hash and text. `known_places` says where a build has
    already found a (review_id, event_id) in those texts. The rows travel as one JSON literal
    because loading pyarrow would double the time `allude sql` takes to answer.
    """
    hashes = dict(connection.execute(f"select work_id, text_hash from {books}").fetchall())
    rows: list[dict[str, Any]] = []
    by_work = sorted(reviews, key=lambda event: (event.body["work_id"], event.event_id))
    for work_id, events in groupby(by_work, key=lambda event: event.body["work_id"]):
        work_rows = [_row(event, is_work_present=bool(hashes.get(work_id))) for event in events]
        moved = []
        for row in work_rows:
            if not row["anchor"] or row["text_hash"] == hashes.get(work_id):
                continue
            if place := (known_places or {}).get((row["review_id"], row["event_id"])):
                _move(row, place)
            else:
                moved.append(row)
        if moved:
            found = connection.execute(f"select text from {books} where work_id = ?", [work_id])
            _relocate(moved, next((text for (text,) in found.fetchall() if text), ""))
        rows += work_rows
    values = json.dumps([{name: row.get(name) for name in COLUMN_TYPES} for row in rows])
    literal = values.replace("'", "''")
    return f"select unnest(from_json('{literal}', '{json.dumps([COLUMN_TYPES])}'), max_depth := 2)"


def _row(event: Event, is_work_present: bool) -> dict[str, Any]:
    return event.body | {
        "review_id": event.review_id,
        "event_id": event.event_id,
        "reviewer": event.reviewer,
        "reviewed_at": event.created_at,
        "is_work_present": is_work_present,
        "is_passage_lost": False,
    }


def _relocate(rows: list[dict[str, Any]], text: str) -> None:
    from python_udfs.review_anchors import Anchor, EditedText

    edited = EditedText(text)
    for row in rows:
        span = edited.locate(Anchor(**row["anchor"]))
        _move(row, (*span, text[span[0] : span[1]]) if span else (None, None, row["passage"]))


def _move(row: dict[str, Any], place: Place) -> None:
    start, end, passage = place
    row.update(char_start=start, char_end=end, passage=passage, is_passage_lost=start is None)
