"""What `allude run` says at the end: the best findings, any problems, and what to do next."""

import textwrap
from collections.abc import Sequence
from pathlib import Path

from duckdb import DuckDBPyConnection

from python_udfs.errors import AlludeError
from python_udfs.settings import load_settings
from python_udfs.study import Study
from warehouse.literature_summary import literature_summary
from warehouse.row_formats import one_line
from warehouse.snapshot import fetch_rows, open_marts
from warehouse.spend_summary import spend_summary
from warehouse.statistics_summary import statistics_summary

_MOST_FINDINGS = 8
_MOST_PROBLEMS = 10
_PASSAGE_CHARACTERS = 90


def summary(study: Study, left_out: Sequence[str]) -> str:
    with open_marts(study) as marts:
        skipped = [row["problem"] for row in fetch_rows(marts, "from skipped_books")]
        [(works, words)] = marts.sql("select count(*), sum(word_count) from works").fetchall()
        if not works:
            raise AlludeError(f"No book in {study.books_dir} could be read.")
        wordless = marts.sql("select file_name, work_id from works where word_count = 0").fetchall()
        skipped += [f"{file} ({work_id}) has no words." for file, work_id in wordless]
        searched = f"{_counted(works, 'work')} ({_counted(words, 'word')})"
        findings = _findings(marts, searched, name_works=works > 1)
        parts = [
            findings or f"Found nothing in {searched}: no passage is close enough to a verse.",
            _recall(marts),
            literature_summary(marts),
            spend_summary(marts, load_settings(study)),
            statistics_summary(marts),
            _listed("Books that could not be read", [*left_out, *skipped], "skipped_books"),
            _listed(
                "Rows of the reference table that were not counted",
                _reference_problems(marts),
                "reference_problems",
            ),
            _next_steps(study, has_findings=bool(findings)),
        ]
    return "\n" + "\n\n".join(filter(None, parts))


def _findings(marts: DuckDBPyConnection, searched: str, name_works: bool) -> str | None:
    counts = dict(
        marts.sql("select rating, count(*) from findings where is_verified group by all").fetchall()
    )
    if not counts:
        return None
    ratings = [
        f"{counts[name]:,} {name}" for name in ("Strong", "Moderate", "Weak") if name in counts
    ]
    best = fetch_rows(
        marts,
        f"""
        select work_id, passage, rating,
            -- A reference names its book, but not which of several Bibles.
            if(is_bible and (select count(*) from sources where is_bible) > 1,
                verse_ref || ', ' || sources.title, verse_ref) as verse_ref
        from findings join sources using (source_id)
        where is_verified
        order by list_position(['Strong', 'Moderate', 'Weak'], rating), score desc, finding_id
        limit {_MOST_FINDINGS}
        """,
    )
    total = _counted(sum(counts.values()), "finding")
    lines = [f"{total} in {searched}: {', '.join(ratings)}. The best:"]
    for row in best:
        passage = one_line(row["passage"])
        if len(passage) > _PASSAGE_CHARACTERS:
            passage = textwrap.wrap(passage, _PASSAGE_CHARACTERS)[0] + "..."
        work = f", in {one_line(row['work_id'])}" if name_works else ""
        lines += [f'  "{passage}"', f"      {one_line(row['verse_ref'])} ({row['rating']}){work}"]
    return "\n".join(lines)


def _recall(marts: DuckDBPyConnection) -> str | None:
    [(found, attested)] = marts.sql("select found, attested from recall_overall").fetchall()
    if attested:
        return (
            f"Found {found:,} of the {attested:,} textual, unsignposted allusions in the "
            f"reference table ({found / attested:.0%})."
        )
    if marts.sql("from reference_matches limit 1").fetchall():
        return None
    return "There is no reference table (--references), so nothing was checked against scholarship."


def _reference_problems(marts: DuckDBPyConnection) -> list[str]:
    rows = fetch_rows(marts, "from reference_problems order by table_name, row_number")
    return [f"{row['table_name']}, row {row['row_number']}: {row['problem']}" for row in rows]


def _listed(heading: str, problems: Sequence[str], mart: str) -> str | None:
    if not problems:
        return None
    lines = [f"  {one_line(problem)}" for problem in problems[:_MOST_PROBLEMS]]
    if len(problems) > _MOST_PROBLEMS:
        lines.append(f"  ...and {len(problems) - _MOST_PROBLEMS:,} more: see the table {mart}.")
    return "\n".join([f"{heading}:", *lines])


def _next_steps(study: Study, has_findings: bool) -> str:
    here = Path.cwd()
    folder = str(study.root.relative_to(here) if study.root.is_relative_to(here) else study.root)
    if not all(character.isalnum() or character in "/\\:._-" for character in folder):
        folder = f'"{folder}"'
    steps = {
        "read and review": "serve",
        "save a workbook": "export findings.xlsx",
        "query": 'sql "select passage, verse_ref, rating from findings"',
    }
    if not has_findings:
        steps = {"see near misses": 'sql "select passage, verse_ref, score from candidates"'}
    lines = [f"  {aim:<16} allude {command} --study {folder}" for aim, command in steps.items()]
    return "\n".join(["Next:", *lines])


def _counted(number: int, noun: str) -> str:
    return f"{number:,} {noun}{'s' * (number != 1)}"
