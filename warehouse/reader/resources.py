"""What the page reads, as JSON. The server and the exported file use the same names.

    study               the works, the sources' books and the recall tables
    entries             every finding and missed reference, in brief
    reviews             people's verdicts, and the precision they give
    review_order        the findings whose review would tell the statistics most
    work/WORK           a work's text, chapters and entries
    details/WORK        the evidence behind those entries
    book/N/SOURCE       the verses of a source's nth book

DuckDB writes the JSON, several times faster than Python objects would.
"""

import json
from typing import Any

from duckdb import DuckDBPyConnection

from python_udfs.errors import AlludeError

_PROFILE_BINS = 60

_ENTRY_COLUMNS = {
    "id": "entry_id",
    "kind": "case when status = 'Missed' then 'missed' when is_verified then 'found'"
    " else 'unverified' end",
    **{
        name: name
        for name in (
            *("work_id", "chapter", "char_start", "char_end", "passage", "source_id"),
            *("book_number", "verse_start", "verse_end", "verse_ref", "rating", "score"),
            *("connection_type", "tracks", "attestation", "recall_types"),
        )
    },
    "passage_marks": "flatten([[mark.char_start, mark.char_end] for mark in passage_marks])",
    "verse_marks": "flatten([[mark.char_start, mark.char_end] for mark in verse_marks])",
}


class UnknownResource(AlludeError):
    """The page asked for something that this build of the study lacks."""


def read_resource(marts: DuckDBPyConnection, name: str) -> str:
    match name.split("/", 1):
        case ["study"]:
            return _study(marts)
        case ["entries"]:
            return _entries(marts, "true", {})
        case ["reviews"]:
            return _reviews(marts)
        case ["review_order"]:
            return _review_order(marts)
        case ["work", work_id]:
            return _work(marts, work_id)
        case ["details", work_id]:
            return _details(marts, work_id)
        case ["book", place]:
            return _book(marts, *place.partition("/")[::2])
    raise UnknownResource(f"There is no {name!r} here.")


def _study(marts: DuckDBPyConnection) -> str:
    works = f"""
        with counts as (
            select work_id,
                count(*) filter (where rating = 'Strong') as strong,
                count(*) filter (where rating = 'Moderate') as moderate,
                count(*) filter (where rating = 'Weak') as weak,
                histogram(char_start::bigint * {_PROFILE_BINS} // char_count)
                    filter (where is_counted) as bins
            from findings join works using (work_id)
            where is_verified
            group by work_id
        )
        select work_id, title, author, year, word_count, char_count,
            coalesce(strong, 0) as strong, coalesce(moderate, 0) as moderate,
            coalesce(weak, 0) as weak,
            [coalesce(bins[bin], 0) for bin in range({_PROFILE_BINS})] as profile
        from works left join counts using (work_id)"""
    books = """
        select source_id, source_number, coalesce(book_number, 1) as book_number,
            coalesce(any_value(book), any_value(title)) as book, any_value(testament) as testament,
            min(verse_id) as verse_start, max(verse_id) as verse_end
        from verses join sources using (source_id)
        group by 1, 2, 3"""
    return _object(
        works=_rows(marts, works, "year, lower(title), work_id"),
        sources=_rows(marts, "from sources", "source_number"),
        books=_rows(marts, books, "source_number, book_number"),
        recall_by_type=_rows(
            marts, "from recall_by_type where attested > 0", "recall desc, connection_type"
        ),
    )


def _entries(marts: DuckDBPyConnection, condition: str, params: dict[str, Any]) -> str:
    """Rows are arrays and each verse's text stands once, since a library has very many."""
    listed = f"from catalogue where status != 'Duplicate' and {condition}"
    rows = f"""
        with recalled as (
            select coalesce(finding_id, reference_id) as entry_id,
                list(distinct coalesce(connection_type, 'unclassified')) as recall_types
            from reference_matches
            where counts_for_recall
            group by 1
        )
        select json_array({", ".join(_ENTRY_COLUMNS.values())}) as entry
        from ({listed}) left join recalled using (entry_id)
        order by work_id, char_start, char_end, entry_id"""
    verses = f"""
        select json_group_object(concat_ws(' ', source_id, verse_start, verse_end), verse_text)
        from (select distinct source_id, verse_start, verse_end, verse_text {listed})
        where verse_text is not null"""
    return _object(
        columns=json.dumps(list(_ENTRY_COLUMNS)),
        rows=f"[{','.join(row for (row,) in marts.execute(rows, params).fetchall())}]",
        verse_texts=_value(marts, verses, params) or "{}",
    )


def _work(marts: DuckDBPyConnection, work_id: str) -> str:
    params = {"work": work_id}
    text = _value(marts, "select to_json(text) from work_texts where work_id = $work", params)
    if text is None:
        raise UnknownResource(f"The study has no work {work_id!r}.")
    chapters = "select * exclude (work_id) from chapters where work_id = $work"
    return _object(
        text=text,
        chapters=_rows(marts, chapters, "chapter_number", params),
        entries=_entries(marts, "work_id = $work", params),
    )


def _details(marts: DuckDBPyConnection, work_id: str) -> str:
    params = {"work": work_id}
    entries = """
        select entry_id as id, detection, judge_models, judge_notes, objections, claimed_quote,
            verification_problem, citations, alternative_verses, alternative_refs, allusion_type,
            is_textual, case when status = 'Missed' then notes end as miss_reason,
            case when tracks = ['local'] then notes end as story
        from catalogue
        where work_id = $work and status != 'Duplicate'"""
    evidence = """
        from finding_evidence
        where finding_id in (select finding_id from findings where work_id = $work)
            and points is distinct from 0"""
    kinds = f"""
        select *, row_number() over (order by track, evidence, description) - 1 as kind
        from (select distinct track, evidence, coalesce(description, '') as description
            from ({evidence}))"""
    parts = f"""
        select json_group_object(finding_id, parts)
        from (
            select finding_id, list([kind, round(value, 3), round(points, 3)] order by kind) parts
            from (select * replace (coalesce(description, '') as description) from ({evidence}))
            join ({kinds}) using (track, evidence, description)
            group by finding_id
        )"""
    papers = """
        select finding_id, paper_rank, status, citation, supporting_words, url
        from literature
        where work_id = $work and status != 'unverified'"""
    return _object(
        entries=_rows(marts, entries, "id", params),
        evidence_kinds=_rows(marts, kinds, "kind", params),
        evidence=_value(marts, parts, params) or "{}",
        papers=_rows(marts, papers, "finding_id, paper_rank", params),
    )


def _book(marts: DuckDBPyConnection, book_number: str, source_id: str) -> str:
    verses = """
        select verse_id, chapter, verse, verse_ref, verse_text
        from verses
        where source_id = $source and coalesce(book_number, 1) = try_cast($book as integer)"""
    return _rows(marts, verses, "verse_id", {"source": source_id, "book": book_number})


def _reviews(marts: DuckDBPyConnection) -> str:
    reviews = """
        with standing as materialized (from reviews),
        cited as (
            select review_id, min(book_number) as book_number,
                string_agg(verse_text, ' ' order by verse_id) as verse_text
            from standing join verses
                on standing.source_id = verses.source_id
                and verses.verse_id between standing.verse_start and standing.verse_end
            where verdict = 'added' or corrected_verse_ref is not null
            group by review_id
        )
        select standing.*, cited.book_number, cited.verse_text,
            coalesce(nullif(chapters.chapter, ''), chapters.chapter_number::varchar) as chapter
        from standing
        left join cited using (review_id)
        asof left join chapters
            on standing.work_id = chapters.work_id and standing.char_start >= chapters.char_start"""
    return _object(
        rows=_rows(marts, reviews, "event_id desc"),
        precision=_rows(
            marts,
            "from precision_by_rating",
            "list_position(['Strong', 'Moderate', 'Weak'], rating)",
        ),
    )


def _review_order(marts: DuckDBPyConnection) -> str:
    ids = """
        select to_json(list(finding_id order by step_rank))
        from next_steps semi join works using (work_id)
        where action = 'review'"""
    return _value(marts, ids) or "[]"


def _value(marts: DuckDBPyConnection, query: str, params: dict[str, Any] | None = None) -> Any:
    return next((row[0] for row in marts.execute(query, params).fetchall()), None)


def _rows(
    marts: DuckDBPyConnection, query: str, order: str, params: dict[str, Any] | None = None
) -> str:
    rows = marts.execute(f"select to_json(whole) from ({query}) whole order by {order}", params)
    return f"[{','.join(row for (row,) in rows.fetchall())}]"


def _object(**members: str) -> str:
    """A JSON object of members that are JSON already."""
    return "{" + ",".join(f'"{name}":{value}' for name, value in members.items()) + "}"
