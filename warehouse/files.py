"""Write a user's file whole, or say why it cannot be."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from python_udfs.drafts import drafting
from python_udfs.errors import AlludeError


@contextmanager
def replacing(path: Path) -> Iterator[Path]:
    """Give a path to write to, which takes the place of `path` if all goes well."""
    try:
        path.parent.mkdir(parents=True, exist_ok=True)
        with drafting(path) as draft:
            yield draft
    except OSError as error:
        raise AlludeError(f"{path}: cannot be written ({error.strerror or error}).") from None
