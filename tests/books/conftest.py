import pytest

from python_udfs.books import read_book


@pytest.fixture
def save(tmp_path):
    """Write text or bytes to a file of this name, and give its path."""

    def write(name, content):
        path = tmp_path / name
        path.write_bytes(content if isinstance(content, bytes) else content.encode())
        return path

    return write


@pytest.fixture
def read(save):
    return lambda name, content, encoding=None: read_book(save(name, content), encoding)
