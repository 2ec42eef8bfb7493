"""The shapes of the judges' replies. They are part of each stored reply's key."""

from typing import Literal

from pydantic import BaseModel

from python_udfs.connection_types import ConnectionType

PASSING_RATINGS = ("Strong", "Moderate")


class Screening(BaseModel):
    work_quote: str
    source_quote: str
    reason: str
    rating: Literal["Strong", "Moderate", "Weak", "None"]


class Finding(BaseModel):
    work_line: int
    work_quote: str
    reference: str
    source_quote: str
    is_paraphrase: bool
    notes: str
    connection_type: ConnectionType
    is_textual: bool
    allusion_type: Literal["allusion", "reference"]
    rating: Literal["Strong", "Moderate"]


class Analysis(BaseModel):
    findings: list[Finding]
    summary: str


class Flag(BaseModel):
    work_line: int
    work_quote: str
    category: Literal[
        "direct quotation",
        "cadence",
        "vocabulary",
        "prophetic register",
        "liturgical pattern",
        "transformed allusion",
    ]
    references: list[str]
    remembered_words: str


class Scan(BaseModel):
    flags: list[Flag]


class Objection(BaseModel):
    finding_number: int
    reason: str


class Critique(BaseModel):
    objections: list[Objection]
    additions: list[Finding]
