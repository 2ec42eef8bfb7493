import itertools

import duckdb
import pytest
from filelock import FileLock

from python_udfs.study import Study
from tests.support import make_study, run_allude

AWKWARD_BOOKS = {
    "=draft.txt": "=Pride goeth before destruction, and an haughty spirit before a fall.",
    "controls": "🐋 <b>Café</b> & co.\n\nNeither cast ye your pearls\x0cbefore swine\x0b\x1a",
    "train": "The train left at nine.",
}


@pytest.fixture(scope="session")
def awkward_study(run_dir, isolated_environment):
    study = Study(run_dir.resolve() / "awkward")
    with FileLock(run_dir / "awkward.lock"):
        if not study.snapshot_file.exists():
            make_study(study.root, AWKWARD_BOOKS)
            result = run_allude("run", "--study", study.root)
            assert result.exit_code == 0, result.output
    return study


@pytest.fixture
def export(tmp_path):
    """Export a study to a new file with this extension, and return the file."""
    numbers = itertools.count(1)

    def run(study, suffix, *options):
        path = tmp_path / f"export-{next(numbers)}{suffix}"
        result = run_allude("export", path, "--study", study.root, *options)
        assert result.exit_code == 0, result.output
        return path

    return run


@pytest.fixture
def change_marts(study_copy):
    """Run SQL on the copy's marts, to give it rows that only a paid run or a rebuild would."""

    def run(sql, params=None):
        with duckdb.connect(study_copy.snapshot_file) as connection:
            connection.execute(sql, params)

    return run
