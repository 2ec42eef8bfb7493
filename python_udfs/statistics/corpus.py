"""The counts of a study, as the arrays that the model reads."""

from collections import Counter, defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from itertools import compress
from typing import Any

import numpy as np

from python_udfs.errors import AlludeError
from python_udfs.statistics.columns import (
    CONTROL_COLUMNS,
    check_named,
    column_key,
    folded_name,
    marks_a_control,
    tidied,
)
from python_udfs.statistics.design import Term, terms_of
from python_udfs.statistics.numbers import with_plain_numbers

# Findings are counted in tiers that differ in precision. `scan` holds what only a full scan found.
TIERS = ("strong", "moderate", "scan")
WORDS_PER_RATE = 10_000
MOST_WORKS = 3_000  # planning holds the covariance of every two works in memory
_NO_AUTHOR = ("", "anon", "anonymous", "unknown", "various")

Row = Mapping[str, Any]
Details = dict[str, dict[str, str]]  # the cells of works.csv, by work and then by column


@dataclass(frozen=True)
class Corpus:
    """Arrays have a row for each work; those of findings have a column for each tier."""

    work_ids: list[str]
    exposure: np.ndarray  # length, in units of 10,000 words
    author: np.ndarray  # from 1 for authors with several works, else 0
    is_control: np.ndarray
    is_scanned: np.ndarray
    findings: np.ndarray
    accepted: np.ndarray
    rejected: np.ndarray
    to_review: np.ndarray
    to_look_up: np.ndarray
    attested: np.ndarray
    found: np.ndarray
    by_type: dict[str, np.ndarray]  # references attested and found, over all the studied works
    fitted_references: int
    covariates: list[Term]
    strata: list[Term]
    stratum_cells: dict[str, list[str]]

    @property
    def can_correct_misses(self) -> bool:
        return bool(self.attested[~self.is_control].any())

    @property
    def can_correct_false_alarms(self) -> bool:
        return bool(self.is_control.any() or self.accepted.any() or self.rejected.any())


def read_corpus(rows: Sequence[Row], covariates: Sequence[str], strata: Sequence[str]) -> Corpus:
    """`rows` are those of calibration_counts. With no strata named, the covariates serve."""
    if len(rows) > MOST_WORKS:
        raise AlludeError(
            f"The statistics take at most {MOST_WORKS:,} works, and this study has {len(rows):,}. "
            "Run them on a random sample of the books."
        )
    details = {row["work_id"]: _cells(row) for row in rows}
    is_control = _controls(details)
    covariate_cells = _columns(details, covariates, "covariates")
    stratum_cells = _columns(details, strata, "sensitivity_strata") or covariate_cells

    def terms(columns: Mapping[str, dict[str, str]]) -> list[Term]:
        return [t for name, cells in columns.items() for t in terms_of(name, cells, is_control)]

    def by_work(name: str) -> np.ndarray:
        return np.array([row[name] for row in rows])

    def by_tier(name: str) -> np.ndarray:
        return np.array([[row[tier][name] for tier in TIERS] for row in rows])

    return Corpus(
        work_ids=[row["work_id"] for row in rows],
        exposure=by_work("word_count") / WORDS_PER_RATE,
        author=_author_numbers(details, is_control),
        is_control=is_control,
        is_scanned=by_work("is_scanned_in_full"),
        findings=by_tier("findings"),
        accepted=by_tier("accepted"),
        rejected=by_tier("rejected"),
        to_review=by_tier("to_review"),
        to_look_up=by_tier("to_look_up"),
        attested=by_work("attested"),
        found=by_work("found"),
        by_type=_references_by_type(rows, is_control),
        fitted_references=int(by_work("fitted_references")[~is_control].sum()),
        covariates=terms(covariate_cells),
        strata=terms(stratum_cells),
        stratum_cells={name: list(cells.values()) for name, cells in stratum_cells.items()},
    )


def _references_by_type(rows: Sequence[Row], is_control: np.ndarray) -> dict[str, np.ndarray]:
    totals: dict[str, np.ndarray] = defaultdict(lambda: np.zeros(2, dtype=int))
    for row in compress(rows, ~is_control):
        for counts in row["references_by_type"]:
            totals[counts["connection_type"]] += (counts["attested"], counts["found"])
    return dict(sorted(totals.items()))


def _controls(details: Details) -> np.ndarray:
    is_control = [
        any(marks_a_control(cells.get(name, ""), f"works.csv, {work}") for name in CONTROL_COLUMNS)
        for work, cells in details.items()
    ]
    if all(is_control):
        raise AlludeError(
            "The statistics need a work with words in it that works.csv does not mark as a "
            "negative_control."
        )
    return np.array(is_control)


def _columns(details: Details, names: Sequence[str], setting: str) -> dict[str, dict[str, str]]:
    """Each named column of works.csv, as the cell of each work."""
    filled = {column for cells in details.values() for column, cell in cells.items() if cell}
    check_named(names, filled, setting)
    return {
        key: with_plain_numbers(key, {work: cells.get(key, "") for work, cells in details.items()})
        for key in map(column_key, names)
    }


def _cells(row: Row) -> dict[str, str]:
    cells = dict(row["attributes"] or {}) | {"author": row["author"], "year": row["year"]}
    return {column: tidied(cell) for column, cell in cells.items()}


def _author_numbers(details: Details, is_control: np.ndarray) -> np.ndarray:
    names = [
        "" if control else folded_name(cells["author"])
        for cells, control in zip(details.values(), is_control, strict=True)
    ]
    several = sorted(n for n, works in Counter(names).items() if n not in _NO_AUTHOR and works > 1)
    numbers = {name: number for number, name in enumerate(several, start=1)}
    return np.array([numbers.get(name, 0) for name in names])
