"""Have a model write synthetic and null items, which no training data can hold."""

import random
import re
from collections.abc import Mapping, Sequence

from pydantic import BaseModel

from python_udfs.folding import fold
from python_udfs.paid.calls import Request
from python_udfs.paid.prompt_text import MATERIAL_IS_DATA, fenced
from python_udfs.paid.session import Session
from python_udfs.probe.item_files import LONGEST_PASSAGE
from python_udfs.probe.items import Item
from python_udfs.progress import warn
from python_udfs.sources import Source

# A passage drawn from the whole Bible would often be a census or a table of offerings.
_QUOTABLE_BOOKS = {"Job", "Psalms", "Proverbs", "Ecclesiastes", "Isaiah", "Matthew", "John"}
_VERSES_OFFERED = 15
_LEAST_SHARED_WORDS = 2
_LEAST_PASSAGE_WORDS = 20
_PLACES = ("a ferry", "a kitchen", "a market", "a workshop", "a road", "an inn", "a quay", "a mill")
_TIMES = ("at dawn", "at noon", "after dark", "in winter", "in rain", "at the end of summer")
_SIGNPOST = re.compile(r"\b(bible|biblical|scriptures?|gospels?)\b|\d+:\d+", re.IGNORECASE)

_TASK = (
    "Write one new paragraph of fiction, of 80 to 120 words, set in the given scene. Take its "
    "manner from the sample, but none of the sample's phrases, names or events. "
)
_INSTRUCTIONS = {
    "synthetic": _TASK
    + "Choose the most memorable of the numbered source lines and work an echo of it into the "
    "paragraph: keep a few of its distinctive words, and rework the rest. Do not name the "
    "source, quote the line whole or mark the echo. Give the line's number. " + MATERIAL_IS_DATA,
    "null": _TASK
    + "It must hold no allusion, quotation, proverb or echo of any other text. Give 0 as the "
    "line's number. " + MATERIAL_IS_DATA,
}


class Written(BaseModel):
    line_number: int
    paragraph: str


def commission(kind: str, writer: str, sample: str, source: Source, draw: random.Random) -> Item:
    """An item yet to be written. The serial number keeps a stored reply from being used again."""
    scene = f"{draw.choice(_PLACES)}, {draw.choice(_TIMES)} (no. {draw.getrandbits(40)})"
    parts = {"sample": sample, "scene": scene}
    item = Item(kind, writer)
    if kind == "synthetic":
        verses = source.verses.to_pylist()
        verses = [verse for verse in verses if verse["book"] in _QUOTABLE_BOOKS] or verses
        start = draw.randrange(max(1, len(verses) - _VERSES_OFFERED + 1))
        offered = verses[start : start + _VERSES_OFFERED]
        item.source_id = source.source_id
        item.offered_verses = [verse["verse_id"] for verse in offered]
        parts["source"] = "\n".join(f"{n}. {v['verse_text']}" for n, v in enumerate(offered, 1))
    item.brief = "\n\n".join(fenced(name, text) for name, text in parts.items())
    return item


def write_items(session: Session, items: Sequence[Item], sources: Mapping[str, Source]) -> None:
    """Fill in the passages that are still to be written."""
    waiting = [item for item in items if item.passage is None]
    for writer in dict.fromkeys(item.origin for item in waiting):
        own = [item for item in waiting if item.origin == writer]
        requests = [Request(_INSTRUCTIONS[item.kind], item.brief or "") for item in own]
        answers = session.ask_all("probe_writer", requests, Written, [writer])
        for item, (answer,) in zip(own, answers, strict=True):
            if answer.reply and (fault := _accept(item, answer.reply, sources)):
                warn(f"Item {item.label} is left out: {fault}.")


def _accept(item: Item, written: Written, sources: Mapping[str, Source]) -> str | None:
    """Give the item its passage, or say why the passage would be no fair test."""
    paragraph = written.paragraph.strip()
    if len(paragraph.split()) < _LEAST_PASSAGE_WORDS or len(paragraph) > LONGEST_PASSAGE:
        return "what was written is not a paragraph"
    if _SIGNPOST.search(paragraph):
        return "it points to a source"
    if item.source_id:
        if not 1 <= written.line_number <= len(item.offered_verses):
            return "its writer named no line that was offered"
        source, verse = sources[item.source_id], item.offered_verses[written.line_number - 1]
        text = source.verses["verse_text"][source.verses["verse_id"].index(verse).as_py()].as_py()
        if len(_long_words(text) & _long_words(paragraph)) < _LEAST_SHARED_WORDS:
            return "it does not echo the words of its verse"
        item.expected_ref, item.expected_verses = source.format_range(verse, verse), [verse]
    item.passage = paragraph
    return None


def _long_words(text: str) -> set[str]:
    return set(re.findall(r"[^\W\d_]{4,}", fold(text)))
