"""What the tracks produce: a row for each thing that a model was asked to read."""

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field

import pyarrow as pa

Span = tuple[int, int]  # of a work, end excluded
VerseRange = tuple[int, int]  # end included


@dataclass(frozen=True)
class Passage:
    """A span of a work, and the verses of one source that are set beside it."""

    work_id: str
    span: Span
    source_id: str
    verse_ranges: tuple[VerseRange, ...] = ()


@dataclass(frozen=True)
class Step:
    """One stage's part in a claim."""

    evidence: str
    description: str


@dataclass(frozen=True)
class Claim:
    """A model's word, with its place in the work and the source where it has one."""

    char_start: int | None
    char_end: int | None
    passage: str
    verse_start: int | None
    verse_end: int | None
    claimed_ref: str | None
    alternative_verses: list[int]
    source_quote: str | None = None
    is_paraphrase: bool = False
    rating: str = "Weak"
    notes: str | None = None
    steps: list[Step] = field(default_factory=list)
    connection_type: str | None = None
    allusion_type: str | None = None
    is_textual: bool | None = None


@dataclass(frozen=True)
class Reading:
    passage: Passage
    track: str
    stage: str
    model: str
    reply_key: str | None
    outcome: str  # accepted, rejected, failed or over_budget
    is_final: bool = True
    failure: str | None = None
    rating: str | None = None
    notes: str | None = None
    unchecked_work_quote: str | None = None
    unchecked_source_quote: str | None = None
    claims: list[Claim] = field(default_factory=list)


_TEXT, _NUMBER, _FLAG = pa.string(), pa.int32(), pa.bool_()
_CLAIM = pa.struct(
    {
        "char_start": _NUMBER,
        "char_end": _NUMBER,
        "passage": _TEXT,
        "verse_start": _NUMBER,
        "verse_end": _NUMBER,
        "claimed_ref": _TEXT,
        "alternative_verses": pa.list_(_NUMBER),
        "source_quote": _TEXT,
        "is_paraphrase": _FLAG,
        "rating": _TEXT,
        "notes": _TEXT,
        "steps": pa.list_(pa.struct({"evidence": _TEXT, "description": _TEXT})),
        "connection_type": _TEXT,
        "allusion_type": _TEXT,
        "is_textual": _FLAG,
    }
)
READING_SCHEMA = pa.schema(
    {
        "work_id": _TEXT,
        "char_start": _NUMBER,
        "char_end": _NUMBER,
        "opening_words": _TEXT,
        "source_id": _TEXT,
        "verse_refs": _TEXT,
        "verse_ranges": pa.list_(pa.struct({"verse_start": _NUMBER, "verse_end": _NUMBER})),
        "track": _TEXT,
        "stage": _TEXT,
        "model": _TEXT,
        "reply_key": _TEXT,
        "outcome": _TEXT,
        "is_final": _FLAG,
        "failure": _TEXT,
        "rating": _TEXT,
        "notes": _TEXT,
        "unchecked_work_quote": _TEXT,
        "unchecked_source_quote": _TEXT,
        "claims": pa.list_(_CLAIM),
    }
)


def readings_table(
    readings: Iterable[Reading], labels: Callable[[Passage], dict[str, str | None]]
) -> pa.Table:
    rows = [
        vars(reading)
        | vars(reading.passage)
        | labels(reading.passage)
        | {
            "char_start": reading.passage.span[0],
            "char_end": reading.passage.span[1],
            "claims": [
                vars(claim) | {"steps": [vars(step) for step in claim.steps]}
                for claim in reading.claims
            ],
        }
        for reading in readings
    ]
    return pa.Table.from_pylist(rows, schema=READING_SCHEMA)
