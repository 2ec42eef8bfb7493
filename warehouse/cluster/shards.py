"""Cut the unsearched works into shards. A shard carries all it needs, so workers share no disk."""

from dataclasses import dataclass
from pathlib import Path

import pyarrow as pa
import pyarrow.parquet as pq
import yaml
from duckdb import DuckDBPyConnection

from python_udfs.settings import Settings
from python_udfs.sources import find_bible
from python_udfs.study import Study, visible_files

BOOKS_FILE = "books.parquet"
Files = dict[str, bytes]  # by path in a study's folder


@dataclass(frozen=True)
class Shard:
    work_ids: list[str]
    word_count: int


def plan_shards(warehouse: DuckDBPyConnection, most_words: int, workers: int) -> list[Shard]:
    """Shards of about `most_words`, or fewer if that would leave workers idle."""
    rows = warehouse.execute(
        """
        with waiting as (
            select
                work_id,
                word_count,
                sum(word_count) over (order by work_id) - word_count as words_before,
                least($most_words, ceil(sum(word_count) over () / $workers)) as shard_words
            from search_queue
            where state != 'searched'
        )
        select list(work_id order by work_id), sum(word_count) from waiting
        group by words_before // greatest(shard_words, 1)::bigint
        order by min(work_id)
        """,
        {"most_words": most_words, "workers": max(workers, 1)},
    ).fetchall()
    return [Shard(*row) for row in rows]


def study_files(study: Study, settings: Settings) -> Files:
    """The settings, seeds and sources that every shard needs. Never the store or the references."""
    files = {
        path.relative_to(study.root).as_posix(): path.read_bytes()
        for path in visible_files(study.seeds_dir)
        if path.stem != "reference_table"
    }
    specs = []
    for number, spec in enumerate(settings["source"]):
        if find_bible(spec):
            specs.append(spec)
        else:
            path = study.root / Path(spec).expanduser()
            specs.append(f"sources/{number}/{path.name}")
            files[specs[-1]] = path.read_bytes()
    unpaid = settings | {"source": specs, "judges": [], "literature": "none", "budget_usd": 0}
    del unpaid["local_server_url"]
    return files | {study.settings_file.name: yaml.safe_dump(unpaid).encode()}


def books_file(warehouse: DuckDBPyConnection, shard: Shard) -> Files:
    """The books as they were read here, so that offsets and chapters cannot differ."""
    books = warehouse.sql(
        "select *, text_hash as reading_key from stg_books where work_id in ?",
        params=[shard.work_ids],
    ).to_arrow_table()
    sink = pa.BufferOutputStream()
    pq.write_table(books, sink, compression="zstd")
    return {BOOKS_FILE: sink.getvalue().to_pybytes()}
