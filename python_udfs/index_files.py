"""The Parquet files of a source's index, which all of a user's runs share."""

from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
from filelock import FileLock

from python_udfs.study import cache_dir


def index_path(file_name: str) -> str:
    folder = cache_dir() / "index"
    folder.mkdir(exist_ok=True)
    return str(folder / file_name)


def is_indexed(path: str) -> bool:
    """A file that was cut short counts as missing, and so is made again."""
    try:
        with Path(path).open("rb") as file:
            pq.read_metadata(file)
    except (OSError, pa.ArrowException):
        return False
    return True


def add_to_index(draft: str, path: str) -> str:
    """If another run got there first, its file stays.

    Two runs write the same rows as different bytes, and DuckDB keeps pieces of a file that it
    has read: a file replaced under it would be read as a mixture of the two.
    """
    with FileLock(Path(path).with_name(".lock")):
        if is_indexed(path):
            Path(draft).unlink()
        else:
            Path(draft).replace(path)
    return path
