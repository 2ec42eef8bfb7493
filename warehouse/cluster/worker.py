"""What a Dask worker does with a shard."""

import os
import subprocess
import sys
from pathlib import Path
from tempfile import TemporaryDirectory

from python_udfs.errors import AlludeError
from python_udfs.settings import load_settings
from python_udfs.study import Study
from warehouse.cluster.shards import BOOKS_FILE, Files
from warehouse.lean_start import lean_start
from warehouse.locking import open_warehouse
from warehouse.stages import StageReport

_RESULTS = "results"
_FAILURE = "failure.txt"


def search_shard(files: Files) -> dict[str, bytes]:
    """The Dask task. Returns each table that is kept for a work, as Parquet, by its name."""
    from distributed import get_worker

    with TemporaryDirectory(prefix="allude-", dir=get_worker().local_directory) as name:
        folder = Path(name).resolve()
        for path, content in files.items():
            (folder / path).parent.mkdir(parents=True, exist_ok=True)
            (folder / path).write_bytes(content)
        # dbt keeps global state, so it cannot share a process with the worker's other threads.
        process = subprocess.run(
            [sys.executable, "-P", "-m", __name__, str(folder)],
            env=os.environ | {"PYTHONUTF8": "1"},
            stdin=subprocess.DEVNULL,
            capture_output=True,
        )
        if (folder / _FAILURE).exists():
            raise AlludeError((folder / _FAILURE).read_text(encoding="utf-8"))
        if process.returncode:
            last_words = process.stderr.decode(errors="replace").strip().splitlines()[-1:]
            raise AlludeError(f"Ended with status {process.returncode}. {''.join(last_words)}")
        return {file.stem: file.read_bytes() for file in (folder / _RESULTS).iterdir()}


def _search(study: Study) -> None:
    import pyarrow.parquet as pq

    from warehouse.dbt_runs import run_dbt

    with open_warehouse(study) as warehouse:
        warehouse.from_arrow(pq.read_table(study.root / BOOKS_FILE)).create("stg_book_files")
    report = StageReport(load_settings(study))
    built = run_dbt(study, report, select=["+searched_works"], exclude=["stg_book_files"])
    (study.root / _RESULTS).mkdir()
    with open_warehouse(study) as warehouse:
        for table, materialization in built.items():
            if materialization == "per_work" or table == "searched_works":
                file = study.root / _RESULTS / f"{table}.parquet"
                warehouse.execute(f"copy {table} to ? (compression zstd)", [str(file)]).fetchall()


if __name__ == "__main__":
    try:
        with lean_start():
            _search(Study(Path(sys.argv[1])))
    except AlludeError as error:
        Path(sys.argv[1], _FAILURE).write_text(str(error), encoding="utf-8")
        sys.exit(1)
