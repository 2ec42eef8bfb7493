from pathlib import Path

import duckdb
import pytest

from python_udfs.dbt_plugin import draft_path
from python_udfs.index_files import add_to_index, index_path, is_indexed
from tests.support import make_study, query, start_allude


@pytest.fixture
def path(tmp_path, monkeypatch):
    monkeypatch.setenv("ALLUDE_CACHE", str(tmp_path))
    return index_path("numbers.parquet")


def draft_of(path, number):
    draft = draft_path(path)
    duckdb.sql(f"select {number} as number").write_parquet(draft)
    return draft


def test_of_two_runs_that_make_one_file_the_first_is_kept(path):
    first, second = draft_of(path, 1), draft_of(path, 2)
    add_to_index(first, path)
    add_to_index(second, path)
    assert duckdb.read_parquet(path).fetchall() == [(1,)]
    assert not list(Path(path).parent.glob("*.draft"))


@pytest.mark.parametrize("kept_bytes", [0, 3, 60])
def test_a_file_that_was_cut_short_is_made_again(path, kept_bytes):
    add_to_index(draft_of(path, 1), path)
    Path(path).write_bytes(Path(path).read_bytes()[:kept_bytes])
    assert not is_indexed(path)
    add_to_index(draft_of(path, 2), path)
    assert duckdb.read_parquet(path).fetchall() == [(2,)]


def test_two_first_runs_at_once_share_one_index(tmp_path):
    (tmp_path / "poem.txt").write_text(
        "Full many a gem of purest ray serene\nThe dark unfathomed caves of ocean bear\n"
    )
    book = {"tale": "She was, he said, a gem of purest ray serene, and he left it at that."}
    settings = {"source": [str(tmp_path / "poem.txt")]}
    studies = [make_study(tmp_path / name, book, settings) for name in ("one", "other")]
    cache = {"ALLUDE_CACHE": str(tmp_path / "cache")}
    runs = [start_allude("run", "--study", study.root, env=cache) for study in studies]
    outputs = [run.communicate()[0] for run in runs]
    assert [run.returncode for run in runs] == [0, 0], outputs
    one, other = (query(study, "select passage, score from findings") for study in studies)
    assert one
    assert one == other
    assert not list((tmp_path / "cache").rglob("*.draft"))
