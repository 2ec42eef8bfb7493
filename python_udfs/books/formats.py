"""Tell a book's format from its content and its name, and hand it to that format's reader.

Each reader is imported only when it is needed, so that plain text waits for none of them.
"""

import re
from pathlib import Path

from python_udfs.books.book import Book, with_warnings
from python_udfs.books.plain_text import read_plain_text
from python_udfs.decoding import decode
from python_udfs.errors import AlludeError
from python_udfs.input_files import Archive, read_bytes

_MARKDOWN_SUFFIXES = {".md", ".markdown"}
_TEXT_SUFFIXES = {".txt", ".text", *_MARKDOWN_SUFFIXES}
_HTML_SUFFIXES = {".html", ".htm", ".xhtml"}
_XML_SUFFIXES = {".xml", ".tei"}
_BINARY_FORMATS = {".epub": "an EPUB", ".docx": "a Word file", ".pdf": "a PDF"}
BOOK_SUFFIXES = frozenset({*_TEXT_SUFFIXES, *_HTML_SUFFIXES, *_XML_SUFFIXES, *_BINARY_FORMATS})

_UNREAD_FORMATS = {
    rb"\xd0\xcf\x11\xe0": "is an old Word file, or has a password. Save it as .docx without one",
    rb"\{\\rtf": "is in Rich Text Format. Save it as .docx or plain text",
    rb"(?s).{60}(?:BOOKMOBI|TEXtREAd)|\xeaDRMION": "is a Kindle book. Use an EPUB instead",
    rb"\x1f\x8b|7z\xbc\xaf|Rar!\x1a": "is a compressed archive. Unpack it first",
    rb"\x89PNG|\xff\xd8\xff|II\*\x00|MM\x00\*|AT&TFORM": "is a picture. Run it through OCR first",
    rb"PAR1\x15": "is a Parquet collection, not one book. Give it to `allude run` as a .parquet",
}
_MARKUP_START = re.compile(rb"(?:\xef\xbb\xbf)?\s*<(?:\?xml|!doctype|html|tei)", re.IGNORECASE)
_FIRST_TAG = re.compile(r"<(?:\w+:)?([A-Za-z][\w.]*)")


def read_book(path: Path | str, encoding: str | None = None) -> Book:
    """`encoding` is for text files that do not mark their own."""
    path = Path(path)
    data, name, suffix = read_bytes(path), path.name, path.suffix.lower()
    for signature, advice in _UNREAD_FORMATS.items():
        if re.match(signature, data):
            raise AlludeError(f"{name} {advice}.")
    if data.startswith(b"PK\x03\x04"):
        return with_warnings(_read_archive(Archive(data, name)), name)
    if data.startswith(b"%PDF-") or (suffix == ".pdf" and b"%PDF-" in data[:1024]):
        from python_udfs.books.pdf import read_pdf

        return with_warnings(read_pdf(data, name), name)
    if suffix in _BINARY_FORMATS:
        raise AlludeError(
            f"{name} is not {_BINARY_FORMATS[suffix]}, in spite of its name: it is "
            f"{'damaged or in another format' if data else 'empty'}. Download or save it again."
        )
    if suffix not in _TEXT_SUFFIXES and (suffix in BOOK_SUFFIXES or _MARKUP_START.match(data)):
        return _read_markup(data, name, encoding, is_html=suffix in _HTML_SUFFIXES)
    text, warnings = decode(data, name, encoding)
    return with_warnings(read_plain_text(text, name, suffix in _MARKDOWN_SUFFIXES), name, warnings)


def _read_archive(archive: Archive) -> Book:
    from python_udfs.books import epub, word

    if epub.CONTAINER in archive:
        return epub.read_epub(archive)
    if part := word.document_part(archive):
        return word.read_word(archive, part)
    raise AlludeError(
        f"{archive.name} is neither an EPUB nor a Word file. "
        "Save it as .docx or plain text, or unpack it if it is a zip of books."
    )


def _read_markup(data: bytes, name: str, encoding: str | None, is_html: bool) -> Book:
    from python_udfs.books import markup, tei, web_page

    text, warnings = markup.decode_markup(data, name, encoding)
    root = _FIRST_TAG.search(text)
    if is_html or not text.strip() or (root and root[1].lower() == "html"):
        return with_warnings(web_page.read_web_page(text, name), name, warnings)
    return with_warnings(tei.read_tei(text, name), name, warnings)
