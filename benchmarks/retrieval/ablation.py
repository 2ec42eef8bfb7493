"""What each channel of evidence adds, with no vectors and no moving down of repeats."""

import hashlib
from collections.abc import Collection, Mapping
from pathlib import Path

import numpy as np

from benchmarks.retrieval import gold
from benchmarks.retrieval.quality import gold_study
from python_udfs.seeds import read_seed
from warehouse.fitting.examples import Examples, shortlisted_examples
from warehouse.fitting.regression import fit, log_odds
from warehouse.fitting.weights import free_evidence, seed_weights

_LARGE_FOLD = 60  # a work with this many references is held out alone, and the rest together
_ROWS_KEPT = 8000  # more than any work's budget


def by_channel(folder: Path) -> None:
    study = gold_study(folder, "embedder=none")
    examples = shortlisted_examples(study)
    seed = read_seed(study, "score_weights")
    free = free_evidence(seed)
    start = seed_weights(seed) | dict.fromkeys(free, 0.0)
    gold.print_heading()
    gold.print_recall("every channel", _held_out_pairs(examples, start, free))
    for channel in dict.fromkeys(row["channel"] for row in seed if row["evidence"] in free):
        kept = free - {row["evidence"] for row in seed if row["channel"] == channel}
        gold.print_recall(f"without {channel}", _held_out_pairs(examples, start, kept))


def _held_out_pairs(
    examples: Examples, start: Mapping[str, float], free: Collection[str]
) -> list[gold.Row]:
    counts = np.bincount([examples.works[rows[0]] for rows in examples.references])
    works = np.unique(examples.works)
    folds = [[work] for work in works if counts[work] >= _LARGE_FOLD]
    folds.append([work for work in works if counts[work] < _LARGE_FOLD])
    names = {
        hashlib.md5(path.stem.encode()).hexdigest(): path.stem for path in gold.TEXTS.iterdir()
    }
    pairs: list[gold.Row] = []
    for fold in folds:
        scores = log_odds(examples, fit(examples, start, free, fold))
        for work in fold:
            rows = np.flatnonzero(examples.works == work)
            rows = rows[np.argsort(-scores[rows])[:_ROWS_KEPT]]
            for row, pair in zip(rows, examples.pairs.take(rows).to_pylist(), strict=True):
                verses = {"verse_start": pair["verse_id"], "verse_end": pair["verse_id"]}
                pairs.append(
                    pair | verses | {"work_id": names[pair["work_id"]], "score": scores[row]}
                )
    return pairs
