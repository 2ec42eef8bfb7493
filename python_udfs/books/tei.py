"""Read a TEI edition: its reading text, without the header or the editor's apparatus."""

import re

from python_udfs.books.book import Book
from python_udfs.books.layout import Layout
from python_udfs.books.markup import Element, parse_xml, text_of
from python_udfs.errors import AlludeError

_ROOTS = {"tei", "tei.2", "teicorpus", "teicorpus.2", "text"}
_LEFT_OUT = {
    *("teiheader", "facsimile", "standoff", "fw", "del", "figdesc", "desc", "surplus"),
    *("metamark", "index", "interp", "interpgrp", "witdetail", "listapp"),
}
_PARAGRAPHS = {
    *("p", "ab", "lg", "sp", "list", "table", "text", "front", "body", "back", "epigraph"),
    *("opener", "closer", "argument", "trailer", "titlepage", "figure", "postscript", "head"),
}
_LINES = {
    *("l", "item", "row", "speaker", "castitem", "titlepart", "byline", "docauthor"),
    *("docimprint", "dateline", "salute", "signed", "addrline"),
}
_SPACED = {"cell", "stage", "label", "bibl", "space", "gap", "pb", "cb"}
# An editor's correction is nearer to the source's spelling than the printer's slip is.
_PREFERRED_READINGS = ("corr", "reg", "expan", "lem", "rdg", "rdggrp")
_DIVISION = re.compile(r"div\d?")
_NUMBERED_DIVISIONS = {"chapter", "book", "part", "volume", "letter", "canto", "act", "scene"}
_AUTHORS_OWN = re.compile(r"#?auth(?:or|orial)?", re.IGNORECASE)


def read_tei(text: str, name: str) -> Book:
    root = parse_xml(text, name)
    if root.tag not in _ROOTS:
        raise AlludeError(
            f"{name} is XML, but neither TEI nor XHTML: its root is <{root.tag}>. "
            "Save it as plain text."
        )
    layout = Layout(name)
    writer = _Writer(layout)
    writer.element(root, depth=0)
    writer.write_notes()
    titles = root.findall(".//titlestmt/title")
    title = min(titles, key=lambda title: title.get("type", "main") != "main", default=None)
    return layout.book(text_of(title), _author(root.find(".//titlestmt/author")))


def _author(author: Element) -> str:
    names = [] if author is None else [text_of(part) for part in author.iter("forename", "surname")]
    return " ".join(names) or text_of(author)


class _Writer:
    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._notes: list[Element] = []

    def element(self, element: Element, depth: int) -> None:
        tag, layout = element.tag, self._layout
        if tag in _LEFT_OUT or not isinstance(tag, str):
            return
        if tag == "note":
            if any(_AUTHORS_OWN.fullmatch(element.get(key, "")) for key in ("type", "resp")):
                self._notes.append(element)
        elif _is_within_word(element):
            layout.join()
        elif tag == "lb":
            layout.line()
        elif tag in ("choice", "app", "rdggrp"):
            readings = [element.find(kind) for kind in _PREFERRED_READINGS] + list(element)
            if (chosen := next((r for r in readings if r is not None), None)) is not None:
                self.element(chosen, depth)
        elif tag == "subst":
            for part in element:  # The white space between its parts is only indentation.
                self.element(part, depth)
        elif _DIVISION.fullmatch(tag):
            self._division(element, depth + 1)
        elif tag == "head" and _DIVISION.fullmatch(element.getparent().tag):
            layout.open_heading(depth)
            self._content(element, depth)
            layout.close_heading()
        else:
            self._set_apart(tag)
            self._content(element, depth)
            self._set_apart(tag)
            if tag in ("p", "ab", "lg"):
                self.write_notes()

    def write_notes(self) -> None:
        """The author's notes follow their paragraph, so that they part no sentence."""
        notes, self._notes = self._notes, []
        for note in notes:
            self._content(note, depth=0)
            self._layout.paragraph()

    def _division(self, division: Element, depth: int) -> None:
        self._layout.paragraph()
        kind = division.get("type", "").lower()
        if division.find("head") is None and kind in _NUMBERED_DIVISIONS and division.get("n"):
            self._layout.label(depth, f"{kind.title()} {division.get('n')}")
        self._content(division, depth)
        self._layout.paragraph()

    def _content(self, element: Element, depth: int) -> None:
        self._layout.write(element.text)
        for child in element:
            self.element(child, depth)
            self._layout.write(child.tail)

    def _set_apart(self, tag: str) -> None:
        if tag in _PARAGRAPHS:
            self._layout.paragraph()
        elif tag in _LINES:
            self._layout.line()
        elif tag in _SPACED:
            self._layout.space()


def _is_within_word(element: Element) -> bool:
    return element.get("break") == "no" or element.get("ref", "").startswith("char:EOL")
