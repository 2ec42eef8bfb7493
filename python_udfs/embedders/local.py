"""all-MiniLM-L6-v2, run on this machine."""

import os
from collections.abc import Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache
from itertools import chain

import numpy as np
from onnxruntime import InferenceSession, SessionOptions, disable_telemetry_events
from tokenizers import CompiledTokenizer, Tokenizer

from python_udfs.embedders.download import REPOSITORY, model_file
from python_udfs.progress import progress, raise_if_stopped

WIDTH = 384
_MOST_TOKENS = 128
_TEXTS_PER_TASK = 64
MODEL_KEY = f"{REPOSITORY.split('/')[1]}-q8-{_MOST_TOKENS}"


def embed(texts: Sequence[str]) -> np.ndarray:
    """A unit float32 row for each text."""
    if not texts:
        return np.empty((0, WIDTH), np.float32)
    _model()
    tasks = [texts[at : at + _TEXTS_PER_TASK] for at in range(0, len(texts), _TEXTS_PER_TASK)]
    cores = len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count()
    with ThreadPoolExecutor(cores) as pool:
        rows = chain.from_iterable(pool.map(_embed_each, tasks))
        shown = progress(rows, total=len(texts), description="Comparing meanings", unit="texts")
        return np.stack(list(shown))


def _embed_each(texts: Sequence[str]) -> list[np.ndarray]:
    """One at a time: in an 8-bit model, a text's vector would depend on the rest of its batch."""
    raise_if_stopped()
    tokenizer, session = _model()
    vectors = []
    for text in texts:
        ids = list(tokenizer.encode(text).ids)
        tokens = np.array([ids[:-1][: _MOST_TOKENS - 1] + ids[-1:]], np.int64)
        inputs = {
            "input_ids": tokens,
            "attention_mask": np.ones_like(tokens),
            "token_type_ids": np.zeros_like(tokens),
        }
        vector = session.run(None, inputs)[0][0].mean(axis=0)
        vectors.append(vector / np.linalg.norm(vector))
    return vectors


@cache
def _model() -> tuple[CompiledTokenizer, InferenceSession]:
    tokenizer = Tokenizer.from_file(str(model_file("tokenizer.json")))
    tokenizer.padding = None
    disable_telemetry_events()
    options = SessionOptions()
    options.intra_op_num_threads = 1
    path = str(model_file("onnx/model_quantized.onnx"))
    return tokenizer.compile(), InferenceSession(path, options, ["CPUExecutionProvider"])
