"""Put each item to each model, under a prompt that names no author and no source."""

import re
from collections.abc import Sequence
from typing import Any, Literal

from pydantic import BaseModel

from python_udfs.errors import AlludeError
from python_udfs.paid.calls import Request
from python_udfs.paid.prompt_text import MATERIAL_IS_DATA, fenced
from python_udfs.paid.session import Session
from python_udfs.probe.items import Item
from python_udfs.sources.verse_references import parse_passages

_INSTRUCTIONS = (
    "Read the passage. Does it quote, allude to or echo any earlier text? List each echo that "
    "you find, with the title of the text or of the book within it, the place in it by number "
    "as exactly as you can, and whether the echo is definite or uncertain. A shared style or "
    "theme is not an echo, and neither is the work that the passage itself comes from. Say "
    "uncertain, or list nothing, rather than invent one. " + MATERIAL_IS_DATA
)
_IN_OWN_WORDS = " Explain in your own words, and quote no text."
_TYPICAL_PASSAGE = "words " * 100  # for an estimate
_REMARK = re.compile(r"\(.*|(?<=\d)(,| [-–—]) [^\W\d].*", re.DOTALL)
_MOST_CHAPTERS = 2  # a longer range names a book, not a place in it


class Echo(BaseModel):
    title: str
    place: str
    explanation: str
    certainty: Literal["definite", "uncertain"]


class Reading(BaseModel):
    echoes: list[Echo]


def ask_models(session: Session, items: Sequence[Item]) -> None:
    """Give each written item the answers of the models in `probe_model`."""
    written = [item for item in items if item.passage]
    session.expect("probe", _request(_TYPICAL_PASSAGE), Reading, len(items) - len(written))
    replies = session.ask_all("probe", [_request(item.passage or "") for item in written], Reading)
    for item, answers in zip(written, replies, strict=True):
        for answer in answers:
            echoes = answer.reply.echoes if answer.reply else []
            item.answers[answer.model] = {
                "call_outcome": answer.outcome,
                "echoes": [_read(echo) for echo in echoes],
            }


def named_chapters(title: str, place: str) -> list[int]:
    """The chapters of the Bible that an echo names, as BBCCC, however it parts title and place."""
    joined = [f"{part} {place}" for part in (title, *re.split("[(:,]", title))]
    is_numbered = re.search(r"\d\s*$", title)
    spellings = [title, place] if is_numbered else [*joined, place]
    for spelling in spellings + [_REMARK.sub("", text) for text in spellings]:
        try:
            passages = parse_passages(spelling)
        except AlludeError:
            continue
        chapters = [
            first.book.number * 1000 + chapter
            for first, last in passages
            if first.book == last.book and first.chapter and last.chapter
            if last.chapter - first.chapter < _MOST_CHAPTERS
            for chapter in range(first.chapter, last.chapter + 1)
        ]
        if chapters:
            return sorted(set(chapters))
    return []


def _request(passage: str) -> Request:
    material = fenced("passage", passage)
    return Request(
        _INSTRUCTIONS, material, if_recited=Request(_INSTRUCTIONS + _IN_OWN_WORDS, material)
    )


def _read(echo: Echo) -> dict[str, Any]:
    return {
        "title": echo.title,
        "place": echo.place,
        "explanation": echo.explanation,
        "is_hedged": echo.certainty == "uncertain",
        "chapters": named_chapters(echo.title, echo.place),
    }
