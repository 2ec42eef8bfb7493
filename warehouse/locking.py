"""Let one run at a time change a study."""

import time
from collections.abc import Iterator
from contextlib import contextmanager

import duckdb
from filelock import FileLock, Timeout

from python_udfs.errors import AlludeError
from python_udfs.study import Study

_PATIENCE_SECONDS = 3  # long enough for an `allude sql` to finish


@contextmanager
def study_lock(study: Study) -> Iterator[None]:
    """May be nested. The system lets go of the lock if the process is killed."""
    study.work_dir.mkdir(parents=True, exist_ok=True)
    lock = FileLock(study.work_dir / "run.lock", timeout=0, is_singleton=True)
    try:
        lock.acquire()
    except Timeout:
        raise AlludeError(
            f"Another allude is running on {study.root}. Try again when it has finished."
        ) from None
    try:
        yield
    finally:
        lock.release()


def open_warehouse(study: Study) -> duckdb.DuckDBPyConnection:
    """A connection that may write, or an error that says who is in the way."""
    deadline = time.monotonic() + _PATIENCE_SECONDS
    while True:
        try:
            return duckdb.connect(study.warehouse_file)
        except duckdb.Error as error:
            cause = str(error).splitlines()[0]
        if not any(sign in cause for sign in ("lock", "already open", "being used", "different")):
            raise AlludeError(
                f"{study.warehouse_file} cannot be opened ({cause}). It holds nothing that "
                "cannot be rebuilt: delete it and run again."
            )
        if time.monotonic() > deadline:
            raise AlludeError(
                f"{study.warehouse_file} is locked: another program has it open. Close that and "
                f"run again. To query during a run, open {study.snapshot_file.name} instead."
            )
        time.sleep(0.2)
