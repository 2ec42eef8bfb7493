from xml.etree import ElementTree

import pytest

from python_udfs.errors import AlludeError
from warehouse.exports.statistics_plot import draw_statistics, export_statistics_plot

pytest.importorskip("matplotlib")


def rate(title, corrected, year=1851):
    row = {"title": title, "year": year, "correction": "misses only", "note": None}
    for series, middle in (("raw_rate", 1.0), ("corrected_rate", corrected)):
        for end, factor in (("_low", 0.5), ("", 1), ("_high", 2)):
            row[series + end] = middle and middle * factor
    return row


def words_in(path):
    return " ".join(ElementTree.parse(path).getroot().itertext())


def test_titles_stay_text_and_the_file_is_repeatable(tmp_path):
    rates = [rate("<b>$5 & $\\x</b>\x0c白鯨", 2.0)]
    for name in ("one.svg", "two.svg"):
        draw_statistics(rates, [], tmp_path / name)
    assert "<b>$5 & $\\x</b> 白鯨 (1851)" in words_in(tmp_path / "one.svg")
    assert (tmp_path / "one.svg").read_bytes() == (tmp_path / "two.svg").read_bytes()


def test_an_uncorrected_library_shows_the_raw_rates_and_the_reason(tmp_path):
    uncorrected = {"correction": "none", "note": "Cannot correct the rates."}
    draw_statistics([rate("A", None, year=None) | uncorrected] * 800, [], tmp_path / "plot.svg")
    words = words_in(tmp_path / "plot.svg")
    assert "800 works" in words and "Cannot correct the rates." in words
    assert "Corrected" not in words


def test_with_the_statistics_off_it_says_how_to_build_them(sample_study, tmp_path):
    with pytest.raises(AlludeError, match="--set statistics=true"):
        export_statistics_plot(sample_study, tmp_path / "plot.svg")
    assert not list(tmp_path.iterdir())
