import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from python_udfs.errors import AlludeError
from python_udfs.statistics.corpus import MOST_WORKS, read_corpus
from tests.statistics.counts import work

CONTROL = {"negative_control": "Yes"}


def with_column(cells):
    return [work(f"w{number}", {"trait": cell}) for number, cell in enumerate(cells)]


def test_a_number_is_reported_per_round_unit_whatever_the_controls_hold():
    rows = [work("a", year=1850), work("b", year=1950), work("old", CONTROL, year=1400)]
    (term,) = read_corpus(rows, ["Publication year"], []).covariates
    assert term.contrast == "per 10"
    assert (term.values[1] - term.values[0]) / term.step == pytest.approx(10)
    assert term.values[2] == term.values[0]


def test_levels_ignore_case_and_stand_against_the_commonest():
    rows = with_column(["Realist", "gothic", " realist ", "Gothic", "REALIST", ""])
    terms = read_corpus(rows, ["trait"], []).covariates
    assert [term.contrast for term in terms if term.is_reported] == ["gothic against Realist"]


@pytest.mark.parametrize("blank", ["", "NA"])
def test_a_missing_number_gets_a_term_of_its_own(blank):
    slope, missing = read_corpus(with_column(["1", "5", blank]), ["trait"], []).covariates
    assert slope.values[2] == 0
    assert missing.values.argmax() == 2 and not missing.is_reported


def test_levels_ignore_unicode_forms_and_a_full_stop():
    rows = with_column(["Épopée", "E\u0301pope\u0301e", "Épopée.", "ｓａｇａ"])
    (term,) = read_corpus(rows, ["trait"], []).covariates
    assert term.contrast == "saga against Épopée"


@pytest.mark.parametrize(
    "cells",
    [
        ["0,5", "-2", "1200,25"],
        ["0,5", "−2", "1.200,25"],
        ["0,5 %", "-2 %", "1\u202f200,25 %"],
        [".5", "-2", "1,200.25"],
        ["０．５", "-2", "1'200.25"],
    ],
)
def test_numbers_are_read_as_spreadsheets_write_them(cells):
    read = read_corpus(with_column(cells), ["trait"], []).stratum_cells["trait"]
    assert [float(cell) for cell in read] == [0.5, -2, 1200.25]


def test_strata_are_the_covariates_unless_named():
    rows = [work("a", {"genre": "x"}, year=1850), work("b", {"genre": "y"}, year=1950)]
    assert [term.column for term in read_corpus(rows, ["year"], []).strata] == ["year"]
    assert [term.column for term in read_corpus(rows, ["year"], ["genre"]).strata] == ["genre"]


def test_only_named_authors_of_several_works_share_an_offset():
    authors = ["E. A. Poe", "e a poe", "Melville", None, None, "Anonymous", "Anonymous"]
    rows = [work(f"w{number}", author=author) for number, author in enumerate(authors)]
    rows.append(work("control", CONTROL, author="Melville"))
    assert read_corpus(rows, [], []).author.tolist() == [1, 1, 0, 0, 0, 0, 0, 0]


@pytest.mark.parametrize(
    ("rows", "covariates", "message"),
    [
        (with_column("ab"), ["triat"], "no column 'triat'.*Did you mean 'trait'"),
        ([work("a")], ["year"], "no column 'year'.*Add it"),
        (with_column(["1", "2", "c. 3"]), ["trait"], "holds numbers, but w2 has 'c. 3'"),
        (with_column(["900", "1,200"]), ["trait"], "w1 has '1,200'.*decimals or thousands"),
        (with_column(["0.5", "0,7"]), ["trait"], "w1 has '0,7'.*decimals or thousands"),
        (with_column([f"v{n}" for n in range(31)]), ["trait"], "31 different values"),
        (
            [work("a", {"negative_control": "perhaps"})],
            [],
            "a: negative_control must be .* not 'perhaps'",
        ),
        ([work("a", CONTROL)], [], "does not mark as a negative_control"),
        ([work("a")] * (MOST_WORKS + 1), [], "at most 3,000 works"),
    ],
)
def test_unusable_input_gets_one_message(rows, covariates, message):
    with pytest.raises(AlludeError, match=message):
        read_corpus(rows, covariates, [])


@settings(derandomize=True, max_examples=100, deadline=None)
@given(st.lists(st.text("01.,e-a %", max_size=5) | st.floats().map(str), min_size=1, max_size=6))
def test_any_cells_give_finite_centred_predictors_or_a_message(cells):
    try:
        terms = read_corpus(with_column(cells), ["trait"], []).covariates
    except AlludeError:
        return
    for term in terms:
        assert np.isfinite(term.step)
        assert term.values.mean() == pytest.approx(0, abs=1e-6)
