"""Save a workbook's typed verdicts in the study: all of them, or none."""

import re
from dataclasses import asdict
from pathlib import Path

from duckdb import DuckDBPyConnection

from python_udfs.errors import AlludeError
from python_udfs.study import Study
from warehouse.exports.characters import writable
from warehouse.exports.selection import Row, counted
from warehouse.reviews import VERDICTS, Verdict, VerdictError, record_verdicts, reviewer_name
from warehouse.snapshot import fetch_rows, open_marts
from warehouse.typed_verdicts import TypedRow, read_typed_rows
from warehouse.verse_lookup import VerseLookup

_MOST_PROBLEMS_SHOWN = 20
_NO_VERDICT_ON = {
    "missed": "a Missed row is not a finding. Add the allusion in `allude serve`",
    "duplicate": "a duplicate takes no verdict. Give it to the row that its Notes name",
}


def import_verdicts(study: Study, path: Path, reviewer: str | None) -> str:
    """Return what to tell the user."""
    reviewer = reviewer_name(reviewer)
    rows, passed_over = [], []
    for row in read_typed_rows(path):
        if reason := _NO_VERDICT_ON.get(row.cells["status"].casefold()):
            passed_over.append(f"Not imported: {row.place}: {reason}.")
        else:
            rows.append(row)
    with open_marts(study) as marts:
        rows, former_findings = _checked(marts, rows, path)
        earlier = fetch_rows(
            marts,
            "select * from reviews where reviewer = ? and verdict != 'added' order by event_id",
            [reviewer],
        )
    own = {review["finding_id"]: review for review in earlier}
    verdicts = [_verdict(row, own.get(row.entry_id, {})) for row in rows]
    try:
        new = record_verdicts(study, reviewer, verdicts, former_findings)
    except VerdictError as error:
        problems = [f"{rows[number].place}: {why}" for number, why in error.problems.items()]
        raise _refusal(path, problems) from None
    lines = [f"Saved {counted(new, 'verdict')} by {reviewer}."]
    if not rows:
        lines = [f"{path.name} has no verdicts to import."]
    if new < len(rows):
        lines.append(f"The study already had {counted(len(rows) - new, 'verdict')}.")
    if former_findings:
        lines.append(
            f"{counted(len(former_findings), 'finding')} changed since the export. Those verdicts "
            "are kept by quotation; the mart `reviews` shows any that now match nothing."
        )
    return "\n".join(lines + passed_over)


def _checked(
    marts: DuckDBPyConnection, rows: list[TypedRow], path: Path
) -> tuple[list[TypedRow], dict[str, Row]]:
    """One row for each finding, and the findings among them that a build has since removed."""
    known = {found for (found,) in marts.execute("select finding_id from findings").fetchall()}
    lookup = VerseLookup(marts)
    distinct: dict[str, TypedRow] = {}
    former_findings = {}
    problems = []
    for row in rows:
        try:
            _check_row(row, distinct.setdefault(row.entry_id, row))
            if row.entry_id not in known:
                former_findings[row.entry_id] = _as_exported(marts, lookup, row)
        except AlludeError as error:
            problems.append(f"{row.place}: {error}")
    if problems:
        raise _refusal(path, problems)
    return list(distinct.values()), former_findings


def _check_row(row: TypedRow, first_of_its_finding: TypedRow) -> None:
    if not row.entry_id:
        raise AlludeError("It has no Entry ID, so its finding cannot be told.")
    if not row.verdict:
        raise AlludeError("It has a note or a correction, but no verdict.")
    if row.verdict not in VERDICTS:
        raise AlludeError(f"The verdict must be accept, reject or unsure, not {row.verdict!r}.")
    if _verdict(row, {}) != _verdict(first_of_its_finding, {}):
        raise AlludeError(f"It disagrees with {first_of_its_finding.place}, on the same finding.")


def _verdict(row: TypedRow, earlier: Row) -> Verdict:
    """A blank cell keeps what this reviewer has said before."""
    cells = row.cells
    keeps_verses = not cells["corrected_verses"] and earlier.get("corrected_verse_ref")
    return Verdict(
        row.entry_id,
        row.verdict,
        note=cells["review_note"] or earlier.get("note") or "",
        verses=earlier["corrected_verse_ref"] if keeps_verses else cells["corrected_verses"],
        connection_type=cells["corrected_type"] or earlier.get("corrected_connection_type") or "",
        source_id=earlier["source_id"] if keeps_verses else "",
    )


def _as_exported(marts: DuckDBPyConnection, lookup: VerseLookup, row: TypedRow) -> Row:
    """The finding as the row describes it, placed in the work as it now stands."""
    cells = row.cells
    gone = f"The study has no finding {row.entry_id}"
    work = marts.execute("select text from work_texts where work_id = ?", [cells["work_id"]])
    text = next((text for (text,) in work.fetchall()), None)
    if text is None or not cells["passage"]:
        raise AlludeError(f"{gone}. Was the file exported from another study?")
    pattern = r"\s+".join(map(re.escape, cells["passage"].split()))
    spans = [match.span() for match in re.finditer(pattern, writable(text))]
    spans = [span for span in spans if str(span[0]) == cells["char_start"]] or spans
    if len(spans) != 1:
        where = "stands in several places" if spans else "is no longer in the work"
        raise AlludeError(f"{gone}, and its passage {where}. Clear the row's verdict.")
    [(start, end)] = spans
    return {
        "finding_id": row.entry_id,
        "work_id": cells["work_id"],
        "char_start": start,
        "char_end": end,
        "passage": text[start:end],
        "connection_type": cells["connection_type"] or None,
        **asdict(lookup.find(cells["verse_ref"], cells["source_id"])),
    }


def _refusal(path: Path, problems: list[str]) -> AlludeError:
    lines = [f"{path.name}: nothing was imported. Mend these and import it again:"]
    lines += problems[:_MOST_PROBLEMS_SHOWN]
    if hidden := len(problems[_MOST_PROBLEMS_SHOWN:]):
        lines.append(f"and {hidden:,} more.")
    return AlludeError("\n  ".join(lines))
