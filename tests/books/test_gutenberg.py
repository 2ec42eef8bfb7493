from types import SimpleNamespace

import pytest

from python_udfs.books import read_book
from python_udfs.books.gutenberg import fetch_gutenberg, gutenberg_number
from python_udfs.errors import AlludeError
from tests.loopback.server import HttpReply, LoopbackServer

PLACE = "/cache/epub/2701/pg2701.txt"
BOOK = (
    b"Title: The Dry Year\r\n\r\n*** START OF THE PROJECT GUTENBERG EBOOK 2701 ***\r\n"
    b"It rained.\r\n*** END OF THE PROJECT GUTENBERG EBOOK 2701 ***\r\n"
)


@pytest.fixture
def mirror(tmp_path, monkeypatch):
    def handle(request):
        mirror.requests.append(request.path)
        return mirror.files.get(request.path, HttpReply(b"", 404))

    mirror = SimpleNamespace(files={}, requests=[])
    with LoopbackServer(handle) as server:
        monkeypatch.setenv("ALLUDE_GUTENBERG_MIRROR", server.url)
        monkeypatch.setenv("ALLUDE_CACHE", str(tmp_path / "cache"))
        yield mirror


def test_only_gutenberg_arguments_have_a_number():
    arguments = ["gutenberg:2701", "Gutenberg: #02701", "gutenberg.txt"]
    assert [gutenberg_number(argument) for argument in arguments] == [2701, 2701, None]
    for argument in ("gutenberg:", "gutenberg:0", "gutenberg:moby", "gutenberg:1/2"):
        with pytest.raises(AlludeError, match="needs the book's number"):
            gutenberg_number(argument)


def test_a_book_is_fetched_once(mirror):
    mirror.files[PLACE] = HttpReply(BOOK)
    assert fetch_gutenberg(2701) == fetch_gutenberg(2701)
    book = read_book(fetch_gutenberg(2701))
    assert (book.title, book.text) == ("The Dry Year", "It rained.\n")
    assert mirror.requests == [PLACE]


def test_the_archive_layout_and_a_redirect_are_followed(mirror):
    mirror.files["/2/7/0/2701/2701-0.txt"] = HttpReply(b"", 302, {"Location": "/moved.txt"})
    mirror.files["/moved.txt"] = HttpReply(BOOK)
    assert fetch_gutenberg(2701).read_bytes() == BOOK


@pytest.mark.parametrize(
    ("reply", "cause"),
    [
        (HttpReply(b"", 404), "no plain text of book 2701"),
        (HttpReply(b"", 503), "answered 503"),
        (HttpReply(b"<!DOCTYPE html><p>Sign in"), "a web page"),
        (
            HttpReply(BOOK[:50], 200, {"content-length": len(BOOK), "connection": "close"}),
            "could not be fetched",
        ),
    ],
)
def test_a_failed_fetch_is_explained_and_not_kept(mirror, reply, cause):
    mirror.files[PLACE] = reply
    with pytest.raises(AlludeError, match=cause):
        fetch_gutenberg(2701)
    mirror.files[PLACE] = HttpReply(BOOK)
    assert fetch_gutenberg(2701).read_bytes() == BOOK
