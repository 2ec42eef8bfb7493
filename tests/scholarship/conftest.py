from contextlib import ExitStack

import pytest

from python_udfs.paid import sender


@pytest.fixture
def serve(monkeypatch):
    """Start a loopback server, and point the clients at it."""
    monkeypatch.setattr(sender, "FIRST_PAUSE_SECONDS", 0.001)
    with ExitStack() as stack:

        def start(server):
            stack.enter_context(server)
            for name, value in server.env.items():
                monkeypatch.setenv(name, value)
            return server

        yield start
