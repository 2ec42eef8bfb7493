import random
import re

import pytest
from openpyxl import Workbook, load_workbook

from python_udfs.spreadsheets import read_grids
from tests.support import query
from warehouse.exports.workbook.cells import cell, sheet_names, with_bold
from warehouse.exports.workbook.styles import INK, named_styles
from warehouse.reviews import Verdict, record_verdicts


def rows_of(sheet):
    header, *rows = sheet.iter_rows()
    return [{name.value: cell for name, cell in zip(header, row, strict=True)} for row in rows]


def entries_of(workbook):
    sheets = [sheet for sheet in workbook if sheet.title not in ("Summary", "Reviews")]
    return {row["Entry ID"].value: row for sheet in sheets for row in rows_of(sheet)}


def section_of(workbook, title):
    rows = list(workbook["Summary"].iter_rows(values_only=True))
    start = [row[0] for row in rows].index(title)
    end = next((n for n in range(start, len(rows)) if not any(rows[n])), len(rows))
    return {row[0]: row[1:] for row in rows[start + 1 : end]}


def bold_text(value):
    return "" if isinstance(value, str) else " ".join(run.text for run in value if run.font.b)


def test_every_entry_of_the_catalogue_is_a_row_of_its_works_sheet(sample_study, export):
    workbook = load_workbook(export(sample_study, ".xlsx"), rich_text=True)
    rows = entries_of(workbook)
    catalogue = query(sample_study, "select * from catalogue join works using (work_id)")
    assert rows.keys() == {entry["entry_id"] for entry in catalogue}
    assert {"Found", "Missed"} <= {entry["status"] for entry in catalogue}
    for entry in catalogue:
        row = rows[entry["entry_id"]]
        assert row["#"].parent.title == entry["title"]
        assert str(row["Passage"].value) == re.sub(r"(?<!\n)\n(?!\n)", " ", entry["passage"])
        assert row["#"].parent.row_dimensions[row["#"].row].height > len(entry["verse_text"]) / 4
        assert str(row["Verse Text"].value) == entry["verse_text"]
        assert row["KJV Verse(s)"].value == entry["verse_ref"]
        assert row["Passage Start"].value == entry["char_start"]
        assert row["KJV Passage End"].value == entry["source_char_end"]
        assert row["Counted?"].value == ("Yes" if entry["is_counted"] else "No")
        for header, text, marks in [
            ("Passage", entry["passage"], entry["passage_marks"]),
            ("Verse Text", entry["verse_text"], entry["verse_marks"]),
        ]:
            shared = [text[mark["char_start"] : mark["char_end"]] for mark in marks]
            assert "".join(bold_text(row[header].value).split()) == "".join(shared)
    for sheet in workbook.worksheets[1:]:
        assert (sheet.freeze_panes, sheet.auto_filter.ref) == ("C2", sheet.dimensions)


def test_the_summary_has_the_recall_tables_and_the_settings(sample_study, export):
    workbook = load_workbook(export(sample_study, ".xlsx"))
    for title, sql in [
        (
            "Recall by work",
            "select title as name, * from recall_by_work join works using (work_id)",
        ),
        ("Recall by connection type", "select connection_type as name, * from recall_by_type"),
    ]:
        shown, expected = section_of(workbook, title), query(sample_study, sql)
        assert expected
        for row in expected:
            figures = (row["attested"], row["found"], row["missed"], row["recall"])
            assert shown[row["name"]][:4] == pytest.approx(figures)
    assert section_of(workbook, "Settings")["embedder"][0] == "none"


def test_colours_agree_with_the_legend_and_a_duplicate_is_not_counted(
    study_copy, change_marts, export
):
    change_marts("delete from catalogue where status = 'Duplicate'")
    [found, *_] = counted = query(study_copy, "select * from findings where is_counted")
    for number, detection in enumerate(["Pipeline", "Pipeline+Gemini", "Gemini"]):
        change_marts(
            "insert into catalogue select * replace (? as entry_id, 'Duplicate' as status,"
            " null as finding_id, false as is_counted, finding_id as duplicate_of,"
            " 'same passage' as duplicate_reason, ? as detection)"
            " from catalogue where finding_id = ?",
            [f"copy-{number}", detection, found["finding_id"]],
        )
    workbook = load_workbook(export(study_copy, ".xlsx"))
    rows = entries_of(workbook)
    original = rows[found["finding_id"]]["#"].value
    assert rows["copy-0"]["Notes"].value.startswith(f"Duplicate of #{original} (same passage).")
    total = section_of(workbook, "Findings by work")["Total"]
    assert (total[0], total[5]) == (len(counted), 3)
    legend = {term.value: term.fill.fgColor.rgb for term in workbook["Summary"]["A"]}
    used = {
        (row[column].value, row[column].fill.fgColor.rgb)
        for row in rows.values()
        for column in ("Detection", "Attestation")
    }
    assert used <= set(legend.items())
    assert len({colour for _, colour in used}) == len(used) >= 6


def test_a_verdict_shows_at_once_and_leaves_the_verdict_column_empty(study_copy, export):
    [finding] = query(study_copy, "select finding_id from findings where is_counted limit 1")
    record_verdicts(study_copy, "A", [Verdict(finding["finding_id"], "reject", note="=stock")])
    workbook = load_workbook(export(study_copy, ".xlsx"))
    row = entries_of(workbook)[finding["finding_id"]]
    assert (row["Standing Review"].value, row["Verdict"].value) == ("reject (A)\n=stock", None)
    [review] = rows_of(workbook["Reviews"])
    assert (review["Note"].value, review["Note"].data_type) == ("=stock", "s")


def test_awkward_books_give_text_cells_and_a_book_without_findings_an_empty_sheet(
    awkward_study, export
):
    workbook = load_workbook(export(awkward_study, ".xlsx"))
    kinds = {cell.data_type for sheet in workbook for row in sheet.iter_rows() for cell in row}
    assert not kinds & {"f", "e"}
    assert rows_of(workbook["=draft"])[0]["Work ID"].value == "=draft"
    assert "pearls before swine" in rows_of(workbook["controls"])[0]["Passage"].value
    assert rows_of(workbook["train"]) == []
    assert next(iter(section_of(workbook, "Recall by work"))).startswith("Not measured")


def test_any_text_comes_back_from_a_cell(tmp_path):
    texts = ["=1+1", "#N/A", "007", "1:15", "a_x000D_b", "<b>&amp;</b>", "🐋 one\ntwo", "'tis"]
    workbook = Workbook(write_only=True)
    for style in named_styles():
        workbook.add_named_style(style)
    sheet = workbook.create_sheet()
    first_character = [{"char_start": 0, "char_end": 1}]
    for text in [*texts, "🐋" * 20_000]:
        sheet.append([cell(sheet, text), cell(sheet, with_bold(text, first_character, INK))])
    workbook.save(tmp_path / "cells.xlsx")
    [grid] = read_grids(tmp_path / "cells.xlsx")
    assert grid.rows == [[text, text] for text in [*texts, "🐋" * 16_383 + "…"]]


def test_any_titles_make_valid_distinct_sheet_names():
    chance = random.Random(6)
    pieces = [*"[]:*?/\\' \n\x00aAß🐋", "History", "summary", "Moby-Dick; or, The Whale", "_x0041_"]
    titles = ["".join(chance.choices(pieces, k=chance.randrange(5))) for _ in range(1_000)]
    names = sheet_names(titles, reserved=["Summary"])
    assert len({name.casefold() for name in names} - {"history", "summary"}) == len(titles)
    for name in names:
        assert 0 < len(name.encode("utf-16-le")) <= 62
        assert not re.search(r"[\[\]:*?/\\\x00-\x1f]|^'|'$|_x0041_", name)
    assert sheet_names(["Emma", "EMMA", "Who? Me: I/II"], []) == ["Emma", "EMMA (2)", "Who Me I II"]
