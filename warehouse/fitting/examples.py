"""A search's shortlisted pairs, and which of them a reference table names."""

from dataclasses import dataclass

import numpy as np
import pyarrow as pa
import pyarrow.parquet as pq
from duckdb import DuckDBPyConnection

from python_udfs.errors import AlludeError
from python_udfs.settings import load_settings
from python_udfs.study import Study
from warehouse.dbt_runs import run_dbt
from warehouse.locking import open_warehouse, study_lock
from warehouse.scratch_study import scratch_study
from warehouse.stages import StageReport

# Works go by their hashes, which no reader renames.
_NOTED = """
    select stg_references.* replace (md5(work_id) as work_id) from stg_references
    where problem is null and not is_repeat and origin is distinct from 'allude'
"""
_BOOKS = f"""
    select md5(work_id) as work_id, text from stg_books
    where md5(work_id) in (select work_id from ({_NOTED}))
"""
_PAIRS = """
    create temporary table pairs as
    select
        row_number() over (order by pair_number) - 1 as row,
        pair_number, work_number, work_id, char_start, char_end, source_id, verse_id
    from pair_features
    inner join search_queue using (work_number)
    inner join stg_verses using (verse_key)
"""
_PAIRS_OF_REFERENCES = """
    select list(pairs.row order by pairs.row)
    from noted inner join pairs using (work_id)
    where pairs.char_start < noted.char_end and pairs.char_end > noted.char_start
        and list_contains(noted.verse_ids, pairs.verse_id)
        and list_contains(noted.source_ids, pairs.source_id)
    group by noted.reference_id
    order by noted.reference_id
"""


@dataclass(frozen=True)
class Examples:
    names: list[str]  # of the kinds of evidence
    values: np.ndarray  # a row for each pair, a column for each name
    works: np.ndarray  # each pair's work_number
    references: list[np.ndarray]  # for each reference that was shortlisted, the rows of its pairs
    reference_keys: set[str]  # of every usable reference
    pairs: pa.Table  # each pair's span, verse and work, whose id is the MD5 of its own


def shortlisted_examples(study: Study) -> Examples:
    """Search the works that have references again, since a build keeps only its last batch."""
    if not study.snapshot_file.exists() or not study.warehouse_file.exists():
        raise AlludeError(
            f"{study.root} has not been built. First: allude run BOOK --references FILE"
        )
    with study_lock(study), scratch_study(study, {"embedder": "none"}) as scratch:
        with open_warehouse(study) as warehouse:
            noted = warehouse.sql(_NOTED).to_arrow_table()
            books = warehouse.sql(_BOOKS).to_arrow_table()
        if not len(noted):
            raise AlludeError(
                f"{study.root} has no usable references to fit on. "
                "Add them with: allude run --references FILE"
            )
        scratch.books_dir.mkdir()
        with (scratch.books_dir / "books.parquet").open("wb") as file:
            pq.write_table(books, file)
        run_dbt(scratch, StageReport(load_settings(scratch)), ["+pair_evidence"])
        with open_warehouse(scratch) as warehouse:
            return _read(warehouse, noted)


def _read(warehouse: DuckDBPyConnection, noted: pa.Table) -> Examples:
    warehouse.register("noted", noted)
    warehouse.execute(_PAIRS)
    pairs = warehouse.sql("from pairs order by row").to_arrow_table()
    evidence = warehouse.sql("from pair_evidence order by pair_number").to_arrow_table()
    evidence = evidence.drop_columns("pair_number")
    return Examples(
        names=evidence.column_names,
        values=np.column_stack([column.to_numpy() for column in evidence.columns]).astype(float),
        works=pairs["work_number"].to_numpy(),
        references=[np.array(rows) for (rows,) in warehouse.sql(_PAIRS_OF_REFERENCES).fetchall()],
        reference_keys=set(noted["reference_key"].to_pylist()),
        pairs=pairs,
    )
