import datetime

import openpyxl
import pytest

from python_udfs.errors import AlludeError
from python_udfs.tables import read_table
from python_udfs.work_details import match_work, read_work_details

COLUMNS = {"work": ["book"], "passage": ["quoted passage"], "verses": []}
ROW = {"work": "Tess", "passage": "Cæsar’s, and God’s", "verses": "Ps. xxiii. 4"}
CLEAN = 'work,passage,verses\nTess,"Cæsar’s, and God’s",Ps. xxiii. 4\n'
WORKS = {"moby-dick": ["Moby-Dick; or, The Whale"], "letter": ["The Scarlet Letter"]}


def rows(path):
    return [(row.number, row.values) for row in read_table(path, COLUMNS, list(COLUMNS))]


@pytest.mark.parametrize(
    ("content", "number"),
    [
        (CLEAN.encode("utf-8-sig"), 2),
        (CLEAN.replace("\n", "\r\n").encode("cp1252"), 2),
        (CLEAN.replace("\n", "\r").encode("mac_roman"), 2),
        ("work\tpassage\tverses\nTess\tCæsar’s, and God’s\tPs. xxiii. 4".encode("utf-16"), 2),
        ("sep=;\nwork;passage;verses\nTess;Cæsar’s, and God’s;Ps. xxiii. 4", 2),
        (
            "My, my\n\n VERSES ;Book;Quoted Passage\n;;\nPs. xxiii. 4;Tess;Cæsar’s, and God’s",
            5,
        ),
        (',work,passage,verses,\n, Tess , "Cæsar’s, and God’s" ,Ps. xxiii. 4,\n\n', 2),
        (CLEAN + "work,passage,verses\n", 2),
    ],
    ids=range(8),
)
def test_a_table_as_people_save_it_equals_a_clean_one(save, content, number):
    assert rows(save("references.csv", content)) == [(number, ROW)]


def test_a_workbook_is_read_from_the_sheet_that_has_the_table(tmp_path):
    workbook = openpyxl.Workbook()
    workbook.active.append(["About these notes"])
    sheet = workbook.create_sheet()
    for row in (
        ["Allusions"],
        [],
        list(ROW),
        list(ROW.values()),
        [None, 1851, datetime.time(1, 15)],
    ):
        sheet.append(row)
    sheet.merge_cells("A4:A5")
    workbook.save(tmp_path / "references.xlsx")
    assert rows(tmp_path / "references.xlsx") == [
        (4, ROW),
        (5, {"work": "Tess", "passage": "1851", "verses": "1:15"}),
    ]


def test_a_cell_over_several_lines_is_one_row(save):
    table = 'work,passage,verses\nA,"one\r\n""two""",Job 1\nB,three,Job 2\n'
    found = rows(save("references.csv", table))
    assert [(number, row["passage"]) for number, row in found] == [(2, 'one\n"two"'), (3, "three")]


@pytest.mark.parametrize(
    ("content", "cause"),
    [
        ("work,passage\nTess,rain", "no column headed 'verses'. Row 1 has: work, passage"),
        ("work,passage,verses,Verses\n", "two columns headed 'Verses'"),
        ("work,passage,verses\nTess,rain, at last,Job 1", "row 2, has more cells than the header"),
        ('work,passage,verses\nTess,"rain,Job 1\nTess,dust,Job 2', "row 2 opens a quotation mark"),
        (b"\xd0\xcf\x11\xe0", "Save it as .xlsx or CSV"),
    ],
)
def test_a_doubtful_table_is_refused(save, content, cause):
    with pytest.raises(AlludeError, match=f"references.csv.*{cause}"):
        rows(save("references.csv", content))


@pytest.mark.parametrize(
    ("name", "work_id"),
    [
        ("Moby Dick", "moby-dick"),
        ("C:\\books\\Moby-Dick.TXT", "moby-dick"),
        ("MOBY-DICK, or the Whale", "moby-dick"),
        ("Scarlet Letter, The", "letter"),
        ("The Scarlet Letter: A Romance", "letter"),
        ("Scarlet", None),
        ("", None),
    ],
)
def test_a_work_is_known_by_its_file_or_title(name, work_id):
    assert match_work(name, WORKS) == work_id


def test_a_title_that_two_works_share_is_refused():
    with pytest.raises(AlludeError, match="any of these works: first, second"):
        match_work("Poems", {"first": ["Poems"], "second": ["Poems"]})


def test_work_details_keep_further_columns_and_report_unused_rows(save, capsys):
    table = "Title;Author;Year;Literary Period\nMoby-Dick;Melville;c. 1851;Romantic\nEmma;;1815;\n"
    assert read_work_details(save("works.csv", table), WORKS).to_pylist() == [
        {
            "work_id": "moby-dick",
            "title": "Moby-Dick",
            "author": "Melville",
            "year": 1851,
            "attributes": [("literary_period", "Romantic")],
        }
    ]
    assert "works.csv, row 3: no book in the study is called 'Emma'" in capsys.readouterr().err


def test_an_author_is_the_same_however_the_name_is_saved(save):
    table = "work,author\nletter,Émile\xa0Zola".encode("cp1252")
    assert read_work_details(save("works.csv", table), WORKS)["author"][0].as_py() == "Émile Zola"


def test_two_different_rows_for_one_work_are_refused(save):
    with pytest.raises(AlludeError, match="row 3: an earlier row already describes letter"):
        read_work_details(save("works.csv", "work,year\nletter,1850\nletter,1851"), WORKS)
