import shutil

import pytest

from python_udfs.study import Study
from tests.support import SAMPLE, query

SEARCH_RESULTS = ("findings", "candidates", "recall_by_work", "works", "chapters")


@pytest.fixture
def library(tmp_path):
    """The sample, unbuilt, with a batch for each of its three stories."""
    study = Study(tmp_path.resolve() / "library")
    shutil.copytree(SAMPLE, study.root, ignore=shutil.ignore_patterns("*.duckdb*", ".allude"))
    study.settings_file.write_text("embedder: none\nbatch_words: 1\n")
    return study


@pytest.fixture
def assert_same_as_sample(sample_study):
    def check(study):
        for mart in SEARCH_RESULTS:
            rows = f"from {mart} order by all"
            assert query(study, rows) == query(sample_study, rows) != [], mart

    return check
