"""Each gets one message, and leaves the study whole."""

import signal
import subprocess
import sys

import pytest

from tests.support import every_mart, query, run_allude, start_allude, wait_for_line
from warehouse import locking
from warehouse.build import is_up_to_date
from warehouse.locking import study_lock

posix_only = pytest.mark.skipif(sys.platform == "win32", reason="needs POSIX signals and limits")


@pytest.fixture
def changed_study(study_copy):
    (study_copy.books_dir / "new.txt").write_text("A soft answer turneth away wrath.")
    return study_copy


def the_error(result):
    assert result.exit_code == 1
    [line] = result.output.strip().splitlines()
    return line


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ("embeder=none", "Did you mean 'embedder'?"),
        ("method=best", "one of ranked, paper"),
        ("batch_words=-1", "a whole number from 1 up"),
        ("budget_usd=nan", "a number from 0 up"),
        ("source=no-such-bible", "neither a file"),
        ("encoding=no-such-code", "no-such-code"),
        ("judges=cascade", "no budget"),
    ],
)
def test_a_wrong_setting_is_refused_and_not_saved(study_copy, change, message):
    before = study_copy.settings_file.read_bytes()
    assert message in the_error(run_allude("run", "--study", study_copy.root, "--set", change))
    assert study_copy.settings_file.read_bytes() == before


def test_an_unreadable_book_does_not_replace_its_saved_copy(study_copy, tmp_path):
    before = (study_copy.books_dir / "dry-year.txt").read_bytes()
    (tmp_path / "dry-year.txt").write_bytes(b"PK\x03\x04 cut short")
    result = run_allude("run", tmp_path / "dry-year.txt", "--study", study_copy.root)
    assert "dry-year.txt" in the_error(result)
    assert (study_copy.books_dir / "dry-year.txt").read_bytes() == before


def test_a_missing_book_makes_no_study(tmp_path):
    result = run_allude("run", tmp_path / "nowhere.txt", "--study", tmp_path / "study")
    assert "no file or folder" in the_error(result)
    assert not (tmp_path / "study").exists()


def test_a_second_run_at_once_is_turned_away(changed_study):
    with study_lock(changed_study):
        process = start_allude("run", "--study", changed_study.root)
        output, _ = process.communicate()
    assert process.returncode == 1
    assert output.startswith("Error: Another allude is running")


def test_a_locked_warehouse_stops_a_run_but_not_a_query(changed_study, monkeypatch):
    monkeypatch.setattr(locking, "_PATIENCE_SECONDS", 0)
    hold = "import duckdb, sys; held = duckdb.connect(sys.argv[1]); print(flush=True); input()"
    command = [sys.executable, "-c", hold, changed_study.warehouse_file]
    with subprocess.Popen(command, stdin=subprocess.PIPE, stdout=subprocess.PIPE) as holder:
        holder.stdout.readline()
        run = run_allude("run", "--study", changed_study.root)
        marts = run_allude("sql", "from findings", "--study", changed_study.root)
        tokens = run_allude("sql", "from tokens", "--study", changed_study.root)
        holder.communicate(b"\n")
    assert "is locked" in the_error(run)
    assert marts.exit_code == 0
    assert "Only the marts can be read" in the_error(tokens)


def test_a_damaged_warehouse_is_named(changed_study):
    changed_study.warehouse_file.write_bytes(b"not a database" * 1000)
    assert "delete it and run again" in the_error(run_allude("run", "--study", changed_study.root))


def test_a_snapshot_that_was_cut_short_is_not_taken_as_current(study_copy):
    whole = study_copy.snapshot_file.read_bytes()
    study_copy.snapshot_file.write_bytes(whole[: len(whole) // 2])
    assert not is_up_to_date(study_copy)


def test_a_models_own_error_comes_through_dbt_as_one_line(study_copy):
    study_copy.seeds_dir.mkdir(exist_ok=True)
    (study_copy.seeds_dir / "stop_words.csv").write_text("nothing,useful\nin,here\n")
    result = run_allude("run", "--study", study_copy.root)
    assert result.exit_code == 1
    assert result.stderr.splitlines()[-1].startswith("Error: stop_words.csv")
    assert "Writing the findings" not in result.stderr


@posix_only
def test_ctrl_c_and_a_full_disk_keep_the_findings_and_the_next_run_finishes(changed_study):
    import resource

    before = every_mart(changed_study)
    process = start_allude("run", "--study", changed_study.root)
    wait_for_line(process, "Searching")
    process.send_signal(signal.SIGINT)
    output, _ = process.communicate()
    assert (process.returncode, "Traceback" in output) == (130, False)
    assert "Stopped." in output

    def fill_disk():
        resource.setrlimit(resource.RLIMIT_FSIZE, (300_000, 300_000))

    process = start_allude("run", "--study", changed_study.root, preexec_fn=fill_disk)
    output, _ = process.communicate()
    assert (process.returncode, "Traceback" in output) == (1, False)
    assert "The disk is full" in output
    assert every_mart(changed_study) == before

    assert run_allude("run", "--study", changed_study.root).exit_code == 0
    assert query(changed_study, "from findings where work_id = 'new'")
