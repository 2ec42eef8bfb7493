"""`allude export x.html`: the reader and the whole study in one file."""

import json
from collections.abc import Iterator, Sequence
from datetime import date
from pathlib import Path

from duckdb import DuckDBPyConnection

from python_udfs.study import Study
from warehouse.exports.selection import chosen_works
from warehouse.files import replacing
from warehouse.live_reviews import rerun_mart
from warehouse.reader.excerpts import EXCERPT_WORDS, excerpted_resources
from warehouse.reader.page import page_parts
from warehouse.reader.resources import read_resource
from warehouse.snapshot import open_marts


def export_html(study: Study, path: Path, works: Sequence[str] = (), excerpts: bool = False) -> str:
    options = {
        "name": study.root.name,
        "is_served": False,
        "excerpt_words": EXCERPT_WORDS if excerpts else None,
        "exported_on": date.today().isoformat(),
    }
    with open_marts(study) as marts, replacing(path) as draft:
        if works:
            _narrow(marts, [work["work_id"] for work in chosen_works(marts, works)])
        resources = excerpted_resources(marts) if excerpts else _whole_resources(marts)
        with draft.open("w", encoding="utf-8", errors="replace", newline="\n") as file:
            file.writelines(page_parts(options, resources))
    holds = "short excerpts only" if excerpts else "the works' full texts"
    return f"Wrote {path} ({path.stat().st_size / 1e6:.1f} MB), which holds {holds}."


def _narrow(marts: DuckDBPyConnection, work_ids: list[str]) -> None:
    """Let this connection see only these works, and recall and precision over them alone."""
    for mart in ("reviews", "works", "findings", "catalogue", "reference_matches"):
        marts.execute(
            f"create temporary table chosen_{mart} as from {mart} where list_contains(?, work_id)",
            [work_ids],
        )
        marts.execute(f"create or replace temporary view {mart} as from chosen_{mart}")
    rerun_mart(marts, "reports/recall_by_type")
    rerun_mart(marts, "reviews/precision_by_rating")


def _whole_resources(marts: DuckDBPyConnection) -> Iterator[tuple[str, str]]:
    study = json.loads(read_resource(marts, "study"))
    names = [
        *("study", "entries", "reviews", "review_order"),
        *(f"{kind}/{work['work_id']}" for work in study["works"] for kind in ("work", "details")),
        *(f"book/{book['book_number']}/{book['source_id']}" for book in study["books"]),
    ]
    return ((name, read_resource(marts, name)) for name in names)
