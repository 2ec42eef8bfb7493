"""Take a review back, or restore it. Nothing is erased: each act is one more event."""

import json
import sqlite3
from typing import Any

from python_udfs.errors import AlludeError
from python_udfs.reviews import events_in_force, standing_reviews
from python_udfs.store import open_store, timestamp
from python_udfs.study import Study

Body = dict[str, Any]


def append_event(
    store: sqlite3.Connection, review_id: str, reviewer: str, action: str, body: Body
) -> None:
    store.execute(
        "insert into reviews (review_id, created_at, reviewer, action, body)"
        " values (?, ?, ?, ?, ?)",
        (review_id, timestamp(), reviewer, action, json.dumps(body)),
    )


def withdraw_review(study: Study, reviewer: str, review_id: str) -> None:
    if review_id not in {event.review_id for event in standing_reviews(study)}:
        raise AlludeError("That review has already been withdrawn.")
    with open_store(study, create=True) as store:
        append_event(store, review_id, reviewer, "withdraw", {})


def undo_last(study: Study, reviewer: str) -> Body:
    """Cancel the reviewer's latest act, and return what the review said, to name it by."""
    return _cancel_last(study, reviewer, "undo", passing_over=("undo", "redo"))


def redo_last(study: Study, reviewer: str) -> Body:
    """Cancel the reviewer's latest undo, unless they have done something since."""
    return _cancel_last(study, reviewer, "redo", passing_over=("redo",))


def _cancel_last(study: Study, reviewer: str, action: str, passing_over: tuple[str, ...]) -> Body:
    with open_store(study, create=False) as store:
        own = [
            event
            for event in events_in_force(store)
            if event.reviewer == reviewer and event.action not in passing_over
        ]
        if not own or (action == "redo" and own[-1].action != "undo"):
            raise AlludeError(f"There is nothing to {action}.")
        last = own[-1]
        append_event(store, last.review_id, reviewer, action, {"event_id": last.event_id})
        (said,) = store.execute(
            "select body from reviews where review_id = ? and action = 'set'"
            " order by event_id desc limit 1",
            (last.review_id,),
        ).fetchone()
    return json.loads(said)
