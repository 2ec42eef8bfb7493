"""Save the two or three seconds that Python would waste around a build."""

import atexit
import gc
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from typing import Any


class _NoPandas:
    """Arrow and DuckDB import pandas wherever it is installed, though nothing here uses it."""

    def find_spec(self, name: str, path: Any = None, target: Any = None) -> None:
        if name == "pandas":
            raise ModuleNotFoundError("allude does not load pandas", name=name)


@contextmanager
def lean_start() -> Iterator[None]:
    # dbt makes millions of objects that live to the end, and each collection would visit them.
    thresholds = gc.get_threshold()
    gc.set_threshold(200_000, 20, 100)
    finder = _NoPandas()
    sys.meta_path.insert(0, finder)
    atexit.register(gc.freeze)  # nor need they be visited on the way out
    try:
        yield
    finally:
        sys.meta_path.remove(finder)
        gc.set_threshold(*thresholds)
