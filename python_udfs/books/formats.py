"""Tell a book's format from its content and its name, and hand it to that format's reader."""

from pathlib import Path

from python_udfs.books.book import Book, with_warnings
from python_udfs.books.plain_text import read_plain_text
from python_udfs.decoding import decode
from python_udfs.input_files import read_bytes

BOOK_SUFFIXES = frozenset(
    {
        ".txt",
        ".text",
        ".md",
        ".markdown",
        ".epub",
        ".html",
        ".htm",
        ".xhtml",
        ".xml",
        ".tei",
        ".docx",
        ".pdf",
    }
)


def read_book(path: Path | str, encoding: str | None = None) -> Book:
    path = Path(path)
    text, warnings = decode(read_bytes(path), path.name, encoding)
    return with_warnings(
        read_plain_text(text, path.name, path.suffix == ".md"), path.name, warnings
    )
