"""Accepted findings and reviewers' additions, as a reference table."""

from collections.abc import Sequence
from pathlib import Path
from tempfile import TemporaryDirectory

from python_udfs.study import Study
from warehouse.exports.csv_file import write_csv
from warehouse.exports.selection import chosen_works, counted
from warehouse.snapshot import fetch_rows, open_marts

COLUMNS = (
    *("work", "passage", "verses", "char_start", "char_end", "source", "connection_type"),
    *("textual", "signposted", "citation", "origin", "reviewer", "reviewed_at", "note"),
)

# An acceptance holds though its finding is gone. Of two rows for one allusion the earlier
# stays, so that its origin says who saw the allusion first.
_ACCEPTED = """
select
    reviews.work_id as work,
    reviews.passage,
    reviews.verse_ref as verses,
    reviews.char_start,
    reviews.char_end,
    reviews.source_id as source,
    reviews.connection_type,
    findings.is_textual as textual,
    findings.allusion_type = 'reference' as signposted,
    if(reviews.verdict = 'added', 'Added by ', 'Accepted by ') || reviews.reviewer as citation,
    reviews.origin,
    reviews.reviewer,
    strftime(reviews.reviewed_at, '%Y-%m-%dT%H:%M:%SZ') as reviewed_at,
    reviews.note,
    reviews.char_start is not null and reviews.verse_start is not null as is_placed
from reviews
left join findings on reviews.finding_id = findings.finding_id
where reviews.is_current and reviews.verdict in ('accept', 'added')
qualify not is_placed or row_number() over (
    partition by
        reviews.work_id, reviews.char_start, reviews.char_end,
        reviews.source_id, reviews.verse_start, reviews.verse_end
    order by reviews.event_id
) = 1
order by reviews.work_id, reviews.char_start, reviews.event_id
"""


def export_accepted(
    study: Study, path: Path, works: Sequence[str] = (), semicolons: bool = False
) -> str:
    with open_marts(study) as marts:
        wanted = {work["work_id"] for work in chosen_works(marts, works)}
        rows = [row for row in fetch_rows(marts, _ACCEPTED) if not works or row["work"] in wanted]
    placed = [row for row in rows if row["is_placed"]]
    write_csv(path, COLUMNS, ([row[name] for name in COLUMNS] for row in placed), semicolons)

    own = sum(row["origin"] == "allude" for row in placed)
    message = f"Wrote {path} with {counted(len(placed), 'row')}."
    if own:
        message += f" The {own:,} that allude itself found will not count towards recall."
    if unplaced := len(rows) - len(placed):
        message += f" Left out {unplaced:,} whose passage or verse is not in the study."
    return message


def accepted_csv(study: Study) -> bytes:
    with TemporaryDirectory() as folder:
        path = Path(folder) / "accepted.csv"
        export_accepted(study, path)
        return path.read_bytes()
