"""TEI P5: each work's text untouched, and its allusions as stand-off annotations."""

import re
from collections.abc import Callable, Sequence
from pathlib import Path
from typing import Any
from urllib.parse import quote

from duckdb import DuckDBPyConnection
from lxml import etree

from python_udfs.errors import AlludeError
from python_udfs.study import Study
from warehouse.exports.characters import writable
from warehouse.exports.selection import Row, chosen_works, entries_of
from warehouse.files import replacing
from warehouse.snapshot import fetch_rows, open_marts

_NAMESPACE = "http://www.tei-c.org/ns/1.0"
_XML_ID = "{http://www.w3.org/XML/1998/namespace}id"
_XML_SPACE = "{http://www.w3.org/XML/1998/namespace}space"
_CERTAINTY = {"Strong": "high", "Moderate": "medium", "Weak": "low"}
_BLANK_LINES = re.compile(r"(\n\s*\n)")
_NOTES = (
    "connection_type",
    "allusion_type",
    "rating",
    "detection",
    "attestation",
    "citations",
    "notes",
    "objections",
)
_OFFSETS = "Offsets count code points from 0. A control character is given as a space."
_ADDED = """
select
    review_id as entry_id,
    'Added' as status,
    * exclude (rating),
    verdict as standing_verdict,
    reviewer as standing_reviewer,
    note as standing_note,
    (
        select string_agg(verse_text, ' ' order by verse_id) from verses
        where verses.source_id = reviews.source_id and verse_id between verse_start and verse_end
    ) as verse_text
from reviews
where verdict = 'added' and not is_orphaned and work_id = ?
"""

Element = Any  # lxml has no public name for the type.


def export_tei(study: Study, path: Path, works: Sequence[str] = (), excerpts: bool = False) -> None:
    """One work is a TEI document, several a teiCorpus. With `excerpts` the text is left out."""
    with open_marts(study) as marts:
        chosen = chosen_works(marts, works)
        if not chosen:
            raise AlludeError(f"{path}: the study has no works to export.")
        with replacing(path) as draft, draft.open("wb") as file:
            file.write(b'<?xml version="1.0" encoding="UTF-8"?>\n')
            if is_corpus := len(chosen) > 1:
                file.write(f'<teiCorpus xmlns="{_NAMESPACE}">\n'.encode())
                header = _header(f"Allusions in {len(chosen)} works", None, "See each work.")
                etree.indent(header)
                file.write(_serialized(header))
            for number, work in enumerate(chosen, start=1):
                file.write(_serialized(_document(marts, work, f"text-{number}", excerpts)))
            if is_corpus:
                file.write(b"</teiCorpus>\n")


def _document(marts: DuckDBPyConnection, work: Row, text_id: str, excerpts: bool) -> Element:
    document = etree.Element(f"{{{_NAMESPACE}}}TEI", nsmap={None: _NAMESPACE})
    document.set("n", writable(work["work_id"]))
    header = _header(work["title"], work["author"], f"The text of {work['file_name']}.")
    _describe_encoding(marts, header)
    document.append(header)

    def target(start: int, end: int) -> str:
        if excerpts:
            return f"{quote(work['work_id'], safe='')}.txt#char={start},{end}"
        return f"#string-range({text_id},{start},{end - start})"

    entries = [
        entry
        for entry in entries_of(marts, work["work_id"])
        if entry["is_verified"] and entry["status"] != "Duplicate"
    ] + fetch_rows(marts, _ADDED, [work["work_id"]])
    if entries:  # TEI allows no empty standOff.
        annotations = _add(_add(document, "standOff"), "listAnnotation")
        titles = dict(marts.execute("select source_id, title from sources").fetchall())
        for entry in sorted(entries, key=lambda entry: entry["char_start"]):
            _annotate(annotations, entry, titles[entry["source_id"]], target)
    body = _add(_add(document, "text"), "body")
    etree.indent(document)  # Before the text goes in, whose white space is counted.
    if excerpts:
        _add(_add(body, "p"), "gap", reason="copyright")
    else:
        body.attrib.update({_XML_ID: text_id, _XML_SPACE: "preserve"})
        _fill_body(marts, body, work["work_id"])
    return document


def _header(title: str, author: str | None, origin: str) -> Element:
    header = etree.Element(f"{{{_NAMESPACE}}}teiHeader", nsmap={None: _NAMESPACE})
    description = _add(header, "fileDesc")
    statement = _add(description, "titleStmt")
    _add(statement, "title", title)
    if author:
        _add(statement, "author", author)
    _add(_add(description, "publicationStmt"), "p", "Exported by allude.")
    _add(_add(description, "sourceDesc"), "p", origin)
    return header


def _describe_encoding(marts: DuckDBPyConnection, header: Element) -> None:
    made_by = marts.execute(
        "select name || ': ' || value from provenance"
        " where name in ('allude', 'method', 'embedder', 'judges')"
        " and kind in ('version', 'setting') order by name"
    ).fetchall()
    encoding = _add(header, "encodingDesc")
    _add(encoding, "p", _OFFSETS)
    _add(encoding, "p", "; ".join(setting for (setting,) in made_by))


def _annotate(
    annotations: Element, entry: Row, source_title: str, target: Callable[[int, int], str]
) -> None:
    annotation = _add(
        annotations,
        "annotation",
        motivation="linking",
        target=target(entry["char_start"], entry["char_end"]),
        cert=_CERTAINTY.get(entry.get("rating") or ""),
    )
    annotation.set(_XML_ID, f"{entry['status'].lower()}-{entry['entry_id']}")
    _add(_add(annotation, "note", type="passage"), "quote", entry["passage"])
    citation = _add(_add(annotation, "note", type="source"), "cit")
    _add(citation, "quote", entry["verse_text"])
    source = _add(citation, "bibl")
    _add(source, "title", source_title)
    ends = {"from": entry["verse_start"], "to": entry["verse_end"]}
    _add(source, "citedRange", entry["verse_ref"], **ends)
    _add(annotation, "note", entry["status"], type="status")
    for name in _NOTES:
        if entry.get(name):
            _add(annotation, "note", entry[name], type=name)
    if entry.get("score") is not None:
        _add(annotation, "note", f"{entry['score']:.3f}", type="score")
    for name in ("shared_words", "alternative_refs"):
        if entry.get(name):
            _add(annotation, "note", "; ".join(entry[name]), type=name)
    if entry["standing_verdict"]:
        review = _add(annotation, "note", type="review", subtype=entry["standing_verdict"])
        _add(review, "name", entry["standing_reviewer"])
        for name in ("verse_ref", "connection_type", "note"):
            if said := entry.get(f"standing_{name}"):
                _add(review, "seg", said, type=name)


def _fill_body(marts: DuckDBPyConnection, body: Element, work_id: str) -> None:
    """The characters of `body`, in order, are exactly the work's text."""
    [(text,)] = marts.execute("select text from work_texts where work_id = ?", [work_id]).fetchall()
    query = "select * from chapters where work_id = ? order by chapter_number"
    for chapter in fetch_rows(marts, query, [work_id]):
        division = _add(body, "div", type="chapter", n=chapter["chapter_number"])
        words = writable(text[chapter["char_start"] : chapter["char_end"]])
        pieces = (
            _BLANK_LINES.split(words) if _BLANK_LINES.search(words) else re.split("(\n)", words)
        )
        title = _letters(chapter["chapter"] or "")
        for paragraph, space in zip(pieces[::2], [*pieces[1::2], ""], strict=True):
            if paragraph.strip():
                is_head = title and len(division) == 0 and _letters(paragraph) == title
                _add(division, "head" if is_head else "p", paragraph).tail = space
            elif len(division):
                division[-1].tail += paragraph + space
            else:
                division.text = (division.text or "") + paragraph + space


def _letters(text: str) -> str:
    return "".join(filter(str.isalnum, text))


def _add(parent: Element, tag: str, text: str | None = None, **attributes: Any) -> Element:
    given = {name: writable(str(value)) for name, value in attributes.items() if value is not None}
    element = etree.SubElement(parent, f"{{{_NAMESPACE}}}{tag}", given)
    element.text = text and writable(text)
    return element


def _serialized(element: Element) -> bytes:
    return etree.tostring(element, encoding="utf-8") + b"\n"
