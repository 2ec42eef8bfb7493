import pytest

from python_udfs.ledger import read_ledger
from python_udfs.settings import default_settings, load_settings
from python_udfs.study import Study
from warehouse.book_arguments import book_files
from warehouse.saved_books import save_books
from warehouse.saved_settings import save_references, save_settings


@pytest.fixture
def study(tmp_path):
    (tmp_path / "study").mkdir()
    return Study(tmp_path / "study")


def write(path, text):
    path.parent.mkdir(parents=True, exist_ok=True)
    path.write_text(text, encoding="utf-8")
    return path


def saved_texts(study):
    return {
        entry["work_id"]: (study.books_dir / name).read_text(encoding="utf-8")
        for name, entry in read_ledger(study).items()
        if (study.books_dir / name).exists()
    }


def test_a_suffix_is_given_for_good(study, tmp_path):
    first = write(tmp_path / "a" / "Emma.txt", "The first book.")
    second = write(tmp_path / "b" / "emma.txt", "The second book.")
    save_books(study, [first, second], default_settings())
    assert saved_texts(study) == {"Emma": "The first book.", "emma-2": "The second book."}

    (study.books_dir / "Emma.txt").unlink()
    save_books(study, [write(second, "The second, corrected.")], default_settings())
    assert saved_texts(study) == {"emma-2": "The second, corrected."}


def test_a_moved_book_is_not_saved_twice(study, tmp_path):
    for folder in ("old", "new"):
        save_books(study, [write(tmp_path / folder / "emma.txt", "One book.")], default_settings())
    assert list(saved_texts(study)) == ["emma"]


def test_a_study_inside_the_folder_of_books_is_not_searched_for_books(study, tmp_path):
    book = write(tmp_path / "emma.txt", "One book.")
    write(tmp_path / "._emma.txt", "left by macOS")
    save_books(study, [book], default_settings())
    assert book_files([str(tmp_path)], study) == [book]


def test_a_book_that_has_left_its_folder_is_kept_and_named(study, tmp_path, capsys):
    books = [write(tmp_path / "shelf" / name, name) for name in ("emma.txt", "sanditon.txt")]
    save_books(study, books, default_settings())
    books[1].unlink()
    book_files([str(tmp_path / "shelf")], study)
    assert "sanditon.txt has left" in capsys.readouterr().err
    assert "sanditon" in saved_texts(study)


@pytest.mark.parametrize(
    "before",
    [
        "# mine\njudges:\n  - cascade\nmethod: paper\n",
        "\ufeff# mine\r\nJudges: cascade\r\nmethod: paper",
        "{judges: [cascade], method: paper}",
    ],
)
def test_saving_a_setting_keeps_the_others(study, before):
    study.settings_file.write_bytes(before.encode())
    save_settings(study, {"judges": ["register"], "full_scan_works": ["1984", "no"]})
    assert load_settings(study) == default_settings() | {
        "method": "paper",
        "judges": ["register"],
        "full_scan_works": ["1984", "no"],
    }
    assert ("# mine" in study.settings_file.read_text(encoding="utf-8")) == ("# mine" in before)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-16", "windows-1252"])
def test_settings_are_read_and_changed_however_they_were_saved(study, encoding):
    study.settings_file.write_bytes("group_by:\xa0période\nmethod:\n".encode(encoding))
    save_settings(study, {"embedder": "none"})
    assert load_settings(study) == default_settings() | {"group_by": "période", "embedder": "none"}


def test_no_earlier_reference_table_is_lost(study, tmp_path):
    for version in ("one", "two", "three"):
        save_references(study, write(tmp_path / "mine.csv", version))
    assert study.table_file("references").read_text() == "three"
    assert {file.read_text() for file in study.root.iterdir()} == {"one", "two", "three"}
