import csv

import pytest
from openpyxl import load_workbook

from tests.support import query, run_allude
from warehouse.reviews import Verdict, record_verdicts


class Sheet:
    """One work's exported sheet, as a reviewer has it open."""

    def __init__(self, study, path):
        self.study, self.path = study, path
        self.workbook = load_workbook(path)
        self.sheet = self.workbook.worksheets[1]
        header, *rows = self.sheet.iter_rows()
        self.rows = [dict(zip([name.value for name in header], row, strict=True)) for row in rows]
        self.found = [row for row in self.rows if row["Status"].value == "Found"]

    def type(self, row, verdict, **others):
        """Fill in the row, save the workbook, and return the row's id."""
        for header, value in {"Verdict": verdict, **others}.items():
            row[header.replace("_", " ").replace("Verses", "Verse(s)")].value = value
        self.workbook.save(self.path)
        return row["Entry ID"].value

    def run(self, command, *options, path=None):
        return run_allude(command, path or self.path, "--study", self.study.root, *options)

    def imported(self, path=None):
        result = self.run("import", "--reviewer", "A", path=path)
        assert result.exit_code == 0, result.output
        return result.output

    def reviews(self):
        return {row["finding_id"]: row for row in query(self.study, "select * from reviews")}


@pytest.fixture
def sheet(study_copy, export):
    return Sheet(study_copy, export(study_copy, ".xlsx", "--work", "dry-year"))


def test_typed_verdicts_are_saved_once(sheet):
    first = sheet.type(
        sheet.found[0],
        " Accepted ",
        Corrected_Verses="Ps. xxiii. 1",
        Corrected_Type="Parodic homage",
        Review_Note="Cæsar’s",
    )
    second, third = sheet.type(sheet.found[1], False), sheet.type(sheet.found[2], "?")
    assert "Saved 3 verdicts by A." in sheet.imported()
    reviews = sheet.reviews()
    verdicts = {finding: review["verdict"] for finding, review in reviews.items()}
    assert verdicts == {first: "accept", second: "reject", third: "unsure"}
    said = [reviews[first][name] for name in ("verse_start", "connection_type", "note")]
    assert said == [19023001, "parodic homage", "Cæsar’s"]
    assert "Saved 0 verdicts" in sheet.imported()
    assert sheet.reviews() == reviews


def test_standing_reviews_are_not_imported_under_another_name(sheet, export):
    finding = sheet.found[0]["Entry ID"].value
    record_verdicts(sheet.study, "B", [Verdict(finding, "accept")])
    assert "has no verdicts" in sheet.imported(export(sheet.study, ".xlsx"))
    assert sheet.reviews()[finding]["reviewer"] == "B"


def test_a_blank_cell_keeps_the_reviewers_earlier_note(sheet):
    finding = sheet.type(sheet.found[0], "unsure")
    record_verdicts(sheet.study, "A", [Verdict(finding, "accept", "see ch. 2", "Job 1:1")])
    sheet.imported()
    said = [sheet.reviews()[finding][name] for name in ("verdict", "note", "verse_ref")]
    assert said == ["unsure", "see ch. 2", "Job 1:1"]


@pytest.mark.parametrize("encoding, separator", [("cp1252", ";"), ("utf-16", "\t")])
def test_a_rearranged_sheet_saved_as_text_gives_the_same_verdict(sheet, encoding, separator):
    finding = sheet.type(sheet.found[0], "reject", Review_Note="cliché")
    header, *rows = [row[::-1] for row in sheet.sheet.iter_rows(values_only=True)]
    path = sheet.path.with_name("saved.csv")
    with path.open("w", encoding=encoding, errors="replace", newline="") as file:
        csv.writer(file, delimiter=separator).writerows([["Mine"], [], header, *rows[::-1]])
    sheet.imported(path)
    assert [(key, row["note"]) for key, row in sheet.reviews().items()] == [(finding, "cliché")]


@pytest.mark.parametrize(
    "verdict, others, message",
    [
        ("x", {}, "not 'x'"),
        (None, {"Review_Note": "hm"}, "but no verdict"),
        ("accept", {"Corrected_Verses": "Jude 26"}, "No such verse"),
        ("accept", {"Corrected_Type": "pun"}, "'pun' is not one of"),
        ("accept", {"Entry_ID": None}, "no Entry ID"),
        ("accept", {"Entry_ID": "f00", "Work_ID": "other"}, "another study"),
    ],
)
def test_one_bad_row_is_named_and_nothing_is_saved(sheet, verdict, others, message):
    sheet.type(sheet.found[0], "accept")
    sheet.type(sheet.found[1], verdict, **others)
    result = sheet.run("import")
    assert result.exit_code == 1
    assert f"sheet '{sheet.sheet.title}', row {sheet.found[1]['#'].row}: " in result.output
    assert message in result.output
    assert sheet.reviews() == {}


def test_two_rows_that_disagree_are_refused(sheet):
    sheet.type(sheet.found[1], "reject", Entry_ID=sheet.type(sheet.found[0], "accept"))
    assert "disagrees with" in sheet.run("import").output


def test_a_verdict_on_a_missed_row_is_reported(sheet):
    finding = sheet.type(sheet.found[0], "accept")
    sheet.type(next(row for row in sheet.rows if row["Status"].value == "Missed"), "accept")
    assert "a Missed row is not a finding" in sheet.imported()
    assert list(sheet.reviews()) == [finding]


def test_verdicts_outlast_a_rebuild_between_export_and_import(sheet, change_marts):
    widened, removed = sheet.type(sheet.found[0], "accept"), sheet.type(sheet.found[-1], "reject")
    change_marts(
        "update findings set finding_id = 'new', char_end = char_end + 5 where finding_id = ?",
        [widened],
    )
    change_marts("delete from findings where finding_id = ?", [removed])
    assert "2 findings changed since the export" in sheet.imported()
    reviews = sheet.reviews()
    assert reviews["new"]["verdict"] == "accept"
    assert (reviews[None]["verdict"], reviews[None]["is_orphaned"]) == ("reject", True)
    assert "Saved 0 verdicts" in sheet.imported()


def test_an_export_does_not_replace_verdicts_until_they_are_imported(sheet):
    sheet.type(sheet.found[0], "yes", Review_Note="clear")
    typed = sheet.path.read_bytes()
    assert "allude import" in sheet.run("export").output
    assert sheet.path.read_bytes() == typed
    sheet.imported()
    assert sheet.run("export", "--work", "dry-year").exit_code == 0


def test_another_kind_of_table_is_refused(study_copy):
    result = run_allude("import", study_copy.root / "works.csv", "--study", study_copy.root)
    assert "works.csv has no table with the columns Verdict and Entry ID" in result.output
