"""Read an EPUB in the order of its spine."""

import posixpath
from collections.abc import Iterator
from typing import NamedTuple
from urllib.parse import unquote

from python_udfs.books.book import Book
from python_udfs.books.layout import Layout
from python_udfs.books.markup import Element, attribute, decode_markup, parse_xml_bytes, text_of
from python_udfs.books.web_page import parse_page
from python_udfs.errors import AlludeError
from python_udfs.input_files import Archive

CONTAINER = "META-INF/container.xml"
_ENCRYPTION = "META-INF/encryption.xml"
_LICENCES = ("META-INF/rights.xml", "META-INF/license.lcpl", "META-INF/sinf.xml", "rights.xml")


class _Item(NamedTuple):
    path: str
    media_type: str
    is_navigation: bool


def read_epub(archive: Archive) -> Book:
    package_path = attribute(_part(archive, CONTAINER).find(".//rootfile"), "full-path")
    package = _part(archive, package_path)
    items = {
        item.get("id"): _Item(
            _resolve(archive, package_path, item.get("href", "")),
            item.get("media-type", "html"),
            "nav" in item.get("properties", "").split(),
        )
        for item in package.iterfind(".//manifest/item")
    }
    paths = _reading_order(package, items, archive.name)
    _refuse_encrypted(archive, paths)
    archive.reserve([path for path in paths if path in archive])
    layout = Layout(archive.name)
    offsets: dict[tuple[str, str], int] = {}
    for path in paths:
        offsets[path, ""] = layout.length
        anchors = parse_page(_page_text(archive, path), archive.name).lay_out(layout)
        offsets.update(((path, anchor), offset) for anchor, offset in anchors.items())
    contents = [(offsets[to], title) for to, title in _contents(archive, items) if to in offsets]
    authors = [
        text_of(creator)
        for creator in package.iter("creator")
        if attribute(creator, "role") in ("", "aut")
    ]
    return layout.book(text_of(package.find(".//title")), "; ".join(authors), contents)


def _part(archive: Archive, path: str) -> Element:
    return parse_xml_bytes(archive.read(path), f"{archive.name} ({path})")


def _resolve(archive: Archive, base: str, link: str) -> str:
    """Links should be percent-encoded, but some books spell a name as it is."""
    as_written = posixpath.normpath(posixpath.join(posixpath.dirname(base), link)).lstrip("/")
    return as_written if as_written in archive else unquote(as_written)


def _reading_order(package: Element, items: dict[str, _Item], name: str) -> list[str]:
    spine = [reference.get("idref") for reference in package.iterfind(".//spine/itemref")]
    if missing := [key for key in spine if key not in items]:
        raise AlludeError(f"{name} is damaged: its part '{missing[0]}' is not in its manifest.")
    if not spine:
        raise AlludeError(f"{name} is damaged: it lists no pages to read.")
    pages = (items[key] for key in spine if not items[key].is_navigation)
    return list(dict.fromkeys(p.path for p in pages if not p.media_type.startswith("image/")))


def _refuse_encrypted(archive: Archive, paths: list[str]) -> None:
    """Books without DRM list their fonts here too, so only the pages count."""
    if _ENCRYPTION in archive:
        references = _part(archive, _ENCRYPTION).iter("cipherreference")
        locked = {_resolve(archive, "", attribute(reference, "uri")) for reference in references}
        if not locked.isdisjoint(paths):
            raise _under_drm(archive)


def _page_text(archive: Archive, path: str) -> str:
    data = archive.read(path)
    try:
        return decode_markup(data, f"{archive.name} ({path})").text
    except AlludeError:
        if any(licence in archive for licence in _LICENCES):
            raise _under_drm(archive) from None
        raise


def _under_drm(archive: Archive) -> AlludeError:
    return AlludeError(f"{archive.name} is locked with DRM. Use a copy without DRM.")


def _contents(archive: Archive, items: dict[str, _Item]) -> list[tuple[tuple[str, str], str]]:
    """The (page, anchor) and title of each entry in the book's table of contents."""
    for item in items.values():
        if item.is_navigation or "dtbncx" in item.media_type:
            try:
                links = list(_links(_part(archive, item.path)))
            except AlludeError:
                continue  # The text is whole without it.
            places = ((link.partition("#"), title) for link, title in links if title)
            return [
                ((_resolve(archive, item.path, page), unquote(anchor)), title)
                for (page, _, anchor), title in places
            ]
    return []


def _links(table: Element) -> Iterator[tuple[str, str]]:
    for point in table.iter("navpoint"):
        yield attribute(point.find("content"), "src"), text_of(point.find("navlabel"))
    for navigation in table.iter("nav"):
        if "toc" in attribute(navigation, "type").split():
            yield from ((link.get("href", ""), text_of(link)) for link in navigation.iter("a"))
