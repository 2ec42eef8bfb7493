"""Turn columns of works.csv into the predictors of a regression."""

import math
from collections import Counter
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

import numpy as np

from python_udfs.errors import AlludeError

MOST_LEVELS = 30
BLANK = "(blank)"
_LARGEST_NUMBER = 1e100  # its square must not overflow


@dataclass(frozen=True)
class Term:
    """One predictor. Its coefficient times `step` is the log rate ratio for `contrast`."""

    column: str
    contrast: str
    values: np.ndarray
    step: float = 1.0
    is_reported: bool = True


def terms_of(column: str, cells: Mapping[str, str], is_control: np.ndarray) -> list[Term]:
    """The centred predictors of one column, given each work's cell. None if it never varies.

    Negative controls set no scale and no level, since they are not part of the population.
    """
    studied = {w: cell for (w, cell), c in zip(cells.items(), is_control, strict=True) if not c}
    if is_numeric(column, studied):
        numbers = np.array([as_number(cell) for cell in cells.values()])
        return _numeric_terms(column, numbers, is_control)
    return _level_terms(column, levels_of(list(cells.values())), is_control)


def design_matrix(terms: Sequence[Term], work_count: int) -> np.ndarray:
    return np.array([term.values for term in terms]).reshape(len(terms), work_count).T


def as_number(cell: str) -> float:
    """The cell's number, or NaN."""
    try:
        number = float(cell)
    except ValueError:
        return math.nan
    return number if abs(number) < _LARGEST_NUMBER else math.nan


def is_numeric(column: str, cells: Mapping[str, str]) -> bool:
    filled = {work: cell for work, cell in cells.items() if cell}
    words = [work for work, cell in filled.items() if math.isnan(as_number(cell))]
    if words and len(words) < len(filled) / 2:
        raise AlludeError(
            f"works.csv: the column '{column}' holds numbers, but {words[0]} has "
            f"'{filled[words[0]]}'. Write a number or leave the cell blank."
        )
    return bool(filled) and not words


def levels_of(cells: Sequence[str]) -> list[str]:
    """Each cell's level. Cells that differ only in case or a full stop take the first spelling."""
    spellings: dict[str, str] = {}
    return [spellings.setdefault(cell.casefold().rstrip("."), cell or BLANK) for cell in cells]


def _numeric_terms(column: str, numbers: np.ndarray, is_control: np.ndarray) -> list[Term]:
    is_blank = np.isnan(numbers)
    known = numbers[~is_blank & ~is_control]
    if known.std() <= 1e-9 * np.abs(known).max():
        return []
    # Two standard deviations span about what a yes-or-no column does, so one prior suits both.
    scale = 2 * known.std()
    unit = 10.0 ** math.floor(math.log10(known.std()))
    # A control from a far earlier century stands at the edge of the range, not beyond it.
    scaled = (np.clip(numbers, known.min(), known.max()) - known.mean()) / scale
    terms = [Term(column, f"per {unit:g}", np.where(is_blank, 0.0, scaled), unit / scale)]
    if (is_blank & ~is_control).any():
        # Works with no value get a mean of their own, and so do not flatten the slope.
        blank = np.where(is_control, 0.0, is_blank - is_blank[~is_control].mean())
        terms.append(Term(column, BLANK, blank, is_reported=False))
    return terms


def _level_terms(column: str, levels: list[str], is_control: np.ndarray) -> list[Term]:
    sizes = Counter(level for level, c in zip(levels, is_control, strict=True) if not c)
    if len(sizes) > MOST_LEVELS:
        raise AlludeError(
            f"works.csv: the column '{column}' has {len(sizes)} different values, and the "
            f"statistics take at most {MOST_LEVELS}. Put them into broader groups."
        )
    base = min(sizes, key=lambda level: (level == BLANK, -sizes[level], level))
    is_placed = np.array([level in sizes for level in levels])
    terms = []
    for level in sorted(sizes.keys() - {base}):
        centred = np.array([found == level for found in levels]) - sizes[level] / sizes.total()
        contrast = f"{level} against {base}"
        terms.append(Term(column, contrast, centred * is_placed, is_reported=level != BLANK))
    return terms
