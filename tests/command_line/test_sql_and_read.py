import csv
import io
import json

import pytest

from tests.support import loaded_modules, run_allude


@pytest.fixture
def sql(sample_study):
    return lambda text, *flags: run_allude("sql", text, "--study", sample_study.root, *flags)


@pytest.mark.parametrize(
    "statement",
    [
        "delete from findings",
        "drop table findings",
        "create table mine as from findings",
        "select 1; delete from findings",
        "with gone as (delete from findings returning *) from gone",
        "explain analyze delete from findings",
        "copy findings to 'out.csv'",
        "attach 'other.duckdb'",
        "set threads = 1",
        "",
    ],
)
def test_only_reading_is_allowed(sql, statement, tmp_path, monkeypatch):
    monkeypatch.chdir(tmp_path)
    result = sql(statement)
    assert result.exit_code == 1
    assert "only reads" in result.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.parametrize(
    ("statement", "expected"),
    [
        ("from works;", "dry-year"),
        ("show tables", "recall_by_work"),
        ("describe findings", "verse_ref"),
        ("summarize works", "word_count"),
        ("pivot findings on rating using count(*) group by work_id", "Strong"),
        ("select 'delete; drop' as words -- a comment", "delete; drop"),
        ("select lemma from tokens join works using (work_id) where lemma = 'the' limit 1", "the"),
    ],
)
def test_reads_are_answered(sql, statement, expected):
    result = sql(statement)
    assert result.exit_code == 0, result.output
    assert expected in result.stdout


def test_a_mistake_gets_duckdbs_hint(sql):
    result = sql("select pasage from findings")
    assert result.exit_code == 1
    assert '"passage"' in result.stderr


def test_csv_and_json_keep_values_exactly(sql):
    statement = "select 'a, \"b\"' || chr(10) || 'é' as t, null as n, [1, 2] as l, 0.123456789 as x"
    assert json.loads(sql(statement, "--format", "json").stdout) == [
        {"t": 'a, "b"\né', "n": None, "l": [1, 2], "x": 0.123456789}
    ]
    assert list(csv.DictReader(io.StringIO(sql(statement, "--format", "csv").stdout))) == [
        {"t": 'a, "b"\né', "n": "", "l": "[1, 2]", "x": "0.123456789"}
    ]
    assert json.loads(sql("from works limit 0", "--format", "json").stdout) == []


def test_times_with_a_zone_can_be_printed(sql):
    assert "2020" in sql("select timestamptz '2020-06-01 12:00:00+00'").stdout


def test_a_folder_that_is_no_study_says_so(tmp_path):
    assert "no findings yet" in run_allude("sql", "select 1", "--study", tmp_path).stderr


def test_read_prints_a_plain_file_unchanged(tmp_path):
    text = "“Cæsar,”  she said.\n\n\tNo newline follows"
    (tmp_path / "book.txt").write_bytes(text.encode())
    assert run_allude("read", tmp_path / "book.txt").stdout_bytes == text.encode()


def test_quick_commands_load_nothing_slow(sample_study):
    slow = {"dbt", "onnxruntime", "pandas"}
    assert not slow & loaded_modules("read", sample_study.books_dir / "dry-year.txt")
    assert not slow & loaded_modules("sql", "from findings", "--study", sample_study.root)
