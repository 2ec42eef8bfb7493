"""Seeds: the study's own version if it has one, or else the one that ships."""

import csv
from pathlib import Path

from python_udfs.study import PROJECT_DIR, Study
from python_udfs.tables import read_table


def shipped_seed(name: str) -> Path:
    return PROJECT_DIR / "seeds" / f"{name}.csv"


def seed_file(study: Study, name: str) -> Path:
    own = study.seeds_dir / f"{name}.csv"
    return own if own.exists() else shipped_seed(name)


def seed_columns(name: str) -> list[str]:
    with shipped_seed(name).open(encoding="utf-8", newline="") as file:
        return next(csv.reader(file))


def read_seed(study: Study, name: str) -> list[dict[str, str]]:
    path = seed_file(study, name)
    if path == shipped_seed(name):
        with path.open(encoding="utf-8", newline="") as file:
            return list(csv.DictReader(file))
    columns = seed_columns(name)
    rows = read_table(path, {column: [column] for column in columns}, required=columns)
    return [{column: row.values.get(column, "") for column in columns} for row in rows]


def clean_seed_file(study: Study, name: str) -> Path:
    """The seed as plain UTF-8 CSV, however its owner saved it."""
    if seed_file(study, name) == shipped_seed(name):
        return shipped_seed(name)
    rows = read_seed(study, name)
    clean = study.work_dir / "seeds" / f"{name}.csv"
    clean.parent.mkdir(parents=True, exist_ok=True)
    with clean.open("w", encoding="utf-8", newline="") as file:
        writer = csv.DictWriter(file, seed_columns(name), lineterminator="\n")
        writer.writeheader()
        writer.writerows(rows)
    return clean
