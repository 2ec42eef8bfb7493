"""Voyage's embeddings: each vector is paid for once, and kept in the study's store."""

import zlib
from collections.abc import Iterator, Mapping, Sequence

import numpy as np

from python_udfs.errors import AlludeError
from python_udfs.paid.calls import ANSWERED, OVER_BUDGET, Call, key_of
from python_udfs.paid.prompt_text import likely_tokens, most_tokens
from python_udfs.paid.sender import Outcome
from python_udfs.paid.session import Session, open_session
from python_udfs.settings import Settings
from python_udfs.study import Study

WIDTH = 1024
_MOST_TEXTS = 1000
_MOST_TOKENS = {"voyage/voyage-4": 320_000}
_MOST_TOKENS_OF_OTHERS = 120_000
_HIDDEN_TOKENS_PER_TEXT = 16  # Voyage puts its own instruction before each
_WORKERS = 4


def embed(study: Study, settings: Settings, texts: Sequence[str], role: str) -> np.ndarray:
    """A unit float32 row for each text. `role` is 'sense' or 'context'."""
    model = f"voyage/{settings[f'voyage_{role}_model']}"
    texts = [text if text.strip() else "-" for text in texts]  # Voyage refuses an empty one
    keys = [key_of(model, "document", text) for text in texts]
    if not keys:
        return np.empty((0, WIDTH), np.float32)
    with open_session(study, settings) as session:
        vector_of = session.ledger.vector
        lacking = {k: text for k, text in zip(keys, texts, strict=True) if vector_of(k) is None}
        batches = _batches(lacking, model, settings["voyage_batch_size"])
        calls = [_call(session, model, role, batch) for batch in batches]
        outcomes = session.complete(calls, _WORKERS)
        if not session.estimate_only:
            _require_all(model, list(outcomes.values()))
        stored = [vector_of(key) for key in keys]
    width = next((len(vector) // 4 for vector in stored if vector), WIDTH)
    vectors = np.empty((len(texts), width), np.float32)
    for row, (vector, text) in enumerate(zip(stored, texts, strict=True)):
        vectors[row] = np.frombuffer(vector, "<f4") if vector else _word_counts(text, width)
    vectors /= np.linalg.norm(vectors, axis=1, keepdims=True)
    return vectors


def _batches(texts: Mapping[str, str], model: str, size: int) -> Iterator[dict[str, str]]:
    room = _MOST_TOKENS.get(model, _MOST_TOKENS_OF_OTHERS)
    batch: dict[str, str] = {}
    tokens = 0
    for key, text in texts.items():
        if batch and (len(batch) == min(size, _MOST_TEXTS) or tokens + _most_tokens(text) > room):
            yield batch
            batch, tokens = {}, 0
        batch[key] = text
        tokens += _most_tokens(text)
    if batch:
        yield batch


def _most_tokens(text: str) -> int:
    return most_tokens(text) + _HIDDEN_TOKENS_PER_TEXT


def _call(session: Session, model: str, role: str, batch: Mapping[str, str]) -> Call:
    return Call(
        reply_key=key_of(*batch),
        stage=f"{role}_embedding",
        model=model,
        send=lambda: session.clients.call(model, lambda client, name: client.embed(name, batch)),
        likely_input_tokens=sum(map(likely_tokens, batch.values())),
        most_input_tokens=sum(map(_most_tokens, batch.values())),
    )


def _require_all(model: str, outcomes: Sequence[Outcome]) -> None:
    """Retrieval with some vectors missing would rank wrongly and say nothing."""
    undone = [outcome for outcome in outcomes if outcome[0] != ANSWERED]
    if not undone:
        return
    share = f"{len(undone):,} of {len(outcomes):,} calls to {model}"
    if any(outcome == OVER_BUDGET for outcome, _ in undone):
        raise AlludeError(
            f"The budget left {share} unsent. The vectors so far are stored; "
            "raise budget_usd to go on."
        )
    outcome, detail = undone[0]
    raise AlludeError(
        f"{share} failed ({detail or outcome}). The other vectors are stored; run again to go "
        "on, up to runs_per_failed_call times."
    )


def _word_counts(text: str, width: int) -> np.ndarray:
    """An estimate buys no vectors, yet the stages after this one need some to be counted."""
    places = [zlib.crc32(word.encode()) % width for word in text.lower().split()]
    return np.bincount(places, minlength=width)
