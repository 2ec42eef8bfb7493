"""Choose the embedder, and give its vectors to SQL."""

from collections.abc import Sequence

import numpy as np
import pyarrow as pa
from duckdb import DuckDBPyRelation

from python_udfs.settings import Settings, load_settings
from python_udfs.study import Study


def embed_texts(
    study: Study, settings: Settings, texts: Sequence[str], role: str, is_source: bool = False
) -> np.ndarray:
    """A unit float32 row for each text. `role` is 'sense' or 'context'.

    A source's local vectors are kept in the user's cache, since other studies need them too.
    """
    if settings["embedder"] == "voyage":
        from python_udfs.embedders import voyage

        return voyage.embed(study, settings, texts, role)
    from python_udfs.embedders import local, vector_cache

    if is_source:
        return vector_cache.cached(local.MODEL_KEY, texts, local.embed)
    return local.embed(texts)


def vector_table(study: Study, texts: DuckDBPyRelation, role: str = "sense") -> pa.Table:
    """Of rows with `text` and `is_source`, one row for each distinct pair, with its `vector`."""
    settings = load_settings(study)
    distinct = texts.select("text, is_source").distinct().order("is_source, text")
    rows = [] if settings["embedder"] == "none" else distinct.fetchall()
    blocks = [
        embed_texts(study, settings, wanted, role, is_source)
        for is_source in (False, True)
        if (wanted := [text for text, kind in rows if kind == is_source])
    ]
    vectors = np.concatenate(blocks) if blocks else np.empty((0, 1), np.float32)
    return pa.table(
        {
            "text": pa.array([text for text, _ in rows], pa.string()),
            "is_source": pa.array([is_source for _, is_source in rows], pa.bool_()),
            "vector": pa.FixedSizeListArray.from_arrays(vectors.ravel(), vectors.shape[1]),
        }
    )
