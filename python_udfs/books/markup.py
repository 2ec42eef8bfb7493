"""Decode and parse XML without loading anything that it points to."""

import codecs
import re
from contextlib import suppress
from html.entities import html5
from typing import Any

from lxml import etree

from python_udfs.decoding import Decoded, decode
from python_udfs.errors import AlludeError

Element = Any  # lxml has no type information.

MAX_XML_DEPTH = 200
_DECLARED_ENCODING = re.compile(
    rb"""<(?:\?xml|meta)\b[^<>]*?(?:encoding|charset) ?= ?["']?([\w-]+)"""
)
_XML_DECLARATION = re.compile(r"\A\s*<\?xml[^<>]*>")
_NAMED_ENTITY = re.compile(r"&(\w{2,32};)")
_ENTITY_DECLARATION = re.compile(r"<!ENTITY\s+(\w+)\s+[\"']")
_XML_ENTITIES = {"amp", "lt", "gt", "quot", "apos"}


def decode_markup(data: bytes, name: str, encoding: str | None = None) -> Decoded:
    """A declared encoding counts only if the bytes are not UTF-8: editors leave stale ones."""
    if declared := _DECLARED_ENCODING.search(data[:4096].lower()):
        try:
            data.decode("utf-8")
            encoding = None
        except UnicodeDecodeError:
            with suppress(LookupError, AlludeError):
                codec = codecs.lookup(declared[1].decode()).name
                if not codec.startswith("utf"):
                    return decode(data, name, "cp1252" if codec == "iso8859-1" else codec)
    return decode(data, name, encoding)


def xml_parser(target: object = None) -> Any:
    return etree.XMLParser(
        target=target,
        encoding="utf-8",
        resolve_entities="internal",
        load_dtd=False,
        no_network=True,
        huge_tree=True,  # For a paragraph over 10 MB. The check on entity growth stays on.
        remove_comments=True,
        remove_pis=True,
    )


def self_contained(text: str) -> bytes:
    """UTF-8 XML that needs no DTD for the entities of HTML, such as &mdash;."""
    known = _XML_ENTITIES | set(_ENTITY_DECLARATION.findall(text))

    def as_number(entity: re.Match[str]) -> str:
        if entity[1][:-1] in known or entity[1] not in html5:
            return entity[0]
        return "".join(f"&#{ord(character)};" for character in html5[entity[1]])

    text = _XML_DECLARATION.sub("", text.rstrip("\0\x1a"))
    return _NAMED_ENTITY.sub(as_number, re.sub("[\x0b\x0c]", " ", text)).encode()


def parse_xml(text: str, name: str) -> Element:
    """The root element. Every tag is lower case and has lost its namespace."""
    try:
        root = etree.fromstring(self_contained(text), xml_parser())
    except etree.XMLSyntaxError as error:
        raise _refusal(error.msg, name) from error
    depth = 0
    for event, element in etree.iterwalk(root, events=("start", "end"), tag=etree.Element):
        depth += 1 if event == "start" else -1
        if depth > MAX_XML_DEPTH:
            raise _refusal("depth", name)
        if event == "start":
            element.tag = local_name(element.tag)
    return root


def parse_xml_bytes(data: bytes, name: str) -> Element:
    return parse_xml(decode_markup(data, name).text, name)


def local_name(name: str) -> str:
    return name.rpartition("}")[2].rpartition(":")[2].lower()


def attribute(element: Element, name: str) -> str:
    """The value of the attribute with this name in any namespace, or ""."""
    if element is None:
        return ""
    return next((value for key, value in element.items() if local_name(key) == name), "")


def text_of(element: Element) -> str:
    return "" if element is None else " ".join("".join(element.itertext()).split())


def _refusal(cause: str, name: str) -> AlludeError:
    if "depth" in cause:
        return AlludeError(f"{name} nests its elements deeper than the limit of {MAX_XML_DEPTH}.")
    if "amplification" in cause or "loop" in cause:
        return AlludeError(f"{name} declares entities that expand without bound.")
    if entity := re.search(r"Entity '(.+?)' not defined", cause):
        return AlludeError(
            f"{name} takes the entity &{entity[1]}; from another file, which is never loaded. "
            "Save it with its entities expanded."
        )
    return AlludeError(f"{name} is not well-formed XML: {cause}.")
