"""Posterior draws as the rows of the marts: medians, with 90% intervals."""

from collections.abc import Iterator
from typing import Any

import numpy as np
from scipy.special import gammaincinv

from python_udfs.statistics.corpus import Corpus
from python_udfs.statistics.design import BLANK, as_number, is_numeric, levels_of
from python_udfs.statistics.information import Draws

Record = dict[str, Any]

LOW, HIGH = 0.05, 0.95
BANDS = 4  # into which a numeric column is cut, for the report alone


def rate_records(corpus: Corpus, corrected: Draws | None) -> Iterator[Record]:
    for work, work_id in enumerate(corpus.work_ids):
        count, exposure = corpus.findings[work].sum(), corpus.exposure[work]
        # The exact Poisson interval.
        record = {
            "work_id": work_id,
            "is_negative_control": bool(corpus.is_control[work]),
            "raw_rate": count / exposure,
            "raw_rate_low": gammaincinv(count, LOW) / exposure if count else 0.0,
            "raw_rate_high": gammaincinv(count + 1, HIGH) / exposure,
        }
        if corrected and corpus.can_correct_false_alarms:
            record |= _estimate("false_alarm_rate", corrected["false_alarm_rate"][:, work])
        if corrected and not corpus.is_control[work]:
            record |= _estimate("corrected_rate", corrected["rate"][:, work])
            if corpus.can_correct_misses:
                record |= _estimate("sensitivity", corrected["sensitivity"][:, work])
        yield record


def effect_records(corpus: Corpus, raw: Draws, corrected: Draws | None) -> Iterator[Record]:
    corrected_effects = _effects(corpus, corrected) if corrected else {}
    for key, values in _effects(corpus, raw).items():
        record = dict(zip(("term", "contrast", "measure"), key, strict=True))
        record |= _estimate("raw_effect", values)
        if corrected:
            record |= _estimate("corrected_effect", corrected_effects[key])
        yield record


def stratum_records(corpus: Corpus, corrected: Draws | None) -> Iterator[Record]:
    for column, stratum, members in _strata(corpus):
        record = {
            "stratified_by": column,
            "stratum": stratum,
            "works": len(members),
            "attested": corpus.attested[members].sum(),
            "found": corpus.found[members].sum(),
        }
        if corrected and corpus.can_correct_misses:
            record |= _estimate("sensitivity", corrected["sensitivity"][:, members].mean(axis=1))
        yield record
    if corrected and len(corpus.by_type) > 1:
        yield from _type_records(corpus, corrected["sensitivity"])


def _type_records(corpus: Corpus, sensitivity: np.ndarray) -> Iterator[Record]:
    """Sensitivity by connection type, by Bayes' rule from the types of the found and the missed.

    A missed allusion's type is known only if it is a reference, so type cannot be a predictor.
    """
    attested, found = np.array(list(corpus.by_type.values())).T
    overall = np.average(sensitivity, axis=1, weights=corpus.attested * ~corpus.is_control)
    random = np.random.default_rng(0)
    hits = overall[:, None] * random.dirichlet(found + 0.5, len(overall))
    misses = (1 - overall[:, None]) * random.dirichlet(attested - found + 0.5, len(overall))
    for index, connection_type in enumerate(corpus.by_type):
        yield {
            "stratified_by": "connection_type",
            "stratum": connection_type,
            "attested": attested[index],
            "found": found[index],
        } | _estimate("sensitivity", (hits / (hits + misses))[:, index])


def _estimate(name: str, draws: np.ndarray) -> Record:
    low, median, high = np.quantile(draws, [LOW, 0.5, HIGH])
    return {name: median, f"{name}_low": low, f"{name}_high": high}


def _effects(corpus: Corpus, draws: Draws) -> dict[tuple[str, str, str], np.ndarray]:
    effects = {("baseline", "a typical work", "rate per 10,000 words"): draws["typical_rate"]}
    for index, term in enumerate(corpus.covariates):
        if term.is_reported:
            ratios = np.exp(draws["effects"][:, index] * term.step)
            effects[term.column, term.contrast, "rate ratio"] = ratios
    # With fewer, the two spreads would only repeat their prior.
    if corpus.author.max() >= 2:
        for level in ("author", "work"):
            key = (f"spread between {level}s", "one standard deviation", "spread")
            effects[key] = np.exp(draws[f"{level}_spread"])
    return effects


def _strata(corpus: Corpus) -> Iterator[tuple[str, str, np.ndarray]]:
    studied = np.flatnonzero(~corpus.is_control)
    yield "all works", "all works", studied
    for column, all_cells in corpus.stratum_cells.items():
        cells = {corpus.work_ids[work]: all_cells[work] for work in studied}
        if is_numeric(column, cells):
            groups = _bands(np.array([as_number(cell) for cell in cells.values()]))
        else:
            levels = np.array(levels_of(all_cells))[studied]
            groups = {str(level): levels == level for level in np.unique(levels)}
        for stratum, is_member in groups.items():
            yield column, stratum, studied[is_member]


def _bands(numbers: np.ndarray) -> dict[str, np.ndarray]:
    is_blank = np.isnan(numbers)
    edges = np.quantile(numbers[~is_blank], np.arange(1, BANDS) / BANDS)
    band_numbers = np.searchsorted(edges, numbers)
    bands = {}
    for band in np.unique(band_numbers[~is_blank]):
        is_member = (band_numbers == band) & ~is_blank
        first, last = numbers[is_member].min(), numbers[is_member].max()
        bands[f"{first:.10g}" if first == last else f"{first:.10g} to {last:.10g}"] = is_member
    return bands | ({BLANK: is_blank} if is_blank.any() else {})
