import json
import os
import shutil
import subprocess
import sys

import pytest

from python_udfs.study import Study
from tests.support import CHECKOUT, SAMPLE, every_mart, loaded_modules, query, run_allude

PRIDE = "She muttered that pride goeth before destruction."
WHIRLWIND = "The partners had sown the wind, and they shall reap the whirlwind, said my aunt."
ODD_NAME = "l'été {{ 1 + 1 }} [2] 白鯨"


@pytest.fixture(scope="module")
def first_run(tmp_path_factory):
    desk = tmp_path_factory.mktemp("desk")
    books = {
        "empty.txt": "",
        "stars.txt": "* * *\n\n1851\n",
        "broken.epub": "PK\x03\x04 cut short",
        "notes.txt": PRIDE,
        "older/notes.txt": WHIRLWIND,
        f"{ODD_NAME}.txt": "A soft answer turneth away wrath",
    }
    for name, text in books.items():
        (desk / "books" / name).parent.mkdir(parents=True, exist_ok=True)
        (desk / "books" / name).write_text(text, encoding="utf-8")
    study = Study(desk / "Ann's {study} [1] Ω")
    settings = ["--set=embedder=none", "--set=local_server_url=http://ann:s3cret@localhost/v1?k=1"]
    result = run_allude("run", desk / "books", "--study", study.root, *settings)
    assert result.exit_code == 0, result.output
    return study, result


def test_books_with_one_name_or_an_odd_one_keep_their_own_findings(first_run):
    found = query(first_run[0], "select work_id, verse_ref from findings")
    assert {(row["work_id"], row["verse_ref"]) for row in found} >= {
        ("notes", "Proverbs 16:18"),
        ("notes-2", "Hosea 8:7"),
        (ODD_NAME, "Proverbs 15:1"),
    }


def test_a_book_that_is_one_quotation_is_found_whole(first_run):
    spans = query(
        first_run[0], "select char_start, char_end from findings where verse_start = 20015001"
    )
    assert spans == [{"char_start": 0, "char_end": 32}]


@pytest.mark.parametrize("name", ["empty.txt", "stars.txt", "broken.epub"])
def test_each_unreadable_book_is_named(first_run, name):
    assert name in first_run[1].stderr
    assert name in first_run[1].stdout


def test_the_run_names_its_stages_then_the_best_findings_and_what_to_do_next(first_run):
    _, result = first_run
    assert "Reading the books" in result.stderr
    assert "Searching for echoes" in result.stderr
    assert "Hosea 8:7" in result.stdout
    assert "nothing was checked against scholarship" in result.stdout
    assert "allude serve" in result.stdout


def test_a_second_run_changes_nothing_and_does_not_load_dbt(study_copy):
    before = study_copy.snapshot_file.read_bytes()
    assert "dbt" not in loaded_modules("run", "--study", study_copy.root)
    assert study_copy.snapshot_file.read_bytes() == before


def test_added_edited_and_removed_books_change_only_their_own_rows(study_copy):
    untouched = "from findings where work_id = 'dry-year' order by finding_id"
    before = query(study_copy, untouched)
    (study_copy.books_dir / "added.txt").write_text(PRIDE)
    (study_copy.books_dir / "night-shift.txt").write_text(WHIRLWIND)
    (study_copy.books_dir / "the-bank-at-wexcombe.txt").unlink()

    assert run_allude("run", "--study", study_copy.root).exit_code == 0

    assert before and query(study_copy, untouched) == before
    others = query(
        study_copy, "select work_id, verse_ref from findings where work_id != 'dry-year'"
    )
    assert {(row["work_id"], row["verse_ref"]) for row in others} == {
        ("added", "Proverbs 16:18"),
        ("night-shift", "Hosea 8:7"),
    }
    searched = query(study_copy, "select distinct work_id from batch_tokens order by 1")
    assert [row["work_id"] for row in searched] == ["added", "night-shift"]


def test_a_book_with_no_echo_is_said_to_have_none(tmp_path):
    (tmp_path / "train.txt").write_text("The train left at nine.")
    study = tmp_path / "study"
    result = run_allude("run", tmp_path / "train.txt", "--study", study, "--set", "embedder=none")
    assert result.exit_code == 0
    assert "Found nothing in 1 work (5 words)" in result.stdout
    assert query(study, "from findings") == []


def test_every_candidate_is_listed_with_exactly_its_passage(sample_study):
    [counts] = query(
        sample_study,
        """
        select
            count(*) filter (passage = text[char_start + 1:char_end]) as exact,
            (select count(*) from candidate_pairs) as pairs
        from candidates join work_texts using (work_id)
        """,
    )
    assert counts["exact"] == counts["pairs"] > 0


def test_provenance_records_what_the_findings_were_made_from(sample_study):
    recorded = {
        (row["kind"], row["name"]): row["value"] for row in query(sample_study, "from provenance")
    }
    [work] = query(
        sample_study, "select sha256(text) as hash from work_texts where work_id = 'dry-year'"
    )
    assert recorded["text", "dry-year"] == work["hash"]
    assert recorded["setting", "embedder"] == "none"
    assert {("version", "duckdb"), ("source", "kjv"), ("model", "screen_model")} <= set(recorded)


def test_provenance_leaves_out_a_password(first_run):
    [row] = query(first_run[0], "from provenance where name = 'local_server_url'")
    assert row["value"] == "http://localhost/v1"


def test_plain_dbt_build_passes_its_tests_and_gives_the_same_marts(sample_study, tmp_path):
    study = Study(tmp_path / "study")
    shutil.copytree(SAMPLE, study.root, ignore=shutil.ignore_patterns("*.duckdb*", ".allude"))
    shutil.copy(sample_study.settings_file, study.settings_file)
    output = str(tmp_path / "target")
    dbt = [sys.executable, "-c", "from dbt.cli.main import cli; cli()"]
    process = subprocess.run(
        [*dbt, "build", "--quiet", "--target-path", output, "--log-path", output],
        cwd=CHECKOUT,
        env=os.environ | {"ALLUDE_STUDY": str(study.root)},
        capture_output=True,
        encoding="utf-8",
    )
    assert process.returncode == 0, process.stdout + process.stderr
    assert every_mart(study) == every_mart(sample_study)
    results = json.loads((tmp_path / "target" / "run_results.json").read_bytes())["results"]
    assert {"test", "unit_test"} <= {result["unique_id"].split(".")[0] for result in results}
