import pytest

from python_udfs.errors import AlludeError
from python_udfs.settings import default_settings
from python_udfs.statistics import preflight
from python_udfs.study import Study

WORKS = "Work;Published;Sub-genre;Region;Negative control\na;1851;sea;NA;\nb;1400;verse;;TRUE\n"


@pytest.fixture
def check(monkeypatch, tmp_path):
    def check(works=WORKS, installed=True, **changes):
        monkeypatch.setattr(preflight, "find_spec", lambda name: installed or None)
        if works:
            (tmp_path / "works.csv").write_text(works, encoding="utf-8")
        preflight.check_statistics_settings(Study(tmp_path), default_settings() | changes)

    return check


@pytest.mark.parametrize(
    ("changes", "message"),
    [
        ({"installed": False}, r'pip install "\.\[statistics\]"'),
        ({"cost_of_review": 0}, "cost_of_review must be above 0"),
        ({"statistics_draws": 3}, "statistics_draws must be from 20"),
        ({"covariates": ["Published", "sub genre", "yaer"]}, "'yaer' .* Did you mean 'year'"),
        ({"sensitivity_strata": ["region"]}, "sensitivity_strata: .* no column 'region' with"),
        ({"works": None, "covariates": ["author", "year"]}, "no column 'year'.*Add it"),
        ({"works": WORKS + "c;1900;sea;;perhaps\n"}, "row 4: negative_control .* not 'perhaps'"),
    ],
)
def test_unusable_input_matters_only_when_switched_on(check, changes, message):
    check(**changes)
    with pytest.raises(AlludeError, match=message):
        check(**changes, statistics=True)
