"""Record people's verdicts. Each is in the store when the call returns."""

import getpass
import hashlib
import json
from collections.abc import Callable, Sequence
from dataclasses import asdict, dataclass
from functools import cache
from typing import Any

from duckdb import DuckDBPyConnection

from python_udfs.connection_types import CONNECTION_TYPES
from python_udfs.errors import AlludeError
from python_udfs.review_anchors import make_anchor
from python_udfs.reviews import standing_reviews
from python_udfs.store import open_store
from python_udfs.study import Study
from warehouse.review_history import append_event
from warehouse.snapshot import fetch_rows, open_marts
from warehouse.verse_lookup import VerseLookup, VerseRange

VERDICTS = ("accept", "reject", "unsure")
MAX_NOTE_CHARS = 20_000
MAX_PASSAGE_CHARS = 5_000

Row = dict[str, Any]


@dataclass(frozen=True)
class Verdict:
    """All that one person says of a finding. It replaces what they said of it before."""

    finding_id: str
    verdict: str
    note: str = ""
    verses: str = ""  # a correction, such as "Job 1:21"
    connection_type: str = ""  # a correction
    source_id: str = ""  # of the corrected verses, if it is not the finding's


@dataclass(frozen=True)
class Addition:
    """An allusion that a person found. `passage` must be that slice of the work."""

    work_id: str
    char_start: int
    char_end: int
    passage: str
    verses: str
    source_id: str = ""
    connection_type: str = ""
    note: str = ""
    review_id: str = ""  # of an earlier addition that this amends


class VerdictError(AlludeError):
    """The verdicts that could not be recorded: a message for each one's place in the list."""

    def __init__(self, problems: dict[int, str]) -> None:
        super().__init__(next(iter(problems.values())))
        self.problems = problems


def reviewer_name(given: str | None) -> str:
    """The name given, or else the login name."""
    if given and given.strip():
        return given.strip()
    try:
        return getpass.getuser()
    except (KeyError, OSError):
        return "anonymous"


def record_verdicts(
    study: Study,
    reviewer: str,
    verdicts: Sequence[Verdict],
    former_findings: dict[str, Row] | None = None,
) -> int:
    """Save all of the verdicts, or none and raise VerdictError. Returns how many were new.

    `former_findings` describes, by id, those that were judged before a build removed them.
    """
    ids = {verdict.finding_id for verdict in verdicts}
    changes: list[tuple[str, Row]] = []
    problems: dict[int, str] = {}
    with open_marts(study) as marts:
        findings = _by_finding(marts, "select * from findings where {wanted}", ids)
        findings = (former_findings or {}) | findings
        standing = standing_reviews(study) if former_findings else []
        saved = {event.review_id: event.body for event in standing}
        own = _by_finding(
            marts,
            "select * from reviews where {wanted} and reviewer = ? and verdict != 'added'"
            " order by event_id",
            ids,
            reviewer,
        )
        work = cache(lambda work_id: _work(marts, work_id))
        lookup = VerseLookup(marts)
        for number, verdict in enumerate(verdicts):
            try:
                body = _verdict_body(lookup, verdict, findings.get(verdict.finding_id), work)
            except AlludeError as error:
                problems[number] = str(error)
                continue
            earlier = own.get(verdict.finding_id)
            if earlier is None:
                if saved.get(review_id := _review_id(reviewer, body)) != body:
                    changes.append((review_id, body))
            elif not (earlier["is_current"] and _says_the_same(earlier, body)):
                changes.append((earlier["review_id"], body))
    if problems:
        raise VerdictError(problems)
    if changes:
        with open_store(study, create=True) as store:
            for review_id, body in changes:
                append_event(store, review_id, reviewer, "set", body)
    return len(changes)


def add_allusion(study: Study, reviewer: str, addition: Addition) -> str:
    """Save an allusion that the findings lack, and return its review_id."""
    start, end = addition.char_start, addition.char_end
    if not any(character.isalnum() for character in addition.passage):
        raise AlludeError("Select the words of the allusion first.")
    if len(addition.passage) > MAX_PASSAGE_CHARS:
        raise AlludeError(f"A passage may have {MAX_PASSAGE_CHARS:,} characters at most.")
    with open_marts(study) as marts:
        verses = VerseLookup(marts).find(addition.verses, addition.source_id)
        work = _work(marts, addition.work_id)
        if not 0 <= start < end <= len(work["text"]) or work["text"][start:end] != addition.passage:
            raise AlludeError("Those words are not at that place in the work. Reload the page.")
        was_found = fetch_rows(
            marts,
            "select finding_id from findings where work_id = ? and source_id = ?"
            " and char_start < ? and char_end > ? and (verse_start <= ? and verse_end >= ?"
            " or list_contains(alternative_verses, ?))",
            [addition.work_id, verses.source_id, end, start]
            + [verses.verse_end, verses.verse_start, verses.verse_start],
        )
        amended = fetch_rows(
            marts,
            "select * from reviews where review_id = ? and verdict = 'added'",
            [addition.review_id],
        )
    # What a person saw first stays theirs, though a later build finds it too.
    origins = [row["origin"] for row in amended if row["verse_ref"] == verses.verse_ref]
    body = {
        "verdict": "added",
        "origin": origins[0] if origins else "allude" if was_found else "reviewer",
        "note": _checked_note(addition.note),
        "connection_type": _checked_type(addition.connection_type),
        **_place(work, start, end, addition.passage),
        **asdict(verses),
    }
    review_id = addition.review_id if amended else _review_id(reviewer, body)
    with open_store(study, create=True) as store:
        append_event(store, review_id, reviewer, "set", body)
    return review_id


def _verdict_body(
    lookup: VerseLookup, verdict: Verdict, finding: Row | None, work: Callable[[str], Row]
) -> Row:
    if finding is None:
        raise AlludeError(f"The study has no finding {verdict.finding_id}; a build has removed it.")
    if verdict.verdict not in VERDICTS:
        raise AlludeError(f"The verdict must be accept, reject or unsure, not {verdict.verdict!r}.")
    found = VerseRange(*(finding[name] for name in VerseRange.__dataclass_fields__))
    body = {
        "verdict": verdict.verdict,
        "origin": "allude",
        "note": _checked_note(verdict.note),
        "reviewed_finding_id": finding["finding_id"],
        "connection_type": finding["connection_type"],
        **_place(
            work(finding["work_id"]), finding["char_start"], finding["char_end"], finding["passage"]
        ),
        **asdict(found),
    }
    source_id = verdict.source_id or found.source_id
    verses = verdict.verses.strip()
    if verses and (verses, source_id) != (found.verse_ref, found.source_id):
        corrected = lookup.find(verses, source_id)
        if corrected != found:
            body |= {f"corrected_{name}": value for name, value in asdict(corrected).items()}
    if verdict.connection_type != finding["connection_type"]:
        kind = _checked_type(verdict.connection_type)
        body["corrected_connection_type"] = None if kind == finding["connection_type"] else kind
    return body


def _place(work: Row, start: int | None, end: int | None, passage: str) -> Row:
    is_placed = start is not None and end is not None
    return {
        "work_id": work["work_id"],
        "text_hash": work["text_hash"],
        "char_start": start,
        "char_end": end,
        "passage": passage,
        "anchor": asdict(make_anchor(work["text"], start or 0, end or 0)) if is_placed else None,
    }


def _work(marts: DuckDBPyConnection, work_id: str) -> Row:
    rows = fetch_rows(
        marts,
        "select work_id, text_hash, text from works join work_texts using (work_id)"
        " where work_id = ?",
        [work_id],
    )
    if not rows:
        raise AlludeError(f"The study has no work {work_id!r}.")
    return rows[0]


def _by_finding(marts: DuckDBPyConnection, query: str, ids: set[str], *more: str) -> dict[str, Row]:
    query = query.format(wanted="finding_id in (select unnest(from_json(?, '[\"varchar\"]')))")
    return {row["finding_id"]: row for row in fetch_rows(marts, query, [json.dumps([*ids]), *more])}


def _says_the_same(review: Row, body: Row) -> bool:
    said = ("verdict", "note", "corrected_verse_ref", "corrected_connection_type")
    source_id = body.get("corrected_source_id") or body["source_id"]
    return review["source_id"] == source_id and all(review[name] == body.get(name) for name in said)


def _checked_note(note: str) -> str | None:
    if len(note) > MAX_NOTE_CHARS:
        raise AlludeError(f"A note may have {MAX_NOTE_CHARS:,} characters at most.")
    # Half of a surrogate pair, which a browser can send, is not text that DuckDB will read.
    return note.strip().encode("utf-8", "replace").decode("utf-8") or None


def _checked_type(connection_type: str) -> str | None:
    kind = " ".join(connection_type.lower().replace("_", " ").split())
    if kind and kind not in CONNECTION_TYPES:
        raise AlludeError(f"{connection_type!r} is not one of: {', '.join(CONNECTION_TYPES)}.")
    return kind or None


def _review_id(reviewer: str, body: Row) -> str:
    # With the text's hash in it, a new review never takes over one made before an edit.
    about = ("work_id", "text_hash", "char_start", "char_end", "source_id", "verse_start")
    identity = [reviewer, body.get("reviewed_finding_id"), *(body[name] for name in about)]
    return hashlib.sha256(json.dumps(identity).encode("ascii")).hexdigest()[:16]
