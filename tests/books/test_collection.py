import pyarrow as pa
import pyarrow.parquet as pq
import pytest

from python_udfs.books import read_collection
from python_udfs.errors import AlludeError


@pytest.fixture
def collection(tmp_path):
    def write_and_read(**columns):
        pq.write_table(pa.table(columns), tmp_path / "library.parquet")
        return dict(read_collection(tmp_path / "library.parquet"))

    return write_and_read


def test_rows_are_named_by_author_and_title_and_never_share_a_name(collection):
    books = collection(
        Text=["One.\r\n", "Two.", "Three."],
        title=["Æsop’s Well", "ÆSOP'S WELL", None],
        author=["Anon", "Anon", None],
    )
    assert {work_id: book.text for work_id, book in books.items()} == {
        "anon-aesops-well": "One.\n",
        "anon-aesops-well-2": "Two.",
        "library-3": "Three.",
    }
    assert books["anon-aesops-well"].title == "Æsop’s Well"


def test_a_given_id_is_kept_as_far_as_a_file_name_allows(collection):
    ids = ["Tess", "tess", "../a/b", "NUL"]
    assert list(collection(text=["Rain."] * 4, work_id=ids)) == ["Tess", "tess-2", "a-b", "_NUL"]


def test_one_bad_row_does_not_stop_the_others(collection):
    first, second = collection(text=[None, "Cæsar’s".encode("cp1252")]).values()
    assert str(first) == "library.parquet, row 1 (library-1) has no text."
    assert second.text == "Cæsar’s"


def test_a_file_without_texts_is_refused(collection, save):
    with pytest.raises(AlludeError, match="library.parquet has no `text` column. It has: body"):
        collection(body=["Rain."])
    with pytest.raises(AlludeError, match="half.parquet cannot be read as Parquet"):
        list(read_collection(save("half.parquet", b"PAR1")))
