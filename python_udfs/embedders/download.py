"""Fetch the local embedder's files, once for each user."""

import os
from pathlib import Path

from python_udfs.errors import AlludeError
from python_udfs.progress import note

REPOSITORY = "Xenova/all-MiniLM-L6-v2"


def model_file(name: str) -> Path:
    os.environ.setdefault("HF_HUB_DISABLE_TELEMETRY", "1")
    from huggingface_hub import hf_hub_download, try_to_load_from_cache

    kept = try_to_load_from_cache(REPOSITORY, name)
    if isinstance(kept, str):
        return Path(kept)
    note(f"  Downloading the embedder's {Path(name).name} from Hugging Face, once.")
    try:
        return Path(hf_hub_download(REPOSITORY, name))
    except Exception as error:  # the hub raises its own errors, its HTTP client's and the system's
        raise AlludeError(
            f"The local embedder ({REPOSITORY}, 23 MB) could not be downloaded "
            f"({type(error).__name__}). Try again when you are online, or search without it: "
            "put `embedder: none` in study.yml, or pass `--set embedder=none`."
        ) from error
