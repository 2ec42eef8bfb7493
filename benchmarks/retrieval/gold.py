"""The labelled works, and the yardstick that comes with them."""

import runpy
import subprocess
import sys
from collections.abc import Iterable, Mapping, Sequence
from functools import cache
from pathlib import Path
from typing import Any

from python_udfs.study import Study
from warehouse.snapshot import fetch_rows, open_marts

CHECKOUT = Path(__file__).resolve().parents[2]
DATA = CHECKOUT.parent / "shared" / "data"
TEXTS = DATA / "gold" / "texts"
REFERENCES = DATA / "gold" / "references.csv"
CONTROLS = DATA / "controls"
GROUPS = ("textual", "all", "kind: name", "kind: echo", "work: moby-dick")

Row = Mapping[str, Any]


@cache
def yardstick() -> dict[str, Any]:
    return runpy.run_path(str(DATA.parent / "tools" / "recall.py"))


def labels() -> list[Row]:
    return yardstick()["read_rows"](REFERENCES)


def run(study: Path, *arguments: object) -> Study:
    command = [sys.executable, CHECKOUT / "cli.py", "run", *arguments, "--study", study]
    process = subprocess.run(list(map(str, command)), capture_output=True, encoding="utf-8")
    if process.returncode:
        sys.exit(process.stderr)
    return Study(study)


def rows(study: Study, query: str) -> list[Row]:
    with open_marts(study) as marts:
        return list(fetch_rows(marts, query))


def candidates(study: Study) -> list[Row]:
    return rows(
        study,
        "select work_id, char_start, char_end, verse_start, verse_end, score from candidates "
        "order by work_id, score desc, char_start, verse_start",
    )


def rated(study: Study) -> list[Row]:
    return rows(study, "from findings where rating != 'Weak' and is_verified")


def share_found(findings: Sequence[Row], wanted: Iterable[Row]) -> float:
    """A finding counts by its own verses, and not by its alternatives."""
    depth = yardstick()["depth_found"]
    found = [
        depth(label, [row for row in findings if row["work_id"] == label["work"]]) < float("inf")
        for label in wanted
    ]
    return sum(found) / len(found)


def print_heading() -> None:
    print(f"{'recall at 5 and 25':30}" + "".join(f"{g.split()[-1]:>13}" for g in GROUPS))


def print_recall(name: str, pairs: Sequence[Row], suffix: str = "") -> None:
    scores = yardstick()["score"](pairs, labels(), TEXTS)
    cells = (f"{scores[group]['at_5']:7.1%}{scores[group]['at_25']:6.1%}" for group in GROUPS)
    print(f"{name:30}{''.join(cells)}{suffix}", flush=True)
