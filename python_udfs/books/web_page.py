"""Read HTML and XHTML: the words that a browser shows, less page numbers and note marks."""

import re
from collections.abc import Mapping
from contextlib import suppress
from enum import Enum, auto

from lxml import etree

from python_udfs.books.book import Book
from python_udfs.books.layout import Layout
from python_udfs.books.markup import local_name, self_contained, xml_parser
from python_udfs.errors import AlludeError

MAX_HTML_DEPTH = 10_000  # Old pages leave a <font> open in every paragraph.


class _Role(Enum):
    HIDDEN = auto()
    TITLE = auto()
    HEADING = auto()
    PARAGRAPH = auto()
    PREFORMATTED = auto()
    LINE = auto()
    LINE_BREAK = auto()
    CELL = auto()
    INLINE = auto()


_ROLES = {
    tag: role
    for role, tags in {
        _Role.HIDDEN: "script style template noscript nav rt rp svg select button iframe",
        _Role.TITLE: "title",
        _Role.HEADING: "h1 h2 h3 h4 h5 h6",
        _Role.PARAGRAPH: "p div body section article aside header footer main blockquote center "
        "address figure figcaption caption table ul ol dl hr hgroup details summary form",
        _Role.PREFORMATTED: "pre xmp listing",
        _Role.LINE: "li dt dd tr",
        _Role.LINE_BREAK: "br",
        _Role.CELL: "td th",
    }.items()
    for tag in tags.split()
}
_PAGE_AND_NOTE_MARKS = {
    *("pagenum", "pageno", "pagenumber", "page-number", "x-ebookmaker-pageno", "linenum"),
    *("doc-pagebreak", "noteref", "doc-noteref", "fnanchor", "footnote-ref"),
}
_LINE_CLASS = re.compile(r"i\d{1,2}|line|verse|l")  # Lines of a poem, set apart by a style sheet.
_NOT_DISPLAYED = re.compile(r"display\s*:\s*none")


class Page:
    """One document's content, gathered from the parser's events."""

    def __init__(self) -> None:
        self.title = ""
        self.author: str | None = None
        self._events: list[tuple[str, _Role, str]] = []
        self._open: list[_Role] = []
        self._hidden_depth = self._preformatted_depth = 0

    def start(self, tag: str, attributes: Mapping[str, str]) -> None:
        if len(self._open) >= MAX_HTML_DEPTH:
            raise RecursionError
        tag = local_name(tag)
        values = {local_name(key): value or "" for key, value in attributes.items()}
        role = _Role.HIDDEN if self._hidden_depth else _role(tag, values)
        self._open.append(role)
        self._hidden_depth += role is _Role.HIDDEN
        self._preformatted_depth += role is _Role.PREFORMATTED
        if tag == "meta" and values.get("name", "").lower() in ("author", "dc.creator"):
            self.author = self.author or values.get("content")
        if anchor := values.get("id") or values.get("name"):
            self._events.append(("anchor", role, anchor))
        if role is not _Role.INLINE:
            self._events.append(("start", role, tag))

    def end(self, tag: str) -> None:
        role = self._open.pop()
        self._hidden_depth -= role is _Role.HIDDEN
        self._preformatted_depth -= role is _Role.PREFORMATTED
        if role not in (_Role.INLINE, _Role.LINE_BREAK):
            self._events.append(("end", role, tag))

    def data(self, text: str) -> None:
        if self._open and self._open[-1] is _Role.TITLE:
            self.title += text
        elif not self._hidden_depth:
            role = _Role.PREFORMATTED if self._preformatted_depth else _Role.INLINE
            self._events.append(("text", role, text))

    def close(self) -> "Page":
        return self

    def lay_out(self, layout: Layout) -> dict[str, int]:
        """Add the page to `layout`. Returns the offset of each anchor."""
        anchors: dict[str, int] = {}
        for event, role, value in self._events:
            if event == "anchor":
                anchors.setdefault(value, layout.length)
            elif event == "text":
                (layout.write if role is _Role.INLINE else layout.write_lines)(value)
            elif role is _Role.HEADING and event == "start":
                layout.open_heading(int(value[1]))
            elif role is _Role.HEADING:
                layout.close_heading()
            elif role in (_Role.PARAGRAPH, _Role.PREFORMATTED):
                layout.paragraph()
            elif role is _Role.LINE:
                layout.line()
            elif role is _Role.LINE_BREAK:
                layout.forced_line()
            elif role is _Role.CELL:
                layout.space()
        layout.paragraph()
        return anchors


def read_web_page(text: str, name: str) -> Book:
    page, layout = parse_page(text, name), Layout(name)
    page.lay_out(layout)
    book = layout.book(None, page.author)
    title = book.title or " ".join(page.title.split()) or None
    return Book(book.text, title, book.author, book.chapters)


def parse_page(text: str, name: str) -> Page:
    """As XHTML if it is well formed, so that <title/> and CDATA mean what they should."""
    try:
        with suppress(etree.XMLSyntaxError):
            return etree.fromstring(self_contained(text), xml_parser(Page()))
        if not text.strip():
            return Page()
        parser = etree.HTMLParser(target=Page(), encoding="utf-8", no_network=True, huge_tree=True)
        return etree.fromstring(text.replace("\0", " ").encode(), parser)
    except RecursionError:
        raise AlludeError(
            f"{name} nests its elements deeper than the limit of {MAX_HTML_DEPTH:,}."
        ) from None


def _role(tag: str, attributes: Mapping[str, str]) -> _Role:
    role = _ROLES.get(tag, _Role.INLINE)
    if not attributes:
        return role
    classes = attributes.get("class", "").lower().split()
    meanings = f"{attributes.get('type', '')} {attributes.get('role', '')}".split()
    is_mark = "pagebreak" in meanings or not _PAGE_AND_NOTE_MARKS.isdisjoint(classes + meanings)
    if is_mark or "hidden" in attributes or _NOT_DISPLAYED.search(attributes.get("style", "")):
        return _Role.HIDDEN
    if tag in ("span", "div", "p") and any(_LINE_CLASS.fullmatch(name) for name in classes):
        return _Role.LINE
    return role
