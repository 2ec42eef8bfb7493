"""The few things that macros need from outside the database, as SQL functions."""

import time
import uuid
from collections.abc import Callable
from pathlib import Path
from typing import Any

import duckdb
from dbt.adapters.duckdb.plugins import BasePlugin
from dbt_common.events.event_manager_client import add_callback_to_manager
from dbt_common.exceptions import DbtRuntimeError
from duckdb import DuckDBPyConnection

from python_udfs.errors import AlludeError
from python_udfs.fingerprints import reference_counts_file
from python_udfs.index_files import add_to_index, index_path, is_indexed
from python_udfs.progress import stop_requested
from python_udfs.seeds import clean_seed_file, shipped_seed
from python_udfs.settings import load_settings
from python_udfs.study import current_study


def move_into_place(draft: str, path: str) -> str:
    for _ in range(50):  # Windows refuses while a reader has the old file open
        try:
            return str(Path(draft).replace(path))
        except PermissionError:
            time.sleep(0.1)
    return str(Path(draft).replace(path))


def draft_path(path: str) -> str:
    """Not named by process id, which two machines with one home folder may share."""
    return f"{path}.{uuid.uuid4().hex[:8]}.draft"


def study_path(role: str) -> str:
    study = current_study()
    return str({"snapshot": study.snapshot_file, "counts": reference_counts_file(study)}[role])


FUNCTIONS: dict[str, tuple[Callable[..., object], int, str]] = {
    "add_to_index": (add_to_index, 2, "varchar"),
    "draft_path": (draft_path, 1, "varchar"),
    "index_path": (index_path, 1, "varchar"),
    "is_indexed": (is_indexed, 1, "boolean"),
    "move_into_place": (move_into_place, 2, "varchar"),
    "seed_path": (lambda name: str(clean_seed_file(current_study(), name)), 1, "varchar"),
    "shipped_seed_path": (lambda name: str(shipped_seed(name)), 1, "varchar"),
    "study_path": (study_path, 1, "varchar"),
}


def _stop_when_cancelled(event: Any) -> None:
    """On Ctrl-C dbt cancels its queries, but would let a Python model go on spending."""
    if event.info.name == "LogCancelLine":
        stop_requested.set()


class Plugin(BasePlugin):
    def initialize(self, plugin_config: dict[str, Any]) -> None:
        add_callback_to_manager(_stop_when_cancelled)

    def update_connection_config(self, creds: Any, config: dict[str, Any]) -> None:
        """Runs before dbt connects, where these mistakes would give a long traceback."""
        study = current_study()
        if not study.root.is_dir():
            raise DbtRuntimeError(f"There is no study {study.root}. Set ALLUDE_STUDY to one.")
        try:
            load_settings(study)
            duckdb.connect(creds.path, config=config).close()
        except (AlludeError, duckdb.IOException) as error:
            raise DbtRuntimeError(str(error)) from None

    def configure_connection(self, conn: DuckDBPyConnection) -> None:
        conn.execute("set global autoinstall_known_extensions = false")
        for name, (function, arguments, result) in FUNCTIONS.items():
            conn.create_function(name, function, ["varchar"] * arguments, result, side_effects=True)
