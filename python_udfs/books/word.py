"""Read the body of a Word document, with its tracked changes accepted."""

import re

from python_udfs.books.book import Book
from python_udfs.books.layout import Layout
from python_udfs.books.markup import Element, attribute, parse_xml_bytes, text_of
from python_udfs.input_files import Archive

_DOCUMENT = re.compile(r"word/document\d*\.xml", re.IGNORECASE)
# A fallback repeats a text box for old programs. Properties hold tab stops, which are no tabs.
_LEFT_OUT = {"del", "movefrom", "fallback", "ppr", "rpr", "rt", "txbxcontent"}
_CHARACTERS = {"tab": " ", "ptab": " ", "nobreakhyphen": "-", "softhyphen": "\xad"}
_BODY_TEXT_LEVEL = "9"


def document_part(archive: Archive) -> str | None:
    return next((member for member in archive.members if _DOCUMENT.fullmatch(member)), None)


def read_word(archive: Archive, part: str) -> Book:
    layout = Layout(archive.name)
    _write(_part(archive, part), layout, _heading_styles(archive))
    if "docProps/core.xml" not in archive:
        return layout.book(None, None)
    # The file's creator is whoever typed or converted it, so it is not taken as the author.
    return layout.book(text_of(_part(archive, "docProps/core.xml").find("title")), None)


def _part(archive: Archive, path: str) -> Element:
    return parse_xml_bytes(archive.read(path), f"{archive.name} ({path})")


def _heading_styles(archive: Archive) -> dict[str, int]:
    """Each heading style's level. Style ids are translated with Word; their names are not."""
    levels = {f"Heading{level}": level for level in range(1, 10)}
    if "word/styles.xml" in archive:
        for style in _part(archive, "word/styles.xml").iter("style"):
            named = re.fullmatch(r"heading (\d)", attribute(style.find("name"), "val").lower())
            if level := int(named[1]) if named else _outline_level(style):
                levels[attribute(style, "styleid")] = level
    return levels


def _outline_level(element: Element) -> int | None:
    level = attribute(element.find("ppr/outlinelvl"), "val")
    return int(level) + 1 if re.fullmatch(r"\d", level) and level != _BODY_TEXT_LEVEL else None


def _write(parent: Element, layout: Layout, styles: dict[str, int]) -> None:
    for element in parent:
        tag = element.tag
        if tag == "t":
            layout.write(element.text)
        elif tag in _CHARACTERS:
            layout.write(_CHARACTERS[tag])
        elif tag in ("br", "cr"):
            layout.forced_line()
        elif tag == "p":
            _write_paragraph(element, layout, styles)
        elif tag not in _LEFT_OUT and not (tag == "r" and _is_hidden(element)):
            _write(element, layout, styles)


def _write_paragraph(paragraph: Element, layout: Layout, styles: dict[str, int]) -> None:
    style = attribute(paragraph.find("ppr/pstyle"), "val")
    if level := _outline_level(paragraph) or styles.get(style):
        layout.open_heading(level)
    _write(paragraph, layout, styles)
    layout.close_heading()
    # Text boxes follow the paragraph that anchors them, so that they part no sentence.
    for box in paragraph.iter("txbxcontent"):
        if next(box.iterancestors("p", "fallback")) is paragraph:
            _write(box, layout, styles)


def _is_hidden(run: Element) -> bool:
    hidden = run.find("rpr/vanish")
    return hidden is not None and attribute(hidden, "val") not in ("0", "false", "off")
