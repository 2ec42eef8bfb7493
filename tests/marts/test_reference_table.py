import csv
import random
from pathlib import Path

import pytest
from openpyxl import Workbook

from python_udfs.errors import AlludeError
from python_udfs.reference_table import (
    check_reference_table,
    place_references,
    read_reference_rows,
    reference_key,
)
from python_udfs.sources import load_source

TEXTS = {
    "the-mill": "“Pride,” said the miller, “goeth before\na fall—and a long one.” "
    "Amen to that. The wheel turned. Amen to that.",
    "o'brien": "Cæsar’s penny lay in the dust.",
}
TITLES = {"the-mill": ["The Mill: A Tale"], "o'brien": ["O'Brien"]}
HEADER = "work,passage,verses"


@pytest.fixture(scope="module")
def kjv():
    return load_source("kjv", Path())


@pytest.fixture
def place(tmp_path, kjv):
    def place(content, encoding="utf-8", sources=(kjv,), texts=TEXTS):
        path = content
        if isinstance(content, str):
            path = tmp_path / "references.csv"
            path.write_bytes(content.encode(encoding))
        titles = {work_id: TITLES.get(work_id, []) for work_id in texts}
        tables = {"references": read_reference_rows(path)}
        return place_references(tables, titles, texts.get, sources).to_pylist()

    return place


@pytest.mark.parametrize(
    ("work", "quoted", "passage"),
    [
        ("the-mill", "goeth before a fall -- and", "goeth before\na fall—and"),
        ("The Mill", "Pride ... goeth before", "Pride,” said the miller, “goeth before"),
        ("the-mill.txt", "PRIDE said the Miller", "Pride,” said the miller"),
        ("O’Brien", "Caesar's penny", "Cæsar’s penny"),
    ],
)
def test_a_quotation_is_placed_however_it_is_printed(place, work, quoted, passage):
    (row,) = place(f"{HEADER}\n{work},{quoted},Prov. 16:18")
    assert row["problem"] is None
    assert TEXTS[row["work_id"]][row["char_start"] : row["char_end"]] == row["passage"] == passage


@pytest.mark.parametrize(
    ("line", "kind", "words"),
    [
        ("the-mill,The wheel stood still,Job 1:1,,", "passage not found", "not in the-mill"),
        ("the-mill,Amen to that,Job 1:1,,", "ambiguous", "char_start (64, 96)"),
        ("the-forge,The wheel,Job 1:1,,", "unknown work", "'the-forge'"),
        ("the-mill,The wheel,Jude 26,,", "no such verse", "ends at verse 25"),
        ("the-mill,The wheel,Job 1:1,perhaps,", "bad value", "'perhaps'"),
        ("the-mill,The wheel,Job 1:1,,Smith 1990", "unknown source", "'citation'"),
        ("the-mill,,Job 1:1,,", "incomplete", "no passage"),
        ("the-mill,The wheel,,,", "incomplete", "no verses"),
        (",The wheel,Job 1:1,,", "incomplete", "no work"),
    ],
)
def test_a_bad_row_is_reported_by_its_number_and_spares_the_rest(place, line, kind, words):
    good, bad = place(f"{HEADER},textual,source\nthe-mill,Pride,Prov 16:18,,\n\n{line}")
    assert good["problem"] is None
    assert (bad["row_number"], bad["problem_kind"]) == (4, kind)
    assert words in bad["problem"]


def test_all_of_a_rows_problems_are_given_at_once(place):
    (row,) = place(f"{HEADER}\nthe-mill,No such words,Jude 26")
    assert "No such verse" in row["problem"]
    assert "not in the-mill" in row["problem"]


def test_offsets_choose_among_places_but_never_outweigh_the_words(place):
    rows = place(
        f"{HEADER},char_start,char_end\n"
        "the-mill,Amen to that,Job 1:1,96.0,\n"
        "the-mill,The wheel,Job 1:1,0,9\n"
        "the-mill,Amen to that,Job 1:1,0,12\n"
    )
    assert [row["char_start"] for row in rows] == [96, 78, None]
    assert rows[2]["problem_kind"] == "ambiguous"


@pytest.mark.parametrize(
    "offset", ["1,000", "1.000", "1\u202f000", "1000,0", "1.000,00", "１０００"]
)
def test_an_offset_is_read_as_any_spreadsheet_writes_it(place, offset):
    text = "Amen".ljust(1000) + "Amen"
    (row,) = place(f'{HEADER},char_start\nw,Amen,Job 1:1,"{offset}"', texts={"w": text})
    assert row["char_start"] == 1000


def test_a_row_that_does_not_say_is_textual_and_not_signposted(place):
    rows = place(
        f"{HEADER},Textual,Allusion Type,Connection Type\n"
        "the-mill,Pride,Job 1:1,,,\n"
        "the-mill,The wheel,Job 1:1,No,Reference,Verbal  Echo\n"
    )
    assert [(r["is_textual"], r["is_signposted"], r["connection_type"]) for r in rows] == [
        (True, False, None),
        (False, True, "verbal echo"),
    ]


def test_several_ranges_are_one_row(place):
    (row,) = place(f"{HEADER}\nthe-mill,Pride,Mal. 4:6; Matt. 1:1-2")
    assert row["verse_ids"] == [39004006, 40001001, 40001002]
    assert [book["testament"] for book in row["books"]] == ["Old", "New"]


def test_a_table_reads_the_same_however_it_was_saved(place, tmp_path):
    def meaning(rows):
        return [{**row, "row_number": None} for row in rows]

    clean = meaning(place(f"{HEADER},citation\no'brien,Cæsar’s penny,Mark 12:17,Müller"))
    cells = ["o'brien", "Cæsar’s penny", "Mark 12:17", "Müller"]
    headings = ["Novel", "Quotation", "KJV Verse(s)", "Citation(s)"]
    for encoding, separator in [("cp1252", ";"), ("utf-16", "\t"), ("utf-8-sig", ",")]:
        lines = ["My notes", "", separator.join(headings), separator.join(cells), separator * 3]
        assert meaning(place("\r\n".join(lines), encoding)) == clean

    workbook = Workbook()
    for row in (["My notes"], headings, cells):
        workbook.active.append(row)
    workbook.save(tmp_path / "references.xlsx")
    assert meaning(place(tmp_path / "references.xlsx")) == clean


def test_ids_survive_sorting_and_a_repeated_row_is_marked(place):
    lines = ["the-mill,Pride,Job 1:1", "the-mill,The wheel,Job 1:1", "The Mill,pride!,Job 1.1"]
    rows = place("\n".join([HEADER, *lines]))
    backwards = place("\n".join([HEADER, *reversed(lines)]))
    assert [row["is_repeat"] for row in rows] == [False, False, True]
    assert len({row["reference_id"] for row in rows}) == 3
    assert {row["reference_id"] for row in rows} == {row["reference_id"] for row in backwards}


def test_a_key_depends_on_words_and_verses_alone():
    key = reference_key("Cæsar’s\npenny!", [(1, 2), (7, 7)])
    assert key == reference_key("caesar's penny", [(7, 7), (1, 2)])
    assert key != reference_key("caesar's penny", [(1, 2)])


def test_a_line_number_needs_its_source_when_two_texts_have_it(place, tmp_path):
    for name in ("hymn", "ode"):
        (tmp_path / f"{name}.txt").write_text("One line here\nAnother there\n", encoding="utf-8")
    sources = [load_source(f"{name}.txt", tmp_path) for name in ("hymn", "ode")]
    rows = place(f"{HEADER},source\nthe-mill,Pride,1,\nthe-mill,Pride,1,ode", sources=sources)
    assert [row["problem_kind"] for row in rows] == ["ambiguous", None]
    assert rows[1]["source_ids"] == ["ode"]


def test_a_file_that_is_no_reference_table_is_refused_by_name(tmp_path):
    path = tmp_path / "notes.csv"
    path.write_text("work,passage,page\nthe-mill,Pride,12\n", encoding="utf-8")
    with pytest.raises(AlludeError, match="notes.csv has no column headed 'verses'"):
        check_reference_table(path)


def test_any_run_of_words_is_placed_where_it_was_taken(place):
    chance = random.Random(1)
    words = [f"{chance.choice(['é', '𝔞', 'œ', 'x'])}{number}" for number in range(300)]
    text = "".join(word + chance.choice([" ", ",\n", "—", " 🐋 ", "? “"]) for word in words)
    runs = [words[start : start + chance.randint(1, 9)] for start in range(0, 290, 3)]
    lines = [f"w,{' '.join(run)},Job 1:1" for run in runs]
    for run, row in zip(runs, place("\n".join([HEADER, *lines]), texts={"w": text}), strict=True):
        assert row["passage"] == text[row["char_start"] : row["char_end"]]
        assert row["passage"].startswith(run[0])
        assert row["passage"].endswith(run[-1])


def test_the_labelled_table_is_placed_where_its_offsets_say(place, shared_dir):
    gold = shared_dir / "data" / "gold"
    texts = {path.stem: path.read_text(encoding="utf-8") for path in gold.glob("texts/*.txt")}
    with (gold / "references.csv").open(encoding="utf-8", newline="") as file:
        labels = list(csv.DictReader(file))
    rows = place(gold / "references.csv", texts=texts)
    assert [(row["problem"], row["char_start"], row["char_end"]) for row in rows] == [
        (None, int(label["char_start"]), int(label["char_end"])) for label in labels
    ]
