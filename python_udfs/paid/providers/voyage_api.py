"""Voyage's embeddings."""

import os
from collections.abc import Mapping

import numpy as np
import voyageai

from python_udfs.paid.calls import Reply
from python_udfs.settings import Settings


class Client:
    def __init__(self, key: str, settings: Settings) -> None:
        self._sdk = voyageai.Client(
            api_key=key,
            timeout=settings["request_timeout_seconds"],
            # The other SDKs read such a variable themselves.
            base_url=os.environ.get("VOYAGE_BASE_URL") or None,
        )

    def embed(self, model: str, texts: Mapping[str, str]) -> Reply:
        """`texts` are by their keys in the store."""
        # Both sides of a match are documents. An overlong text is an error, not cut in silence.
        result = self._sdk.embed(list(texts.values()), model, "document", truncation=False)
        vectors = np.asarray(result.embeddings, dtype="<f4")
        if (
            vectors.ndim != 2
            or len(vectors) != len(texts)
            or not (np.isfinite(vectors).all() and vectors.any(axis=1).all())
        ):
            detail = f"the reply does not hold {len(texts)} usable vectors"
            return Reply("", result.total_tokens, 0, problem="malformed", detail=detail)
        keyed = zip(texts, (vector.tobytes() for vector in vectors), strict=True)
        return Reply("", result.total_tokens, 0, vectors=tuple(keyed))
