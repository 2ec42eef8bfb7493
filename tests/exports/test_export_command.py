import pytest

from tests.support import run_allude


@pytest.mark.parametrize(
    "name, options, message",
    [
        ("x.docx", [], "must end in one of .xlsx, .csv"),
        ("x.xlsx", ["--accepted"], "ends in .csv"),
        ("x.xlsx", ["--excerpts"], "--excerpts does not apply to a .xlsx file"),
        ("x.xlsx", ["--work", "dry-yaer"], "Did you mean 'dry-year'?"),
        ("x.svg", [], "no statistics to plot"),
    ],
)
def test_a_refused_export_says_why_and_leaves_the_old_file(
    sample_study, tmp_path, name, options, message
):
    (tmp_path / name).write_text("old")
    result = run_allude("export", tmp_path / name, "--study", sample_study.root, *options)
    assert (result.exit_code, message in result.output) == (1, True), result.output
    assert [(file.name, file.read_text()) for file in tmp_path.iterdir()] == [(name, "old")]


@pytest.mark.parametrize("name", ["references.csv", "Works.xlsx", "books/x.xml"])
def test_an_export_does_not_become_an_input(study_copy, name):
    result = run_allude("export", study_copy.root / name, "--study", study_copy.root)
    assert (result.exit_code, "study's inputs" in result.output) == (1, True)


def test_an_unbuilt_study_is_named(tmp_path):
    result = run_allude("export", tmp_path / "x.xlsx", "--study", tmp_path)
    assert f"{tmp_path} has no findings yet" in result.output


def test_the_extension_may_be_in_capitals(sample_study, export):
    assert export(sample_study, ".XLSX").read_bytes().startswith(b"PK")
