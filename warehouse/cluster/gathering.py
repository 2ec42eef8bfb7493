"""Put the results of a shard into the study's warehouse, all of them or none."""

from collections.abc import Mapping

import pyarrow as pa
import pyarrow.parquet as pq
from duckdb import DuckDBPyConnection

from python_udfs.errors import AlludeError
from warehouse.cluster.shards import Shard


def gather(warehouse: DuckDBPyConnection, shard: Shard, results: Mapping[str, bytes]) -> None:
    tables = {name: pq.read_table(pa.BufferReader(data)) for name, data in results.items()}
    _check_same_search(warehouse, shard, tables["searched_works"])
    is_first = not _has_searched_works(warehouse)
    warehouse.execute("begin")
    try:
        for name, rows in tables.items():
            table = '"' + name.replace('"', '""') + '"'
            warehouse.register("shard_rows", rows)
            if is_first:  # The columns may have changed since the table was made.
                warehouse.execute(f"create or replace table {table} as from shard_rows")
            else:
                warehouse.execute(f"delete from {table} where work_id in ?", [shard.work_ids])
                warehouse.execute(f"insert into {table} by name from shard_rows")
            warehouse.unregister("shard_rows")
    except BaseException:
        warehouse.execute("rollback")
        raise
    warehouse.execute("commit")


def _check_same_search(warehouse: DuckDBPyConnection, shard: Shard, searched: pa.Table) -> None:
    """A search key covers the text, the settings, the seeds and the code."""
    wanted = warehouse.execute(
        "select work_id, search_key from search_queue where work_id in ?", [shard.work_ids]
    ).fetchall()
    if set(wanted) != {(row["work_id"], row["search_key"]) for row in searched.to_pylist()}:
        raise AlludeError(
            "The worker would search differently from this machine. Install the same versions "
            "of allude, duckdb and simplemma on both."
        )


def _has_searched_works(warehouse: DuckDBPyConnection) -> bool:
    exists = warehouse.sql("from duckdb_tables() where table_name = 'searched_works'").fetchall()
    return bool(exists and warehouse.sql("from searched_works limit 1").fetchall())
