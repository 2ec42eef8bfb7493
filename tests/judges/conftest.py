import pytest

from python_udfs.paid import sender
from python_udfs.settings import load_settings
from python_udfs.study import Study
from tests.loopback.providers import Providers


@pytest.fixture
def providers(monkeypatch):
    """Every service on loopback, with retries that do not wait."""
    monkeypatch.setattr(sender, "FIRST_PAUSE_SECONDS", 0.001)
    with Providers() as server:
        for name, value in server.env.items():
            monkeypatch.setenv(name, value)
        yield server


@pytest.fixture
def study(tmp_path):
    return Study(tmp_path)


@pytest.fixture
def settings_with(study, providers):
    def settings(**changes):
        return load_settings(study, providers.settings | {"budget_usd": 50} | changes)

    return settings
