"""Take a study's waiting works through dbt, a batch at a time."""

from collections.abc import Iterator
from typing import NamedTuple

from python_udfs.study import Study
from warehouse.dbt_runs import run_dbt
from warehouse.locking import open_warehouse
from warehouse.stages import StageReport


class Batch(NamedTuple):
    works: int  # in the whole study
    works_left: int
    words_done: int  # in this batch
    words_left: int


def run_batches(study: Study, report: StageReport, last_model: str) -> Iterator[Batch]:
    """Build up to `last_model` for each batch. The next is the works not in searched_works."""
    selector = f"+{last_model}"
    while True:
        run_dbt(study, report, [selector], in_batches=True)
        yield (batch := _latest_batch(study))
        if not batch.works_left:
            return
        selector = f"search_queue+,+{last_model}"


def _latest_batch(study: Study) -> Batch:
    with open_warehouse(study) as warehouse:
        [counts] = warehouse.sql("""
            select
                count(*),
                count(*) filter (state = 'waiting'),
                coalesce(sum(word_count) filter (state = 'in batch'), 0),
                coalesce(sum(word_count) filter (state = 'waiting'), 0)
            from search_queue
        """).fetchall()
    return Batch(*counts)
