import pyarrow as pa
import pyarrow.parquet as pq

from python_udfs import shelf
from python_udfs.settings import default_settings
from tests.support import make_study, query, run_allude, start_allude, wait_for_line


def test_a_killed_build_resumes_and_passes_over_a_bad_book(library, assert_same_as_sample):
    (library.books_dir / "broken.epub").write_bytes(b"PK\x03\x04 cut short")
    with start_allude("run", "--study", library.root) as process:
        wait_for_line(process, "2 of 3 works searched and saved")
        process.kill()

    result = run_allude("run", "--study", library.root)

    assert result.exit_code == 0, result.output
    assert "1 of 3" not in result.output and "2 of 3" not in result.output
    assert "broken.epub" in result.stdout
    assert [row["file_name"] for row in query(library, "from skipped_books")] == ["broken.epub"]
    assert_same_as_sample(library)


def test_each_row_of_a_parquet_file_is_a_work(tmp_path):
    texts = ["A soft answer turneth away wrath.", None, "Pride goeth before destruction."]
    rows = pa.table({"work_id": ["soft", "blank", "notes"], "text": texts})
    pq.write_table(rows, tmp_path / "shelf.parquet")
    study = make_study(tmp_path / "study", {"notes": "The train left at nine."})

    assert run_allude("run", tmp_path / "shelf.parquet", "--study", study.root).exit_code == 0

    found = query(study, "select distinct work_id from findings order by 1")
    assert [row["work_id"] for row in found] == ["notes-shelf", "soft"]
    assert [row["work_id"] for row in query(study, "from skipped_books")] == ["blank"]


def test_a_parser_that_crashes_costs_only_its_own_book(tmp_path, monkeypatch):
    study = make_study(tmp_path, {"bad": "Some words.", "good": "Other words."})
    read_book = shelf.read_book
    monkeypatch.setattr(
        shelf,
        "read_book",
        lambda path, code: 1 / 0 if path.stem == "bad" else read_book(path, code),
    )
    files = shelf.shelved_files(study, default_settings())
    bad, good = shelf.read_files(files, default_settings()).read_all().to_pylist()
    assert "bad.txt cannot be read" in bad["problem"]
    assert good["text"] == "Other words."
