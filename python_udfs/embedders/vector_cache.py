"""The vectors of a source's texts, as Parquet files in the user's cache that never change."""

import hashlib
from collections.abc import Callable, Sequence
from contextlib import suppress
from pathlib import Path

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq

from python_udfs.drafts import drafting
from python_udfs.study import cache_dir


def cached(
    model_key: str, texts: Sequence[str], embed: Callable[[Sequence[str]], np.ndarray]
) -> np.ndarray:
    """Embed only the texts that no earlier run has, and keep those."""
    if not texts:
        return embed(texts)
    folder = cache_dir() / "vectors" / model_key
    folder.mkdir(parents=True, exist_ok=True)
    keys = [hashlib.sha256(text.encode()).digest()[:16] for text in texts]
    known = _read(folder, set(keys))
    if lacking := {key: text for key, text in zip(keys, texts, strict=True) if key not in known}:
        vectors = embed(list(lacking.values()))
        _write(folder, list(lacking), vectors)
        known |= dict(zip(lacking, vectors, strict=True))
    return np.stack([known[key] for key in keys])


def _read(folder: Path, wanted: set[bytes]) -> dict[bytes, np.ndarray]:
    known: dict[bytes, np.ndarray] = {}
    for path in sorted(folder.glob("[!.]*.parquet")):  # not another run's draft
        try:
            with path.open("rb") as file:
                table = pq.ParquetFile(file).read()
        except (OSError, pa.ArrowInvalid):
            continue  # a damaged file's vectors are made again
        vectors = table["vector"].combine_chunks().flatten().to_numpy().reshape(len(table), -1)
        keys = table["key"].to_pylist()
        known |= {key: vectors[row].copy() for row, key in enumerate(keys) if key in wanted}
    return known


def _write(folder: Path, keys: list[bytes], vectors: np.ndarray) -> None:
    column = pa.FixedSizeListArray.from_arrays(vectors.ravel(), vectors.shape[1])
    name = hashlib.sha256(b"".join(keys)).hexdigest()[:20]
    # Windows refuses to replace the same vectors if another run has just written and opened them.
    with (
        suppress(PermissionError),
        drafting(folder / f"{name}.parquet") as draft,
        draft.open("wb") as file,
    ):
        pq.write_table(pa.table({"key": keys, "vector": column}), file, use_dictionary=False)
