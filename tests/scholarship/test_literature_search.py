import json
import random
from itertools import pairwise

import pytest

from python_udfs.errors import AlludeError
from python_udfs.literature.citation_check import cited_paper
from python_udfs.literature.compilation import Citation
from python_udfs.literature.search import search_literature
from python_udfs.literature.semantic_scholar import Paper, read_page
from python_udfs.paid.estimates import Estimate, estimate_file
from python_udfs.paid.preflight import has_pending_calls
from python_udfs.settings import load_settings
from python_udfs.study import Study
from tests.loopback.providers import Providers
from tests.loopback.server import HttpReply
from tests.scholarship.catalogue_server import SCHOLAR_KEY, Catalogue, record

FINDING = {
    "finding_id": "f1",
    "work_id": "salt-road",
    "title": "The Salt-Road: A Tale",
    "author": "Una Marsh",
    "char_start": 10,
    "passage": "we shall reap the whirlwind",
    "verse_ref": "Hosea 8:7",
    "verse_text": "For they have sown the wind, and they shall reap the whirlwind",
    "book": "Hosea",
    "testament": "Old",
    "source_title": "King James Version",
    "shared_words": ["reap", "whirlwind"],
    "score": 0.9,
}
COMPILE = {"literature": "compile", "budget_usd": 5}


def search(folder, findings=(FINDING,), references=(), **changes):
    study = Study(folder)
    settings = {"literature": "search", "literature_pause_seconds": 0} | changes
    return search_literature(study, load_settings(study, settings), findings, references)


def cite(title, authors=(), year=None, words=""):
    return {
        "title": title,
        "authors": list(authors),
        "year": year,
        "documents": "this_allusion",
        "supporting_words": words,
    }


def test_queries_name_the_work_the_terms_and_the_book_without_hyphens(serve, tmp_path):
    catalogue = serve(Catalogue(lambda query: []))
    (row,) = search(tmp_path)
    assert [request.query["query"] for request in catalogue.requests] == [
        "The Salt Road reap whirlwind Hosea",
        "The Salt Road Hosea biblical allusion",
    ]
    assert catalogue.requests[0].headers["x-api-key"] == SCHOLAR_KEY
    assert (row["papers"], row["problem"], row["is_compiled"]) == ([], None, False)


def test_pages_are_followed_and_never_asked_for_twice(serve, tmp_path):
    catalogue = serve(Catalogue(lambda query: [record(f"Paper {n}") for n in range(300)]))
    first = search(tmp_path, literature_results=150)
    assert [paper["title"] for paper in first[0]["papers"]] == [f"Paper {n}" for n in range(150)]
    assert search(tmp_path, literature_results=150) == first
    assert [request.query["offset"] for request in catalogue.requests] == ["0", "100"]


def test_null_fields_are_kept_as_nulls(serve, tmp_path):
    nulls = dict.fromkeys(record("x"))
    records = [nulls | {"paperId": "a"}, nulls | {"title": "Bare", "authors": [{"name": None}]}]
    serve(Catalogue(lambda query: [*records, None]))
    (paper,) = search(tmp_path)[0]["papers"]
    assert (paper["title"], paper["authors"], paper["year"]) == ("Bare", (), None)


def test_a_page_with_any_types_in_it_is_read():
    draw = random.Random(1)
    values = [None, True, -1, 10**12, 1.5, "", "\ud800 x", [], [None, {"name": 3}], {}, {"DOI": []}]
    for _ in range(300):
        data = [{name: draw.choice(values) for name in record("x")} for _ in range(3)]
        page = {"total": 3, "next": draw.choice(values), "data": draw.choice([data, *values])}
        papers, following = read_page(json.dumps(page))
        assert all(paper.title.encode() and paper.year is None for paper in papers)
        assert following is None or type(following) is int


def test_a_rate_limit_is_waited_out_and_retries_keep_the_pace(serve, tmp_path):
    replies = [HttpReply({"message": "Too Many Requests"}, 429), HttpReply({}, 503)]
    catalogue = serve(Catalogue(lambda query: replies.pop() if replies else [record("Found")]))
    (row,) = search(tmp_path, literature_pause_seconds=0.05)
    assert [paper["title"] for paper in row["papers"]] == ["Found"]
    assert len(catalogue.times) == 4
    assert all(later - earlier >= 0.05 for earlier, later in pairwise(catalogue.times))


@pytest.mark.parametrize(
    ("reply", "outcome"),
    [
        (HttpReply({"message": f"Slow down, {SCHOLAR_KEY}"}, 429), "rate_limited"),
        (HttpReply(b"<html>Sign in to this network</html>"), "malformed"),
        (HttpReply({"message": "Something else"}), "malformed"),
    ],
)
def test_a_failed_search_is_not_compiled_and_is_tried_again(serve, tmp_path, reply, outcome):
    catalogue = serve(Catalogue(lambda query: reply))
    providers = serve(Providers(lambda asked: {"citations": [], "attestation": "Unattested"}))
    (row,) = search(tmp_path, **COMPILE)
    assert outcome in row["problem"]
    assert not providers.asked
    assert has_pending_calls(Study(tmp_path), load_settings(Study(tmp_path), COMPILE))
    assert SCHOLAR_KEY.encode() not in (tmp_path / "store.sqlite").read_bytes()

    catalogue.find = lambda query: []
    (row,) = search(tmp_path, **COMPILE)
    assert (row["problem"], row["is_compiled"]) == (None, True)


def test_a_refused_key_stops_the_search_and_is_named(serve, tmp_path):
    serve(Catalogue(lambda query: HttpReply({"message": "Forbidden"}, 403)))
    with pytest.raises(AlludeError, match="SEMANTIC_SCHOLAR_API_KEY"):
        search(tmp_path)


def test_every_citation_is_resolved_or_marked(serve, tmp_path):
    shelves = {
        "The Salt Road reap whirlwind Hosea": [record("Wind in Marsh")],
        "Prophets of the Plain": [record("Prophets of the Plain: Essays", "On Hosea.")],
    }
    serve(Catalogue(lambda query: shelves.get(query, [])))
    titles = ["Wind in Marsh", "Prophets of the Plain", "An Invented Book", "Row 1", "Row 9"]
    reply = {"citations": [cite(title) for title in titles], "attestation": "Attested"}
    providers = serve(Providers(lambda asked: reply))
    table_row = {
        "reference_id": "r1",
        "work_id": "salt-road",
        "char_start": 900,
        "passage": "sown the wind",
        "verse_ref": "Hosea 8:7",
        "books": [{"book": "Hosea"}],
        "citation": "Quill 1990",
    }
    (row,) = search(tmp_path, references=[table_row], **COMPILE)
    assert [(p["title"], p["origin"], p["is_found"]) for p in row["papers"] if "model" in p] == [
        ("Wind in Marsh", "search", True),
        ("Prophets of the Plain: Essays", "model", True),
        ("An Invented Book", "model", False),
        ("Quill 1990", "table", True),
        ("Row 9", "model", False),
    ]
    assert "sown the wind" in providers.asked[0].tagged("table")
    assert "No citation found" in providers.asked[0].instructions


@pytest.mark.parametrize(
    ("cited", "is_same"),
    [
        (cite("the wind and the word", ["Quill, Ada"], 2000), True),
        (cite("The Wind and the Word - Hosea in Marsh's Fiction"), True),
        (cite("The Wind and the Word", ["Bo Other"]), False),
        (cite("The Wind and the Word", year=1950), False),
        (cite("The Wind and the Word: Job in Melville"), False),
        (cite("The Wind"), False),
    ],
)
def test_a_citation_must_agree_in_title_author_and_year(cited, is_same):
    paper = Paper("The Wind and the Word: Hosea in Marsh’s Fiction", ("Ada Quill",), 1999)
    assert bool(cited_paper(Citation(**cited), [paper])) is is_same


def test_the_budget_binds_the_compilation_but_not_the_search(serve, tmp_path):
    serve(Catalogue(lambda query: [record("Found")]))
    providers = serve(Providers())
    (row,) = search(tmp_path, literature="compile", budget_usd=0.001)
    assert (len(row["papers"]), row["is_compiled"], providers.asked) == (1, False, [])
    assert "over_budget" in row["problem"]


def test_an_estimate_counts_the_calls_and_sends_none(serve, tmp_path):
    catalogue, providers = serve(Catalogue(lambda query: [])), serve(Providers())
    tally = estimate_file(Study(tmp_path))
    tally.parent.mkdir()
    tally.touch()
    search(tmp_path, literature="compile")
    compiling = Estimate.read(tally).of("literature", "openai/gpt-5.4")
    assert compiling.calls == 1 and compiling.usd > 0
    assert not catalogue.requests and not providers.asked
