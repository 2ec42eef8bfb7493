"""The three rounds: search for each finding, have an LLM weigh the results, check what it cites."""

import re
from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import asdict, dataclass, field
from typing import Any

from python_udfs.literature.citation_check import cited_paper, cited_row
from python_udfs.literature.compilation import Citation, Compilation, compilation_request
from python_udfs.literature.semantic_scholar import Paper, SemanticScholar, plain_query
from python_udfs.paid.calls import ANSWERED
from python_udfs.paid.session import Session, open_session
from python_udfs.settings import Settings
from python_udfs.study import Study

Row = Mapping[str, Any]

_TITLE_WORDS = 8
_ALLUSION_TERMS = 3
_TABLE_ROWS = 10
_LOOKUP_RESULTS = 10
_CITATIONS_CHECKED = 10  # of one reply
_TYPICAL_PAPER = Paper("title " * 12, abstract="words " * 150)  # for an estimate


@dataclass
class _Search:
    finding: Row
    table_rows: list[Paper]
    queries: list[str] = field(default_factory=list)
    papers: list[Paper] = field(default_factory=list)
    compilations: dict[str, Compilation] = field(default_factory=dict)  # by model
    problem: str | None = None

    def citations(self) -> list[tuple[str, Citation]]:
        return [
            (model, citation)
            for model, compilation in self.compilations.items()
            for citation in compilation.citations[:_CITATIONS_CHECKED]
            if plain_query(citation.title).lower() not in ("", "no citation found")
        ]


def search_literature(
    study: Study, settings: Settings, findings: Sequence[Row], references: Sequence[Row]
) -> list[Row]:
    """A row for each finding. The best come first, so that they get the budget."""
    by_book = defaultdict(list)
    for reference in references:
        for book in {book["book"] for book in reference["books"] or []} or [None]:
            by_book[reference["work_id"], book].append(reference)
    searches = [
        _Search(finding, _nearest_rows(finding, by_book[finding["work_id"], finding["book"]]))
        for finding in sorted(findings, key=lambda row: (-row["score"], row["finding_id"]))
    ]
    with open_session(study, settings) as session:
        scholar = SemanticScholar(session)
        _search(scholar, searches, settings["literature_results"])
        if settings["literature"] == "compile":
            _compile(session, searches)
        looked_up = _look_up(scholar, searches)
    return [_row(search, looked_up) for search in searches]


def finding_queries(finding: Row) -> list[str]:
    """A narrow query for the allusion, then a broad one that its book's other findings share."""
    main_title = re.split(r"[:;]", finding["title"])[0]
    title = " ".join(plain_query(main_title).split()[:_TITLE_WORDS])
    book = finding["book"] or finding["source_title"]
    longest = sorted(finding["shared_words"], key=len, reverse=True)[:_ALLUSION_TERMS]
    terms = [word for word in finding["shared_words"] if word in longest]
    topic = "biblical allusion" if finding["testament"] else "allusion"
    return [plain_query(title, *terms, book), plain_query(title, book, topic)]


def _nearest_rows(finding: Row, references: Sequence[Row]) -> list[Paper]:
    def distance(row: Row) -> tuple[int, str]:
        return abs(row["char_start"] - finding["char_start"]), row["reference_id"]

    return [
        Paper(
            row["citation"] or "The reference table",
            abstract=f"{' '.join(row['passage'].split())} - {row['verse_ref']}",
        )
        for row in sorted(references, key=distance)[:_TABLE_ROWS]
    ]


def _search(scholar: SemanticScholar, searches: Sequence[_Search], wanted: int) -> None:
    for breadth in (0, 1):
        short = [
            search for search in searches if len(search.papers) < wanted and not search.problem
        ]
        for search in short:
            search.queries.append(finding_queries(search.finding)[breadth])
        results = scholar.search("literature_search", [s.queries[-1] for s in short], wanted)
        for search in short:
            found = results[search.queries[-1]]
            search.papers = list(dict.fromkeys(search.papers + found.papers))[:wanted]
            if found.outcome != ANSWERED:
                search.problem = f"The search brought no reply ({found.outcome})."


def _compile(session: Session, searches: Sequence[_Search]) -> None:
    """Half a search is not compiled: once it was whole, the call would be paid for again."""
    typical = [_TYPICAL_PAPER] * session.settings["literature_results"]
    for search in searches:
        if search.problem:
            request = compilation_request(search.finding, search.table_rows, typical)
            session.expect("literature", request, Compilation, times=1)
    whole = [search for search in searches if not search.problem]
    requests = [compilation_request(s.finding, s.table_rows, s.papers) for s in whole]
    replies = session.ask_all("literature", requests, Compilation)
    for search, answers in zip(whole, replies, strict=True):
        for answer in answers:
            if answer.reply:
                search.compilations[answer.model] = answer.reply
            else:
                search.problem = f"{answer.model} brought no reply ({answer.outcome})."


def _look_up(scholar: SemanticScholar, searches: Sequence[_Search]) -> dict[str, list[Paper]]:
    """The results for each cited title that the first round had not already confirmed."""
    unknown = [
        (search, plain_query(citation.title))
        for search in searches
        for _, citation in search.citations()
        if not cited_row(citation, search.table_rows) and not cited_paper(citation, search.papers)
    ]
    results = scholar.search("literature_lookup", [query for _, query in unknown], _LOOKUP_RESULTS)
    for search, query in unknown:
        search.queries.append(query)
        if (outcome := results[query].outcome) != ANSWERED:
            search.problem = f"A citation could not be looked up ({outcome})."
    return {query: found.papers for query, found in results.items()}


def _row(search: _Search, looked_up: Mapping[str, list[Paper]]) -> Row:
    papers = [asdict(paper) | {"origin": "search", "is_found": True} for paper in search.papers]
    for model, citation in search.citations():
        second_round = looked_up.get(plain_query(citation.title), [])
        row = cited_row(citation, search.table_rows)
        paper = row or cited_paper(citation, search.papers + second_round)
        is_attested = search.compilations[model].attestation == "Attested"
        papers.append(
            asdict(paper or _as_cited(citation))
            | {
                "origin": "table" if row else "search" if paper in search.papers else "model",
                "is_found": paper is not None,
                "model": model,
                "is_said_to_attest": is_attested and citation.documents == "this_allusion",
                "quoted_words": citation.supporting_words,
            }
        )
    return {
        "finding_id": search.finding["finding_id"],
        "queries": list(dict.fromkeys(search.queries)),
        "papers": papers,
        "is_compiled": bool(search.compilations),
        "problem": search.problem,
    }


def _as_cited(citation: Citation) -> Paper:
    year = citation.year if citation.year and 0 < citation.year < 10_000 else None
    return Paper(citation.title, tuple(citation.authors), year)
