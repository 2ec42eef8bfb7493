"""`allude counts`: derive a study's reference counts from a corpus."""

from collections.abc import Sequence
from pathlib import Path

import pyarrow.parquet as pq

from python_udfs.errors import AlludeError
from python_udfs.progress import note
from python_udfs.settings import load_settings
from python_udfs.study import Study
from warehouse.batches import run_batches
from warehouse.book_arguments import book_files
from warehouse.files import replacing
from warehouse.locking import open_warehouse, study_lock
from warehouse.saved_books import save_books
from warehouse.scratch_study import scratch_study
from warehouse.stages import StageReport

_ADVISED_WORDS = 5_000_000
_ADD_BATCH = """
    create table if not exists corpus_counts as from batch_term_counts limit 0;
    insert into corpus_counts from batch_term_counts;
    create table if not exists searched_works (work_id varchar, search_key varchar);
    insert into searched_works
    select work_id, search_key from search_queue where state = 'in batch'
"""
# What a corpus holds once is as good as unseen, and would treble the file.
_TOTALS = """
    select
        kind,
        term,
        sum(document_count)::integer as document_count,
        sum(occurrence_count)::bigint as occurrence_count
    from corpus_counts
    group by kind, term
    having case kind
        when 'lemma' then sum(document_count) >= 2
        when 'phrase' then sum(occurrence_count) >= 2
        when 'pair' then sum(occurrence_count) >= 2
        else true
    end
    order by kind, term
"""


def derive_counts(study: Study, texts: Sequence[str]) -> str:
    files = book_files(texts, study)
    path = study.seeds_dir / "reference_counts.parquet"
    with study_lock(study), scratch_study(study, {"embedder": "none"}) as scratch:
        save_books(scratch, files, load_settings(scratch))
        works, words = _count(scratch)
        if works < 2 or not words:
            raise AlludeError("Rarity is judged across texts, so a corpus needs at least two.")
        _write(scratch, path)
    advice = " That is few: common phrases will look rare." if words < _ADVISED_WORDS else ""
    return (
        f"Counted {words:,} words in {works:,} texts.{advice}\n"
        f"The study's next run uses {path}. Delete it to go back to the shipped counts."
    )


def _count(scratch: Study) -> tuple[int, int]:
    works = words = 0
    for batch in run_batches(scratch, StageReport(load_settings(scratch)), "batch_term_counts"):
        with open_warehouse(scratch) as warehouse:
            warehouse.execute(_ADD_BATCH)
        works, words = batch.works, words + batch.words_done
        if batch.works_left:
            note(f"  {works - batch.works_left:,} of {works:,} texts counted")
    return works, words


def _write(scratch: Study, path: Path) -> None:
    with open_warehouse(scratch) as warehouse:
        totals = warehouse.sql(_TOTALS).to_arrow_table()
    with replacing(path) as draft, draft.open("wb") as file:
        pq.write_table(totals, file, compression="zstd", compression_level=19, use_dictionary=False)
