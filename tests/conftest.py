import os
import shutil

import pytest
from filelock import FileLock

from python_udfs.study import Study
from tests.support import CHECKOUT, SAMPLE, run_allude

PROVIDER_KEYS = ("ANTHROPIC", "OPENAI", "GOOGLE", "GEMINI", "VOYAGE")


@pytest.fixture(scope="session")
def run_dir(tmp_path_factory):
    """A folder that all the workers of this test run share."""
    own = tmp_path_factory.getbasetemp()
    return own.parent if "PYTEST_XDIST_WORKER" in os.environ else own


@pytest.fixture(scope="session", autouse=True)
def isolated_environment(run_dir):
    """No test sees the user's keys or study, nor their cache unless ALLUDE_CACHE names one."""
    with pytest.MonkeyPatch.context() as patch:
        patch.setenv("ALLUDE_CACHE", os.environ.get("ALLUDE_CACHE") or str(run_dir / "cache"))
        for name in ("ALLUDE_STUDY", *(f"{provider}_API_KEY" for provider in PROVIDER_KEYS)):
            patch.delenv(name, raising=False)
        yield


@pytest.fixture(scope="session")
def sample_study(run_dir, isolated_environment):
    """The sample, built once with `embedder: none`. Read it only."""
    study = Study(run_dir.resolve() / "sample")
    with FileLock(run_dir / "sample.lock"):
        if not study.snapshot_file.exists():
            built = shutil.ignore_patterns("*.duckdb*", "*.sqlite*", ".allude")
            shutil.copytree(SAMPLE, study.root, ignore=built, dirs_exist_ok=True)
            result = run_allude("run", "--study", study.root, "--set", "embedder=none")
            assert result.exit_code == 0, result.output
    return study


@pytest.fixture
def study_copy(sample_study, tmp_path):
    """A built sample that the test may change."""
    return Study(shutil.copytree(sample_study.root, tmp_path.resolve() / "study"))


@pytest.fixture(scope="session")
def shared_dir():
    """The research data that lies beside the checkout."""
    folder = CHECKOUT.parent / "shared"
    if not (folder / "data").is_dir():
        pytest.skip(f"needs the research data in {folder}")
    return folder
