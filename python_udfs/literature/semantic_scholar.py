"""Search Semantic Scholar, page by page and at a polite pace."""

import json
import os
import re
import time
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote

import requests

from python_udfs.errors import AlludeError
from python_udfs.paid.calls import ANSWERED, CallError
from python_udfs.paid.providers.faults import as_call_error, one_line, status_error
from python_udfs.paid.session import Session

KEY_VARIABLE = "SEMANTIC_SCHOLAR_API_KEY"
URL_VARIABLE = "SEMANTIC_SCHOLAR_BASE_URL"
_BASE_URL = "https://api.semanticscholar.org"
_FIELDS = "title,abstract,year,authors,venue,externalIds"
_PAGE_SIZE = 100
_DEEPEST_RESULT = 1000  # the service gives no more


@dataclass(frozen=True)
class Paper:
    title: str
    authors: tuple[str, ...] = ()
    year: int | None = None
    venue: str | None = None
    doi: str | None = None
    abstract: str | None = None
    url: str | None = None


@dataclass
class Results:
    papers: list[Paper] = field(default_factory=list)
    outcome: str = ANSWERED  # of the last page asked for


class SemanticScholar:
    def __init__(self, session: Session) -> None:
        self._session = session
        self._url = os.environ.get(URL_VARIABLE, "").strip().rstrip("/") or _BASE_URL
        self._key = os.environ.get(KEY_VARIABLE, "").strip()
        if not (self._key.isascii() and self._key.isprintable()):
            raise AlludeError(f"{KEY_VARIABLE} holds characters that no key has. Copy it again.")
        if not re.match(r"https?://[^/]", self._url):
            raise AlludeError(f"{URL_VARIABLE} must be an address such as {_BASE_URL}.")
        self._next_turn = 0.0

    def search(self, stage: str, queries: Sequence[str], wanted: int) -> dict[str, Results]:
        """Up to `wanted` papers for each query, the most relevant first."""
        wanted = min(wanted, _DEEPEST_RESULT)
        results = {query: Results() for query in queries}
        offsets = dict.fromkeys(results, 0)
        while offsets:
            pages: list[dict[str, Any]] = [
                {
                    "query": query,
                    "fields": _FIELDS,
                    "offset": offset,
                    "limit": min(_PAGE_SIZE, wanted - offset),
                }
                for query, offset in offsets.items()
            ]
            answers = self._session.fetch_all(stage, "semanticscholar", pages, self._fetch)
            offsets = {}
            for page, answer in zip(pages, answers, strict=True):
                found = results[page["query"]]
                found.outcome = answer.outcome
                papers, following = read_page(answer.reply) if answer.reply else ([], None)
                found.papers = list(dict.fromkeys(found.papers + papers))[:wanted]
                if following and page["offset"] < following < wanted:
                    offsets[page["query"]] = following
        return results

    def _fetch(self, page: Mapping[str, Any]) -> str:
        settings = self._session.settings
        time.sleep(max(0.0, self._next_turn - time.monotonic()))
        try:
            response = requests.get(
                f"{self._url}/graph/v1/paper/search",
                params=page,
                headers={"x-api-key": self._key} if self._key else {},
                timeout=settings["request_timeout_seconds"],
                allow_redirects=False,  # the key would follow
            )
        except requests.RequestException as error:
            raise self._without_key(as_call_error(error, KEY_VARIABLE)) from None
        finally:
            self._next_turn = time.monotonic() + settings["literature_pause_seconds"]
        body = response.content.decode("utf-8", errors="replace")
        if response.status_code != 200:
            raise self._without_key(
                status_error(response.status_code, body, response.headers, KEY_VARIABLE)
            )
        try:
            read_page(body)
        except ValueError as error:
            raise CallError("malformed", f"not a page of results ({error})") from None
        return body

    def _without_key(self, error: CallError) -> CallError:
        return CallError(error.outcome, one_line(error.detail, self._key), error.retry_after)


def plain_query(*parts: str) -> str:
    """The service knows no operators, and a hyphenated term matches nothing."""
    return " ".join(re.findall(r"[^\W_]+(?:'[^\W_]+)?", " ".join(parts).replace("’", "'")))


def read_page(body: str) -> tuple[list[Paper], int | None]:
    """A page's papers and the offset of the next. Any field may be null. Raises ValueError."""
    page = json.loads(body)
    if not isinstance(page, dict) or not page.keys() & {"total", "data"}:
        raise ValueError("it has neither a total nor data")
    records = _of_type(page.get("data"), list) or []
    papers = [_paper(record) for record in records if isinstance(record, dict)]
    return [paper for paper in papers if paper.title], _of_type(page.get("next"), int)


def _paper(record: Mapping[str, Any]) -> Paper:
    authors = _of_type(record.get("authors"), list) or []
    names = (_text(author.get("name")) for author in authors if isinstance(author, dict))
    year = _of_type(record.get("year"), int)
    paper_id = _text(record.get("paperId"))
    return Paper(
        title=_text(record.get("title")) or "",
        authors=tuple(filter(None, names)),
        year=year if year and 0 < year < 10_000 else None,
        venue=_text(record.get("venue")),
        doi=_text((_of_type(record.get("externalIds"), dict) or {}).get("DOI")),
        abstract=_text(record.get("abstract")),
        url=paper_id and f"https://www.semanticscholar.org/paper/{quote(paper_id, safe='')}",
    )


def _of_type(value: Any, kind: type) -> Any:
    return value if type(value) is kind else None


def _text(value: Any) -> str | None:
    text = (_of_type(value, str) or "").encode(errors="replace").decode()
    return " ".join(text.split()) or None
