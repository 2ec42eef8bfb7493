"""Read a PDF's text layer, without its running heads and page numbers."""

import re
from collections import Counter
from contextlib import closing
from statistics import median_high

import pypdfium2 as pdfium

from python_udfs.books.book import Book, check_length
from python_udfs.books.headings import Kind, parse_heading
from python_udfs.books.plain_text import read_plain_text
from python_udfs.decoding import storable, with_lf_line_ends
from python_udfs.errors import AlludeError
from python_udfs.numerals import ROMAN

MAX_PAGES = 20_000
_PAGE_NUMBER = re.compile(
    rf"\W{{0,3}}(?:[Pp]age )?(?:\d{{1,5}}|{ROMAN})(?: ?(?:of|/) ?\d+)?[ \])–—-]{{0,3}}"
)
_LINE_END_HYPHEN = re.compile("[\x02\ufffe]\n?")  # How PDFium reports one.
_SENTENCE_END = re.compile(r"[.!?][\"'’”)]*$")
_LONGEST_RUNNING_HEAD = 100
_FEWEST_REPEATS = 3
_LONGEST_STAMP = 40  # Characters that a scanning service may print on a picture of a page.


def read_pdf(data: bytes, name: str) -> Book:
    pages, has_picture = _extract(data, name)
    pages = _without_furniture(pages)
    scanned = sum(
        picture and sum(map(len, lines)) <= _LONGEST_STAMP
        for lines, picture in zip(pages, has_picture, strict=True)
    )
    text = _paragraphs([line for lines in pages for line in lines])
    if not text or scanned > len(pages) / 2:
        raise AlludeError(
            f"{name} has no text layer: its pages are scanned pictures, or blank. "
            "Run it through OCR first."
        )
    if sum(map(str.isalpha, text[:100_000])) < len(text[:100_000]) / 3:
        raise AlludeError(f"{name} has a text layer that is not words. Run it through OCR first.")
    book = read_plain_text(text, name)
    warning = f"{name}: {scanned} of its {len(pages)} pages are pictures, and were not read."
    return Book(book.text, book.title, book.author, book.chapters, (warning,) if scanned else ())


def _extract(data: bytes, name: str) -> tuple[list[list[str]], list[bool]]:
    """Each page's lines, and whether it holds a picture."""
    pages, has_picture, length = [], [], 0
    try:
        with closing(pdfium.PdfDocument(data)) as document:
            if len(document) > MAX_PAGES:
                raise AlludeError(f"{name} is over the limit of {MAX_PAGES:,} pages. Split it.")
            for page in document:
                with closing(page):
                    text = with_lf_line_ends(storable(page.get_textpage().get_text_range()))
                    pictures = page.get_objects(filter=[pdfium.raw.FPDF_PAGEOBJ_IMAGE])
                    has_picture.append(len(text) < 500 and next(pictures, None) is not None)
                check_length(length := length + len(text), name)
                lines = _LINE_END_HYPHEN.sub("-\n", text).split("\n")
                pages.append([line.strip() for line in lines if line.strip()])
    except pdfium.PdfiumError as error:
        if re.search("password|security", str(error), re.IGNORECASE):
            raise AlludeError(
                f"{name} is locked with a password or DRM. Use a copy that is not."
            ) from error
        raise AlludeError(f"{name} is damaged or cut short. Download or save it again.") from error
    return pages, has_picture


def _without_furniture(pages: list[list[str]]) -> list[list[str]]:
    """Drop page numbers, and first or last lines that recur but for their numbers."""
    seen_headings: set[str] = set()
    for _ in range(2):  # A running head and a page number may each have a line.
        for edge in (0, -1):
            repeats = Counter(_pattern(lines[edge]) for lines in pages if lines)
            fewest = _FEWEST_REPEATS if len(pages) != 2 else 2
            for lines in filter(None, pages):
                line = lines[edge]
                if _is_chapter(line) and (label := _pattern(line, keep=1)) not in seen_headings:
                    seen_headings.add(label)
                elif _PAGE_NUMBER.fullmatch(line) or (
                    repeats[_pattern(line)] >= fewest and _may_be_running_head(line)
                ):
                    del lines[edge]
        seen_headings.clear()
    return pages


def _pattern(line: str, keep: int = 0) -> str:
    """The line without its numbers, but for the first `keep` of them."""
    pieces = re.split(r"(\d+)", line.casefold())
    return "".join(pieces[: 2 * keep] + pieces[2 * keep :: 2]).strip()


def _may_be_running_head(line: str) -> bool:
    """A short speech such as "Yes." may end several pages by chance."""
    is_sentence = _SENTENCE_END.search(line) and not line.isupper() and not re.search(r"\d", line)
    return len(line) <= _LONGEST_RUNNING_HEAD and not is_sentence


def _is_chapter(line: str) -> bool:
    if len(line) >= _LONGEST_RUNNING_HEAD or _PAGE_NUMBER.fullmatch(line):
        return False
    heading = parse_heading(line)
    return heading is not None and heading.kind is not Kind.CAPITALS


def _is_title(line: str) -> bool:
    """In capitals, or with a capital to each long word, and with no comma to carry it on."""
    words = re.findall(r"[^\W\d_]{4,}", line)
    return bool(words) and line[-1].isalpha() and all(word[0].isupper() for word in words)


def _paragraphs(lines: list[str]) -> str:
    """A PDF has only lines. A paragraph ends at a heading, or at a short line with a full stop."""
    full_length = median_high(map(len, lines)) * 0.85 if lines else 0
    pieces: list[str] = []
    for line in lines:
        follows_sentence = not pieces or pieces[-1] == "\n\n" or _SENTENCE_END.search(pieces[-2])
        is_chapter = _is_chapter(line) and (follows_sentence or len(pieces[-2]) < full_length)
        is_title = follows_sentence and len(line) < full_length and _is_title(line)
        is_heading = is_chapter or is_title
        if is_heading and pieces:
            pieces[-1] = "\n\n"
        is_last = is_heading or (len(line) < full_length and _SENTENCE_END.search(line))
        pieces += [line, "\n\n" if is_last else "\n"]
    return "".join(pieces[:-1]) + "\n" * bool(pieces)
