import time
from pathlib import Path

import duckdb
import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from python_udfs.errors import AlludeError
from python_udfs.settings import load_settings
from tests.support import CHECKOUT, make_study, run_allude, start_allude
from warehouse.cluster.gathering import gather
from warehouse.cluster.shards import Shard, plan_shards, study_files

distributed = pytest.importorskip("distributed")
psutil = pytest.importorskip("psutil")


@pytest.fixture
def client(tmp_path):
    """A real scheduler and two worker processes, on loopback."""
    with (
        distributed.LocalCluster(
            host="127.0.0.1",
            n_workers=2,
            threads_per_worker=1,
            dashboard_address="127.0.0.1:0",
            local_directory=tmp_path / "workers",
            env={"PYTHONPATH": str(CHECKOUT)},
        ) as cluster,
        distributed.Client(cluster, set_as_default=False) as client,
    ):
        yield client


def kill_a_busy_worker(client, run):
    """Kill it as a failing machine would: with the build that it has started."""
    workers = [psutil.Process(nanny.pid) for nanny in client.cluster.workers.values()]
    while run.poll() is None:
        for worker in workers:
            if builds := worker.children():
                for process in (worker, *builds):
                    process.kill()
                return
        time.sleep(0.1)
    raise AssertionError(run.stdout.read())


def test_a_cluster_finds_the_same_though_a_worker_dies(library, client, assert_same_as_sample):
    scheduler_file = library.root.parent / "scheduler.json"
    client.write_scheduler_file(scheduler_file)
    with start_allude("run", "--study", library.root, "--cluster", scheduler_file) as run:
        kill_a_busy_worker(client, run)
        output, _ = run.communicate(timeout=900)

    assert run.returncode == 0, output
    assert "3 of 3 works searched" in output
    assert_same_as_sample(library)
    with duckdb.connect(library.warehouse_file) as warehouse:
        assert not warehouse.sql("from batch_tokens").fetchall(), "searched here, not on workers"


def test_a_scheduler_file_that_is_missing_is_named(library):
    result = run_allude("run", "--study", library.root, "--cluster", library.root / "none.json")
    assert result.exit_code == 1
    assert "No Dask scheduler can be reached" in result.stderr


def test_a_paid_embedder_is_not_sent_to_a_cluster(library):
    flags = ("--cluster", library.root / "none.json", "--set", "embedder=voyage")
    assert "paid calls stay" in run_allude("run", "--study", library.root, *flags).stderr


def test_a_shard_carries_sources_and_seeds_but_cannot_pay(tmp_path):
    source = tmp_path / "milton.txt"
    source.write_text("Better to reign in Hell")
    settings = {"source": ["kjv", str(source)], "judges": ["cascade"], "budget_usd": 5}
    study = make_study(tmp_path / "study", settings=settings)
    study.seeds_dir.mkdir()
    for file in (study.store_file, study.root / "references.csv", study.seeds_dir / "episodes.csv"):
        file.write_text("anything")

    files = study_files(study, load_settings(study))

    assert set(files) == {"study.yml", "seeds/episodes.csv", "sources/1/milton.txt"}
    study.settings_file.write_bytes(files["study.yml"])
    sent = load_settings(study)
    assert (sent["judges"], sent["budget_usd"]) == ([], 0)
    assert Path(sent["source"][1]) == Path("sources/1/milton.txt")


@pytest.fixture
def warehouse():
    with duckdb.connect() as connection:
        connection.execute("""
            create table search_queue as
            from values ('a', 60, 'A', 'in batch'), ('b', 60, 'B', 'in batch'),
                ('c', 60, 'C', 'searched'), ('d', 60, 'D', 'in batch')
                as queue (work_id, word_count, search_key, state)
        """)
        yield connection


def parquet(**columns):
    sink = pa.BufferOutputStream()
    pq.write_table(pa.table(columns), sink)
    return sink.getvalue().to_pybytes()


def test_shards_hold_the_unsearched_works_and_keep_every_worker_busy(warehouse):
    assert plan_shards(warehouse, 100, workers=1) == [Shard(["a", "b"], 120), Shard(["d"], 60)]
    assert len(plan_shards(warehouse, 1000, workers=1)) == 1
    assert len(plan_shards(warehouse, 1000, workers=3)) == 3


def test_results_from_another_version_are_refused(warehouse):
    results = {"searched_works": parquet(work_id=["a"], search_key=["other"])}
    with pytest.raises(AlludeError, match="same versions"):
        gather(warehouse, Shard(["a"], 60), results)


def test_a_shard_is_gathered_whole_or_not_at_all(warehouse):
    first = {
        "searched_works": parquet(work_id=["a"], search_key=["A"]),
        "tokens": parquet(work_id=["a"]),
    }
    second = {
        "searched_works": parquet(work_id=["b"], search_key=["B"]),
        "tokens": parquet(work_id=["b"], unknown_column=[1]),
    }
    gather(warehouse, Shard(["a"], 60), first)
    with pytest.raises(duckdb.Error):
        gather(warehouse, Shard(["b"], 60), second)
    assert warehouse.sql("select work_id from searched_works").fetchall() == [("a",)]
