import pytest

from tests.support import CHECKOUT


@pytest.fixture(scope="session")
def nodes(tmp_path_factory):
    """dbt's models and seeds, by name."""
    from dbt.cli.main import dbtRunner

    output = str(tmp_path_factory.mktemp("target"))
    flags = ["--project-dir", str(CHECKOUT), "--profiles-dir", str(CHECKOUT), "--quiet"]
    outcome = dbtRunner().invoke(["parse", *flags, "--target-path", output, "--log-path", output])
    assert outcome.success, outcome.exception
    parsed = outcome.result.nodes.values()
    return {node.name: node for node in parsed if node.resource_type in ("model", "seed")}
