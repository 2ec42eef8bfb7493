"""The time and memory of the whole command."""

import os
from pathlib import Path
from tempfile import TemporaryDirectory
from unittest.mock import patch

from benchmarks.library_scale import measure
from benchmarks.retrieval import gold
from python_udfs.embedders import local

_MOBY_DICK = gold.TEXTS / "moby-dick.txt"
_NO_VECTORS = ("--set", "embedder=none")


def moby_dick(_folder: Path) -> None:
    local.embed(["The download is not timed."])
    with TemporaryDirectory() as scratch, patch.dict(os.environ, ALLUDE_CACHE=f"{scratch}/cache"):
        studies = Path(scratch)
        measure("First run, empty cache", _MOBY_DICK, "--study", studies / "first")
        measure("New study, warm cache", _MOBY_DICK, "--study", studies / "new")
        measure("New study, no vectors", _MOBY_DICK, "--study", studies / "none", *_NO_VECTORS)
        measure("Nothing changed", "--study", studies / "new")
        long_book = studies / "long.txt"
        long_book.write_text(_other_prose(10 * _MOBY_DICK.stat().st_size), encoding="utf-8")
        measure("Ten times, as one book", long_book, "--study", studies / "long")
        measure("Ten times, no vectors", long_book, "--study", studies / "long-none", *_NO_VECTORS)


def _other_prose(length: int) -> str:
    """Ten copies of one book would share their vectors, and so flatter the embedder."""
    files = [*gold.TEXTS.glob("*.txt"), *(gold.DATA / "novels").glob("*.txt")]
    texts = (path.read_text(encoding="utf-8") for path in sorted(files) if "raw" not in path.name)
    return "\n\n".join(texts)[:length]
