"""Tell whether one line is a heading, and of what."""

import re
from enum import Enum, auto
from typing import NamedTuple

from python_udfs.numerals import NUMBER_WORD, ROMAN, numeral_value


class Kind(Enum):
    PART = auto()  # BOOK THE FIRST, Volume II
    CHAPTER = auto()  # CHAPTER 3, Letter IV, The Second Stage
    ROMAN = auto()  # XI. The Period
    ARABIC = auto()  # [ 11 ]
    NAMED = auto()  # Preface
    CAPITALS = auto()  # THE GOLD-BUG


class Heading(NamedTuple):
    kind: Kind
    number: int
    label: str  # "CHAPTER I"
    caption: str  # What follows the label on its line: "The One Thing Needful"


_PARTS = "book|part|volume|vol|phase|act|epoch"
_CHAPTERS = "chapter|chap|letter|stave|canto|scene|section|episode|epistle|sermon|lecture|stage"
_NAMES = (
    "preface|introduction|introductory|prologue|prelude|foreword|dedication|advertisement|"
    "epigraphs|extracts|etymology|interlude|epilogue|finale|conclusion|postscript|afterword|"
    "appendix|footnotes|endnotes|notes|glossary|bibliography|index"
)
_NUMBER = rf"(?P<number>\d{{1,3}}(?:st|nd|rd|th)?|{NUMBER_WORD}|{ROMAN}|last)"
_CAPTION = r"(?:\s*[.:,\-–—]+\s*|\s+|$)(?P<caption>.*)"
_WORD_THEN_NUMBER = re.compile(
    rf"(?P<label>(?P<word>{_PARTS}|{_CHAPTERS})(?:\.\s*|\s+)(?:the\s+)?{_NUMBER}){_CAPTION}", re.I
)
_NUMBER_THEN_WORD = re.compile(
    rf"(?P<label>(?:the\s+)?{_NUMBER}\s+(?P<word>{_PARTS}|{_CHAPTERS}|remove))"
    r"(?:\s*[.:\-–—]+\s*|$)(?P<caption>.*)",
    re.I,
)
_NUMBER_ALONE = re.compile(
    rf"[\[(\-–—§ ]{{0,4}}(?P<label>\d{{1,3}}|{ROMAN.upper()}|(?i:{NUMBER_WORD})(?=\.?$))"
    r"(?:[\])\-–—. ]{0,4}$|(?:[.:]\s*|\s*[\-–—]+\s*|\s{2,})(?P<caption>[^\W\d].*))"
)
_NAME = re.compile(
    rf"(?P<label>(?:an? |the )?(?:(?:author|editor|translator)['’]s )?(?:{_NAMES})"
    rf"(?: (?:to|of) the \w+ edition| (?:[a-h]|\d|{ROMAN}))?)"
    r"(?:\.?$|\s*[.:\-–—]+\s*(?P<caption>.+))",
    re.I,
)
_SMALL_WORDS = re.compile(r"\b(?:\w{1,4}|about|after|among|before|between|over|through|under)\b")


def parse_heading(line: str) -> Heading | None:
    line = line.strip().strip("_*=").strip()
    found = _WORD_THEN_NUMBER.match(line) or _NUMBER_THEN_WORD.match(line)
    if found and not line[0].islower() and not _runs_on(found):
        kind = Kind.PART if found["word"].lower() in _PARTS.split("|") else Kind.CHAPTER
        if kind is Kind.PART and len(found["caption"]) > 40 and not is_title(found["caption"]):
            return None  # "Vol. I. Page 206, line 19, for ..." is a citation.
        return Heading(
            kind, numeral_value(found["number"]) or 999, found["label"], found["caption"]
        )
    if (found := _NUMBER_ALONE.match(line)) and (number := numeral_value(found["label"])):
        caption = found["caption"] or ""
        if not caption or caption.isupper() or is_title(caption):
            kind = Kind.ARABIC if found["label"].isdigit() else Kind.ROMAN
            return Heading(kind, number, found["label"], caption)
    if (found := _NAME.match(line)) and line[0].isupper():
        caption = found["caption"] or ""
        if not caption or is_title(caption):
            return Heading(Kind.NAMED, 0, found["label"], caption)
    is_in_capitals = line.removesuffix("&c.").isupper() and line[0].isalpha()
    if is_in_capitals and len(line) > 3 and line[-1] not in ",;:!":
        return Heading(Kind.CAPITALS, 0, line, "")
    return None


def _runs_on(found: re.Match[str]) -> bool:
    """True of "Chapter 3 tells how", but not of "Book the Second--the Golden Thread"."""
    caption = found["caption"]
    is_set_off = re.search("[:–—-]", found.string[found.end("label") : found.start("caption")])
    return caption[:1].islower() and not (is_set_off and is_title(caption[0].upper() + caption[1:]))


def is_title(line: str) -> bool:
    """In capitals or title case, as a chapter's name is and a sentence is not."""
    if not line[:1].isupper() or line[-1] in ",;:":
        return False
    words = _SMALL_WORDS.sub("", line).split()
    lower_case = sum(word[0].islower() for word in words)
    return lower_case <= len(words) / 3


def join_titles(first: str, second: str) -> str:
    """ "CHAPTER 1" and "Loomings" make "CHAPTER 1. Loomings"."""
    return f"{first} {second}" if first[-1] in ".:;,!?-–—" else f"{first}. {second}"
