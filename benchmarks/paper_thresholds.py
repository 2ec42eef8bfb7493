"""Measure the cosine thresholds of `method: paper` for the local embedder.

    python benchmarks/paper_thresholds.py ../shared/data STUDY

Builds STUDY with every threshold at the bottom of its grid, then tries the grid in SQL. The best
thresholds reach the most labels without giving Moby-Dick more chunk pairs than the paper's did.
"""

import argparse
import shutil
from pathlib import Path

import duckdb
import yaml

from python_udfs.study import Study
from warehouse.build import build
from warehouse.snapshot import attach

NOVEL, DEVOUT_NOVEL, CONTROL = "moby-dick", "pilgrims-progress-part-1", "darwin-vegetable-mould"
PAPER_PAIRS_PER_1000_WORDS = 25
PAPER_THRESHOLDS = (0.88, 0.82, 0.4)
GRID = {
    "same_type": [0.3, 0.35, 0.4, 0.45, 0.5, 0.55, 0.6, 0.7, 0.88],
    "cross_type": [0.5, 0.55, 0.6, 0.65, 0.7, 0.82],
    "context": [0.1, 0.15, 0.2, 0.25, 0.3, 0.4],
}

LABELS = """
    create table labels as
    select
        row_number() over () as label, work as work_id, char_start, char_end,
        [string_split(ids, '-')::integer[] for ids in string_split(verse_ids, ' ')] as ranges
    from read_csv(?)
    where textual and work in (select work_id from stg_works)
"""
MATCHES = """
    create table matches as
    select
        m.work_id, m.sense_cosine, m.context_cosine, labels.label,
        m.direction in ('word-word', 'phrase-phrase') as is_same_type,
        hash(w.chunk_number, s.chunk_number) as chunk_pair
    from paper_matches as m
    asof join work_chunks as w on m.work_id = w.work_id and m.char_start >= w.char_start
    asof join source_chunks as s on m.verse_id >= s.verse_start
    left join labels
        on m.work_id = labels.work_id
        and m.char_start < labels.char_end and m.char_end > labels.char_start
        and true in [m.verse_id between r[1] and r[2] for r in labels.ranges]
"""
SWEEP = """
    create table sweep as
    with by_work as (
        select
            same_type, cross_type, context, work_id, count(distinct label) as labels,
            count(distinct chunk_pair) * 1000 / any_value(word_count) as pairs
        from matches
        join stg_works using (work_id),
            unnest($same_type) as a (same_type),
            unnest($cross_type) as b (cross_type),
            unnest($context) as c (context)
        where sense_cosine >= if(is_same_type, same_type, cross_type) and context_cosine >= context
        group by same_type, cross_type, context, work_id
    )
    select
        same_type, cross_type, context, sum(labels) as labels,
        round(fsum(if(work_id = $novel, pairs, 0)), 2) as novel_pairs,
        round(fsum(if(work_id = $control, pairs, 0)), 2) as control_pairs
    from by_work
    group by same_type, cross_type, context
"""


def build_study(data: Path, study: Study) -> None:
    study.books_dir.mkdir(parents=True, exist_ok=True)
    for book in (f"gold/texts/{NOVEL}", f"gold/texts/{DEVOUT_NOVEL}", f"controls/{CONTROL}"):
        shutil.copyfile(data / f"{book}.txt", study.books_dir / f"{Path(book).name}.txt")
    settings = {f"paper_{name}_cosine": min(values) for name, values in GRID.items()}
    study.settings_file.write_text(yaml.safe_dump(settings | {"method": "paper"}), encoding="utf-8")
    build(study, select=["+searched_works"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("data", type=Path)
    parser.add_argument("study", type=Path)
    arguments = parser.parse_args()
    study = Study(arguments.study.resolve())
    build_study(arguments.data, study)
    with duckdb.connect() as connection:
        attach(connection, study.warehouse_file, "warehouse")
        connection.execute("set search_path = 'memory.main,warehouse.main'")
        connection.execute(LABELS, [str(arguments.data / "gold/references.csv")])
        connection.execute(MATCHES)
        connection.execute(SWEEP, GRID | {"novel": NOVEL, "control": CONTROL})
        print(connection.sql("select count(*) as textual_labels from labels"))
        print("The best thresholds, with chunk pairs per 1,000 words:")
        best = "from sweep where novel_pairs <= ? order by labels desc, novel_pairs limit 8"
        print(connection.sql(best, params=[PAPER_PAIRS_PER_1000_WORDS]))
        print("The paper's thresholds, which are Voyage's:")
        own = "from sweep where same_type = ? and cross_type = ? and context = ?"
        print(connection.sql(own, params=PAPER_THRESHOLDS))


if __name__ == "__main__":
    main()
