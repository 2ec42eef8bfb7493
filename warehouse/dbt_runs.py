"""One invocation of dbt on a study, in this process."""

import os
import shutil
import signal
import threading
from collections.abc import Iterator, Mapping, Sequence
from contextlib import chdir, contextmanager, suppress
from pathlib import Path
from typing import Any

from dbt.adapters.duckdb.connections import DuckDBConnectionManager
from dbt.cli.main import dbtRunner
from dbt.version import __version__ as dbt_version

from python_udfs import progress
from python_udfs.drafts import drafting
from python_udfs.errors import AlludeError
from python_udfs.fingerprints import digest
from python_udfs.study import PROJECT_DIR, Study, cache_dir
from warehouse.failures import explain_failure
from warehouse.locking import open_warehouse
from warehouse.stages import StageReport

_FLAGS = (
    *("--resource-type", "model", "--resource-type", "seed"),
    *("--log-level", "none", "--log-level-file", "none"),
    "--no-write-json",
    "--no-send-anonymous-usage-stats",
)


def run_dbt(
    study: Study,
    report: StageReport,
    select: Sequence[str] = (),
    exclude: Sequence[str] = (),
    in_batches: bool = False,
) -> dict[str, str]:
    """Build models and seeds, and return the materialization of each by its name.

    With `in_batches`, only the next batch of works is searched.
    """
    open_warehouse(study).close()
    target = study.work_dir / "target"
    arguments = ["build", *_FLAGS, "--target-path", str(target), "--log-path", str(target)]
    arguments += ["--project-dir", str(PROJECT_DIR), "--profiles-dir", str(PROJECT_DIR)]
    for flag, selectors in (("--select", select), ("--exclude", exclude)):
        arguments += [flag, *selectors] if selectors else []

    def on_event(event: Any) -> None:
        if event.info.name == "NodeExecuting":  # NodeStart comes for skipped models too
            report.model_started(event.data.node_info.node_path)

    # With the study as ".", the profile is the same for every study, and so is the parse.
    variables = {"ALLUDE_STUDY": ".", "ALLUDE_BATCHES": "1" if in_batches else None}
    with (
        _environment(variables),
        _shared_parse(target) as parse_flags,
        chdir(study.root),
        _stopping_on_interrupt(),
    ):
        try:
            outcome = dbtRunner(callbacks=[on_event]).invoke(arguments + parse_flags)
        finally:
            DuckDBConnectionManager.close_all_connections()
        if progress.stop_requested.is_set():
            raise KeyboardInterrupt  # dbt has caught the first one
    if not outcome.success:
        raise AlludeError(explain_failure(study, outcome))
    results: Any = outcome.result
    return {result.node.name: result.node.config.materialized for result in results}


@contextmanager
def _environment(variables: Mapping[str, str | None]) -> Iterator[None]:
    """Set these variables, and hide those with which the user steers other dbt projects."""
    hidden = {name: None for name in os.environ if name.startswith("DBT_")}
    changes = {**hidden, **variables, "ALLUDE_CACHE": str(cache_dir())}
    before = {name: os.environ.get(name) for name in changes}
    _set_variables(changes)
    try:
        yield
    finally:
        _set_variables(before)


def _set_variables(variables: Mapping[str, str | None]) -> None:
    for name, value in variables.items():
        if value is None:
            os.environ.pop(name, None)
        else:
            os.environ[name] = value


@contextmanager
def _shared_parse(target: Path) -> Iterator[list[str]]:
    """Keep dbt's parse of the project in the user's cache. dbt itself checks that it is current."""
    shared = cache_dir() / f"parse-{digest(str(PROJECT_DIR), dbt_version)}.msgpack"
    yield ["--partial-parse-file-path", str(shared)] if shared.exists() else []
    fresh = target / "partial_parse.msgpack"
    if fresh.exists():
        with suppress(OSError), drafting(shared) as draft:
            shutil.move(fresh, draft)


@contextmanager
def _stopping_on_interrupt() -> Iterator[None]:
    def stop(*_: object) -> None:
        progress.stop_requested.set()
        raise KeyboardInterrupt

    progress.stop_requested.clear()
    if threading.current_thread() is not threading.main_thread():
        yield
        return
    former = signal.signal(signal.SIGINT, stop)
    try:
        yield
    finally:
        signal.signal(signal.SIGINT, former)
        progress.stop_requested.clear()
