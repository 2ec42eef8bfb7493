"""Hand shards to a Dask scheduler, and gather their results as they come."""

import json
from collections import deque
from collections.abc import Iterator, Sequence
from concurrent.futures import CancelledError
from pathlib import Path

import duckdb
from distributed import Client, Future, as_completed
from duckdb import DuckDBPyConnection

from python_udfs.errors import AlludeError
from python_udfs.progress import note, warn
from python_udfs.settings import Settings
from python_udfs.study import Study
from warehouse.cluster.gathering import gather
from warehouse.cluster.shards import Files, Shard, books_file, plan_shards, study_files
from warehouse.cluster.worker import search_shard
from warehouse.dbt_runs import run_dbt
from warehouse.locking import open_warehouse
from warehouse.stages import StageReport

_SHARDS_AHEAD = 2  # for each worker thread: enough to keep it busy, and no more in memory
_MOST_FAILURES = 5


def search_on_cluster(
    study: Study, settings: Settings, scheduler: str, report: StageReport
) -> None:
    """Search every work that is not yet searched. Each shard is committed as it arrives."""
    with _connect(scheduler) as client:
        run_dbt(study, report, ["+search_queue"])
        with open_warehouse(study) as warehouse:
            threads = _threads(client)
            shards = plan_shards(warehouse, settings["batch_words"], threads)
            if shards:
                note("Searching on the cluster..." if threads else "Waiting for workers...")
            [(works,)] = warehouse.sql("select count(*) from search_queue").fetchall()
            works_left = sum(len(shard.work_ids) for shard in shards)
            words_left = sum(shard.word_count for shard in shards)
            try:
                for shard in _searched(client, warehouse, shards, study_files(study, settings)):
                    works_left -= len(shard.work_ids)
                    words_left -= shard.word_count
                    report.batch_saved(works, works_left, shard.word_count, words_left)
            except (CancelledError, OSError):
                warn(f"The scheduler {scheduler} has gone.")
            except duckdb.Error as error:
                warn(f"{study.warehouse_file}: {error}")
    if works_left:
        raise AlludeError(
            f"{works_left:,} of {works:,} works were not searched. The others are saved: run "
            "again, with or without --cluster, to search the rest."
        )


def _searched(
    client: Client, warehouse: DuckDBPyConnection, shards: Sequence[Shard], common: Files
) -> Iterator[Shard]:
    """Yield each shard once it is saved. Dask itself repeats the tasks of a worker that dies."""
    waiting = deque(shards)
    running: dict[Future, Shard] = {}
    finished = as_completed(loop=client.loop)
    failures = 0
    while (waiting or running) and failures < _MOST_FAILURES:
        room = _SHARDS_AHEAD * max(_threads(client), 1) - len(running)
        for shard in [waiting.popleft() for _ in range(min(room, len(waiting)))]:
            files = common | books_file(warehouse, shard)
            future = client.submit(search_shard, files, pure=False, retries=1)
            running[future] = shard
            finished.add(future)
        future = next(finished)
        shard = running.pop(future)
        try:
            gather(warehouse, shard, future.result())
        except (CancelledError, duckdb.Error):
            raise
        except Exception as error:
            failures += 1
            warn(f"The shard that begins with {shard.work_ids[0]} failed: {error}")
        else:
            yield shard


def _connect(scheduler: str) -> Client:
    address = scheduler
    try:
        if "://" not in scheduler and (scheduler.endswith(".json") or Path(scheduler).is_file()):
            address = json.loads(Path(scheduler).expanduser().read_bytes())["address"]
        return Client(address, set_as_default=False)
    except (OSError, ValueError, KeyError, TypeError, RuntimeError) as error:
        raise AlludeError(
            f"No Dask scheduler can be reached through {scheduler}: {error}"
        ) from None


def _threads(client: Client) -> int:
    return sum(client.nthreads().values())
